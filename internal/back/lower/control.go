package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

func (l *Lowering) stmts(block []core.Stmt) {
	for _, s := range block {
		l.stmt(s)
	}
}

func (l *Lowering) stmt(s core.Stmt) {
	lent, visible := len(l.temps.lent), len(l.scope)
	r := l.beginRecord(s)
	l.reach(step{stmt: s})
	switch s.Source().Phase {
	case core.Uncomputing:
	case core.Computing:
		l.frozen++
		l.dispatch(s, r)
		l.frozen--
	default:
		l.dispatch(s, r)
	}
	r.end = l.advance()
	l.temps.takeBack(lent)
	l.scope = l.scope[:visible]
}

func (l *Lowering) dispatch(s core.Stmt, r *record) {
	switch s := s.(type) {
	case *core.Assign:
		l.assignment(s, r)
	case *core.If:
		l.conditional(s, r)
	case *core.Loop:
		l.loop(s, r)
	case *core.Count:
		l.iterate(s, r)
	case *core.Local:
		l.local(s, r)
	case *core.Call:
		l.call(s, r)
	default: // simple knows the rest
		l.simple(s)
	}
	l.noteWrites(s)
}

// inner lowers one of a statement's blocks, and records where it ends.
func (l *Lowering) inner(block []core.Stmt, r *record) {
	s := l.step.stmt
	l.advance()
	l.stmts(block)
	r.blockEnds = append(r.blockEnds, l.point)
	l.reach(step{s, len(r.blockEnds)})
}

// reach makes s the step that what is emitted next belongs to.
func (l *Lowering) reach(s step) {
	l.origin, l.step = ir.Origin{Pos: s.clause().Range().Start}, s
}

func (l *Lowering) conditional(s *core.If, r *record) {
	test := l.expr(s.Test)
	branch := func(block []core.Stmt, then bool) []ir.Stmt {
		return l.capture(func() {
			l.inner(block, r)
			l.require(s.Assertion, then, func() fault.Fault { return fault.AfterBranch(s, then) })
		})
	}
	l.emit(&ir.If{Cond: test, Then: branch(s.Then, true), Else: branch(s.Else, false)})
}

func (l *Lowering) breakWhen(e core.Expr) {
	l.leaveWhen(e, true, func(cond *ir.Expr) { l.emit(&ir.Break{Cond: cond}) })
}

func (l *Lowering) loop(s *core.Loop, r *record) {
	asserts := !s.IsWhile() || s.Undone // forwards, the assertion only says that its counter counts
	if asserts {
		l.require(s.Entry, true, func() fault.Fault { return fault.OnEntry(s) })
	}
	l.noteLoop(s)
	l.emit(&ir.Loop{Body: l.capture(func() {
		l.inner(s.Do, r)
		l.breakWhen(s.Exit)
		l.inner(s.Again, r)
		if asserts {
			l.require(s.Entry, false, func() fault.Fault { return fault.OnRepeat(s) })
		}
	})})
}

// pin evaluates e once, into a temporary that undo code can see.
func (l *Lowering) pin(name string, e core.Expr, r *record) *ir.Expr {
	if v := l.pinned[e]; v != nil {
		return whole(v)
	}
	return whole(l.pinValue(name, e, pinnable(l.expr(e)), r).Var)
}

// pinnable returns a value as a variable holds it: a record by its address.
func pinnable(value *ir.Expr) *ir.Expr {
	if value.Type.Kind == types.Record {
		return ir.Addr(value)
	}
	return value
}

func (l *Lowering) pinValue(name string, e core.Expr, value *ir.Expr, r *record) *ir.Expr {
	held := l.hold(name, value)
	r.pins = append(r.pins, pin{e, held.Var})
	l.enterScope(held.Var)
	return held
}

// checkUnchanged evaluates e again and compares it with its earlier value.
func (l *Lowering) checkUnchanged(role fault.Role, e core.Expr, before *ir.Expr) {
	if !l.unchecked {
		now := l.repeatable("now", l.expr(e))
		l.failIf(l.differs(now, before), func() fault.Fault { return fault.Changed(role, e) }, before, now)
	}
}

