package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// simplify rewrites e with what is known. It settles conditions, drops the
// rounding of a division whose operands are not negative, and puts a
// variable's value in its place where that makes terms cancel.
func (k *knowledge) simplify(e *ir.Expr) *ir.Expr {
	if e.Op == ops.AndAlso || e.Op == ops.OrElse {
		return k.simplifyLogical(e)
	}
	if len(e.Args) > 0 {
		e = e.Map(k.simplify)
	}
	if e.Helper == helper.Passed {
		e = k.simplifyPassed(e)
	}
	switch {
	case e.Type.Kind == types.Bool && e.Op != ops.Const:
		return k.decide(e)
	case e.Op == ops.Div || e.Op == ops.Mod:
		return k.simplifyDivision(e)
	case e.Helper == helper.Bit && e.X().IsConst():
		return ir.Const(types.Int, e.X().Value)
	case e.Op == ops.Pow:
		return ir.Binary(e.Op, k.constant(e.X()), k.constant(e.Y()))
	case e.Op.Computes():
		return k.shrink(e)
	}
	return e
}

// simplifyLogical simplifies && or ||. The right operand is evaluated only if the left has not
// settled the matter, so it may assume that.
func (k *knowledge) simplifyLogical(e *ir.Expr) *ir.Expr {
	left := k.simplify(e.X())
	reached := left
	if e.Op == ops.OrElse {
		reached = ir.Not(left)
	}
	right := k.given(reached).simplify(e.Y())
	// "i >= 0 && i < len(a)" becomes one unsigned comparison. That evaluates len(a) even for a
	// negative i, so len(a) must be safe anywhere. Being compared with a length, i is an int.
	if e.Op == ops.AndAlso && left.Op == ops.Ge && left.Y().Is(0) && right.Op == ops.Lt && right.Y().Op == ops.Len && right.X().Equal(left.X()) &&
		isTotal(right.Y()) {
		return ir.Binary(ops.Inside, right.X(), right.Y())
	}
	return k.lookUp(ir.Binary(e.Op, left, right))
}

// simplifyDivision turns Janus's / or %, which round down, into Go's, which round towards zero.
// They agree where neither operand is negative.
func (k *knowledge) simplifyDivision(e *ir.Expr) *ir.Expr {
	x, y := e.X(), k.constant(e.Y())
	e = ir.Binary(e.Op, x, y)
	if !hasRange(e) || e.Op != ops.Div && e.Op != ops.Mod || !k.proves(nil, x, 0) || !k.proves(nil, y, 0) {
		return e
	}
	if e.Op == ops.Div {
		return ir.Binary(ops.Quo, x, y)
	}
	return ir.Binary(ops.Rem, x, y)
}

// shrink returns e, or something smaller that it equals. It tries each known value in the
// place of its variable: after "m = lo + d", m - lo is d.
func (k *knowledge) shrink(e *ir.Expr) *ir.Expr {
	e = cancel(e)
	if e.Size > largestRewritten {
		return e
	}
	if hasRange(e) && len(k.equations)+len(k.multiples) > 0 {
		if f := k.normal(e); len(f.terms) == 0 {
			return ir.Const(e.Type.Kind, f.constant)
		} else if p := f.terms[0].of[0]; isPower(p) && p.Y().Op == ops.Ref && p.Size < e.Size && f.plus(single(p), -1).isZero() && k.proves(nil, p.Y(), 0) {
			return p
		}
	}
	if folded := k.constant(e); folded.Size < e.Size {
		e = folded
	}
	for _, b := range k.values {
		if b.variable.Op != ops.Ref || b.value.Size > largestAtom || !e.Mentions(b.variable.Var) {
			continue
		}
		if replaced := cancel(e.Replace(b.variable.Var, b.value)); replaced.Size < e.Size {
			e = replaced
		}
	}
	return e
}

// lookUp returns True or False if cond or its negation is among the truths, or else cond.
func (k *knowledge) lookUp(cond *ir.Expr) *ir.Expr {
	if slices.ContainsFunc(k.truths, cond.Equal) {
		return ir.True
	} else if slices.ContainsFunc(k.truths, ir.Not(cond).Equal) {
		return ir.False
	}
	return cond
}

// decide returns True or False if it can tell, or else the condition, less the terms that cancel.
func (k *knowledge) decide(cond *ir.Expr) *ir.Expr {
	if known := k.lookUp(k.constant(cond)); known.Op == ops.Const {
		return known
	}
	if known := k.lookUp(cond); known.Op == ops.Const {
		return known
	}
	if cond.Op == ops.Eq || cond.Op == ops.Ne || cond.Helper == helper.SameFloat {
		if smaller := k.shrink(cond); smaller.Size < cond.Size && k.decide(smaller).Op == ops.Const {
			return k.decide(smaller)
		}
	}
	if known := k.withValues(cond); known.Op == ops.Const {
		return known
	}
	if cond.Helper == helper.MulOverflows && k.span(cond.X()).times(k.span(cond.Y())).within(spanOf(cond.X().Type.Kind)) {
		return ir.False
	}
	switch {
	case !cond.Op.Relates() || !hasRange(cond.X()):
		return cond
	case k.ensures(cond):
		return ir.True
	case k.ensures(ir.Not(cond)):
		return ir.False
	}
	return cancel(cond)
}

