package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// round tells whether a loop steers by a comparison. The answer only chooses between forms that
// do the same, so it need not be exact. But the array that it names must be in scope.
type round struct {
	assigns []*ir.Assign // all of the loop's to variables, in order
	inScope []*ir.Assign // its declarations that the comparison can see
}

// roundOf looks into a loop's branches, but not into the loops inside it.
func roundOf(loop *ir.Loop) (r round) {
	var add func(block []ir.Stmt)
	add = func(block []ir.Stmt) {
		for _, s := range block {
			if assign, ok := s.(*ir.Assign); ok && assign.Target.Op == ops.Ref {
				r.assigns = append(r.assigns, assign)
			} else if branch, ok := s.(*ir.If); ok {
				add(branch.Then)
				add(branch.Else)
			}
		}
	}
	add(loop.Body)
	r.assigns = r.assigns[:min(len(r.assigns), largestGuessedLoop)]
	return r
}

// spread returns vars, and the variables that this round and the next compute from them, as
// effects to ask about.
func (r round) spread(vars []*ir.Var) effects {
	reached := effects{vars: slices.Clone(vars)}
	for _, assign := range slices.Concat(r.assigns, r.assigns) {
		if slices.ContainsFunc(reached.vars, assign.Value.Mentions) {
			reached.vars = append(reached.vars, assign.Target.Var)
		}
	}
	return reached
}

// steeredArray returns a if cond has a comparison such as a[m] < key or a[m].id < key, in
// which m depends on vars. Otherwise it returns nil.
func (r round) steeredArray(cond *ir.Expr, vars ...*ir.Var) *ir.Expr {
	for _, operand := range cond.Args {
		if cond.Op == ops.AndAlso || cond.Op == ops.OrElse {
			if array := r.steeredArray(operand, vars...); array != nil {
				return array
			}
		} else if cell := r.cellIn(operand); cond.Op.Orders() && cell != nil && r.jumps(cell.Y(), vars) {
			return cell.X()
		}
	}
	return nil
}

// jumps reports whether an index depends on vars. One that steps by one does not count: its
// next cell is at hand, and whether its branch can be predicted depends on the data.
func (r round) jumps(index *ir.Expr, vars []*ir.Var) bool {
	base, _ := ir.SplitOffset(index)
	walks := slices.ContainsFunc(r.assigns, func(assign *ir.Assign) bool { return assign.Target.Equal(base) && stepByOne(assign) != nil })
	return !walks && r.spread(vars).changes(index)
}

// cellIn returns the a[m] that e reads: as itself, as a[m].id, or as a variable that is declared
// with one of those. Otherwise it returns nil.
func (r round) cellIn(e *ir.Expr) *ir.Expr {
	for _, declaration := range slices.Backward(r.inScope) {
		if declaration.Target.Equal(e) {
			e = declaration.Value
			break
		}
	}
	for e.Op == ops.Field {
		e = e.X()
	}
	if e.Op != ops.Index {
		return nil
	}
	return e
}
