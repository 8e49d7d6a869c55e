package runtime

import (
	"maps"
	"unsafe"
)

// A field of a user's struct may have a named map type, so two maps need not have one type.

// Has reports whether m has the key. For generated code.
func Has[M ~map[K]V, K comparable, V any](m M, key K) bool {
	_, has := m[key]
	return has
}

// EntryCopy returns a pointer to a copy of m[key], since Go cannot point into a map.
// For generated code.
func EntryCopy[M ~map[K]V, K comparable, V any](m M, key K) *V {
	value := m[key]
	return &value
}

// SameMap reports whether a and b are one Go map. A nil map is none. For generated code.
func SameMap[A, B ~map[K]V, K comparable, V any](a A, b B) bool {
	return a != nil && *(*unsafe.Pointer)(unsafe.Pointer(&a)) == *(*unsafe.Pointer)(unsafe.Pointer(&b))
}

// SpanOfMap returns a span that meets only that of the same Go map. For generated code.
func SpanOfMap[M ~map[K]V, K comparable, V any](m M) Span {
	return Span{*(*unsafe.Pointer)(unsafe.Pointer(&m)), uintptr(Bit(m != nil))}
}

// SwapMaps exchanges the entries of two maps that are not nil. For generated code.
func SwapMaps[A, B ~map[K]V, K comparable, V any](a A, b B) {
	if SameMap(a, b) {
		return
	}
	small, large := map[K]V(a), map[K]V(b)
	if len(small) > len(large) {
		small, large = large, small
	}
	type pair struct {
		key   K
		value V
	}
	held := make([]pair, 0, 8) // on the stack, until it grows
	for key, value := range small {
		held = append(held, pair{key, value})
	}
	emptyMap(small)
	maps.Copy(small, large)
	emptyMap(large)
	for _, each := range held {
		large[each.key] = each.value
	}
}

// emptyMap does without the built-ins clear and delete, which a standalone package may hide.
func emptyMap[K comparable, V any](m map[K]V) { maps.DeleteFunc(m, func(K, V) bool { return true }) }
