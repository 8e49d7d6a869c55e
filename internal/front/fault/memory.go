package fault

import (
	"strings"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// The failures of places, arrays, stacks and arguments.

// Index is an index, of the given dimension, that is out of range. It takes the index and the size.
func Index(place *core.Place, dim int) Fault {
	return at(runtime.KindIndex, place.Pos(), upToIndex(place, dim)+outOfRange)
}

const outOfRange = " is out of range: the index is %v and the size is %v"

// upToIndex quotes a place as far as one of the indices after its last ref.
func upToIndex(place *core.Place, dim int) string {
	syntax := place.Syntax()
	return Escape(format.Quote(syntax.Prefix(len(syntax.Indices) - len(place.Indices) + dim + 1)))
}

// Meet is two places that must be distinct. It takes the indices that they share, or nothing
// if one of them lies behind a ref.
func Meet(written, other *core.Place) Fault {
	if written.Via != nil || other.Via != nil {
		return at(runtime.KindOverlap, other.Pos(), quoteBare(written)+" and "+quoteBare(other)+" are the same memory, which is written")
	}
	shared := written
	if len(other.Steps) < len(written.Steps) {
		shared = other
	}
	return at(runtime.KindOverlap, other.Pos(), quoteBare(written)+" and "+quoteBare(other)+" overlap at "+Path(shared)+", which is written")
}

// MeetListed is Meet where only the run knows the first place. It takes that
// place's source and the path that they share.
func MeetListed(other *core.Place) Fault {
	return at(runtime.KindOverlap, other.Pos(), "%v and "+quoteBare(other)+" overlap at %v, which is written")
}

// Path returns a place with a verb for each index, such as "a[%v].x".
func Path(place *core.Place) string {
	root, steps := place.Syntax().Written()
	path := root.Name
	for _, step := range steps {
		if step.Field != nil {
			path += "." + step.Field.Name
		} else {
			path += "[%v]"
		}
	}
	return path
}

// SharedMemory is two arguments, or parts of them, for which a Go caller passed the same data.
// The first may be a verb. param is the parameter that the second belongs to.
func SharedMemory(first, second string, param *check.Var) Fault {
	return at(runtime.KindOverlap, param.Decl.Name.Pos, "arguments "+first+" and "+second+" overlap, and one of them is written")
}

// Nil is a nil stack, trail, record, map or func from a Go caller.
func Nil(v *check.Var) Fault {
	kind, text := runtime.KindArgument, "record "+v.Name+" is a nil pointer"
	if v.Type.Kind == types.Stack {
		kind, text = runtime.KindStack, "stack "+v.Name+" is a nil pointer"
	} else if v.Type.Kind == types.Trail {
		text = "trail " + v.Name + " is a nil pointer"
	} else if v.Type.Kind == types.Map {
		text = "map " + v.Name + " is nil, and may be written"
	} else if v.Type.Kind == types.Func {
		text = "func " + v.Name + " is nil"
	}
	return at(kind, v.Decl.Name.Pos, text).labelled("nil")
}

// EmptyTop is top of an empty stack.
func EmptyTop(e *core.Top) Fault {
	return at(runtime.KindStack, e.Pos(), quoteBare(e)+" reads an empty stack").labelled("empty")
}

func pop(s *core.Move) string { return "pop(" + quote(s.Value) + ", " + quote(s.Stack) + ")" }

// EmptyPop is a pop from an empty stack.
func EmptyPop(s *core.Move) Fault {
	return at(runtime.KindStack, s.Pos(), pop(s)+" finds the stack empty").labelled("empty")
}

// PopOverValue is a pop into a place that is not zero. It takes that place's value.
func PopOverValue(s *core.Move) Fault {
	return at(runtime.KindAssertion, s.Pos(), pop(s)+" needs "+quote(s.Value)+" to be "+zeroWord(s.Value)+", but it is %v").labelled("pop")
}

// zeroWord names the zero of e's type.
func zeroWord(e core.Expr) string {
	switch t := e.Type(); {
	case t.IsInteger() || t.IsFloat():
		return "0"
	case t.Kind == types.Bool:
		return "false"
	case t.Kind == types.Ref:
		return "nil"
	case t.Kind == types.Text || t.IsContainer():
		return "empty"
	}
	return "zero"
}

// WrongTop is a pop of an expression. It takes the top and the expression's value.
func WrongTop(s *core.Move) Fault {
	return at(runtime.KindAssertion, s.Pos(), pop(s)+" finds %v on top, not %v").labelled("top")
}

// ReadOverValue is a read into a place that is not zero. It takes that place's value.
func ReadOverValue(s *core.Transfer) Fault {
	return at(runtime.KindAssertion, s.Pos(), "read needs "+quote(s.Target)+" to be 0, but it is %v").labelled("read")
}

// BadInput is a read that finds no number. It takes the reason.
func BadInput(s *core.Transfer) Fault {
	return at(runtime.KindInput, s.Pos(), "cannot read "+quote(s.Target)+": %v")
}

// UnequalSwap is a swap of arrays of different sizes. It takes both shapes.
func UnequalSwap(s *core.Swap) Fault {
	return at(runtime.KindSize, s.Pos(), quote(s.Left)+" <=> "+quote(s.Right)+" needs arrays and rows of equal size, but has %v and %v")
}

func ofArray(kind runtime.Kind, b *core.Binding, problem string) Fault {
	return at(kind, b.Syntax.Name.Pos, "array "+b.Var.Name+problem)
}

// NegativeSize takes the size.
func NegativeSize(b *core.Binding) Fault {
	return ofArray(runtime.KindSize, b, " has the negative size %v")
}

// LongInitialiser takes the length of the list and the size.
func LongInitialiser(b *core.Binding) Fault {
	return ofArray(runtime.KindSize, b, " is given %v values where its size is %v")
}

// TooManyCells takes the sizes.
func TooManyCells(b *core.Binding) Fault {
	return ofArray(runtime.KindLimit, b, strings.Repeat("[%v]", len(b.Sizes))+" is larger than the limit of 2^28 cells")
}

// WrongSize is an array that differs from a declaration in one dimension. It
// takes the size found and the size declared.
func WrongSize(b *core.Binding, dim int) Fault {
	what := b.Var.Name
	if dim > 0 {
		what = "a row of " + what
	}
	return at(runtime.KindSize, b.Syntax.Name.Pos, what+" has size %v, but is declared here with size %v")
}
