package runtime

import "math"

// Div returns x / y rounded down. y is not zero. For generated code.
func Div[T Integer](x, y T) T {
	q := x / y
	if r := x % y; r^y < 0 && r != 0 { // the signs seldom differ, while a processor cannot guess whether r is 0
		q--
	}
	return q
}

// Mod returns the remainder of Div, which has the sign of y. For generated code.
func Mod[T Integer](x, y T) T {
	r := x % y
	if r^y < 0 && r != 0 {
		r += y
	}
	return r
}

// Pow returns x to the power n, wrapped. n is not negative. For generated code.
func Pow[T, N Integer](x T, n N) T {
	power := T(1)
	for ; n > 0; n >>= 1 {
		if n&1 != 0 {
			power *= x
		}
		x *= x
	}
	return power
}

// Bit returns 1 for true and 0 for false. For generated code.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Clamp returns the int nearest to x. For generated code.
func Clamp[T Integer](x T) int {
	switch {
	case x > 0 && uint64(x) > math.MaxInt:
		return math.MaxInt
	case x < 0 && int64(x) < math.MinInt:
		return math.MinInt
	}
	return int(x)
}

// MulOverflows reports whether x * y wraps. y is not zero. For generated code.
func MulOverflows[T Integer](x, y T) bool {
	product := x * y
	// The division misses one case: in an int8, -128 * -1 and -128 / -1 both wrap to -128.
	return product/y != x || x < 0 && y < 0 && product < 0
}

// Reaches reports whether a loop from first by step, which is not zero, is empty
// or arrives at last without wrapping. An unsigned step may count up or down: as a
// uint8, 255 is also -1. For generated code.
func Reaches[T Integer](first, step, last T) bool {
	if first == last+step {
		return true
	}
	signed := ^T(0) < 0
	if first <= last && step > 0 {
		return (uint64(last)-uint64(first))%uint64(step) == 0
	}
	if signed {
		return first >= last && step < 0 && (uint64(first)-uint64(last))%-uint64(step) == 0
	}
	return (first-last)%-step == 0
}

// Passed reports whether a loop from first by step starts beyond last, and so runs
// no round. An unsigned loop that [Reaches] last has not passed it. In any other unsigned
// loop, a step with its top bit set counts as negative. For generated code.
func Passed[T Integer](first, step, last T) bool {
	if step == -step { // such as -128 in an int8: the inverse loop has the same step, so it is neither up nor down
		return false
	}
	up := step > 0
	if ^T(0) > 0 {
		if up = step < -step; Reaches(first, step, last) {
			return false
		}
	}
	return first != last && up == (first > last)
}
