package fault

import (
	"fmt"
	"strings"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// The failures of conditions, loops, locals and calls.

// keyword names a clause as it stands in the source. Run backwards, the assertion of an if
// is the condition after the word "if".
func keyword(s core.Stmt, forward, undone string) string {
	if s.Source().Undone {
		return undone
	}
	return forward
}

func assertion(name string, cond core.Expr, outcome string) Fault {
	return at(runtime.KindAssertion, cond.Written().Start(), name+" "+quote(cond)+" is "+outcome).involving(cond)
}

// AfterBranch is an if whose assertion disagrees with the branch that ran.
func AfterBranch(s *core.If, then bool) Fault {
	if _, plain := s.Syntax.(*ast.When); plain { // only memory that is shared unchecked can do this
		return assertion("condition", s.Assertion, "changed by a branch").labelled("changed")
	}
	outcome, label := "true after the else branch", "else"
	if then {
		outcome, label = "false after the then branch", "then"
	} else if len(s.Else) == 0 {
		outcome = "true although the then branch did not run"
	}
	return assertion(keyword(s, "fi", "if")+" assertion", s.Assertion, outcome).labelled(label)
}

// OnEntry is a loop whose assertion is false at the start.
func OnEntry(s *core.Loop) Fault {
	if s.IsWhile() {
		return undoing(s, "its condition holds, so it cannot have ended here").involving(s.Entry)
	}
	word := keyword(s, "from", "until")
	return assertion(word+" assertion", s.Entry, "false on entering the loop").labelled(word)
}

// OnRepeat is a loop whose assertion holds again.
func OnRepeat(s *core.Loop) Fault {
	if s.IsWhile() {
		return undoing(s, "its condition is false before a round that the trail counts").involving(s.Entry).labelled("again")
	}
	return assertion(keyword(s, "from", "until")+" assertion", s.Entry, "true again inside the loop").labelled("again")
}

// Assert is a false assert statement.
func Assert(s *core.Assert) Fault { return assertion("assertion", s.Cond, "false").labelled("assert") }

// Fail is an error statement, or a call of no procedure, which the checker let pass with a warning.
// It takes the statement's values.
func Fail(s *core.Fail) Fault {
	if call, ok := s.Syntax.(*ast.Call); ok {
		return at(runtime.KindAssertion, call.Name.Pos, "procedure "+call.Name.Name+" is not defined")
	}
	texts := make([]string, len(s.Texts))
	for i, text := range s.Texts {
		texts[i] = Escape(text)
	}
	f := at(runtime.KindUser, s.Pos(), strings.Join(texts, "%v")).labelled("error")
	if len(s.Values) > 0 {
		f.User = s.Syntax.(*ast.Fail).Text.Value
	}
	return f
}

// EndValue is a local that ends with the wrong value. It takes the local's
// value and, for a scalar, the value it should have.
func EndValue(s *core.Local, end *core.Binding) Fault {
	if f, isShorthand := endOfShorthand(s, end); isShorthand {
		return f
	}
	d, word := end.Syntax, keyword(s, "delocal", "local")
	if d.Mode != ast.Plain {
		word = string(d.Mode)
	}
	clause := word + " " + d.Name.Name
	if d.Value != nil {
		clause += " = " + quote(end.Value)
	}
	message := clause + " does not hold: " + d.Name.Name + " ends as %v"
	switch {
	case end.Var.Type.Kind == types.Trail:
		return at(runtime.KindTrail, d.Name.Pos, "trail "+d.Name.Name+" must end empty, but has %v on it").labelled(word)
	case end.Var.Type.IsScalar():
		message += ", not %v"
	case d.Value == nil && (end.Var.Type.Kind == types.Stack || end.Var.Type.Kind == types.Map):
		message += ", not empty"
	case d.Value == nil:
		message += ", not all zeros"
	}
	return at(runtime.KindAssertion, d.Name.Pos, message).labelled(word)
}

// Unrestored is an ancilla parameter that changed. It takes the entry and exit values.
func Unrestored(v *check.Var) Fault {
	return at(runtime.KindAssertion, v.Decl.Name.Pos, "ancilla "+v.Name+" began as %v, but ends as %v").labelled("ancilla")
}

// Changed is an expression that a call or a loop must leave alone. role says
// what it is. It takes the values before and after.
func Changed(role Role, e core.Expr) Fault {
	return at(runtime.KindAssertion, e.Written().Start(), fmt.Sprintf(string(role), quote(e))+" from %v to %v").labelled("changed")
}

// Role is the start of the message for Changed.
type Role string

// The roles.
const (
	Temporary Role = "the value %s is passed as a temporary, but the callee changed it"
	Argument  Role = "the call changed its argument, the value of %s,"
	ArgIndex  Role = "the call changed the argument's index %s"
	ArgRef    Role = "the call changed the argument's ref %s"
	Bound     Role = "the loop changed its own bound or step %s"
)

// ZeroStep is an iterate that would not move.
func ZeroStep(s *core.Count) Fault {
	return at(runtime.KindAssertion, s.Pos(), "iterate "+s.Counter.Name+" has a step of 0").labelled("step")
}

// MissedEnd is an iterate that would never stop. It takes first, step and last.
func MissedEnd(s *core.Count) Fault {
	return at(runtime.KindAssertion, s.Pos(), "iterate "+s.Counter.Name+" from %v by %v never arrives at %v").labelled("iterate")
}

func pastDepthLimit(s *core.Call, why string) Fault {
	return at(runtime.KindLimit, s.Pos(), fmt.Sprintf("calling %s goes past the limit of %d nested calls%s", s.Name.Name, runtime.MaxDepth, why))
}

// TooDeep is a call past the limit, which large frames reach sooner.
func TooDeep(s *core.Call, caller *check.Proc) Fault {
	largest := s.Callee
	if caller.Cost > largest.Cost {
		largest = caller
	}
	if largest.Cost == 1 {
		return pastDepthLimit(s, "")
	}
	return pastDepthLimit(s, fmt.Sprintf("; %s has so large a frame that each call of it counts as %d", largest.Name, largest.Cost))
}

// TooDeepByValue is a call that passes the limit because of the values that the caller copies.
// It takes what the call counts as.
func TooDeepByValue(s *core.Call, caller *check.Proc) Fault {
	return pastDepthLimit(s, "; "+caller.Name+" copies such large values that each call counts as %v")
}

// OutOfMemory is something for which the interpreter's budget has no room.
func OutOfMemory(pos ast.Pos, what string, budget fmt.Stringer) Fault {
	return at(runtime.KindLimit, pos, Escape(what)+" goes past the memory limit of "+budget.String()+"; --memory sets it")
}
