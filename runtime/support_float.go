package runtime

import (
	"math"
	"math/big"
	"math/bits"
	"unsafe"
)

type floating interface{ ~float32 | ~float64 }

type numeric interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64 | floating
}

// Abs returns x without its sign. The least integer wraps to itself. For generated code.
func Abs[T numeric](x T) T {
	if isFloat := T(1)/2 != 0; isFloat {
		return T(math.Abs(float64(x)))
	}
	if x < 0 {
		return -x
	}
	return x
}

// Min is Go's min, which a package may have hidden. For generated code.
func Min[T numeric](x, y T) T { return min(x, y) }

// Max is Go's max, which a package may have hidden. For generated code.
func Max[T numeric](x, y T) T { return max(x, y) }

// MulHi returns the high word of the 128-bit product. For generated code.
func MulHi(x, y uint64) uint64 {
	hi, _ := bits.Mul64(x, y)
	return hi
}

// Sqrt returns the square root, correctly rounded at either width. For generated code.
func Sqrt[T floating](x T) T { return T(math.Sqrt(float64(x))) }

// Floor rounds down to a whole number. For generated code.
func Floor[T floating](x T) T { return T(math.Floor(float64(x))) }

// SameFloat reports whether x and y have the same bits, or are both NaNs. For generated code.
func SameFloat[T floating](x, y T) bool {
	return math.Float64bits(float64(x)) == math.Float64bits(float64(y)) || x != x && y != y
}

// Fits reports whether T can hold x once that is cut towards zero. For generated code.
func Fits[T Integer](x float64) bool {
	half := float64(uint64(1) << (8*unsafe.Sizeof(T(0)) - 1))
	if isSigned := ^T(0) < 0; isSigned {
		// For 64 bits, -half-1 rounds to -half, and no float lies between the two.
		return x < half && (x > -half-1 || x == -half)
	}
	return -1 < x && x < 2*half
}

// IsFinite reports whether x is neither a NaN nor an infinity. For generated code.
func IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// BigOfFloat cuts x, which is finite, towards zero. For generated code.
func BigOfFloat(x float64) BigInt {
	if Fits[int64](x) {
		return BigInt{small: int64(x)}
	}
	whole, _ := big.NewFloat(x).Int(nil)
	return FromBig(whole)
}

// Float64 returns the nearest float64, or an infinity. For generated code.
func (x BigInt) Float64() float64 {
	if x.magnitude == "" {
		return float64(x.small)
	}
	nearest, _ := new(big.Float).SetInt(x.ToBig()).Float64()
	return nearest
}

// Float32 returns the nearest float32, or an infinity. It rounds only once. For generated code.
func (x BigInt) Float32() float32 {
	if x.magnitude == "" {
		return float32(x.small)
	}
	nearest, _ := new(big.Float).SetInt(x.ToBig()).Float32()
	return nearest
}
