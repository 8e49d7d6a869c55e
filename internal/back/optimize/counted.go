package optimize

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// assumeBetween learns that, past an iterate's exit, its counter lies between the first
// value and the last.
func (k *knowledge) assumeBetween(c *ir.Count) {
	low, high := k.simplify(c.First), k.simplify(c.Last)
	if c.Step < 0 {
		low, high = high, low
	}
	if hasRange(c.Counter) {
		k.addOrder(low, c.Counter, 0)
		k.addOrder(c.Counter, high, 0)
	}
}

// countedExit gives an iterate the exit that a person would write, which Go optimises best.
//
//	break if i == last + step   →   break if i > last
//	break if i == n             →   break if i >= n      where last is n - 1
//
// The two agree unless the step beyond last wraps. So either the range of last must rule that
// out, or the counter must start so far from the ends of its type that no run gets there.
func (k *knowledge) countedExit(c *ir.Count, exit *ir.Expr) *ir.Expr {
	if !hasRange(c.Counter) {
		return exit
	}
	last, step := k.simplify(c.Last), point(wideOf(c.Step))
	_, wrapsLate := reachOf(c.Counter, k.span(k.simplify(c.First)), step)
	if !wrapsLate && !k.span(last).plus(step).within(spanOf(c.Counter.Type.Kind)) {
		return exit
	}
	base, offset := k.split(last)
	switch {
	case c.Step < 0:
		return ir.Binary(ops.Lt, c.Counter, last)
	case last.IsConst() && c.Step == 1 && k.proves(last, ir.Offset(last, 1), -1):
		return ir.Binary(ops.Ge, c.Counter, ir.Offset(last, 1))
	case offset == -1:
		return ir.Binary(ops.Ge, c.Counter, base)
	case offset < -1:
		return ir.Binary(ops.Ge, c.Counter, ir.Offset(base, offset+1))
	}
	return ir.Binary(ops.Gt, c.Counter, last)
}

// runsNoRound reports whether a block is a counter and a loop that, where k holds,
// would end at once. It then needs no condition to keep it from running there.
//
//	if 0 < n { i := 0; for { break if i >= n; … } }   →   i := 0; for { break if i >= n; … }
func (k *knowledge) runsNoRound(block []ir.Stmt) bool {
	if len(block) != 2 || declared(block[0]) == nil {
		return false
	}
	loop, ok := block[1].(*ir.Loop)
	if !ok || firstExit(loop) == nil {
		return false
	}
	start, exit := block[0].(*ir.Assign), firstExit(loop).Cond
	return isTotal(start.Value) && isTotal(exit) && k.simplify(exit.Replace(start.Target.Var, start.Value)).Equal(ir.True)
}
