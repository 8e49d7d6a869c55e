package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file proves that machine integers are equal. It works modulo 2**Bits, as they do, so it
// needs to know nothing about wrapping.
//
// Each equation is solved for one of its atoms. Putting the solutions into an expression gives
// its normal form, and two expressions with one normal form are equal. A normal form may
// read a cell or divide where that would fail, so it is not in general fit to be written as code.

// equation says that an atom has a value of its own type, which does not contain it.
type equation struct {
	atom, value *ir.Expr
}

// normal returns the normal form of a machine integer.
func (k *knowledge) normal(e *ir.Expr) linear {
	if e.Size > largestEquation {
		return single(e)
	}
	return expand(e, func(atom *ir.Expr) linear {
		if len(atom.Args) > 0 {
			return expand(k.normalAtom(atom), k.solution)
		}
		return k.solution(atom)
	})
}

// solution returns the value that an equation gives an atom, or else the atom.
func (k *knowledge) solution(atom *ir.Expr) linear {
	for _, eq := range k.equations {
		if eq.atom.Equal(atom) {
			return linearOf(eq.value)
		}
	}
	return single(atom)
}

// normalAtom gives the operands of an atom their normal forms.
func (k *knowledge) normalAtom(e *ir.Expr) *ir.Expr {
	e = mapTotal(e, k.normalExpr)
	switch {
	case e.Op == ops.Xor:
		return cancel(e)
	case e.Op == ops.Quo && k.proves(nil, e.X(), 0) && k.proves(nil, e.Y(), 0): // as it was before simplifyDivision
		return ir.Binary(ops.Div, e.X(), e.Y())
	case e.Op == ops.Rem && k.proves(nil, e.X(), 0) && k.proves(nil, e.Y(), 0):
		return ir.Binary(ops.Mod, e.X(), e.Y())
	}
	return k.normalPower(e)
}

// normalExpr is normal for any expression, written out with its terms in order.
func (k *knowledge) normalExpr(e *ir.Expr) *ir.Expr {
	if !hasRange(e) {
		return mapTotal(e, k.normalExpr)
	}
	return inOrder(k.normal(e), e.Type.Kind)
}

func inOrder(f linear, kind types.Kind) *ir.Expr {
	if len(f.terms) > 1 {
		f.terms = slices.Clone(f.terms)
		slices.SortStableFunc(f.terms, func(a, b term) int { return slices.CompareFunc(a.of[:], b.of[:], compareExprs) })
	}
	return f.expr(kind)
}

// mapTotal is e.Map for a fact, in which a division by zero gives 0. So x / x is not always 1.
func mapTotal(e *ir.Expr, change func(*ir.Expr) *ir.Expr) *ir.Expr {
	if e.Op != ops.Quo && e.Op != ops.Div || !e.Type.Obeys(types.Ring) {
		return e.Map(change)
	}
	x, y := change(e.X()), change(e.Y())
	if x.Equal(y) && !y.IsConst() {
		return ir.Convert(ir.Use(helper.Bit, types.Of(types.Int), ir.Binary(ops.Ne, y, ir.Zero(y.Type))), e.Type.Kind)
	}
	return ir.Binary(e.Op, x, y)
}

// substitute is e.Replace for a fact.
func substitute(e *ir.Expr, v *ir.Var, value *ir.Expr) *ir.Expr {
	if e.Var == v {
		return value
	} else if !e.Mentions(v) {
		return e
	}
	return cancel(mapTotal(e, func(arg *ir.Expr) *ir.Expr { return substitute(arg, v, value) }))
}

// contains reports whether part occurs in e.
func contains(e, part *ir.Expr) bool {
	return e.Size >= part.Size && (e.Equal(part) || slices.ContainsFunc(e.Args, func(arg *ir.Expr) bool { return contains(arg, part) }))
}

// difference returns the normal form of x - y.
func (k *knowledge) difference(x, y *ir.Expr) linear {
	return k.normal(x).plus(k.normal(y), -1).wrapped(x.Type.Kind)
}

func (f linear) isZero() bool { return len(f.terms) == 0 && f.constant == 0 }

