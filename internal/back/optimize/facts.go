package optimize

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// propagateFacts carries ranges, known values and the outcomes of conditions
// through a function. It drops the checks that cannot fail and simplifies the rest.
//
//	break if i >= len(a)             break if i >= len(a)
//	fail if i outside len(a)    →    sum += a[i]               if i >= 0 is known
//	sum += a[i]
//
// The invariant is that every fact in a knowledge holds whenever control is at that point. So
// a statement first forgets what its writes may change, and a loop what any round may change.
func propagateFacts(f *ir.Func) {
	body, _ := (&propagator{}).block(f.Body, &knowledge{})
	f.Body = prune(body)
}

// propagator builds new statements and leaves the old ones as they are. So a loop can be
// walked on trial, only to see what holds at its end.
type propagator struct {
	onTrial bool
	exits   *knowledge // at the breaks of the innermost loop so far
}

// block returns the rewritten block and what is known after it. It changes k, which the
// caller must not use again.
func (p *propagator) block(block []ir.Stmt, k *knowledge) ([]ir.Stmt, *knowledge) {
	rewritten, k := p.statements(block, k)
	k.leave(declarations(block))
	return rewritten, k
}

// statements is block, but keeps what is known of the block's own variables.
func (p *propagator) statements(block []ir.Stmt, k *knowledge) ([]ir.Stmt, *knowledge) {
	rewritten := make([]ir.Stmt, 0, len(block))
	for _, s := range block {
		if k.unreachable {
			break
		}
		s, k = p.stmt(s, k)
		rewritten = append(rewritten, s)
	}
	return rewritten, k
}

// declarations returns the variables whose scope ends with the block, as effects to forget.
func declarations(block []ir.Stmt) (e effects) {
	for _, s := range block {
		if v := declared(s); v != nil {
			e.vars = append(e.vars, v)
		}
	}
	e.vars = distinct(e.vars)
	return e
}

// place simplifies the indices of a place, which may be nil.
func (k *knowledge) place(e *ir.Expr) *ir.Expr {
	if e == nil || !e.IsPart() {
		return e
	}
	return e.Map(k.simplify)
}

// stmt is block for one statement.
func (p *propagator) stmt(s ir.Stmt, k *knowledge) (ir.Stmt, *knowledge) {
	switch s := s.(type) {
	case *ir.Assign:
		return k.rewriteAssign(s), k
	case *ir.Swap:
		swap := &ir.Swap{Origin: s.Origin, A: k.place(s.A), B: k.place(s.B)}
		k.swap(swap)
		return swap, k
	case *ir.Do:
		do := &ir.Do{Origin: s.Origin, Call: s.Call.Map(k.simplify)}
		changed := effectsOf(s)
		keyFacts := k.keyFactsAfter(do.Call, changed)
		k.forget(changed)
		do.Into = k.place(s.Into)
		for _, fact := range keyFacts {
			k.assume(fact)
		}
		if do.Call.Helper == helper.Push && !mayDisturbItself(do.Call, changed) {
			k.pushed(do.Call.X(), do.Call.Y())
		} else if do.Call.Helper == helper.New { // lowering always gives its result to a variable
			k.assume(ir.Binary(ops.Ne, do.Into, ir.Zero(do.Into.Type)))
		}
		return do, k
	case *ir.Call:
		call := *s
		call.Args = ir.MapAll(s.Args, k.simplify)
		// A failed callee gives its arguments back; a hand-written one is held to that by the emitter.
		call.Fail = s.Fail.Map(k.original)
		k.forget(effectsOf(s))
		// Go may look a result's place up before the call or after it, so only
		// what holds at both times may simplify it.
		call.Results = ir.MapAll(s.Results, k.place)
		return &call, k
	case *ir.Check:
		check := &ir.Check{Origin: s.Origin, Cond: k.simplify(s.Cond), Fail: s.Fail}
		if !p.onTrial && !check.Cond.Equal(ir.False) {
			check.Fail = k.refine(s.Fail, check.Cond)
		}
		k.assumeEither(ir.Not(s.Cond), ir.Not(check.Cond))
		return check, k
	case *ir.Break:
		return p.exit(s, k), k
	case *ir.If:
		if makesNilMap(s) {
			k.forgetButKeys(s)
			return s, k
		}
		branch := &ir.If{Origin: s.Origin, Cond: k.simplify(s.Cond)}
		var then, otherwise *knowledge
		branch.Then, then = p.block(s.Then, k.given(branch.Cond).inEitherCase(branch.Cond))
		k.assume(ir.Not(branch.Cond))
		branch.Else, otherwise = p.block(s.Else, k.inEitherCase(ir.Not(branch.Cond)))
		if len(branch.Else) == 0 && otherwise.runsNoRound(branch.Then) {
			branch.Cond = ir.True
		}
		return branch, join(then, otherwise)
	case *ir.Loop:
		return p.loop(s, k)
	default:
		panic(unknown(s))
	}
}

