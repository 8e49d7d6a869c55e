package debug

import (
	"context"
	"fmt"
	"strings"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/parser/ast"
)

const (
	longestValue   = 120 // at a stop; print shows all
	mostChanges    = 12
	mostCalls      = 40
	listedLines    = 10
	mostRemembered = 8 // calls
)

// Clause returns the text of the clause that comes next in a call, as it runs in
// that direction, and where the source has it.
func Clause(call interp.Call) (string, ast.Range) {
	switch clause, more := call.Next(); {
	case !more:
		return "the end of " + call.Proc().Name, call.Proc().Syntax.Range()
	case clause.IsImplied():
		return "the " + clause.Text(), clause.Range()
	default:
		return clause.Text(), clause.Range()
	}
}

func lineOf(call interp.Call) int {
	if clause, more := call.Next(); more {
		return clause.Range().Start.Line
	}
	return call.Proc().Syntax.Pos.Line
}

func describe(call interp.Call) string {
	way := ""
	if call.Inverse() {
		way = " (inverse)"
	}
	return fmt.Sprintf("%s%s at %s:%d", call.Proc().Name, way, call.Proc().File, lineOf(call))
}

func (s *Session) showNext() {
	call := s.stepper.Call()
	if s.listed = 0; s.stepper.Ended() {
		s.printf("At the end of %s.\n", call.Proc().Name)
		return
	}
	text, at := Clause(call)
	s.printf("%d\t%s\n", at.Start.Line, text)
}

// stop is a copy of the innermost calls' variables, to say at the next stop what has changed.
// The outermost call comes last.
type stop []remembered

type remembered struct {
	depth int
	left  bool
	vars  map[string]interp.Variable
}

func (r remembered) is(call interp.Call) bool {
	return !r.left && r.depth == call.Depth()
}

func (s *Session) remember() stop {
	call := s.stepper.Call()
	var at stop
	for ; ; call = call.Caller() {
		if len(at) < mostRemembered || call.Depth() == 0 {
			r := remembered{depth: call.Depth(), vars: map[string]interp.Variable{}}
			for _, v := range interp.Snapshot(call.Variables()) {
				r.vars[v.Name] = v
			}
			at = append(at, r)
		}
		if call.Depth() == 0 {
			return at
		}
	}
}

// showChanges lists what differs from the last stop. In a call that is new, that is everything.
func (s *Session) showChanges(before stop) {
	call := s.stepper.Call()
	var old map[string]interp.Variable
	for _, r := range before {
		if r.is(call) {
			old = r.vars
		}
	}
	if old == nil && hasGlobals(call) {
		old = before[0].vars // every call has the same globals
	}
	var changes []string
	for _, v := range call.Variables() {
		if was, known := old[v.Name]; known && was.Type == v.Type {
			changes = appendChanges(changes, was, v)
		} else {
			changes = append(changes, v.Name+" = "+brief(v))
		}
	}
	for i, change := range changes {
		if i == mostChanges {
			s.printf("    and more; see locals\n")
			break
		}
		s.printf("    %s\n", change)
	}
}

func brief(v interp.Variable) string {
	text := v.TextPieces().Head(longestValue)
	if len(text) > longestValue {
		return strings.ToValidUTF8(text[:longestValue], "") + "…"
	}
	return text
}

func (s *Session) locals(context.Context, string) error {
	vars := s.stepper.Call().Variables()
	if len(vars) == 0 {
		s.printf("No variables.\n")
	}
	for _, v := range vars {
		s.printf("%s = %s\n", v.Name, brief(v))
	}
	return nil
}

func (s *Session) print(_ context.Context, text string) error {
	value, err := s.evaluate(text)
	if err != nil {
		return err
	}
	s.printf("%s = ", text)
	value.now.TextPieces().Print(s.out)
	s.printf("\n")
	return nil
}

func (s *Session) backtrace(context.Context, string) error {
	for n, call := 0, s.stepper.Call(); ; n, call = n+1, call.Caller() {
		if n < mostCalls || call.Depth() == 0 {
			text, _ := Clause(call)
			s.printf("#%d  %s: %s\n", n, describe(call), text)
		} else if n == mostCalls {
			s.printf("…\n")
		}
		if call.Depth() == 0 {
			return nil
		}
	}
}

func (s *Session) list(_ context.Context, where string) error {
	call := s.stepper.Call()
	file, first := call.Proc().File, max(1, lineOf(call)-listedLines/2)
	if where != "" {
		at, err := s.locate(where)
		if err != nil {
			return err
		}
		file, first = at.file, max(1, at.line-listedLines/2)
	} else if s.listed > 0 {
		file, first = s.listedFile, s.listed+1
	}
	lines := s.lines[file]
	if first > len(lines) {
		return fmt.Errorf("%s has %d lines", source.BaseName(file), len(lines))
	}
	s.listedFile, s.listed = file, min(first+listedLines-1, len(lines))
	for n := first; n <= s.listed; n++ {
		mark := "  "
		if file == call.Proc().File && n == lineOf(call) && !s.stepper.Ended() {
			mark = "=>"
		}
		s.printf("%s\n", strings.TrimRight(fmt.Sprintf("%s %3d  %s", mark, n, lines[n-1]), " "))
	}
	return nil
}
