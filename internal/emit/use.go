package emit

import (
	"fmt"
	"strconv"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// use writes a call of a helper, or what a Go programmer would write in its place.
func (e *emitter) use(x *ir.Expr) tree {
	if t, ok := e.equality(x, "=="); ok {
		return t
	}
	switch h := x.Helper; {
	case h == helper.Nil && (x.Type.Kind == types.Ref || x.Type.Kind == types.Map):
		return untyped(id(h.Name))
	case h == helper.Nil:
		return id(h.Name)
	case h == helper.NewStack && e.crowdsStack(x.Type, len(x.Args)):
		values := e.array(ir.Invoke(ops.List, types.ArrayOf(x.Type.Elem(), 1), x.Args...))
		return e.runtime(h.Name).call(primary(values.code.Op("..."), values.width+len("...")))
	case h == helper.ByteAt:
		return e.holder(x.X()).index(e.index(x.Y()))
	case h == helper.BytesOf:
		return e.valueType(x.Type).call(e.expr(x.X()))
	case h == helper.Insert:
		entry := ir.Entry(x.X(), x.Y())
		return e.stored(entry).gets("=", e.valueFor(entry, x.Args[2]))
	case h == helper.Has:
		return e.runtime(h.Name).call(e.holder(x.X()), e.key(x.X(), x.Y()))
	case h == helper.Delete:
		return id(h.Name).call(e.holder(x.X()), e.key(x.X(), x.Y()))
	case h == helper.EntryCopy && x.Type.Kind == types.Stack:
		return e.runtime("AsStack").call(e.helperCall(x))
	case h == helper.Items:
		return e.items(x.X())
	case h == helper.Push && e.isSlice(ir.Deref(x.X())):
		return e.cells(x.X()).gets("=", id("append").call(e.cells(x.X()), e.operand(x, 1, e.as)))
	case h == helper.SetItems && e.isSlice(ir.Deref(x.X())):
		return e.cells(x.X()).gets("=", e.expr(x.Y()))
	}
	return e.helperCall(x)
}

func (e *emitter) helperCall(x *ir.Expr) tree {
	h := x.Helper
	operands := func(from int, write func(*ir.Expr, typeName) tree) (trees []tree) {
		for i := from; i < len(x.Args); i++ {
			trees = append(trees, e.operand(x, i, write))
		}
		return trees
	}
	switch h.Form {
	case helper.Builtin:
		return id(h.Name).call(operands(0, e.as)...)
	case helper.Bits:
		return e.qual("math/bits", h.Name+strconv.Itoa(x.Type.Kind.Bits())).call(operands(0, e.as)...)
	case helper.Cmp:
		return e.qual("cmp", h.Name).call(operands(0, e.typedAs)...)
	case helper.Method:
		return e.receiver(x.X()).dot(h.Name).call(operands(1, e.as)...)
	case helper.Function:
		if h.Param(0) == helper.TypeArg {
			return e.runtime(h.Name).instance(e.valueType(x.X().Type.Bare())).call(operands(1, e.typedAs)...)
		}
		return e.runtime(h.Name).call(operands(0, e.typedAs)...)
	default:
		panic(unknown(fmt.Sprintf("the form %d of the helper %s", h.Form, h.Name)))
	}
}

// operand writes one of a helper's. A key or an element has the type that its container gives it. All
// else is bare, so that a trail gives a value back under any name, and no user's method formats one.
func (e *emitter) operand(x *ir.Expr, i int, write func(*ir.Expr, typeName) tree) tree {
	h, arg := x.Helper, x.Args[i]
	switch shape := h.Param(i); {
	case shape == helper.Key:
		return e.key(x.X(), arg)
	case shape == helper.Value && h == helper.NewStack:
		return write(arg, nameOf(x.Type.Elem()))
	case shape == helper.Value && (h.Param(0) == helper.Slice || h.Param(0) == helper.Stack):
		return write(arg, nameOf(x.X().Type.Elem()))
	}
	return write(arg, nil)
}

// equality writes a helper that is an == in Go, or with "!=" its negation, and reports whether x is one.
func (e *emitter) equality(x *ir.Expr, operator string) (tree, bool) {
	switch {
	case x.Helper == helper.Same && x.X().Type.IsPlain():
		return e.same(x, operator), true
	case x.Helper == helper.IsNilMap:
		return binary(e.holder(x.X()), operator, id("nil")), true
	case x.Helper != helper.Equal || x.X().Type.Kind != types.Foreign || !e.names.types[x.X().Type.Declared()].ComparesItself:
		return tree{}, false
	case x.X().Type.Declared().Equality == types.ByCmp:
		return binary(e.expr(x.X()).dot("Cmp").call(e.expr(x.Y())), operator, numeral(0)), true
	case x.X().Type.Declared().Equality != types.ByEqual:
		return tree{}, false
	}
	equal := e.expr(x.X()).dot("Equal").call(e.expr(x.Y()))
	if operator == "!=" {
		return unary("!", equal), true
	}
	return equal, true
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
