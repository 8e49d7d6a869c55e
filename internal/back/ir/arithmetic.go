package ir

import (
	"math/big"
	"math/bits"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/base/ops"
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
	return finish(Expr{Op: ops.Const, Type: types.Of(k), Value: value})
}

// Literal is Const for a number of any size.
func Literal(k types.Kind, value *big.Int) *Expr {
	switch {
	case value.IsInt64():
		return Const(k, value.Int64())
	case k == types.Big:
		return finish(Expr{Op: ops.Const, Type: types.Of(k), Name: value.String()})
	}
	return Const(k, runtime.FromBig(value).Int64())
}

// IsConst reports whether e is a constant that Value holds.
func (e *Expr) IsConst() bool { return e.Op == ops.Const && e.Name == "" }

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
		return Use(helper.Big, types.Of(types.Big), x)
	case from == types.Big:
		return Convert(Use(helper.Int64, types.Of(types.I64), x), k)
	case x.Op == ops.Convert && x.X().Type.Kind == k && from.Bits() >= k.Bits():
		return x.X()
	}
	return node(ops.Convert, types.Of(k), x)
}

// Unary is ops.Neg or ops.Complement.
func Unary(op ops.Op, x *Expr) *Expr {
	switch k := x.Type.Kind; {
	case x.Op == op:
		return x.X()
	case x.IsConst() && op == ops.Complement:
		return Const(k, ^x.Value)
	case x.IsConst() && (k != types.Big || x.Value != -x.Value || x.Value == 0):
		return Const(k, -x.Value)
	}
	return node(op, x.Type, x)
}

// Binary is an operation from ops.Add to ops.OrElse. Both operands have one type,
// except that a shift count or an exponent is any machine integer.
func Binary(op ops.Op, x, y *Expr) *Expr {
	switch {
	case op.Is(ops.Logical):
		return logical(op, x, y)
	case op.Relates():
		return compare(op, x, y)
	}
	k := x.Type.Kind
	counts := op == ops.Pow || op == ops.Shl || op == ops.Shr
	// What follows a check that always fails is never run, but has to compile.
	if op.Divides() && y.Is(0) || counts && y.IsNegative() {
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

func fold[T int64 | uint64](op ops.Op, x, y T) T {
	switch op {
	case ops.Add:
		return x + y
	case ops.Sub:
		return x - y
	case ops.Mul:
		return x * y
	case ops.Quo:
		return x / y
	case ops.Rem:
		return x % y
	case ops.Div:
		return runtime.Div(x, y)
	case ops.Mod:
		return runtime.Mod(x, y)
	case ops.Pow:
		return runtime.Pow(x, uint64(y))
	case ops.Shl:
		return x << uint64(y)
	case ops.Shr:
		return x >> uint64(y)
	case ops.And:
		return x & y
	case ops.Or:
		return x | y
	}
	return x ^ y
}

// identity applies the laws that hold for exact and wrapping integers alike.
func identity(op ops.Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	adds := op == ops.Add || op == ops.Or || op == ops.Xor
	switch {
	case y.Is(0) && (adds || op == ops.Sub || op == ops.Shl || op == ops.Shr),
		y.Is(1) && (op == ops.Mul || op == ops.Quo || op == ops.Div || op == ops.Pow),
		x.Is(0) && (op == ops.Mul || op == ops.And || op == ops.Shl || op == ops.Shr || op.Divides()),
		x.Equal(y) && (op == ops.And || op == ops.Or):
		return x
	case x.Is(0) && adds, x.Is(1) && op == ops.Mul, y.Is(0) && (op == ops.Mul || op == ops.And):
		return y
	case x.Is(0) && op == ops.Sub:
		return Unary(ops.Neg, y)
	case y.Is(1) && (op == ops.Rem || op == ops.Mod), x.Equal(y) && (op == ops.Sub || op == ops.Xor || op == ops.Rem || op == ops.Mod):
		return Const(k, 0)
	case y.Is(0) && op == ops.Pow, x.Equal(y) && (op == ops.Quo || op == ops.Div):
		return Const(k, 1)
	}
	return nil
}

// reduce rewrites an operation on machine integers into a cheaper or plainer one.
func reduce(op ops.Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	powerOfTwo := y.IsConst() && !y.IsNegative() && bits.OnesCount64(uint64(y.Value)) == 1
	tooFar := y.IsConst() && uint64(y.Value) >= uint64(k.Bits())
	switch {
	case (op == ops.Add || op == ops.Sub) && y.IsConst():
		base, offset := SplitOffset(x)
		if least, _ := k.Limits(); base != x || y.IsNegative() && y.Value != least {
			return Offset(base, fold(op, offset, y.Value))
		}
	case op == ops.Add && y.Op == ops.Neg:
		return Binary(ops.Sub, x, y.X())
	case op == ops.Div && k.IsUnsigned():
		return Binary(ops.Quo, x, y)
	case op == ops.Mod && k.IsUnsigned():
		return Binary(ops.Rem, x, y)
	case op == ops.Div && powerOfTwo:
		return Binary(ops.Shr, x, Const(types.Int, int64(bits.TrailingZeros64(uint64(y.Value)))))
	case op == ops.Mod && powerOfTwo:
		return Binary(ops.And, x, Const(k, y.Value-1))
	case op == ops.Pow && x.Is(2):
		return Binary(ops.Shl, Const(k, 1), y)
	case op == ops.Pow && y.Is(2) && x.Size <= 3:
		return Binary(ops.Mul, x, x)
	case tooFar && (op == ops.Shl || op == ops.Shr && k.IsUnsigned()):
		return Const(k, 0)
	case tooFar && op == ops.Shr:
		return Binary(ops.Shr, x, Const(types.Int, int64(k.Bits()-1)))
	}
	return nil
}

// SplitOffset takes a machine integer apart into base + offset, which may wrap.
func SplitOffset(e *Expr) (base *Expr, offset int64) {
	if (e.Op == ops.Add || e.Op == ops.Sub) && e.Y().IsConst() && e.Type.Kind.IsMachine() {
		return e.X(), fold(e.Op, 0, e.Y().Value)
	}
	return e, 0
}

// Offset is base + offset for a machine integer, written with the smaller constant.
func Offset(base *Expr, offset int64) *Expr {
	k := base.Type.Kind
	up, down := Const(k, offset), Const(k, -offset)
	if inner, _ := SplitOffset(base); inner != base || base.IsConst() || up.Is(0) {
		return Binary(ops.Add, base, up)
	}
	if uint64(down.Value) < uint64(up.Value) {
		return node(ops.Sub, base.Type, base, down)
	}
	return node(ops.Add, base.Type, base, up)
}
