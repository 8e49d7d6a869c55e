package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// skipToLogarithms jumps over the rounds of a loop that only counts bits, which a processor does
// in one instruction. The loop stays, to leave or fail as it would have, unless nothing is left of it.
//
//	for { break if 1 << v >= n; v += 1 }      →   if v inside CeilLog2(n) { v = CeilLog2(n) }; for { … }
//	for { break if p >= n; p *= 2; v += 1 }   →   if p == 1 { … p = 1 << rounds; v += rounds }; for { … }
//	for { break if n <= 0; n >>= 1; v += 1 }  →   if n > 0 { v += BitLen(n); n = 0 }
func skipToLogarithms(f *ir.Func) {
	f.Body = eachBlock(f.Body, func(block []ir.Stmt) (rewritten []ir.Stmt) {
		for _, s := range block {
			loop, ok := s.(*ir.Loop)
			if !ok {
				rewritten = append(rewritten, s)
			} else if powers := powerLoopOf(loop); powers != nil {
				rewritten = append(rewritten, prune(powers.skipped(loop, rewritten))...)
			} else {
				rewritten = append(rewritten, skippedShifts(loop)...)
			}
		}
		return rewritten
	})
}

// powerLoop is a loop that only steps variables by one, and compares a bound with the power of
// two whose exponent is its counter.
type powerLoop struct {
	step   *ir.Assign   // of the counter
	others []*ir.Assign // the other steps
	tests  []*ir.Expr   // the other exits, in terms of the counter at the start of a round

	log        *ir.Expr // the comparison ends no round in which counter + offset lies inside log
	offset     int64
	largestLog int64 // for a bound of its type
	mayGoOn    bool  // the comparison need not end the round at log, even if no power wraps
}

// powerLoopOf reads a loop as a powerLoop, or returns nil.
func powerLoopOf(loop *ir.Loop) *powerLoop {
	if len(loop.Body) > mostOthers || slices.ContainsFunc(loop.Body, func(s ir.Stmt) bool { return !isMachineStep(s) && exitCondition(s) == nil }) {
		return nil
	}
	for at, s := range loop.Body {
		if v := stepByOne(s); v != nil && writeCount(loop.Body, v) == 1 {
			if p := powerLoopBy(loop, at); p.log != nil {
				return p
			}
		}
	}
	return nil
}

// isMachineStep reports whether s steps a variable by one, which wraps.
func isMachineStep(s ir.Stmt) bool {
	v := stepByOne(s)
	return v != nil && v.Type.Kind.IsMachine()
}

// powerLoopBy sorts a loop's steps and exits, taking the step at an index for that of the counter.
func powerLoopBy(loop *ir.Loop, at int) *powerLoop {
	p, changed := &powerLoop{step: loop.Body[at].(*ir.Assign)}, effectsOf(loop)
	for i, s := range loop.Body {
		cond := exitCondition(s)
		if cond == nil {
			if i != at {
				p.others = append(p.others, s.(*ir.Assign))
			}
			continue
		} else if i > at {
			cond = cond.Replace(p.step.Target.Var, p.step.Value)
		}
		for _, test := range ir.Operands(ops.OrElse, cond) {
			if p.log != nil || !p.setLog(test, changed) {
				p.tests = append(p.tests, test)
			}
		}
	}
	return p
}

// setLog reports whether test is 1<<v >= n, 1<<v > n or n>>v == 0 for the counter v, and notes it if so.
func (p *powerLoop) setLog(test *ir.Expr, loop effects) bool {
	var count, n *ir.Expr
	log := helper.BitLen
	if power, bound, h := reachesBound(test, func(e *ir.Expr) bool { return e.Op == ops.Shl && e.X().Is(1) }); power != nil {
		count, n, log = power.Y(), bound, h
	} else if (test.Op == ops.Eq || test.Op == ops.Le) && test.X().Op == ops.Shr && test.Y().Is(0) {
		count, n = test.X().Y(), test.X().X()
	} else {
		return false
	}
	base, offset := ir.SplitOffset(count)
	if !base.Equal(p.step.Target) || !isFixedInteger(n, loop) {
		return false
	}
	p.log, p.offset = ir.Convert(ir.Use(log, types.Of(types.Int), n), base.Type.Kind), offset
	p.largestLog = powersIn(n.Type.Kind)
	p.mayGoOn = test.Op == ops.Eq // a negative n never shifts to 0
	return true
}

