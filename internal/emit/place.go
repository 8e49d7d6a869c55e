package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/types"
)

// stored writes a place as Go has it. A field of a user's struct may have a named type, be a
// Go array where Janus has a slice, or a slice where Janus has a stack; part and target convert those.
func (e *emitter) stored(x *ir.Expr) tree {
	switch {
	case x.Op == ops.Field:
		return e.selected(x.X()).dot(e.goField(x).Name)
	case x.Op == ops.Index:
		return e.stored(x.X()).index(e.index(x.Y()))
	case x.Op == ops.Entry:
		return e.holder(x.X()).index(e.key(x.X(), x.Y()))
	case x.Op == ops.Follow:
		return unary("*", e.holder(x.X()))
	case x.Op == ops.Cells:
		return e.cells(x.X())
	case e.isCopy(x):
		return e.ref(x.X().Var)
	}
	return e.written(x, e.ownName(x))
}

// selected writes a record for the selection of a field, which Go does through a pointer too.
func (e *emitter) selected(record *ir.Expr) tree {
	if record.Op == ops.Follow || record.Op == ops.Deref && !e.isCopy(record) {
		return e.holder(record.X())
	}
	return e.stored(record)
}

// holder writes what is looked into: a container, a text or a pointer. Any name for its type will do.
func (e *emitter) holder(x *ir.Expr) tree {
	if x.IsNil() {
		return e.pinned(x)
	}
	return e.stored(x)
}

// index writes an index, which in Go may be any integer.
func (e *emitter) index(i *ir.Expr) tree {
	if i.Op == ops.Convert && i.X().Type.IsInteger() && i.X().Type.Kind != types.U64 {
		i = i.X()
	}
	return e.typedAs(i, e.ownName(i))
}

func (e *emitter) key(of, key *ir.Expr) tree { return e.as(key, nameOf(of.Type.Key())) }

// goField returns the Go field that holds x, or a zero one if x lies in none.
func (e *emitter) goField(x *ir.Expr) gocode.StructField {
	if field, _ := x.Owner(); field != nil {
		return e.names.structs[field.X().Type.Record()].Fields[field.Field.Index]
	}
	return gocode.StructField{}
}

// isNamed reports whether x is a number, a bool or a text whose type has a name that only Go knows.
func (e *emitter) isNamed(x *ir.Expr) bool {
	return x.Type.IsScalar() && x.Type.Kind != types.Ref && e.goField(x).Named
}

// needsView reports whether an array is not a slice of Janus's elements, nor a Go array of them.
func (e *emitter) needsView(x *ir.Expr) bool {
	field, indices := x.Owner()
	if field == nil || !x.Type.IsArray() {
		return false
	}
	below, goField := field.Field.Fixed[indices+1:], e.goField(x)
	return goField.Named || len(below) > 0 && (goField.NamedRows || slices.Max(below) != types.AnySize)
}

// part writes the value of a field, a row, a cell or an entry.
func (e *emitter) part(x *ir.Expr, name typeName) tree {
	switch {
	case e.isSlice(x):
		return unary("*", e.address(x))
	case e.needsView(x):
		return e.runtime("View").instance(e.goType(x.Type)).call(unary("&", e.stored(addressable(x))))
	case x.FixedSize() != types.AnySize:
		array := e.stored(addressable(x))
		return primary(array.code.Index(jen.Empty(), jen.Empty()), array.width+len("[:]"))
	case !x.Type.IsArray() && e.goField(x).Named:
		return e.called(x.Type, name).call(e.stored(x))
	}
	return e.stored(x)
}

// target writes a place that is given a value of its declared type: r.N, or *(*int)(&r.N) if
// only Go names the type of N.
func (e *emitter) target(x *ir.Expr) tree {
	if e.isNamed(x) {
		return unary("*", unary("*", e.called(x.Type, targetName(x))).call(unary("&", e.stored(x))))
	}
	if x.Op == ops.Deref && x.X().Op == ops.Make { // the record behind nil, in code that never runs
		return unary("*", e.expr(x.X()))
	}
	return e.stored(x)
}

func targetName(x *ir.Expr) typeName { return nameOf(declaredType(x)) }

// valueFor writes what is assigned to target(x).
func (e *emitter) valueFor(x, value *ir.Expr) tree {
	if e.isSlice(x) {
		return e.items(value)
	}
	return e.valueLike(x, value, targetName(x))
}

// address writes a pointer to a place.
func (e *emitter) address(x *ir.Expr) tree {
	x = addressable(x)
	switch {
	case x.Op == ops.Follow || x.Op == ops.Deref && !e.isCopy(x):
		return e.pinned(x.X())
	case !e.isSlice(x):
		return unary("&", e.stored(x))
	}
	pointer := unary("&", e.stored(x))
	if e.goField(x).Named {
		pointer = unary("*", e.sliceType(x.Type)).call(pointer)
	}
	return e.runtime("AsStack").call(pointer)
}

// addressable returns a place that Go can point to. In a map, it reads a copy of the entry.
func addressable(x *ir.Expr) *ir.Expr {
	switch {
	case x.Op == ops.Entry:
		return ir.Deref(ir.Use(helper.EntryCopy, x.Type, x.Args...))
	case x.Op == ops.Field:
		return ir.Select(addressable(x.X()), x.Field, x.Type)
	case x.Op == ops.Index && x.X().FixedSize() != types.AnySize:
		return ir.Index(addressable(x.X()), x.Y())
	}
	return x
}

// receiver writes what a method is called on. Go takes the address of a stack itself.
func (e *emitter) receiver(x *ir.Expr) tree {
	if x.Op == ops.Addr && !e.isSlice(x.X()) {
		return e.stored(addressable(x.X()))
	}
	return e.expr(x)
}

func (e *emitter) deref(x *ir.Expr) tree {
	switch {
	case x.X().Op == ops.Make:
		return e.valueType(x.Type).values()
	case e.isCopy(x) && !e.isSlice(x):
		return e.stored(x)
	}
	return unary("*", e.expr(x.X()))
}

// isSlice reports whether x is a stack that Go holds as a slice: in a map, or in a user's struct.
func (e *emitter) isSlice(x *ir.Expr) bool {
	return x.Type.Kind == types.Stack && (x.Op == ops.Entry || e.isCopy(x) || e.goField(x).Slice)
}

// items writes the slice of a stack, or of a pointer to one.
func (e *emitter) items(stack *ir.Expr) tree {
	if stack.Op != ops.Deref && stack.Op != ops.Field && stack.Op != ops.Entry {
		stack = ir.Deref(stack)
	}
	switch {
	case stack.Op == ops.Deref && stack.X().Op == ops.Make:
		return e.sliceType(stack.Type).call(id("nil"))
	case !e.isSlice(stack):
		return e.receiver(ir.Addr(stack)).dot("Slice").call()
	case e.goField(stack).Named:
		return e.sliceType(stack.Type).call(e.stored(stack))
	}
	return e.stored(stack)
}

// cells writes the items of a stack for a context that takes a named slice too.
func (e *emitter) cells(pointer *ir.Expr) tree {
	if stack := ir.Deref(pointer); e.isSlice(stack) {
		return e.stored(stack)
	}
	return e.items(pointer)
}
