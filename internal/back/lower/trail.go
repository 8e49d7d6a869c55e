package lower

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file lowers what goes on and comes off a trail.

// trailHelpers are the runtime's helpers for the values of one type.
type trailHelpers struct{ save, canTake, take *helper.Helper }

func helpersFor(t types.Type) trailHelpers {
	switch {
	case t.Kind == types.Bool:
		return trailHelpers{helper.SaveBool, helper.CanTakeBool, helper.TakeBool}
	case t.Kind == types.F64:
		return trailHelpers{helper.SaveFloat, helper.CanTakeFloat, helper.TakeFloat}
	case t.Kind == types.F32:
		return trailHelpers{helper.SaveF32, helper.CanTakeF32, helper.TakeF32}
	case t.Kind.IsMachine() && t.Kind != types.U64: // it fits an int64, and so a word of the trail
		return trailHelpers{helper.Save, helper.CanTake, helper.Take}
	case t.Kind == types.Record || t.Kind == types.Stack:
		return trailHelpers{helper.SaveRecord, helper.CanTakeValue, helper.TakeRecord}
	}
	return trailHelpers{helper.SaveValue, helper.CanTakeValue, helper.TakeValue}
}

// ask calls a helper on a trail, with t as its type argument if it takes one.
func ask(h *helper.Helper, result, t types.Type, trail *ir.Expr) *ir.Expr {
	if h.Param(0) == helper.TypeArg {
		return ir.Use(h, result, ir.Invoke(ops.Type, t), trail)
	}
	return ir.Use(h, result, trail)
}

// save puts a value on a trail, unless nothing will ever take it off. One that is or holds a stack or
// a map is only saved at the end of its variable's life, so the two never share anything.
func (l *Lowering) save(on *core.Place, value *ir.Expr) {
	if on.Var.WriteOnly {
		return
	}
	save := helpersFor(value.Type).save
	if value.Type.Kind == types.Record {
		value = ir.Addr(value)
	}
	l.emit(&ir.Do{Call: ir.Use(save, types.Type{}, l.place(on), value)})
}

// requireSaved checks that a trail has a value of type t on top.
func (l *Lowering) requireSaved(s core.Stmt, on *core.Place, t types.Type) {
	trail := l.place(on)
	l.failIf(ir.Not(ask(helpersFor(t).canTake, boolType, t, trail)), func() fault.Fault { return fault.NothingSaved(s) },
		ir.Use(helper.TrailProblem, textType, trail))
}

// take moves the top of a trail into a place.
func (l *Lowering) take(from *core.Place, into *ir.Expr) {
	t, trail := into.Type, l.place(from)
	l.change(func(places []*ir.Expr) {
		if t.Kind == types.Record || t.Kind == types.Stack {
			l.emit(&ir.Do{Call: ir.Use(helper.TakeRecord, types.Type{}, trail, ir.Addr(contents(places[0])))})
		} else {
			l.emit(&ir.Do{Call: ask(helpersFor(t).take, t, t, trail), Into: places[0]})
		}
	}, into)
}

// assignment lowers "x := e" to
//
//	save x
//	x = e
//
// and its undoing to
//
//	given := x
//	take x
//	check given == e
//
// That check comes after the change, as those of a call do, if e reads the old x.
func (l *Lowering) assignment(s *core.Assign, r *record) {
	target := l.beginWriting(s.Target)[0]
	l.writing = nil // the value may read the target
	if !s.Undone {
		value := l.expr(s.Value)
		l.save(s.Trail, target)
		l.store(target, value)
		return
	}
	l.requireSaved(s, s.Trail, target.Type)
	check := func(given *ir.Expr) {
		value := l.repeatable("want", l.expr(s.Value))
		l.failIf(l.differs(given, value), func() fault.Fault { return fault.NotAsAssigned(s) }, given, value)
	}
	if l.unchecked {
		l.take(s.Trail, target)
		return
	}
	if !l.proc.Disturbs(core.Writes{}.Add(s.Target), s.Value) {
		check(target)
		l.take(s.Trail, target)
		return
	}
	r.given = l.temp("given", target.Type)
	l.start(r.given, target, func(value *ir.Expr) { l.declare(r.given, value) })
	l.enterScope(r.given)
	l.take(s.Trail, target)
	l.noteWrites(s)
	l.advance()
	check(whole(r.given))
}

// forgottenBranch returns the branch of an "if … end" that s stands for, if nothing will ask
// which way it went. Otherwise it returns nil.
func forgottenBranch(s *core.Local) *core.If {
	if trail := s.End[0].Trail; trail == nil || !trail.Var.WriteOnly || !s.Begin[0].Var.Hidden {
		return nil
	}
	branch, _ := s.Body[0].(*core.If)
	return branch
}

// reassign takes back an undone assignment that has got as far as its check, or beyond.
func (u *undoer) reassign(s *core.Assign, r *record, complete *ir.Expr) {
	u.emit(&ir.If{
		Cond: complete,
		Then: u.capture(func() { u.assignment(&core.Assign{Target: s.Target, Value: s.Value, Trail: s.Trail}, r) }),
		Else: u.capture(func() {
			target := u.place(s.Target)
			u.save(s.Trail, target)
			u.store(target, whole(r.given))
		}),
	})
}

func (l *Lowering) cleared(s *core.Cleared) {
	if l.drops(s.Place.Var) && !s.Undone { // it has just been made
		return
	}
	value := l.place(s.Place)
	l.failIf(l.differs(value, zeroOf(value)), func() fault.Fault { return fault.NotCleared(s) }, value)
}
