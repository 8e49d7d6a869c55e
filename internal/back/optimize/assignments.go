package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file carries knowledge across a write. Most of Janus's writes can be undone, so the old
// value can be named in terms of the new one, and what was known of it need not be forgotten.

// assign learns that a scalar variable receives value.
func (k *knowledge) assign(variable, value *ir.Expr) {
	stale := effects{vars: []*ir.Var{variable.Var}}
	if !hasRange(variable) {
		value = k.survivor(value, stale)
		k.forget(stale)
		k.bind(variable, value)
		return
	}
	// A copy of a copy is bound to the first copy, which outlives a change of the source.
	if i := slices.IndexFunc(k.values, func(b binding) bool {
		return value.Op == ops.Ref && b.value.Equal(value) && !b.variable.Equal(variable)
	}); i >= 0 {
		defer k.bind(variable, k.values[i].variable)
	}
	values, normal := k.span(value), k.normalExpr(value)
	if normal.IsConst() {
		values = point(valueOf(normal))
	}
	if values.lo == values.hi {
		value = ir.Const(variable.Type.Kind, int64(values.lo.low))
		normal = value
	}
	bounds := k.boundsAfter(variable, value)
	equations, multiples := k.equationsAfter(variable, normal)
	k.forget(stale)
	k.multiples = append(k.multiples, multiples...)
	k.addSpan(variable, values)
	for _, b := range bounds {
		k.addBound(b)
	}
	for _, eq := range equations {
		k.equate(eq.atom, eq.value)
	}
	k.bind(variable, value)
}

// boundsAfter returns bounds on x that hold after "x = value".
func (k *knowledge) boundsAfter(x, value *ir.Expr) (after []whole) {
	mentionsX := func(e *ir.Expr) bool { return e.Mentions(x.Var) }
	form, old := k.whole(value), undoing(x, value)
	if was := k.study(x).span; value.IsConst() && was.lo == was.hi { // from one constant to another is a step too
		form, old = wholeAtom(x).plus(whole{constant: form.constant.minus(was.lo)}, 1), ir.Const(x.Type.Kind, int64(was.lo.low))
	}
	sign := form.form().factorOf(product{x})
	rest := form.plus(wholeAtom(x), -sign)
	steps := (sign == 1 || sign == -1) && !rest.form().reads(mentionsX)
	for _, b := range k.bounds {
		if !b.form().reads(mentionsX) {
			continue
		}
		// After "i += d", what held of i holds of i - d.
		if steps && old != nil {
			if moved, ok := b.replace(x, wholeAtom(x).minus(rest).scaled(sign), old); ok {
				after = append(after, moved)
			}
		}
		// A bound between variables may also keep its terms, and get a new constant.
		if len(b.terms) > 1 && !(steps && len(rest.terms) == 0) && !value.IsConst() {
			if ahead, ok := b.replace(x, form, value); ok && k.shows(ahead) {
				after = append(after, b)
			}
		}
	}
	if !steps || value.IsConst() {
		after = append(after, k.boundsWithout(x)...)
	}
	if !form.form().reads(mentionsX) && !value.IsConst() {
		after = append(after, span{}.bounds(wholeAtom(x).minus(form))...)
	}
	return after
}

// replace puts a value in the place of the variable x. It needs that both as a form and as a
// machine integer, for where x is inside an atom. Both forms are small, so nothing overflows.
func (f whole) replace(x *ir.Expr, form whole, value *ir.Expr) (whole, bool) {
	sum := whole{constant: f.constant}
	for _, t := range f.terms {
		part, atoms := whole{constant: wideOf(1)}, t.of.atoms()
		if at := slices.IndexFunc(atoms, x.Equal); at >= 0 {
			part, atoms = form, slices.Delete(atoms, at, at+1)
		}
		for _, atom := range atoms {
			var ok bool
			if part, ok = part.times(product{substitute(atom, x.Var, value)}); !ok {
				return whole{}, false
			}
		}
		sum = sum.plus(part, t.factor)
	}
	return sum, !sum.form().reads((*ir.Expr).IsConst)
}

// equationsAfter returns the equations and multiples on x that hold after "x = value", where value is a normal form.
func (k *knowledge) equationsAfter(x, value *ir.Expr) (after []equation, multiples []multiple) {
	old := undoing(x, value)
	if old == nil {
		if old = k.otherName(x); old != nil {
			value = substitute(value, x.Var, old)
		}
	}
	for _, eq := range k.equations {
		if old != nil && (eq.atom.Mentions(x.Var) || eq.value.Mentions(x.Var)) {
			after = append(after, equation{substitute(eq.atom, x.Var, old), substitute(eq.value, x.Var, old)})
		}
	}
	for _, m := range k.multiples {
		if old != nil && (m.value.Mentions(x.Var) || m.unit.Mentions(x.Var)) && m.value.Size+m.unit.Size <= largestAtom {
			multiples = append(multiples, multiple{substitute(m.value, x.Var, old), substitute(m.unit, x.Var, old)})
		}
	}
	if !value.Mentions(x.Var) {
		after = append(after, equation{x, value})
	}
	return after, multiples
}

