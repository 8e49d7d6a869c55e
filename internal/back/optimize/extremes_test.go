package optimize

import (
	"math"
	"math/big"
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

// The prover's own int64 sums can overflow only near the ends of a 64-bit type,
// which the 8-bit universe never reaches.
func TestBoundsAtTheExtremes(t *testing.T) {
	f := new(ir.Func)
	x, y := ir.Ref(f.NewVar("x", integer)), ir.Ref(f.NewVar("y", integer))
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -2, 0, 2, math.MaxInt64}
	var premises []*ir.Expr
	values := []*ir.Expr{x, y, ir.Binary(ops.Add, x, y), ir.Binary(ops.Sub, x, y), ir.Binary(ops.Shl, x, y)}
	for _, n := range edges {
		values = append(values, ir.Offset(x, n))
		for _, op := range []ops.Op{ops.Eq, ops.Lt, ops.Gt} {
			premises = append(premises, ir.Binary(op, x, number(n)), ir.Binary(op, y, number(n)), ir.Binary(op, ir.Offset(x, n), y))
		}
	}
	// The constructors fold an expression once its variables are constants.
	at := func(e *ir.Expr, p [2]int64) int64 {
		if e == nil {
			return 0
		}
		return e.Replace(x.Var, number(p[0])).Replace(y.Var, number(p[1])).Value
	}
	holds := map[*ir.Expr]map[[2]int64]bool{}
	for _, premise := range premises {
		holds[premise] = map[[2]int64]bool{}
		for _, a := range edges {
			for _, b := range edges {
				if p := [2]int64{a, b}; at(premise, p) == 1 {
					holds[premise][p] = true
				}
			}
		}
	}
	for _, first := range premises {
		for _, second := range premises {
			k := new(knowledge).given(first).given(second)
			for _, value := range values {
				after := k.clone()
				after.assign(x, value)
				var points [][2]int64
				for p := range holds[first] {
					if holds[second][p] && (value.Op != ops.Shl || p[1] >= 0) {
						points = append(points, [2]int64{at(value, p), p[1]})
					}
				}
				for _, known := range []*knowledge{after, join(after, after)} {
					for _, pair := range [][2]*ir.Expr{{x, nil}, {nil, x}, {y, nil}, {nil, y}, {x, y}, {y, x}} {
						gap, ok := known.mostBeyond(pair[0], pair[1])
						for _, p := range points {
							of := map[*ir.Expr]int64{x: p[0], y: p[1]}
							if ok && new(big.Int).Sub(big.NewInt(of[pair[0]]), big.NewInt(of[pair[1]])).Cmp(big.NewInt(gap)) > 0 {
								t.Fatalf("given %s and %s, after x = %s: (%s) - (%s) <= %d is false for x, y = %d",
									irtext.Expr(first), irtext.Expr(second), irtext.Expr(value), irtext.Expr(pair[0]), irtext.Expr(pair[1]), gap, p)
							}
						}
					}
				}
			}
		}
	}
}

// Gaps this wide come only from joins and long chains of assignments.
func TestWideGapsDoNotWrap(t *testing.T) {
	f := new(ir.Func)
	x, y, z := ir.Ref(f.NewVar("x", integer)), ir.Ref(f.NewVar("y", integer)), ir.Ref(f.NewVar("z", integer))
	// All of these hold where x, y and z are 0.
	k := new(knowledge)
	k.addOrder(x, ir.Const(types.Int, math.MaxInt64), 5)
	k.addOrder(ir.Const(types.Int, math.MinInt64+1), y, 5)
	k.addOrder(x, z, math.MaxInt64)
	k.addOrder(z, y, math.MaxInt64)
	if k.proves(x, nil, -1) || k.proves(nil, y, -1) || k.proves(x, y, -1) {
		t.Error("a gap wrapped round")
	}
}

// 0 - MinInt64 wraps to itself, and so is no offset.
func TestSubtractingTheLeastInt(t *testing.T) {
	s := newSketch()
	k := new(knowledge).given(ir.Binary(ops.Lt, s.x, zero))
	if k.proves(ir.Binary(ops.Sub, s.x, ir.Const(types.Int, math.MinInt64)), s.x, 0) {
		t.Error("x - MinInt64 <= x is proved for a negative x")
	}
}

// Code that cannot be reached may have an empty span.
func TestEmptySpanIsNoDivisor(t *testing.T) {
	if s, ok := combine(ops.Quo, span{hi: wideOf(5)}, span{lo: wideOf(1)}); ok {
		t.Errorf("got %v", s)
	}
}
