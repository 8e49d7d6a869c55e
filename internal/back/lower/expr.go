package lower

import (
	"math"
	"strings"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

func zeroOf(e *ir.Expr) *ir.Expr     { return zero(e.Type) }
func isZero(e *ir.Expr) *ir.Expr     { return ir.Binary(ops.Eq, e, zeroOf(e)) }
func isNegative(e *ir.Expr) *ir.Expr { return ir.Binary(ops.Lt, e, zeroOf(e)) }

// expr emits the checks that e needs and returns its value.
func (l *Lowering) expr(e core.Expr) *ir.Expr {
	value := l.exprNode(e)
	if value.Size > largestInline && value.Type.IsScalar() {
		return l.hold("part", value)
	}
	return value
}

func (l *Lowering) exprNode(e core.Expr) *ir.Expr {
	t := l.typeOf(e)
	switch e := e.(type) {
	case *core.Const:
		return constant(e, t)
	case *core.Float:
		return spelt(ir.Float(t.Kind, e.Value), e.Spelt)
	case *core.Text:
		return spelt(ir.String(e.Value), e.Spelt)
	case *core.Byte:
		text := l.read(e.Of)
		index := l.indexInto(text, l.expr(e.Index), func() fault.Fault { return fault.ByteIndex(e) })
		return ir.Use(helper.ByteAt, t, text, index)
	case *core.Has:
		return has(l.read(e.Of), l.expr(e.Key))
	case *core.Math:
		return l.math(e, t)
	case *core.Func:
		return l.funcNamed(e.Func)
	case *core.Zero:
		return zero(t)
	case *core.Place:
		return l.read(e)
	case *core.Apply:
		return ir.Invoke(ops.Apply, t, append([]*ir.Expr{l.callee(e)}, l.exprs(e.Args)...)...)
	case *core.Size:
		return ir.Convert(ir.Len(l.read(e.Of)), t.Kind)
	case *core.Top:
		of := l.read(e.Of)
		l.failIf(isZero(ir.Len(of)), func() fault.Fault { return fault.EmptyTop(e) })
		return top(of)
	case *core.Stacked:
		items := l.expr(e.Of)
		if items.Type.Kind == types.Text {
			items = ir.Use(helper.BytesOf, types.ArrayOf(t.Elem(), 1), items)
		}
		return ir.Use(helper.StackFrom, t, items)
	case *core.Convert:
		return l.cast(e, t)
	case *core.Unary:
		if e.Op == ops.Not {
			return ir.Not(l.expr(e.X))
		}
		return ir.Unary(e.Op, l.expr(e.X))
	case *core.Binary:
		return l.binary(e)
	case *core.Choice:
		return l.choice(e, t)
	case *core.List:
		return l.value(e, true)
	default: // initialise takes a New
		panic(core.Unknown(e))
	}
}

func (l *Lowering) exprs(list []core.Expr) (lowered []*ir.Expr) {
	for _, e := range list {
		lowered = append(lowered, l.expr(e))
	}
	return lowered
}

// constant keeps the source's spelling, such as 0xFF or a #define's name, unless the value has wrapped.
func constant(e *core.Const, t types.Type) *ir.Expr {
	c := ir.Literal(t.Kind, e.Value)
	if e.Value.IsInt64() && c.Is(e.Value.Int64()) && c.IsNegative() == (e.Value.Sign() < 0) || strings.HasPrefix(e.Spelt, "0") {
		c.Spelt = e.Spelt
	}
	return c
}

// spelt lets a new constant keep the name of its #define.
func spelt(c *ir.Expr, spelling string) *ir.Expr {
	c.Spelt = spelling
	return c
}

func zero(t types.Type) *ir.Expr {
	if t.Kind == types.Stack || t.Kind == types.Trail {
		return ir.Invoke(ops.Make, t)
	}
	return ir.Zero(t)
}

// convert converts a number that cannot fail to, or counts a condition as 0 or 1.
func convert(x *ir.Expr, k types.Kind) *ir.Expr {
	switch {
	case x.Type.Kind != types.Bool:
		return ir.Convert(x, k)
	case x.IsConst():
		return ir.Const(k, x.Value)
	}
	return ir.Convert(ir.Use(helper.Bit, intType, x), k)
}

// choice evaluates one arm of a conditional, with that arm's checks.
func (l *Lowering) choice(e *core.Choice, t types.Type) *ir.Expr {
	cond := l.expr(e.Cond)
	chosen := l.hold("choice", ir.Zero(t))
	arm := func(e core.Expr) []ir.Stmt { return l.capture(func() { l.assign(chosen, l.expr(e)) }) }
	l.emit(&ir.If{Cond: cond, Then: arm(e.Then), Else: arm(e.Else)})
	return chosen
}

// fracMul is the fixed-point product, in a type that holds it.
func fracMul(x, y *ir.Expr) *ir.Expr {
	k := x.Type.Kind
	if k == types.I32 {
		product := ir.Binary(ops.Mul, ir.Convert(x, types.I64), ir.Convert(y, types.I64))
		return ir.Convert(ir.Binary(ops.Quo, product, ir.Const(types.I64, 1<<31)), k)
	}
	return ir.Convert(ir.Use(helper.FracMul, types.Of(types.Big), ir.Convert(x, types.Big), ir.Convert(y, types.Big)), k)
}

var unsignedOf = map[int]types.Kind{8: types.U8, 16: types.U16, 32: types.U32, 64: types.U64}

// unsigned returns the bits of a machine integer, or an exact one as it is.
func unsigned(x *ir.Expr) *ir.Expr {
	if !x.Type.Kind.IsMachine() {
		return x
	}
	return ir.Convert(x, unsignedOf[x.Type.Kind.Bits()])
}

// rotated lowers x >>> n, for an i8, to int8(bits.RotateLeft8(uint8(x), -int(n))). The count
// may wrap on the way, since every width divides the number of Go's ints.
func rotated(op ops.Op, x, count *ir.Expr) *ir.Expr {
	if count.IsConst() {
		count = ir.Const(types.Int, count.Value%int64(x.Type.Kind.Bits()))
	}
	count = ir.Convert(count, types.Int)
	if op == ops.Rotr {
		count = ir.Unary(ops.Neg, count)
	}
	bits := unsigned(x)
	return ir.Convert(ir.Use(helper.RotateLeft, bits.Type, bits, count), x.Type.Kind)
}

func (l *Lowering) binary(e *core.Binary) *ir.Expr {
	op, x := e.Op, l.expr(e.X)
	if op.Is(ops.Logical) {
		return l.shortCircuit(op, x, func() *ir.Expr { return l.expr(e.Y) })
	}
	y := l.expr(e.Y)
	switch {
	case x.Type.Kind == types.Foreign:
		if declared := x.Type.Declared(); declared.MayPanic && declared.Equality == types.ByOperator {
			l.failIf(ir.Use(helper.Incomparable, boolType, x, y), func() fault.Fault { return fault.Incomparable(e) })
		}
		return ir.Binary(ops.Eq, unequal(x, y), ir.Truth(op == ops.Ne))
	case x.Type.IsFloat() && op == ops.Div:
		return ir.Binary(ops.Quo, x, y)
	case !x.Type.IsScalar():
		return ir.Binary(ops.Eq, unequal(x, y), ir.Truth(op == ops.Ne))
	case x.Type.Kind == types.Param:
		if x.Type.Param().Bound == ast.Comparable {
			l.failIf(ir.Use(helper.Incomparable, boolType, x, y), func() fault.Fault { return fault.Incomparable(e) })
		}
		return l.compare(op, x, y)
	case op.Rotates():
		return rotated(op, x, y)
	case e.Op == ops.FracMul:
		return fracMul(x, y)
	case e.Op == ops.ShrZero:
		x, y = l.count(e, x, y)
		return ir.Convert(ir.Binary(ops.Shr, unsigned(x), y), x.Type.Kind)
	case op.Divides():
		y = l.repeatable("divisor", y)
		l.failIf(isZero(y), func() fault.Fault { return fault.ZeroDivisor(e) })
	case op.Is(ops.Counted):
		x, y = l.count(e, x, y)
	}
	return ir.Binary(op, x, y)
}

// count checks a shift count or an exponent, and gives it a type that the
// operation on base takes.
func (l *Lowering) count(e *core.Binary, base, count *ir.Expr) (_, _ *ir.Expr) {
	count = l.repeatable("count", count)
	l.failIf(isNegative(count), func() fault.Fault { return fault.NegativeCount(e) }, count)
	switch {
	case count.IsNegative():
		return base, ir.Const(types.U64, 0) // never run
	case count.Type.Kind == types.Big && !count.IsConst():
		count = ir.Use(helper.Count, types.Of(types.U64), count)
	case count.Type.Kind == types.Big || base.Type.Kind == types.Big:
		count = ir.Convert(count, types.U64)
	}
	if base.Type.Kind == types.Big && (e.Op == ops.Pow || e.Op == ops.Shl) && !l.unchecked {
		base = l.repeatable("base", base)
		test := helper.PowTooLarge
		if e.Op == ops.Shl {
			test = helper.LshTooLarge
		}
		l.failIf(ir.Use(test, boolType, base, count), func() fault.Fault { return fault.TooManyBits(e) })
	}
	return base, count
}

// shortCircuit joins two conditions. The right one's checks run only where it is evaluated.
func (l *Lowering) shortCircuit(op ops.Op, left *ir.Expr, lowerRight func() *ir.Expr) *ir.Expr {
	var right *ir.Expr
	before := l.capture(func() { right = lowerRight() })
	if len(before) == 0 {
		return ir.Binary(op, left, right)
	}
	onlyChecks := true
	ir.Walk(before, func(s ir.Stmt) { ir.EachWrite(s, func(*ir.Expr) { onlyChecks = false }) })
	result := ir.Binary(op, left, right)
	if !onlyChecks || left.Size > 2*largestRepeated {
		left = l.hold("ok", left)
		before, result = append(before, &ir.Assign{Origin: l.origin, Target: left, Value: right}), left
	}
	if op == ops.OrElse {
		left = ir.Not(left)
	}
	l.emit(&ir.If{Cond: left, Then: before})
	return result
}

// leaveWhen calls leave with conditions, one of which holds if e has the given
// outcome. "a || b" becomes two exits in a row if b has checks of its own.
func (l *Lowering) leaveWhen(e core.Expr, outcome bool, leave func(cond *ir.Expr)) {
	splits := ops.AndAlso
	if outcome {
		splits = ops.OrElse
	}
	pending := ir.False
	var visit func(e core.Expr)
	visit = func(e core.Expr) {
		if b, ok := e.(*core.Binary); ok && b.Op == splits {
			visit(b.X)
			visit(b.Y)
			return
		}
		var cond *ir.Expr
		before := l.capture(func() { cond = ir.Binary(ops.Eq, l.expr(e), ir.Truth(outcome)) })
		if len(before) > 0 || pending.Size > largestInline {
			leave(pending)
			l.block, pending = append(l.block, before...), ir.False
		}
		pending = ir.Binary(ops.OrElse, pending, cond)
	}
	visit(e)
	leave(pending)
}

// require emits the check that an assertion has the given outcome.
func (l *Lowering) require(e core.Expr, outcome bool, describe func() fault.Fault) {
	if l.unchecked {
		return
	}
	l.leaveWhen(e, !outcome, func(cond *ir.Expr) {
		if l.failIf(cond, describe); l.checks(cond) {
			ir.FailureOf(l.block[len(l.block)-1]).Assertion = e.Written()
		}
	})
}

// asInt converts an index or a size to Go's int. A value that does not fit
// becomes the nearest that does; exact says that all fit.
func (l *Lowering) asInt(e *ir.Expr) (converted *ir.Expr, exact bool) {
	switch k := e.Type.Kind; {
	case e.IsConst() && math.MinInt32 <= e.Value && e.Value <= math.MaxInt32 && (k != types.U64 || e.Value >= 0),
		// Only --int=64 may take Go's int to have 64 bits.
		k == types.Int, k.IsMachine() && (k.Bits() < 32 || k == types.I32 || l.Int == check.Int64 && k != types.U64):
		return ir.Convert(e, types.Int), true
	case k == types.Big:
		return ir.Use(helper.ExactClamp, intType, e), false
	}
	return ir.Use(helper.Clamp, intType, e), false
}

// compare compares two scalars.
func (l *Lowering) compare(op ops.Op, x, y *ir.Expr) *ir.Expr {
	if x.Type.Kind == types.Param && l.takesOrder(x.Type.Param()) {
		x, y = ir.Invoke(ops.Apply, intType, l.order(x.Type), x, y), ir.Const(types.Int, 0)
	}
	return ir.Binary(op, x, y)
}

// order returns the func that compares the values of an ordered type.
func (l *Lowering) order(t types.Type) *ir.Expr {
	if t.Kind == types.Param {
		return ir.Ref(l.Func.Orders[t.Param().Index])
	}
	return ir.Invoke(ops.Order, orderType(t))
}
