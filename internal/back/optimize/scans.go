package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// unrollScans hands a loop that only looks for a key to runtime.Scan, which
// tests eight cells a round.
//
//	for {                               i = Scan(a, i, key, n)
//		break if i == n                 if i != n {
//		fail if i outside len(a)   →        fail if i outside len(a)
//		break if a[i] == key            }
//		i += 1
//	}
//
// Scan stops at the first index at which any of the exits would be taken. The rounds before
// it change nothing but the counter. The last round stays, to leave or fail as it would have.
func unrollScans(f *ir.Func) {
	f.Body = prune(eachBlock(f.Body, func(block []ir.Stmt) (rewritten []ir.Stmt) {
		for _, s := range block {
			if loop, ok := s.(*ir.Loop); ok {
				if skip := skipToLastRound(loop); skip != nil {
					rewritten = append(append(rewritten, skip), lastRound(loop.Body)...)
					continue
				}
			}
			rewritten = append(rewritten, s)
		}
		return rewritten
	}))
}

// scan is what a loop's exits test, in terms of its counter at the start of a round.
type scan struct {
	counter    *ir.Expr
	cell, key  *ir.Expr   // the loop ends where these are equal
	stops      []*ir.Expr // or where the counter has one of these values
	boundsTest *ir.Expr   // or where the cell does not exist
	guards     []*ir.Expr // tests that two values can be compared at all
}

// skipToLastRound returns the assignment that takes a scan's counter to the
// round in which it ends, or nil if the loop is no scan.
func skipToLastRound(loop *ir.Loop) ir.Stmt {
	at := slices.IndexFunc(loop.Body, func(s ir.Stmt) bool { return stepByOne(s) != nil })
	if at < 0 {
		return nil
	}
	step := loop.Body[at].(*ir.Assign)
	sc := scan{counter: step.Target}
	for i, s := range loop.Body {
		if i == at {
			continue
		}
		cond := exitCondition(s)
		if cond == nil {
			return nil
		} else if i > at {
			cond = cond.Replace(step.Target.Var, step.Value)
		}
		if slices.ContainsFunc(ir.Operands(ops.OrElse, cond), func(test *ir.Expr) bool { return !sc.add(test) }) {
			return nil
		}
	}
	if sc.cell == nil || sc.boundsTest != nil && !sc.boundsTest.Equal(ir.Binary(ops.Outside, sc.cell.Y(), ir.Len(sc.cell.X()))) {
		return nil
	}
	// The helpers stop where cell and key cannot be compared, and know of no other pair.
	for _, guard := range sc.guards {
		if !(guard.X().Equal(sc.cell) && guard.Y().Equal(sc.key) || guard.X().Equal(sc.key) && guard.Y().Equal(sc.cell)) {
			return nil
		}
	}
	_, offset := ir.SplitOffset(sc.cell.Y())
	args := []*ir.Expr{sc.cell.X(), sc.cell.Y(), sc.key}
	for _, stop := range sc.stops {
		if index := ir.Offset(stop, offset); !index.IsNegative() && !index.Equal(ir.Len(sc.cell.X())) {
			args = append(args, index)
		}
	}
	search, ordered := helper.Scan, helper.ScanOrdered
	if step.Value.Op == ops.Sub {
		search, ordered = helper.ScanBack, helper.ScanBackOrdered
	}
	if t := sc.key.Type; t.Kind == types.Param && t.Param().Bound == ast.Ordered {
		search = ordered
	}
	return &ir.Assign{Origin: step.Origin, Target: step.Target, Value: ir.Offset(ir.Use(search, step.Target.Type, args...), -offset)}
}

// exitCondition returns when s leaves its loop, or nil if s does something else.
func exitCondition(s ir.Stmt) *ir.Expr {
	switch s := s.(type) {
	case *ir.Check:
		return s.Cond
	case *ir.Break:
		if s.Meets != nil {
			return s.Meets
		}
		return s.Cond
	default:
		return nil
	}
}

// add notes one test that ends the loop, and reports whether the helpers can make that test.
func (sc *scan) add(test *ir.Expr) bool {
	if test.Helper == helper.Incomparable {
		sc.guards = append(sc.guards, test)
		return true
	}
	if test.Op == ops.Outside && sc.boundsTest == nil {
		sc.boundsTest = test
		return true
	} else if test.Op != ops.Eq {
		return false
	}
	moving, fixed := test.X(), test.Y()
	if fixed.Mentions(sc.counter.Var) {
		moving, fixed = fixed, moving
	}
	// The helper evaluates its arguments before any check has guarded them.
	if fixed.Mentions(sc.counter.Var) || !isTotal(fixed) || sc.counter.Type.Kind != types.Int {
		return false
	}
	if base, offset := ir.SplitOffset(moving); base.Equal(sc.counter) {
		sc.stops = append(sc.stops, ir.Offset(fixed, -offset))
		return true
	}
	if moving.Op != ops.Index || moving.X().Op != ops.Ref || sc.cell != nil {
		return false
	}
	// The helpers use Go's ==. For a type parameter that is what Janus's = means. For any other
	// type it is so only if equal values are the same.
	if fixed.Type.Kind != types.Param && !fixed.Type.Obeys(types.Reflexive|types.Substitutable) {
		return false
	}
	sc.cell, sc.key = moving, fixed
	base, _ := ir.SplitOffset(moving.Y())
	return base.Equal(sc.counter)
}

// lastRound returns what a round does when one of its exits is sure to be taken. So the last
// exit needs no test, and what follows it is dropped.
func lastRound(body []ir.Stmt) []ir.Stmt {
	if !slices.ContainsFunc(body, func(s ir.Stmt) bool { return exitCondition(s) != nil }) {
		return nil
	}
	rest := lastRound(body[1:])
	switch s := body[0].(type) {
	case *ir.Break:
		return []ir.Stmt{&ir.If{Origin: s.Origin, Cond: ir.Not(s.Cond), Then: rest}}
	case *ir.Check:
		if rest == nil {
			return []ir.Stmt{&ir.Check{Origin: s.Origin, Cond: ir.True, Fail: s.Fail}}
		}
	default: // no exit, so it stays as it is
	}
	return append(body[:1:1], rest...)
}
