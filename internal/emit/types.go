package emit

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

var kindNames = map[types.Kind]string{
	types.Int: "int", types.I8: "int8", types.I16: "int16", types.I32: "int32", types.I64: "int64",
	types.U8: "uint8", types.U16: "uint16", types.U32: "uint32", types.U64: "uint64", types.Bool: "bool",
}

// goType writes the type of a variable, which for a stack or a record is a pointer.
func (w *writer) goType(t types.Type) string {
	if t.Kind == types.Stack || t.Kind == types.Record || t.Kind == types.Tape {
		return "*" + w.valueType(t)
	}
	return w.valueType(t)
}

func (w *writer) valueType(t types.Type) string {
	switch t.Kind {
	case types.Array:
		return "[]" + w.elemType(t.Elem())
	case types.Big:
		return w.runtime("BigInt").text
	case types.Tape:
		return w.runtime("Tape").text
	case types.Stack:
		if t.Elem().Kind == types.Int {
			return w.runtime("Stack").text
		}
		return w.runtime("StackOf").text + "[" + w.elemType(t.Elem()) + "]"
	case types.Record:
		return w.names.structs[t.Record()].Name
	case types.Param:
		return w.typeParams[t.Param().Index]
	case types.Func:
		var params []string
		for _, param := range t.Params() {
			params = append(params, w.valueType(param))
		}
		return "func(" + strings.Join(params, ", ") + ") " + w.valueType(t.Result())
	}
	return kindNames[t.Kind]
}

func (w *writer) elemType(t types.Type) string {
	if t.Kind == types.U8 {
		return "byte"
	}
	return w.valueType(t)
}

// typeParameters writes "[E, K any]", or nothing. An inner function that is
// given an order needs no operator for it.
func (e *emitter) typeParameters(inner bool) string {
	params := e.f.Proc.TypeParams
	constraint := func(i int) string {
		switch bound := params[i].Bound; {
		case bound == ast.Unbounded:
			return "any"
		case bound == ast.Comparable || inner && e.f.Orders[i] != nil:
			return "comparable"
		}
		return e.cmp("Ordered").text
	}
	list := slices.Clone(e.typeParams)
	for i := range params {
		if i == len(params)-1 || constraint(i) != constraint(i+1) {
			list[i] += " " + constraint(i)
		}
	}
	return bracketed(list)
}

func bracketed(list []string) string {
	if len(list) == 0 {
		return ""
	}
	return "[" + strings.Join(list, ", ") + "]"
}

// ordered compares two values of an ordered type parameter, as cmp.Compare does.
func (e *emitter) ordered(x *ir.Expr) *term {
	a, b := e.expr(x.X()), e.expr(x.Y())
	switch x.Op {
	case ops.Lt:
		return e.cmp("Less").call(a, b)
	case ops.Gt:
		return e.cmp("Less").call(b, a)
	case ops.Le:
		return unary("!", e.cmp("Less").call(b, a))
	case ops.Ge:
		return unary("!", e.cmp("Less").call(a, b))
	}
	return binary(e.cmp("Compare").call(a, b), goOperators[x.Op].text, compareLevel, atom("0"))
}

func (e *emitter) order(t types.Type) *term {
	if t.Kind == types.Big {
		return e.runtime("BigInt").dot("Cmp")
	}
	return e.cmp("Compare").index(atom(e.valueType(t)))
}
