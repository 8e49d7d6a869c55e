package lower

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file lowers what changes a map. Go makes two things awkward. Nothing can point into a map,
// so a record in one is changed in a copy. And a map parameter is the caller's map, not a pointer
// to it, so it is never replaced: only its entries move.

func has(m, key *ir.Expr) *ir.Expr { return ir.Use(helper.Has, boolType, m, key) }

// entryAround returns the record or stack in a map that a place lies in, or nil if there is none.
func entryAround(place *ir.Expr) *ir.Expr {
	for ; place.IsPart() && place.Op != ops.Follow; place = place.X() {
		if place.Op != ops.Entry {
			continue
		}
		if place.Type.Kind == types.Record || place.Type.Kind == types.Stack {
			return place
		}
		break
	}
	return nil
}

// rebased returns a place with another in the place of one that lies on its way.
func rebased(place, from, to *ir.Expr) *ir.Expr {
	if place == from {
		return to
	}
	inner := rebased(place.X(), from, to)
	if place.Op == ops.Addr {
		return ir.Addr(inner)
	}
	return place.Map(func(operand *ir.Expr) *ir.Expr {
		if operand == place.X() {
			return inner
		}
		return operand
	})
}

// open copies the values in maps that the places lie in. It returns the places within the
// copies, and the stores that put those back. Two entries that are one get one copy.
func (l *Lowering) open(places ...*ir.Expr) (opened []*ir.Expr, stores []ir.Store) {
	for _, place := range places {
		entry := entryAround(place)
		if entry == nil {
			opened = append(opened, place)
			continue
		}
		copied := l.copyOfEntry(entry, stores)
		opened, stores = append(opened, rebased(place, entry, copied)), append(stores, ir.Store{Entry: entry, Value: copied})
	}
	return opened, stores
}

func (l *Lowering) copyOfEntry(entry *ir.Expr, earlier []ir.Store) *ir.Expr {
	for _, other := range earlier {
		if other.Entry.Equal(entry) {
			return other.Value
		}
	}
	pointer := l.hold("entry", ir.Use(helper.EntryCopy, entry.Type, entry.X(), entry.Y()))
	pointer.Var.View = true
	for _, other := range earlier {
		if other.Entry.X().Type == entry.X().Type {
			same := ir.Binary(ops.AndAlso, sameMap(other.Entry.X(), entry.X()), sameKey(other.Entry.Y(), entry.Y()))
			l.when(same, func() { l.assign(pointer, ir.Addr(other.Value)) })
		}
	}
	return ir.Deref(pointer)
}

func sameMap(a, b *ir.Expr) *ir.Expr {
	if a.Equal(b) {
		return ir.True
	}
	return ir.Use(helper.SameMap, boolType, a, b)
}

// sameKey compares two keys or two indices.
func sameKey(a, b *ir.Expr) *ir.Expr {
	switch {
	case a.Equal(b):
		return ir.True
	case a.Type.Kind == types.Record:
		return ir.Use(helper.Same, boolType, a, b)
	}
	return ir.Binary(ops.Eq, a, b)
}

// change lets write change the places, also if they lie in maps. It must make no check.
func (l *Lowering) change(write func(places []*ir.Expr), places ...*ir.Expr) {
	opened, stores := l.open(places...)
	write(opened)
	for _, store := range stores {
		l.assign(store.Entry, store.Value)
	}
}

// store is assign for any place.
func (l *Lowering) store(place, value *ir.Expr) {
	l.change(func(places []*ir.Expr) { l.assign(places[0], value) }, place)
}

// isCallersMap reports whether a place is a map parameter.
func (l *Lowering) isCallersMap(place *ir.Expr) bool {
	return place.Type.Kind == types.Map && place.Op == ops.Ref && place.Var.ID < len(l.proc.Params) && !l.proc.IsMain()
}

// makeMap makes a map that is nil, so that it can take entries. A parameter's caller has done so.
func (l *Lowering) makeMap(m *ir.Expr) {
	if !l.isCallersMap(m) {
		l.when(ir.Use(helper.IsNilMap, boolType, m), func() { l.store(m, ir.Invoke(ops.Make, m.Type)) })
	}
}

// swapEntries exchanges the entries of two maps, and leaves the maps where they are.
func (l *Lowering) swapEntries(a, b *ir.Expr) {
	l.makeMap(a)
	l.makeMap(b)
	l.emit(&ir.Do{Call: ir.Use(helper.SwapMaps, types.Type{}, a, b)})
}

func (l *Lowering) insert(s *core.Insert) {
	m, place := l.beginMoving(s.Map, s.Place)
	key := l.repeatable("key", l.expr(s.Key))
	var value *ir.Expr
	if place == nil {
		value = l.expr(s.Value)
	}
	if s.Remove {
		l.remove(s, m, key, place, value)
		return
	}
	l.failIf(has(m, key), func() fault.Fault { return fault.KeyPresent(s) }, key)
	l.makeMap(m)
	put := func(value *ir.Expr) {
		l.emit(&ir.Do{Call: ir.Use(helper.Insert, types.Type{}, m, key, contents(value))})
	}
	if place == nil {
		put(kept(s.Value, value))
		return
	}
	l.moveFrom(place, put)
}

// remove moves an entry's value into place or, if that is nil, requires it to be want.
func (l *Lowering) remove(s *core.Insert, m, key, place, want *ir.Expr) {
	if place != nil {
		l.failIf(l.differs(place, zeroOf(place)), func() fault.Fault { return fault.RemoveOverValue(s) }, place)
	}
	l.failIf(ir.Not(has(m, key)), func() fault.Fault { return fault.KeyAbsent(s) }, key)
	found := entry(m, key)
	if place == nil {
		want = l.repeatable("want", want)
		l.failIf(l.differs(found, want), func() fault.Fault { return fault.WrongEntry(s) }, found, want)
	} else {
		l.moveTo(place, func(into *ir.Expr) { l.store(contents(into), contents(found)) })
	}
	l.emit(&ir.Do{Call: ir.Use(helper.Delete, types.Type{}, m, key)})
}

// entry returns a map's value for a key; a stack, as all stacks, by pointer.
func entry(m, key *ir.Expr) *ir.Expr {
	value := ir.Entry(m, key)
	if value.Type.Kind == types.Stack {
		return ir.Addr(value)
	}
	return value
}

// contents returns a value as a map holds it, which for a stack is not its pointer.
func contents(value *ir.Expr) *ir.Expr {
	if value.Type.Kind == types.Stack {
		return ir.Deref(value)
	}
	return value
}
