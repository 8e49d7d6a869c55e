package verify

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

// expect is require for a complaint about an expression whose operands are all there.
func (v *verifier) expect(ok bool, e *ir.Expr, complaint string) {
	if !ok {
		v.reject("%s, of type %s, %s", irtext.Expr(e), e.Type, complaint)
	}
}

func (v *verifier) typed(e *ir.Expr, want types.Type) {
	v.expr(e)
	if e.Type != want.Bare() {
		v.reject("%s has type %s, not %s", irtext.Expr(e), e.Type, want)
	}
}

func (v *verifier) expr(e *ir.Expr) {
	v.require(e != nil, "an expression is nil")
	if want := e.Op.Operands(); want != ops.AnyNumber && len(e.Args) != want {
		v.reject("%s has %d operands, not %d", e.Op, len(e.Args), want)
	}
	if (e.Var != nil) != (e.Op == ops.Ref) || (e.Field != nil) != (e.Op == ops.Field) || (e.Helper != nil) != (e.Op == ops.Use) {
		v.reject("%s lacks its variable, field or helper, or has one that is not its own", e.Op)
	}
	for _, arg := range e.Args {
		v.expr(arg)
	}
	v.expect(e.Type == e.Type.Bare() || e.Op == ops.Type, e, "has a name, which only a declared type may have")
	if e.Var != nil {
		v.inScope(e.Var)
	}
	if e.Helper != nil {
		v.expect(!e.Helper.HasEffects(), e, "has an effect, but is no statement")
		v.signature(e, e)
		return
	}
	v.expect(wellTyped(e), e, "does not fit its operands")
}

// wellTyped reports whether e's type and those of its operands suit its operation.
func wellTyped(e *ir.Expr) bool {
	t, isBool := e.Type, e.Type.Kind == types.Bool
	switch e.Op.Row().Class {
	case ops.Arithmetic:
		return computesWith(e.Op, t) && allOfType(e.Args, t)
	case ops.Counted:
		count := e.Y().Type.Kind
		return isNumber(t) && e.X().Type == t && (count == types.U64 || count.IsMachine() && t.Kind.IsMachine())
	case ops.Comparison:
		x := e.X().Type
		return isBool && x == e.Y().Type && !x.IsArray() && x.Kind != types.Map && x.Kind != types.Foreign &&
			(!e.Op.Orders() || isNumber(x) || x.IsFloat() || x.Obeys(types.TotalOrder))
	case ops.Bounds:
		return isBool && allOfType(e.Args, types.Of(types.Int))
	case ops.Logical:
		return isBool && allOfType(e.Args, t)
	case ops.Prefix:
		return e.X().Type == t && (isBool && e.Op == ops.Not || isNumber(t) && e.Op != ops.Not || t.IsFloat() && e.Op == ops.Neg)
	case ops.Leaf, ops.Part, ops.Measure, ops.Invocation:
		return wellFormed(e)
	}
	return false
}

// computesWith reports whether lowered code has an arithmetic operation for a type.
func computesWith(op ops.Op, t types.Type) bool {
	if t.IsFloat() {
		return op == ops.Add || op == ops.Sub || op == ops.Mul || op == ops.Quo
	}
	return isNumber(t) || t.Kind == types.Text && op == ops.Add
}

// wellFormed is wellTyped for the operations that each have a rule of their own.
func wellFormed(e *ir.Expr) bool {
	switch t := e.Type; e.Op {
	case ops.Const:
		return isNumber(t) || t.Kind == types.Bool && (e.Value == 0 || e.Value == 1)
	case ops.Text:
		return t.Kind == types.Text
	case ops.Ref:
		return t == e.Var.Type.Bare()
	case ops.Float:
		return t.IsFloat()
	case ops.Extern:
		return t.Kind == types.Func
	case ops.Index:
		return e.X().Type.IsArray() && e.X().Type.Elem().Bare() == t && e.Y().Type.Kind == types.Int
	case ops.Entry:
		m := e.X().Type
		return m.Kind == types.Map && m.Elem().Bare() == t && m.Key().Bare() == e.Y().Type && !e.Y().IsPointer()
	case ops.Cells:
		return e.X().Type.Kind == types.Stack && e.X().IsPointer() && t == types.ArrayOf(e.X().Type.Elem(), 1)
	case ops.Follow:
		return e.X().Type.Kind == types.Ref && t == types.RecordOf(e.X().Type.Pointee())
	case ops.Field:
		record := e.X().Type
		return record.Kind == types.Record && record.Record().Field(e.Field.Name) == e.Field
	case ops.Deref:
		return e.X().Type == t && e.X().IsPointer()
	case ops.Addr:
		return e.X().Type == t && (e.X().Op == ops.Ref || e.X().IsPart())
	case ops.Len:
		return t.Kind == types.Int && (e.X().Type.IsContainer() || e.X().Type.Kind == types.Text)
	case ops.Convert:
		return isFixed(t) && isFixed(e.X().Type)
	case ops.Apply:
		fits := func(arg *ir.Expr, param types.Type) bool { return arg.Type == param.Bare() }
		return len(e.Args) > 0 && e.X().Type.Kind == types.Func && e.X().Type.Result().Bare() == t && slices.EqualFunc(e.Args[1:], e.X().Type.Params(), fits)
	case ops.Order:
		return len(e.Args) == 0 && t.Kind == types.Func
	case ops.Layout:
		return len(e.Args) == 0 && slices.Contains([]types.Kind{types.Record, types.Map, types.Ref, types.Foreign}, t.Kind)
	case ops.Type:
		return len(e.Args) == 0
	case ops.Make:
		return len(e.Args) == t.Rank() && allOfType(e.Args, types.Of(types.Int))
	case ops.List:
		return t.IsArray() && allOfType(e.Args, t.Elem().Bare())
	default: // a new operation is refused until it has a rule
		return false
	}
}

