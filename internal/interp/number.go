package interp

import (
	"cmp"
	"math"
	"math/big"
	"strconv"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// number is a scalar: an exact integer, a bool as 0 or 1, the bits of a float, or an object in a
// box. The zero of every type is number{}. Every operation on integers computes the exact result
// and then wraps it, the opposite of the generated code's approach.
type number struct {
	small int64
	large *box // of an integer, only beyond int64
}

func small(n int64) number { return number{small: n} }

func truth(b bool) number {
	if b {
		return small(1)
	}
	return number{}
}

func fromBig(n *big.Int) number {
	if n.IsInt64() {
		return small(n.Int64())
	}
	return number{large: &box{integer: *n}}
}

func (n number) big() *big.Int {
	if n.large != nil {
		return &n.large.integer
	}
	return big.NewInt(n.small)
}

func (n number) String() string {
	if n.large != nil {
		return n.large.String()
	}
	return strconv.FormatInt(n.small, 10)
}

func (n number) compare(m number) int {
	if n.large == nil && m.large == nil {
		return cmp.Compare(n.small, m.small)
	}
	return n.big().Cmp(m.big())
}

// equal is what the language's own checks need: it compares floats by their bits, and refs by address.
func (n number) equal(m number) bool {
	return n == m || n.large != nil && m.large != nil && n.large.equal(m.large)
}

func (n number) isZero() bool { return n == number{} }

func (n number) sign() int {
	if n.large != nil {
		return n.large.integer.Sign()
	}
	return cmp.Compare(n.small, 0)
}

// saturated returns n, or a value beyond any size or count if n is.
func (n number) saturated() int {
	if n.large != nil {
		return n.sign() * math.MaxInt
	}
	return int(max(min(n.small, math.MaxInt), math.MinInt))
}

// within reports whether both numbers lie strictly between -2^bits and 2^bits.
func within(bits uint, n, m number) bool {
	limit := int64(1) << bits
	return n.large == nil && m.large == nil && -limit < n.small && n.small < limit && -limit < m.small && m.small < limit
}

func slowly(op func(z, x, y *big.Int) *big.Int, n, m number) number {
	result := new(box)
	if op(&result.integer, n.big(), m.big()).IsInt64() {
		return small(result.integer.Int64())
	}
	return number{large: result}
}

func add(n, m number) number {
	if within(62, n, m) {
		return small(n.small + m.small)
	}
	return slowly((*big.Int).Add, n, m)
}

func subtract(n, m number) number {
	if within(62, n, m) {
		return small(n.small - m.small)
	}
	return slowly((*big.Int).Sub, n, m)
}

func multiply(n, m number) number {
	if within(31, n, m) {
		return small(n.small * m.small)
	}
	return slowly((*big.Int).Mul, n, m)
}

// divide rounds down. m is not zero.
func divide(n, m number) (quotient, remainder number) {
	if n.large == nil && m.large == nil && n.small != math.MinInt64 {
		quotient, remainder = small(n.small/m.small), small(n.small%m.small)
	} else {
		quotient, remainder = slowly((*big.Int).Quo, n, m), slowly((*big.Int).Rem, n, m)
	}
	if remainder.sign()*m.sign() < 0 {
		return subtract(quotient, small(1)), add(remainder, m)
	}
	return quotient, remainder
}

func and(n, m number) number {
	if n.large == nil && m.large == nil {
		return small(n.small & m.small)
	}
	return slowly((*big.Int).And, n, m)
}

func or(n, m number) number {
	if n.large == nil && m.large == nil {
		return small(n.small | m.small)
	}
	return slowly((*big.Int).Or, n, m)
}

func xor(n, m number) number {
	if n.large == nil && m.large == nil {
		return small(n.small ^ m.small)
	}
	return slowly((*big.Int).Xor, n, m)
}

func shiftLeft(n number, count int) number {
	if n.isZero() || count <= 62 && within(uint(62-count), n, n) {
		return small(n.small << count)
	}
	return fromBig(new(big.Int).Lsh(n.big(), uint(count)))
}

func shiftRight(n number, count int) number {
	if n.large == nil {
		return small(n.small >> count)
	}
	return fromBig(new(big.Int).Rsh(n.big(), uint(count)))
}

func power(base, exponent number) number {
	if base == small(2) {
		return shiftLeft(small(1), exponent.saturated())
	}
	return fromBig(new(big.Int).Exp(base.big(), exponent.big(), nil))
}

// width is the range of an integer type. With 0 bits it is unbounded.
type width struct {
	bits        uint
	signed      bool
	least, most int64 // clipped to int64
}

func widthOf(t types.Type, mode check.IntMode) width {
	k := mode.Resolve(t).Kind
	if !k.IsMachine() {
		return width{0, true, math.MinInt64, math.MaxInt64}
	}
	least, most := k.Limits()
	return width{uint(k.Bits()), !k.IsUnsigned(), least, most & math.MaxInt64}
}

// greatest is most without the clipping.
func (w width) greatest() number { return w.wrap(subtract(small(w.least), small(1))) }

func (w width) holds(n number) bool {
	if n.large == nil {
		return w.least <= n.small && n.small <= w.most
	}
	return w.bits == 0 || w.bits == 64 && !w.signed && n.large.integer.IsUint64()
}

var lowWord = new(big.Int).SetUint64(math.MaxUint64)

func (w width) wrap(n number) number {
	if w.holds(n) {
		return n
	}
	low := uint64(n.small)
	if n.large != nil {
		low = new(big.Int).And(n.big(), lowWord).Uint64()
	}
	spare := 64 - w.bits
	if w.signed {
		return small(int64(low<<spare) >> spare)
	}
	if low = low << spare >> spare; low > math.MaxInt64 {
		result := new(box)
		result.integer.SetUint64(low)
		return number{large: result}
	}
	return small(int64(low))
}

// requireInteger keeps a kind that a switch has no case for from passing as an integer.
func requireInteger(t types.Type) {
	if !t.IsInteger() {
		panic("no case for " + t.String())
	}
}
