package evaluate

import (
	"cmp"
	"math"
	"math/big"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file has the floats, and the built-in functions of numbers. They are written anew, so that they test the runtime's.

func floatBits(k types.Kind) int {
	if k == types.F32 {
		return 32
	}
	return 64
}

// float rounds x to the kind. For + - * / and sqrt, rounding twice on the way to an f32 does no harm.
func float(k types.Kind, x float64) Value {
	if k == types.F32 {
		x = float64(float32(x))
	}
	return Value{set: true, float: x}
}

func floatArithmetic(op ops.Op, x, y float64) float64 {
	switch op {
	case ops.Add:
		return x + y
	case ops.Sub:
		return x - y
	case ops.Mul:
		return x * y
	case ops.Quo:
		return x / y
	default:
		panic("unknown operation on floats " + op.String())
	}
}

// integerOf returns an integer of any kind, or a bool, as a number.
func integerOf(k types.Kind, v Value) *big.Int {
	switch k {
	case types.Big:
		return v.big.ToBig()
	case types.U64:
		return new(big.Int).SetUint64(uint64(v.n))
	default:
		return big.NewInt(v.n)
	}
}

func nearest(k types.Kind, n *big.Int) Value {
	if k == types.F32 {
		x, _ := new(big.Float).SetInt(n).Float32()
		return float(k, float64(x))
	}
	x, _ := new(big.Float).SetInt(n).Float64()
	return float(k, x)
}

// truncated returns nil unless x is finite.
func truncated(x float64) *big.Int {
	if math.IsNaN(x) {
		return nil
	}
	whole, _ := big.NewFloat(x).Int(nil)
	return whole
}

// fits reports whether a machine integer can hold n.
func fits(k types.Kind, n *big.Int) bool {
	if k.IsUnsigned() {
		return n != nil && n.Sign() >= 0 && n.BitLen() <= int(k.Bits())
	}
	return n != nil && n.IsInt64() && wrap(k, n.Int64()) == n.Int64()
}

func convert(x Value, from, to types.Type) Value {
	switch {
	case from.IsFloat() && to.IsFloat():
		return float(to.Kind, x.float)
	case to.IsFloat():
		return nearest(to.Kind, integerOf(from.Kind, x))
	case !from.IsFloat():
		return number(wrap(to.Kind, x.n))
	}
	whole := truncated(x.float)
	if !fits(to.Kind, whole) {
		panic("a float that does not fit is converted, which Go leaves open")
	} else if to.Kind == types.U64 {
		return number(int64(whole.Uint64()))
	}
	return number(whole.Int64())
}

func (u use) abs() Value {
	switch x := u.args[0]; {
	case u.t.IsFloat():
		return float(u.t.Kind, math.Abs(x.float))
	case ordering(u.t.Kind, x, number(0)) < 0:
		return arithmetic(ops.Sub, u.t.Kind, number(0), x)
	}
	return u.args[0]
}

func (u use) min() Value {
	if u.t.IsFloat() {
		return float(u.t.Kind, min(u.args[0].float, u.args[1].float))
	} else if ordering(u.t.Kind, u.args[0], u.args[1]) < 0 {
		return u.args[0]
	}
	return u.args[1]
}

func (u use) max() Value {
	if u.t.IsFloat() {
		return float(u.t.Kind, max(u.args[0].float, u.args[1].float))
	} else if ordering(u.t.Kind, u.args[0], u.args[1]) > 0 {
		return u.args[0]
	}
	return u.args[1]
}

func (u use) compare() Value {
	x, y := u.args[0], u.args[1]
	switch {
	case u.t.IsFloat():
		return number(int64(cmp.Compare(x.float, y.float)))
	case u.t.Kind == types.Text:
		return number(int64(cmp.Compare(x.text, y.text)))
	}
	return number(int64(ordering(u.t.Kind, x, y)))
}
