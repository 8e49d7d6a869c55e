package runtime

import (
	"reflect"
	"slices"
	"unsafe"
)

// TooManyCells reports whether an array with these sizes, none negative, would
// have more than MaxCells cells or rows. For generated code.
func TooManyCells(sizes ...int) bool {
	count := 1
	for _, size := range sizes {
		if count > 0 && size > MaxCells/count {
			return true
		}
		count *= size
	}
	return false
}

// OnHeap returns a, and keeps Go from placing it in the caller's frame, where
// MaxDepth nested calls could exhaust the goroutine's stack. For generated code.
func OnHeap[E any](a []E) []E {
	if escape.wanted {
		escape.to = a
	}
	return a
}

// escape is never written. Go's compiler cannot know that, so it assumes that OnHeap
// stores its argument here, and allocates the argument on the heap.
var escape struct {
	wanted bool
	to     any
}

// Overlap reports, in constant time, whether two slices share memory. For generated code.
func Overlap[E any](a, b []E) bool {
	ahead := uintptr(unsafe.Pointer(unsafe.SliceData(a))) - uintptr(unsafe.Pointer(unsafe.SliceData(b)))
	size := unsafe.Sizeof(a[0])
	return ahead < uintptr(len(b))*size && len(a) > 0 || -ahead < uintptr(len(a))*size && len(b) > 0
}

// SwapCells exchanges the contents of two slices of one length. For generated code.
func SwapCells[T any](a, b []T) {
	for i := range a {
		a[i], b[i] = b[i], a[i]
	}
}

// HoldsCells reports whether a, which is at least as long as head, is head
// followed by zeros. For generated code.
func HoldsCells[T comparable](a, head []T) bool {
	var zero T
	for _, cell := range a[len(head):] {
		if cell != zero {
			return false
		}
	}
	return slices.Equal(a[:len(head)], head)
}

// The functions below take arrays of any rank: []int, [][]int and so on. Go's generics
// cannot express that, so they use reflection, on whole rows where they can.

// MakeRows returns a zeroed array with the given sizes, one for each dimension. For generated code.
func MakeRows[Row any](sizes ...int) []Row {
	return makeArray(reflect.TypeFor[[]Row](), sizes).Interface().([]Row)
}

func makeArray(t reflect.Type, sizes []int) reflect.Value {
	a := reflect.MakeSlice(t, sizes[0], sizes[0])
	if len(sizes) > 1 {
		for i := range a.Len() {
			a.Index(i).Set(makeArray(t.Elem(), sizes[1:]))
		}
	}
	return a
}

// eachRow calls visit for the innermost rows of a, each with its counterpart in
// b or an empty row, until visit returns false.
func eachRow(a, b reflect.Value, visit func(a, b reflect.Value) bool) bool {
	if a.Type().Elem().Kind() != reflect.Slice {
		return visit(a, b)
	}
	for i := range a.Len() {
		other := reflect.Zero(a.Type().Elem())
		if i < b.Len() {
			other = b.Index(i)
		}
		if !eachRow(a.Index(i), other, visit) {
			return false
		}
	}
	return true
}

// FillRows copies an initialiser into a: each row of head goes to the start of the same
// row of a. No size of head is larger than a's. For generated code.
func FillRows[Row any](a, head []Row) {
	eachRow(reflect.ValueOf(a), reflect.ValueOf(head), func(a, head reflect.Value) bool {
		reflect.Copy(a, head)
		return true
	})
}

// HoldsRows reports whether a is head padded with zeros, as {{1, 0}, {0, 0}} is {{1}}.
// No size of head is larger than a's. For generated code.
func HoldsRows[Row any](a, head []Row) bool {
	return eachRow(reflect.ValueOf(a), reflect.ValueOf(head), func(a, head reflect.Value) bool {
		for i := range a.Len() {
			want := reflect.Zero(a.Type().Elem())
			if i < head.Len() {
				want = head.Index(i)
			}
			if !same(a.Index(i), want, nil) {
				return false
			}
		}
		return true
	})
}

// SwapRows exchanges the contents of two arrays of one shape. For generated code.
func SwapRows[Row any](a, b []Row) {
	eachRow(reflect.ValueOf(a), reflect.ValueOf(b), func(a, b reflect.Value) bool {
		swapRow(a, b)
		return true
	})
}

// CloneArray returns a copy of an array of any rank. For generated code.
func CloneArray[E any](a []E) []E { return cloneArray(reflect.ValueOf(a)).Interface().([]E) }

func cloneArray(a reflect.Value) reflect.Value {
	clone := reflect.MakeSlice(a.Type(), a.Len(), a.Len())
	reflect.Copy(clone, a)
	if a.Type().Elem().Kind() == reflect.Slice {
		for i := range a.Len() {
			clone.Index(i).Set(cloneArray(a.Index(i)))
		}
	}
	return clone
}

// SameShape reports whether two arrays and all their rows have equal sizes. For generated code.
func SameShape[Row any](a, b []Row) bool { return sameShape(reflect.ValueOf(a), reflect.ValueOf(b)) }

func sameShape(a, b reflect.Value) bool {
	if a.Len() != b.Len() {
		return false
	}
	if a.Type().Elem().Kind() == reflect.Slice {
		for i := range a.Len() {
			if !sameShape(a.Index(i), b.Index(i)) {
				return false
			}
		}
	}
	return true
}

// RowSize returns the size of the first row, depth levels into a, whose size
// is not want. If all have that size, it returns want. For generated code.
func RowSize[Row any](a []Row, depth, want int) int { return rowSize(reflect.ValueOf(a), depth, want) }

func rowSize(a reflect.Value, depth, want int) int {
	if depth == 0 {
		return a.Len()
	}
	for i := range a.Len() {
		if size := rowSize(a.Index(i), depth-1, want); size != want {
			return size
		}
	}
	return want
}

// In T a[] with T as []int, each []int is one cell and must move whole. Reflection would
// take it for a row, so the next two functions are told the array's rank.

// SameShapeTo is SameShape for the first rank levels. For generated code.
func SameShapeTo[E any](a, b []E, rank int) bool {
	return eachRowTo(reflect.ValueOf(a), reflect.ValueOf(b), rank, func(a, b reflect.Value) {})
}

// SwapTo exchanges the cells, rank levels down, of two arrays of one shape. For generated code.
func SwapTo[E any](a, b []E, rank int) {
	eachRowTo(reflect.ValueOf(a), reflect.ValueOf(b), rank, swapRow)
}

// eachRowTo visits pairs of rows, and stops with false at a pair of unequal sizes.
func eachRowTo(a, b reflect.Value, rank int, visit func(a, b reflect.Value)) bool {
	if a.Len() != b.Len() {
		return false
	}
	if rank == 1 {
		visit(a, b)
		return true
	}
	for i := range a.Len() {
		if !eachRowTo(a.Index(i), b.Index(i), rank-1, visit) {
			return false
		}
	}
	return true
}

func swapRow(a, b reflect.Value) {
	held := reflect.MakeSlice(a.Type(), a.Len(), a.Len())
	reflect.Copy(held, a)
	reflect.Copy(a, b)
	reflect.Copy(b, held)
}
