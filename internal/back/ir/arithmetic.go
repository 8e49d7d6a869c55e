package ir

import (
	"math/big"
	"math/bits"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// Const is value wrapped to an integer kind, or a Bool as 0 or 1.
func Const(k types.Kind, value int64) *Expr {
	if k.IsMachine() {
		spare := 64 - k.Bits()
		if k.IsUnsigned() {
			value = int64(uint64(value) << spare >> spare)
		} else {
			value = value << spare >> spare
		}
	}
	return finish(Expr{Op: OpConst, Type: types.Of(k), Value: value})
}

// Literal is Const for a number of any size.
func Literal(k types.Kind, value *big.Int) *Expr {
	switch {
	case value.IsInt64():
		return Const(k, value.Int64())
	case k == types.Big:
		return finish(Expr{Op: OpConst, Type: types.Of(k), Name: value.String()})
	}
	return Const(k, runtime.FromBig(value).Int64())
}

// IsConst reports whether e is a constant that Value holds.
func (e *Expr) IsConst() bool { return e.Op == OpConst && e.Name == "" }

// Is reports whether e is the constant value.
func (e *Expr) Is(value int64) bool { return e.IsConst() && e.Value == value }

// IsNegative reports whether e is a constant below zero.
func (e *Expr) IsNegative() bool { return e.IsConst() && e.Value < 0 && e.Type.Kind != types.U64 }

// Convert changes an integer's kind, wrapping it.
func Convert(x *Expr, k types.Kind) *Expr {
	switch from := x.Type.Kind; {
	case from == k:
		return x
	case x.IsConst() && (k != types.Big || from != types.U64 || x.Value >= 0):
		return Const(k, x.Value)
	case k == types.Big:
		return Invoke(OpRuntime, "Big", types.Of(types.Big), x)
	case from == types.Big:
		return Convert(Invoke(OpMethod, "Int64", types.Of(types.I64), x), k)
	case x.Op == OpConvert && x.X().Type.Kind == k && from.Bits() >= k.Bits():
		return x.X()
	}
	return node(OpConvert, types.Of(k), x)
}

// Unary is OpNeg or OpComplement.
func Unary(op Op, x *Expr) *Expr {
	switch k := x.Type.Kind; {
	case x.Op == op:
		return x.X()
	case x.IsConst() && op == OpComplement:
		return Const(k, ^x.Value)
	case x.IsConst() && (k != types.Big || x.Value != -x.Value || x.Value == 0):
		return Const(k, -x.Value)
	}
	return node(op, x.Type, x)
}

// Binary is an operation from OpAdd to OpOrElse. Both operands have one type,
// except that a shift count or an exponent is any machine integer.
func Binary(op Op, x, y *Expr) *Expr {
	switch {
	case op >= OpAndAlso:
		return logical(op, x, y)
	case op >= OpEq:
		return compare(op, x, y)
	}
	k := x.Type.Kind
	counts := op == OpPow || op == OpShl || op == OpShr
	// What follows a check that always fails is never run, but has to compile.
	if OpQuo <= op && op <= OpMod && y.Is(0) || counts && y.IsNegative() {
		return Const(k, 0)
	}
	if k.IsMachine() && x.IsConst() && y.IsConst() {
		if k == types.U64 {
			return Const(k, int64(fold(op, uint64(x.Value), uint64(y.Value))))
		}
		return Const(k, fold(op, x.Value, y.Value))
	}
	if simpler := identity(op, x, y); simpler != nil {
		return simpler
	}
	if k.IsMachine() {
		if cheaper := reduce(op, x, y); cheaper != nil {
			return cheaper
		}
	}
	return node(op, x.Type, x, y)
}

func fold[T int64 | uint64](op Op, x, y T) T {
	switch op {
	case OpAdd:
		return x + y
	case OpSub:
		return x - y
	case OpMul:
		return x * y
	case OpQuo:
		return x / y
	case OpRem:
		return x % y
	case OpDiv:
		return runtime.Div(x, y)
	case OpMod:
		return runtime.Mod(x, y)
	case OpPow:
		return runtime.Pow(x, uint64(y))
	case OpShl:
		return x << uint64(y)
	case OpShr:
		return x >> uint64(y)
	case OpAnd:
		return x & y
	case OpOr:
		return x | y
	}
	return x ^ y
}

// identity applies the laws that hold for exact and wrapping integers alike.
func identity(op Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	adds := op == OpAdd || op == OpOr || op == OpXor
	switch {
	case y.Is(0) && (adds || op == OpSub || op == OpShl || op == OpShr),
		y.Is(1) && (op == OpMul || op == OpQuo || op == OpDiv || op == OpPow),
		x.Is(0) && (op == OpMul || op == OpAnd || op == OpShl || op == OpShr || OpQuo <= op && op <= OpMod),
		x.Equal(y) && (op == OpAnd || op == OpOr):
		return x
	case x.Is(0) && adds, x.Is(1) && op == OpMul, y.Is(0) && (op == OpMul || op == OpAnd):
		return y
	case x.Is(0) && op == OpSub:
		return Unary(OpNeg, y)
	case y.Is(1) && (op == OpRem || op == OpMod), x.Equal(y) && (op == OpSub || op == OpXor || op == OpRem || op == OpMod):
		return Const(k, 0)
	case y.Is(0) && op == OpPow, x.Equal(y) && (op == OpQuo || op == OpDiv):
		return Const(k, 1)
	}
	return nil
}

// reduce rewrites an operation on machine integers into a cheaper or plainer one.
func reduce(op Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	powerOfTwo := y.IsConst() && !y.IsNegative() && bits.OnesCount64(uint64(y.Value)) == 1
	tooFar := y.IsConst() && uint64(y.Value) >= uint64(k.Bits())
	switch {
	case (op == OpAdd || op == OpSub) && y.IsConst():
		base, offset := SplitOffset(x)
		if least, _ := k.Limits(); base != x || y.IsNegative() && y.Value != least {
			return Offset(base, fold(op, offset, y.Value))
		}
	case op == OpAdd && y.Op == OpNeg:
		return Binary(OpSub, x, y.X())
	case op == OpDiv && k.IsUnsigned():
		return Binary(OpQuo, x, y)
	case op == OpMod && k.IsUnsigned():
		return Binary(OpRem, x, y)
	case op == OpDiv && powerOfTwo:
		return Binary(OpShr, x, Const(types.Int, int64(bits.TrailingZeros64(uint64(y.Value)))))
	case op == OpMod && powerOfTwo:
		return Binary(OpAnd, x, Const(k, y.Value-1))
	case op == OpPow && x.Is(2):
		return Binary(OpShl, Const(k, 1), y)
	case op == OpPow && y.Is(2) && x.Size <= 3:
		return Binary(OpMul, x, x)
	case tooFar && (op == OpShl || op == OpShr && k.IsUnsigned()):
		return Const(k, 0)
	case tooFar && op == OpShr:
		return Binary(OpShr, x, Const(types.Int, int64(k.Bits()-1)))
	}
	return nil
}

// SplitOffset takes a machine integer apart into base + offset, which may wrap.
func SplitOffset(e *Expr) (base *Expr, offset int64) {
	if (e.Op == OpAdd || e.Op == OpSub) && e.Y().IsConst() && e.Type.Kind.IsMachine() {
		return e.X(), fold(e.Op, 0, e.Y().Value)
	}
	return e, 0
}

// Offset is base + offset for a machine integer, written with the smaller constant.
func Offset(base *Expr, offset int64) *Expr {
	k := base.Type.Kind
	up, down := Const(k, offset), Const(k, -offset)
	if inner, _ := SplitOffset(base); inner != base || base.IsConst() || up.Is(0) {
		return Binary(OpAdd, base, up)
	}
	if uint64(down.Value) < uint64(up.Value) {
		return node(OpSub, base.Type, base, down)
	}
	return node(OpAdd, base.Type, base, up)
}
