package runtime

import (
	"reflect"
	"unsafe"
)

// This file compares values part by part, as their layout lists them.

// comparison says who is comparing. The two differ on floats, foreign values and unlisted fields.
type comparison bool

const (
	byCheck    comparison = false // the language's own checks, such as a delocal's
	byOperator comparison = true  // Janus's =
)

// HoldsRecord reports whether *a is *b or, if b is nil, zero. What the layout lists must be
// equal, and all else identical. Floats go by their bits, with all NaNs alike, and a foreign
// zero is only what is identical to it. For generated code.
func HoldsRecord[R any](a, b *R, layout Layout) bool {
	return byCheck.values(reflect.TypeFor[R](), unsafe.Pointer(a), unsafe.Pointer(b), layout)
}

// Holds is HoldsRecord by value, for a map or a foreign value. For generated code.
func Holds[T any](a, b T, layout Layout) bool { return HoldsRecord(&a, &b, layout) }

// HoldsValues reports whether an array, of any rank, is head padded with zeros. It compares
// cells as HoldsRecord does. Values of a type parameter, whose layout is nil, must be identical.
// For generated code.
func HoldsValues[E any](a, head []E, layout Layout) bool {
	return holdsPadded(reflect.TypeFor[E](), unsafe.Pointer(&a), unsafe.Pointer(&head), layout)
}

// EqualRecords is Janus's = on records that hold floats, maps or foreign values. Unlisted
// fields are compared as by [Same]. For generated code.
func EqualRecords[R any](a, b *R, layout Layout) bool {
	return byOperator.values(reflect.TypeFor[R](), unsafe.Pointer(a), unsafe.Pointer(b), layout)
}

// Equal is EqualRecords by value, for a map, a foreign value or the items of a stack.
// For generated code.
func Equal[T any](a, b T, layout Layout) bool { return EqualRecords(&a, &b, layout) }

func holdsPadded(elem reflect.Type, a, head unsafe.Pointer, layout Layout) bool {
	all, given := headerAt(a), headerAt(head)
	hasRows := elem.Kind() == reflect.Slice && layout.isRow(elem)
	for i := range all.length {
		at := uintptr(i) * elem.Size()
		var want unsafe.Pointer
		if i < given.length {
			want = offset(given.cells, at)
		}
		if hasRows && !holdsPadded(elem.Elem(), offset(all.cells, at), want, layout) ||
			!hasRows && !byCheck.values(elem, offset(all.cells, at), want, layout) {
			return false
		}
	}
	return true
}

// values compares two values that Janus lists. In a check, a nil b stands for zero.
func (c comparison) values(t reflect.Type, a, b unsafe.Pointer, layout Layout) bool {
	if c == byCheck && sameBytes(a, b, t.Size()) {
		return true
	}
	if !layout.isRow(t) {
		return c.cells(t, a, b, layout)
	}
	var count int
	if t.Kind() == reflect.Array {
		count = t.Len()
	} else {
		x, y := headerAt(a), headerAt(b)
		if x.length != y.length {
			return false
		}
		a, b, count = x.cells, y.cells, x.length
	}
	elem := t.Elem()
	for i := range uintptr(count) {
		if !c.values(elem, offset(a, i*elem.Size()), offset(b, i*elem.Size()), layout) {
			return false
		}
	}
	return true
}

// cells is values for what is neither an array nor a stack.
func (c comparison) cells(t reflect.Type, a, b unsafe.Pointer, layout Layout) bool {
	switch {
	case layout.isForeign():
		return c.foreignValues(layout.foreign(), a, b)
	case layout.isMap():
		return c.maps(t, a, b, layout)
	case layout.isRecord(t):
		return c.records(t, a, b, layout)
	case c == byCheck:
		return identicalScalars(t, a, b)
	case t.Kind() == reflect.Float64:
		return *(*float64)(a) == *(*float64)(b)
	case t.Kind() == reflect.Float32:
		return *(*float32)(a) == *(*float32)(b)
	}
	return identicalAt(t, a, b) || sameAt(t, a, b)
}

