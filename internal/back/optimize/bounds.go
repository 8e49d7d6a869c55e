package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// This file proves inequalities between whole numbers, which do not wrap. It has one rule: to
// bound a form from above, replace one of its terms by something that is known to be no less.
//
//	low + half - len(a)
//	  <= half - n           as low + n <= len(a)
//	  <= -n/2               as 2*half <= n
//	  <= -1                 as n >= 2
//
// ranges.go says when a machine integer is such a form, and what bounds each operation gives.

// Limits on a search, which keep the pass linear.
const (
	longestProof = 8  // replacements
	mostTries    = 80 // forms that are looked at
)

// Limits on a form's numbers. With them, no step of a proof overflows.
const (
	largestFactor = 1 << 24
	constantBits  = 96
	productBits   = 80
)

// unbounded is more than any form can be.
var unbounded = powerOfTwo(124)

// whole is a linear form in whole numbers. Each of its atoms is the value of a machine integer.
// As a bound, it says that its value is at most 0: i - n + 1 is i < n.
type whole struct {
	terms    []term
	constant wide
}

func wholeAtom(e *ir.Expr) whole { return whole{terms: single(e).terms} }

func (f whole) form() linear { return linear{terms: f.terms} }

// plus returns f + factor*g. All three must be small.
func (f whole) plus(g whole, factor int64) whole {
	if len(g.terms) == 0 {
		return whole{f.terms, f.constant.plus(g.constant.scaled(factor))}
	}
	return whole{f.form().plus(g.form(), factor).terms, f.constant.plus(g.constant.scaled(factor))}
}

func (f whole) minus(g whole) whole  { return f.plus(g, -1) }
func (f whole) offset(n int64) whole { return whole{f.terms, f.constant.offset(n)} }

func (f whole) scaled(factor int64) whole {
	if factor == 1 {
		return f
	}
	return whole{}.plus(f, factor)
}

func isSmall(factor int64) bool { return -largestFactor <= factor && factor <= largestFactor }

// small reports whether f is within the limits on a form.
func (f whole) small() bool {
	return len(f.terms) <= mostTerms && f.constant.bits() <= constantBits && !slices.ContainsFunc(f.terms, func(t term) bool { return !isSmall(t.factor) })
}

// sameTerms reports whether two forms differ only in their constants.
func (f whole) sameTerms(g whole) bool { return f.hasTermsOf(g, 1) }

// opposes reports whether f and -g differ only in their constants.
func (f whole) opposes(g whole) bool { return f.hasTermsOf(g, -1) }

func (f whole) hasTermsOf(g whole, sign int64) bool {
	if len(f.terms) != len(g.terms) {
		return false
	}
	for i := range f.terms {
		if g.form().factorOf(f.terms[i].of) != sign*f.terms[i].factor {
			return false
		}
	}
	return true
}

