package ir

import (
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Ref reads a variable.
func Ref(v *Var) *Expr { return v.ref }

// Len is the length of an array or a stack: len(r.cells) => 8, if Go holds the field as [8]int.
func Len(x *Expr) *Expr {
	if size := x.FixedSize(); size != types.AnySize {
		return Const(types.Int, int64(size))
	}
	return node(ops.Len, types.Of(types.Int), x)
}

// Index is an element or a row.
func Index(x, index *Expr) *Expr {
	if size := x.FixedSize(); index.IsConst() && (index.Value < 0 || size != types.AnySize && index.Value >= int64(size)) {
		index = Const(types.Int, 0) // its check always fails, but Go would refuse to compile it
	}
	return node(ops.Index, x.Type.Elem(), x, index)
}

// Select is a field of a record. t is its type as it is lowered.
func Select(record *Expr, field *types.Field, t types.Type) *Expr {
	return finish(Expr{Op: ops.Field, Type: t, Field: field, Args: []*Expr{record}})
}

// Deref is the record or the stack that a pointer points to: *&x => x.
func Deref(pointer *Expr) *Expr {
	if pointer.Op == ops.Addr {
		return pointer.X()
	}
	return node(ops.Deref, pointer.Type, pointer)
}

// Addr is a pointer to a place: &*p => p.
func Addr(place *Expr) *Expr {
	if place.Op == ops.Deref {
		return place.X()
	}
	return node(ops.Addr, place.Type, place)
}

// Zero is the zero of a scalar or a record.
func Zero(t types.Type) *Expr {
	switch t.Kind {
	case types.Record:
		return Deref(Invoke(ops.Make, t))
	case types.Param:
		return Invoke(ops.Make, t)
	default:
		return Const(t.Kind, 0)
	}
}

// Owner returns the field that e is, or is a row or a cell of, and how many
// indices lie between them. It is nil if there is none.
func (e *Expr) Owner() (field *Expr, indices int) {
	for ; e.Op == ops.Index; e = e.X() {
		indices++
	}
	if e.Op != ops.Field {
		return nil, 0
	}
	return e, indices
}

// FixedSize returns the size of an array that Go holds as an array, or else AnySize.
func (e *Expr) FixedSize() int {
	if field, indices := e.Owner(); field != nil && e.Type.IsArray() {
		return field.Field.Fixed[indices]
	}
	return types.AnySize
}
