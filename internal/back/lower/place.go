package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/parser/ast"
)

// place emits a place's bounds checks and returns it.
func (l *Lowering) place(place *ast.Place) *ir.Expr { return l.placeWith(place, l.expr) }

func (l *Lowering) placeWith(place *ast.Place, lowerIndex func(ast.Expr) *ir.Expr) *ir.Expr {
	row := ir.Ref(l.named(place.Name))
	for dim, e := range place.Indices {
		value := l.repeatable("index", lowerIndex(e))
		index, exact := l.asInt(value)
		size := ir.Len(row)
		if exact {
			value = index
		}
		l.failIf(ir.Binary(ir.OpOutside, index, size), func() fault.Fault { return fault.Index(place, dim) }, value, size)
		row = ir.Index(row, index)
	}
	return row
}

// peek is a cell for a message, which does without it if it does not exist.
func (l *Lowering) peek(place *ast.Place) *ir.Expr {
	found := ir.Ref(l.named(place.Name))
	for _, e := range place.Indices {
		index, _ := l.asInt(l.expr(e))
		if elem := found.Type.Elem(); elem.IsArray() {
			found = ir.Invoke(ir.OpRuntime, "Row", elem, found, index)
		} else {
			found = ir.Invoke(ir.OpRuntime, "Cell", textType, found, index)
		}
	}
	return found
}

// read is place for a value, which must not lie in a place being written.
func (l *Lowering) read(place *ast.Place) *ir.Expr {
	element := l.place(place)
	for i, written := range l.writing {
		l.keepApart(l.writers[i], written, place, element)
	}
	return element
}

func indicesOf(place *ir.Expr) (indices []*ir.Expr) {
	for ; place.Op == ir.OpIndex; place = place.X() {
		indices = append(indices, place.Y())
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
		meet = ir.Binary(ir.OpAndAlso, meet, ir.Binary(ir.OpEq, index, second[dim]))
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
