package evaluate

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// Value is a Go value. Copies of an array, a stack or a map share their contents.
type Value struct {
	set     bool
	n       int64 // a machine integer, or a bool
	big     runtime.BigInt
	float   float64
	text    string // or the JSON of a foreign value
	entries *table
	items   []Value  // of an array, or the fields of a record
	stack   *[]Value // bottom first
	trail   *trail
	pointer *Value // to a record or a field, or a ref
	token   any    // a runtime.Part, a runtime.Meeting or a span
	apply   func(args []Value, of []types.Type) Value
}

// Len returns the length of an array.
func (v *Value) Len() int { return len(v.items) }

// At returns an element or a row.
func (v *Value) At(i int) *Value { return &v.items[i] }

// Exchange swaps two values, as Go does: rows change places, whatever their lengths.
func (v *Value) Exchange(other *Value) { *v, *other = *other, *v }

func number(n int64) Value             { return Value{set: true, n: n} }
func exact(n runtime.BigInt) Value     { return Value{set: true, big: n} }
func textValue(text string) Value      { return Value{set: true, text: text} }
func array(items []Value) Value        { return Value{set: true, items: items} }
func token(t any) Value                { return Value{set: true, token: t} }
func truth(b bool) Value               { return number(int64(runtime.Bit(b))) }
func stackFromTop(items []Value) Value { return Value{set: true, stack: new(reversed(items))} }

func reversed(items []Value) []Value {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}

// cells returns the parts of an array or a record, or the items of a stack from the bottom.
func (v Value) cells() []Value {
	if v.stack != nil {
		return *v.stack
	}
	return v.items
}

// listed is cells, but with the top of a stack first.
func (v Value) listed() []Value {
	if v.stack != nil {
		return reversed(*v.stack)
	}
	return v.items
}

func pointerTo(v *Value) Value { return Value{set: true, pointer: v} }

// zero returns the zero of t. An array has the sizes, as far as they are fixed.
func zero(t types.Type, sizes []int) Value {
	var items []Value
	switch {
	case t.Kind == types.Stack:
		return stackFromTop(nil)
	case t.Kind == types.Trail:
		return newTrail()
	case t.Kind == types.Record:
		for _, field := range t.Record().Fields {
			items = append(items, zero(field.Type, field.Fixed))
		}
	case t.IsArray():
		for i := 0; len(sizes) > 0 && i < sizes[0]; i++ {
			items = append(items, zero(t.Elem(), sizes[1:]))
		}
	}
	return array(items)
}

// copied returns v as Go's assignment would: only slices and maps stay shared.
func (v Value) copied(t types.Type, sizes []int) Value {
	switch {
	case t.Kind == types.Stack:
		v.stack = new(*v.stack)
	case t.Kind == types.Record:
		v.items = slices.Clone(v.items)
		for i, field := range t.Record().Fields {
			v.items[i] = v.items[i].copied(field.Type, field.Fixed)
		}
	case t.IsArray() && sizes[0] != types.AnySize:
		v.items = slices.Clone(v.items)
		for i := range v.items {
			v.items[i] = v.items[i].copied(t.Elem(), sizes[1:])
		}
	}
	return v
}

// clone returns a copy that shares only what is behind refs.
func (v Value) clone() Value {
	if v.entries != nil {
		v.entries = new(maps.Clone(*v.entries))
		for _, e := range *v.entries {
			v.entries.put(e.key, e.value.clone())
		}
	}
	if v.stack != nil {
		v.stack = new(array(*v.stack).clone().items)
	}
	v.items = slices.Clone(v.items)
	for i, item := range v.items {
		v.items[i] = item.clone()
	}
	return v
}

// equality is a way to compare values. The ways differ only on floats.
type equality func(x, y float64) bool

var (
	// ieee is Go's ==, and Janus's =.
	ieee equality = func(x, y float64) bool { return x == y }
	// alike is what the language's own checks ask.
	alike equality = func(x, y float64) bool { return bitwise(x, y) || math.IsNaN(x) && math.IsNaN(y) }
	// unordered is the equality of cmp.Compare.
	unordered equality = func(x, y float64) bool { return cmp.Compare(x, y) == 0 }
	// bitwise takes all NaNs to differ, since any two may.
	bitwise equality = func(x, y float64) bool { return x == y && math.Signbit(x) == math.Signbit(y) }
)

func (same equality) holds(a, b Value) bool {
	return a.n == b.n && a.big == b.big && a.text == b.text && a.pointer == b.pointer && same(a.float, b.float) &&
		slices.EqualFunc(a.cells(), b.cells(), same.holds) &&
		maps.EqualFunc(a.table(), b.table(), func(x, y entry) bool { return same.holds(x.value, y.value) })
}