// leave is forget for variables whose scope ends, but keeps what the bounds say without them.
func (k *knowledge) leave(scope effects) {
	for _, v := range slices.Backward(scope.vars) {
		if kept := k.boundsWithout(ir.Ref(v)); len(kept) > 0 {
			k.forget(effects{vars: []*ir.Var{v}})
			for _, b := range kept {
				k.addBound(b)
			}
		}
	}
	k.forget(scope)
}

// boundsWithout restates the bounds on a variable for a form that it equals, if there is one.
func (k *knowledge) boundsWithout(x *ir.Expr) (bounds []whole) {
	at := slices.IndexFunc(k.bounds, func(b whole) bool {
		return len(b.terms) > 1 && b.form().factorOf(product{x}) == 1 &&
			slices.ContainsFunc(k.bounds, func(c whole) bool { return c.constant == b.constant.negated() && c.opposes(b) })
	})
	for _, b := range k.bounds {
		if factor := b.form().factorOf(product{x}); at >= 0 && factor != 0 && len(b.terms) > 1 {
			bounds = append(bounds, b.plus(k.bounds[at], -factor))
		}
	}
	return slices.DeleteFunc(bounds, func(b whole) bool { return b.form().reads(func(e *ir.Expr) bool { return e.Mentions(x.Var) }) })
}

// survivor returns an expression that has e's present value even after the effects. If it
// knows none, it returns e.
func (k *knowledge) survivor(e *ir.Expr, changed effects) *ir.Expr {
	if !changed.changes(e) {
		return e
	} else if hasRange(e) {
		return k.normalExpr(e)
	}
	for _, b := range k.values {
		if b.variable.Equal(e) && !changed.changes(b.value) {
			return b.value
		}
	}
	return e
}

// store learns that places receive values, all at once and with the given effects.
func (k *knowledge) store(changed effects, stores ...binding) {
	var learnt []binding
	var spans []span
	for _, s := range stores {
		if s.variable.Op != ops.Ref && changed.moves(s.variable) {
			continue
		}
		var values span
		if hasRange(s.value) {
			values = k.span(s.value)
		}
		learnt, spans = append(learnt, binding{s.variable, k.survivor(s.value, changed)}), append(spans, values)
	}
	k.forget(changed)
	for i, s := range learnt {
		if hasRange(s.variable) {
			k.addSpan(s.variable, spans[i])
		}
		switch {
		case changed.changes(s.value):
		case !hasRange(s.variable):
			k.bind(s.variable, s.value)
		default:
			k.equate(s.variable, s.value)
			if s.value.IsConst() { // a binding may be written as code, which a normal form is not fit for
				k.bind(s.variable, s.value)
			}
		}
	}
}

// swap learns that two places exchange their values.
func (k *knowledge) swap(s *ir.Swap) {
	a, b := s.A, s.B
	if a.Op != ops.Ref || b.Op != ops.Ref || !a.Type.Obeys(types.Ring|types.Wrapping) {
		k.store(effectsOf(s), binding{a, b}, binding{b, a})
		return
	}
	// Two integer variables only exchange their names.
	var rename func(e *ir.Expr) *ir.Expr
	rename = func(e *ir.Expr) *ir.Expr {
		switch {
		case e.Var == a.Var:
			return b
		case e.Var == b.Var:
			return a
		}
		return e.Map(rename)
	}
	for i, bound := range k.bounds {
		k.bounds[i].terms = slices.Clone(bound.terms)
		for j, t := range bound.terms {
			k.bounds[i].terms[j].of = t.of.mapped(rename)
		}
	}
	for i, eq := range k.equations {
		k.equations[i] = equation{rename(eq.atom), rename(eq.value)}
	}
	for i, m := range k.multiples {
		k.multiples[i] = multiple{rename(m.value), rename(m.unit)}
	}
	for i, v := range k.values {
		k.values[i] = binding{rename(v.variable), rename(v.value)}
	}
	k.truths, k.studied = ir.MapAll(k.truths, rename), nil
}

// mapped returns p with change applied to each atom.
func (p product) mapped(change func(*ir.Expr) *ir.Expr) product {
	atoms := p.atoms()
	for i, atom := range atoms {
		atoms[i] = change(atom)
	}
	slices.SortFunc(atoms, compareExprs)
	return p
}
