// Package fault words the failures of a running program. Both engines take
// their messages and positions from here; when a failure happens is for each
// to work out.
package fault

import (
	"fmt"
	"strings"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// Fault is a message with holes. The engine fills its %v verbs as each
// constructor's comment lists, and adds the values that are Involved.
type Fault struct {
	Kind     runtime.Kind
	Pos      ast.Pos
	Format   string
	Involved []Involved
	Label    string // a word for the check, for its name in generated code
}

// Check returns the fault as the runtime takes it, less its procedure.
func (f Fault) Check() runtime.Check {
	names := make([]string, len(f.Involved))
	for i, value := range f.Involved {
		names[i] = format.Quote(value.Expr)
	}
	return runtime.Check{Line: f.Pos.Line, Col: f.Pos.Col, Kind: f.Kind, Text: f.Format, Shows: strings.Join(names, "; ")}
}

func (f Fault) labelled(word string) Fault {
	f.Label = word
	return f
}

// Opaque stands in a message for a value whose type is opaque.
const Opaque = "…"

// Escape keeps users' text from acting as a format.
func Escape(text string) string { return strings.ReplaceAll(text, "%", "%%") }

func quote(e ast.Expr) string { return Escape(format.Quote(e)) }

func at(kind runtime.Kind, pos ast.Pos, format string) Fault {
	return Fault{Kind: kind, Pos: pos, Format: format, Label: string(kind)}
}

// Wording names clauses as they stand in the source: run backwards, the
// assertion of an if is the condition after the word "if".
type Wording struct {
	Proc    *check.Proc
	Inverse bool
}

func (w Wording) keyword(forward, inverse string) string {
	if w.Inverse {
		return inverse
	}
	return forward
}

func (w Wording) assertion(keyword string, cond ast.Expr, outcome string) Fault {
	return w.involving(at(runtime.KindAssertion, cond.Start(), keyword+" "+quote(cond)+" is "+outcome), cond)
}

// AfterBranch is an if whose assertion disagrees with the branch that ran.
func (w Wording) AfterBranch(s *ast.If, then bool) Fault {
	outcome, label := "true after the else branch", "else"
	if then {
		outcome, label = "false after the then branch", "then"
	} else if len(s.Else) == 0 {
		outcome = "true although the then branch did not run"
	}
	return w.assertion(w.keyword("fi", "if")+" assertion", s.Assertion, outcome).labelled(label)
}

// OnEntry is a loop whose assertion is false at the start.
func (w Wording) OnEntry(s *ast.From) Fault {
	return w.assertion(w.keyword("from", "until")+" assertion", s.Entry, "false on entering the loop").labelled(w.keyword("from", "until"))
}

// OnRepeat is a loop whose assertion holds again.
func (w Wording) OnRepeat(s *ast.From) Fault {
	return w.assertion(w.keyword("from", "until")+" assertion", s.Entry, "true again inside the loop").labelled("again")
}

// Assert is a false assert statement.
func (w Wording) Assert(s *ast.Assert) Fault {
	return w.assertion("assertion", s.Cond, "false").labelled("assert")
}

// EndValue is a local that ends with the wrong value. It takes the local's
// value and, for a scalar, the value it should have.
func (w Wording) EndValue(d *ast.Decl) Fault {
	keyword, name := w.keyword("delocal", "local"), d.Name.Name
	if d.Mode != ast.Plain {
		keyword = string(d.Mode)
	}
	clause := keyword + " " + name
	if d.Value != nil {
		clause += " = " + quote(d.Value)
	}
	message := clause + " does not hold: " + name + " ends as %v"
	switch {
	case w.Proc.VarOf(d.Name).Type.IsScalar():
		message += ", not %v"
	case d.Value == nil && d.Type == ast.Stack:
		message += ", not empty"
	case d.Value == nil:
		message += ", not all zeros"
	}
	return at(runtime.KindAssertion, d.Name.Pos, message).labelled(keyword)
}

// Unrestored is an ancilla parameter that changed. It takes the entry and exit values.
func Unrestored(d *ast.Decl) Fault {
	return at(runtime.KindAssertion, d.Name.Pos, "ancilla "+d.Name.Name+" began as %v, but ends as %v").labelled("ancilla")
}

// Changed is an expression that a call or a loop must leave alone. role says
// what it is. It takes the values before and after.
func Changed(role Role, e ast.Expr) Fault {
	return at(runtime.KindAssertion, e.Start(), fmt.Sprintf(string(role), quote(e))+" from %v to %v").labelled("changed")
}

// Role is the start of the message for Changed.
type Role string

// The roles.
const (
	Temporary Role = "the value %s is passed as a temporary, but the callee changed it"
	Argument  Role = "the call changed its argument, the value of %s,"
	ArgIndex  Role = "the call changed the argument's index %s"
	Bound     Role = "the loop changed its own bound or step %s"
)

// ZeroStep is an iterate that would not move.
func ZeroStep(s *ast.Iterate) Fault {
	return at(runtime.KindAssertion, s.Pos, "iterate "+s.Counter.Name.Name+" has a step of 0").labelled("step")
}

// MissedEnd is an iterate that would never stop. It takes first, step and last.
func MissedEnd(s *ast.Iterate) Fault {
	return at(runtime.KindAssertion, s.Pos, "iterate "+s.Counter.Name.Name+" from %v by %v never arrives at %v").labelled("iterate")
}

// Index is an index, of the given dimension, that is out of range. It takes the index and the size.
func Index(place *ast.Place, dim int) Fault {
	return at(runtime.KindIndex, place.Pos, quote(place.Prefix(dim+1))+" is out of range: the index is %v and the size is %v")
}

// Meet is two places that must be distinct. It takes the indices that they share.
func Meet(written, other *ast.Place) Fault {
	root, path := written.Written()
	_, otherPath := other.Written()
	shared := root.Name
	for _, step := range path[:min(len(path), len(otherPath))] {
		if step.Field != nil {
			shared += "." + step.Field.Name
		} else {
			shared += "[%v]"
		}
	}
	return at(runtime.KindOverlap, other.Pos, quote(written)+" and "+quote(other)+" overlap at "+shared+", which is written")
}

// SharedMemory is two arguments, or parts of them, for which a Go caller passed the same data.
// The first may be a verb. param is the parameter that the second belongs to.
func SharedMemory(first, second string, param *check.Var) Fault {
	return at(runtime.KindOverlap, param.Decl.Name.Pos, "arguments "+first+" and "+second+" overlap, and one of them is written")
}

// Nil is a nil stack, record or func from a Go caller.
func Nil(v *check.Var) Fault {
	kind, text := runtime.KindArgument, "record "+v.Name+" is a nil pointer"
	switch v.Type.Kind {
	case types.Stack:
		kind, text = runtime.KindStack, "stack "+v.Name+" is a nil pointer"
	case types.Func:
		text = "func " + v.Name + " is nil"
	}
	return at(kind, v.Decl.Name.Pos, text).labelled("nil")
}

// ZeroDivisor is a division or a remainder by zero.
func (w Wording) ZeroDivisor(e *ast.Binary) Fault {
	return w.involving(at(runtime.KindArithmetic, e.OpPos, "division by zero in "+quote(e)), e.Y)
}

// NegativeCount is a negative exponent or shift count. It takes that count.
func NegativeCount(e *ast.Binary) Fault {
	what := "shift count"
	if e.Op == ast.Pow {
		what = "exponent"
	}
	return at(runtime.KindArithmetic, e.OpPos, "negative "+what+" %v in "+quote(e))
}

// TooManyBits is an exact result that would not fit in memory.
func TooManyBits(e *ast.Binary) Fault {
	return at(runtime.KindLimit, e.OpPos, quote(e)+" is larger than the limit of 2^24 bits")
}

func scaling(s *ast.Update, problem string) Fault {
	return at(runtime.KindArithmetic, s.Pos, quote(s.Target)+" "+string(s.Op)+"= "+quote(s.Value)+" "+problem)
}

// ZeroFactor is *= or /= by zero.
func ZeroFactor(s *ast.Update) Fault { return scaling(s, "cannot be undone: the value is 0") }

// Overflow is *= or /= whose result does not fit. It takes both operands.
func Overflow(s *ast.Update) Fault { return scaling(s, "overflows: %v "+string(s.Op)+" %v") }

// Remainder is an inexact /=. It takes both operands.
func Remainder(s *ast.Update) Fault { return scaling(s, "leaves a remainder: %v / %v") }

// EmptyTop is top of an empty stack.
func EmptyTop(e *ast.Query) Fault {
	return at(runtime.KindStack, e.Pos, quote(e)+" reads an empty stack").labelled("empty")
}

func pop(s *ast.Move) string { return "pop(" + quote(s.Value) + ", " + quote(s.Stack) + ")" }

// EmptyPop is a pop from an empty stack.
func EmptyPop(s *ast.Move) Fault {
	return at(runtime.KindStack, s.Pos, pop(s)+" finds the stack empty").labelled("empty")
}

// PopOverValue is a pop into a place that is not zero. It takes that place's value.
func PopOverValue(s *ast.Move, t types.Type) Fault {
	zero := "zero"
	if t.IsInteger() {
		zero = "0"
	} else if t.Kind == types.Bool {
		zero = "false"
	}
	return at(runtime.KindAssertion, s.Pos, pop(s)+" needs "+quote(s.Value)+" to be "+zero+", but it is %v").labelled("pop")
}

// WrongTop is a pop of an expression. It takes the top and the expression's value.
func WrongTop(s *ast.Move) Fault {
	return at(runtime.KindAssertion, s.Pos, pop(s)+" finds %v on top, not %v").labelled("top")
}

// ReadOverValue is a read into a place that is not zero. It takes that place's value.
func ReadOverValue(s *ast.Transfer) Fault {
	return at(runtime.KindAssertion, s.Pos, "read needs "+quote(s.Target)+" to be 0, but it is %v").labelled("read")
}

// BadInput is a read that finds no number. It takes the reason.
func BadInput(s *ast.Transfer) Fault {
	return at(runtime.KindInput, s.Pos, "cannot read "+quote(s.Target)+": %v")
}

// UnequalSwap is a swap of arrays of different sizes. It takes both shapes.
func UnequalSwap(s *ast.Swap) Fault {
	return at(runtime.KindSize, s.Pos, quote(s.Left)+" <=> "+quote(s.Right)+" needs arrays and rows of equal size, but has %v and %v")
}

// NegativeSize takes the size.
func NegativeSize(d *ast.Decl) Fault {
	return at(runtime.KindSize, d.Name.Pos, "array "+d.Name.Name+" has the negative size %v")
}

// LongInitialiser takes the length of the list and the size.
func LongInitialiser(d *ast.Decl) Fault {
	return at(runtime.KindSize, d.Name.Pos, "array "+d.Name.Name+" is given %v values where its size is %v")
}

// TooManyCells takes the sizes.
func TooManyCells(d *ast.Decl) Fault {
	return at(runtime.KindLimit, d.Name.Pos, "array "+d.Name.Name+strings.Repeat("[%v]", len(d.Dims))+" is larger than the limit of 2^28 cells")
}

// WrongSize is an array that differs from a declaration in one dimension. It
// takes the size found and the size declared.
func WrongSize(d *ast.Decl, dim int) Fault {
	what := d.Name.Name
	if dim > 0 {
		what = "a row of " + what
	}
	return at(runtime.KindSize, d.Name.Pos, what+" has size %v, but is declared here with size %v")
}

// TooDeep is a call past the limit, which large frames reach sooner.
func TooDeep(s *ast.Call, caller, callee *check.Proc) Fault {
	message := fmt.Sprintf("calling %s goes past the limit of %d nested calls", s.Name.Name, runtime.MaxDepth)
	largest := callee
	if caller.Cost > callee.Cost {
		largest = caller
	}
	if largest.Cost > 1 {
		message += fmt.Sprintf("; %s has so large a frame that each call of it counts as %d", largest.Name, largest.Cost)
	}
	return at(runtime.KindLimit, s.Pos, message)
}

// OutOfMemory is something for which the interpreter's budget has no room.
func OutOfMemory(pos ast.Pos, what string, budget fmt.Stringer) Fault {
	return at(runtime.KindLimit, pos, Escape(what)+" goes past the memory limit of "+budget.String()+"; --memory sets it")
}

// Undefined is a call that the checker let pass with a warning.
func Undefined(s *ast.Call) Fault {
	return at(runtime.KindAssertion, s.Name.Pos, "procedure "+s.Name.Name+" is not defined")
}

// User is an error statement.
func User(s *ast.Fail) Fault {
	return at(runtime.KindUser, s.Pos, Escape(s.Text.Value)).labelled("error")
}

// Incomparable is a comparison on which Go's == would panic.
func Incomparable(e *ast.Binary) Fault {
	return at(runtime.KindArgument, e.OpPos, quote(e)+" compares values that Go cannot compare, such as slices in an interface").labelled("compare")
}

// TooDeepByValue is a call that passes the limit because of the values that the caller copies.
// It takes what the call counts as.
func TooDeepByValue(s *ast.Call, caller *check.Proc) Fault {
	return at(runtime.KindLimit, s.Pos, fmt.Sprintf("calling %s goes past the limit of %d nested calls; %s copies such large values that each call counts as %%v",
		s.Name.Name, runtime.MaxDepth, caller.Name))
}
