package runtime

import (
	"math"
	"math/big"
)

// BigLiteral converts the decimal digits of a constant; other text gives 0. For generated code.
func BigLiteral(digits string) BigInt {
	x, ok := new(big.Int).SetString(digits, 10)
	if !ok {
		return BigInt{}
	}
	return FromBig(x)
}

// Clamp returns the int nearest to x. For generated code.
func (x BigInt) Clamp() int {
	if x.magnitude != "" {
		return Clamp(x.small * math.MaxInt64)
	}
	return Clamp(x.small)
}

// Count converts x, which is not negative, to a shift count or an exponent. An x of 2^63
// or more keeps its low bits and gets the top bit set. So a shift by it still drops every
// bit, and a power of a machine integer still wraps to the same value. For generated code.
func (x BigInt) Count() uint64 {
	if x.magnitude != "" {
		return uint64(x.Int64()) | 1<<63
	}
	return uint64(x.small)
}

// LshTooLarge reports whether x << n would add more than MaxBits bits. For generated code.
func (x BigInt) LshTooLarge(n uint64) bool { return x.small != 0 && n > MaxBits }

// PowTooLarge reports whether x ** n is sure to need more than MaxBits bits. For generated code.
func (x BigInt) PowTooLarge(n uint64) bool { return x.bitLen() > 1 && n > MaxBits/(x.bitLen()-1) }

// Reaches reports whether a loop from x by step, which is not zero, is empty
// or arrives at last. For generated code.
func (x BigInt) Reaches(step, last BigInt) bool {
	distance := last.Add(step).Sub(x)
	return distance.Mod(step).small == 0 && distance.Div(step).small >= 0
}

// Passed reports whether a loop from x by step starts beyond last. For generated code.
func (x BigInt) Passed(step, last BigInt) bool { return x.Cmp(last)*step.Cmp(BigInt{}) > 0 }

// FracMul returns x * y / 2^31, rounded toward zero. For generated code.
func (x BigInt) FracMul(y BigInt) BigInt {
	return x.Mul(y).slowly((*big.Int).Quo, BigInt{small: 1 << 31})
}

// Abs returns x without its sign. For generated code.
func (x BigInt) Abs() BigInt {
	if x.small < 0 {
		return x.Neg()
	}
	return x
}

// Min returns the lesser of x and y. For generated code.
func (x BigInt) Min(y BigInt) BigInt {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the greater of x and y. For generated code.
func (x BigInt) Max(y BigInt) BigInt {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}
