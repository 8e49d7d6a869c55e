package core

import (
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/parser/ast"
)

// Stmt is a pointer to one of the types in this file.
//
//sumtype:decl
type Stmt interface {
	Source() *Origin
	// inverted returns a new statement that undoes this one. Invert sees to its Origin.
	inverted() Stmt
}

// Invert returns the statements that undo a block.
func Invert(block []Stmt) []Stmt {
	inverse := make([]Stmt, len(block))
	for i, s := range block {
		undo := s.inverted()
		*undo.Source() = s.Source().reversed()
		inverse[len(block)-1-i] = undo
	}
	return inverse
}

// Update is "Target Op= Value".
type Update struct {
	Origin
	Target *Place
	Op     ops.Op
	Value  Expr
}

func (s Update) inverted() Stmt {
	s.Op = s.Op.Row().Undo
	return &s
}

// Assign saves Target on a trail, and sets it to Value. Undone, it takes Target back off the
// trail, and Value must then give what Target was.
type Assign struct {
	Origin
	Target *Place
	Value  Expr
	Trail  *Place
}

func (s Assign) inverted() Stmt { return &s }

// Cleared fails unless a place is zero.
type Cleared struct {
	Origin
	Place *Place
}

func (s Cleared) inverted() Stmt { return &s }

// Swap exchanges two places of one type.
type Swap struct {
	Origin
	Left, Right *Place
}

func (s Swap) inverted() Stmt { return &s }

// Move pushes onto a stack, or pops from it. If Place is set, it is Value, and is moved:
// a push leaves it zero, and a pop needs it so. Otherwise a pop must find Value on top.
type Move struct {
	Origin
	Pop          bool
	Value        Expr
	Place, Stack *Place
}

func (s Move) inverted() Stmt {
	s.Pop = !s.Pop
	return &s
}

// Transfer reads a number into a zero Target, or writes Target and leaves it zero.
type Transfer struct {
	Origin
	Write  bool
	Target *Place
}

func (s Transfer) inverted() Stmt {
	s.Write = !s.Write
	return &s
}

// Assert fails unless Cond holds.
type Assert struct {
	Origin
	Cond Expr
}

func (s Assert) inverted() Stmt { return &s }

// Fail always fails, and says Line.
type Fail struct {
	Origin
	Line
}

func (s Fail) inverted() Stmt { return &s }

// Skip does nothing, but counts as a step.
type Skip struct{ Origin }

func (s Skip) inverted() Stmt { return &s }

// Print writes a line.
type Print struct {
	Origin
	Line
}

func (s Print) inverted() Stmt { return &s }

// Line is texts with values between them. It has one text more than it has values.
type Line struct {
	Texts  []string
	Values []Printed
}

// Printed is a value of a Line.
type Printed struct {
	Value Expr
	Form  Form
}

// Form is a way to write a value.
type Form int

// The forms.
const (
	Plain Form = iota // {1, 2}
	Chars             // a text without quotes, or an array of bytes as text, up to its first 0
	Shown             // [2] = {1, 2}, as it follows a name
)

// Call is a call or an uncall of a procedure, or without a Callee, of hand-written Go.
type Call struct {
	Origin
	*check.Call
	Uncall bool
	Passed []Arg // one for each of Args
}

func (s Call) inverted() Stmt {
	s.Uncall = !s.Uncall
	return &s
}

// Arg is an argument. If Place is set, it is Value, and is passed by reference: it may be a
// stack that the callee takes as an array, or the whole record behind a ref. Otherwise
// the callee gets a temporary, which must end equal to Value both before and after.
type Arg struct {
	Value            Expr
	Place            *Place
	Written, ByValue bool // see check.Arg
}

// If runs Then if Test holds, and otherwise Else. Assertion must then say which it was.
type If struct {
	Origin
	Test, Assertion Expr
	Then, Else      []Stmt
}

func (s If) inverted() Stmt {
	return &If{Test: s.Assertion, Assertion: s.Test, Then: Invert(s.Then), Else: Invert(s.Else)}
}

// Loop runs Do, stops if Exit holds, runs Again and repeats. Entry must hold at first, and never again.
type Loop struct {
	Origin
	Entry, Exit Expr
	Do, Again   []Stmt
}

func (s Loop) inverted() Stmt {
	return &Loop{Entry: s.Exit, Exit: s.Entry, Do: Invert(s.Do), Again: Invert(s.Again)}
}

// Count runs Body with Counter going from First to Last by Step.
type Count struct {
	Origin
	Counter           *check.Var
	First, Step, Last Expr
	Body              []Stmt

	backStep Expr // -Step
}

func (s Count) inverted() Stmt {
	s.First, s.Last, s.Step, s.backStep, s.Body = s.Last, s.First, s.backStep, s.Step, Invert(s.Body)
	return &s
}

// Local makes variables as Begin says, runs Body, and ends them, from the last to the first,
// as End says. Both list the same variables in the same order.
type Local struct {
	Origin
	Begin, End []*Binding
	Body       []Stmt
	// Forgotten says that End is sure to hold once the Uncomputing statements of Body have
	// run, so an engine that leaves those out may leave End out too.
	Forgotten bool
}

func (s Local) inverted() Stmt {
	s.Begin, s.End, s.Body = s.End, s.Begin, Invert(s.Body)
	return &s
}

// Binding is the value that a variable has at one end of its life.
type Binding struct {
	Var    *check.Var
	Syntax *ast.Decl
	Value  Expr // for an array, a List
	// Trail, if set, takes the place of Value: the variable begins by taking its value off
	// that trail, or ends by saving it there. It is then its Local's only variable.
	Trail *Place
	// For each dimension of an array: its size, and the longest list that Value has there.
	// A parameter has a nil size where any will do.
	Sizes   []Expr
	Extents []int
}
