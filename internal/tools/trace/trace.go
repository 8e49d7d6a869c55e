// Package trace shows the steps of a run in the interpreter.
package trace

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/parser/ast"
)

const (
	clauseColumn  = 44
	longestValue  = 80
	deepestIndent = 16 // calls; deeper ones show their depth as a number
)

// To returns an observer that writes a line for each step: its line number,
// its clause, and the variables that it has set.
func To(out io.Writer) interp.Observer { return tracer{out} }

type tracer struct{ out io.Writer }

func (tracer) Touch()            {}
func (tracer) Enter(*check.Proc) {}
func (tracer) Leave()            {}

func (t tracer) Step(step interp.Step) {
	clause := format.Head(step.Stmt)
	if _, scoped := step.Stmt.(*ast.Scoped); step.Closing && scoped {
		clause = "end of " + clause
	} else if step.Closing {
		clause = format.Tail(step.Stmt)
	}
	if step.Depth > deepestIndent {
		clause = fmt.Sprintf("[%d] %s", step.Depth, clause)
	}
	clause = strings.Repeat("  ", min(step.Depth, deepestIndent)) + clause

	set := namesSet(step)
	var values []string
	for _, v := range step.Variables() {
		if slices.Contains(set, v.Name) {
			values = append(values, changes(step, v)...)
		}
	}
	if len(values) > 0 {
		clause = runewidth.FillRight(clause, clauseColumn) + "  " + strings.Join(values, ", ")
	}
	fmt.Fprintf(t.out, "%5d  %s\n", step.Pos.Line, clause)
}

// changes shows a variable that a step has set, or if it is long, the parts that were written.
func changes(step interp.Step, v interp.Variable) (shown []string) {
	whole := v.Name + " = " + v.TextPieces().Head(longestValue)
	for _, place := range step.Proc.Targets(step.Stmt) {
		if root, _ := place.Written(); len(whole) > longestValue && root.Name == v.Name {
			part := step.Part(place)
			shown = append(shown, runewidth.Truncate(part.Name+" = "+part.TextPieces().Head(longestValue), longestValue, "…"))
		}
	}
	if shown == nil {
		return []string{runewidth.Truncate(whole, longestValue, "…")}
	}
	return shown
}

func namesSet(step interp.Step) (names []string) {
	if _, calls := step.Stmt.(*ast.Call); calls { // its step comes before it runs
		return nil
	}
	for _, d := range parts.Declared(step.Stmt) {
		names = append(names, d.Name.Name)
	}
	for _, place := range step.Proc.Targets(step.Stmt) {
		root, _ := place.Written()
		names = append(names, root.Name)
	}
	return names
}
