package runtime

import (
	"reflect"
	"unsafe"
)

// "delocal T t = a" throws t away, and its inverse makes t again as a copy of a. Likewise pop
// overwrites a zero. Nothing is lost only if the two values are identical, which is not
// the same as ==: -0 is not 0, an empty map is not a nil one, and a NaN
// is identical to itself.

// Identical reports whether no Go code could tell a from b, short of using unsafe, but that
// all NaNs are alike if T is a float type. Slices, maps and funcs must be the very same ones.
// It never panics. For generated code.
func Identical[T any](a, b T) bool {
	return sameBytes(unsafe.Pointer(&a), unsafe.Pointer(&b), unsafe.Sizeof(a)) ||
		identicalScalars(reflect.TypeFor[T](), unsafe.Pointer(&a), unsafe.Pointer(&b))
}

// identicalScalars is identicalAt with all NaNs alike.
func identicalScalars(t reflect.Type, a, b unsafe.Pointer) bool {
	switch {
	case b != nil && t.Kind() == reflect.Float64:
		return SameFloat(*(*float64)(a), *(*float64)(b))
	case b != nil && t.Kind() == reflect.Float32:
		return SameFloat(*(*float32)(a), *(*float32)(b))
	}
	return identicalAt(t, a, b)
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

// identicalAt reports whether two values of type t in memory are identical. A nil b stands for zero.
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
