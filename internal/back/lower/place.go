package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// place emits a place's bounds checks and returns it.
func (l *Lowering) place(place *ast.Place) *ir.Expr { return l.placeWith(place, l.expr) }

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
func (l *Lowering) follow(place *ast.Place, index func(array *ir.Expr, dim int) *ir.Expr) *ir.Expr {
	found, dim := whole(l.named(place.Name)), 0
	for _, step := range place.Path() {
		if step.Field != nil {
			found = l.field(found, found.Type.Record().Field(step.Field.Name))
		} else {
			found = index(found, dim)
			dim++
		}
	}
	return found
}

func (l *Lowering) placeWith(place *ast.Place, lowerIndex func(ast.Expr) *ir.Expr) *ir.Expr {
	return l.follow(place, func(array *ir.Expr, dim int) *ir.Expr {
		value := l.repeatable("index", lowerIndex(place.Indices[dim]))
		index, exact := l.asInt(value)
		if exact {
			value = index
		}
		size := ir.Len(array)
		l.failIf(ir.Binary(ops.Outside, index, size), func() fault.Fault { return fault.Index(place, dim) }, value, size)
		return ir.Index(array, index)
	})
}

// peek is a cell for a message, which does without it if it does not exist.
func (l *Lowering) peek(place *ast.Place) *ir.Expr {
	inRecord := len(place.Fields) > 0 && place.Fields[len(place.Fields)-1].After > 0
	exists := ir.True
	found := l.follow(place, func(array *ir.Expr, dim int) *ir.Expr {
		index, _ := l.asInt(l.expr(place.Indices[dim]))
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

// read is place for a value, or for just an array's size, on which what is being
// written must have no bearing.
func (l *Lowering) read(place *ast.Place, onlySize bool) *ir.Expr {
	element := l.place(place)
	for i, written := range l.writing {
		if _, can := l.proc.Conflict(l.writers[i], place, onlySize); can {
			l.keepApart(l.writers[i], written, place, element)
		}
	}
	return element
}

func indicesOf(place *ir.Expr) (indices []*ir.Expr) {
	for ; place.IsPart(); place = place.X() {
		if place.Op == ops.Index {
			indices = append(indices, place.Y())
		}
	}
	slices.Reverse(indices)
	return indices
}

// keepApart checks that two places have no cell in common.
func (l *Lowering) keepApart(writer *ast.Place, written *ir.Expr, other *ast.Place, otherValue *ir.Expr) {
	indices, can := l.proc.Meet(writer, other)
	if !can {
		return
	}
	shared, second, meet := indicesOf(written)[:indices], indicesOf(otherValue), ir.True
	for dim, index := range shared {
		meet = ir.Binary(ops.AndAlso, meet, ir.Binary(ops.Eq, index, second[dim]))
	}
	l.failIf(meet, func() fault.Fault { return fault.Meet(writer, other) }, shared...)
}

// beginWriting lowers the places that a statement writes, and makes every read
// from now to the statement's end avoid them. That includes their own indices,
// which are looked at again once the places are known.
func (l *Lowering) beginWriting(places ...*ast.Place) []*ir.Expr {
	var targets []*ir.Expr
	for _, place := range places {
		targets = append(targets, l.place(place))
	}
	if l.unchecked {
		return targets
	}
	l.writing, l.writers = targets, places
	written := check.Writes{}
	for _, place := range places {
		v := l.proc.VarOf(place.Name)
		written[v] = append(written[v], place)
	}
	for _, place := range places {
		for _, index := range place.Indices {
			if l.proc.Disturbs(written, index) {
				l.expr(index)
			}
		}
	}
	return targets
}
