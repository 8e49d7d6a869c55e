package optimize

import (
	"math"
	"math/bits"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file proves bounds on integers. It has two ways: the span of values that an expression
// can have, and chains of bounds such as i < n <= len(a).
//
// A bound may be carried to a place where its expression would fail, as x % y is
// by a join with a path on which y is 0. So no rule here may assume that an
// operation succeeds: each must also hold if a failed one gave some fixed value.

// No slice in memory is longer, which leaves room to add to a length.
const longestSlice = 1 << 56

// How many bounds are chained in one proof.
const proofDepth = 2

// span is the integers from lo to hi.
type span struct{ lo, hi int64 }

// hasRange reports whether the prover may reason about e: it is an integer, and all of its
// values fit an int64. Every rule about bounds and spans holds for just these types.
func hasRange(e *ir.Expr) bool {
	return e.Type.Obeys(types.Ring|types.Wrapping|types.TotalOrder) && e.Type.Kind != types.U64
}

// spanOf returns all the values of a kind.
func spanOf(k types.Kind) span {
	lo, hi := k.Limits()
	return span{lo, hi}
}

func (s span) within(outer span) bool { return outer.lo <= s.lo && s.hi <= outer.hi }

// plus adds, and reports whether the sum fits.
func plus(a, b int64) (sum int64, ok bool) {
	sum = a + b
	return sum, (sum > a) == (b > 0)
}

// minus subtracts, and reports whether the difference fits.
func minus(a, b int64) (difference int64, ok bool) {
	difference = a - b
	return difference, (difference < a) == (b > 0)
}

// span returns the values that e can have, following at most depth bounds. nil stands for 0.
func (k *knowledge) span(e *ir.Expr, depth int) span {
	if e == nil {
		return span{}
	} else if e.IsConst() {
		return span{e.Value, e.Value}
	}
	s, ok := k.computed(e, depth)
	if !ok {
		s = spanOf(e.Type.Kind)
	}
	for _, b := range k.bounds {
		if b.x.Equal(e) && (b.y == nil || depth > 0) {
			if hi, ok := plus(k.span(b.y, depth-1).hi, b.gap); ok {
				s.hi = min(s.hi, hi)
			}
		} else if b.y.Equal(e) && (b.x == nil || depth > 0) {
			if lo, ok := minus(k.span(b.x, depth-1).lo, b.gap); ok {
				s.lo = max(s.lo, lo)
			}
		}
	}
	return s
}

// computed returns the span that e's operation gives, if it is known not to wrap.
func (k *knowledge) computed(e *ir.Expr, depth int) (s span, ok bool) {
	switch {
	case e.Op == ops.Len:
		return span{0, longestSlice}, true
	case e.Helper == helper.Bit:
		return span{0, 1}, true
	case e.Op == ops.Convert && hasRange(e.X()):
		s, ok = k.span(e.X(), depth), true
	case e.Op.Computes() && hasRange(e.Y()):
		s, ok = combine(e.Op, k.span(e.X(), depth), k.span(e.Y(), depth))
	}
	return s, ok && s.within(spanOf(e.Type.Kind))
}

// combine returns the span of "x op y" in whole numbers. It fails for an operation that it has
// no rule for, and if the span does not fit an int64.
func combine(op ops.Op, x, y span) (span, bool) {
	natural := x.lo >= 0 && y.lo >= 0
	switch {
	case op == ops.Add:
		lo, okLo := plus(x.lo, y.lo)
		hi, okHi := plus(x.hi, y.hi)
		return span{lo, hi}, okLo && okHi
	case op == ops.Sub:
		lo, okLo := minus(x.lo, y.hi)
		hi, okHi := minus(x.hi, y.lo)
		return span{lo, hi}, okLo && okHi
	case op == ops.Mul && natural:
		return span{x.lo * y.lo, x.hi * y.hi}, bits.Len64(uint64(x.hi))+bits.Len64(uint64(y.hi)) < 64
	case (op == ops.Quo || op == ops.Div) && natural && y.lo > 0 && y.hi > 0:
		return span{x.lo / y.hi, x.hi / y.lo}, true
	case op == ops.Mod && y.lo >= 0, op == ops.Rem && natural:
		return span{0, max(0, y.hi-1)}, true
	case op == ops.Shl && natural && y.hi < 63:
		return span{x.lo << uint64(y.lo), x.hi << uint64(y.hi)}, bits.Len64(uint64(x.hi))+int(y.hi) < 64
	case op == ops.Shr:
		least, most := uint64(max(y.lo, 0)), uint64(max(y.hi, 0))
		return span{min(x.lo>>least, x.lo>>most), max(x.hi>>least, x.hi>>most)}, true
	case op == ops.And && natural:
		return span{0, min(x.hi, y.hi)}, true
	case op == ops.And && x.lo >= 0:
		return span{0, x.hi}, true
	case op == ops.And && y.lo >= 0:
		return span{0, y.hi}, true
	case (op == ops.Or || op == ops.Xor) && natural:
		return span{0, 1<<bits.Len64(uint64(x.hi|y.hi)) - 1}, true
	}
	return span{}, false
}

// split takes e apart into base + offset, but only where that sum cannot wrap. Otherwise it
// returns e and 0. A nil base is 0.
func (k *knowledge) split(e *ir.Expr) (base *ir.Expr, offset int64) {
	if e == nil {
		return nil, 0
	} else if e.IsConst() {
		return nil, e.Value
	}
	base, offset = ir.SplitOffset(e)
	if base != e && offset != math.MinInt64 {
		if _, exact := k.computed(e, proofDepth); exact {
			return base, offset
		}
	}
	return e, 0
}

// mostBeyond returns a number that x - y cannot exceed, if it finds one.
func (k *knowledge) mostBeyond(x, y *ir.Expr) (most int64, ok bool) {
	x, xOffset := k.split(x)
	y, yOffset := k.split(y)
	most, ok = k.chain(x, y, proofDepth)
	if ok {
		most, ok = plus(most, xOffset)
	}
	if ok {
		most, ok = minus(most, yOffset)
	}
	return most, ok
}

// chain is mostBeyond for bases. It follows bounds from x towards y: if x - z <= a and
// z - y <= b, then x - y <= a + b. It returns the least sum that it finds.
func (k *knowledge) chain(x, y *ir.Expr, depth int) (most int64, found bool) {
	if x.Equal(y) {
		return 0, true
	}
	if depth == proofDepth {
		most, found = minus(k.span(x, depth).hi, k.span(y, depth).lo)
	}
	if x == nil || y == nil || depth < 0 {
		return most, found
	}
	via := func(z *ir.Expr, gap int64) {
		if rest, ok := k.chain(z, y, depth-1); ok {
			if total, ok := plus(gap, rest); ok && (!found || total < most) {
				most, found = total, true
			}
		}
	}
	for _, b := range k.bounds {
		if b.y != nil && b.x.Equal(x) {
			via(b.y, b.gap)
		}
	}
	switch x.Op {
	case ops.Mod, ops.Rem: // is less than its divisor
		if k.span(x.Y(), 1).lo > 0 {
			via(x.Y(), -1)
		}
	case ops.Shr, ops.Quo, ops.Sub: // is at most its first operand, unless it wraps
		if !hasRange(x.Y()) || k.span(x.X(), 1).lo < 0 || k.span(x.Y(), 1).lo < 0 {
			break
		}
		if _, exact := k.computed(x, 1); exact || x.Op != ops.Sub {
			via(x.X(), 0)
		}
	default: // no other result is bounded by an operand
	}
	return most, found
}

// proves reports whether x - y <= gap is sure.
func (k *knowledge) proves(x, y *ir.Expr, gap int64) bool {
	most, ok := k.mostBeyond(x, y)
	return ok && most <= gap
}
