package ir

import (
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// FailureForm says how a failure's error is made.
type FailureForm uint8

// The forms.
const (
	Message      FailureForm = iota // from Check and Values
	CalleeFailed                    // from the error of a call, at Check's position
	UndoFailed                      // from the error of a call in undo code
	Unproved                        // none is: a precondition does not hold, and Func.Checked goes on with Values for its parameters
)

// Failure is what a function does when a check or a call fails.
type Failure struct {
	Form   FailureForm
	Check  *runtime.Check // without its procedure
	Label  string
	Values []*Expr

	// Assertion is the Janus condition, if this is one of the checks that it was split into.
	Assertion ast.Expr

	// With a Point of 0 the function returns Results. Otherwise it hands Point
	// and State, or its captured variables, to the undo code. If Check has a
	// second text, OtherPoint goes with that.
	Results           []*Expr
	Point, OtherPoint int
	State             []Saved

	// Unrefined is the failure before what is known at its place was put in, or nil.
	Unrefined *Failure
}

// Saved is the value that a variable has at a failure.
type Saved struct {
	Var   *Var
	Value *Expr
}

// Map returns a failure with change applied to each of f's expressions.
func (f *Failure) Map(change func(*Expr) *Expr) *Failure {
	mapped := *f
	mapped.Values, mapped.Results = MapAll(f.Values, change), MapAll(f.Results, change)
	mapped.State = make([]Saved, len(f.State))
	for i, saved := range f.State {
		mapped.State[i] = Saved{saved.Var, change(saved.Value)}
	}
	if f.Unrefined != nil {
		mapped.Unrefined = f.Unrefined.Map(change)
	}
	return &mapped
}

// EachExpr visits f's expressions in the order in which Map does.
func (f *Failure) EachExpr(visit func(*Expr)) {
	for _, e := range f.Values {
		visit(e)
	}
	for _, e := range f.Results {
		visit(e)
	}
	for _, saved := range f.State {
		visit(saved.Value)
	}
}

// EachVar visits the variables that f reads, other than fixed and captured ones.
func (f *Failure) EachVar(visit func(*Var)) { f.EachExpr(func(e *Expr) { e.EachVar(visit) }) }
