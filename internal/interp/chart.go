package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// chart is a procedure as a reversible flowchart. From each point one move leads
// ahead and one back, and the move back is made of the inverse statement. Where
// paths join, the assertion says which one was taken.
type chart struct {
	start, end *point
	enter      action // notes what the parameters promise
}

// point is a place between two statements, or at an end of a block.
type point struct {
	clause core.Clause // that comes next; zero at the end of a procedure
	scope  *scope
	inside bool // the point lies within a clause, between the statements that a shorthand became
	opens  bool // only the checks of out parameters lie between the start of the procedure and here

	// A move that fails changes no variable.
	ahead, back action

	// For a call that is running: what ends it, and the point after it.
	verify action
	words  int
	after  *point
}

// silent reports whether a step passes through the point, since no clause starts there.
func (p *point) silent() bool { return p.inside || p.clause.Origin == nil || p.clause.OnlyChecks() }

type action func(*frame)

// charter compiles a chart.
type charter struct {
	*compiler
	stepper *Stepper
}

// capture returns what compile emits.
func (c *compiler) capture(compile func()) action {
	compile()
	instructions := c.instructions
	c.instructions, c.writing = nil, nil
	return func(f *frame) {
		for _, instruction := range instructions {
			instruction(f)
		}
	}
}

func leading(to *point, actions ...action) action {
	return func(f *frame) {
		for _, act := range actions {
			act(f)
		}
		f.at = to
	}
}

func (c charter) branch(cond core.Expr, yes, no *point) action {
	holds := c.scalar(cond)
	return func(f *frame) {
		if holds(f).isZero() {
			f.at = no
		} else {
			f.at = yes
		}
	}
}

// reading evaluates a test that a move goes back over, so that the step marks what the test read.
func (c charter) reading(test core.Expr) action {
	holds := c.scalar(test)
	return func(f *frame) { holds(f) }
}

func (c charter) requiring(cond core.Expr, outcome bool, describe func() fault.Fault) action {
	return c.capture(func() { c.require(cond, outcome, describe) })
}

func (c charter) procedure() *chart {
	var verify func()
	ch := &chart{enter: c.capture(func() { verify = c.promises() })}
	ch.start, ch.end = c.block(core.Clause{}, c.proc.Body(c.inverse), c.proc.Body(!c.inverse))
	finish, m, s := c.capture(verify), c.Machine, c.stepper
	ch.end.ahead = func(f *frame) {
		finish(f)
		if s.ended = f.caller == nil; !s.ended {
			m.frame = f.caller
			call := f.caller.at
			call.verify(f.caller)
			f.caller.at, m.held = call.after, m.held-call.words
		}
	}
	ch.start.back = func(f *frame) { m.frame, m.held = f.caller, m.held-f.caller.at.words }
	return ch
}

// block links the points of a block, given with its inverse. The clause next follows it.
func (c charter) block(next core.Clause, ahead, back []core.Stmt) (first, last *point) {
	// A step ends beside each statement of the user's, and in an empty block of one.
	first = &point{scope: c.scope, inside: len(ahead) > 0 || next.Origin != nil && next.Joined, opens: next.Origin == nil}
	last = first
	for i, s := range ahead {
		before := last
		before.clause, last = s.Source().Opening(), &point{scope: c.scope, inside: s.Source().Joined}
		before.inside = before.inside && s.Source().Joined
		_, checksOut := s.(*core.Cleared)
		last.opens = before.opens && checksOut
		c.link(s, back[len(back)-1-i], before, last)
	}
	last.clause = next
	return first, last
}

