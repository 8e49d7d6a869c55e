package evaluate

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// Value is a Go value. Copies of an array or a stack share their contents.
type Value struct {
	set     bool
	n       int64 // a machine integer, or a bool
	big     runtime.BigInt
	text    string
	items   []Value  // of an array, or the fields of a record
	stack   *[]Value // bottom first
	trail   *trail
	pointer *Value // to a record or a field
	token   any    // a runtime.Part or a runtime.Meeting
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

// copied returns v as Go's assignment would: only slices stay shared.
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

func (v Value) clone() Value {
	if v.stack != nil {
		v.stack = new(array(*v.stack).clone().items)
	}
	v.items = slices.Clone(v.items)
	for i, item := range v.items {
		v.items[i] = item.clone()
	}
	return v
}

func equal(a, b Value) bool {
	return a.n == b.n && a.big == b.big && slices.EqualFunc(a.items, b.items, equal) &&
		(a.stack == nil || slices.EqualFunc(*a.stack, *b.stack, equal))
}
