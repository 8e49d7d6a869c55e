package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file checks that what a statement writes is not also used in another way.

// target is a place with what it has been lowered to.
type target struct {
	*core.Place
	lowered *ir.Expr
}

// after returns the place that the first so many steps lead to, and the indices of the later steps.
func (t target) after(steps int) (reached *ir.Expr, indices []*ir.Expr) {
	reached = t.lowered
	for left := len(t.Steps) - steps; left > 0; reached = reached.X() {
		if reached.Op == ops.Index || reached.Op == ops.Entry {
			indices = append(indices, reached.Y())
		}
		if reached.Op != ops.Addr && reached.Op != ops.Cells { // those two are no steps of Janus's
			left--
		}
	}
	slices.Reverse(indices)
	return reached, indices
}

// read is place for a value, on which what is being written must have no bearing.
func (l *Lowering) read(p *core.Place) *ir.Expr {
	element := l.place(p)
	for _, written := range l.writing {
		l.keepApart(written, target{p, element})
	}
	return element
}

// keepApart checks that two places have no cell in common.
func (l *Lowering) keepApart(written, other target) {
	when, can := place.Meet(written.Path, other.Path)
	if !can {
		return
	}
	first, shared := written.after(when.Written)
	second, indices := other.after(when.Other)
	meet := ir.True
	switch {
	case when.Inside && other.End.Encloses(recordOf(first)):
		meet = l.liesIn(first, second, other)
	case when.Inside:
		meet = l.liesIn(second, first, written)
	case when.ByAddress:
		meet = sameRecord(first, second)
	}
	shared = shared[:when.Indices]
	for dim, index := range shared {
		meet = ir.Binary(ops.AndAlso, meet, sameKey(index, indices[dim]))
	}
	if when.ByAddress {
		shared = nil
	}
	l.failIf(meet, func() fault.Fault { return fault.Meet(written.Place, other.Place) }, shared...)
}

// recordOf returns the record that e is, or nil.
func recordOf(e *ir.Expr) *types.RecordType {
	if e.Type.Kind != types.Record {
		return nil
	}
	return e.Type.Record()
}

// sameRecord is the condition that two places of one record type have one address.
func sameRecord(a, b *ir.Expr) *ir.Expr {
	switch {
	case a.Equal(b):
		return ir.True
	case a.Op == ops.Entry || b.Op == ops.Entry: // nothing points into a map
		return ir.False
	case a.Op == ops.Follow && b.Op == ops.Follow:
		return ir.Binary(ops.Eq, a.X(), b.X())
	}
	return ir.Binary(ops.Eq, ir.Addr(a), ir.Addr(b))
}

// liesIn is the condition that a record lies in the memory of a whole, as far as that
// can be found in constant time; see region.
func (l *Lowering) liesIn(record, whole *ir.Expr, in target) *ir.Expr {
	span := func(h *helper.Helper, of *ir.Expr) *ir.Expr { return ir.Use(h, types.Type{}, of) }
	parts := []*ir.Expr{whole}
	if whole.Type.Kind == types.Record {
		w := partWalker{Lowering: l, owner: in.Var, room: mostParts}
		w.record(whole, "")
		for _, part := range w.parts {
			if !part.embedded && part.Encloses(record.Type.Record()) {
				parts = append(parts, part.value)
			}
		}
	}
	meet := ir.False
	for _, part := range parts {
		var memory *ir.Expr
		switch {
		case part.Type.Kind == types.Map || part.Op == ops.Entry:
			continue
		case part.Type.Kind == types.Stack:
			memory = span(helper.Room, part)
		case part.Type.IsArray():
			memory = span(helper.SpanOf, part)
		default:
			memory = span(helper.SpanAt, ir.Addr(part))
		}
		meet = ir.Binary(ops.OrElse, meet, ir.Use(helper.Meets, boolType, span(helper.SpanAt, ir.Addr(record)), memory))
	}
	return meet
}

// beginWriting lowers the places that a statement writes, and makes every read
// from now to the statement's end avoid them. That includes their own indices and refs,
// which are looked at again once the places are known.
func (l *Lowering) beginWriting(places ...*core.Place) []*ir.Expr {
	var targets []*ir.Expr
	for _, p := range places {
		targets = append(targets, l.place(p))
	}
	if l.unchecked {
		return targets
	}
	for i, p := range places {
		l.writing = append(l.writing, target{p, targets[i]})
	}
	written := core.Writes{}.Add(places...)
	for _, p := range places {
		for _, operand := range core.Operands(p) {
			if l.proc.Disturbs(written, operand) {
				l.expr(operand)
			}
		}
	}
	return targets
}
