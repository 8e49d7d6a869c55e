package optimize

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// dropCountingAssertions removes the repeated assertion of a loop such as
// "from i = a loop i += 1 until i = b".
//
//	fail if i != a                 fail if i != a
//	for {                          for {
//		break if i == b     →          break if i == b
//		i += 1                         i += 1
//		fail if i == a             }
//	}
//
// Moving by one, an integer meets b before it can wrap round to a, whichever of them is
// greater. That needs a and b to stay as they are, and nothing else to write i.
func dropCountingAssertions(f *ir.Func) {
	f.Body = eachBlock(f.Body, func(block []ir.Stmt) []ir.Stmt {
		for i := 1; i < len(block); i++ {
			entry, asserts := block[i-1].(*ir.Check)
			if loop, ok := block[i].(*ir.Loop); ok && asserts && len(loop.Body) > 0 && neverReturns(entry, loop.Body) {
				loop.Body = loop.Body[:len(loop.Body)-1]
			}
		}
		return block
	})
}

// neverReturns reports whether the body ends by checking that entry's assertion
// has not come true again, and a counter shows that it cannot.
func neverReturns(entry *ir.Check, body []ir.Stmt) bool {
	again, ok := body[len(body)-1].(*ir.Check)
	if !ok || !again.Cond.Equal(ir.Not(entry.Cond)) {
		return false
	}
	changed := effectsOf(body...)
	for _, s := range body {
		counter := stepByOne(s)
		if counter == nil || writeCount(body, counter) != 1 || !fixes(ops.AndAlso, again.Cond, counter, changed) {
			continue
		}
		for _, s := range body {
			if exit, ok := s.(*ir.Break); ok && fixes(ops.OrElse, exit.Cond, counter, changed) {
				return true
			}
		}
	}
	return false
}

// stepByOne returns the integer variable that s moves up or down by one, or nil.
func stepByOne(s ir.Stmt) *ir.Var {
	if assign, ok := s.(*ir.Assign); ok && assign.Target.Type.Obeys(types.Ring) {
		if v := assign.Value; (v.Op == ops.Add || v.Op == ops.Sub) && v.X().Equal(assign.Target) && v.Y().Is(1) {
			return assign.Target.Var
		}
	}
	return nil
}

// writeCount returns how many statements in a block write the variable v.
func writeCount(block []ir.Stmt, v *ir.Var) (count int) {
	ir.Walk(block, func(s ir.Stmt) {
		ir.EachWrite(s, func(place *ir.Expr) {
			if place.Var == v {
				count++
			}
		})
	})
	return count
}

// fixes reports whether cond, as a chain of && or of ||, has an operand "counter == e" whose
// e does not change.
func fixes(chain ops.Op, cond *ir.Expr, counter *ir.Var, changed effects) bool {
	for _, e := range ir.Operands(chain, cond) {
		if e.Op == ops.Eq && (e.X().Var == counter && !changed.changes(e.Y()) || e.Y().Var == counter && !changed.changes(e.X())) {
			return true
		}
	}
	return false
}
