package optimize

import (
	"cmp"
	"math/bits"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
)

// wide is an integer of 128 bits, in which the prover can add and scale the values of every
// machine integer. Its users keep their numbers small enough not to overflow it.
type wide struct {
	high int64
	low  uint64
}

func wideOf(n int64) wide { return wide{n >> 63, uint64(n)} }

// powerOfTwo returns 2**n, for n from 0 to 126.
func powerOfTwo(n int) wide {
	if n < 64 {
		return wide{low: 1 << n}
	}
	return wide{high: 1 << (n - 64)}
}

// valueOf returns the value of an integer constant.
func valueOf(e *ir.Expr) wide {
	if e.Type.Kind == types.U64 {
		return wide{low: uint64(e.Value)}
	}
	return wideOf(e.Value)
}

func (a wide) plus(b wide) wide {
	low, carry := bits.Add64(a.low, b.low, 0)
	return wide{a.high + b.high + int64(carry), low}
}

func (a wide) offset(n int64) wide { return a.plus(wideOf(n)) }
func (a wide) negated() wide       { return wide{^a.high, ^a.low}.offset(1) }
func (a wide) minus(b wide) wide   { return a.plus(b.negated()) }
func (a wide) scaled(n int64) wide { return a.times(wideOf(n)) }

func (a wide) times(b wide) wide {
	high, low := bits.Mul64(a.low, b.low)
	return wide{int64(high) + a.high*int64(b.low) + b.high*int64(a.low), low}
}

// over divides by a positive number, rounding down.
func (a wide) over(n uint64) wide {
	if n == 1 {
		return a
	} else if a.negative() {
		return a.negated().offset(-1).over(n).offset(1).negated()
	}
	low, _ := bits.Div64(uint64(a.high)%n, a.low, n)
	return wide{int64(uint64(a.high) / n), low}
}

func (a wide) negative() bool { return a.high < 0 }
func (a wide) positive() bool { return wide{}.less(a) }

func (a wide) less(b wide) bool {
	return cmp.Or(cmp.Compare(a.high, b.high), cmp.Compare(a.low, b.low)) < 0
}

func (a wide) min(b wide) wide {
	if b.less(a) {
		return b
	}
	return a
}

func (a wide) max(b wide) wide {
	if a.less(b) {
		return b
	}
	return a
}

// bits returns how many bits a has, without its sign.
func (a wide) bits() int {
	if a.negative() {
		a = a.negated()
	}
	if a.high != 0 {
		return 64 + bits.Len64(uint64(a.high))
	}
	return bits.Len64(a.low)
}
