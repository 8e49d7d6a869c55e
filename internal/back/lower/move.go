package lower

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file lowers the statements that move values into a container, or out of one.

// beginMoving is beginWriting for a container and the place, if there is one, that is moved.
func (l *Lowering) beginMoving(container, moved *core.Place) (_, place *ir.Expr) {
	if moved == nil {
		return l.beginWriting(container)[0], nil
	}
	targets := l.beginWriting(container, moved)
	l.keepApart(target{container, targets[0]}, target{moved, targets[1]})
	return targets[0], targets[1]
}

// moveFrom hands a place's value to put, and leaves the place zero.
func (l *Lowering) moveFrom(place *ir.Expr, put func(value *ir.Expr)) {
	if l.isCallersMap(place) {
		moved := l.hold("moved", zeroOf(place))
		l.swapEntries(moved, place)
		put(moved)
		return
	}
	put(place)
	l.store(contents(place), contents(zeroOf(place)))
}

// kept returns the lowered value of e in a form that a container can keep. A list is new already.
func kept(e core.Expr, value *ir.Expr) *ir.Expr {
	if _, isList := e.(*core.List); isList {
		return value
	}
	return copyOf(value)
}

// moveTo lets take fill a place that is zero.
func (l *Lowering) moveTo(place *ir.Expr, take func(into *ir.Expr)) {
	if !l.isCallersMap(place) {
		take(place)
		return
	}
	moved := l.hold("moved", zeroOf(place))
	take(moved)
	l.swapEntries(moved, place)
}

func (l *Lowering) move(s *core.Move) {
	stack, place := l.beginMoving(s.Stack, s.Place)
	var value *ir.Expr
	if place == nil {
		value = l.expr(s.Value)
	}
	if s.Pop {
		l.pop(s, stack, place, value)
		return
	}
	put := func(value *ir.Expr) { l.change(func(places []*ir.Expr) { l.emit(push(places[0], value)) }, stack) }
	if place == nil {
		put(kept(s.Value, value))
		return
	}
	l.moveFrom(place, put)
}

// pop moves the top of a stack into place or, if that is nil, requires it to be want.
func (l *Lowering) pop(s *core.Move, stack, place, want *ir.Expr) {
	if place != nil {
		l.failIf(l.differs(place, zeroOf(place)), func() fault.Fault { return fault.PopOverValue(s) }, place)
	}
	l.failIf(isZero(ir.Len(stack)), func() fault.Fault { return fault.EmptyPop(s) })
	if place != nil {
		l.moveTo(place, func(into *ir.Expr) {
			l.change(func(places []*ir.Expr) { l.takeTop(places[0], places[1]) }, stack, into)
		})
		return
	}
	want = l.repeatable("want", want)
	l.failIf(l.differs(top(stack), want), func() fault.Fault { return fault.WrongTop(s) }, top(stack), want)
	l.change(func(places []*ir.Expr) { l.takeTop(places[0], nil) }, stack)
}

// takeTop pops into a place or, if that is nil, drops the top. The stack's spare room must not
// keep alive what the value points to.
func (l *Lowering) takeTop(stack, into *ir.Expr) {
	if !stack.Type.Holds(types.Ref, types.Text, types.Map, types.Foreign) {
		l.emit(pop(stack, into))
		return
	}
	last := ir.Index(ir.Cells(stack), ir.Offset(ir.Len(stack), -1))
	if into != nil {
		l.assign(into, last)
	}
	l.assign(last, zeroOf(last))
	l.emit(pop(stack, nil))
}

func (l *Lowering) splice(s *core.Splice) {
	places := []*core.Place{s.Into, s.With, s.Count}
	targets := l.beginWriting(places...)
	for _, pair := range [][2]int{{0, 1}, {0, 2}, {1, 2}} {
		l.keepApart(target{places[pair[0]], targets[pair[0]]}, target{places[pair[1]], targets[pair[1]]})
	}
	into, with, count := targets[0], targets[1], targets[2]
	start := l.repeatable("start", l.expr(s.At))
	at, _ := l.asInt(start)
	taken, _ := l.asInt(count)

	// Neither is negative by then, so the subtraction cannot wrap.
	outside := ir.Binary(ops.OrElse, isNegative(at), isNegative(taken))
	outside = ir.Binary(ops.OrElse, outside, ir.Binary(ops.Gt, taken, ir.Binary(ops.Sub, ir.Len(into), at)))
	l.failIf(outside, func() fault.Fault { return fault.SpliceRange(s) }, start, count, ir.Len(into))
	if k := count.Type.Kind; k.IsMachine() && k.Bits() < 64 {
		_, most := k.Limits()
		tooMany := ir.Binary(ops.Gt, ir.Convert(ir.Len(with), types.I64), ir.Const(types.I64, most))
		l.failIf(tooMany, func() fault.Fault { return fault.SpliceCount(s) }, ir.Len(with))
	}
	added := l.hold("added", ir.Len(with))
	l.change(func(places []*ir.Expr) {
		l.emit(&ir.Do{Call: ir.Use(helper.Splice, types.Type{}, places[0], at, taken, places[1])})
		l.assign(places[2], ir.Convert(added, count.Type.Kind))
	}, into, with, count)
}
