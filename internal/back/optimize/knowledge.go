package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Only so many facts are kept, and only small ones, which keeps the pass linear. The oldest
// are forgotten first.
const (
	mostBounds      = 40
	mostOthers      = 16               // equations, values, and truths
	largestAtom     = 2 * largestBound // nodes, in a bound or in a value that is tried in the place of its variable
	largestEquation = 120
	largestBound    = 9
	longestText     = 1 << 12
)

// knowledge is what is sure to hold at one point of a function.
type knowledge struct {
	bounds      []whole    // forms that are at most 0; see bounds.go
	equations   []equation // see equations.go
	multiples   []multiple // see powers.go
	values      []binding
	truths      []*ir.Expr // conditions that hold
	unreachable bool       // control never gets here, so anything holds

	studied []*study // what has been worked out from the bounds
}

// binding says that an expression, as the program has it, may stand for a scalar variable, cell
// or field. The expression does not contain that place.
type binding struct {
	variable, value *ir.Expr
}

func (b binding) equal(other binding) bool {
	return b.variable.Equal(other.variable) && b.value.Equal(other.value)
}

func (k *knowledge) clone() *knowledge {
	return &knowledge{slices.Clone(k.bounds), slices.Clone(k.equations), slices.Clone(k.multiples), slices.Clone(k.values), slices.Clone(k.truths), k.unreachable, nil}
}

// remember adds a fact to a list, and drops the oldest if the list is full.
func remember[T any](list []T, most int, fact T) []T {
	if len(list) == most {
		list = slices.Delete(list, 0, 1)
	}
	return append(list, fact)
}

// forget drops what the effects make stale.
func (k *knowledge) forget(e effects) {
	k.bounds, k.studied = slices.DeleteFunc(k.bounds, func(b whole) bool { return b.form().reads(e.changes) }), nil
	k.takeEquations(e.changes)
	k.multiples = slices.DeleteFunc(k.multiples, func(m multiple) bool { return e.changes(m.value) || e.changes(m.unit) })
	k.values = slices.DeleteFunc(k.values, func(b binding) bool { return e.changes(b.variable) || e.changes(b.value) })
	k.truths = slices.DeleteFunc(k.truths, e.changes)
}

// addOrder learns that x - y <= gap. nil stands for 0.
func (k *knowledge) addOrder(x, y *ir.Expr, gap int64) {
	k.addBound(k.whole(x).minus(k.whole(y)).offset(-gap))
}

// addSpan learns that an integer lies in s, if that says more than its type does.
func (k *knowledge) addSpan(e *ir.Expr, s span) {
	all, bounds := spanOf(e.Type.Kind), s.bounds(wholeAtom(e))
	if s.hi.less(all.hi) {
		k.addBound(bounds[0])
	}
	if all.lo.less(s.lo) {
		k.addBound(bounds[1])
	}
}

// bind learns that value may stand for a place, if that is a scalar.
func (k *knowledge) bind(variable, value *ir.Expr) {
	if !variable.Type.IsScalar() || contains(value, variable) {
		return
	}
	if len(value.Name) > longestText { // each "t = s + s" would double it
		return
	}
	if value.IsConst() && variable.Op == ops.Ref {
		for i, b := range k.values {
			k.values[i].value = b.value.Replace(variable.Var, value)
		}
	}
	k.values = remember(k.values, mostOthers, binding{variable, value})
}

// constant returns e with the constants that are known in the place of their variables.
func (k *knowledge) constant(e *ir.Expr) *ir.Expr {
	for _, b := range k.values {
		if b.value.IsConst() && b.variable.Op == ops.Ref {
			e = e.Replace(b.variable.Var, b.value)
		}
	}
	return e
}

