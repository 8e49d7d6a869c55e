package lower

import (
	"cmp"
	"slices"
	"sort"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
)

// undoer writes a function's undo code: the inverse body without its checks,
// entered part way. The variable at says where the failure was. A statement is
// undone if at lies past its start; if at lies inside it, at rather than the
// statement's assertion says which block to go back through. Each statement
// appears once, so the code is linear in the source.
type undoer struct {
	*Lowering
	points []int // of the failures, sorted; at is a position in this list, from 1
	at     *ir.Expr
}

// AddUndo writes the undo code for the failures that the function still has.
// tidy cleans that code and returns the variables that it reads before it sets them.
func (l *Lowering) AddUndo(tidy func(*ir.Func, *[]ir.Stmt) []*ir.Var) {
	u := &undoer{Lowering: l}
	var failures []*ir.Failure
	ir.Walk(l.Func.Bodies(), func(s ir.Stmt) {
		if f := ir.FailureOf(s); f != nil && f.Point > 0 {
			failures, u.points = append(failures, f), append(u.points, f.Point, cmp.Or(f.OtherPoint, f.Point))
		}
	})
	if len(failures) == 0 {
		return
	}
	slices.Sort(u.points)
	u.points = slices.Compact(u.points)
	u.at = ir.Ref(l.Func.NewVar("at", intType))
	l.undoing, l.unchecked, l.dirty, l.temps, l.origin = true, true, false, temporaries{}, ir.Origin{}

	undo := &ir.Undo{At: u.at.Var}
	undo.Body = l.capture(func() { u.block(l.proc.Body(l.Func.Inverse), l.proc.Body(!l.Func.Inverse), false) })
	for _, v := range tidy(l.Func, &undo.Body) {
		if v.ID < len(l.proc.Params) && isFixed(l.proc.Params[v.ID]) || slices.Contains(l.Func.Hidden(), v) {
			undo.Fixed = append(undo.Fixed, v)
		} else if v != undo.At {
			undo.Params, v.Captured = append(undo.Params, v), l.capturing
		}
	}
	for _, point := range u.points {
		undo.Points = append(undo.Points, l.describe(l.steps[point]))
	}
	for _, f := range failures {
		f.Point, f.OtherPoint = u.upTo(f.Point), u.upTo(f.OtherPoint)
		f.State = slices.DeleteFunc(f.State, func(saved ir.Saved) bool { return !slices.Contains(undo.Params, saved.Var) })
	}
	l.Func.Undo = undo
}

// upTo counts the failures at or before a point.
func (u *undoer) upTo(point int) int { return sort.SearchInts(u.points, point+1) }

// failsIn reports whether a failure lies after one point and at or before another.
func (u *undoer) failsIn(after, upTo int) bool { return u.upTo(upTo) > u.upTo(after) }

// past is the condition that the run got beyond point. It is asked only where
// the run is known to have got beyond entered, and to have stopped at or before
// limit unless complete is set.
func (u *undoer) past(point, entered, limit int, complete bool) *ir.Expr {
	switch {
	case !complete && !u.failsIn(point, limit):
		return ir.False
	case !u.failsIn(entered, point):
		return ir.True
	}
	return ir.Binary(ops.Gt, u.at, ir.Const(types.Int, int64(u.upTo(point))))
}

// block undoes forward, whose inverse is given. complete says that the run may
// have got beyond it, rather than stopped in it.
func (u *undoer) block(forward, inverse []core.Stmt, complete bool) {
	n := len(forward)
	if n == 0 {
		return
	}
	entered, limit := u.records[forward[0]].start-1, u.records[forward[n-1]].end
	started := func(i int) *ir.Expr { return u.past(u.records[forward[i]].start, entered, limit, complete) }
	for i := n - 1; i >= 0; {
		guard := started(i)
		u.when(guard, func() {
			for ; i >= 0 && started(i).Equal(guard); i-- {
				if r := u.records[forward[i]]; !guard.Equal(ir.False) {
					u.stmt(forward[i], inverse[n-1-i], complete || u.failsIn(r.end-1, limit))
				}
			}
		})
	}
}

