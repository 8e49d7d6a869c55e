package optimize

import (
	"flag"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

var histories = flag.Int("histories", 60, "how many random histories the prover is held against, for each kind")

// Once a history has its first facts, it goes on with no more states than this.
const mostStates = 2000

// A world is a set of states of three variables, and what the prover knows of them all. For
// 8 bits it starts with every value of two of them, and for 64 with values near the edges.
type world struct {
	t      *testing.T
	r      *rand.Rand
	kind   types.Kind
	vars   []*ir.Expr
	states [][3]int64
	k      *knowledge
	story  string
}

func newWorld(t *testing.T, kind types.Kind, seed int) *world {
	w, f := &world{t: t, r: rand.New(rand.NewPCG(uint64(seed), uint64(kind))), kind: kind, k: new(knowledge)}, new(ir.Func)
	for _, name := range []string{"x", "y", "z"} {
		w.vars = append(w.vars, ir.Ref(f.NewVar(name, types.Of(kind))))
	}
	for i := range int64(pairs) {
		if kind.Bits() == 8 {
			w.states = append(w.states, [3]int64{w.wrap(kind, i>>8), w.wrap(kind, i), w.number()})
		} else if i%8 == 0 {
			w.states = append(w.states, [3]int64{w.number(), w.number(), w.number()})
		}
	}
	return w
}

func (w *world) wrap(kind types.Kind, n int64) int64 {
	switch kind {
	case types.U8:
		return int64(uint8(n))
	case types.I8:
		return int64(int8(n))
	default:
		return n
	}
}

// number is small, or near a power of two or its negation.
func (w *world) number() int64 {
	if w.r.IntN(3) > 0 {
		return w.wrap(w.kind, w.r.Int64N(9)-1)
	}
	bits := w.kind.Bits()
	power := []int{bits - 1, bits - 1, bits - 2, bits, w.r.IntN(bits)}[w.r.IntN(5)]
	return w.wrap(w.kind, (1-2*w.r.Int64N(2))<<power+w.r.Int64N(5)-2)
}

func (w *world) variable() *ir.Expr { return w.vars[w.r.IntN(3)] }

func (w *world) expr(depth int) *ir.Expr {
	switch n := w.r.IntN(20); {
	case (depth == 0 || n < 4) && w.r.IntN(3) == 0:
		return ir.Const(w.kind, w.number())
	case depth == 0 || n < 4:
		return w.variable()
	case n == 4:
		return ir.Convert(ir.Convert(w.expr(depth-1), []types.Kind{types.U8, types.I8, types.Int, types.U64}[w.r.IntN(4)]), w.kind)
	case n == 5:
		return ir.Use([]*helper.Helper{helper.Min, helper.Max}[w.r.IntN(2)], types.Of(w.kind), w.expr(depth-1), w.expr(depth-1))
	case n == 6:
		return ir.Binary(ops.Shl, ir.Const(w.kind, 1), ir.Offset(w.expr(depth-1), w.r.Int64N(2)))
	case n == 7:
		return ir.Binary(ops.And, w.expr(depth-1), ir.Binary(ops.Shl, ir.Const(w.kind, 1), w.variable()))
	case n == 8:
		return ir.Binary(ops.Shr, ir.Binary(ops.Mul, w.expr(depth-1), ir.Const(w.kind, 2)), ir.Const(w.kind, 1))
	}
	return ir.Binary(likelyOps[w.r.IntN(len(likelyOps))], w.expr(depth-1), w.expr(depth-1))
}

func (w *world) cond() *ir.Expr {
	return ir.Binary(ops.Eq+ops.Op(w.r.IntN(6)), w.expr(w.r.IntN(3)), w.expr(w.r.IntN(2)))
}

// value computes e in a state, and shares nothing with the compiler. A failed operation gives 0.
func (w *world) value(e *ir.Expr, state *[3]int64, failed *bool) int64 {
	if e.Var != nil {
		return state[e.Var.ID]
	} else if e.IsConst() {
		return e.Value
	}
	x := w.value(e.X(), state, failed)
	switch {
	case e.Op == ops.Convert || e.Helper == helper.Bit:
		return w.wrap(e.Type.Kind, x)
	case e.Op == ops.Neg:
		return w.wrap(e.Type.Kind, -x)
	case e.Op == ops.AndAlso && x == 0, e.Op == ops.OrElse && x == 1:
		return x
	}
	y := w.value(e.Y(), state, failed)
	if e.Op.Divides() && y == 0 || (e.Op == ops.Shl || e.Op == ops.Shr) && y < 0 && e.Y().Type.Kind != types.U64 {
		*failed = true
		return 0
	} else if e.X().Type.Kind == types.U64 {
		return int64(operate(e, uint64(x), uint64(y)))
	}
	return w.wrap(e.Type.Kind, operate(e, x, y))
}

func operate[T int64 | uint64](e *ir.Expr, x, y T) T {
	switch op := e.Op; {
	case e.Helper == helper.Min:
		return min(x, y)
	case e.Helper == helper.Max:
		return max(x, y)
	case op.Is(ops.Logical):
		return y
	case op.Relates() && [...]bool{x == y, x != y, x < y, x <= y, x > y, x >= y}[op-ops.Eq]:
		return 1
	case op.Relates():
		return 0
	case op.Divides():
		quotient := x / y
		if (op == ops.Div || op == ops.Mod) && x%y != 0 && (x < 0) != (y < 0) {
			quotient--
		}
		if op == ops.Div || op == ops.Quo {
			return quotient
		}
		return x - quotient*y
	case op == ops.Shl:
		return x << uint64(y)
	case op == ops.Shr:
		return x >> uint64(y)
	case op == ops.Add || op == ops.Sub || op == ops.Mul:
		return [...]T{x + y, x - y, x * y}[op-ops.Add]
	}
	return [...]T{x & y, x | y, x ^ y}[e.Op-ops.And]
}

// keep returns the states in which e does not fail and change, which may alter them, is content.
func (w *world) keep(e *ir.Expr, change func(state *[3]int64, value int64) bool) (kept [][3]int64) {
	for _, state := range w.states {
		failed := false
		if value := w.value(e, &state, &failed); !failed && change(&state, value) {
			kept = append(kept, state)
		}
	}
	return kept
}

// assume narrows the world to where cond holds, unless that is nowhere.
func (w *world) assume(cond *ir.Expr) {
	if kept := w.keep(cond, func(_ *[3]int64, value int64) bool { return value == 1 }); len(kept) > 0 {
		w.states, w.story = kept, w.story+"assume "+irtext.Expr(cond)+"; "
		w.k.assume(cond)
		w.k.inEitherCase(cond)
	}
}

func (w *world) assign(x, e *ir.Expr) {
	w.states = w.keep(e, func(state *[3]int64, value int64) bool {
		state[x.Var.ID] = value
		return true
	})
	w.story += irtext.Expr(x) + " = " + irtext.Expr(e) + "; "
	w.k.assign(x, e)
}

func (w *world) step(depth int) {
	switch x, y := w.variable(), w.variable(); w.r.IntN(12) {
	case 11: // as a loop's invariant would have it
		power := ir.Binary(ops.Shl, ir.Const(w.kind, 1), ir.Offset(y, w.r.Int64N(2)))
		w.assume(ir.Binary(ops.Eq, ir.Binary(ops.And, x, ir.Offset(power, -1)), ir.Const(w.kind, 0)))
		if len(w.keep(power, func(state *[3]int64, unit int64) bool { return state[x.Var.ID]&(unit-1) == 0 })) == len(w.states) {
			w.k.multiples = append(w.k.multiples, multiple{x, power})
		}
	case 10:
		w.story += "leave " + irtext.Expr(x) + "; "
		w.states = w.keep(x, func(state *[3]int64, _ int64) bool {
			state[x.Var.ID] = w.number()
			return true
		})
		w.k.leave(effects{vars: []*ir.Var{x.Var}})
	case 0, 1, 2:
		w.assume(w.cond())
	case 3:
		w.assume(ir.Binary(ops.OrElse, w.cond(), w.cond()))
	case 4:
		w.assign(x, w.expr(2))
	case 5, 6:
		w.assign(x, ir.Binary([]ops.Op{ops.Add, ops.Sub, ops.Xor}[w.r.IntN(3)], x, w.expr(w.r.IntN(2))))
	case 7:
		w.states = w.keep(x, func(state *[3]int64, value int64) bool {
			state[x.Var.ID], state[y.Var.ID] = state[y.Var.ID], value
			return true
		})
		w.story += "swap " + irtext.Expr(x) + ", " + irtext.Expr(y) + "; "
		w.k.swap(&ir.Swap{A: x, B: y})
	default:
		if depth > 0 {
			other := *w
			other.k, other.story, w.story = w.k.clone(), "", w.story+"either { "
			for range 2 {
				w.step(depth - 1)
				other.step(depth - 1)
			}
			w.states, w.k, w.story = slices.Concat(w.states, other.states), join(w.k, other.k), w.story+"} or { "+other.story+"}; "
		}
	}
}

// check holds some random questions, and every equation and bound, against the states.
func (w *world) check() {
	for range 6 {
		e := w.cond()
		if w.r.IntN(2) == 0 {
			e = w.expr(3)
		} else if len(w.k.truths) > 0 && w.r.IntN(2) == 0 { // near to what is known, and so more often settled
			if known := w.k.truths[w.r.IntN(len(w.k.truths))]; known.Op.Relates() {
				e = ir.Binary(ops.Eq+ops.Op(w.r.IntN(6)), ir.Offset(known.X(), w.r.Int64N(3)-1), known.Y())
			}
		}
		simpler, values := w.k.simplify(e), spanOf(types.Int)
		if hasRange(e) {
			values = w.k.span(e)
		}
		w.keep(e, func(state *[3]int64, want int64) bool {
			value := wideOf(want)
			if e.Type.Kind == types.U64 {
				value.high = 0
			}
			if w.value(simpler, state, new(bool)) != want || !point(value).within(values) {
				w.t.Fatalf("%v: %s%s is %d at %d, but became %s, in %v", types.Of(w.kind), w.story, irtext.Expr(e), want, *state, irtext.Expr(simpler), values)
			}
			return false
		})
	}
	for i := 0; i < len(w.states); i += 1 + len(w.states)/200 {
		w.checkFacts(&w.states[i])
	}
}

func (w *world) checkFacts(state *[3]int64) {
	for _, m := range w.k.multiples {
		if unit := w.value(m.unit, state, new(bool)); w.value(m.value, state, new(bool))&(unit&-unit-1) != 0 {
			w.t.Fatalf("%v: %s%s is no multiple of %s at %d", types.Of(w.kind), w.story, irtext.Expr(m.value), irtext.Expr(m.unit), *state)
		}
	}
	for _, eq := range w.k.equations {
		if w.value(eq.atom, state, new(bool)) != w.value(eq.value, state, new(bool)) {
			w.t.Fatalf("%v: %s%s is not %s at %d", types.Of(w.kind), w.story, irtext.Expr(eq.atom), irtext.Expr(eq.value), *state)
		}
	}
	for _, b := range w.k.bounds {
		sum := asBig(b.constant)
		for _, t := range b.terms {
			part := big.NewInt(t.factor)
			for _, atom := range t.of.atoms() {
				value := wideOf(w.value(atom, state, new(bool)))
				if atom.Type.Kind == types.U64 {
					value.high = 0
				}
				part.Mul(part, asBig(value))
			}
			sum.Add(sum, part)
		}
		if sum.Sign() > 0 {
			w.t.Fatalf("%v: %s%s + %v is %v at %d", types.Of(w.kind), w.story, irtext.Expr(b.form().expr(types.Int)), asBig(b.constant), sum, *state)
		}
	}
}

func asBig(n wide) *big.Int {
	high := big.NewInt(n.high)
	return high.Add(high.Lsh(high, 64), new(big.Int).SetUint64(n.low))
}

func TestRandomHistories(t *testing.T) {
	t.Parallel()
	for _, kind := range []types.Kind{types.U8, types.I8, types.Int, types.U64} {
		for seed := range *histories {
			w := newWorld(t, kind, seed)
			for _, x := range w.vars[:seed%4] { // most rules need small natural numbers
				w.assume(ir.Binary(ops.AndAlso, ir.Binary(ops.Ge, x, ir.Const(kind, w.r.Int64N(2))), ir.Binary(ops.Le, x, ir.Const(kind, 5<<w.r.IntN(5)))))
			}
			w.assume(w.cond())
			w.r.Shuffle(len(w.states), func(i, j int) { w.states[i], w.states[j] = w.states[j], w.states[i] })
			w.states = w.states[:min(len(w.states), mostStates)]
			for range 6 {
				w.step(1)
				w.check()
			}
		}
	}
}

func TestWideArithmetic(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		a, b, n := wide{r.Int64N(64) - 32, r.Uint64() >> r.IntN(2)}, wideOf(int64(r.Uint64())>>(8+r.IntN(56))), r.Uint64()>>r.IntN(64)|1
		x, y := asBig(a), asBig(b)
		for name, pair := range map[string][2]*big.Int{
			"sum":        {asBig(a.plus(b)), new(big.Int).Add(x, y)},
			"difference": {asBig(b.minus(a)), new(big.Int).Sub(y, x)},
			"product":    {asBig(a.times(b)), new(big.Int).Mul(x, y)},
			"quotient":   {asBig(a.over(n)), new(big.Int).Div(x, new(big.Int).SetUint64(n))},
			"length":     {big.NewInt(int64(a.bits())), big.NewInt(int64(x.BitLen()))},
		} {
			if pair[0].Cmp(pair[1]) != 0 || a.less(b) != (x.Cmp(y) < 0) {
				t.Fatalf("the %s of %v, %v and %v is %v, not %v", name, x, y, n, pair[0], pair[1])
			}
		}
	}
}