// neverZero reports whether a form's low bits show that it is not 0, as those of 2*i + 1 do.
func (f linear) neverZero() bool {
	lowest := f.constant & -f.constant
	return lowest != 0 && !slices.ContainsFunc(f.terms, func(t term) bool { return t.factor&(lowest|(lowest-1)) != 0 })
}

// inverse returns the number whose product with an odd one is 1 modulo 2**64.
func inverse(odd int64) int64 {
	result := odd // right in its 3 low bits, and each round doubles that
	for range 5 {
		result *= 2 - odd*result
	}
	return result
}

// solve returns what an atom must be for f to be 0, or nil. The atom must have an odd factor,
// and occur nowhere else.
func solve(f linear, atom *ir.Expr) *ir.Expr {
	factor := f.factorOf(product{atom})
	rest := f.plus(single(atom), -factor)
	if factor%2 == 0 || rest.reads(func(e *ir.Expr) bool { return contains(e, atom) }) {
		return nil
	}
	return inOrder(rest.scaled(-inverse(factor)).wrapped(atom.Type.Kind), atom.Type.Kind)
}

// equate learns that two machine integers are equal. It solves for what is likely to go first:
// a cell, or else the newest variable.
func (k *knowledge) equate(x, y *ir.Expr) {
	for _, eq := range k.solveFor(x, y) {
		k.equations = append(k.equations, k.solveFor(eq.atom, eq.value)...)
	}
	k.equations = k.equations[max(0, len(k.equations)-mostOthers):]
}

// solveFor adds the equation x = y. It takes out and returns those that the solution goes into.
func (k *knowledge) solveFor(x, y *ir.Expr) (stale []equation) {
	f := k.difference(x, y)
	var best equation
	for _, t := range f.terms {
		if atom := t.of.atom(); atom != nil && (best.atom == nil || lifetime(atom) < lifetime(best.atom)) {
			if value := solve(f, atom); value != nil && value.Size+atom.Size <= largestEquation {
				best = equation{atom, value}
			}
		}
	}
	if best.atom != nil {
		stale = k.takeEquations(func(e *ir.Expr) bool { return contains(e, best.atom) })
		k.equations = append(k.equations, best)
	}
	return stale
}

// lifetime ranks an atom by how long it is likely to keep its value.
func lifetime(atom *ir.Expr) int {
	switch {
	case atom.Var != nil:
		return -atom.Var.ID
	case atom.IsPart():
		return -1 << 30
	}
	return 1
}

// takeEquations removes and returns the equations that have a side for which the test holds.
func (k *knowledge) takeEquations(test func(*ir.Expr) bool) (taken []equation) {
	k.equations = slices.DeleteFunc(k.equations, func(eq equation) bool {
		if test(eq.atom) || test(eq.value) {
			taken = append(taken, eq)
			return true
		}
		return false
	})
	return taken
}

// otherName returns an expression without the variable x that equals it, or nil.
func (k *knowledge) otherName(x *ir.Expr) *ir.Expr {
	var best *ir.Expr
	for _, eq := range k.equations {
		if eq.atom.Equal(x) {
			return eq.value
		} else if !eq.value.Mentions(x.Var) {
			continue
		}
		if name := solve(linearOf(eq.value).plus(single(eq.atom), -1), x); name != nil && (best == nil || name.Size < best.Size) {
			best = name
		}
	}
	return best
}

// undoing returns the value that x had before "x = value", in terms of its new one, or nil.
//
//	x = x + d   →   x - d
//	x = x ^ d   →   x ^ d
func undoing(x, value *ir.Expr) *ir.Expr {
	if value.Op == ops.Xor && value.X().Equal(x) && !value.Y().Mentions(x.Var) {
		return value
	}
	f := linearOf(value)
	factor := f.factorOf(product{x})
	rest := f.plus(single(x), -factor)
	if factor%2 == 0 || rest.reads(func(e *ir.Expr) bool { return e.Mentions(x.Var) }) {
		return nil
	}
	return single(x).plus(rest, -1).scaled(inverse(factor)).wrapped(x.Type.Kind).expr(x.Type.Kind)
}
