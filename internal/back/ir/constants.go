package ir

import (
	"math"
	"math/big"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file folds constants other than integers. Go computes with its float constants exactly,
// and they have no -0, infinity or NaN. So an operation on two of them is done here, as it
// would be at run time, and Go never sees one.

// Float is a constant, rounded to its kind. All NaNs are one constant.
func Float(k types.Kind, value float64) *Expr {
	if math.IsNaN(value) {
		value = math.NaN()
	} else if k == types.F32 {
		value = float64(float32(value))
	}
	return finish(Expr{Op: ops.Float, Type: types.Of(k), Value: int64(math.Float64bits(value))})
}

// AsFloat returns the value of an ops.Float.
func (e *Expr) AsFloat() float64 { return math.Float64frombits(uint64(e.Value)) }

// foldFloats computes an operation on two constants. An f64 has over twice the digits of an
// f32, so rounding the result a second time gives just what f32 arithmetic does.
func foldFloats(op ops.Op, x, y *Expr) *Expr {
	k, a, b := x.Type.Kind, x.AsFloat(), y.AsFloat()
	switch op {
	case ops.Add:
		return Float(k, a+b)
	case ops.Sub:
		return Float(k, a-b)
	case ops.Mul:
		return Float(k, a*b)
	case ops.Quo:
		return Float(k, a/b)
	default:
		panic("ir: floats have no " + op.String())
	}
}

// floatsAre gives the outcome of a comparison. With a NaN, only != holds.
func floatsAre(op ops.Op, x, y float64) bool {
	switch {
	case x < y:
		return holds(op, -1)
	case x > y:
		return holds(op, 1)
	case x == y:
		return holds(op, 0)
	}
	return op == ops.Ne
}

// convertFloat is Convert where either kind is a float.
func convertFloat(x *Expr, k types.Kind) *Expr {
	to := types.Of(k)
	switch {
	case x.Op == ops.Float && to.IsFloat():
		return Float(k, x.AsFloat())
	case x.Op == ops.Float:
		return truncated(x.AsFloat(), k)
	case x.Op == ops.Const && k == types.F32: // rounded once, and not by way of an f64
		value, _ := new(big.Float).SetInt(x.exactly()).Float32()
		return Float(k, float64(value))
	case x.Op == ops.Const:
		value, _ := new(big.Float).SetInt(x.exactly()).Float64()
		return Float(k, value)
	case k == types.Big:
		return Use(helper.ExactOf, to, Convert(x, types.F64))
	case x.Type.Kind == types.Big && k == types.F32:
		return Use(helper.ExactF32, to, x)
	case x.Type.Kind == types.Big:
		return Use(helper.ExactF64, to, x)
	}
	return node(ops.Convert, to, x)
}

// truncated is a float cut to an integer. If it does not fit, the check before it always fails,
// and any constant that Go compiles will do.
func truncated(value float64, k types.Kind) *Expr {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Const(k, 0)
	}
	whole, _ := big.NewFloat(value).Int(nil)
	return Literal(k, whole)
}

// exactly returns the value of an integer constant.
func (e *Expr) exactly() *big.Int {
	switch {
	case e.Name != "":
		value, _ := new(big.Int).SetString(e.Name, 10)
		return value
	case e.Type.Kind == types.U64:
		return new(big.Int).SetUint64(uint64(e.Value))
	}
	return big.NewInt(e.Value)
}

// foldHelper returns what a call of a helper is sure to give, or nil.
func foldHelper(h *helper.Helper, args []*Expr) *Expr {
	if !h.Takes(len(args)) { // the verifier will say so
		return nil
	}
	switch {
	case h == helper.ByteAt:
		return foldByteAt(args[0], args[1])
	case h == helper.SameFloat && args[0].Equal(args[1]), h == helper.Identical && args[0].Op == ops.Make && args[0].Equal(args[1]):
		return True
	case h == helper.SameFloat && args[0].Op == ops.Float && args[1].Op == ops.Float:
		return False
	case h == helper.Has && args[0].IsNil():
		return False
	case h == helper.IsNilMap && args[0].IsNil():
		return True
	}
	return nil
}

// foldByteAt is foldHelper for text[index]. Where Go would refuse the index, its check always fails.
func foldByteAt(text, index *Expr) *Expr {
	switch {
	case index.IsNegative():
		return Const(types.U8, 0)
	case text.Op != ops.Text || !index.IsConst():
		return nil
	case index.Value >= int64(len(text.Name)):
		return Const(types.U8, 0)
	}
	return Const(types.U8, int64(text.Name[index.Value]))
}
