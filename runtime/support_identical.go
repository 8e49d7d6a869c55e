package runtime

import (
	"reflect"
	"unsafe"
)

// "delocal T t = a" throws t away, and its inverse makes t again as a copy of a. Likewise pop
// overwrites a zero. Nothing is lost only if the two values are identical, which is not
// the same as ==: -0 is not 0, an empty map is not a nil one, and a NaN
// is identical to itself.

// Identical reports whether no Go code could tell a from b, short of using unsafe.
// Slices, maps and funcs must be the very same ones. It never panics. For generated code.
func Identical[T any](a, b T) bool {
	return sameBytes(unsafe.Pointer(&a), unsafe.Pointer(&b), unsafe.Sizeof(a)) ||
		identicalAt(reflect.TypeFor[T](), unsafe.Pointer(&a), unsafe.Pointer(&b))
}

// HoldsRecord reports whether *a is *b or, if b is nil, zero. What the layout lists must be
// equal, and all else identical. For generated code.
func HoldsRecord[R any](a, b *R, layout Layout) bool {
	return holds(reflect.TypeFor[R](), unsafe.Pointer(a), unsafe.Pointer(b), layout)
}

// HoldsValues reports whether an array, of any rank, is head padded with zeros. Its cells
// are records or, if layout is nil, values of a type parameter, which must be identical.
// For generated code.
func HoldsValues[E any](a, head []E, layout Layout) bool {
	return holdsPadded(reflect.TypeFor[E](), unsafe.Pointer(&a), unsafe.Pointer(&head), layout)
}

func holdsPadded(elem reflect.Type, a, head unsafe.Pointer, layout Layout) bool {
	all, given := headerAt(a), headerAt(head)
	for i := range all.length {
		at := uintptr(i) * elem.Size()
		var want unsafe.Pointer
		if i < given.length {
			want = offset(given.cells, at)
		}
		if elem.Kind() == reflect.Slice && !holdsPadded(elem.Elem(), offset(all.cells, at), want, layout) ||
			elem.Kind() != reflect.Slice && !holds(elem, offset(all.cells, at), want, layout) {
			return false
		}
	}
	return true
}

// holds compares two values that Janus lists. A nil b stands for zero. layout is that
// of the records in them, if there are any.
func holds(t reflect.Type, a, b unsafe.Pointer, layout Layout) bool {
	if sameBytes(a, b, t.Size()) {
		return true
	}
	switch {
	case t.Kind() == reflect.Array:
		return allHold(t.Elem(), a, b, t.Len(), layout)
	case t.Kind() == reflect.Slice:
		x, y := headerAt(a), headerAt(b)
		return x.length == y.length && allHold(t.Elem(), x.cells, y.cells, x.length, layout)
	case layout == nil:
		return identicalAt(t, a, b)
	}
	fields := fieldsOf(t, layout)
	for i, field := range fields.listed {
		if !holds(listedType(field, layout[i].Stack), field.in(a), field.in(b), layout[i].Of) {
			return false
		}
	}
	for _, field := range fields.unlisted {
		if !identicalAt(field.Type, field.in(a), field.in(b)) {
			return false
		}
	}
	return true
}

// listedType returns a listed field's type, or for a stack the type of the slice inside it.
func listedType(field goField, isStack bool) reflect.Type {
	if isStack {
		return field.Type.Field(0).Type
	}
	return field.Type
}

func allHold(t reflect.Type, a, b unsafe.Pointer, count int, layout Layout) bool {
	for i := range uintptr(count) {
		if !holds(t, offset(a, i*t.Size()), offset(b, i*t.Size()), layout) {
			return false
		}
	}
	return true
}

type sliceHeader struct {
	cells            unsafe.Pointer
	length, capacity int
}

func headerAt(slice unsafe.Pointer) sliceHeader {
	if slice == nil {
		return sliceHeader{}
	}
	return *(*sliceHeader)(slice)
}

// identicalAt is Identical for values of type t in memory. A nil b stands for zero.
// Identical values can differ in their bytes: in padding, and in the addresses of strings and
// of values in interfaces. So where the bytes differ, it compares part by part.
func identicalAt(t reflect.Type, a, b unsafe.Pointer) bool {
	if sameBytes(a, b, t.Size()) {
		return true
	}
	switch t.Kind() {
	case reflect.Struct:
		for i := range t.NumField() {
			if field := t.Field(i); !identicalAt(field.Type, offset(a, field.Offset), offset(b, field.Offset)) {
				return false
			}
		}
		return true
	case reflect.Array:
		for i := range uintptr(t.Len()) {
			if at := i * t.Elem().Size(); !identicalAt(t.Elem(), offset(a, at), offset(b, at)) {
				return false
			}
		}
		return true
	case reflect.String:
		return b == nil && *(*string)(a) == "" || b != nil && *(*string)(a) == *(*string)(b)
	case reflect.Interface:
		if b == nil {
			return false
		}
		x, y := inInterface(t, a), inInterface(t, b)
		return x.IsValid() && y.IsValid() && x.Type() == y.Type() && identicalAt(x.Type(), addressOf(x), addressOf(y))
	}
	return false
}

// inInterface returns the value in the interface at p. It hands reflect a copy of the
// interface's two words, so that Go need not move what p points into to the heap.
func inInterface(t reflect.Type, p unsafe.Pointer) reflect.Value {
	held := reflect.New(t)
	*(*[2]unsafe.Pointer)(held.UnsafePointer()) = *(*[2]unsafe.Pointer)(p)
	return held.Elem().Elem()
}

// sameBytes compares memory. A nil b stands for zeros.
func sameBytes(a, b unsafe.Pointer, size uintptr) bool {
	if b != nil {
		return unsafe.String((*byte)(a), size) == unsafe.String((*byte)(b), size)
	}
	var set byte
	for _, each := range unsafe.Slice((*byte)(a), size) {
		set |= each
	}
	return set == 0
}
