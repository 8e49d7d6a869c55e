package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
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
	stmt    ast.Stmt // whose clause comes next; nil at the end of a procedure
	closing bool     // that clause is its last
	scope   *scope

	// A move that fails changes no variable.
	ahead, back action

	// For a call that is running: what ends it, and the point after it.
	verify action
	words  int
	after  *point
}

// silent reports whether only checks without a clause come next, which a step passes through.
func (p *point) silent() bool {
	_, scoped := p.stmt.(*ast.Scoped)
	return p.stmt == nil || scoped && p.closing
}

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

func (c charter) branch(cond ast.Expr, yes, no *point) action {
	holds := c.scalar(cond)
	return func(f *frame) {
		if holds(f).isZero() {
			f.at = no
		} else {
			f.at = yes
		}
	}
}

func (c charter) requiring(cond ast.Expr, outcome bool, describe func() fault.Fault) action {
	return c.capture(func() { c.require(cond, outcome, describe) })
}

func (c charter) procedure() *chart {
	var verify func()
	ch := &chart{enter: c.capture(func() { verify = c.promises() })}
	ch.start, ch.end = c.block(nil, c.proc.Body(c.inverse), c.proc.Body(!c.inverse))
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

// block links the points of a block, given with its inverse. The owner's last clause follows it.
func (c charter) block(owner ast.Stmt, ahead, back []ast.Stmt) (first, last *point) {
	first = &point{scope: c.scope}
	last = first
	for i, s := range ahead {
		before := last
		before.stmt, last = s, &point{scope: c.scope}
		c.link(s, back[len(back)-1-i], before, last)
	}
	last.stmt, last.closing = owner, true
	return first, last
}

// link makes the moves that lead into s from both sides, and those within it.
func (c charter) link(s, inverse ast.Stmt, before, after *point) {
	switch s := s.(type) {
	case *ast.If:
		c.conditional(s, inverse.(*ast.If), before, after)
	case *ast.From:
		c.loop(s, inverse.(*ast.From), before, after)
	case *ast.Iterate:
		c.iterate(s, inverse.(*ast.Iterate), before, after)
	case *ast.Local:
		c.local(s, inverse, s.Begin, s.End, before, after)
	case *ast.Scoped:
		c.local(s, inverse, s.Decls(), s.Decls(), before, after)
	case *ast.Call:
		c.call(s, before, after)
	case *ast.Transfer:
		c.transfer(s, before, after)
	case *ast.Print, *ast.Show:
		before.ahead = leading(after, c.simple(s), func(*frame) { c.stepper.printed++ })
		after.back = leading(before, func(*frame) { c.stepper.printed-- })
	default:
		before.ahead, after.back = leading(after, c.simple(s)), leading(before, c.simple(inverse))
	}
}

func (c charter) simple(s ast.Stmt) action {
	run, mark := c.capture(func() { c.compiler.simple(s) }), c.markWrites(s)
	return func(f *frame) {
		run(f)
		mark(f)
	}
}

func (c charter) markWrites(s ast.Stmt) action {
	var finders []func(*frame) ref
	var roots []*check.Var
	for _, target := range c.proc.Targets(s) {
		finders, roots = append(finders, c.locate(target, nil)), append(roots, c.proc.VarOf(target.Name))
	}
	return func(f *frame) {
		for i, find := range finders {
			c.marks[find(f)], c.stepper.changed = Written, append(c.stepper.changed, f.origin(roots[i]))
		}
	}
}

func (c charter) conditional(s, inverse *ast.If, before, after *point) {
	thenFirst, thenLast := c.block(s, s.Then, inverse.Then)
	elseFirst, elseLast := c.block(s, s.Else, inverse.Else)
	before.ahead, after.back = c.branch(s.Test, thenFirst, elseFirst), c.branch(s.Assertion, thenLast, elseLast)
	thenFirst.back, elseFirst.back = leading(before), leading(before)
	thenLast.ahead = leading(after, c.requiring(s.Assertion, true, func() fault.Fault { return c.words.AfterBranch(s, true) }))
	elseLast.ahead = leading(after, c.requiring(s.Assertion, false, func() fault.Fault { return c.words.AfterBranch(s, false) }))
}

func (c charter) loop(s, inverse *ast.From, before, after *point) {
	doFirst, doLast := c.block(s, s.Do, inverse.Do)
	loopFirst, loopLast := c.block(s, s.Loop, inverse.Loop)
	loopLast.closing = false // the from comes again
	before.ahead = leading(doFirst, c.requiring(s.Entry, true, func() fault.Fault { return c.words.OnEntry(s) }))
	loopLast.ahead = leading(doFirst, c.requiring(s.Entry, false, func() fault.Fault { return c.words.OnRepeat(s) }))
	doLast.ahead, doFirst.back = c.branch(s.Exit, after, loopFirst), c.branch(s.Entry, before, loopLast)
	after.back, loopFirst.back = leading(doLast), leading(doLast)
}

func (c charter) iterate(s, inverse *ast.Iterate, before, after *point) {
	var k counting
	var emitVerify func()
	start := c.capture(func() { k, emitVerify = c.count(s) })
	verify, m, counter := c.capture(emitVerify), c.Machine, k.counter.Index
	c.scope = &scope{k.counter, c.scope}
	first, last := c.block(s, s.Body, inverse.Body)
	c.scope = c.scope.outer

	// round starts the one with the counter at n, unless n is beyond the bounds.
	round := func(f *frame, n, beyond number, inside, outside *point) {
		if n.equal(beyond) {
			verify(f)
			f.at, m.held = outside, m.held-1
		} else {
			f.at, f.cells[counter] = inside, n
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

func (c charter) local(s, inverse ast.Stmt, begin, end []*ast.Decl, before, after *point) {
	outer := c.scope
	for _, d := range begin {
		c.scope = &scope{c.proc.VarOf(d.Name), c.scope}
	}
	first, last := c.block(s, ast.Blocks(s)[0], ast.Blocks(inverse)[0])
	c.scope = outer
	before.ahead, first.back = leading(first, c.beginAll(begin)), leading(before, c.endAll(begin))
	last.ahead, after.back = leading(after, c.endAll(end)), leading(last, c.beginAll(end))
}

func (c charter) beginAll(decls []*ast.Decl) action {
	return c.capture(func() {
		for _, d := range decls {
			c.begin(d)
		}
	})
}

// endAll ends the variables, or none of them.
func (c charter) endAll(decls []*ast.Decl) action {
	end := c.capture(func() {
		for _, d := range slices.Backward(decls) {
			c.end(d)
		}
	})
	lowest := c.proc.VarOf(decls[0].Name).Index // they are numbered in a row
	values := make([]ref, len(decls))
	return func(f *frame) {
		ended := false
		copy(values, f.slots[lowest:])
		defer func() {
			if !ended {
				copy(f.slots[lowest:], values)
			}
			clear(values)
		}()
		end(f)
		ended = true
	}
}

func (c charter) call(s *ast.Call, before, after *point) {
	call, m := c.proc.CallOf(s), c.Machine
	if call.Callee == nil { // it fails, so no move leads back from after it
		before.ahead = c.capture(func() { c.compiler.call(s) })
		return
	}
	var verify func()
	enter := c.capture(func() {
		var slots []int
		slots, before.words, verify = c.pass(call)
		c.enter(s, slots, before.words, func(typeArgs []types.Type) *code { return c.stepper.codeOf(call.Callee, s.Uncall, typeArgs) })
	})
	before.verify, before.after = c.capture(verify), after
	before.ahead = func(f *frame) {
		enter(f)
		m.frame.origins = m.frame.origins[:0]
		for i, arg := range call.Args {
			origin := m.frame.slots[i]
			if arg.Place != nil {
				origin = f.origin(c.proc.VarOf(arg.Place.Name))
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
func (c charter) transfer(s *ast.Transfer, before, after *point) {
	run, find, mark, st := c.simple(s), c.locate(s.Target, nil), c.markWrites(s), c.stepper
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
