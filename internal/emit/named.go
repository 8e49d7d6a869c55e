package emit

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file converts between named types and the types that they act as.
//
// After "type Cents i64", Janus mixes Cents and i64 freely, and lowered expressions are all i64.
// Go wants a conversion wherever the two meet. So each context says which of them it wants, and an
// operation is done in that one if any operand has it: "c + Cents(n)", or else "int64(c) + n".

// typeName is the name that a scalar's type has in Go, or nil for the bare type.
type typeName = *types.Declared

// nameOf returns the name of a declared type. A foreign type has no bare form to convert to.
func nameOf(t types.Type) typeName {
	if t.Kind == types.Foreign {
		return nil
	}
	return t.Declared()
}

// called writes the bare type t under a name.
func (w *writer) called(t types.Type, name typeName) tree {
	if name != nil {
		return id(w.names.types[name].Name)
	}
	return w.goType(t.Bare())
}

// expr writes x for a context that has its bare type.
func (e *emitter) expr(x *ir.Expr) tree { return e.as(x, nil) }

// as writes x for a context that has its type under the wanted name.
func (e *emitter) as(x *ir.Expr, wanted typeName) tree {
	name := e.nameFor(x, wanted)
	t := e.written(x, name)
	if name != wanted || mayFuse(x) {
		return e.called(x.Type, wanted).call(t)
	}
	return t
}

// typedAs writes x for a context in which a constant takes its default type, such as "y := x".
func (e *emitter) typedAs(x *ir.Expr, wanted typeName) tree {
	if wanted == nil && (x.Type.Kind == types.Int || x.Type.Kind == types.F64 && e.names.constants[x.Spelt] == "") {
		return e.expr(x)
	}
	return e.pinnedAs(x, wanted)
}

// pinnedAs writes x for a context that would give what is untyped another type: 5 becomes int8(5).
func (e *emitter) pinnedAs(x *ir.Expr, wanted typeName) tree {
	t := e.as(x, wanted)
	if t.untyped || wanted != nil && defaultsToBare(x) {
		return e.called(x.Type, wanted).call(t)
	}
	return t
}

func (e *emitter) typed(x *ir.Expr) tree  { return e.typedAs(x, nil) }
func (e *emitter) pinned(x *ir.Expr) tree { return e.pinnedAs(x, nil) }

// ownName is the name that x has with the fewest conversions, for a context that takes any, as an index does.
func (e *emitter) ownName(x *ir.Expr) typeName { return e.nameFor(x, nil) }

// defaultsToBare reports whether x is a string or a bool that Go has not yet given a type.
func defaultsToBare(x *ir.Expr) bool {
	if operands := sameTyped(x); len(operands) > 0 {
		return !slices.ContainsFunc(operands, func(operand *ir.Expr) bool { return !defaultsToBare(operand) })
	}
	return x.Op == ops.Text || x.Op == ops.Const && x.Type.Kind == types.Bool || isComparison(x)
}

// isComparison reports whether x is written with == or one of its like.
func isComparison(x *ir.Expr) bool { return x.Op.Relates() && x.X().Type.Kind != types.Param }

// sameTyped returns the operands that give x its type, if Go has an operator for it.
func sameTyped(x *ir.Expr) []*ir.Expr {
	switch {
	case x.Op.Row().Go == "" || x.Op.Relates():
		return nil
	case isShift(x):
		return x.Args[:1]
	}
	return x.Args
}

// adapts reports whether x is as short under one name as under another.
func (e *emitter) adapts(x *ir.Expr) bool {
	if operands := sameTyped(x); len(operands) > 0 {
		return !slices.ContainsFunc(operands, func(operand *ir.Expr) bool { return !e.adapts(operand) })
	}
	return x.Op == ops.Const || x.Op == ops.Float || x.Op == ops.Text || x.Op == ops.Convert || isComparison(x) || e.isNamed(x)
}

// nameFor returns the name under which x is best written for a context that wants one.
func (e *emitter) nameFor(x *ir.Expr, wanted typeName) typeName {
	switch {
	case len(e.program.Named) == 0:
		return nil
	case e.adapts(x):
		return wanted
	case len(sameTyped(x)) > 0:
		return e.commonName(sameTyped(x), wanted)
	}
	return nameOf(declaredType(x))
}

// commonName returns the wanted name if any of the operands has it, and otherwise the first one's.
func (e *emitter) commonName(operands []*ir.Expr, wanted typeName) typeName {
	common := wanted
	for _, operand := range slices.Backward(operands) {
		if !e.adapts(operand) {
			common = e.nameFor(operand, wanted)
			if common == wanted {
				break
			}
		}
	}
	return common
}

// declaredType returns the type of a place or a call as the Janus declares it.
func declaredType(x *ir.Expr) types.Type {
	switch {
	case x.Op == ops.Ref:
		return x.Var.Type
	case x.Op == ops.Field:
		return x.Field.Type
	case x.Op == ops.Index, x.Op == ops.Entry, x.Helper == helper.Top, x.Helper == helper.Pop:
		return x.X().Type.Elem()
	case x.Op == ops.Apply:
		return x.X().Type.Result()
	}
	return x.Type.Bare()
}

// mayFuse reports whether Go may merge x with an addition, and round only once, unless x is
// converted. That can happen across statements and through inlined calls, and Go turns x / 2
// into a product and x * 2 into a sum. So every product is converted where it is made.
func mayFuse(x *ir.Expr) bool {
	return x.Type.IsFloat() && (x.Op == ops.Mul || x.Op == ops.Quo || x.Op == ops.Apply)
}
