package optimize

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// checkBeforeSwap tests two cells before a loop swaps them, while they are in registers.
// Afterwards Go would load the first one again, in case the second is the same cell.
//
//	a[i] <=> a[j]                 if a[j] <= a[i] { a[i] <=> a[j]; fail if true }
//	fail if a[i] <= a[j]     →    a[i] <=> a[j]
//
// A failure still comes after the swap, so its message and its undo code stay as they are.
func checkBeforeSwap(f *ir.Func) {
	eachBlockInLoops(f.Body, func(block []ir.Stmt) []ir.Stmt {
		for i := 1; i < len(block); i++ {
			swap, swaps := block[i-1].(*ir.Swap)
			check, checks := block[i].(*ir.Check)
			if !swaps || !checks {
				continue
			}
			if cond := beforeSwap(swap, check.Cond); cond != nil {
				failing := []ir.Stmt{new(*swap), &ir.Check{Origin: check.Origin, Cond: ir.True, Fail: check.Fail}}
				block[i-1], block[i] = &ir.If{Origin: check.Origin, Cond: cond, Then: failing}, swap
			}
		}
		return block
	})
}

// beforeSwap returns what says before a swap what cond says after it. It returns nil if
// cond does not read the swap's first cell, or reads anything else that the swap may change.
func beforeSwap(swap *ir.Swap, cond *ir.Expr) *ir.Expr {
	swapped := effectsOf(swap)
	// A variable counts as moving. Go loads none twice, so one is of use only as the second.
	if !swap.A.Type.IsScalar() || swapped.moves(swap.A) || swapped.moves(swap.B) && swap.B.Op != ops.Ref {
		return nil
	}
	pays, known := false, true
	var earlier func(e *ir.Expr) *ir.Expr
	earlier = func(e *ir.Expr) *ir.Expr {
		switch {
		case e.Equal(swap.A):
			pays = true
			return swap.B
		case e.Equal(swap.B):
			return swap.A
		case e.IsPart() || e.Op.Is(ops.Invocation):
			known = known && !swapped.changes(e)
			return e
		}
		return e.Map(earlier)
	}
	cond = earlier(cond)
	if !pays || !known {
		return nil
	}
	return cond
}

// eachBlockInLoops is eachBlock for the blocks that lie in a loop.
func eachBlockInLoops(block []ir.Stmt, change func([]ir.Stmt) []ir.Stmt) {
	for _, s := range block {
		if loop, ok := s.(*ir.Loop); ok {
			loop.Body = eachBlock(loop.Body, change)
			continue
		}
		for _, inner := range ir.Blocks(s) {
			eachBlockInLoops(*inner, change)
		}
	}
}
