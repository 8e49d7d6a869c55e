package optimize

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// An expression of more nodes is left as it is, which keeps the rewriting linear.
const largestRewritten = 60

// xorSides writes the xor of some expressions as left ^ right, without the operands that come twice.
func xorSides(k types.Kind, chains ...*ir.Expr) (left, right *ir.Expr) {
	var counts linear
	var constant int64
	for _, chain := range chains {
		for _, e := range ir.Operands(ops.Xor, chain) {
			if e.IsConst() {
				constant ^= e.Value
			} else {
				counts = counts.plus(single(e), 1)
			}
		}
	}
	left, right = ir.Const(k, 0), ir.Const(k, 0)
	for _, t := range counts.terms {
		switch {
		case t.factor%2 == 0:
		case left.Is(0):
			left = t.of.atom()
		default:
			right = ir.Binary(ops.Xor, right, t.of.atom())
		}
	}
	return left, ir.Binary(ops.Xor, right, ir.Const(k, constant))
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
	try := func(op ops.Op, left, right *ir.Expr) {
		if smaller := ir.Binary(op, left, right); smaller.Size < best.Size {
			best = smaller
		}
	}
	switch e.Op {
	case ops.Eq, ops.Ne:
		added, taken := sumOf(e.X(), single).plus(sumOf(e.Y(), single), -1).sides(k)
		try(e.Op, added, taken)
		left, right := xorSides(k, e.X(), e.Y())
		try(e.Op, left, right)
	case ops.Add, ops.Sub:
		added, taken := sumOf(e, single).sides(k)
		try(ops.Sub, added, taken)
	case ops.Xor:
		left, right := xorSides(k, e)
		try(ops.Xor, left, right)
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
