package runtime

import (
	"math/bits"
	"slices"
	"unsafe"
)

// The optimiser replaces some loops and branches with calls of these faster functions.

// Scan returns the first index from i upwards that holds key, is one of stops,
// or lies outside a. It also stops at a cell that cannot be compared with key. For generated code.
func Scan[T comparable](a []T, i int, key T, stops ...int) int {
	if uint(i) >= uint(len(a)) {
		return i
	}
	if Incomparable(key, key) {
		return scanWarily(a, i, key, 1, stops)
	}
	for _, stop := range stops {
		if i <= stop && stop < len(a) {
			a = a[:stop]
		}
	}
	for ; i < len(a)-7; i += 8 {
		if b := (*[8]T)(a[i : i+8]); b[0] == key || b[1] == key || b[2] == key || b[3] == key || b[4] == key || b[5] == key || b[6] == key || b[7] == key {
			break
		}
	}
	for i < len(a) && a[i] != key {
		i++
	}
	return i
}

// ScanBack is Scan downwards. For generated code.
func ScanBack[T comparable](a []T, i int, key T, stops ...int) int {
	if uint(i) >= uint(len(a)) {
		return i
	}
	if Incomparable(key, key) {
		return scanWarily(a, i, key, -1, stops)
	}
	end := -1
	for _, stop := range stops {
		if end < stop && stop <= i {
			end = stop
		}
	}
	rest := a[end+1 : i+1] // in this form Go needs no bounds checks below
	for ; len(rest) >= 8; rest = rest[:len(rest)-8] {
		if b := (*[8]T)(rest[len(rest)-8:]); b[7] == key || b[6] == key || b[5] == key || b[4] == key || b[3] == key || b[2] == key || b[1] == key || b[0] == key {
			break
		}
	}
	for len(rest) > 0 && rest[len(rest)-1] != key {
		rest = rest[:len(rest)-1]
	}
	return end + len(rest)
}

// scanWarily checks each comparison first, for a key on which == may panic.
func scanWarily[T comparable](a []T, i int, key T, step int, stops []int) int {
	for uint(i) < uint(len(a)) && !slices.Contains(stops, i) && !Incomparable(a[i], key) && a[i] != key {
		i += step
	}
	return i
}

// ScanOrdered is Scan by the equality of cmp.Compare, for which a NaN equals any NaN.
// For generated code.
func ScanOrdered[T comparable](a []T, i int, key T, stops ...int) int {
	if isNaN(key) {
		return scanForNaN(a, i, 1, stops)
	}
	return Scan(a, i, key, stops...)
}

// ScanBackOrdered is ScanOrdered downwards. For generated code.
func ScanBackOrdered[T comparable](a []T, i int, key T, stops ...int) int {
	if isNaN(key) {
		return scanForNaN(a, i, -1, stops)
	}
	return ScanBack(a, i, key, stops...)
}

func isNaN[T comparable](x T) bool {
	y := x
	return x != y
}

func scanForNaN[T comparable](a []T, i, step int, stops []int) int {
	for uint(i) < uint(len(a)) && !isNaN(a[i]) && !slices.Contains(stops, i) {
		i += step
	}
	return i
}

// Pick returns yes if cond holds, and no otherwise, without a branch. For generated code.
func Pick[T Integer](cond bool, yes, no T) T { return no ^ (yes^no)&-T(Bit(cond)) }

// Guess is Bit with a branch, so that the processor guesses the result and goes on
// before it knows cond. For generated code.
func Guess(cond bool) int {
	mask := 0
	if cond {
		mask = -1 // Go would compute a 1 without a branch
	}
	return -mask
}

// FitsInnerCache reports whether a is small enough for the cache of one core. For generated code.
func FitsInnerCache[E any](a []E) bool { return len(a) <= (1<<20)/max(int(unsafe.Sizeof(a[0])), 1) }

// FitsCache reports whether a is small enough to stay in the cache that the cores share, of which
// other programs take their part. For generated code.
func FitsCache[E any](a []E) bool { return len(a) <= (4<<20)/max(int(unsafe.Sizeof(a[0])), 1) }

// BitLen returns how many powers of two are at most n. For generated code.
func BitLen[T Integer](n T) int { return bits.Len64(uint64(max(n, 0))) }

// CeilLog2 returns how many powers of two are less than n. For generated code.
func CeilLog2[T Integer](n T) int { return bits.Len64(uint64(max(n, 1) - 1)) }

// PickIn is Pick for a condition that reads an array of this many cells. It branches if the
// array is large. Only earlier releases write it. For generated code.
func PickIn[T Integer](cells int, cond bool, yes, no T) T {
	if cells <= 1<<15 {
		return Pick(cond, yes, no)
	}
	if cond {
		return yes
	}
	return no
}

// Row returns a[i], or nil if there is no such row. For generated code.
func Row[E any](a [][]E, i int) []E {
	if uint(i) >= uint(len(a)) {
		return nil
	}
	return a[i]
}

// DropLast returns a, which is not empty, without its last element. For generated code.
func DropLast[E any](a []E) []E { return a[:len(a)-1] }

// Clip drops a's spare capacity. A loop passes a to undo code if it fails. With the
// capacity equal to the length, the loop needs two registers for a, not three. For generated code.
func Clip[E any](a []E) []E { return a[:len(a):len(a)] }
