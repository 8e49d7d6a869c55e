package runtime

import (
	"math"
	"reflect"
	"unsafe"
)

// This file implements Janus's = for values on which Go's == would panic or not compile.

// Incomparable reports whether a == b would panic, as it does on two interfaces
// that hold slices. For generated code.
func Incomparable[T comparable](a, b T) bool {
	// Only a type that holds an interface can panic. Smaller types and strings hold none.
	_, isText := any((*T)(nil)).(*string)
	return unsafe.Sizeof(a) >= unsafe.Sizeof(any(nil)) && !isText && comparisonPanics(a, b)
}

func comparisonPanics[T comparable](a, b T) (panics bool) {
	defer func() { panics = recover() != nil }()
	return a == b // Go may drop a comparison whose result is not used
}

// Same reports whether two values hold the same in all their fields and slices.
// An empty slice is the same as a nil one. Maps must be the very same one. For generated code.
func Same[T any](a, b T) bool { return SameRecords(&a, &b) }

// SameRecords is Same by pointer. For generated code.
func SameRecords[R any](a, b *R) bool {
	return same(reflect.ValueOf(a).Elem(), reflect.ValueOf(b).Elem(), nil)
}

// slicePair is two slices that are being compared. A slice can contain itself, so a
// pair that is met again counts as equal: the first visit finds any difference.
type slicePair struct {
	a, b   unsafe.Pointer
	length int
	of     reflect.Type
}

func same(a, b reflect.Value, seen map[slicePair]bool) bool {
	sameBits := func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }
	switch a.Kind() {
	case reflect.Struct:
		for i := range a.NumField() {
			if !same(a.Field(i), b.Field(i), seen) {
				return false
			}
		}
		return true
	case reflect.Slice, reflect.Array:
		return a.Len() == b.Len() && sameElements(a, b, seen)
	case reflect.Float32, reflect.Float64:
		return sameBits(a.Float(), b.Float())
	case reflect.Complex64, reflect.Complex128:
		return sameBits(real(a.Complex()), real(b.Complex())) && sameBits(imag(a.Complex()), imag(b.Complex()))
	case reflect.Map:
		return a.UnsafePointer() == b.UnsafePointer()
	case reflect.Func:
		return a.IsNil() && b.IsNil()
	}
	// Only an interface can be incomparable here, and asking allocates.
	return a.IsZero() && b.IsZero() || (a.Kind() != reflect.Interface || a.Comparable()) && a.Equal(b)
}

func sameElements(a, b reflect.Value, seen map[slicePair]bool) bool {
	if a.Kind() == reflect.Slice && a.Len() > 0 && hasParts(a.Type().Elem()) {
		pair := slicePair{a.UnsafePointer(), b.UnsafePointer(), a.Len(), a.Type()}
		if seen[pair] {
			return true
		}
		if seen == nil {
			seen = map[slicePair]bool{}
		}
		seen[pair] = true
	}
	for i := range a.Len() {
		if !same(a.Index(i), b.Index(i), seen) {
			return false
		}
	}
	return true
}

func hasParts(t reflect.Type) bool {
	return t.Kind() == reflect.Struct || t.Kind() == reflect.Slice || t.Kind() == reflect.Array
}
