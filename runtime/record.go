package runtime

import (
	"reflect"
	"slices"
	"unsafe"
)

// Resize gives a field n zero cells.
func Resize[S ~[]E, E any](field *S, n int) { *field = make(S, n) }

// View returns the array that field points to as the slices S, with the same
// cells. It serves the fields that hold Go arrays of arrays, or named types.
func View[S, F any](field *F) S {
	return view(reflect.ValueOf(field).Elem(), reflect.TypeFor[S]()).Interface().(S)
}

func view(a reflect.Value, t reflect.Type) reflect.Value {
	if t.Elem().Kind() != reflect.Slice {
		cells := a.Slice(0, a.Len())
		header := unsafe.Slice((*byte)(cells.UnsafePointer()), cells.Len())
		return reflect.NewAt(t, unsafe.Pointer(&header)).Elem()
	}
	rows := reflect.MakeSlice(t, a.Len(), a.Len())
	for i := range a.Len() {
		rows.Index(i).Set(view(a.Index(i), t.Elem()))
	}
	return rows
}

// Elem returns a pointer to a[i] or, if there is none, to a zero.
func Elem[E any](a []E, i int) *E {
	if uint(i) >= uint(len(a)) {
		return new(E)
	}
	return &a[i]
}

// Only returns a value for a message, or nil, which is not shown, unless it exists.
func Only(exists bool, value any) any {
	if !exists {
		return nil
	}
	return value
}

// A large record goes through the next functions by pointer, and they stay out of line.
// A copy in the caller's frame would be repeated in every call of a deep recursion.

// SwapRecords exchanges two records.
//
//go:noinline
func SwapRecords[R any](a, b *R) {
	held := *a
	*a = *b
	*b = held
}

// PushRecord puts a copy of *r on top of s.
//
//go:noinline
func PushRecord[R any](s *StackOf[R], r *R) {
	s.items = slices.Grow(s.items, 1)[:len(s.items)+1]
	s.items[len(s.items)-1] = *r
}

// PopRecord moves the top of s, which is not empty, into *r. If r is nil, it drops the top.
//
//go:noinline
func PopRecord[R any](s *StackOf[R], r *R) {
	if r != nil {
		*r = s.items[len(s.items)-1]
	}
	s.items = s.items[:len(s.items)-1]
}

// TopRecord returns a pointer to the top of s or, if there is none, to a zero.
func TopRecord[R any](s *StackOf[R]) *R { return Elem(s.items, len(s.items)-1) }

// NewRecord returns a zero record on the heap.
//
//go:noinline
func NewRecord[R any]() *R { return new(R) }

// SizeOf returns the bytes that a value of T takes in a frame.
func SizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }
