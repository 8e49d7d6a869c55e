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

// place emits a place's bounds checks and returns it.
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

// follow walks a place's path, and leaves each index to the caller.
func (l *Lowering) follow(p *core.Place, index func(array *ir.Expr, dim int) *ir.Expr) *ir.Expr {
	found, dim := whole(l.varOf(p.Var)), 0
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

func (l *Lowering) placeWith(p *core.Place, lowerIndex func(core.Expr) *ir.Expr) *ir.Expr {
	return l.follow(p, func(array *ir.Expr, dim int) *ir.Expr {
		value := l.repeatable("index", lowerIndex(p.Indices[dim]))
		index, exact := l.asInt(value)
		if exact {
			value = index
		}
		size := ir.Len(array)
		l.failIf(ir.Binary(ops.Outside, index, size), func() fault.Fault { return fault.Index(p, dim) }, value, size)
		return ir.Index(array, index)
	})
}

// peek is a cell for a message, which does without it if it does not exist.
func (l *Lowering) peek(p *core.Place) *ir.Expr {
	firstIndex := slices.IndexFunc(p.Steps, place.Step.IsIndex)
	inRecord := len(p.Steps)-firstIndex > len(p.Indices) // a field follows an index
	exists := ir.True
	found := l.follow(p, func(array *ir.Expr, dim int) *ir.Expr {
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

// target is a place with what it has been lowered to.
type target struct {
	*core.Place
	lowered *ir.Expr
}

// read is place for a value, on which what is being written must have no bearing.
func (l *Lowering) read(p *core.Place) *ir.Expr {
	element := l.place(p)
	for _, written := range l.writing {
		l.keepApart(written, target{p, element})
	}
	return element
}

func indicesOf(p *ir.Expr) (indices []*ir.Expr) {
	for ; p.IsPart(); p = p.X() {
		if p.Op == ops.Index {
			indices = append(indices, p.Y())
		}
	}
	slices.Reverse(indices)
	return indices
}

// keepApart checks that two places have no cell in common.
func (l *Lowering) keepApart(written, other target) {
	when, can := place.Meet(written.Path, other.Path)
	if !can {
		return
	}
	shared, second, meet := indicesOf(written.lowered)[:when.Indices], indicesOf(other.lowered), ir.True
	for dim, index := range shared {
		meet = ir.Binary(ops.AndAlso, meet, ir.Binary(ops.Eq, index, second[dim]))
	}
	l.failIf(meet, func() fault.Fault { return fault.Meet(written.Place, other.Place) }, shared...)
}

// beginWriting lowers the places that a statement writes, and makes every read
// from now to the statement's end avoid them. That includes their own indices,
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
		for _, index := range p.Indices {
			if l.proc.Disturbs(written, index) {
				l.expr(index)
			}
		}
	}
	return targets
}
