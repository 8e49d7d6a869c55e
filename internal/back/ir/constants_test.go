package ir

import (
	"math"
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

var awkwardFloats = []float64{0, math.Copysign(0, -1), 0.1, 0.2, -3, 1 << 24, 1e-45, 5e-324, 3e38, 1e308, math.Inf(1), math.Inf(-1), math.NaN()}

func foldsAsGoRuns[F float32 | float64](t *testing.T, k types.Kind) {
	for _, first := range awkwardFloats {
		for _, second := range awkwardFloats {
			a, b, x, y := F(first), F(second), Float(k, first), Float(k, second)
			for op, want := range map[ops.Op]F{ops.Add: a + b, ops.Sub: a - b, ops.Mul: a * b, ops.Quo: a / b} {
				if got := Binary(op, x, y); !got.Equal(Float(k, float64(want))) {
					t.Errorf("%v %v %v = %v, want %v", a, op, b, got.AsFloat(), want)
				}
			}
			for op, want := range map[ops.Op]bool{ops.Eq: a == b, ops.Ne: a != b, ops.Lt: a < b, ops.Le: a <= b, ops.Gt: a > b, ops.Ge: a >= b} {
				if Binary(op, x, y) != Truth(want) {
					t.Errorf("%v %v %v is not %v", a, op, b, want)
				}
			}
		}
	}
}

func TestFloatsFoldAsGoRuns(t *testing.T) {
	foldsAsGoRuns[float32](t, types.F32)
	foldsAsGoRuns[float64](t, types.F64)
}

func TestOtherConstantsFold(t *testing.T) {
	var f Func
	node := types.RefTo(&types.RecordType{Name: "Node"})
	variable := func(t types.Type) *Expr { return Ref(f.NewVar("v", t)) }
	x, s, p, q := variable(types.Of(types.F64)), variable(types.Of(types.Text)), variable(node), variable(node)
	f64 := func(value float64) *Expr { return Float(types.F64, value) }
	byteAt := func(text *Expr, i int64) *Expr {
		return Use(helper.ByteAt, types.Of(types.U8), text, Const(types.Int, i))
	}
	neither := func(v, a, b *Expr) *Expr { return Binary(ops.OrElse, Binary(ops.Ne, v, a), Binary(ops.Ne, b, v)) }
	minusZero := f64(math.Copysign(0, -1))
	for name, c := range map[string]struct{ got, want *Expr }{
		"-0":                     {Unary(ops.Neg, f64(0)), minusZero},
		"one rounding":           {Convert(Const(types.I64, 1<<60+1<<36+1), types.F32), Float(types.F32, 1<<60+1<<37)},
		"the largest u64":        {Convert(Const(types.U64, -1), types.F64), f64(1 << 64)},
		"a cut":                  {Convert(f64(-2.9), types.I8), Const(types.I8, -2)},
		"a cut to the top bit":   {Convert(f64(1<<63), types.U64), Const(types.U64, math.MinInt64)},
		"a NaN as an integer":    {Convert(f64(math.NaN()), types.Int), Const(types.Int, 0)},
		"too large for an f32":   {Convert(f64(1e300), types.F32), Float(types.F32, math.Inf(1))},
		"the bits of two zeros":  {Use(helper.SameFloat, boolType, f64(0), minusZero), False},
		"the bits of one float":  {Use(helper.SameFloat, boolType, x, x), True},
		"two floats":             {neither(x, f64(1), f64(2)), True},
		"joined text":            {Binary(ops.Add, String("a"), String("b")), String("ab")},
		"ordered text":           {Binary(ops.Lt, String("a"), String("b")), True},
		"two texts":              {neither(s, String("a"), String("b")), True},
		"a byte":                 {byteAt(String("ab"), 1), Const(types.U8, 'b')},
		"a byte past the end":    {byteAt(String("ab"), 2), Const(types.U8, 0)},
		"a byte before any text": {byteAt(s, -1), Const(types.U8, 0)},
		"nil and nil":            {Binary(ops.Eq, Zero(node), Zero(node)), True},
		"behind nil":             {Follow(p).Replace(p.Var, Zero(node)), Zero(Follow(p).Type)},
		"two addresses":          {Binary(ops.Eq, Addr(Follow(p)), Addr(Follow(q))), Binary(ops.Eq, p, q)},
	} {
		if !c.got.Equal(c.want) {
			t.Errorf("%s: got %+v", name, *c.got)
		}
	}
	for name, e := range map[string]*Expr{
		"x != 0 || x != -0": neither(x, f64(0), minusZero),
		"x == x":            Binary(ops.Eq, x, x),
		"x + 0":             Binary(ops.Add, x, f64(0)),
		"x * 0":             Binary(ops.Mul, x, f64(0)),
		"x / 0":             Binary(ops.Quo, x, f64(0)),
	} {
		if len(e.Args) != 2 {
			t.Errorf("%s is folded", name)
		}
	}
}
