// Package trace shows the steps of a run in the interpreter.
package trace

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/parser/ast"
)

const (
	clauseColumn  = 44
	longestValue  = 80
	deepestIndent = 16 // calls; deeper ones show their depth as a number
)

// To returns an observer that writes a line for each step: its line number,
// its clause, and the variables that it has set, apart from trails.
func To(out io.Writer) interp.Observer { return tracer{out} }

type tracer struct{ out io.Writer }

func (tracer) Touch()            {}
func (tracer) Enter(*check.Proc) {}
func (tracer) Leave()            {}

func (t tracer) Step(step interp.Step) {
	clause := step.Clause.Text()
	if step.Depth > deepestIndent {
		clause = fmt.Sprintf("[%d] %s", step.Depth, clause)
	}
	clause = strings.Repeat("  ", min(step.Depth, deepestIndent)) + clause

	set := namesSet(step)
	var values []string
	for _, v := range step.Variables() {
		if slices.Contains(set, v.Name) && v.Type.Kind != types.Trail {
			values = append(values, changes(step, v)...)
		}
	}
	if len(values) > 0 {
		clause = runewidth.FillRight(clause, clauseColumn) + "  " + strings.Join(values, ", ")
	}
	fmt.Fprintf(t.out, "%5d  %s\n", step.Clause.Range().Start.Line, clause)
}

// changes shows a variable that a step has set, or if it is long, the parts that were written.
func changes(step interp.Step, v interp.Variable) (shown []string) {
	whole := v.Name + " = " + v.TextPieces().Head(longestValue)
	for _, place := range targets(step.Stmt) {
		if root, _ := place.Syntax().Written(); len(whole) <= longestValue || root.Name != v.Name {
			continue
		}
		if part, exists := step.Part(place); exists {
			shown = append(shown, runewidth.Truncate(part.Name+" = "+part.TextPieces().Head(longestValue), longestValue, "…"))
		}
	}
	if shown == nil {
		return []string{runewidth.Truncate(whole, longestValue, "…")}
	}
	return shown
}

// targets is core.Targets, but finds that of a := or a delete among the statements that it became.
func targets(s core.Stmt) []*core.Place {
	if local, ok := s.(*core.Local); !ok || !interp.IsOneStep(local) {
		return core.Targets(s)
	}
	var all []*core.Place
	core.Walk([]core.Stmt{s}, func(inner core.Stmt) { all = append(all, core.Targets(inner)...) })
	return slices.DeleteFunc(all, func(p *core.Place) bool { return p.Var.Hidden || p.Type().Kind == types.Trail })[:1]
}

func namesSet(step interp.Step) (names []string) {
	if _, calls := step.Stmt.(*core.Call); calls { // its step comes before it runs
		return nil
	}
	if loop, ok := step.Stmt.(*core.Count); ok {
		names = append(names, loop.Counter.Name)
	}
	if step.Clause.IsImplied() { // variables end there
		return nil
	}
	if vars, ok := step.Stmt.Source().Syntax.(*ast.Var); ok { // one step, but a Local for each variable
		for _, decl := range vars.Decls {
			names = append(names, decl.Name.Name)
		}
	} else if local, ok := step.Stmt.(*core.Local); ok && !interp.IsOneStep(local) {
		for _, begin := range local.Begin {
			names = append(names, begin.Var.Name)
		}
	}
	for _, place := range targets(step.Stmt) {
		root, _ := place.Syntax().Written()
		names = append(names, root.Name)
	}
	return names
}
