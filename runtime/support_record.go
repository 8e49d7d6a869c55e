package runtime

import (
	"reflect"
	"slices"
	"unsafe"
)

// Resize gives a field n zero cells. For generated code.
func Resize[S ~[]E, E any](field *S, n int) { *field = make(S, n) }

// View returns the array in *field as slices of type S that share its cells. For example,
// it gives a [][]int64 for a [2][3]int64, and an []int64 for a []Cents. For generated code.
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

// Elem returns a pointer to a[i] or, if i is out of range, to a new zero value. For generated code.
func Elem[E any](a []E, i int) *E {
	if uint(i) >= uint(len(a)) {
		return new(E)
	}
	return &a[i]
}

// Only returns value if exists is true. Otherwise it returns nil, which a message leaves out.
// For generated code.
func Only(exists bool, value any) any {
	if !exists {
		return nil
	}
	return value
}

// The next functions take large records by pointer and are never inlined. That keeps copies
// out of the caller's frame, where a deep recursion would hold one for every call.

// SwapRecords exchanges two records. For generated code.
//
//go:noinline
func SwapRecords[R any](a, b *R) {
	held := *a
	*a = *b
	*b = held
}

// PushRecord puts a copy of *r on top of s. For generated code.
//
//go:noinline
func PushRecord[R any](s *StackOf[R], r *R) {
	s.items = slices.Grow(s.items, 1)[:len(s.items)+1]
	s.items[len(s.items)-1] = *r
}

// PopRecord moves the top of s, which is not empty, into *r. If r is nil, it drops the top.
// For generated code.
//
//go:noinline
func PopRecord[R any](s *StackOf[R], r *R) {
	if r != nil {
		*r = s.items[len(s.items)-1]
	}
	s.items = s.items[:len(s.items)-1]
}

// TopRecord returns a pointer to the top of s or, if s is empty, to a new zero value.
// For generated code.
func TopRecord[R any](s *StackOf[R]) *R { return Elem(s.items, len(s.items)-1) }

// NewRecord returns a zero record on the heap. For generated code.
//
//go:noinline
func NewRecord[R any]() *R { return new(R) }

// SizeOf returns the bytes that a value of T takes in a frame. For generated code.
func SizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }
