package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file says what a machine integer is as a whole number. i + 1 is the form i + 1 only where
// it is known not to wrap. Elsewhere it is an atom, which bounds can mention like any other.
//
// A fact may be carried to a place where its expression would fail, as x % y is by a join with a
// path on which y is 0. So no rule may assume that an operation succeeds: a failed one gives 0.

// No slice in memory is longer, which leaves room to add to a length.
const longestSlice = 1 << 56

// hasRange reports whether the prover may reason about e, which is so for machine integers.
func hasRange(e *ir.Expr) bool { return e.Type.Obeys(types.Ring | types.Wrapping | types.TotalOrder) }

// study is what has been worked out about an integer. It is kept until the bounds change.
type study struct {
	of     *ir.Expr
	form   whole   // its value
	span   span    // from its operation, and from the bounds on it alone
	bounds []whole // what its operation says of it, such as x % n < n
	best   *span   // from a search, once that has been asked for
}

// whole returns a form that has the value of e. nil stands for 0.
func (k *knowledge) whole(e *ir.Expr) whole {
	if e == nil {
		return whole{}
	} else if e.IsConst() {
		return whole{constant: valueOf(e)}
	}
	return k.study(e).form
}

// span returns the values that e can have.
func (k *knowledge) span(e *ir.Expr) span {
	if e.IsConst() {
		return point(valueOf(e))
	}
	s := k.study(e)
	if s.best == nil {
		s.best = &s.span // for the search, which may come back to e
		lowest := unbounded.negated()
		s.best = &span{s.span.lo.max(k.most(s.form.scaled(-1), lowest).negated()), s.span.hi.min(k.most(s.form, lowest))}
	}
	return *s.best
}

// study works out what is known of e. A proof that comes back to e meanwhile gets what there is so far.
func (k *knowledge) study(e *ir.Expr) *study {
	for _, s := range k.studied {
		if s.of.Equal(e) {
			return s
		}
	}
	s := &study{of: e, form: wholeAtom(e), span: k.narrowed(spanOf(e.Type.Kind), product{e})}
	k.studied = append(k.studied, s)
	if e.Size > largestRewritten {
		return s
	}
	if form, ok := k.unwrapped(e); ok {
		s.form, s.bounds = form, span{}.bounds(s.form.minus(form))
	}
	if computed, ok := k.computed(e); ok && computed.within(spanOf(e.Type.Kind)) {
		s.span = span{s.span.lo.max(computed.lo), s.span.hi.min(computed.hi)}
	}
	s.bounds = append(s.bounds, k.operationBounds(e)...)
	return s
}

// unwrapped returns e as a form in other atoms, if e is known not to wrap.
func (k *knowledge) unwrapped(e *ir.Expr) (whole, bool) {
	if e.Op == ops.Convert && hasRange(e.X()) {
		return k.whole(e.X()), k.agrees(e, k.whole(e.X()))
	}
	if len(e.Args) == 0 {
		return whole{}, false
	}
	form := linearOf(e)
	if isPower(e) {
		form = linearOf(k.normalPower(e))
	}
	if form.factorOf(product{e}) != 0 {
		return whole{}, false
	}
	all, ok := k.wholeOf(form)
	if ok && k.agrees(e, all) {
		return all, true
	}
	if ok && form.constant < 0 && e.Type.Kind.IsUnsigned() { // for a u8, 200 - x has the form -56 - x
		if above := (whole{all.terms, all.constant.plus(modulus(e))}); k.agrees(e, above) {
			return above, true
		}
	}
	// An operand that may wrap can have bounds of its own, as x - y has in (x - y) + 1.
	if len(e.Args) < 2 {
		return whole{}, false
	}
	parts, ok := k.wholeOf(sumOf(e, single))
	if e.Op == ops.Add {
		parts, ok = k.whole(e.X()).plus(k.whole(e.Y()), 1), true
	} else if e.Op == ops.Sub {
		parts, ok = k.whole(e.X()).minus(k.whole(e.Y())), true
	} else if e.Op == ops.Mul && e.X().IsConst() && isSmall(e.X().Value) {
		parts, ok = k.whole(e.Y()).scaled(e.X().Value), true
	} else if e.Op == ops.Mul && e.Y().IsConst() && isSmall(e.Y().Value) {
		parts, ok = k.whole(e.X()).scaled(e.Y().Value), true
	}
	return parts, ok && parts.form().factorOf(product{e}) == 0 && !parts.sameTerms(all) && k.agrees(e, parts)
}

