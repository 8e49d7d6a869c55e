package standalone

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// substitutes do the runtime's uses of the built-in functions whose names packages often take.
// An import can be renamed, but a hidden built-in is out of reach.
var substitutes = map[string]string{
	"clear": clearSlice,
	"copy":  copySlice,
	"min":   fmt.Sprintf(extreme, "min", "<"),
	"max":   fmt.Sprintf(extreme, "max", ">"),
	"real":  fmt.Sprintf(complexPart, "real", 0),
	"imag":  fmt.Sprintf(complexPart, "imag", 1),
}

const (
	// Among floats a NaN wins, and -0 is less than 0, which their reciprocals show.
	extreme = `
func %[1]s[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr | ~float32 | ~float64](best T, rest ...T) T {
	for _, x := range rest {
		if x %[2]s best || x != x || x == 0 && best == 0 && 1/float64(x) %[2]s 1/float64(best) {
			best = x
		}
	}
	return best
}
`
	clearSlice = `
func clear[T any](items []T) {
	var zero T
	for i := range items {
		items[i] = zero
	}
}
`
	// append is used for its speed, and because it copes with slices that overlap.
	copySlice = `
func copy[T any](to, from []T) int {
	if len(from) > len(to) {
		from = from[:len(to)]
	}
	return len(append(to[:0], from...))
}
`
	complexPart = `
func %s(c complex128) float64 { return (*[2]float64)(unsafe.Pointer(&c))[%d] }
`
)

// substitutesFor declares those that a package hides. They are then renamed like the rest of the runtime.
func substitutesFor(declared map[string]bool) string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(substitutes)) {
		if declared[name] {
			text.WriteString(substitutes[name])
		}
	}
	return text.String()
}
