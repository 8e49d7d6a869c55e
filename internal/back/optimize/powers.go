package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// This file is what the prover knows about powers of two, such as the width 1 << i of a range
// that is halved each round. A power is 0 if its count is negative or too large.

// multiple says that value is a multiple of unit modulo 2**Bits, so its low bits are 0.
type multiple struct{ value, unit *ir.Expr }

func isPower(e *ir.Expr) bool { return e != nil && e.Op == ops.Shl && e.X().Is(1) && hasRange(e) }

// normalPower is normalAtom for what involves a power of two.
//
//	1 << (i + 1)    →   2 * (1 << i)     if i is not negative
//	(2 * x) >> 1    →   x                if the product does not wrap
//	x & (1 << i)    →   0                if x is a multiple of 2 * (1 << i)
func (k *knowledge) normalPower(e *ir.Expr) *ir.Expr {
	kind := e.Type.Kind
	switch {
	case isPower(e):
		if base, offset := k.split(e.Y()); offset > 0 && k.proves(nil, base, 0) {
			return ir.Binary(ops.Mul, ir.Const(kind, 1<<offset), ir.Binary(ops.Shl, e.X(), base))
		}
	case e.Op == ops.Shr && e.Y().IsConst() && e.Y().Value < 24:
		f, divisor := linearOf(e.X()), int64(1)<<e.Y().Value
		part := linear{constant: f.constant / divisor}
		for _, t := range f.terms {
			part = part.plus(linear{terms: []term{{t.of, 1}}}, t.factor/divisor)
		}
		if f.plus(part, -divisor).isZero() {
			if w, ok := k.wholeOf(part); ok && k.agrees(e.X(), w.scaled(divisor)) {
				return part.expr(kind)
			}
		}
	case e.Op == ops.And && isPower(e.Y()):
		x, bit := linearOf(e.X()), single(e.Y())
		if k.isMultiple(x, bit.scaled(2)) {
			return ir.Const(kind, 0)
		} else if k.isMultiple(x.plus(bit, -1), bit.scaled(2)) {
			return e.Y()
		}
	}
	return e
}

// divides reports whether a unit, which should be one term, is a factor of each term of f.
func divides(unit, f linear) bool {
	if len(unit.terms) != 1 || unit.constant != 0 || f.constant != 0 {
		return false
	}
	u := unit.terms[0]
	return !slices.ContainsFunc(f.terms, func(t term) bool {
		return t.factor%u.factor != 0 || !slices.ContainsFunc(t.of.atoms(), u.of.atom().Equal)
	})
}

// isMultiple reports whether one normal form is sure to be a multiple of another.
func (k *knowledge) isMultiple(f, unit linear) bool {
	known := k.multiples
	k.multiples = nil // or a fact's normal form might ask for itself
	defer func() { k.multiples = known }()
	return divides(unit, f) || slices.ContainsFunc(known, func(m multiple) bool {
		return divides(unit, k.normal(m.unit)) && divides(unit, f.plus(k.normal(m.value), -1))
	})
}

func (k *knowledge) showsMultiple(m multiple) bool {
	return k.isMultiple(k.normal(m.value), k.normal(m.unit))
}

// joinMultiples returns the multiples that hold on two paths, if need be with half the unit.
func joinMultiples(a, b *knowledge) (both []multiple) {
	for _, m := range slices.Concat(a.multiples, b.multiples) {
		half := m
		if unit := a.normal(m.unit); len(unit.terms) == 1 {
			half.unit = linear{terms: []term{{unit.terms[0].of, unit.terms[0].factor / 2}}}.expr(m.unit.Type.Kind)
		}
		for _, m := range []multiple{m, half} {
			known := func(old multiple) bool { return old.value.Equal(m.value) && old.unit.Equal(m.unit) }
			if !slices.ContainsFunc(both, known) && a.showsMultiple(m) && b.showsMultiple(m) {
				both = remember(both, mostOthers, m)
			}
		}
	}
	return both
}

// powersDiffer reports whether f is the difference of two powers that cannot be equal.
func (k *knowledge) powersDiffer(f linear) bool {
	if len(f.terms) != 2 || f.constant != 0 {
		return false
	}
	p, q, sign := f.terms[0].of.atom(), f.terms[1].of.atom(), f.terms[0].factor
	if !isPower(p) || !isPower(q) || max(sign, -sign) != 1 || f.terms[1].factor != -sign {
		return false
	}
	return k.span(p).lo.positive() && (k.proves(p.Y(), q.Y(), -1) || k.proves(q.Y(), p.Y(), -1))
}

// fromPowers guesses that a power which the loop changes stays the distance between two
// variables, or the value of one, and that a variable stays a multiple of it.
func (g *guesses) fromPowers(body []ir.Stmt) {
	power := g.movingPower(body)
	if power == nil {
		return
	}
	vars := []*ir.Expr{ir.Const(power.Type.Kind, 0)}
	for _, v := range g.changed.vars {
		if x := ir.Ref(v); x.Type.Kind == power.Type.Kind && !power.Mentions(v) && !g.locals.changes(x) && len(vars) <= mostInductions {
			vars = append(vars, x)
		}
	}
	for _, x := range vars[1:] {
		if m := (multiple{x, power}); g.entry.showsMultiple(m) {
			g.multiples = append(g.multiples, m)
		}
		for _, y := range vars {
			if apart := ir.Binary(ops.Sub, x, y); g.entry.same(apart, power) {
				g.equation(apart, power)
				if f := g.entry.whole(x).minus(g.entry.whole(y)); g.entry.agrees(power, f) {
					g.bounds = append(g.bounds, span{}.bounds(f.minus(wholeAtom(power)))...)
				}
			}
		}
	}
}

// movingPower returns the first 1 << i in a loop whose i lasts from round to round and changes, or nil.
func (g *guesses) movingPower(body []ir.Stmt) (power *ir.Expr) {
	var visit func(e *ir.Expr)
	visit = func(e *ir.Expr) {
		if power == nil && isPower(e) && e.Y().Op == ops.Ref && g.changed.changes(e) && !g.locals.changes(e) {
			power = e
		}
		for _, arg := range e.Args {
			visit(arg)
		}
	}
	ir.Walk(body, func(s ir.Stmt) {
		if check, ok := s.(*ir.Check); ok {
			visit(check.Cond)
		} else if assign, ok := s.(*ir.Assign); ok {
			visit(assign.Value)
		}
	})
	return power
}
