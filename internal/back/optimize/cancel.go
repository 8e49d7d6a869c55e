package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// An expression of more nodes is left as it is, which keeps the rewriting linear.
const largestRewritten = 60

// term is a part of a sum with its factor, or of a chain of xors with its count.
type term struct {
	e      *ir.Expr
	factor int64
}

// polynomial is a sum or a chain of xors, with like terms gathered. Its factors are int64s,
// which may overflow. That is harmless only in a type whose own arithmetic wraps.
type polynomial struct {
	xor      bool
	terms    []term
	constant int64
}

// add adds factor times e, and takes e apart as far as it can.
func (p *polynomial) add(e *ir.Expr, factor int64) {
	switch {
	case e.IsConst() && p.xor:
		p.constant ^= e.Value
	case e.IsConst():
		p.constant += factor * e.Value
	case e.Op == ops.Xor && p.xor, e.Op == ops.Add && !p.xor:
		p.add(e.X(), factor)
		p.add(e.Y(), factor)
	case e.Op == ops.Sub && !p.xor:
		p.add(e.X(), factor)
		p.add(e.Y(), -factor)
	case e.Op == ops.Neg && !p.xor:
		p.add(e.X(), -factor)
	case e.Op == ops.Mul && !p.xor && e.X().IsConst():
		p.add(e.Y(), factor*e.X().Value)
	case e.Op == ops.Mul && !p.xor && e.Y().IsConst():
		p.add(e.X(), factor*e.Y().Value)
	default:
		if i := slices.IndexFunc(p.terms, func(t term) bool { return t.e.Equal(e) }); i >= 0 {
			p.terms[i].factor += factor
		} else {
			p.terms = append(p.terms, term{e, factor})
		}
	}
}

// sides writes the polynomial as plus - minus, or as plus ^ minus.
func (p *polynomial) sides(k types.Kind) (plus, minus *ir.Expr) {
	plus, minus = ir.Const(k, 0), ir.Const(k, 0)
	for _, t := range p.terms {
		switch {
		case p.xor && t.factor%2 == 0:
		case p.xor && plus.Is(0):
			plus = t.e
		case p.xor:
			minus = ir.Binary(ops.Xor, minus, t.e)
		case t.factor >= 0:
			plus = ir.Binary(ops.Add, plus, ir.Binary(ops.Mul, ir.Const(k, t.factor), t.e))
		default:
			minus = ir.Binary(ops.Add, minus, ir.Binary(ops.Mul, ir.Const(k, -t.factor), t.e))
		}
	}
	if p.xor {
		return plus, ir.Binary(ops.Xor, minus, ir.Const(k, p.constant))
	}
	return plus, ir.Binary(ops.Sub, minus, ir.Const(k, p.constant))
}

// cancel returns e without the terms that cancel, or e itself if that is no smaller.
//
//	a + b - a        →   b
//	l ^ p ^ t == t   →   l == p
//
// Wrapping integers form a ring, so terms may be reordered and moved across == or !=, even
// if a sum overflows on the way. They may not be moved across <.
func cancel(e *ir.Expr) *ir.Expr {
	if e.Size > largestRewritten || e.Size < 5 || !e.X().Type.Obeys(types.Ring|types.Wrapping) {
		return e
	}
	best, k := e, e.X().Type.Kind
	try := func(op ops.Op, xor bool) {
		p := polynomial{xor: xor}
		if op == ops.Eq || op == ops.Ne {
			p.add(e.X(), 1)
			p.add(e.Y(), -1)
		} else {
			p.add(e, 1)
		}
		plus, minus := p.sides(k)
		if smaller := ir.Binary(op, plus, minus); smaller.Size < best.Size {
			best = smaller
		}
	}
	switch e.Op {
	case ops.Eq, ops.Ne:
		try(e.Op, false)
		try(e.Op, true)
	case ops.Add, ops.Sub:
		try(ops.Sub, false)
	case ops.Xor:
		try(ops.Xor, true)
	default: // no other operation has terms
	}
	return best
}

// checkBeforeUpdate moves a check above the update that it checks, if terms then cancel.
//
//	l ^= p ^ t            fail if l != p
//	fail if l != t   →    l = t
//
// The new value then no longer waits for p, which matters when p is a load and l a pointer
// being chased. Past the check l equals t, so t may stand for it. The failure is given the
// value that l would have had, so its message and the undo code see no difference.
func checkBeforeUpdate(f *ir.Func) {
	f.Body = eachBlock(f.Body, func(block []ir.Stmt) []ir.Stmt {
		for i := 1; i < len(block); i++ {
			update, updates := block[i-1].(*ir.Assign)
			check, checks := block[i].(*ir.Check)
			// A failure that captures its variables cannot be given other values for them.
			if !updates || !checks || update.Declare || update.Target.Op != ops.Ref || check.Cond.Op != ops.Ne ||
				check.Fail.Point > 0 && len(check.Fail.State) == 0 {
				continue
			}
			if !update.Target.Type.Obeys(types.Substitutable) {
				continue
			}
			v, known := update.Target.Var, check.Cond.Y()
			if known.Var == v {
				known = check.Cond.X()
			} else if check.Cond.X().Var != v {
				continue
			}
			updated := func(e *ir.Expr) *ir.Expr { return e.Replace(v, update.Value) }
			if earlier := cancel(updated(check.Cond)); !known.Mentions(v) && earlier.Size <= update.Value.Size {
				block[i-1] = &ir.Check{Origin: check.Origin, Cond: earlier, Fail: check.Fail.Map(updated)}
				block[i] = &ir.Assign{Origin: update.Origin, Target: update.Target, Value: known}
			}
		}
		return block
	})
}