// withValues returns a constant if a condition becomes one once a value stands for an operand.
// That settles the delocal of a value of any size and type.
func (k *knowledge) withValues(cond *ir.Expr) *ir.Expr {
	for _, b := range k.values {
		if b.variable.Equal(cond) && b.value.IsConst() {
			return b.value
		} else if !slices.ContainsFunc(cond.Args, b.variable.Equal) {
			continue
		}
		known := cond.Map(func(e *ir.Expr) *ir.Expr {
			if e.Equal(b.variable) {
				return b.value
			}
			return e
		})
		if known.Op == ops.Const {
			return known
		}
	}
	return cond
}

// same reports whether the normal forms of two integers are sure to be equal.
func (k *knowledge) same(x, y *ir.Expr) bool {
	f, ok := k.wholeOf(k.difference(x, y))
	return ok && k.shows(f) && k.shows(f.scaled(-1))
}

// differ reports whether two integers are sure to be unequal.
func (k *knowledge) differ(x, y *ir.Expr) bool {
	apart := k.difference(x, y)
	if apart.neverZero() || k.powersDiffer(apart) || k.proves(x, y, -1) || k.proves(y, x, -1) {
		return true
	}
	// Even if they wrap, i + d and i differ for a d from 1 to 2**Bits - 1.
	f, ok := k.wholeOf(apart)
	if !ok || f.sameTerms(k.whole(x).minus(k.whole(y))) {
		return false
	}
	between := func(f whole) bool {
		return k.shows(f.scaled(-1).offset(1)) && k.shows(f.minus(whole{constant: modulus(x)}).offset(1))
	}
	return between(f) || between(f.scaled(-1))
}

// ensures reports whether the bounds or the equations show that a comparison holds.
func (k *knowledge) ensures(cond *ir.Expr) bool {
	if cond.Op == ops.Const {
		return cond.Is(1)
	}
	switch x, y := cond.X(), cond.Y(); cond.Op {
	case ops.Eq:
		return k.same(x, y) || k.proves(x, y, 0) && k.proves(y, x, 0)
	case ops.Ne:
		return k.differ(x, y)
	case ops.Lt:
		return k.proves(x, y, -1)
	case ops.Le:
		return k.proves(x, y, 0)
	case ops.Gt:
		return k.proves(y, x, -1)
	case ops.Ge:
		return k.proves(y, x, 0)
	case ops.Inside:
		return k.proves(nil, x, 0) && k.proves(x, y, -1)
	case ops.Outside:
		return k.proves(x, nil, -1) || k.proves(y, x, 0)
	default:
		panic("optimize: no proof of " + cond.Op.String())
	}
}

// orderedExit turns a loop's exit from an equality into an ordering, since Go's compiler finds
// ranges only in such loops.
//
//	break if i == n   →   break if i >= n     where i <= n is known
//	break if i == n   →   break if i <= n     where i >= n is known
func (k *knowledge) orderedExit(cond *ir.Expr) *ir.Expr {
	switch {
	case cond.Op != ops.Eq || !hasRange(cond.X()):
		return cond
	case k.proves(cond.X(), cond.Y(), 0):
		// "i >= n + 1" is "i > n".
		if base, offset := k.split(cond.Y()); offset == 1 {
			return ir.Binary(ops.Gt, cond.X(), base)
		}
		return ir.Binary(ops.Ge, cond.X(), cond.Y())
	case !k.proves(cond.Y(), cond.X(), 0):
		return cond
	}
	// "i <= n - 1" is "i < n".
	if base, offset := k.split(cond.Y()); k.span(cond.Y()) == point(wideOf(-1)) {
		return ir.Binary(ops.Lt, cond.X(), ir.Const(cond.X().Type.Kind, 0))
	} else if offset == -1 {
		return ir.Binary(ops.Lt, cond.X(), base)
	}
	return ir.Binary(ops.Le, cond.X(), cond.Y())
}

// original returns the small constant or the older variable that e is a copy of,
// or else e. A copy that nothing else needs can then go.
func (k *knowledge) original(e *ir.Expr) *ir.Expr {
	if e.Op != ops.Ref {
		return e
	}
	for _, b := range k.values {
		if b.variable.Equal(e) && b.value.IsConst() && uint64(b.value.Value+1) <= 2 {
			return b.value
		}
	}
	for _, b := range k.values {
		if b.variable.Equal(e) && b.value.Op == ops.Ref && b.value.Var.ID < e.Var.ID {
			return b.value
		}
	}
	return e
}
