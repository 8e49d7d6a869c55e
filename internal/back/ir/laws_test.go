package ir

import (
	"math/big"
	"testing"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// A comparable type parameter may be a float, so it stands here for any type without laws.
func TestLawsHoldOnlyForTypesThatObeyThem(t *testing.T) {
	param := func(bound ast.Bound) types.Type { return types.ParamOf(&types.TypeParam{Name: "T", Bound: bound}) }
	for _, c := range []struct {
		name                   string
		typ                    types.Type
		ring, order, reflexive bool
	}{
		{"u8", types.Of(types.U8), true, true, true},
		{"exact", types.Of(types.Big), true, true, true},
		{"text", types.Of(types.Text), false, true, true},
		{"ordered", param(ast.Ordered), false, true, true},
		{"comparable", param(ast.Comparable), false, false, false},
	} {
		var f Func
		x, y := Ref(f.NewVar("x", c.typ)), Ref(f.NewVar("y", c.typ))
		zero := finish(Expr{Op: ops.Const, Type: c.typ})
		less := Binary(ops.Lt, x, y)
		for law, r := range map[string]struct{ applied, want bool }{
			"x - x = 0":       {Binary(ops.Sub, x, x).Is(0), c.ring},
			"x * 0 = 0":       {Binary(ops.Mul, x, zero).Is(0), c.ring},
			"x + 0 = x":       {Binary(ops.Add, x, zero) == x, c.ring},
			"x / 0 is unrun":  {Binary(ops.Div, x, zero).Is(0), c.ring},
			"-0 = 0":          {Unary(ops.Neg, zero).Is(0), c.ring},
			"!(x < y)":        {Not(less).Op == ops.Ge, c.order},
			"x < y || x >= y": {Binary(ops.OrElse, less, Binary(ops.Ge, x, y)) == True, c.order},
			"x = x":           {Binary(ops.Eq, x, x) == True, c.reflexive},
			"!(x = y)":        {Not(Binary(ops.Eq, x, y)).Op == ops.Ne, true},
		} {
			if r.applied != r.want {
				t.Errorf("%s: the law %s is applied: %v", c.name, law, r.applied)
			}
		}
	}
}

func TestFoldingAgreesWithMathBig(t *testing.T) {
	shift := func(by func(z, x *big.Int, n uint) *big.Int) func(z, x, y *big.Int) *big.Int {
		return func(z, x, y *big.Int) *big.Int { return by(z, x, uint(y.Uint64())) }
	}
	exactly := map[ops.Op]func(z, x, y *big.Int) *big.Int{
		ops.Add: (*big.Int).Add, ops.Sub: (*big.Int).Sub, ops.Mul: (*big.Int).Mul, ops.Quo: (*big.Int).Quo, ops.Rem: (*big.Int).Rem,
		ops.Div: (*big.Int).Div, ops.Mod: (*big.Int).Mod, ops.And: (*big.Int).And, ops.Or: (*big.Int).Or, ops.Xor: (*big.Int).Xor,
		ops.Shl: shift((*big.Int).Lsh), ops.Shr: shift((*big.Int).Rsh),
		ops.Pow: func(z, x, y *big.Int) *big.Int { return z.Exp(x, y, nil) },
	}
	for _, k := range types.Kinds() {
		if !k.IsMachine() {
			continue
		}
		least, most := k.Limits()
		for _, n := range []int64{least, most, 0, 1, 100} {
			x := big.NewInt(n)
			if k == types.U64 {
				x.SetUint64(uint64(n))
			}
			for op, compute := range exactly {
				for _, y := range []int64{1, 2, 7, 64} { // for these, math/big also rounds a quotient down
					want := Literal(k, compute(new(big.Int), x, big.NewInt(y)))
					if got := Binary(op, Const(k, n), Const(k, y)); !got.Equal(want) {
						t.Errorf("%v %v %d in %s = %d, want %d", x, op, y, k.Row().Janus, got.Value, want.Value)
					}
				}
			}
		}
	}
}

func TestAnUnknownOperatorIsNotFolded(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	Binary(ops.FracMul, Const(types.Int, 6), Const(types.Int, 3))
}
