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

// place emits the checks that a place exists, and returns it.
func (l *Lowering) place(p *core.Place) *ir.Expr { return l.placeWith(p, l.expr) }

// whole returns the place that is all of a variable.
func whole(v *ir.Var) *ir.Expr {
	if v.Type.Kind == types.Record {
		return ir.Deref(ir.Ref(v))
	}
	return ir.Ref(v)
}

// field returns a field of a record; that of a stack, as all stacks, by pointer.
func (l *Lowering) field(record *ir.Expr, field *types.Field) *ir.Expr {
	selected := ir.Select(record, field, l.Int.Resolve(field.Type))
	if field.Type.Kind == types.Stack {
		return ir.Addr(selected)
	}
	return selected
}

// follow walks a place's path from its start, and leaves each index or key to the caller.
func (l *Lowering) follow(p *core.Place, found *ir.Expr, index func(container *ir.Expr, dim int) *ir.Expr) *ir.Expr {
	dim := 0
	for _, step := range p.Steps {
		if step.Field != nil {
			found = l.field(found, step.Field)
		} else {
			found = index(found, dim)
			dim++
		}
	}
	return found
}

// placeWith is place, with a choice of how to lower the ref, the indices and the keys.
func (l *Lowering) placeWith(p *core.Place, lowerOperand func(core.Expr) *ir.Expr) *ir.Expr {
	start := whole(l.varOf(p.Var))
	if p.Via != nil {
		ref := l.repeatable("ref", lowerOperand(p.Via))
		l.failIf(isZero(ref), func() fault.Fault { return fault.NilRef(p) })
		start = ir.Follow(ref)
	}
	return l.follow(p, start, func(container *ir.Expr, dim int) *ir.Expr {
		if container.Type.Kind == types.Map {
			key := l.repeatable("key", lowerOperand(p.Indices[dim]))
			l.failIf(ir.Not(has(container, key)), func() fault.Fault { return fault.MissingKey(p, dim) }, key)
			return entry(container, key)
		}
		index := l.indexInto(container, lowerOperand(p.Indices[dim]), func() fault.Fault { return fault.Index(p, dim) })
		if container.Type.Kind == types.Stack {
			container = ir.Cells(container)
		}
		return ir.Index(container, index)
	})
}

// indexInto checks an index into an array, a stack or a text, and returns it as an int.
func (l *Lowering) indexInto(container, value *ir.Expr, describe func() fault.Fault) *ir.Expr {
	value = l.repeatable("index", value)
	index, exact := l.asInt(value)
	if exact {
		value = index
	}
	size := ir.Len(container)
	l.failIf(ir.Binary(ops.Outside, index, size), describe, value, size)
	return index
}

// peek is a cell for a message, which does without it if it does not exist.
func (l *Lowering) peek(p *core.Place) *ir.Expr {
	firstIndex := slices.IndexFunc(p.Steps, place.Step.IsIndex)
	inRecord := len(p.Steps)-firstIndex > len(p.Indices) // a field follows an index
	exists := ir.True
	found := l.follow(p, whole(l.varOf(p.Var)), func(array *ir.Expr, dim int) *ir.Expr {
		index, _ := l.asInt(l.expr(p.Indices[dim]))
		switch elem := array.Type.Elem(); {
		case inRecord:
			exists = ir.Binary(ops.AndAlso, exists, ir.Binary(ops.Inside, index, ir.Len(array)))
			return ir.Deref(ir.Use(helper.Elem, elem, array, index))
		case elem.IsArray():
			return ir.Use(helper.Row, elem, array, index)
		}
		return ir.Use(helper.Cell, textType, array, index)
	})
	if inRecord {
		return ir.Use(helper.Only, textType, exists, found)
	}
	return found
}
