package debug

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// trap is a breakpoint or a watch.
type trap struct {
	number int
	at     location
	watch  *expression
}

func (t *trap) String() string {
	switch {
	case t.watch != nil:
		return fmt.Sprintf("Watch %d: %s", t.number, t.watch.text)
	case t.at.proc != nil:
		return fmt.Sprintf("Breakpoint %d at %s", t.number, t.at.proc.Name)
	}
	return fmt.Sprintf("Breakpoint %d at %s:%d", t.number, t.at.file, t.at.line)
}

// location is a line, or the start of a procedure in whichever direction it runs.
type location struct {
	file string
	line int
	proc *check.Proc
}

func (s *Session) locate(where string) (at location, err error) {
	at.file = s.stepper.Call().Proc().File
	if i := strings.LastIndex(where, ":"); i >= 0 {
		j := slices.IndexFunc(s.program.Files, func(f *ast.File) bool { return f.Name == where[:i] || source.BaseName(f.Name) == where[:i] })
		if j < 0 {
			return at, fmt.Errorf("the program has no file %s", where[:i])
		}
		at.file, where = s.program.Files[j].Name, where[i+1:]
	}
	if at.proc = s.program.Proc(where); at.proc != nil {
		return location{at.proc.File, at.proc.Syntax.Pos.Line, at.proc}, nil
	}
	if _, err := strconv.Atoi(where); err != nil {
		var names []string
		for _, proc := range s.program.Procs {
			names = append(names, proc.Name)
		}
		return at, fmt.Errorf("this run calls no procedure %s%s", where, diag.DidYouMean(where, slices.Values(names)))
	}
	at.line, err = positive(where)
	return at, err
}

// firstClause returns the first line from at on where a run can stop, or 0.
func (s *Session) firstClause(at location) (first int) {
	for _, proc := range s.program.Procs {
		if proc.File != at.file {
			continue
		}
		for _, line := range appendStops(nil, core.Of(proc).Body(false)) {
			if line >= at.line && (first == 0 || line < first) {
				first = line
			}
		}
	}
	return first
}

// appendStops adds the lines of a block's clauses. It asks the core, since some lines
// of the source are no step: those of an undo, or the end of a while.
func appendStops(lines []int, block []core.Stmt) []int {
	for _, stmt := range block {
		if source := stmt.Source(); !source.Joined || !source.Quiet {
			lines = append(lines, source.Opening().Range().Start.Line, source.Closing().Range().Start.Line)
		}
		for _, inner := range core.Blocks(stmt) {
			lines = appendStops(lines, inner)
		}
	}
	return lines
}

func (s *Session) add(t *trap) {
	s.numbered++
	t.number, s.traps = s.numbered, append(s.traps, t)
	s.printf("%s\n", t)
}

func (s *Session) setBreak(_ context.Context, where string) error {
	if where == "" {
		where = strconv.Itoa(lineOf(s.stepper.Call()))
	}
	at, err := s.locate(where)
	switch {
	case err != nil:
		return err
	case at.proc != nil && len(at.proc.Syntax.Body) == 0:
		return fmt.Errorf("%s has no statement to stop at", where)
	case at.proc == nil:
		asked := at.line
		if at.line = s.firstClause(at); at.line == 0 {
			return fmt.Errorf("this run reaches no statement of %s from line %d on", at.file, asked)
		}
	}
	s.add(&trap{at: at})
	return nil
}

func (s *Session) breaksHit() (news string) {
	call := s.stepper.Call()
	for _, t := range s.traps {
		onLine := t.at.proc == nil && t.at.file == call.Proc().File && t.at.line == lineOf(call)
		if (onLine || t.at.proc == call.Proc() && call.AtStart()) && !s.stepper.Ended() {
			news += t.String() + "\n"
		}
	}
	return news
}

// expression belongs to the call of one procedure at one depth.
type expression struct {
	text  string
	expr  interp.Expression
	owner *check.Proc
	depth int

	now   interp.Variable
	known bool // it has a value now
}

func hasGlobals(call interp.Call) bool {
	params := call.Proc().Params
	return len(params) > 0 && params[0].Decl.Implicit
}

func (s *Session) evaluate(text string) (*expression, error) {
	call := s.stepper.Call()
	in, expr, err := load.Expression(s.program, call.Proc(), call.Scope(), text)
	if err != nil {
		return nil, err
	}
	for hasGlobals(call) && call.Depth() > 0 && hasGlobals(call.Caller()) {
		call = call.Caller() // they outlive the call
	}
	e := &expression{text: text, expr: interp.Expression{In: in, Expr: core.ExprOf(in, expr)}, owner: call.Proc(), depth: call.Depth(), known: true}
	e.now, err = call.Evaluate(e.expr)
	if failure, ok := errors.AsType[*runtime.Error](err); ok {
		return nil, errors.New(failure.Message)
	}
	return e, err
}

func (s *Session) setWatch(_ context.Context, text string) error {
	e, err := s.evaluate(text)
	if err != nil {
		return err
	}
	e.now = interp.Snapshot([]interp.Variable{e.now})[0]
	s.add(&trap{watch: e})
	return nil
}

// watchesHit looks at each watch again. One whose variables are gone sleeps until they are back.
func (s *Session) watchesHit() (news string) {
	for _, t := range s.traps {
		e := t.watch
		if e == nil {
			continue
		}
		call, alive := s.stepper.CallAt(e.depth)
		if !alive || call.Proc() != e.owner {
			e.known = false
			continue
		}
		visible, changed := call.Sees(e.expr)
		if e.known = e.known && visible; !visible || e.known && !changed {
			continue
		}
		value, err := call.Evaluate(e.expr)
		known := err == nil
		if known && (!e.known || !value.Equal(e.now)) {
			if e.known {
				news += fmt.Sprintf("%s = %s (was %s)\n", t, brief(value), brief(e.now))
			}
			e.now = interp.Snapshot([]interp.Variable{value})[0]
		}
		e.known = known
	}
	return news
}

func (s *Session) delete(_ context.Context, numbers string) error {
	kept := slices.Clone(s.traps)
	if numbers == "" {
		kept = nil
	}
	for word := range strings.FieldsSeq(numbers) {
		i := slices.IndexFunc(kept, func(t *trap) bool { return strconv.Itoa(t.number) == word })
		if i < 0 {
			return fmt.Errorf("there is no breakpoint or watch %s", word)
		}
		kept = slices.Delete(kept, i, i+1)
	}
	s.traps = kept
	return nil
}