// exit rewrites a break, adds what is known when it is taken to p.exits, and leaves in k what
// is known when it is not.
func (p *propagator) exit(s *ir.Break, k *knowledge) ir.Stmt {
	cond := k.simplify(s.Cond)
	exit := &ir.Break{Origin: s.Origin, Cond: k.orderedExit(cond)}
	c := s.Count
	if c != nil && c.By != nil {
		c, exit.Cond = k.stride(c, exit.Cond)
	} else if c != nil && (exit.Cond.Op == ops.Eq || c.Step != 1 && c.Step != -1) {
		exit.Cond = k.countedExit(c, exit.Cond)
	}
	if !exit.Cond.Equal(cond) {
		exit.Meets = cond
	}
	p.exits = join(p.exits, k.given(cond))
	k.assume(ir.Not(cond))
	if c != nil {
		k.assumeBetween(c)
	}
	return exit
}

// refine rewrites a failure with what is known when cond has made it happen. A message reads
// cells through helpers that put up with a bad index, and needs none if the index is good.
//
//	Cell(a, i)                 →   a[i]
//	Only(ok, Elem(a, i).x)     →   a[i].x
func (k *knowledge) refine(f *ir.Failure, cond *ir.Expr) *ir.Failure {
	refined := f.Map(func(e *ir.Expr) *ir.Expr {
		if e.Helper == helper.Cell && k.given(cond).simplify(ir.Binary(ops.Inside, e.Y(), ir.Len(e.X()))).Equal(ir.True) {
			return ir.Index(e.X(), e.Y())
		}
		if e.Helper == helper.Only && k.given(cond).simplify(plainly(e.X())).Equal(ir.True) {
			return plainly(e.Y())
		}
		return k.original(e)
	})
	refined.Unrefined = f
	return refined
}

// plainly returns e with a[i] in the place of each *Elem(a, i).
func plainly(e *ir.Expr) *ir.Expr {
	e = e.Map(plainly)
	if e.Op == ops.Deref && e.X().Helper == helper.Elem {
		return ir.Index(e.X().X(), e.X().Y())
	}
	return e
}

// mayDisturbItself reports whether a push may change its own operands, by way of a ref or a map.
func mayDisturbItself(push *ir.Expr, changed effects) bool {
	return push.ReadsShared() && (changed.changes(push.Y()) || push.X().IsPart() && changed.moves(push.X()))
}

// pushed learns that, after a push, the stack is not empty and has the value on top.
func (k *knowledge) pushed(stack, value *ir.Expr) {
	k.addOrder(nil, ir.Len(stack), -1)
	if value.Type.Obeys(types.Reflexive) && stack.Root() != nil && !value.Mentions(stack.Root()) {
		k.truths = remember(k.truths, mostOthers, ir.Binary(ops.Eq, ir.Use(helper.Top, value.Type, stack), value))
	}
}

// assumeEither learns a condition from the more useful of its two forms. An equality as it was
// written may give a variable its value, which simplifying it can hide. An index that is proved
// good is worth knowing too, since the facts behind the proof may not last as long.
func (k *knowledge) assumeEither(original, simplified *ir.Expr) {
	if simplified.Op != ops.Const && original.Op == ops.Eq || simplified.Equal(ir.True) && original.Op == ops.Inside {
		k.assume(original)
	} else {
		k.assume(simplified)
	}
}

// rewriteAssign simplifies an assignment, and learns the value if a scalar variable receives it.
func (k *knowledge) rewriteAssign(s *ir.Assign) ir.Stmt {
	if s.Declare { // its value must not come to read an earlier variable of the same name
		k.forget(effectsOf(s))
	}
	assign := &ir.Assign{Origin: s.Origin, Target: k.place(s.Target), Value: k.simplify(s.Value), Declare: s.Declare}
	if s.Target.Op != ops.Ref || !s.Target.Type.IsScalar() {
		k.store(effectsOf(s), binding{assign.Target, assign.Value})
		return assign
	}
	assign.Value = k.original(assign.Value)
	k.assign(assign.Target, assign.Value)
	return assign
}

// loop rewrites a loop. The start of a round knows what the entry did, less what the loop
// changes, plus the invariants. After the loop, what is known at all of its breaks holds.
func (p *propagator) loop(s *ir.Loop, entry *knowledge) (ir.Stmt, *knowledge) {
	changed := effectsOf(s)
	head := entry.clone()
	head.forget(changed)
	addReach(s.Body, entry, head, changed)
	if !p.onTrial {
		addInvariants(s, entry, head, changed)
	}
	inner := &propagator{onTrial: p.onTrial, exits: &knowledge{unreachable: true}}
	body, _ := inner.block(s.Body, head)
	inner.exits.leave(declarations(s.Body))
	return &ir.Loop{Origin: s.Origin, Body: body}, inner.exits
}
