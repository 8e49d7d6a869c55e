package runtime

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Integer is a machine integer.
type Integer interface {
	int | int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64
}

// BigInt is the exact integer of --int=big. It is an immutable value: copy it,
// and compare it with ==. The zero value is 0. Values that fit an int64 are
// computed without allocating.
type BigInt struct {
	small     int64  // the value or, if magnitude is set, its sign
	magnitude string // big-endian; set only beyond int64, so each value has one form and == works
}

// Big converts a machine integer.
func Big[T Integer](x T) BigInt {
	if x > 0 && uint64(x) > math.MaxInt64 {
		return FromBig(new(big.Int).SetUint64(uint64(x)))
	}
	return BigInt{small: int64(x)}
}

// FromBig converts a math/big integer.
func FromBig(x *big.Int) BigInt {
	if x.IsInt64() {
		return BigInt{small: x.Int64()}
	}
	return BigInt{int64(x.Sign()), string(x.Bytes())}
}

// ToBig returns x as a new math/big integer.
func (x BigInt) ToBig() *big.Int {
	if x.magnitude == "" {
		return big.NewInt(x.small)
	}
	z := new(big.Int).SetBytes([]byte(x.magnitude))
	if x.small < 0 {
		z.Neg(z)
	}
	return z
}

// String writes x in decimal.
func (x BigInt) String() string {
	if x.magnitude == "" {
		return strconv.FormatInt(x.small, 10)
	}
	return x.ToBig().String()
}

// MarshalJSON writes x as a number.
func (x BigInt) MarshalJSON() ([]byte, error) { return []byte(x.String()), nil }

// UnmarshalJSON reads an integer of any size.
func (x *BigInt) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	z, ok := new(big.Int).SetString(string(text), 10)
	if !ok {
		return fmt.Errorf("%.40s is not an integer", text)
	}
	*x = FromBig(z)
	return nil
}

// GobEncode lets encoding/gob write x, as it would a math/big integer.
func (x BigInt) GobEncode() ([]byte, error) { return x.ToBig().GobEncode() }

// GobDecode reads what GobEncode wrote.
func (x *BigInt) GobDecode(data []byte) error {
	z := new(big.Int)
	if err := z.GobDecode(data); err != nil {
		return err
	}
	*x = FromBig(z)
	return nil
}

// Format lets x take the integer verbs of package fmt.
func (x BigInt) Format(state fmt.State, verb rune) { x.ToBig().Format(state, verb) }

// Int64 returns x wrapped to 64 bits.
func (x BigInt) Int64() int64 {
	if x.magnitude == "" {
		return x.small
	}
	var low int64
	for _, b := range []byte(x.magnitude[len(x.magnitude)-8:]) {
		low = low<<8 | int64(b)
	}
	return low * x.small
}

func (x BigInt) bothSmall(y BigInt) bool { return len(x.magnitude)|len(y.magnitude) == 0 }

// slowly computes op in math/big.
func (x BigInt) slowly(op func(z, x, y *big.Int) *big.Int, y BigInt) BigInt {
	z := x.ToBig()
	return FromBig(op(z, z, y.ToBig()))
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x BigInt) Cmp(y BigInt) int {
	if x.bothSmall(y) {
		return cmp.Compare(x.small, y.small)
	}
	return x.ToBig().Cmp(y.ToBig())
}

// Add returns x + y.
func (x BigInt) Add(y BigInt) BigInt {
	if sum := x.small + y.small; x.bothSmall(y) && (sum^x.small)&(sum^y.small) >= 0 {
		return BigInt{small: sum}
	}
	return x.slowly((*big.Int).Add, y)
}

// Sub returns x - y.
func (x BigInt) Sub(y BigInt) BigInt {
	if diff := x.small - y.small; x.bothSmall(y) && (x.small^y.small)&(diff^x.small) >= 0 {
		return BigInt{small: diff}
	}
	return x.slowly((*big.Int).Sub, y)
}

// Mul returns x * y.
func (x BigInt) Mul(y BigInt) BigInt {
	if x.bothSmall(y) && x.bitLen()+y.bitLen() < 64 {
		return BigInt{small: x.small * y.small}
	}
	return x.slowly((*big.Int).Mul, y)
}

// Div returns x / y rounded down. y is not zero.
func (x BigInt) Div(y BigInt) BigInt {
	if x.bothSmall(y) && x.small != math.MinInt64 {
		return BigInt{small: Div(x.small, y.small)}
	}
	return x.Sub(x.Mod(y)).slowly((*big.Int).Quo, y)
}

// Mod returns the remainder of Div, which has the sign of y.
func (x BigInt) Mod(y BigInt) BigInt {
	if x.bothSmall(y) {
		return BigInt{small: Mod(x.small, y.small)}
	}
	r := x.slowly((*big.Int).Mod, y)
	if r.small != 0 && y.small < 0 {
		return r.Add(y)
	}
	return r
}

// And returns x & y.
func (x BigInt) And(y BigInt) BigInt {
	if x.bothSmall(y) {
		return BigInt{small: x.small & y.small}
	}
	return x.slowly((*big.Int).And, y)
}

// Or returns x | y.
func (x BigInt) Or(y BigInt) BigInt {
	if x.bothSmall(y) {
		return BigInt{small: x.small | y.small}
	}
	return x.slowly((*big.Int).Or, y)
}

// Xor returns x ^ y.
func (x BigInt) Xor(y BigInt) BigInt {
	if x.bothSmall(y) {
		return BigInt{small: x.small ^ y.small}
	}
	return x.slowly((*big.Int).Xor, y)
}

// Neg returns -x.
func (x BigInt) Neg() BigInt { return BigInt{}.Sub(x) }

// Not returns the bitwise complement of x.
func (x BigInt) Not() BigInt { return BigInt{small: -1}.Sub(x) }

// Lsh returns x << n.
func (x BigInt) Lsh(n uint64) BigInt {
	if x.small == 0 || x.magnitude == "" && n < 64 && x.bitLen()+n < 64 {
		return BigInt{small: x.small << n}
	}
	z := x.ToBig()
	return FromBig(z.Lsh(z, uint(n)))
}

// Rsh returns x >> n, keeping the sign.
func (x BigInt) Rsh(n uint64) BigInt {
	if x.magnitude == "" {
		return BigInt{small: x.small >> n}
	}
	z := x.ToBig()
	return FromBig(z.Rsh(z, uint(min(n, x.bitLen()))))
}

// Pow returns x to the power n.
func (x BigInt) Pow(n uint64) BigInt {
	if x.bitLen() <= 1 || n < 64 && x.bitLen()*n < 64 {
		return BigInt{small: Pow(x.Int64(), n)}
	}
	z := x.ToBig()
	return FromBig(z.Exp(z, new(big.Int).SetUint64(n), nil))
}

// bitLen returns the number of bits in x's absolute value.
func (x BigInt) bitLen() uint64 {
	if x.magnitude != "" {
		return 8*uint64(len(x.magnitude)-1) + uint64(bits.Len8(x.magnitude[0]))
	}
	if x.small < 0 {
		return uint64(bits.Len64(-uint64(x.small)))
	}
	return uint64(bits.Len64(uint64(x.small)))
}
