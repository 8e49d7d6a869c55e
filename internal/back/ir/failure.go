package ir

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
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

	// Inside lists the inlined calls that the failure lies in, innermost first. Check then belongs
	// to the first one's callee. Results, Point and State are always the function's own.
	Inside []Inlined

	// Unrefined is the failure before what is known at its place was put in, or nil.
	Unrefined *Failure
}

// Inlined is a call that was running at a failure, though its callee's body has taken its place.
// The callee's undo code runs from Point, unless that is 0. Then the error is given the call's position.
type Inlined struct {
	Callee   *Func        // only its variables and its undo code count
	TypeArgs []types.Type // as they are lowered
	Call     *runtime.Check

	Point, OtherPoint int
	Fixed, State      []Saved // the callee's variables, with values in the terms of the function that fails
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
	mapped.State, mapped.Inside = mapSaved(f.State, change), slices.Clone(f.Inside)
	for i, call := range f.Inside {
		mapped.Inside[i].Fixed, mapped.Inside[i].State = mapSaved(call.Fixed, change), mapSaved(call.State, change)
	}
	if f.Unrefined != nil {
		mapped.Unrefined = f.Unrefined.Map(change)
	}
	return &mapped
}

func mapSaved(list []Saved, change func(*Expr) *Expr) []Saved {
	mapped := make([]Saved, len(list))
	for i, saved := range list {
		mapped[i] = Saved{saved.Var, change(saved.Value)}
	}
	return mapped
}

// OwnPoint is the point of the failure in the procedure that Check belongs to.
func (f *Failure) OwnPoint() int {
	if len(f.Inside) > 0 {
		return f.Inside[0].Point
	}
	return f.Point
}

// SetOtherPoint gives the point that goes with Check's second text, in the procedure that Check belongs to.
func (f *Failure) SetOtherPoint(point int) {
	if len(f.Inside) == 0 {
		f.OtherPoint = point
		return
	}
	f.Inside = slices.Clone(f.Inside)
	f.Inside[0].OtherPoint = point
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
	for _, call := range f.Inside {
		for _, saved := range slices.Concat(call.Fixed, call.State) {
			visit(saved.Value)
		}
	}
}

// EachVar visits the variables that f reads, other than fixed and captured ones.
func (f *Failure) EachVar(visit func(*Var)) { f.EachExpr(func(e *Expr) { e.EachVar(visit) }) }
