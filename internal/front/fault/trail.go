package fault

import (
	"strings"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// The failures of undoing what was saved on a trail.

// undoing starts the message for a statement whose undoing fails, as in "cannot undo x := 4: ".
func undoing(s core.Stmt, problem string) Fault {
	const longest = 120
	clause := strings.TrimSuffix(strings.TrimSuffix(format.Head(s.Source().Syntax), " then"), " do")
	if len(clause) > longest {
		clause = strings.ToValidUTF8(clause[:longest], "") + "…"
	}
	return at(runtime.KindAssertion, s.Source().Pos(), "cannot undo "+Escape(clause)+": "+problem).labelled("undo")
}

// NothingSaved is a trail that is empty, or whose top does not fit. It takes the reason.
func NothingSaved(s core.Stmt) Fault {
	f := undoing(s, "%v").labelled("trail")
	f.Kind = runtime.KindTrail
	return f
}

// NotAsAssigned is an assignment whose target has been changed since. It takes the
// target's value, and the value that it was given.
func NotAsAssigned(s *core.Assign) Fault { return undoing(s, quote(s.Target)+" is %v, not %v") }

// NotCleared is an out parameter that is not zero. It takes its value.
func NotCleared(s *core.Cleared) Fault {
	problem := " must start as zero, but it is %v"
	if s.Undone {
		problem = " must end as zero, but it is %v"
	}
	return at(runtime.KindAssertion, s.Pos(), "out "+s.Place.Var.Name+problem).labelled("out")
}

// endOfShorthand is EndValue for a Local that the source has no delocal for, if s is one.
func endOfShorthand(s *core.Local, end *core.Binding) (_ Fault, isShorthand bool) {
	switch syntax := s.Syntax.(type) {
	case *ast.Assign, *ast.Delete:
		what := "the entry"
		if assign, ok := syntax.(*ast.Assign); ok {
			what = Escape(format.Quote(assign.Target))
		}
		if _, asks := end.Value.(*core.Has); asks {
			return undoing(s, "the key is there again: the trail says %v, but has gives %v"), true
		}
		if !end.Var.Type.IsScalar() {
			return undoing(s, what+" is %v"), true
		}
		return undoing(s, what+" is %v, not %v"), true
	case *ast.When:
		return undoing(s, "the trail says that its condition was %v, but it is %v").involving(end.Value), true
	case *ast.While:
		return undoing(s, "the trail says that it ran %v rounds, which is fewer than %v"), true
	case *ast.Var:
		if !end.Var.Type.IsScalar() {
			return undoing(s, end.Var.Name+" is %v"), true
		}
		return undoing(s, end.Var.Name+" is %v, not %v"), true
	case *ast.Within:
		return at(runtime.KindTrail, s.Pos(), "undoing the first block of this within leaves %v on its trail").labelled("within"), true
	default: // a local, an ancilla or a constant
		return Fault{}, false
	}
}