// assume learns that cond holds.
func (k *knowledge) assume(cond *ir.Expr) {
	switch {
	case cond.Op == ops.Const:
		k.unreachable = k.unreachable || cond.Is(0)
		return
	case cond.Op == ops.AndAlso:
		k.assume(cond.X())
		k.assume(cond.Y())
		return
	case cond.Op == ops.Ne && cond.X().Op == ops.Mul && cond.Y().Is(0): // nor is either factor 0
		for _, factor := range cond.X().Args {
			k.assume(ir.Binary(ops.Ne, factor, cond.Y()))
		}
	case cond.Op == ops.Eq && cond.X().Type.Obeys(types.Substitutable):
		for _, b := range []binding{{cond.X(), cond.Y()}, {cond.Y(), cond.X()}} {
			if b.variable.Op == ops.Ref { // for a cell, the truth is enough
				k.bind(b.variable, b.value)
			}
		}
	}
	k.truths = remember(k.truths, mostOthers, cond)
	if test := k.keyTestIn(cond); test != nil {
		k.assume(test)
	}
	// Of "a || b", b remains once a is ruled out.
	if i := slices.IndexFunc(k.truths, func(t *ir.Expr) bool { return t.Op == ops.OrElse && t.X().Equal(ir.Not(cond)) }); i >= 0 {
		rest := k.truths[i].Y()
		k.truths = slices.Delete(k.truths, i, i+1)
		defer k.assume(rest)
	}
	if cond.Op.Relates() && hasRange(cond.X()) {
		k.assumeBounds(cond)
		// The bounds may show that an operand has not wrapped, and then they hold of its form.
		if slices.ContainsFunc(cond.Args, func(e *ir.Expr) bool { return e.Op.Computes() || e.Op == ops.Convert }) {
			k.assumeBounds(cond)
		}
		if cond.Op == ops.Eq {
			k.equate(cond.X(), cond.Y())
		}
	}
}

// assumeBounds learns the bounds that follow from a comparison of integers.
func (k *knowledge) assumeBounds(cond *ir.Expr) {
	switch x, y := cond.X(), cond.Y(); cond.Op {
	case ops.Eq:
		k.addOrder(x, y, 0)
		k.addOrder(y, x, 0)
	case ops.Ne: // x <= y and x != y make x < y
		if k.proves(x, y, 0) {
			k.addOrder(x, y, -1)
		} else if k.proves(y, x, 0) {
			k.addOrder(y, x, -1)
		}
	case ops.Lt:
		k.addOrder(x, y, -1)
	case ops.Le:
		k.addOrder(x, y, 0)
	case ops.Gt:
		k.addOrder(y, x, -1)
	case ops.Ge:
		k.addOrder(y, x, 0)
	case ops.Inside:
		k.addOrder(nil, x, 0)
		k.addOrder(x, y, -1)
	case ops.Outside: // x may be on either side
	default:
		panic("optimize: no bounds for " + cond.Op.String())
	}
}

// given returns what is known if cond holds as well.
func (k *knowledge) given(cond *ir.Expr) *knowledge {
	more := k.clone()
	more.assume(cond)
	return more
}

// inEitherCase adds to k, which has assumed cond, the bounds that follow from both sides of an ||.
func (k *knowledge) inEitherCase(cond *ir.Expr) *knowledge {
	if cond.Op == ops.OrElse && cond.Size <= largestRewritten {
		left, right := k.given(cond.X()).inEitherCase(cond.X()), k.given(ir.Not(cond.X())).given(cond.Y())
		k.bounds, k.studied = joinBounds(left, right), nil
	}
	return k
}

// join returns what holds on both of two paths.
func join(a, b *knowledge) *knowledge {
	if a.unreachable {
		return b
	} else if b.unreachable {
		return a
	}
	both := &knowledge{
		bounds:    joinBounds(a, b),
		multiples: joinMultiples(a, b),
		values:    slices.DeleteFunc(slices.Clone(a.values), func(v binding) bool { return !slices.ContainsFunc(b.values, v.equal) }),
		truths:    slices.DeleteFunc(slices.Clone(a.truths), func(t *ir.Expr) bool { return !slices.ContainsFunc(b.truths, t.Equal) }),
	}
	for _, eq := range a.equations {
		if slices.Contains(b.equations, eq) {
			both.equations = append(both.equations, eq)
		}
	}
	for _, sides := range [][2]*knowledge{{a, b}, {b, a}} {
		for _, eq := range sides[0].equations {
			if !slices.Contains(sides[1].equations, eq) && sides[1].same(eq.atom, eq.value) {
				both.equate(eq.atom, eq.value)
			}
		}
	}
	return both
}

// joinBounds returns the bounds of each path, weakened until they hold on the other too.
func joinBounds(a, b *knowledge) (both []whole) {
	for _, sides := range [][2]*knowledge{{a, b}, {b, a}} {
		for _, fact := range sides[0].bounds {
			if slices.ContainsFunc(both, fact.sameTerms) {
				continue
			}
			var excess wide
			if !slices.ContainsFunc(sides[1].bounds, func(f whole) bool { return f.constant == fact.constant && f.sameTerms(fact) }) {
				excess = sides[1].most(fact, wide{}).max(wide{})
			}
			// A bound that only the types give would crowd out useful ones.
			if excess.less(wideOf(4*longestSlice)) && (len(fact.terms) == 1 || excess.less(wideOf(largestFactor))) {
				both = remember(both, mostBounds, whole{fact.terms, fact.constant.minus(excess)})
			}
		}
	}
	return both
}