// link makes the moves that lead into s from both sides, and those within it.
func (c charter) link(s, inverse core.Stmt, before, after *point) {
	switch s := s.(type) {
	case *core.If:
		c.conditional(s, inverse.(*core.If), before, after)
	case *core.Loop:
		c.loop(s, inverse.(*core.Loop), before, after)
	case *core.Count:
		c.iterate(s, inverse.(*core.Count), before, after)
	case *core.Local:
		c.local(s, inverse.(*core.Local), before, after)
	case *core.Call:
		c.call(s, before, after)
	case *core.Transfer:
		c.transfer(s, before, after)
	case *core.Print:
		before.ahead = leading(after, c.simple(s), func(*frame) { c.stepper.printed++ })
		after.back = leading(before, func(*frame) { c.stepper.printed-- })
	default: // simple knows the rest
		before.ahead, after.back = leading(after, c.simple(s)), leading(before, c.simple(inverse))
	}
}

func (c charter) simple(s core.Stmt) action {
	run, mark := c.capture(func() { c.compiler.simple(s) }), c.markWrites(s)
	return func(f *frame) {
		run(f)
		mark(f)
	}
}

func (c charter) markWrites(s core.Stmt) action {
	var finders []func(*frame) ref
	var targets []*core.Place
	for _, target := range core.Targets(s) {
		finders, targets = append(finders, c.locate(target)), append(targets, target)
	}
	return func(f *frame) {
		for i, find := range finders {
			c.marks.noteWritten(find(f))
			c.stepper.changed = append(c.stepper.changed, f.originOf(targets[i]))
		}
	}
}

func (c charter) conditional(s, inverse *core.If, before, after *point) {
	thenFirst, thenLast := c.block(s.Closing(), s.Then, inverse.Then)
	elseFirst, elseLast := c.block(s.Closing(), s.Else, inverse.Else)
	before.ahead, after.back = c.branch(s.Test, thenFirst, elseFirst), c.branch(s.Assertion, thenLast, elseLast)
	thenFirst.back = leading(before, c.reading(s.Test))
	elseFirst.back = thenFirst.back
	thenLast.ahead = leading(after, c.requiring(s.Assertion, true, func() fault.Fault { return fault.AfterBranch(s, true) }))
	elseLast.ahead = leading(after, c.requiring(s.Assertion, false, func() fault.Fault { return fault.AfterBranch(s, false) }))
}

func (c charter) loop(s, inverse *core.Loop, before, after *point) {
	doFirst, doLast := c.block(s.Closing(), s.Do, inverse.Do)
	loopFirst, loopLast := c.block(s.Opening(), s.Again, inverse.Again)
	before.ahead = leading(doFirst, c.requiring(s.Entry, true, func() fault.Fault { return fault.OnEntry(s) }))
	loopLast.ahead = leading(doFirst, c.requiring(s.Entry, false, func() fault.Fault { return fault.OnRepeat(s) }))
	doLast.ahead, doFirst.back = c.branch(s.Exit, after, loopFirst), c.branch(s.Entry, before, loopLast)
	after.back = leading(doLast, c.reading(s.Exit))
	loopFirst.back = after.back
}

func (c charter) iterate(s, inverse *core.Count, before, after *point) {
	var k counting
	var emitVerify func()
	start := c.capture(func() { k, emitVerify = c.count(s) })
	verify, m, counter := c.capture(emitVerify), c.Machine, k.counter.Index
	c.scope = &scope{k.counter, c.scope}
	first, last := c.block(s.Closing(), s.Body, inverse.Body)
	c.scope = c.scope.outer

	// round starts the one with the counter at n, unless n is beyond the bounds.
	round := func(f *frame, n, beyond number, inside, outside *point) {
		if n.equal(beyond) {
			verify(f)
			f.at, m.held = outside, m.held-1
		} else {
			f.at, f.cells[counter] = inside, n
			m.marks.noteWritten(f.slots[counter])
		}
	}
	previous := func(f *frame, n number) number { return k.wrap(subtract(n, f.cells[k.step])) }
	before.ahead = func(f *frame) {
		start(f)
		round(f, f.cells[k.first], f.cells[k.stop], first, after)
	}
	last.ahead = func(f *frame) {
		round(f, k.wrap(add(f.cells[counter], f.cells[k.step])), f.cells[k.stop], first, after)
	}
	after.back = func(f *frame) {
		start(f)
		round(f, previous(f, f.cells[k.stop]), previous(f, f.cells[k.first]), last, before)
	}
	first.back = func(f *frame) {
		round(f, previous(f, f.cells[counter]), previous(f, f.cells[k.first]), last, before)
	}
}

