package optimize

import (
	"fmt"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

// The prover is held against every pair of 8-bit values x and y.

const pairs = 1 << 16

// failed stands for the value of an operation that Janus refuses.
const failed = 1 << 12

type universe struct {
	kind   types.Kind
	x, y   *ir.Expr
	tables map[string]*[pairs]int16
}

func newUniverse(kind types.Kind) *universe {
	f := new(ir.Func)
	return &universe{kind, ir.Ref(f.NewVar("x", types.Of(kind))), ir.Ref(f.NewVar("y", types.Of(kind))), map[string]*[pairs]int16{}}
}

func (u *universe) wrap(n int) int16 {
	if u.kind == types.U8 {
		return int16(uint8(n))
	}
	return int16(int8(n))
}

// apply computes with Go's int, and shares nothing with the compiler.
func (u *universe) apply(op ops.Op, x, y int) int16 {
	switch {
	case op == ops.AndAlso && x == 0, op == ops.OrElse && x == 1:
		return int16(x)
	case x == failed || y == failed, op.Divides() && y == 0, (op == ops.Shl || op == ops.Shr) && y < 0:
		return failed
	case op.Is(ops.Logical):
		return int16(y)
	case op.Relates():
		inside := 0 <= x && x < y
		if [...]bool{x == y, x != y, x < y, x <= y, x > y, x >= y, inside, !inside}[op-ops.Eq] {
			return 1
		}
		return 0
	case op == ops.Quo:
		return u.wrap(x / y)
	case op == ops.Rem:
		return u.wrap(x % y)
	case op == ops.Div:
		return u.wrap((x - (x%y+y)%y) / y)
	case op == ops.Mod:
		return u.wrap((x%y + y) % y)
	case op == ops.Shl:
		return u.wrap(x << y)
	case op == ops.Shr:
		return u.wrap(x >> y)
	case op == ops.Add || op == ops.Sub || op == ops.Mul:
		return u.wrap([...]int{x + y, x - y, x * y}[op-ops.Add])
	}
	return u.wrap([...]int{x & y, x | y, x ^ y}[op-ops.And])
}

// table returns e's value for each pair. nil stands for 0.
func (u *universe) table(e *ir.Expr) *[pairs]int16 {
	key := irtext.Expr(e)
	if u.tables[key] != nil {
		return u.tables[key]
	}
	table := new([pairs]int16)
	u.tables[key] = table
	if e == nil {
		return table
	}
	var operands []*[pairs]int16
	for _, arg := range e.Args {
		operands = append(operands, u.table(arg))
	}
	for i := range table {
		switch {
		case e.IsConst():
			table[i] = int16(e.Value)
		case e.Var == u.x.Var:
			table[i] = u.wrap(i >> 8)
		case e.Var == u.y.Var:
			table[i] = u.wrap(i)
		case e.Op == ops.Neg:
			table[i] = u.apply(ops.Sub, 0, int(operands[0][i]))
		default:
			table[i] = u.apply(e.Op, int(operands[0][i]), int(operands[1][i]))
		}
	}
	return table
}

func (u *universe) where(cond *ir.Expr) (points []int) {
	for i, value := range u.table(cond) {
		if value == 1 {
			points = append(points, i)
		}
	}
	return points
}

func (u *universe) constant(n int64) *ir.Expr { return ir.Const(u.kind, n) }

func (u *universe) operations() (exprs []*ir.Expr) {
	for _, op := range opsThat(func(op ops.Op) bool { return op.Computes() && op.Row().Go+op.Row().Helper != "" }) {
		if op != ops.Pow {
			exprs = append(exprs, ir.Binary(op, u.x, u.y), ir.Binary(op, u.x, u.constant(3)), ir.Binary(op, u.constant(100), u.y))
		}
	}
	return append(exprs, ir.Offset(u.x, -1), ir.Offset(u.x, 1), ir.Offset(u.y, -128), ir.Offset(ir.Binary(ops.Sub, u.x, u.y), 2))
}

func (u *universe) premises() []*ir.Expr {
	between := func(v *ir.Expr, lo, hi int64) *ir.Expr {
		return ir.Binary(ops.AndAlso, ir.Binary(ops.Ge, v, u.constant(lo)), ir.Binary(ops.Le, v, u.constant(hi)))
	}
	spans := [][2]int64{{0, 127}, {1, 5}, {0, 0}, {100, 126}, {-128, -1}, {-3, 4}}
	premises := []*ir.Expr{ir.True}
	for _, xs := range spans {
		for _, ys := range spans {
			premises = append(premises, ir.Binary(ops.AndAlso, between(u.x, xs[0], xs[1]), between(u.y, ys[0], ys[1])))
		}
	}
	for _, op := range opsThat(func(op ops.Op) bool { return op.Is(ops.Comparison) }) {
		premises = append(premises, ir.Binary(op, u.x, u.y), ir.Binary(op, ir.Offset(u.x, 1), u.y),
			ir.Binary(ops.AndAlso, between(u.y, 0, 100), ir.Binary(op, u.x, ir.Offset(u.y, -1))),
			ir.Binary(ops.AndAlso, ir.Binary(ops.Le, u.x, u.y), ir.Binary(op, u.y, u.x)))
	}
	return premises
}

// bound says that x - y <= gap. nil stands for 0.
type bound struct {
	x, y *ir.Expr
	gap  int64
}

// mostBeyond returns the least gap that k finds, if that is an int64.
func (k *knowledge) mostBeyond(x, y *ir.Expr) (gap int64, ok bool) {
	most := k.most(k.whole(x).minus(k.whole(y)), unbounded.negated())
	return int64(most.low), most.bits() < 64
}

// checkBound tests x - y <= gap wherever both have values.
func (u *universe) checkBound(t *testing.T, about string, points []int, b bound) {
	xs, ys := u.table(b.x), u.table(b.y)
	for _, i := range points {
		if xs[i] != failed && ys[i] != failed && int64(xs[i]-ys[i]) > b.gap {
			t.Fatalf("%s: (%s) - (%s) <= %d is false for x = %d, y = %d", about, irtext.Expr(b.x), irtext.Expr(b.y), b.gap, u.wrap(i>>8), u.wrap(i))
		}
	}
}

// checkKnowledge tests what k says of x and y, which always have values.
func (u *universe) checkKnowledge(t *testing.T, about string, points []int, k *knowledge) {
	for _, pair := range [][2]*ir.Expr{{u.x, nil}, {nil, u.x}, {u.y, nil}, {nil, u.y}, {u.x, u.y}, {u.y, u.x}} {
		if gap, ok := k.mostBeyond(pair[0], pair[1]); ok {
			u.checkBound(t, about, points, bound{pair[0], pair[1], gap})
		}
	}
}

func eachPremise(t *testing.T, test func(u *universe, about string, points []int, k *knowledge)) {
	for _, kind := range []types.Kind{types.U8, types.I8} {
		u := newUniverse(kind)
		for _, premise := range u.premises() {
			test(u, fmt.Sprintf("kind %d, given %s", kind, irtext.Expr(premise)), u.where(premise), new(knowledge).given(premise))
		}
	}
}

func TestBoundsOfOperations(t *testing.T) {
	t.Parallel()
	eachPremise(t, func(u *universe, about string, points []int, k *knowledge) {
		for _, e := range u.operations() {
			// A join keeps what is proved of e even where e fails, and that must mislead nobody.
			kept := k.clone()
			for _, pair := range [][2]*ir.Expr{{e, nil}, {nil, e}, {e, u.x}, {u.x, e}, {e, u.y}, {u.y, e}} {
				if gap, ok := k.mostBeyond(pair[0], pair[1]); ok {
					u.checkBound(t, about, points, bound{pair[0], pair[1], gap})
					kept.addOrder(pair[0], pair[1], gap)
				}
			}
			u.checkKnowledge(t, about+" and the bounds of "+irtext.Expr(e), points, kept)
		}
	})
}

func TestSimplifiedExpressionsKeepTheirValues(t *testing.T) {
	t.Parallel()
	eachPremise(t, func(u *universe, about string, points []int, k *knowledge) {
		exprs := u.operations()
		for _, op := range opsThat(func(op ops.Op) bool { return op.Is(ops.Comparison) }) {
			exprs = append(exprs, ir.Binary(op, u.x, u.y), ir.Binary(op, ir.Binary(ops.Sub, u.x, u.y), u.x), ir.Binary(op, ir.Offset(u.x, 1), u.y))
		}
		for _, e := range exprs {
			simpler := k.simplify(e)
			if simpler.Op == ops.Eq {
				simpler = k.orderedExit(simpler)
			}
			want, got := u.table(e), u.table(simpler)
			for _, i := range points {
				if want[i] != failed && got[i] != want[i] {
					t.Fatalf("%s: %s is not %s for x = %d, y = %d", about, irtext.Expr(e), irtext.Expr(simpler), u.wrap(i>>8), u.wrap(i))
				}
			}
		}
	})
}

func TestKnowledgeAfterAssignmentAndJoin(t *testing.T) {
	t.Parallel()
	eachPremise(t, func(u *universe, about string, points []int, k *knowledge) {
		for _, e := range u.operations() {
			after, values := k.clone(), u.table(e)
			after.assign(u.x, e)
			moved := make([]int, 0, 2*len(points))
			for _, i := range points {
				if values[i] != failed {
					moved = append(moved, int(uint8(values[i]))<<8|i&0xFF)
				}
			}
			u.checkKnowledge(t, about+", after x = "+irtext.Expr(e), moved, after)
			u.checkKnowledge(t, about+", perhaps after x = "+irtext.Expr(e), append(moved, points...), join(after, k.clone()))
		}
	})
}

func opsThat(wanted func(ops.Op) bool) []ops.Op {
	return slices.DeleteFunc(ops.All(), func(op ops.Op) bool { return !wanted(op) })
}
