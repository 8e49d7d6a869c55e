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

// stored writes a place as Go has it. A field of a user's struct may have a named type, or be
// a Go array where Janus has a slice; part and target convert those.
func (e *emitter) stored(x *ir.Expr) tree {
	if x.Op == ops.Field {
		record := x.X()
		if record.Op == ops.Deref { // Go selects through a pointer
			record = record.X()
		}
		return e.stored(record).dot(e.goField(x).Name)
	}
	if x.Op == ops.Index {
		index := x.Y()
		if index.Op == ops.Convert && index.X().Type.Kind != types.U64 { // Go indexes by any integer
			index = index.X()
		}
		return e.stored(x.X()).index(e.typed(index))
	}
	return e.expr(x)
}

// goField returns the Go field that holds x, or a zero one if x lies in none.
func (e *emitter) goField(x *ir.Expr) gocode.StructField {
	if field, _ := x.Owner(); field != nil {
		return e.names.structs[field.X().Type.Record()].Fields[field.Field.Index]
	}
	return gocode.StructField{}
}

func (e *emitter) isNamed(x *ir.Expr) bool { return x.Type.IsScalar() && e.goField(x).Named }

// needsView reports whether an array is not a slice of Janus's elements, nor a Go array of them.
func (e *emitter) needsView(x *ir.Expr) bool {
	field, indices := x.Owner()
	if field == nil || !x.Type.IsArray() {
		return false
	}
	below, goField := field.Field.Fixed[indices+1:], e.goField(x)
	return goField.Named || len(below) > 0 && (goField.NamedRows || slices.Max(below) != types.AnySize)
}

// part writes the value of a field, a row or a cell.
func (e *emitter) part(x *ir.Expr) tree {
	switch stored := e.stored(x); {
	case e.isNamed(x):
		return e.goType(x.Type).call(stored)
	case e.needsView(x):
		return e.runtime("View").instance(e.goType(x.Type)).call(unary("&", stored))
	case x.FixedSize() != types.AnySize:
		return primary(stored.code.Index(jen.Empty(), jen.Empty()), stored.width+len("[:]"))
	default:
		return stored
	}
}

// target writes a place that is given a value of its Janus type: r.N, or *(*int)(&r.N) if N has a named type.
func (e *emitter) target(x *ir.Expr) tree {
	if e.isNamed(x) {
		return unary("*", unary("*", e.goType(x.Type)).call(unary("&", e.stored(x))))
	}
	return e.stored(x)
}

// receiver writes a stack for a method call, for which Go takes its address.
func (e *emitter) receiver(x *ir.Expr) tree {
	if x.Op == ops.Addr {
		return e.stored(x.X())
	}
	return e.expr(x)
}

func (e *emitter) deref(x *ir.Expr) tree {
	if x.X().Op == ops.Make {
		return e.valueType(x.Type).values()
	}
	return unary("*", e.expr(x.X()))
}

// same compares two plain records. In a condition a literal needs parentheses.
func (e *emitter) same(x *ir.Expr, operator string) tree {
	sides := e.exprs(x.Args)
	for i, side := range x.Args {
		if side.Op == ops.Deref && side.X().Op == ops.Make {
			sides[i] = sides[i].parenthesised()
		}
	}
	return binary(sides[0], operator, sides[1])
}

func isPlainSame(x *ir.Expr) bool {
	return x.Helper == helper.Same && x.X().Type.IsPlain()
}