// times multiplies a form by a product, unless a term would have too many atoms.
func (f whole) times(p product) (whole, bool) {
	constant := int64(f.constant.low)
	terms, ok := linear{f.terms, constant}.times(linear{terms: []term{{p, 1}}})
	return whole{terms: terms.terms}, ok && wideOf(constant) == f.constant
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// reduced divides a bound by what its factors have in common: 2*i - 5 <= 0 is i - 2 <= 0.
func (f whole) reduced() whole {
	var common int64
	for _, t := range f.terms {
		common = gcd(common, t.factor)
	}
	if common <= 1 {
		return f
	}
	terms := slices.Clone(f.terms)
	for i := range terms {
		terms[i].factor /= common
	}
	return whole{terms, f.constant.negated().over(uint64(common)).negated()}
}

// addBound learns that b <= 0.
func (k *knowledge) addBound(b whole) {
	if len(b.terms) == 0 || !b.small() || b.form().reads(func(atom *ir.Expr) bool { return atom.Size > largestAtom }) {
		return
	}
	b = b.reduced()
	if i := slices.IndexFunc(k.bounds, b.sameTerms); i >= 0 {
		b.constant, k.bounds = b.constant.max(k.bounds[i].constant), slices.Delete(k.bounds, i, i+1)
	}
	k.bounds, k.studied = remember(k.bounds, mostBounds, b), nil
}

// shows reports whether f <= 0 is sure.
func (k *knowledge) shows(f whole) bool { return !k.most(f, wide{}).positive() }

// proves reports whether x - y <= gap is sure. nil stands for 0.
func (k *knowledge) proves(x, y *ir.Expr, gap int64) bool {
	f := k.whole(x).minus(k.whole(y))
	return k.shows(whole{f.terms, f.constant.minus(wideOf(gap))})
}

// most returns a number that f cannot exceed, or unbounded. It looks for no lower one than enough.
func (k *knowledge) most(f whole, enough wide) wide {
	s := search{k: k, best: unbounded, enough: enough}
	for s.add(lead{form: f, scale: 1}); !s.over(); {
		next := -1
		for i := range s.leads {
			if !s.leads[i].followed && (next < 0 || s.leads[i].cost() < s.leads[next].cost()) {
				next = i
			}
		}
		if next < 0 {
			break
		}
		s.leads[next].followed = true
		s.follow(s.leads[next])
	}
	return s.best
}

// search looks for the least upper bound of a goal. It follows the shortest forms first.
type search struct {
	k            *knowledge
	best, enough wide
	tries        int
	leads        []lead
}

// lead is a form that is at least scale times the goal, and was found in so many steps.
type lead struct {
	form     whole
	scale    int64
	steps    int
	followed bool
}

func (l *lead) cost() int { return l.steps + 2*len(l.form.terms) }

func (s *search) over() bool { return !s.enough.less(s.best) || s.tries >= mostTries }

// add notes what a lead shows at once, and keeps it unless there is one as good.
func (s *search) add(l lead) {
	if s.tries++; !l.form.small() || !isSmall(l.scale) {
		return
	}
	for i := range s.leads {
		if old := &s.leads[i]; old.scale == l.scale && !l.form.constant.less(old.form.constant) && old.form.sameTerms(l.form) {
			return
		}
	}
	if top, ok := s.k.top(l.form); ok {
		s.best = s.best.min(top.over(uint64(l.scale)))
	}
	if l.steps < longestProof && !s.over() {
		s.leads = append(s.leads, l)
	}
}

// follow replaces a term of a lead in each way that there is. A proof must deal with every term,
// so beyond the goal itself one is enough: that which was computed last, from the others.
func (s *search) follow(l lead) {
	terms := slices.Clone(l.form.terms)
	slices.SortStableFunc(terms, func(a, b term) int { return comparePriority(b.of, a.of) })
	for _, t := range terms {
		bounds := s.k.boundsOn(t)
		for _, b := range bounds {
			if factor := b.form().factorOf(t.of); !s.over() && b.small() {
				common := gcd(factor, t.factor)
				ours, theirs := max(factor, -factor)/common, max(t.factor, -t.factor)/common
				s.add(lead{form: l.form.scaled(ours).plus(b, -theirs), scale: l.scale * ours, steps: l.steps + 1})
			}
		}
		if len(bounds) > 0 && l.steps > 0 {
			// The term's own span may be the best that there is for it, while the others have bounds.
			alone := whole{terms: []term{t}}
			if top, ok := s.k.top(alone); ok && len(terms) > 1 {
				s.add(lead{form: l.form.minus(alone).plus(whole{constant: top}, 1), scale: l.scale, steps: l.steps + 2})
			}
			return
		}
	}
}

// comparePriority puts lengths first, then variables from the oldest on, then what is computed
// from them, and products last.
func comparePriority(p, q product) int {
	rank := func(p product) int {
		if p.atom() != nil && p[0].Op == ops.Len {
			return 0
		}
		return len(p.atoms())
	}
	if rank(p) != rank(q) {
		return rank(p) - rank(q)
	}
	return compareExprs(p[0], q[0])
}

// boundsOn returns the bounds that can replace a term.
func (k *knowledge) boundsOn(t term) (bounds []whole) {
	add := func(b whole) {
		if factor := b.form().factorOf(t.of); factor != 0 && (factor > 0) == (t.factor > 0) {
			bounds = append(bounds, b)
		}
	}
	atom := t.of.atom()
	if atom != nil {
		for _, b := range k.study(atom).bounds {
			add(b)
		}
	}
	for _, b := range slices.Backward(k.bounds) {
		if len(b.terms) > 1 { // the others are part of a span
			add(b)
		}
	}
	if atom == nil {
		k.productBounds(t, add)
	}
	return bounds
}

// productBounds finds bounds on a product. A bound on one atom may be multiplied by the others,
// if they are not negative: i <= n - 1 gives i*m <= n*m - m.
func (k *knowledge) productBounds(t term, add func(whole)) {
	atoms := t.of.atoms()
	for i, atom := range atoms {
		var others product
		copy(others[:], slices.Delete(slices.Clone(atoms), i, i+1))
		if slices.ContainsFunc(others.atoms(), func(e *ir.Expr) bool { return k.span(e).lo.negative() }) {
			continue
		}
		for _, b := range append(k.boundsOn(term{product{atom}, t.factor}), k.span(atom).bounds(wholeAtom(atom))...) {
			if scaled, ok := b.times(others); ok {
				add(scaled)
			}
		}
	}
}

// top returns the most that a small form can be, going by the span of each term alone.
func (k *knowledge) top(f whole) (wide, bool) {
	sum := f.constant
	for _, t := range f.terms {
		s := k.productSpan(t.of)
		end := s.hi
		if t.factor < 0 {
			end = s.lo
		}
		if end.bits() > productBits {
			return wide{}, false
		}
		sum = sum.plus(end.scaled(t.factor))
	}
	return sum, true
}

// productSpan returns the span of a product. An end of more than productBits is no limit.
func (k *knowledge) productSpan(p product) span {
	if p.atom() != nil {
		return k.study(p[0]).span
	}
	s := point(wideOf(1))
	for _, atom := range p.atoms() {
		s = s.times(k.span(atom))
	}
	return k.narrowed(s, p)
}

// narrowed returns the span of a product, less what the bounds on it alone rule out.
func (k *knowledge) narrowed(s span, p product) span {
	for i := range k.bounds {
		switch b := &k.bounds[i]; {
		case len(b.terms) > 1 || !b.terms[0].of.equal(p):
		case b.terms[0].factor > 0:
			s.hi = s.hi.min(b.constant.negated())
		default:
			s.lo = s.lo.max(b.constant)
		}
	}
	return s
}
