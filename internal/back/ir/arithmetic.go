package ir

import (
	"math"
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

// Convert changes a number's kind. An integer wraps, and a float is rounded or cut.
func Convert(x *Expr, k types.Kind) *Expr {
	switch from := x.Type.Kind; {
	case from == k: // i8(x) => x, if x is an i8
		return x
	case x.Type.IsFloat() || types.Of(k).IsFloat():
		return convertFloat(x, k)
	case !from.Obeys(types.Ring) || !k.Obeys(types.Ring):
		// The rewrites below are for integers.
	case x.IsConst() && (k != types.Big || from != types.U64 || x.Value >= 0): // u8(257) => 1
		return Const(k, x.Value)
	case k == types.Big:
		return Use(helper.Big, types.Of(types.Big), x)
	case from == types.Big:
		return Convert(Use(helper.Int64, types.Of(types.I64), x), k)
	case x.Op == ops.Convert && x.X().Type.Kind == k && from.Bits() >= k.Bits(): // i8(i64(x)) => x, if x is an i8
		return x.X()
	}
	return node(ops.Convert, types.Of(k), x)
}

// Unary is ops.Neg or ops.Complement.
func Unary(op ops.Op, x *Expr) *Expr {
	switch k := x.Type.Kind; {
	case x.Op == ops.Float: // -(0.0) => -0.0, which Go's constants lack
		return Float(k, -x.AsFloat())
	case !k.Obeys(types.Ring):
		// The rewrites below are for integers.
	case x.Op == op: // -(-x) => x, and ~(~x) => x
		return x.X()
	case x.IsConst() && op == ops.Complement: // ~5 => -6
		return Const(k, ^x.Value)
	case x.IsConst() && op == ops.Neg && (k.IsMachine() || x.Value != math.MinInt64): // -(5) => -5, if Value can hold it
		return Const(k, -x.Value)
	}
	return node(op, x.Type, x)
}

// Binary is any operation on two operands. Both have one type, except that a shift count or
// an exponent is any machine integer.
func Binary(op ops.Op, x, y *Expr) *Expr {
	switch {
	case op.Is(ops.Logical):
		return logical(op, x, y)
	case op.Relates():
		return compare(op, x, y)
	case x.Op == ops.Float && y.Op == ops.Float:
		return foldFloats(op, x, y)
	case x.Op == ops.Text && y.Op == ops.Text: // "a" + "b" => "ab"
		return String(x.Name + y.Name)
	}
	if x.Type.Obeys(types.Ring) {
		if simpler := identity(op, x, y); simpler != nil {
			return simpler
		}
	}
	if x.Type.Obeys(types.Ring | types.Wrapping) {
		if cheaper := reduce(op, x, y); cheaper != nil {
			return cheaper
		}
	}
	return node(op, x.Type, x, y)
}

// identity folds constants and applies the laws of all integers, or returns nil.
// It may take a divisor to be nonzero and a count to be nonnegative, as a check comes first.
func identity(op ops.Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	adds := op == ops.Add || op == ops.Or || op == ops.Xor
	switch {
	case op.Divides() && y.Is(0), op.Is(ops.Counted) && op.Row().Partial && y.IsNegative():
		// x / 0 => 0, and x << -1 => 0. Its check always fails, but Go would refuse to compile it.
		return Const(k, 0)
	case k == types.U64 && x.IsConst() && y.IsConst(): // 2 + 3 => 5
		return Const(k, int64(fold(op, uint64(x.Value), uint64(y.Value))))
	case k.IsMachine() && x.IsConst() && y.IsConst():
		return Const(k, fold(op, x.Value, y.Value))
	case y.Is(0) && (adds || op == ops.Sub || op == ops.Shl || op == ops.Shr): // x + 0 => x
		return x
	case y.Is(1) && (op == ops.Mul || op == ops.Quo || op == ops.Div || op == ops.Pow): // x * 1 => x
		return x
	case x.Is(0) && (op == ops.Mul || op == ops.And || op == ops.Shl || op == ops.Shr || op.Divides()): // 0 * y => 0
		return x
	case x.Equal(y) && (op == ops.And || op == ops.Or): // x & x => x
		return x
	case x.Is(0) && adds, x.Is(1) && op == ops.Mul: // 0 + y => y, and 1 * y => y
		return y
	case y.Is(0) && (op == ops.Mul || op == ops.And): // x * 0 => 0
		return y
	case x.Is(0) && op == ops.Sub: // 0 - y => -y
		return Unary(ops.Neg, y)
	case y.Is(1) && (op == ops.Rem || op == ops.Mod): // x % 1 => 0
		return Const(k, 0)
	case x.Equal(y) && (op == ops.Sub || op == ops.Xor || op == ops.Rem || op == ops.Mod): // x - x => 0
		return Const(k, 0)
	case y.Is(0) && op == ops.Pow, x.Equal(y) && (op == ops.Quo || op == ops.Div): // x ** 0 => 1, and x / x => 1
		return Const(k, 1)
	}
	return nil
}

// reduce rewrites an operation on wrapping integers into a cheaper or plainer one, or returns nil.
func reduce(op ops.Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	powerOfTwo := y.IsConst() && !y.IsNegative() && bits.OnesCount64(uint64(y.Value)) == 1
	tooFar := y.IsConst() && uint64(y.Value) >= uint64(k.Bits())
	switch {
	case (op == ops.Add || op == ops.Sub) && y.IsConst(): // (x + 3) - 1 => x + 2, and x + -1 => x - 1
		base, offset := SplitOffset(x)
		least, _ := k.Limits()
		if base != x || y.IsNegative() && y.Value != least {
			return Offset(base, fold(op, offset, y.Value))
		}
	case op == ops.Add && y.Op == ops.Neg: // x + -y => x - y
		return Binary(ops.Sub, x, y.X())
	case op == ops.Div && k.IsUnsigned(): // Div(x, y) => x / y, as only negatives round differently
		return Binary(ops.Quo, x, y)
	case op == ops.Mod && k.IsUnsigned(): // Mod(x, y) => x % y
		return Binary(ops.Rem, x, y)
	case op == ops.Div && powerOfTwo: // Div(x, 8) => x >> 3
		return Binary(ops.Shr, x, Const(types.Int, int64(bits.TrailingZeros64(uint64(y.Value)))))
	case op == ops.Mod && powerOfTwo: // Mod(x, 8) => x & 7
		return Binary(ops.And, x, Const(k, y.Value-1))
	case op == ops.Pow && x.Is(2): // 2 ** y => 1 << y
		return Binary(ops.Shl, Const(k, 1), y)
	case op == ops.Pow && y.Is(2) && x.Size <= 3: // x ** 2 => x * x
		return Binary(ops.Mul, x, x)
	case tooFar && (op == ops.Shl || op == ops.Shr && k.IsUnsigned()): // x << 64 => 0
		return Const(k, 0)
	case tooFar && op == ops.Shr: // x >> 64 => x >> 63, as go vet refuses the first
		return Binary(ops.Shr, x, Const(types.Int, int64(k.Bits()-1)))
	}
	return nil
}

// fold computes an operation in 64 bits. Const then wraps the result to a narrower kind.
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
	case ops.Xor:
		return x ^ y
	default:
		panic("ir: cannot fold " + op.String())
	}
}

// SplitOffset takes a machine integer apart into base + offset, which may wrap.
// x - 3 gives x and -3; anything else gives itself and 0.
func SplitOffset(e *Expr) (base *Expr, offset int64) {
	if (e.Op == ops.Add || e.Op == ops.Sub) && e.Y().IsConst() && e.Type.Kind.IsMachine() {
		return e.X(), fold(e.Op, 0, e.Y().Value)
	}
	return e, 0
}

// Offset is base + offset for a machine integer, written with the smaller constant:
// for a u8, x + 255 => x - 1.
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
