package ir

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Func is one direction of a procedure, or a func.
type Func struct {
	Proc    *check.Proc
	Inverse bool
	Pure    bool    // it is a func, whose Body declares its one result
	End     ast.Pos // of the last clause that runs
	Vars    []*Var
	Params  []*Var
	Results []*Var // the scalar parameters that it may write

	// Hidden parameters, nil where they are not needed.
	Depth  *Var   // how many calls are running
	Quiet  *Var   // whether this call is part of a rollback, and must not print
	Tape   *Var   // what this call has read and written, and the records whose new it has undone
	Orders []*Var // by type parameter: how to compare an ordered one, which may be an exact integer

	Entry []Stmt // checks of a Go caller's arguments; Janus callers need none
	Body  []Stmt
	Undo  *Undo // nil if no failure has anything to undo

	Checked *Checked // nil unless Body tests a precondition

	// Lower lowers a callee anew, for inlining. It is nil once the function is finished.
	Lower   func(callee *check.Proc, inverse bool) *Func
	Int     check.IntMode // what int is in the types of its calls
	Inlined []*Call       // the calls whose callees' bodies have taken their places
	Callees []*Func       // all whose code it holds, also by way of others
}

// Checked is the rest of a function, for the calls in which its precondition does not hold.
// It keeps the checks that the precondition makes needless, and shares the undo code.
type Checked struct {
	Params []*Var // the function's own, its hidden ones, and then the locals that are in scope at the test
	Body   []Stmt
}

// Bodies returns the statements of Body, and then those of Checked, for reading.
func (f *Func) Bodies() []Stmt {
	if f.Checked == nil {
		return f.Body
	}
	return slices.Concat(f.Body, f.Checked.Body)
}

// Undo is the code that takes a function from a failure back to its start.
type Undo struct {
	At     *Var   // receives Failure.Point
	Points []Step // the steps in which it resumes, from 1

	Fixed  []*Var // the parameters that it needs and that keep their values
	Params []*Var // the other variables that it needs
	Body   []Stmt
}

// Step is a clause of the Janus, in the direction that runs.
type Step struct {
	Word string // for its name in generated code, such as "update" or "then"
	Text string // for a comment
	Pos  ast.Pos
}

// Hidden lists the hidden parameters that f has, in their order.
func (f *Func) Hidden() []*Var {
	return slices.DeleteFunc(append([]*Var{f.Depth, f.Quiet, f.Tape}, f.Orders...), func(v *Var) bool { return v == nil })
}

// NewVar adds a variable.
func (f *Func) NewVar(name string, t types.Type) *Var {
	v := &Var{Name: name, Type: t, ID: len(f.Vars)}
	v.ref = finish(Expr{Op: ops.Ref, Type: t.Bare(), Var: v})
	f.Vars = append(f.Vars, v)
	return v
}

// Stmt is a pointer to one of the statement types below.
type Stmt interface{ Source() *Origin }

// Origin is the Janus clause that a statement comes from, if any.
type Origin struct{ Pos ast.Pos }

// Source returns o.
func (o *Origin) Source() *Origin { return o }

// Assign sets a variable or an element. A declaration starts a scope that lasts
// to the end of its block, and has a nil Value if nothing reads its first value.
type Assign struct {
	Origin
	Target, Value *Expr
	Declare       bool
}

// Swap exchanges two scalars or records, or the contents of two stacks.
type Swap struct {
	Origin
	A, B *Expr
}

// Do calls a helper for its effect.
type Do struct {
	Origin
	Call *Expr
	Into *Expr // receives the result, or nil
}

// Writes returns the containers and records whose contents the helper changes.
func (s *Do) Writes() (places []*Expr) {
	for _, i := range s.Call.Helper.Writes {
		arg := s.Call.Args[i]
		if s.Call.Helper.Param(i) != helper.Pointer {
			places = append(places, arg)
		} else if arg.Helper != helper.Nil {
			places = append(places, Deref(arg))
		}
	}
	return places
}

// Call calls a generated or a hand-written function.
type Call struct {
	Origin
	Call    *check.Call
	Inverse bool
	Args    []*Expr // the visible ones, then the hidden ones if the callee takes them
	Results []*Expr // nil where a result is dropped
	// Stores put copies of a map's values back, after the call and before its Fail. Go cannot
	// point into a map, so the callee worked on the copies.
	Stores []Store
	Fail   *Failure
}