func (u *undoer) stmt(forward, inverse core.Stmt, complete bool) {
	r := u.records[forward]
	if !u.failsIn(r.start, r.end-1) {
		u.Lowering.stmt(inverse)
		return
	}
	lent := len(u.temps.lent)
	past := func(point int) *ir.Expr { return u.past(point, r.start, r.end-1, complete) }
	blocks, inverses := core.Blocks(forward), core.Blocks(inverse)

	// Pinned values come with the failure, unless the statement was complete.
	repin := func(steady bool) {
		for _, p := range r.pins {
			if (p.expr == r.steady) == steady {
				u.assign(ir.Ref(p.variable), pinnable(u.expr(p.expr)))
			}
		}
	}
	repin(true)
	u.when(past(r.end-1), func() { repin(false) })
	for _, p := range r.pins {
		u.pinned[p.expr] = p.variable
	}
	switch s := forward.(type) {
	case *core.If:
		// The assertion tells the branch only once it has held.
		tookThen := ir.Binary(ops.OrElse, ir.Not(past(r.blockEnds[0])),
			u.shortCircuit(ops.AndAlso, past(r.blockEnds[1]), func() *ir.Expr { return u.expr(s.Assertion) }))
		u.emit(&ir.If{
			Cond: tookThen,
			Then: u.capture(func() { u.block(blocks[0], inverses[0], complete) }),
			Else: u.capture(func() { u.block(blocks[1], inverses[1], complete) }),
		})
	case *core.Loop:
		inLoopPart := ir.Binary(ops.AndAlso, past(r.blockEnds[0]), ir.Not(past(r.blockEnds[1])))
		if !inLoopPart.Equal(ir.True) {
			inLoopPart = u.hold("again", inLoopPart)
		}
		u.emit(&ir.Loop{Body: u.capture(func() {
			u.when(inLoopPart, func() { u.block(blocks[1], inverses[1], true) })
			u.block(blocks[0], inverses[0], true)
			u.breakWhen(s.Entry)
			u.assign(inLoopPart, ir.True)
			u.wholeRoundsFollow()
		})})
	case *core.Count:
		first, step, last, _ := u.bounds(s, &record{})
		counter := ir.Ref(u.varOf(s.Counter))
		u.when(past(r.blockEnds[0]), func() { u.assign(counter, last) })
		u.when(ir.Not(ir.Binary(ops.AndAlso, past(r.blockEnds[0]), passed(first, step, last))), func() {
			u.emit(&ir.Loop{Body: u.capture(func() {
				u.emit(&ir.Break{Cond: ir.Binary(ops.Eq, counter, ir.Binary(ops.Sub, first, step))})
				u.block(blocks[0], inverses[0], true)
				u.wholeRoundsFollow()
				u.assign(counter, ir.Binary(ops.Sub, counter, step))
			})})
		})
	case *core.Local:
		u.revive(s.End, r, past)
		u.block(blocks[0], inverses[0], complete || u.failsIn(r.blockEnds[0], r.end-1))
		if begin := s.Begin[0]; begin.Trail != nil {
			u.save(begin.Trail, whole(u.varOf(begin.Var)))
		} else if isNew(begin) {
			u.free(s, whole(u.varOf(begin.Var)))
		}
	case *core.Assign:
		u.reassign(s, r, past(r.end-1))
	case *core.Call:
		u.call(inverse.(*core.Call), &record{})
	default: // the rest make all their checks before they change anything
		panic(core.Unknown(s))
	}
	// The two halves of a within share their expressions, but not their pins.
	for _, p := range r.pins {
		delete(u.pinned, p.expr)
	}
	u.temps.takeBack(lent)
}

// wholeRoundsFollow moves at beyond every failure: the rounds before the one
// that failed all ran to their ends.
func (u *undoer) wholeRoundsFollow() { u.assign(u.at, ir.Const(types.Int, int64(len(u.points)+1))) }

// revive gives the locals that had ended their last values again. They end from
// the last in the list to the first, a point each.
func (u *undoer) revive(ends []*core.Binding, r *record, past func(point int) *ir.Expr) {
	for i, d := range ends {
		u.when(past(r.blockEnds[0]+len(ends)-1-i), func() {
			u.initialise(d, func(value *ir.Expr) { u.assign(ir.Ref(u.varOf(d.Var)), value) })
		})
	}
}