func sameAt(t reflect.Type, a, b unsafe.Pointer) bool {
	return same(valueAt(t, unescaped(a)), valueAt(t, unescaped(b)), nil)
}

func (c comparison) records(t reflect.Type, a, b unsafe.Pointer, layout Layout) bool {
	fields := fieldsOf(t, layout)
	for i, field := range fields.listed {
		if !c.values(listedType(field, layout[i].Stack), field.in(a), field.in(b), layout[i].Of) {
			return false
		}
	}
	for _, field := range fields.unlisted {
		x, y := field.in(a), field.in(b)
		if c == byCheck && !identicalAt(field.Type, x, y) || c == byOperator && !sameAt(field.Type, x, y) {
			return false
		}
	}
	return true
}

func (c comparison) foreignValues(f *foreignType, a, b unsafe.Pointer) bool {
	if c == byCheck {
		if identicalAt(f.of, a, b) {
			return true
		}
		// The inverse makes a zero from nothing, so what is merely equal to one would be lost.
		if b == nil || identicalAt(f.of, a, nil) || identicalAt(f.of, b, nil) {
			return false
		}
	}
	if f.equal == nil || isNil(f.of, a) || isNil(f.of, b) {
		return identicalAt(f.of, a, b)
	}
	return f.equal(unescaped(a), unescaped(b))
}

// isNil reports whether the value at p is nil, or is an interface that holds a nil pointer.
func isNil(t reflect.Type, p unsafe.Pointer) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Map, reflect.Slice, reflect.Func, reflect.Chan:
		return *(*unsafe.Pointer)(p) == nil
	case reflect.Interface:
		held := valueAt(t, p).Elem()
		return !held.IsValid() || held.Kind() == reflect.Pointer && held.IsNil()
	}
	return false
}

// unescaped returns p, for a func that only reads *p. Go cannot tell that of a func value or
// of reflect, and would put every record that is ever compared on the heap. What *p points to does
// still go there, since inInterface stores it, so the func may keep that.
func unescaped(p unsafe.Pointer) unsafe.Pointer {
	address := uintptr(p)
	return *(*unsafe.Pointer)(unsafe.Pointer(&address))
}

// maps compares by keys and values. A nil map is an empty one.
func (c comparison) maps(t reflect.Type, a, b unsafe.Pointer, layout Layout) bool {
	size := valueAt(t, a).Len()
	switch {
	case b == nil:
		return size == 0
	case size != valueAt(t, b).Len():
		return false
	case size == 0:
		return true
	}
	other := mapAt(t, b)
	key, x, y := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem(), reflect.New(t.Elem()).Elem()
	for entries := mapAt(t, a).MapRange(); entries.Next(); {
		key.SetIterKey(entries)
		found := other.MapIndex(key)
		if !found.IsValid() {
			return false
		}
		x.SetIterValue(entries)
		y.Set(found)
		if !c.mapValues(x, y, layout[0].Stack, layout[0].Of) {
			return false
		}
	}
	return true
}

func (c comparison) mapValues(x, y reflect.Value, areStacks bool, layout Layout) bool {
	if !areStacks {
		return c.cells(x.Type(), addressOf(x), addressOf(y), layout)
	}
	if x.Len() != y.Len() {
		return false
	}
	for i := range x.Len() {
		if !c.mapValues(x.Index(i), y.Index(i), false, layout) {
			return false
		}
	}
	return true
}

// mapAt returns the map at p. As inInterface does, it hands reflect a copy.
func mapAt(t reflect.Type, p unsafe.Pointer) reflect.Value {
	held := reflect.New(t)
	*(*unsafe.Pointer)(held.UnsafePointer()) = *(*unsafe.Pointer)(p)
	return held.Elem()
}
