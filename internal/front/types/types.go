// Package types defines the type of a Janus value, once for every stage.
//
// A type is a tree: an array or a stack holds the type of its elements, and a
// record those of its fields. Types are
// values, and == says whether two are the same.
package types

import "github.com/janus2go/janus2go/parser/ast"

// Type is a type.
type Type struct {
	Kind Kind
	part part
}

// part is what a kind needs besides: for an array or a stack, a Type; or a
// *RecordType, a *TypeParam, a *Declared, a signature, entries or a pointee.
type part interface{ String() string }

// Of returns the type of a kind that has no parts.
func Of(k Kind) Type { return Type{Kind: k} }

// Named returns the type that a keyword stands for.
func Named(keyword string) Type {
	if keyword == kinds[Stack].Janus {
		return StackOf(Of(Int))
	}
	for k := range kindCount {
		if kinds[k].Keyword && kinds[k].Janus == keyword {
			return Of(k)
		}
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

// Elem returns the type of an array's or a stack's elements, or of a map's values.
func (t Type) Elem() Type {
	if t.Kind == Map {
		return t.part.(entries).value
	}
	return t.part.(Type)
}

// IsInteger reports whether t is an integer of any size.
func (t Type) IsInteger() bool { return t.Kind.Obeys(Ring) }

// IsScalar reports whether values of t are copied when they are passed, not shared.
func (t Type) IsScalar() bool { return kinds[t.Kind].Scalar }

// Obeys reports whether all of the laws hold for t.
//
// A type parameter may stand for a float, and so obeys no law, unless it is ordered. Then its
// values are compared as by Go's cmp.Compare, for which NaNs are equal and come first.
func (t Type) Obeys(laws Laws) bool {
	if t.Kind == Param && t.Param().Bound == ast.Ordered {
		return (TotalOrder|Reflexive)&laws == laws
	}
	return t.Kind.Obeys(laws)
}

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
	leaf := t.Innermost()
	return leaf.Kind == Func || leaf.Kind == Param && leaf.Param().Bound != ast.Ordered
}

// Map returns t with change applied to its leaves. A record is a leaf.
func (t Type) Map(change func(Type) Type) Type {
	switch part := t.part.(type) {
	case Type:
		return Type{t.Kind, part.Map(change)}
	case entries:
		return MapOf(change(part.key), part.value.Map(change))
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
	case t.Kind == Stack && t.Elem() != Of(Int) && t.Elem().Kind != Untyped:
		return "stack<" + t.Elem().String() + ">"
	case t.Kind != Stack && t.part != nil:
		return t.part.String()
	}
	return kinds[t.Kind].Janus
}