// reachesBound reads test as power >= n or power > n, either way round. The helper gives the
// number of powers of two for which the test is false. All three are nil for any other test.
func reachesBound(test *ir.Expr, isPower func(*ir.Expr) bool) (power, n *ir.Expr, log *helper.Helper) {
	switch test.Op {
	case ops.Ge:
		power, n, log = test.X(), test.Y(), helper.CeilLog2
	case ops.Le:
		power, n, log = test.Y(), test.X(), helper.CeilLog2
	case ops.Gt:
		power, n, log = test.X(), test.Y(), helper.BitLen
	case ops.Lt:
		power, n, log = test.Y(), test.X(), helper.BitLen
	default: // no comparison of sizes
	}
	if power == nil || !isPower(power) {
		return nil, nil, nil
	}
	return power, n, log
}

// isFixedInteger reports whether n is a machine integer that can be computed before a loop with these effects.
func isFixedInteger(n *ir.Expr, loop effects) bool {
	return n.Type.Obeys(types.Ring|types.Wrapping) && isTotal(n) && !loop.changes(n)
}

// at returns whether one of the other exits is taken in the round that starts with the counter at value.
func (p *powerLoop) at(value int64) *ir.Expr {
	taken, counter := ir.False, p.step.Target
	for _, test := range p.tests {
		taken = ir.Binary(ops.OrElse, taken, test.Replace(counter.Var, ir.Const(counter.Type.Kind, value)))
	}
	return taken
}

// skipped returns the loop with its jump. before has the statements that lead to it.
func (p *powerLoop) skipped(loop *ir.Loop, before []ir.Stmt) []ir.Stmt {
	counter := p.step.Target
	first := -p.offset
	for exponent := range p.largestLog { // no other exit may end a round that is skipped
		if !p.at(first + exponent).Equal(ir.False) {
			return []ir.Stmt{loop}
		}
	}
	end := ir.Offset(p.log, first)
	if p.step.Value.Op == ops.Sub {
		end = ir.Const(counter.Type.Kind, first-1)
	} else if start := ir.Const(counter.Type.Kind, first); startsAt(before, counter, start) {
		if !p.mayGoOn && p.at(first+p.largestLog).Equal(ir.True) { // an exit is taken even if the power wraps
			return append(p.jump(start, end), lastRound(loop.Body)...)
		}
		return append(p.jump(start, end), loop)
	}
	exponent := ir.Offset(counter, p.offset)
	inside := ir.Binary(ops.AndAlso, ir.Binary(ops.Ge, exponent, ir.Zero(counter.Type)), ir.Binary(ops.Lt, exponent, p.log))
	return []ir.Stmt{&ir.If{Origin: p.step.Origin, Cond: inside, Then: p.jump(counter, end)}, loop}
}

// jump returns the assignments that do the rounds from one value of the counter to another.
func (p *powerLoop) jump(start, end *ir.Expr) []ir.Stmt {
	rounds := ir.Binary(ops.Sub, end, start)
	if p.step.Value.Op == ops.Sub {
		rounds = ir.Binary(ops.Sub, start, end)
	}
	return append(repeated(p.others, rounds), &ir.Assign{Origin: p.step.Origin, Target: p.step.Target, Value: end})
}

// repeated returns assignments that take each of some steps so many times.
func repeated(steps []*ir.Assign, rounds *ir.Expr) (stmts []ir.Stmt) {
	for _, step := range steps {
		total := ir.Binary(step.Value.Op, step.Target, ir.Convert(rounds, step.Target.Type.Kind))
		stmts = append(stmts, &ir.Assign{Origin: step.Origin, Target: step.Target, Value: total})
	}
	return stmts
}

// powersIn returns how many powers of two a kind of machine integer has.
func powersIn(kind types.Kind) int64 {
	if !kind.IsUnsigned() {
		return int64(kind.Bits() - 1)
	}
	return int64(kind.Bits())
}

