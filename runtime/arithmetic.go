package runtime

import "math"

// Integer is a machine integer.
type Integer interface {
	int | int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64
}

// Div returns x / y rounded down. y is not zero.
func Div[T Integer](x, y T) T {
	q := x / y
	if r := x % y; r != 0 && r^y < 0 {
		q--
	}
	return q
}

// Mod returns the remainder of Div, which has the sign of y.
func Mod[T Integer](x, y T) T {
	r := x % y
	if r != 0 && r^y < 0 {
		r += y
	}
	return r
}

// Pow returns x to the power n, wrapped. n is not negative.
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

// Bit returns 1 for true and 0 for false.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Clamp returns the int nearest to x.
func Clamp[T Integer](x T) int {
	switch {
	case x > 0 && uint64(x) > math.MaxInt:
		return math.MaxInt
	case x < 0 && int64(x) < math.MinInt:
		return math.MinInt
	}
	return int(x)
}

// MulOverflows reports whether x * y wraps. y is not zero.
func MulOverflows[T Integer](x, y T) bool {
	product := x * y
	// The least value times -1 survives the division, but has the wrong sign.
	return product/y != x || x < 0 && y < 0 && product < 0
}

// Reaches reports whether a loop from first by step, which is not zero, is empty
// or arrives at last without wrapping. An unsigned step may count either way.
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
// no round. An unsigned step points down if its top bit is set, unless the loop
// arrives by going the other way.
func Passed[T Integer](first, step, last T) bool {
	if step == -step { // it has no direction that inversion could turn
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