// bounds lowers an iterate's three expressions. It pins those that the body may
// change, which it also returns, and those too costly to repeat every round.
func (l *Lowering) bounds(s *core.Count, r *record) (first, step, last *ir.Expr, unstable []core.Expr) {
	written := core.WrittenBy(s.Body...)
	lower := func(name string, e core.Expr) *ir.Expr {
		switch {
		case l.proc.Disturbs(written, e):
			unstable = append(unstable, e)
		case l.pinned[e] == nil:
			value := l.expr(e)
			if isCheap(value) {
				return value
			}
			return l.pinValue(name, e, value, r)
		}
		return l.pin(name, e, r)
	}
	first, step, last = lower("first", s.First), lower("step", s.Step), lower("last", s.Last)
	if !slices.Contains(unstable, s.First) {
		r.steady = s.First
	}
	return first, step, last, unstable
}

func isCheap(e *ir.Expr) bool {
	switch e.Op {
	case ops.Const, ops.Ref, ops.Len, ops.Add, ops.Sub, ops.Neg, ops.Convert:
		return e.Size <= largestRepeated && !slices.ContainsFunc(e.Args, func(arg *ir.Expr) bool { return !isCheap(arg) })
	default: // pinning is always right
		return false
	}
}

func (l *Lowering) iterate(s *core.Count, r *record) {
	first, step, last, unstable := l.bounds(s, r)
	l.failIf(isZero(step), func() fault.Fault { return fault.ZeroStep(s) })
	l.failIf(misses(first, step, last), func() fault.Fault { return fault.MissedEnd(s) }, first, step, last)

	l.when(ir.Not(passed(first, step, last)), func() {
		counter := l.declare(l.varOf(s.Counter), first)
		l.enterScope(counter.Var)
		l.noteLoop(s)
		exit := &ir.Break{Cond: ir.Binary(ops.Eq, counter, ir.Binary(ops.Add, last, step))}
		if hasDirection(step) {
			exit.Count = &ir.Count{Counter: counter, First: first, Last: last, Step: step.Value}
		} else if !step.IsConst() {
			exit.Count = &ir.Count{Counter: counter, First: first, Last: last, By: step}
		}
		l.emit(&ir.Loop{Body: l.capture(func() {
			l.emit(exit)
			l.inner(s.Body, r)
			l.assign(counter, ir.Binary(ops.Add, counter, step))
		})})
	})
	l.scope = l.scope[:len(l.scope)-1]
	l.advance()
	for _, p := range r.pins {
		if slices.Contains(unstable, p.expr) {
			l.checkUnchanged(fault.Bound, p.expr, ir.Ref(p.variable))
		}
	}
}

// hasDirection reports whether a step is a constant whose sign says which way the loop goes.
func hasDirection(step *ir.Expr) bool {
	return step.IsConst() && !step.Type.Kind.IsUnsigned() && !step.Equal(ir.Unary(ops.Neg, step))
}

// passed is the condition that a loop starts beyond its end.
func passed(first, step, last *ir.Expr) *ir.Expr {
	asked, beyond := askOfLoop(helper.Passed, helper.ExactPassed, first, step, last), ops.Gt
	if !step.IsConst() {
		return asked
	}
	k := step.Type.Kind
	if step.IsNegative() || k.IsUnsigned() && step.Value>>(k.Bits()-1) != 0 {
		beyond = ops.Lt
	}
	if hasDirection(step) {
		asked = ir.True
	}
	return ir.Binary(ops.AndAlso, ir.Binary(beyond, first, last), asked)
}

// misses is the condition under which a loop would step over its end.
func misses(first, step, last *ir.Expr) *ir.Expr {
	if step.Is(0) || step.Is(1) || ir.Unary(ops.Neg, step).Is(1) { // the first has failed already
		return ir.False
	}
	return ir.Not(ir.Binary(ops.OrElse, passed(first, step, last), askOfLoop(helper.Reaches, helper.ExactReaches, first, step, last)))
}

// askOfLoop calls whichever of two helpers suits the type of the loop's counter.
func askOfLoop(machine, exact *helper.Helper, first, step, last *ir.Expr) *ir.Expr {
	if step.Type.Kind == types.Big {
		return ir.Use(exact, boolType, first, step, last)
	}
	return ir.Use(machine, boolType, first, step, last)
}