// wholeOf reads a linear form as a whole number, unless it is too large.
func (k *knowledge) wholeOf(f linear) (whole, bool) {
	sum := whole{constant: wideOf(f.constant)}
	for _, t := range f.terms {
		part := whole{terms: []term{{t.of, 1}}}
		if atom := t.of.atom(); atom != nil {
			part = k.whole(atom)
		}
		if !isSmall(t.factor) || !sum.small() {
			return whole{}, false
		}
		sum = sum.plus(part, t.factor)
	}
	return sum, sum.small()
}

func modulus(e *ir.Expr) wide { return powerOfTwo(e.Type.Kind.Bits()) }

// agrees reports whether e is f, which it is known to be modulo 2**Bits. It is if the two are
// less than that apart. So i + 1 has not wrapped if i < n, nor if the sum is not negative.
func (k *knowledge) agrees(e *ir.Expr, f whole) bool {
	apart, limit := f.minus(wholeAtom(e)), modulus(e).offset(-1)
	return f.small() && !limit.less(k.most(apart, limit)) && !limit.less(k.most(apart.scaled(-1), limit))
}

// computed returns the span that e's operation gives in whole numbers, if there is a rule for it.
func (k *knowledge) computed(e *ir.Expr) (span, bool) {
	switch {
	case e.Op == ops.Len:
		return span{hi: wideOf(longestSlice)}, true
	case e.Helper == helper.Bit:
		return span{hi: wideOf(1)}, true
	case e.Helper == helper.Min:
		x, y := k.span(e.X()), k.span(e.Y())
		return span{x.lo.min(y.lo), x.hi.min(y.hi)}, true
	case e.Helper == helper.Max:
		x, y := k.span(e.X()), k.span(e.Y())
		return span{x.lo.max(y.lo), x.hi.max(y.hi)}, true
	case e.Op == ops.Add || e.Op == ops.Sub: // its form says all that there is
	case e.Op.Computes():
		return combine(e.Op, k.span(e.X()), k.span(e.Y()))
	}
	return span{}, false
}

// operationBounds returns the bounds that relate the result of an operation to its operands.
func (k *knowledge) operationBounds(e *ir.Expr) (bounds []whole) {
	related := []ops.Op{ops.Shr, ops.Div, ops.Quo, ops.Mod, ops.Rem, ops.And, ops.Or, ops.Xor}
	if !slices.Contains(related, e.Op) && e.Helper != helper.Min && e.Helper != helper.Max {
		return nil
	}
	result, x, y, xs, ys := wholeAtom(e), k.whole(e.X()), k.whole(e.Y()), k.span(e.X()), k.span(e.Y())
	atMost := func(f whole, holds bool) {
		if holds {
			bounds = append(bounds, result.minus(f))
		}
	}
	switch {
	case e.Helper == helper.Min:
		return []whole{result.minus(x), result.minus(y)}
	case e.Helper == helper.Max:
		return []whole{x.minus(result), y.minus(result)}
	case e.Op == ops.And:
		atMost(x, xs.natural())
		atMost(y, ys.natural())
	case e.Op == ops.Or || e.Op == ops.Xor: // x + y, less once or twice x & y
		atMost(x.plus(y, 1), xs.natural())
	case e.Op == ops.Mod || e.Op == ops.Rem:
		atMost(y.offset(-1), ys.lo.positive())
		atMost(x, xs.natural())
	default:
		return quotientBounds(e.Op, result, x, xs, ys)
	}
	return bounds
}

// quotientBounds is operationBounds for a division or a right shift of x.
func quotientBounds(op ops.Op, result, x whole, xs, ys span) []whole {
	least := ys.lo.min(wideOf(largestFactor)) // of the divisor
	if op == ops.Shr && ys.natural() {
		least = powerOfTwo(int(least.min(wideOf(24)).low))
	}
	divisor := int64(least.low)
	switch fixed := ys.lo == ys.hi && divisor < largestFactor; {
	case fixed && least.positive() && (op != ops.Quo || xs.natural()): // what is left over is less than the divisor
		return span{hi: least.offset(-1)}.bounds(x.plus(result, -divisor))
	case xs.natural() && least.positive():
		return []whole{result.scaled(divisor).minus(x)}
	case xs.natural():
		return []whole{result.minus(x)}
	}
	return nil
}

// split takes e apart into base + offset, but only where that sum cannot wrap. Otherwise it
// returns e and 0.
func (k *knowledge) split(e *ir.Expr) (base *ir.Expr, offset int64) {
	base, offset = ir.SplitOffset(e)
	if offset > 0 && k.proves(base, e, 0) || offset < 0 && k.proves(e, base, 0) {
		return base, offset
	}
	return e, 0
}
