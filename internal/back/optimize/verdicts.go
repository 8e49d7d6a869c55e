package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// selectVerdicts takes the branch out of the test of whether a search has hit. It waits for the
// search's last load, and no processor predicts it. Without it the next search can start meanwhile.
// Go does as much for an if with one comparison and no check, so such an if stays.
//
//	if i >= n || a[i] != key {         fail if x != 0 && (i >= n || a[i] != key)
//		fail if x != 0            →    i = Pick(i >= n || a[i] != key, -1, i)
//		i = -1
//	}
func selectVerdicts(f *ir.Func) {
	positions := searchResults(f.Body)
	f.Body = eachBlock(f.Body, func(block []ir.Stmt) (rewritten []ir.Stmt) {
		for _, s := range block {
			if branch, ok := s.(*ir.If); ok && isVerdict(branch.Cond, positions) {
				rewritten = append(rewritten, withoutBranch(f, branch)...)
			} else {
				rewritten = append(rewritten, s)
			}
		}
		return rewritten
	})
}

// searchResults returns the variables that may hold where a search has ended: those that a call or
// a loop that steers has written.
func searchResults(body []ir.Stmt) map[*ir.Var]bool {
	positions := map[*ir.Var]bool{}
	ir.Walk(body, func(s ir.Stmt) {
		if _, isCall := s.(*ir.Call); isCall || choosesForm(s) {
			for _, v := range effectsOf(s).vars {
				positions[v] = true
			}
		}
	})
	return positions
}

// isVerdict reports whether cond tests the cell at one of the positions for equality.
func isVerdict(cond *ir.Expr, positions map[*ir.Var]bool) bool {
	return slices.ContainsFunc(cond.Args, func(operand *ir.Expr) bool {
		if cond.Op == ops.AndAlso || cond.Op == ops.OrElse {
			return isVerdict(operand, positions)
		}
		cell := round{}.cellIn(operand)
		return (cond.Op == ops.Eq || cond.Op == ops.Ne) && cell != nil && positions[cell.Y().Var]
	})
}

// withoutBranch returns the statements that replace branch, which may be itself.
func withoutBranch(f *ir.Func, branch *ir.If) []ir.Stmt {
	then, thenChecks := checksFirst(branch.Cond, branch.Then)
	otherwise, elseChecks := checksFirst(ir.Not(branch.Cond), branch.Else)
	checks := append(thenChecks, elseChecks...)
	if then == nil || otherwise == nil || len(checks) == 0 && branch.Cond.Op.Relates() {
		return []ir.Stmt{branch}
	}
	vars := updatedBy(then, otherwise)
	if len(vars) == 0 {
		return []ir.Stmt{branch}
	}
	return append(prune(checks), picked(f, branch, vars, then, otherwise)...)
}

// checksFirst splits the block that runs if test holds into an arm without checks, and statements
// that fail just as the block would. Those ask test last, so they hardly ever ask it. The arm is
// nil if the block is no arm.
//
//	x = y; fail if x < 0   →   if y < 0 && test { x = y; fail }
func checksFirst(test *ir.Expr, block []ir.Stmt) (_ *arm, checks []ir.Stmt) {
	var updates []ir.Stmt
	for _, s := range block {
		check, isCheck := s.(*ir.Check)
		if !isCheck {
			updates = append(updates, s)
			continue
		}
		before, ok := armOf(test, updates)
		if !ok || !isTotal(before.after(check.Cond)) {
			return nil, nil
		}
		fails := append(ir.CloneBlock(updates), &ir.Check{Origin: check.Origin, Cond: ir.True, Fail: check.Fail})
		checks = append(checks, &ir.If{Origin: check.Origin, Cond: ir.Binary(ops.AndAlso, before.after(check.Cond), test), Then: fails})
	}
	all, _ := armOf(test, updates)
	return all, checks
}
