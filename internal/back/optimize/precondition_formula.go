package optimize

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// A longer formula would make a test that nobody can read.
const mostMonomials, mostFactors = 6, 3

// formula is a sum of products, such as n*m - m + 1, with like ones gathered. nil is a value
// that is not known, and so is whatever is computed from it. Zero is empty, but not nil.
type formula []monomial

// monomial is scale times its factors, in any order.
type monomial struct {
	scale   int64
	factors []*ir.Expr
}

func constant(value int64) formula { return formula{}.plus(formula{{scale: value}}) }

// formulaOf multiplies out the sums and products in e.
func formulaOf(e *ir.Expr) formula {
	switch {
	case e.IsConst():
		return constant(e.Value)
	case e.Op == ops.Add:
		return formulaOf(e.X()).plus(formulaOf(e.Y()))
	case e.Op == ops.Sub:
		return formulaOf(e.X()).plus(formulaOf(e.Y()).scaled(-1))
	case e.Op == ops.Neg:
		return formulaOf(e.X()).scaled(-1)
	case e.Op == ops.Mul:
		return formulaOf(e.X()).times(formulaOf(e.Y()))
	}
	return formula{{1, []*ir.Expr{e}}}
}

func (t monomial) isLike(other monomial) bool {
	rest := slices.Clone(other.factors)
	for _, factor := range t.factors {
		i := slices.IndexFunc(rest, factor.Equal)
		if i < 0 {
			return false
		}
		rest = slices.Delete(rest, i, i+1)
	}
	return len(rest) == 0
}

func (f formula) plus(other formula) formula {
	if f == nil || other == nil {
		return nil
	}
	sum := slices.Clone(f)
	for _, t := range other {
		if i := slices.IndexFunc(sum, t.isLike); i >= 0 {
			sum[i].scale += t.scale
		} else {
			sum = append(sum, t)
		}
	}
	sum = slices.DeleteFunc(sum, func(t monomial) bool { return t.scale == 0 })
	if len(sum) > mostMonomials || sum.degree() > mostFactors {
		return nil
	}
	return sum
}

func (f formula) times(other formula) formula {
	if f == nil || other == nil {
		return nil
	}
	products := formula{}
	for _, a := range f {
		for _, b := range other {
			products = append(products, monomial{a.scale * b.scale, slices.Concat(a.factors, b.factors)})
		}
	}
	return formula{}.plus(products)
}

func (f formula) scaled(by int64) formula { return f.times(constant(by)) }

// divided applies a division or a shift by a constant.
func (f formula) divided(op ops.Op, by *ir.Expr) formula {
	kind := f.kind()
	if f == nil || op == ops.Div && kind != by.Type.Kind {
		return nil
	}
	return formulaOf(ir.Binary(op, f.expr(kind), by))
}

// degree is the most factors that any of f's products has.
func (f formula) degree() (most int) {
	for _, t := range f {
		most = max(most, len(t.factors))
	}
	return most
}

func (f formula) isConstant() bool { return f != nil && f.degree() == 0 }

func (f formula) isNegative() bool { return f.isConstant() && len(f) > 0 && f[0].scale < 0 }

// equal reports whether two formulas are known, and the same.
func (f formula) equal(other formula) bool {
	difference := f.plus(other.scaled(-1))
	return difference != nil && len(difference) == 0
}

// kind returns the type to compute f in. With --int=32 that is i32, even for a length, since
// Go's int may then be as narrow and the prover takes it to have 64 bits.
func (f formula) kind() types.Kind {
	for _, t := range f {
		if slices.ContainsFunc(t.factors, func(e *ir.Expr) bool { return e.Type.Kind == types.I32 }) {
			return types.I32
		}
	}
	return types.Int
}

// expr writes f out, with its constant last.
func (f formula) expr(kind types.Kind) *ir.Expr {
	sum, offset := ir.Const(kind, 0), int64(0)
	for _, t := range f {
		product := ir.Const(kind, max(t.scale, -t.scale))
		for _, factor := range t.factors {
			product = ir.Binary(ops.Mul, product, ir.Convert(factor, kind))
		}
		switch {
		case len(t.factors) == 0:
			offset = t.scale
		case t.scale > 0:
			sum = ir.Binary(ops.Add, sum, product)
		default:
			sum = ir.Binary(ops.Sub, sum, product)
		}
	}
	return ir.Offset(sum, offset)
}

// conditionsFor writes that each bound is not negative: len(a) - i - 1 gives i < len(a).
// Of bounds that differ by a constant, only the tightest is kept.
func conditionsFor(bounds []formula) (conds []*ir.Expr) {
	for _, b := range bounds {
		if slices.ContainsFunc(bounds, func(other formula) bool { return other.plus(b.scaled(-1)).isNegative() }) {
			continue
		}
		small, large, offset := formula{}, formula{}, int64(0)
		for _, t := range b {
			switch {
			case len(t.factors) == 0:
				offset = t.scale
			case t.scale > 0:
				large = append(large, t)
			default:
				small = append(small, monomial{-t.scale, t.factors})
			}
		}
		op := ops.Le
		if offset == -1 {
			op, offset = ops.Lt, 0
		}
		if len(small) == 0 {
			small = constant(-offset)
		} else {
			large = large.plus(constant(offset))
		}
		x, y := small.expr(small.kind()), large.expr(large.kind())
		if x.Type != y.Type {
			x, y = ir.Convert(x, types.Int), ir.Convert(y, types.Int)
		}
		conds = append(conds, ir.Binary(op, x, y))
	}
	return conds
}

// rangesFor returns limits on the factors of the bounds, within which those cannot wrap.
func rangesFor(bounds []formula) (conds []*ir.Expr) {
	const widest, spare = 30, 4 // bits; the spare ones leave room for a sum of products
	degree := 1
	for _, b := range bounds {
		degree = max(degree, b.degree())
	}
	for _, b := range bounds {
		for _, t := range b {
			for _, factor := range t.factors {
				kind := factor.Type.Kind
				bits := min(widest, (int(kind.Bits())-spare)/degree)
				limit := ir.Const(kind, 1<<bits)
				limit.Spelt = fmt.Sprintf("%#x", limit.Value)
				if factor.Op != ops.Len || len(t.factors) > 1 {
					conds = append(conds, ir.Binary(ops.Lt, factor, limit), ir.Binary(ops.Ge, factor, ir.Const(kind, 0)))
				}
			}
		}
	}
	return conds
}

// joinRanges makes one test of two: "x < 100 && x >= 0" becomes "x inside 100".
func joinRanges(conds []*ir.Expr) (joined []*ir.Expr) {
	for _, cond := range conds {
		isLimit := func(c *ir.Expr) bool { return c.Op == ops.Lt && c.X().Equal(cond.X()) && c.Y().IsConst() }
		if cond.Op == ops.Ge && cond.Y().Is(0) && cond.X().Type.Kind == types.Int && slices.ContainsFunc(joined, isLimit) {
			i := slices.IndexFunc(joined, isLimit)
			joined[i] = ir.Binary(ops.Inside, cond.X(), joined[i].Y())
		} else {
			joined = append(joined, cond)
		}
	}
	return joined
}
