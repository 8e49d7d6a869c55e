package emit

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// zero writes an ops.Make: a new array, stack, map, record, tape or trail, or the zero of a type
// that Janus does not look into.
func (e *emitter) zero(x *ir.Expr) tree {
	switch t := x.Type; t.Kind {
	case types.Param, types.Foreign:
		return unary("*", id("new").call(e.valueType(t)))
	case types.Map:
		return id("make").call(e.valueType(t))
	case types.Record, types.Stack, types.Tape, types.Trail:
		if t.IsBulky() && e.f.Proc.Recurses {
			return e.runtime("NewRecord").instance(e.valueType(t)).call()
		}
		return id("new").call(e.valueType(t))
	case types.Array:
		if t.Rank() > 1 {
			return e.runtime("MakeRows").instance(e.goType(t.Elem())).call(e.exprs(x.Args)...)
		}
		return e.placed(t, int(x.X().Value), id("make").call(e.goType(t), e.expr(x.X())))
	default:
		panic(unknown("making a " + t.String()))
	}
}

// array writes an ops.List, such as [][]int{{1, 2}, {3, 4}}.
func (e *emitter) array(x *ir.Expr) tree {
	if len(x.Args) == 0 {
		return e.goType(x.Type).call(id("nil"))
	}
	return e.placed(x.Type, x.Size-1, e.goType(x.Type).values(e.elements(x)...))
}

// elements writes those of a list. A list inside another needs no type.
func (e *emitter) elements(list *ir.Expr) []tree {
	return each(list.Args, func(x *ir.Expr) tree {
		if x.Op == ops.List {
			return nothing().values(e.elements(x)...)
		}
		return e.as(x, nameOf(list.Type.Elem()))
	})
}

// placed moves a new array to the heap if it would crowd Go's stack.
func (e *emitter) placed(t types.Type, cells int, array tree) tree {
	if e.crowdsStack(t, cells) {
		return e.runtime("OnHeap").call(array)
	}
	return array
}

// crowdsStack reports whether an array of a size that Go knows is too large to
// lie in every frame of a deep recursion.
func (e *emitter) crowdsStack(t types.Type, cells int) bool {
	const mostInFrame = 16
	return e.f.Proc.Recurses && (cells*t.Leaf().Words() > mostInFrame || t.Leaf().Kind == types.Param)
}