// isNumber reports whether lowered code computes with t. By then every literal has a type.
func isNumber(t types.Type) bool { return t.IsInteger() && t.Kind != types.Untyped }

// isFixed reports whether t is one of Go's own numbers.
func isFixed(t types.Type) bool { return t.Kind.IsMachine() || t.IsFloat() }

func allOfType(list []*ir.Expr, t types.Type) bool {
	return !slices.ContainsFunc(list, func(e *ir.Expr) bool { return e.Type != t })
}

// signature holds a call of a helper against its description. result is the call itself,
// or the place that receives what it gives, or nil if that is dropped.
func (v *verifier) signature(call, result *ir.Expr) {
	h := call.Helper
	v.expect(h.Takes(len(call.Args)), call, "has the wrong number of operands")
	b := binding{typeArgIsT: slices.Contains(h.Params, helper.Trail) || h == helper.New}
	for i, arg := range call.Args {
		v.expect(b.takes(h.Param(i), arg), call, "has an operand of the wrong type")
	}
	if h == helper.Save || h == helper.CanTake || h == helper.Take {
		v.expect(b.t.Kind.IsMachine() && b.t.Kind != types.U64, call, "is only for integers that fit a word of the trail")
	}
	v.expect(result == nil || b.gives(h.Result, result.Type), call, "has a result of the wrong type")
}

// binding is what the T of a helper's signature has been found to be.
type binding struct {
	t     types.Type
	bound bool
	key   types.Type // K, once a map has been seen

	typeArgIsT bool // as in Take[T], whose result must be that T
}

func (b *binding) is(t types.Type) bool {
	t = t.Bare()
	if !b.bound {
		b.t, b.bound = t, true
	}
	return b.t == t
}

// takes reports whether arg suits a parameter of the shape.
func (b *binding) takes(shape helper.Shape, arg *ir.Expr) bool {
	switch shape {
	case helper.Any:
		return true
	case helper.Layout:
		return arg.Op == ops.Layout || arg.Helper == helper.Nil
	case helper.TypeArg:
		return arg.Op == ops.Type && (!b.typeArgIsT || b.is(arg.Type))
	case helper.Pointer, helper.Stack:
		return arg.IsPointer() && b.gives(shape, arg.Type)
	default: // the rest ask only for a type
		return b.gives(shape, arg.Type)
	}
}

// gives reports whether t is the type, in lowered code, of a value of the shape.
func (b *binding) gives(shape helper.Shape, t types.Type) bool {
	switch shape {
	case helper.Nothing, helper.Token:
		return t.Kind == types.Invalid
	case helper.Bool:
		return t.Kind == types.Bool
	case helper.Int:
		return t.Kind == types.Int
	case helper.I64:
		return t.Kind == types.I64
	case helper.U64:
		return t.Kind == types.U64
	case helper.Exact:
		return t.Kind == types.Big
	case helper.Text, helper.Any:
		return t.Kind == types.Text
	case helper.Bytes:
		return t == types.ArrayOf(types.Of(types.U8), 1)
	case helper.Tape:
		return t.Kind == types.Tape
	case helper.Trail:
		return t.Kind == types.Trail
	case helper.Value, helper.Pointer:
		return b.is(t)
	case helper.Integer:
		return t.Kind.IsMachine() && b.is(t)
	case helper.Slice:
		return t.IsArray() && b.is(t.Elem())
	case helper.Rows:
		return t.Rank() > 1 && b.is(t.Elem().Elem())
	case helper.Stack:
		return t.Kind == types.Stack && b.is(t.Elem())
	case helper.U8:
		return t.Kind == types.U8
	case helper.F64:
		return t.Kind == types.F64
	case helper.F32:
		return t.Kind == types.F32
	case helper.Ref:
		return t.Kind == types.Ref && b.is(types.RecordOf(t.Pointee()))
	case helper.Float:
		return t.IsFloat() && b.is(t)
	case helper.Number:
		return isFixed(t) && b.is(t)
	case helper.Map:
		if t.Kind != types.Map {
			return false
		}
		b.key = t.Key().Bare()
		return b.is(t.Elem())
	case helper.Key:
		return t == b.key
	case helper.Layout, helper.TypeArg: // these are only ever parameters
	}
	return false
}
