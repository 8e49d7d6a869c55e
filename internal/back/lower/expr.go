package lower

import (
	"math"
	"math/big"
	"strings"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

var operators = map[ast.Op]ops.Op{
	ast.Add: ops.Add, ast.Sub: ops.Sub, ast.Mul: ops.Mul, ast.Div: ops.Div, ast.Mod: ops.Mod, ast.Pow: ops.Pow,
	ast.Shl: ops.Shl, ast.Shr: ops.Shr, ast.And: ops.And, ast.Or: ops.Or, ast.Xor: ops.Xor,
	ast.Eq: ops.Eq, ast.Ne: ops.Ne, ast.Lt: ops.Lt, ast.Le: ops.Le, ast.Gt: ops.Gt, ast.Ge: ops.Ge,
	ast.AndAlso: ops.AndAlso, ast.OrElse: ops.OrElse,
}

func zeroOf(e *ir.Expr) *ir.Expr     { return ir.Zero(e.Type) }
func isZero(e *ir.Expr) *ir.Expr     { return ir.Binary(ops.Eq, e, zeroOf(e)) }
func isNegative(e *ir.Expr) *ir.Expr { return ir.Binary(ops.Lt, e, zeroOf(e)) }

// expr emits the checks that e needs and returns its value.
func (l *Lowering) expr(e ast.Expr) *ir.Expr {
	value := l.exprNode(e)
	if value.Size > largestInline && value.Type.IsScalar() {
		return l.hold("part", value)
	}
	return value
}

func (l *Lowering) exprNode(e ast.Expr) *ir.Expr {
	t := l.typeOf(e)
	switch e := e.(type) {
	case *ast.Number:
		constant := ir.Literal(t.Kind, e.Value)
		if e.Value.IsInt64() && constant.Is(e.Value.Int64()) && constant.IsNegative() == (e.Value.Sign() < 0) || strings.HasPrefix(e.Text, "0") {
			constant.Spelt = e.Text
		}
		return constant
	case *ast.Boolean:
		return ir.Truth(e.Value)
	case *ast.Nil:
		return ir.Invoke(ops.Make, t)
	case *ast.Place:
		return l.read(e, false)
	case *ast.Apply:
		args := []*ir.Expr{ir.Ref(l.named(e.Name))}
		for _, arg := range e.Args {
			args = append(args, l.expr(arg))
		}
		return ir.Invoke(ops.Apply, t, args...)
	case *ast.Query:
		return l.query(e, t)
	case *ast.Cast:
		return ir.Convert(l.expr(e.X), t.Kind)
	case *ast.Unary:
		return l.unary(e, t)
	case *ast.Conditional:
		return l.choice(e, t)
	case *ast.Paren:
		inner := l.expr(e.X)
		if inner.Type.Kind != types.Bool || t.Kind == types.Bool {
			return inner
		} else if inner.IsConst() {
			return ir.Const(t.Kind, inner.Value)
		}
		return ir.Convert(ir.Use(helper.Bit, intType, inner), t.Kind)
	}
	return l.binary(e.(*ast.Binary))
}

// choice evaluates one arm of a conditional, with that arm's checks.
func (l *Lowering) choice(e *ast.Conditional, t types.Type) *ir.Expr {
	cond := l.expr(e.Cond)
	chosen := l.hold("choice", ir.Zero(t))
	arm := func(e ast.Expr) []ir.Stmt { return l.capture(func() { l.assign(chosen, l.expr(e)) }) }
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

var unsignedOf = map[types.Kind]types.Kind{types.Int: types.U64, types.I32: types.U32, types.Big: types.Big}

func (l *Lowering) unary(e *ast.Unary, t types.Type) *ir.Expr {
	switch literal, isLiteral := e.X.(*ast.Number); {
	case e.Op == ast.Not:
		return ir.Not(l.expr(e.X))
	case e.Op == ast.Complement:
		return ir.Unary(ops.Complement, l.expr(e.X))
	case isLiteral:
		return ir.Literal(t.Kind, new(big.Int).Neg(literal.Value))
	}
	return ir.Unary(ops.Neg, l.expr(e.X))
}

func (l *Lowering) query(e *ast.Query, t types.Type) *ir.Expr {
	of := l.read(e.Of, l.proc.TypeOf(e.Of).IsArray())
	switch e.Kind {
	case ast.Size:
		return ir.Convert(ir.Len(of), t.Kind)
	case ast.Empty:
		return isZero(ir.Len(of))
	}
	l.failIf(isZero(ir.Len(of)), func() fault.Fault { return fault.EmptyTop(e) })
	return top(of)
}

func (l *Lowering) binary(e *ast.Binary) *ir.Expr {
	op, x := operators[e.Op], l.expr(e.X)
	if e.Op.ShortCircuits() {
		return l.shortCircuit(op, x, func() *ir.Expr { return l.expr(e.Y) })
	}
	y := l.expr(e.Y)
	switch {
	case !x.Type.IsScalar():
		return ir.Binary(ops.Eq, unequal(x, y), ir.Truth(op == ops.Ne))
	case x.Type.Kind == types.Param:
		if x.Type.Param().Bound == ast.Comparable {
			l.failIf(ir.Use(helper.Incomparable, boolType, x, y), func() fault.Fault { return fault.Incomparable(e) })
		}
		return l.compare(op, x, y)
	case e.Op == ast.FracMul:
		return fracMul(x, y)
	case e.Op == ast.ShrZero:
		x, y = l.count(e, x, y)
		return ir.Convert(ir.Binary(ops.Shr, ir.Convert(x, unsignedOf[x.Type.Kind]), y), x.Type.Kind)
	case op == ops.Div || op == ops.Mod:
		y = l.repeatable("divisor", y)
		l.failIf(isZero(y), func() fault.Fault { return l.words.ZeroDivisor(e) })
	case op == ops.Pow || op == ops.Shl || op == ops.Shr:
		x, y = l.count(e, x, y)
	}
	return ir.Binary(op, x, y)
}

// count checks a shift count or an exponent, and gives it a type that the
// operation on base takes.
func (l *Lowering) count(e *ast.Binary, base, count *ir.Expr) (_, _ *ir.Expr) {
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
	if base.Type.Kind == types.Big && (e.Op == ast.Pow || e.Op == ast.Shl) && !l.unchecked {
		base = l.repeatable("base", base)
		test := helper.PowTooLarge
		if e.Op == ast.Shl {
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
func (l *Lowering) leaveWhen(e ast.Expr, outcome bool, leave func(cond *ir.Expr)) {
	splits := ast.AndAlso
	if outcome {
		splits = ast.OrElse
	}
	pending := ir.False
	var visit func(e ast.Expr)
	visit = func(e ast.Expr) {
		if b, ok := ast.Unparen(e).(*ast.Binary); ok && b.Op == splits {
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
func (l *Lowering) require(e ast.Expr, outcome bool, describe func() fault.Fault) {
	if l.unchecked {
		return
	}
	l.leaveWhen(e, !outcome, func(cond *ir.Expr) {
		if l.failIf(cond, describe); l.checks(cond) {
			ir.FailureOf(l.block[len(l.block)-1]).Assertion = e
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
