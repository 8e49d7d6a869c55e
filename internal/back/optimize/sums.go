package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Each failure in the loop has to add the sum in, so there may be only a few.
const mostFailuresBesideSum = 3

// sumInLocals makes an innermost loop that keeps adding to one cell add to a variable instead. Go would
// store the cell in each round and load it in the next, which can take longer than all the rest.
//
//	for { … out[i] += e }   →   sum := 0; for { … sum += e }; if !(i outside len(out)) { out[i] += sum }
//
// The cell is out of date meanwhile. So nothing else in the loop may use it, and it gets the sum before
// each failure too. It may not exist if the loop has not come to the update, but then the sum is 0.
func sumInLocals(f *ir.Func) {
	f.Body = eachBlock(f.Body, func(block []ir.Stmt) (rewritten []ir.Stmt) {
		for _, s := range block {
			var update *ir.Assign
			loop, isLoop := s.(*ir.Loop)
			if isLoop {
				update = soleUpdate(loop)
			}
			if update == nil {
				rewritten = append(rewritten, s)
				continue
			}
			// The sum goes above the counter's declaration, which belongs in the loop's header.
			at := len(rewritten)
			if at > 0 && isCounter(declared(rewritten[at-1]), loop) {
				at--
			}
			start, finish := sumLocally(f, loop, update)
			rewritten = append(slices.Insert(rewritten, at, start), loop, finish)
		}
		return rewritten
	})
}

// soleUpdate returns a statement of the loop that updates the same cell in each round, and is
// the only one to use that cell. It returns nil if there is none, or if the loop is not simple.
func soleUpdate(loop *ir.Loop) *ir.Assign {
	failures, isSimple := 0, true
	ir.Walk(loop.Body, func(s ir.Stmt) {
		switch s.(type) {
		case *ir.Check:
			failures++
		case *ir.Loop, *ir.Call, *ir.Do:
			isSimple = false
		case *ir.Assign, *ir.Swap, *ir.If, *ir.Break:
		}
	})
	if !isSimple || failures > mostFailuresBesideSum {
		return nil
	}
	changed := effectsOf(loop)
	for _, s := range loop.Body {
		if update, ok := s.(*ir.Assign); ok && isAccumulation(update) && !changed.moves(update.Target) {
			// Only the first is tried, which keeps the pass linear.
			if sharesCell(loop, update) {
				return nil
			}
			return update
		}
	}
	return nil
}

// isAccumulation reports whether s is a +=, -= or ^= on a cell of an array, or a field of one,
// whose indices can be evaluated anywhere.
func isAccumulation(s *ir.Assign) bool {
	part := s.Target
	for part.Op == ops.Index && isTotal(part.Y()) || part.Op == ops.Field {
		part = part.X()
	}
	return part.Op == ops.Ref && part.Type.IsArray() && s.Target.Type.Obeys(types.Wrapping) &&
		slices.Contains([]ops.Op{ops.Add, ops.Sub, ops.Xor}, s.Value.Op) && s.Value.X().Equal(s.Target)
}

// sharesCell reports whether the loop may use the cell of an update, other than to update it there.
func sharesCell(loop *ir.Loop, update *ir.Assign) bool {
	written := effectsOf(update)
	shares := written.changes(update.Value.Y())
	ir.Walk(loop.Body, func(s ir.Stmt) {
		if s != update {
			ir.EachOperand(s, func(e *ir.Expr, _ ir.Role) { shares = shares || written.changes(e) })
		}
	})
	return shares
}

// sumLocally rewrites the loop, and returns the statements to put before and after it.
func sumLocally(f *ir.Func, loop *ir.Loop, update *ir.Assign) (start, finish ir.Stmt) {
	cell, op := update.Target, update.Value.Op
	sum := ir.Ref(f.NewVar("sum", cell.Type))
	var missing []*ir.Expr // the conditions under which there is no cell, the last index first
	for part := cell; part.Op != ops.Ref; part = part.X() {
		if part.Op == ops.Index {
			missing = append(missing, ir.Binary(ops.Outside, part.Y(), ir.Len(part.X())))
		}
	}
	addIn := func() (s ir.Stmt) {
		s = &ir.Assign{Origin: update.Origin, Target: cell, Value: ir.Binary(op, cell, sum)}
		for _, cond := range missing {
			s = &ir.If{Origin: update.Origin, Cond: ir.Not(cond), Then: []ir.Stmt{s}}
		}
		return s
	}
	gather := op
	if op == ops.Sub {
		gather = ops.Add
	}
	loop.Body[slices.Index(loop.Body, ir.Stmt(update))] = &ir.Assign{Origin: update.Origin, Target: sum, Value: ir.Binary(gather, sum, update.Value.Y())}
	loop.Body = eachBlock(loop.Body, func(block []ir.Stmt) []ir.Stmt {
		for i, s := range block {
			if check, ok := s.(*ir.Check); ok && !slices.ContainsFunc(missing, check.Cond.Equal) {
				fail := &ir.Check{Origin: check.Origin, Cond: ir.True, Fail: check.Fail}
				block[i] = &ir.If{Origin: check.Origin, Cond: check.Cond, Then: []ir.Stmt{addIn(), fail}}
			}
		}
		return block
	})
	return &ir.Assign{Origin: loop.Origin, Target: sum, Value: ir.Zero(cell.Type), Declare: true}, addIn()
}
