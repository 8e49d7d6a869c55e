package interp

import (
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
)

// compiler appends the instructions of one instance of a procedure.
type compiler struct {
	*Machine
	*code
	scope   *scope
	writing []*tracked // the places that the current statement writes
}

func (m *Machine) newCompiler(target *code) *compiler {
	return &compiler{Machine: m, code: target}
}

func (c *compiler) emit(instruction func(*frame)) {
	c.instructions = append(c.instructions, instruction)
}

func (c *compiler) newSlot() int {
	c.slots++
	return c.slots - 1
}

// label is a place to jump to, which may lie ahead.
type label struct{ at int }

func (c *compiler) mark(l *label) { l.at = len(c.instructions) }

func (c *compiler) jump(to *label) { c.emit(func(f *frame) { f.next = to.at }) }

func (c *compiler) jumpWhen(cond core.Expr, outcome bool, to *label) {
	holds := c.scalar(cond)
	c.emit(func(f *frame) {
		if holds(f).isZero() != outcome {
			f.next = to.at
		}
	})
}

// repeat jumps back to the start of a loop.
func (c *compiler) repeat(s core.Stmt, start *label) {
	m, pos := c.Machine, s.Source().Pos()
	c.emit(func(f *frame) {
		m.poll(f, pos)
		f.next = start.at
	})
}

func (c *compiler) require(cond core.Expr, outcome bool, describe func() fault.Fault) {
	m, holds := c.Machine, c.scalar(cond)
	c.emit(func(f *frame) {
		if holds(f).isZero() == outcome {
			m.fail(f, describe())
		}
	})
}

func (c *compiler) block(block []core.Stmt) {
	for _, s := range block {
		switch s := s.(type) {
		case *core.If:
			c.conditional(s)
		case *core.Loop:
			c.loop(s)
		case *core.Count:
			c.iterate(s)
		case *core.Local:
			c.local(s)
		case *core.Call:
			c.call(s)
		default: // simple knows the rest
			c.simple(s)
			c.writing = nil
			c.opening(s)
		}
	}
}

func (c *compiler) conditional(s *core.If) {
	var otherwise, end label
	c.opening(s)
	c.jumpWhen(s.Test, false, &otherwise)
	c.block(s.Then)
	c.require(s.Assertion, true, func() fault.Fault { return fault.AfterBranch(s, true) })
	c.jump(&end)
	c.mark(&otherwise)
	c.block(s.Else)
	c.require(s.Assertion, false, func() fault.Fault { return fault.AfterBranch(s, false) })
	c.mark(&end)
	c.closing(s)
}

func (c *compiler) loop(s *core.Loop) {
	var start, end label
	c.observe(func(o Observer) { o.Enter(nil) })
	c.require(s.Entry, true, func() fault.Fault { return fault.OnEntry(s) })
	c.mark(&start)
	if !s.IsWhile() { // which has one clause, its condition
		c.opening(s)
	}
	c.block(s.Do)
	c.closing(s)
	c.jumpWhen(s.Exit, true, &end)
	c.block(s.Again)
	c.require(s.Entry, false, func() fault.Fault { return fault.OnRepeat(s) })
	c.repeat(s, &start)
	c.mark(&end)
	c.observe(Observer.Leave)
}

// remember evaluates e into a new slot. Calling verify emits the check that e
// still has that value.
func (c *compiler) remember(e core.Expr, role fault.Role) (slot int, verify func()) {
	value, slot := c.scalar(e), c.newSlot()
	c.emit(func(f *frame) { f.cells[slot] = value(f) })
	return slot, func() { c.verifyUnchanged(e, slot, role) }
}

func (c *compiler) verifyUnchanged(e core.Expr, slot int, role fault.Role) {
	value, t := c.operand(e), e.Type()
	c.emit(func(f *frame) {
		if now := value(f); !now.equal(f.cells[slot]) {
			c.fail(f, fault.Changed(role, e), c.scalarText(t, f.cells[slot]), c.scalarText(t, now))
		}
	})
}

// counting is the slots of a running iterate. Its counter has reached stop after the last round.
type counting struct {
	counter           *check.Var
	first, step, stop int
	width
}

// count starts an iterate. Calling verify emits the check that its bounds have not changed.
func (c *compiler) count(s *core.Count) (k counting, verify func()) {
	first, verifyFirst := c.remember(s.First, fault.Bound)
	step, verifyStep := c.remember(s.Step, fault.Bound)
	last, verifyLast := c.remember(s.Last, fault.Bound)

	m, counter, stop := c.Machine, s.Counter, c.newSlot()
	w := widthOf(counter.Type, m.program.Int)
	c.emit(func(f *frame) {
		first, step, last := f.cells[first], f.cells[step], f.cells[last]
		if step.isZero() {
			m.fail(f, fault.ZeroStep(s))
		}
		f.cells[stop] = w.wrap(add(last, step))
		if !first.equal(f.cells[stop]) && !arrives(first, step, last, w) {
			if !leadsAway(first, step, last, w) {
				m.fail(f, fault.MissedEnd(s), first, step, last)
			}
			f.cells[stop] = first
		}
		f.set(counter.Index, first)
		m.held++
	})
	return counting{counter, first, step, stop, w}, func() {
		verifyFirst()
		verifyStep()
		verifyLast()
	}
}

func (c *compiler) iterate(s *core.Count) {
	k, verify := c.count(s)
	m, counter, step, stop, w := c.Machine, k.counter, k.step, k.stop, k.width
	var start, end label
	c.observe(func(o Observer) { o.Enter(nil) })
	c.mark(&start)
	c.emit(func(f *frame) {
		if f.cells[counter.Index].equal(f.cells[stop]) {
			f.next = end.at
			m.held--
		}
	})
	c.scope = &scope{counter, c.scope}
	c.opening(s)
	c.block(s.Body)
	c.scope = c.scope.outer
	c.emit(func(f *frame) { f.cells[counter.Index] = w.wrap(add(f.cells[counter.Index], f.cells[step])) })
	c.repeat(s, &start)
	c.mark(&end)
	c.observe(Observer.Leave)
	verify()
}

// arrives reports whether steps lead from first to last. An unsigned type has
// no negative step, so going down, the step stands for its wrapped negative.
func arrives(first, step, last number, w width) bool {
	distance := subtract(last, first)
	if !w.signed && distance.sign() < 0 {
		step = subtract(step, shiftLeft(small(1), int(w.bits)))
	}
	rounds, remainder := divide(distance, step)
	return remainder.isZero() && rounds.sign() >= 0
}

// leadsAway reports whether a loop starts beyond its end. The step that is its own
// negative has no direction, or a loop would differ from its inverse.
func leadsAway(first, step, last number, w width) bool {
	opposite := w.wrap(subtract(number{}, step))
	if !w.signed { // the smaller of the two points up
		step, opposite = opposite, step
	}
	return step.compare(opposite)*first.compare(last) > 0
}
