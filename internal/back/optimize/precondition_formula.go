package optimize

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// formula is a linear form that may not be known. Then neither is anything that is computed from it.
type formula struct {
	linear
	known bool
}

func amount(value int64) formula { return formula{linear{constant: value}, true} }

func formulaOf(e *ir.Expr) formula { return formula{linearOf(e), true} }

// plus returns f + factor*g.
func (f formula) plus(g formula, factor int64) formula {
	sum := f.linear.plus(g.linear, factor)
	if !f.known || !g.known || len(sum.terms) > mostTerms {
		return formula{}
	}
	return formula{sum, true}
}

func (f formula) times(g formula) formula {
	product, ok := f.linear.times(g.linear)
	return amount(0).plus(formula{product, ok && f.known && g.known}, 1)
}

// divided applies the division or the shift by a constant that e is.
func (f formula) divided(e *ir.Expr) formula {
	if !f.known {
		return f
	}
	return formulaOf(ir.Binary(e.Op, f.expr(e.Type.Kind), e.Y()))
}

func (f formula) isConstant() bool { return f.known && len(f.terms) == 0 }

func (f formula) isNegative() bool { return f.isConstant() && f.constant < 0 }

// equal reports whether two formulas are known, and the same.
func (f formula) equal(g formula) bool {
	difference := f.plus(g, -1)
	return difference.isConstant() && difference.constant == 0
}

// extent is an estimate of the values that an integer takes.
type extent struct{ least, most formula }

func exactly(f formula) extent { return extent{f, f} }

func (x extent) isExact() bool { return x.least.equal(x.most) }

// plus returns the extent of x + factor*y.
func (x extent) plus(y extent, factor int64) extent {
	if factor < 0 {
		y = extent{y.most, y.least}
	}
	return extent{x.least.plus(y.least, factor), x.most.plus(y.most, factor)}
}

// times takes both factors not to be negative.
func (x extent) times(y extent) extent { return extent{x.least.times(y.least), x.most.times(y.most)} }

// conditionsFor writes that no bound is negative: len(a) - i - 1 gives i < len(a).
// Of bounds that differ by a constant, only the tightest is kept.
func conditionsFor(bounds []formula) (conds []*ir.Expr) {
	for _, b := range bounds {
		if slices.ContainsFunc(bounds, func(other formula) bool { return other.plus(b, -1).isNegative() }) {
			continue
		}
		large := linear{terms: slices.DeleteFunc(slices.Clone(b.terms), func(t term) bool { return t.factor < 0 })}
		small, op := large.plus(linear{terms: b.terms}, -1), ops.Le
		switch {
		case b.constant == -1:
			op = ops.Lt
		case len(small.terms) == 0:
			small.constant = -b.constant
		default:
			large.constant = b.constant
		}
		x, y := narrowExpr(small), narrowExpr(large)
		if x.Type != y.Type {
			x, y = ir.Convert(x, types.Int), ir.Convert(y, types.Int)
		}
		conds = append(conds, ir.Binary(op, x, y))
	}
	return conds
}

// narrowExpr writes f as an int, or as an i32 if it has one in it. With --int=32, Go's int may
// have 32 bits too, and wrap where the prover takes it not to.
func narrowExpr(f linear) *ir.Expr {
	if f.reads(func(atom *ir.Expr) bool { return atom.Type.Kind == types.I32 }) {
		return f.expr(types.I32)
	}
	return f.expr(types.Int)
}

// rangesFor returns limits on the atoms of the bounds, within which those cannot wrap.
func rangesFor(bounds []formula) (conds []*ir.Expr) {
	const widest, spare = 30, 4 // bits; the spare ones leave room for a sum of products
	var terms []term
	degree := 1
	for _, b := range bounds {
		for _, t := range b.terms {
			terms, degree = append(terms, t), max(degree, len(t.of.atoms()))
		}
	}
	for _, t := range terms {
		for _, atom := range t.of.atoms() {
			kind := atom.Type.Kind
			limit := ir.Const(kind, 1<<min(widest, (int(kind.Bits())-spare)/degree))
			limit.Spelt = fmt.Sprintf("%#x", limit.Value)
			isNegative := func(b formula) bool { return b.plus(formula{single(atom), true}, 1).isNegative() }
			if slices.ContainsFunc(bounds, isNegative) { // as the step of a loop that counts down is
				conds = append(conds, ir.Binary(ops.Gt, atom, ir.Unary(ops.Neg, limit)))
			} else if atom.Op != ops.Len || t.of.atom() == nil { // a sum of lengths is far from wrapping
				conds = append(conds, ir.Binary(ops.Lt, atom, limit), ir.Binary(ops.Ge, atom, ir.Const(kind, 0)))
			}
		}
	}
	return conds
}

// joinRanges makes one test of two: "x < 100 && x >= 0" becomes "x inside 100".
func joinRanges(conds []*ir.Expr) (joined []*ir.Expr) {
	for _, cond := range conds {
		isLimit := func(c *ir.Expr) bool { // "inside" compares without signs, so it takes no negative limit
			return c.Op == ops.Lt && c.X().Equal(cond.X()) && c.Y().IsConst() && !c.Y().IsNegative()
		}
		if cond.Op == ops.Ge && cond.Y().Is(0) && cond.X().Type.Kind == types.Int && slices.ContainsFunc(joined, isLimit) {
			i := slices.IndexFunc(joined, isLimit)
			joined[i] = ir.Binary(ops.Inside, cond.X(), joined[i].Y())
		} else {
			joined = append(joined, cond)
		}
	}
	return joined
}