func (c charter) local(s, inverse *core.Local, before, after *point) {
	outer := c.scope
	for _, d := range s.Begin {
		c.scope = &scope{d.Var, c.scope}
	}
	first, last := c.block(s.Closing(), s.Body, inverse.Body)
	c.scope = outer
	markStart, markEnd := c.markTrail(s, s.Begin[0]), c.markTrail(s, s.End[0])
	before.ahead, first.back = leading(first, c.beginAll(s), markStart), leading(before, c.endAll(inverse), markStart)
	last.ahead, after.back = leading(after, c.endAll(s), markEnd), leading(last, c.beginAll(inverse), markEnd)
}

// markTrail marks the trail as written, if that end of a local's life lies on one.
func (c charter) markTrail(s *core.Local, end *core.Binding) action {
	if end.Trail == nil {
		return func(*frame) {}
	}
	return c.markWrites(s)
}

func (c charter) beginAll(s *core.Local) action {
	return c.capture(func() {
		for _, d := range s.Begin {
			c.begin(s, d)
			c.emit(func(f *frame) { c.marks.noteWritten(f.slots[d.Var.Index]) })
		}
	})
}

// endAll ends the variables, or none of them.
func (c charter) endAll(s *core.Local) action {
	decls := s.End
	end := c.capture(func() {
		for _, d := range slices.Backward(decls) {
			c.end(s, d)
		}
	})
	values := make([]ref, len(decls))
	return func(f *frame) {
		ended := false
		for i, d := range decls {
			values[i] = f.slots[d.Var.Index]
		}
		defer func() {
			for i := 0; i < len(decls) && !ended; i++ {
				f.slots[decls[i].Var.Index] = values[i]
			}
			clear(values)
		}()
		end(f)
		ended = true
	}
}

func (c charter) call(s *core.Call, before, after *point) {
	m := c.Machine
	if s.Callee == nil { // it fails, so no move leads back from after it
		before.ahead = c.capture(func() { c.compiler.call(s) })
		return
	}
	var verify func()
	enter := c.capture(func() {
		var slots []int
		slots, before.words, verify = c.pass(s)
		c.enter(s, slots, before.words, func(typeArgs []types.Type) *code { return c.stepper.codeOf(s.Callee, s.Uncall, typeArgs) })
	})
	before.verify, before.after = c.capture(verify), after
	before.ahead = func(f *frame) {
		enter(f)
		m.frame.origins = m.frame.origins[:0]
		for i, arg := range s.Passed {
			origin := m.frame.slots[i]
			if arg.Place != nil {
				origin = f.originOf(arg.Place)
			}
			m.frame.origins = append(m.frame.origins, origin)
		}
		m.frame.chart.enter(m.frame)
		m.frame.at = m.frame.chart.start
	}
	after.back = func(f *frame) {
		before.ahead(f)
		f.at, m.frame.at = before, m.frame.chart.end
	}
}

// transfer keeps what was written: that left the program, so no inverse can know it.
func (c charter) transfer(s *core.Transfer, before, after *point) {
	run, find, mark, st := c.simple(s), c.locate(s.Target), c.markWrites(s), c.stepper
	if !s.Write {
		before.ahead = leading(after, run)
		after.back = leading(before, mark, func(f *frame) {
			cell := find(f).cell
			st.machine.In.pending, *cell = append(st.machine.In.pending, cell.String()), number{}
		})
		return
	}
	before.ahead = leading(after, func(f *frame) {
		value := *find(f).cell
		run(f)
		st.written, st.printed = append(st.written, value), st.printed+1
	})
	after.back = leading(before, mark, func(f *frame) {
		last := len(st.written) - 1
		*find(f).cell, st.written, st.printed = st.written[last], st.written[:last], st.printed-1
	})
}
