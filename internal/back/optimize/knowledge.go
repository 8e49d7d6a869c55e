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
	mostBounds   = 32
	mostOthers   = 16 // values, and truths
	largestBound = 9  // nodes
	longestText  = 1 << 12
)

// knowledge is what is sure to hold at one point of a function.
type knowledge struct {
	bounds      []bound
	values      []binding
	truths      []*ir.Expr // conditions that hold
	unreachable bool       // control never gets here, so anything holds
}

// bound says that x - y <= gap, as whole numbers that do not wrap. nil stands for 0, so
// {i, len(a), -1} is i < len(a), and {nil, i, 0} is i >= 0. Both sides satisfy hasRange.
type bound struct {
	x, y *ir.Expr
	gap  int64
}

// binding says that an expression may stand for a variable. The expression does not mention
// the variable.
type binding struct {
	variable, value *ir.Expr
}

func (b binding) equal(other binding) bool {
	return b.variable.Equal(other.variable) && b.value.Equal(other.value)
}

func (k *knowledge) clone() *knowledge {
	return &knowledge{slices.Clone(k.bounds), slices.Clone(k.values), slices.Clone(k.truths), k.unreachable}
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
	k.bounds = slices.DeleteFunc(k.bounds, func(b bound) bool { return e.changes(b.x) || e.changes(b.y) })
	k.values = slices.DeleteFunc(k.values, func(b binding) bool { return e.changes(b.variable) || e.changes(b.value) })
	k.truths = slices.DeleteFunc(k.truths, e.changes)
}

// addBound learns that x - y <= gap. Constants go into the gap, so i + 1 <= n is kept as
// i - n <= -1.
func (k *knowledge) addBound(x, y *ir.Expr, gap int64) {
	x, xOffset := k.split(x)
	y, yOffset := k.split(y)
	gap, ok := minus(gap, xOffset)
	if ok {
		gap, ok = plus(gap, yOffset)
	}
	if !ok || x.Equal(y) || x != nil && x.Size > largestBound || y != nil && y.Size > largestBound {
		return
	}
	if i := k.findBound(x, y); i >= 0 {
		gap, k.bounds = min(gap, k.bounds[i].gap), slices.Delete(k.bounds, i, i+1)
	}
	k.bounds = remember(k.bounds, mostBounds, bound{x, y, gap})
}

func (k *knowledge) findBound(x, y *ir.Expr) int {
	return slices.IndexFunc(k.bounds, func(b bound) bool { return b.x.Equal(x) && b.y.Equal(y) })
}

// addSpan learns that a variable lies in s, if that says more than its type does.
func (k *knowledge) addSpan(variable *ir.Expr, s span) {
	all := spanOf(variable.Type.Kind)
	if s.hi < all.hi {
		k.addBound(variable, nil, s.hi)
	}
	if s.lo > all.lo {
		k.addBound(nil, variable, -s.lo)
	}
}

// bind learns that value may stand for variable, if that is a variable and value is small.
func (k *knowledge) bind(variable, value *ir.Expr) {
	if variable.Op != ops.Ref || !variable.Type.IsScalar() || value.Mentions(variable.Var) || value.Size > 2*largestBound {
		return
	}
	if len(value.Name) > longestText { // each "t = s + s" would double it
		return
	}
	if value.IsConst() {
		for i, b := range k.values {
			k.values[i].value = b.value.Replace(variable.Var, value)
		}
	}
	k.values = remember(k.values, mostOthers, binding{variable, value})
}

// constant returns e with the constants that are known in the place of their variables.
func (k *knowledge) constant(e *ir.Expr) *ir.Expr {
	for _, b := range k.values {
		if b.value.IsConst() {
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
	case cond.Op == ops.Eq && cond.X().Type.Obeys(types.Substitutable):
		k.bind(cond.X(), cond.Y())
		k.bind(cond.Y(), cond.X())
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
	}
}

// assumeBounds learns the bounds that follow from a comparison of integers.
func (k *knowledge) assumeBounds(cond *ir.Expr) {
	switch x, y := cond.X(), cond.Y(); cond.Op {
	case ops.Eq:
		k.addBound(x, y, 0)
		k.addBound(y, x, 0)
	case ops.Ne: // x <= y and x != y make x < y
		if k.proves(x, y, 0) {
			k.addBound(x, y, -1)
		} else if k.proves(y, x, 0) {
			k.addBound(y, x, -1)
		}
	case ops.Lt:
		k.addBound(x, y, -1)
	case ops.Le:
		k.addBound(x, y, 0)
	case ops.Gt:
		k.addBound(y, x, -1)
	case ops.Ge:
		k.addBound(y, x, 0)
	case ops.Inside:
		k.addBound(nil, x, 0)
		k.addBound(x, y, -1)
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

// assign learns that a scalar variable receives value. If that is a step that cannot wrap,
// the variable's bounds move with it: after "i += 1", i < n has become i <= n.
func (k *knowledge) assign(variable, value *ir.Expr) {
	stale := effects{vars: []*ir.Var{variable.Var}}
	if !hasRange(variable) {
		k.forget(stale)
		k.bind(variable, value)
		return
	}
	values := k.span(value, proofDepth)
	base, offset := k.split(value)
	var moved []bound
	if base.Equal(variable) {
		for _, b := range k.bounds {
			if gap, ok := plus(b.gap, offset); ok && b.x.Equal(variable) && !stale.changes(b.y) {
				moved = append(moved, bound{b.x, b.y, gap})
			} else if gap, ok := minus(b.gap, offset); ok && b.y.Equal(variable) && !stale.changes(b.x) {
				moved = append(moved, bound{b.x, b.y, gap})
			}
		}
	} else if base != nil && !stale.changes(base) {
		moved = []bound{{variable, base, offset}, {base, variable, -offset}}
	}
	// A copy of a copy is bound to the first copy, which outlives a change of the source.
	if i := slices.IndexFunc(k.values, func(b binding) bool {
		return value.Op == ops.Ref && b.value.Equal(value) && !b.variable.Equal(variable)
	}); i >= 0 {
		defer k.bind(variable, k.values[i].variable)
	}
	if values.lo == values.hi {
		value = ir.Const(variable.Type.Kind, values.lo)
	}
	k.forget(stale)
	k.addSpan(variable, values)
	for _, b := range moved {
		k.addBound(b.x, b.y, b.gap)
	}
	k.bind(variable, value)
}

// join returns what holds on both of two paths. Of two bounds on one pair, that is the weaker.
func join(a, b *knowledge) *knowledge {
	if a.unreachable {
		return b
	} else if b.unreachable {
		return a
	}
	both := &knowledge{
		values: slices.DeleteFunc(slices.Clone(a.values), func(v binding) bool { return !slices.ContainsFunc(b.values, v.equal) }),
		truths: slices.DeleteFunc(slices.Clone(a.truths), func(t *ir.Expr) bool { return !slices.ContainsFunc(b.truths, t.Equal) }),
	}
	for _, sides := range [][2]*knowledge{{a, b}, {b, a}} {
		for _, fact := range sides[0].bounds {
			if both.findBound(fact.x, fact.y) >= 0 {
				continue
			}
			gap, ok := fact.gap, slices.Contains(sides[1].bounds, fact)
			if !ok {
				gap, ok = sides[1].mostBeyond(fact.x, fact.y)
			}
			// A bound that only the types give would crowd out useful ones.
			if ok && (gap < 4*longestSlice || gap <= fact.gap) {
				both.bounds = remember(both.bounds, mostBounds, bound{fact.x, fact.y, max(gap, fact.gap)})
			}
		}
	}
	return both
}
