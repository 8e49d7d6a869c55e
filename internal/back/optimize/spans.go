package optimize

import (
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// span is the integers from lo to hi. In code that cannot be reached it may be empty.
type span struct{ lo, hi wide }

func point(n wide) span { return span{n, n} }

// spanOf returns all the values of a machine integer.
func spanOf(k types.Kind) span {
	lo, hi := k.Limits()
	return span{wideOf(lo), wide{low: uint64(hi)}}
}

func (s span) within(outer span) bool { return !s.lo.less(outer.lo) && !outer.hi.less(s.hi) }
func (s span) natural() bool          { return !s.lo.negative() }
func (s span) plus(t span) span       { return span{s.lo.plus(t.lo), s.hi.plus(t.hi)} }

// with returns the least span that has both s and n.
func (s span) with(n wide) span { return span{s.lo.min(n), s.hi.max(n)} }

// bounds returns the two bounds which say that f lies in s.
func (s span) bounds(f whole) []whole {
	return []whole{f.minus(whole{constant: s.hi}), whole{constant: s.lo}.minus(f)}
}

// times multiplies two spans. An end that is too large becomes unbounded, with its sign.
func (s span) times(t span) span {
	corner := func(a, b wide) wide {
		switch {
		case a.bits()+b.bits() < unbounded.bits() || a == wide{} || b == wide{}:
			return a.times(b)
		case a.negative() == b.negative():
			return unbounded
		}
		return unbounded.negated()
	}
	return point(corner(s.lo, t.lo)).with(corner(s.lo, t.hi)).with(corner(s.hi, t.lo)).with(corner(s.hi, t.hi))
}

// combine returns the span of "x op y" in whole numbers, if it has a rule for that. x and y are
// spans of machine integers. An operation that fails counts as giving 0.
func combine(op ops.Op, x, y span) (s span, ok bool) {
	natural := x.natural() && y.natural()
	counts := span{y.lo.max(wide{}).min(wideOf(64)), y.hi.max(wide{}).min(wideOf(64))}
	switch {
	case x.hi.less(x.lo) || y.hi.less(y.lo):
		return span{}, false
	case op == ops.Mul:
		return x.times(y), true
	case (op == ops.Div || op == ops.Quo && natural) && y.lo.positive():
		return point(x.lo.over(y.lo.low)).with(x.lo.over(y.hi.low)).with(x.hi.over(y.lo.low)).with(x.hi.over(y.hi.low)), true
	case (op == ops.Div || op == ops.Quo) && natural:
		return span{hi: x.hi}, true
	case op == ops.Mod && y.natural(), op == ops.Rem && natural:
		return span{hi: y.hi.offset(-1).max(wide{})}, true
	case op == ops.Shl:
		s = x.times(span{powerOfTwo(int(counts.lo.low)), powerOfTwo(int(counts.hi.low))})
	case op == ops.Shr:
		least, most := int(counts.lo.low), int(counts.hi.low)
		s = span{shifted(x.lo, least).min(shifted(x.lo, most)), shifted(x.hi, least).max(shifted(x.hi, most))}
	case op == ops.And && natural:
		return span{hi: x.hi.min(y.hi)}, true
	case op == ops.And && x.natural():
		return span{hi: x.hi}, true
	case op == ops.And && y.natural():
		return span{hi: y.hi}, true
	case (op == ops.Or || op == ops.Xor) && natural:
		return span{hi: powerOfTwo(x.hi.max(y.hi).bits()).offset(-1)}, true
	default:
		return span{}, false
	}
	if !y.natural() { // a shift by a negative count fails
		s = s.with(wide{})
	}
	return s, true
}

// shifted is n >> count, for a count of at most 64.
func shifted(n wide, count int) wide { return n.over(1 << (count / 2)).over(1 << (count - count/2)) }
