package back

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/front/check"
)

// callees holds the lowerings of the procedures that one function inlines. They are that
// function's own, so functions can be compiled in any order, or at once.
type callees map[*ir.Func]*lower.Lowering

// lendCallees lets the optimiser lower the callees of f, and theirs.
func lendCallees(program *lower.Program, f *ir.Func) callees {
	c := callees{}
	f.Int = program.Int
	f.Lower = func(proc *check.Proc, inverse bool) *ir.Func {
		lowering := program.Lower(proc, inverse)
		c[lowering.Func] = lowering
		return lowering.Func
	}
	return c
}

// addUndo gives each inlined callee the undo code for those of its failures that f still has.
func (c callees) addUndo(f *ir.Func) {
	f.Lower = nil
	failed := map[*ir.Func][]*ir.Inlined{}
	ir.Walk(f.Bodies(), func(s ir.Stmt) {
		if failure := ir.FailureOf(s); failure != nil {
			failure.Inside = slices.Clone(failure.Inside)
			for i, call := range failure.Inside {
				if call.Point > 0 {
					failed[call.Callee] = append(failed[call.Callee], &failure.Inside[i])
				}
			}
		}
	})
	for _, callee := range f.Callees {
		addInlinedUndo(c[callee], failed[callee])
	}
}

// addInlinedUndo writes a callee's undo code as if its body were only the given failures. That
// code returns no scalars, as the caller has kept their first values.
func addInlinedUndo(lowering *lower.Lowering, calls []*ir.Inlined) {
	callee := lowering.Func
	callee.Entry, callee.Body, callee.Results, callee.Inlined, callee.Callees = nil, nil, nil, nil, nil
	for _, call := range calls {
		own := &ir.Failure{Point: call.Point, OtherPoint: call.OtherPoint, State: slices.Clone(call.State)}
		callee.Body = append(callee.Body, &ir.Check{Cond: ir.True, Fail: own})
	}
	lowering.AddUndo(optimize.TidyUndo)
	for i, call := range calls {
		own := ir.FailureOf(callee.Body[i])
		call.Point, call.OtherPoint, call.State = own.Point, own.OtherPoint, own.State
		call.Fixed = slices.DeleteFunc(slices.Clone(call.Fixed), func(saved ir.Saved) bool { return !slices.Contains(callee.Undo.Fixed, saved.Var) })
	}
	callee.Body = nil
}