// Store is "Entry = Value".
type Store struct{ Entry, Value *Expr }

// Check fails if Cond holds.
type Check struct {
	Origin
	Cond *Expr
	Fail *Failure
}

// If is Go's if.
type If struct {
	Origin
	Cond       *Expr
	Then, Else []Stmt
}

// Loop repeats its body. Only the last pass fills in the header.
type Loop struct {
	Origin
	Init, Post *Assign
	While      *Expr
	Ranges     bool // the header amounts to "for i := range n"
	Body       []Stmt
}

// Break leaves the innermost loop if Cond holds.
type Break struct {
	Origin
	Cond  *Expr
	Meets *Expr  // "i == n" if Cond is "i >= n" only because i is known not to pass n
	Count *Count // if this is an iterate's exit, until facts have been propagated
}

// Count says that Counter goes from First to Last by Step, and arrives without
// wrapping. So it lies between them in every round.
type Count struct {
	Counter, First, Last *Expr
	Step                 int64
	By                   *Expr // the step if that is no constant, and Step is then 0
}

// MapAll applies change to the expressions of a list that are not nil.
func MapAll(list []*Expr, change func(*Expr) *Expr) []*Expr {
	mapped := make([]*Expr, len(list))
	for i, e := range list {
		if e != nil {
			mapped[i] = change(e)
		}
	}
	return mapped
}

// Blocks returns the statement lists directly inside s, for reading or replacing.
func Blocks(s Stmt) []*[]Stmt {
	switch s := s.(type) {
	case *If:
		return []*[]Stmt{&s.Then, &s.Else}
	case *Loop:
		return []*[]Stmt{&s.Body}
	case *Assign, *Swap, *Do, *Call, *Check, *Break:
	}
	return nil
}

// Walk visits the statements of a block and of the blocks inside it, in order.
func Walk(block []Stmt, visit func(Stmt)) {
	for _, s := range block {
		visit(s)
		switch s := s.(type) {
		case *If:
			Walk(s.Then, visit)
			Walk(s.Else, visit)
		case *Loop:
			Walk(s.Body, visit)
		case *Assign, *Swap, *Do, *Call, *Check, *Break:
		}
	}
}

// FailureOf returns the failure of a check or a call, or else nil.
func FailureOf(s Stmt) *Failure {
	switch s := s.(type) {
	case *Check:
		return s.Fail
	case *Call:
		return s.Fail
	case *Assign, *Swap, *Do, *If, *Loop, *Break:
	}
	return nil
}

// EachWrite visits the places that s itself writes. A container stands for its contents, except
// in an assignment. A call may also write behind refs, where no expression of s names the place.
func EachWrite(s Stmt, visit func(place *Expr)) {
	var places []*Expr
	switch s := s.(type) {
	case *Assign:
		visit(s.Target)
	case *Swap:
		visit(s.A)
		visit(s.B)
	case *Do:
		places = append([]*Expr{s.Into}, s.Writes()...)
	case *Call:
		places = s.Results
		for i, arg := range s.Call.Args {
			if arg.Written && !arg.ByValue {
				visit(s.Args[i])
			}
		}
		for _, store := range s.Stores {
			visit(store.Entry)
		}
	case *Check, *If, *Loop, *Break: // what a loop's header assigns is not counted
	}
	for _, place := range places {
		if place != nil {
			visit(place)
		}
	}
}

// Ends reports whether control never gets past s.
func Ends(s Stmt) bool {
	switch s := s.(type) {
	case *Check:
		return s.Cond.Equal(True)
	case *Break:
		return s.Cond.Equal(True)
	case *If:
		return BlockEnds(s.Then) && BlockEnds(s.Else)
	case *Loop:
		return s.While == nil && !Breaks(s.Body)
	case *Assign, *Swap, *Do, *Call:
	}
	return false
}

// BlockEnds reports whether control never gets past the block's last statement.
func BlockEnds(block []Stmt) bool { return len(block) > 0 && Ends(block[len(block)-1]) }

// Breaks reports whether a loop with this body has a way out besides failing.
func Breaks(body []Stmt) bool {
	for _, s := range body {
		switch s := s.(type) {
		case *Break:
			return true
		case *If:
			if Breaks(s.Then) || Breaks(s.Else) {
				return true
			}
		case *Assign, *Swap, *Do, *Call, *Check, *Loop: // an inner loop's breaks are its own
		}
	}
	return false
}