// startsAt reports whether the last few of some statements are sure to leave a variable with a value.
func startsAt(before []ir.Stmt, variable, value *ir.Expr) bool {
	for _, s := range slices.Backward(before[max(0, len(before)-mostOthers):]) {
		switch s := s.(type) {
		case *ir.Assign:
			if s.Target.Equal(variable) {
				return s.Value.Equal(value)
			}
		case *ir.Check:
			if s.Cond.Equal(ir.Binary(ops.Ne, variable, value)) {
				return true
			}
		default:
			return false
		}
	}
	return false
}

// skippedShifts returns a loop with its jump, if after its exit it only halves or doubles one
// variable and steps others by one. Any other loop it returns as it is.
func skippedShifts(loop *ir.Loop) []ir.Stmt {
	same := []ir.Stmt{loop}
	exit := firstExit(loop)
	if exit == nil {
		return same
	}
	var shifts, steps []*ir.Assign
	for _, s := range loop.Body[1:] {
		assign, ok := s.(*ir.Assign)
		if !ok || assign.Declare || assign.Target.Op != ops.Ref || !assign.Target.Type.Obeys(types.Ring|types.Wrapping) {
			return same
		} else if stepByOne(s) != nil && !exit.Cond.Mentions(assign.Target.Var) {
			steps = append(steps, assign)
		} else {
			shifts = append(shifts, assign)
		}
	}
	if len(shifts) != 1 {
		return same
	}
	shift := shifts[0]
	jump := halvings(exit.Cond, shift)
	if jump == nil {
		jump = doublings(exit.Cond, shift, effectsOf(loop))
	}
	if jump == nil {
		return same
	}
	stmts := append(repeated(steps, jump.rounds), &ir.Assign{Origin: shift.Origin, Target: shift.Target, Value: jump.value})
	skip := &ir.If{Origin: exit.Origin, Cond: jump.cond, Then: stmts}
	if jump.cond.Equal(ir.Not(exit.Cond)) {
		return []ir.Stmt{skip}
	}
	return []ir.Stmt{skip, loop}
}

// shiftJump says that where cond holds, a loop runs at least so many rounds, which leave this value in its variable.
type shiftJump struct{ cond, rounds, value *ir.Expr }

// halvings returns the jump of a loop that halves a variable down to 0 or 1, or nil.
func halvings(exit *ir.Expr, shift *ir.Assign) *shiftJump {
	n, half := shift.Target, shift.Value
	if half.Op != ops.Shr || !half.X().Equal(n) || !half.Y().Is(1) {
		return nil
	}
	for last := range int64(2) {
		end := ir.Const(n.Type.Kind, last)
		exits := []*ir.Expr{ir.Binary(ops.Le, n, end), ir.Binary(ops.Eq, n, end), ir.Binary(ops.Lt, n, ir.Offset(end, 1))}
		if slices.ContainsFunc(exits, exit.Equal) {
			return &shiftJump{ir.Binary(ops.Gt, n, end), ir.Offset(ir.Use(helper.BitLen, types.Of(types.Int), n), -last), end}
		}
	}
	return nil
}

// doublings returns the jump of a loop that doubles a variable from 1 until it reaches a bound, or nil.
func doublings(exit *ir.Expr, shift *ir.Assign, loop effects) *shiftJump {
	p := shift.Target
	one, two := ir.Const(p.Type.Kind, 1), ir.Const(p.Type.Kind, 2)
	doubles := []*ir.Expr{ir.Binary(ops.Mul, p, two), ir.Binary(ops.Mul, two, p), ir.Binary(ops.Add, p, p)}
	isShift := shift.Value.Op == ops.Shl && shift.Value.X().Equal(p) && shift.Value.Y().Is(1)
	_, n, log := reachesBound(exit, p.Equal)
	if n == nil || !isFixedInteger(n, loop) || !isShift && !slices.ContainsFunc(doubles, shift.Value.Equal) {
		return nil
	}
	rounds := ir.Use(log, types.Of(types.Int), n)
	return &shiftJump{ir.Binary(ops.Eq, p, one), rounds, ir.Binary(ops.Shl, one, rounds)}
}
