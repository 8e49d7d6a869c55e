// Package types defines the type of a Janus value, once for every stage.
//
// A type is a tree: an array or a stack holds the type of its elements, and a
// record those of its fields. Types are
// values, and == says whether two are the same.
package types

import (
	"math"

	"github.com/janus2go/janus2go/parser/ast"
)

// Kind is what a type is at its root.
type Kind uint8

// The kinds. Those from Int to U64 are the machine integers. In a checked
// program Int is Janus's int; in lowered code it is Go's, and Janus's has become
// what the mode makes of it.
const (
	Invalid Kind = iota // of what has been reported, and of what has no value
	Int
	I8
	I16
	I32
	I64
	U8
	U16
	U32
	U64
	Big     // an exact integer
	Untyped // a literal or a size, until it meets another integer
	Bool
	Text
	Tape  // of lowered code: a *runtime.Tape
	Param // a type parameter
	Func
	Array
	Stack
	Record
)

var kindNames = [...]string{
	Invalid: "invalid", Int: "int", I8: "i8", I16: "i16", I32: "i32", I64: "i64", U8: "u8", U16: "u16", U32: "u32", U64: "u64",
	Big: "int", Untyped: "number", Bool: "bool", Text: "text", Tape: "tape", Array: "array", Stack: "stack",
}

// IsMachine reports whether k is an integer that wraps.
func (k Kind) IsMachine() bool { return Int <= k && k <= U64 }

// IsUnsigned reports whether k has no negative values.
func (k Kind) IsUnsigned() bool { return U8 <= k && k <= U64 }

// Bits returns the width of a machine integer.
func (k Kind) Bits() int { return [...]int{64, 8, 16, 32, 64, 8, 16, 32, 64}[k-Int] }

// Limits returns the least and greatest values of a machine integer. Those of
// U64 are bit patterns.
func (k Kind) Limits() (least, most int64) {
	if k.IsUnsigned() {
		return 0, int64(uint64(math.MaxUint64) >> (64 - k.Bits()))
	}
	return math.MinInt64 >> (64 - k.Bits()), math.MaxInt64 >> (64 - k.Bits())
}

// Type is a type.
type Type struct {
	Kind Kind
	part part
}

// part is what a kind needs besides: for an array or a stack, a Type; or a
// *RecordType, a *TypeParam or a signature.
type part interface{ String() string }

// Of returns the type of a kind that has no parts.
func Of(k Kind) Type { return Type{Kind: k} }

// Named returns the type that a keyword stands for.
func Named(keyword string) Type {
	for k := Int; k <= Bool; k++ {
		if kindNames[k] == keyword {
			return Of(k)
		}
	}
	if keyword == kindNames[Stack] {
		return StackOf(Of(Int))
	}
	return Type{}
}

// ArrayOf returns the type with rank levels of array around cell.
func ArrayOf(cell Type, rank int) Type {
	for range rank {
		cell = Type{Array, cell}
	}
	return cell
}

// StackOf returns the type of a stack of elem.
func StackOf(elem Type) Type { return Type{Stack, elem} }

// Elem returns the type of an array's or a stack's elements.
func (t Type) Elem() Type { return t.part.(Type) }

// IsInteger reports whether t is an integer of any size.
func (t Type) IsInteger() bool { return Int <= t.Kind && t.Kind <= Untyped }

// IsScalar reports whether values of t are copied when they are passed, not shared.
func (t Type) IsScalar() bool { return t.Kind < Array }

// IsArray reports whether t is an array.
func (t Type) IsArray() bool { return t.Kind == Array }

// Rank counts the levels of array at t's root.
func (t Type) Rank() (rank int) {
	for ; t.IsArray(); t = t.Elem() {
		rank++
	}
	return rank
}

// Cell returns what lies below those levels.
func (t Type) Cell() Type {
	for t.IsArray() {
		t = t.Elem()
	}
	return t
}

// Leaf returns what lies below all of t's arrays and stacks.
func (t Type) Leaf() Type {
	if t = t.Cell(); t.Kind == Stack {
		return t.Elem()
	}
	return t
}

// IsOpaque reports whether t holds values that a program cannot print.
func (t Type) IsOpaque() bool {
	leaf := t.Leaf()
	return leaf.Kind == Func || leaf.Kind == Param && leaf.Param().Bound != ast.Ordered
}

// Map returns t with change applied to its leaves. A record is a leaf.
func (t Type) Map(change func(Type) Type) Type {
	switch part := t.part.(type) {
	case Type:
		return Type{t.Kind, part.Map(change)}
	case signature:
		params := t.Params()
		for i, param := range params {
			params[i] = change(param)
		}
		return FuncOf(change(part.first), params...)
	}
	return change(t)
}

// String writes t as in "int[][]".
func (t Type) String() string {
	switch {
	case t.IsArray():
		return t.Elem().String() + "[]"
	case t.Kind == Stack && t.Elem().Kind != Int && t.Elem().Kind != Untyped:
		return "stack<" + t.Elem().String() + ">"
	case t.Kind != Stack && t.part != nil:
		return t.part.String()
	}
	return kindNames[t.Kind]
}
