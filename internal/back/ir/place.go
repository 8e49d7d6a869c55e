package ir

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Ref reads a variable.
func Ref(v *Var) *Expr { return v.ref }

// Len is the length of a container or a text: len(r.cells) => 8, if Go holds the field as [8]int.
func Len(x *Expr) *Expr {
	if x.Op == ops.Text {
		return Const(types.Int, int64(len(x.Name)))
	}
	if x.IsNil() {
		return Const(types.Int, 0)
	}
	if x.Op == ops.Cells {
		x = x.X()
	}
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
	return node(ops.Index, x.Type.Elem().Bare(), x, index)
}

// Entry is the value that a map has for a key.
func Entry(m, key *Expr) *Expr { return node(ops.Entry, m.Type.Elem().Bare(), m, key) }

// Cells is the items of a stack, bottom first, as an array.
func Cells(stack *Expr) *Expr { return node(ops.Cells, types.ArrayOf(stack.Type.Elem(), 1), stack) }

// Follow is the record that a ref points to.
func Follow(ref *Expr) *Expr {
	record := types.RecordOf(ref.Type.Pointee())
	if ref.IsNil() { // its check always fails, but Go would refuse to compile it
		return Zero(record)
	}
	return node(ops.Follow, record, ref)
}

// IsNil reports whether e is the constant nil.
func (e *Expr) IsNil() bool { return e.Helper == helper.Nil }

// IsPointer reports whether e is a pointer in Go, though its type is that of what it points to.
func (e *Expr) IsPointer() bool {
	if e.Helper != nil {
		return e.Helper.Result == helper.Pointer || e.Helper.Result == helper.Stack
	}
	return e.Op == ops.Addr || (e.Op == ops.Ref || e.Op == ops.Make) && (e.Type.Kind == types.Record || e.Type.Kind == types.Stack)
}

// Extern is a func that the program declares: an external one, or one written in Janus.
func Extern(name string, t types.Type) *Expr {
	return finish(Expr{Op: ops.Extern, Type: t, Name: name})
}

// Select is a field of a record. t is its type as it is lowered.
func Select(record *Expr, field *types.Field, t types.Type) *Expr {
	return finish(Expr{Op: ops.Field, Type: t.Bare(), Field: field, Args: []*Expr{record}})
}

// Deref is the record or the stack that a pointer points to: *&x => x.
func Deref(pointer *Expr) *Expr {
	if pointer.Op == ops.Addr {
		return pointer.X()
	}
	return node(ops.Deref, pointer.Type, pointer)
}

// Addr is a pointer to a place: &*p => p. Around a Follow it stays, to give the ref the type of
// its record, and Go writes only the ref.
func Addr(place *Expr) *Expr {
	if place.Op == ops.Deref {
		return place.X()
	}
	return node(ops.Addr, place.Type, place)
}

// Zero is the zero of a scalar, a record or a map.
func Zero(t types.Type) *Expr {
	switch t.Kind {
	case types.Record:
		return Deref(Invoke(ops.Make, t))
	case types.Param, types.Foreign:
		return Invoke(ops.Make, t)
	case types.Ref, types.Map:
		return Use(helper.Nil, t)
	case types.F64, types.F32:
		return Float(t.Kind, 0)
	case types.Text:
		return String("")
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
