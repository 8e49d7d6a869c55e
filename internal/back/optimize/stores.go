package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// The search for the next store goes only so many statements ahead, which keeps the pass linear.
const farthestStore = 16

// dropOverwrittenStores drops a store to a map that a later one repeats, if nothing between them
// can fail, leave the block or read the map.
//
//	entry.x += 1; m[k] = *entry          entry.x += 1
//	entry.y += 2; m[k] = *entry     →    entry.y += 2; m[k] = *entry
func dropOverwrittenStores(f *ir.Func) {
	f.Body = eachBlock(f.Body, func(block []ir.Stmt) (kept []ir.Stmt) {
		for i, s := range block {
			store, ok := s.(*ir.Assign)
			if !ok || store.Target.Op != ops.Entry || !isOverwritten(store, block[i+1:min(len(block), i+1+farthestStore)]) {
				kept = append(kept, s)
			}
		}
		return kept
	})
}

// isOverwritten reports whether the statements after a store repeat it before it can matter.
func isOverwritten(store *ir.Assign, after []ir.Stmt) bool {
	stored, entry := effectsOf(store), store.Target
	for _, s := range after {
		if next, ok := s.(*ir.Assign); ok && next.Target.Equal(entry) {
			return !stored.changes(next.Value) && !stored.moves(entry)
		}
		var operands []*ir.Expr
		ir.EachOperand(s, func(e *ir.Expr, _ ir.Role) { operands = append(operands, e) })
		if !goesStraightOn(s) || slices.ContainsFunc(operands, stored.changes) || effectsOf(s).changes(has(entry.X(), entry.Y())) {
			return false
		}
	}
	return false
}

// goesStraightOn reports whether s has no block, and can neither fail nor leave its loop.
func goesStraightOn(s ir.Stmt) bool {
	switch s.(type) {
	case *ir.Assign, *ir.Swap, *ir.Do:
		return true
	default:
		return false
	}
}
