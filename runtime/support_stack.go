package runtime

import (
	"reflect"
	"slices"
	"unsafe"
)

// AsStack returns a stack that is the slice itself: a push or a pop changes *slice.
// For generated code.
func AsStack[S ~[]T, T any](slice *S) *StackOf[T] { return (*StackOf[T])(unsafe.Pointer(slice)) }

// HoldsText reports whether the bytes are those of s. For generated code.
func HoldsText(bytes []byte, s string) bool { return string(bytes) == s }

// Splice exchanges the count items of a from at on, which are all there, with all of b.
// It zeroes the room that either stack gives up. For generated code.
func Splice[T any](a *StackOf[T], at, count int, b *StackOf[T]) {
	both := min(count, len(b.items))
	swapBlocks(a.items[at:at+both], b.items[:both])
	switch {
	case count > both:
		b.items = append(b.items, a.items[at+both:at+count]...)
		a.items = slices.Delete(a.items, at+both, at+count)
	case len(b.items) > both:
		a.items = slices.Insert(a.items, at+both, b.items[both:]...)
		b.items = slices.Delete(b.items, both, len(b.items))
	}
}

// swapBlocks is SwapCells, but moves long runs of numbers with copy. The collector must see
// each pointer move, so anything that may hold one goes cell by cell.
func swapBlocks[T any](a, b []T) {
	const short = 32
	if len(a) < short || reflect.TypeFor[T]().Kind() > reflect.Complex128 {
		SwapCells(a, b)
		return
	}
	size := uintptr(len(a)) * unsafe.Sizeof(a[0])
	swapBytes(unsafe.Slice((*byte)(unsafe.Pointer(&a[0])), size), unsafe.Slice((*byte)(unsafe.Pointer(&b[0])), size))
}

func swapBytes(a, b []byte) {
	var held [1024]byte
	for len(a) > 0 {
		n := copy(held[:], a)
		copy(a[:n], b)
		copy(b, held[:n])
		a, b = a[n:], b[n:]
	}
}
