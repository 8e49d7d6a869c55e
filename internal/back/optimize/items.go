package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// hoistItems takes a stack's slice once, before the outermost loop that indexes the stack and
// cannot change its size. Go would load the slice again after every write.
//
//	for { … s.Slice()[i] … s.Len() … }   →   sItems := s.Slice(); for { … sItems[i] … len(sItems) … }
//
// The two share their cells, so the stack stays up to date, and failures go on reading it.
func hoistItems(f *ir.Func) { f.Body = hoistItemsIn(f, f.Body) }

func hoistItemsIn(f *ir.Func, block []ir.Stmt) (rewritten []ir.Stmt) {
	for _, s := range block {
		if loop, ok := s.(*ir.Loop); ok {
			rewritten = insertAbove(loop, rewritten, nameItems(f, loop))
		}
		for _, inner := range ir.Blocks(s) {
			*inner = hoistItemsIn(f, *inner)
		}
		rewritten = append(rewritten, s)
	}
	return rewritten
}

// nameItems puts slices in the place of a loop's steady stacks, and returns their declarations.
func nameItems(f *ir.Func, loop *ir.Loop) []ir.Stmt {
	stacks := indexedStacks(loop)
	if len(stacks) == 0 {
		return nil
	}
	changed := effectsOf(loop)
	o := open(f, slices.DeleteFunc(stacks, func(v *ir.Var) bool { return changed.changes(ir.Len(ir.Ref(v))) }))
	for _, s := range o {
		s.items.Var.View = true
	}
	loop.Body = ir.MapBlock(loop.Body, o.operand)
	return o.declarations(loop.Origin)
}

// indexedStacks returns the stack variables whose items a loop reads or writes while nothing fails.
func indexedStacks(loop *ir.Loop) (stacks []*ir.Var) {
	var note func(e *ir.Expr)
	note = func(e *ir.Expr) {
		if e.Op == ops.Cells && e.X().Op == ops.Ref && !slices.Contains(stacks, e.X().Var) {
			stacks = append(stacks, e.X().Var)
		}
		for _, arg := range e.Args {
			note(arg)
		}
	}
	ir.Walk(loop.Body, func(s ir.Stmt) {
		ir.EachOperand(s, func(e *ir.Expr, role ir.Role) {
			if role != ir.Reported {
				note(e)
			}
		})
	})
	return stacks
}
