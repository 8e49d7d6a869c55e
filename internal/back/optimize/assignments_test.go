package optimize

import (
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

func TestWhatOutlastsAWrite(t *testing.T) {
	for _, c := range []struct{ code, claim string }{
		{"0 <= x && x <= y && y <= 50; x = 50 - x", "x + y >= 50"},
		{"0 <= x && x <= y && y <= 50; x = x + 1", "x <= y + 1"},
		{"0 <= x && x <= y && y <= 50; x = x >> 1", "x <= y"},
		{"0 <= x && x <= y && y <= 50 && 0 <= z && z <= 50; x = x - z", "x <= y"},
		{"x & y == 5; x = x + 1", "(x - 1) & y == 5"},
		{"x == y; x < z; x = a[0]", "y < z"},
	} {
		n := newNotation(types.I8)
		if k := n.after(c.code); !k.ensures(n.expr(c.claim)) {
			t.Errorf("after %s, %s is not known", c.code, c.claim)
		}
	}
}

// What is known at the end must be true of the run that starts with the given x, y and z.
func TestWhatAWriteMustForget(t *testing.T) {
	for _, c := range []struct {
		code  string
		start [3]int64
	}{
		{"0 <= x && x <= 100 && 0 <= 2*x + y && 2*x + y <= 10; x = (2*x + y) - x", [3]int64{100, 60, 0}},
		{"0 <= y && y <= 5 && 0 <= z && z <= 5 && 0 <= x && x <= 1 && x*y*z <= z + 30; x = y*z", [3]int64{0, 4, 3}},
	} {
		n, w := newNotation(types.I8), &world{t: t, kind: types.I8, states: [][3]int64{c.start}, k: new(knowledge)}
		for _, s := range n.block(c.code) {
			if assign, ok := s.(*ir.Assign); ok {
				w.assign(assign.Target, assign.Value)
			} else {
				w.assume(ir.Not(s.(*ir.Check).Cond))
			}
		}
		w.checkFacts(&w.states[0])
	}
}

func TestStoresToCells(t *testing.T) {
	for _, c := range []struct{ code, e, want string }{
		{"a[x] = 1", "a[x] == 1", "0 == 0"},
		{"a[a[0]] = 1", "a[a[0]] == 1", "a[a[0]] == 1"}, // a[0] may have been 0
		{"x == 1 && y == 2; x <=> a[0]", "a[0] + y == 3", "0 == 0"},
		{"y == z + 1; x <=> a[0]", "y == x", "y == x"},
		{"a[0] == y/z - y*z; x <=> a[0]", "x + y*z", "x + y*z"}, // the facts do not say that z is not 0
	} {
		n := newNotation(types.Int)
		if got := n.after(c.code).simplify(n.expr(c.e)); !got.Equal(n.expr(c.want)) {
			t.Errorf("after %s, %s became %s", c.code, c.e, irtext.Expr(got))
		}
	}
}

func TestBoundsWithoutAVariable(t *testing.T) {
	n := newNotation(types.Int)
	x, y, z := wholeAtom(n.expr("x")), wholeAtom(n.expr("y")), wholeAtom(n.expr("z"))
	cell := wholeAtom(n.expr("a[0]"))
	for name, c := range map[string]struct {
		bounds []whole
		want   bool // whether y <= z follows
	}{
		"x = y":                {[]whole{x.minus(y), y.minus(x), x.minus(z)}, true},
		"after another's twin": {[]whole{cell.minus(y), y.minus(cell), y.minus(x), x.minus(y), x.minus(z)}, true},
		"x <= y":               {[]whole{x.minus(y), x.minus(z)}, false},
	} {
		without := new(knowledge)
		for _, b := range (&knowledge{bounds: c.bounds}).boundsWithout(n.expr("x")) {
			without.addBound(b)
		}
		if without.shows(y.minus(z)) != c.want {
			t.Errorf("%s: y <= z is known: %v", name, !c.want)
		}
	}
}

// Through a wider kind x still takes a step, but there is no way back to put inside x >> 1.
func TestStepThatCannotBeUndone(t *testing.T) {
	n := newNotation(types.I8)
	k, x := n.after("0 <= x && x <= 50 && x>>1 <= y"), n.expr("x")
	wider := ir.Binary(ops.Add, ir.Convert(x, types.Int), ir.Const(types.Int, 2))
	k.assign(x, ir.Convert(wider, types.I8))
	if !k.ensures(n.expr("x >= 2")) || k.ensures(n.expr("x>>1 <= y")) {
		t.Errorf("x is in %v, and x>>1 <= y is %s", k.span(x), irtext.Expr(k.simplify(n.expr("x>>1 <= y"))))
	}
}

func TestMultiplesFollowAStep(t *testing.T) {
	n, k := newNotation(types.Int), new(knowledge)
	k.multiples = []multiple{{n.expr("x"), n.expr("1 << y")}}
	k.assign(n.expr("x"), n.expr("x + z"))
	if !k.showsMultiple(multiple{n.expr("x - z"), n.expr("1 << y")}) || k.showsMultiple(multiple{n.expr("x"), n.expr("1 << y")}) {
		t.Error("x - z should be the multiple of 1 << y, and not x")
	}
}

func TestJoinKeepsEachMultipleOnce(t *testing.T) {
	n := newNotation(types.Int)
	want := []multiple{{n.expr("x"), n.expr("1 << y")}, {n.expr("z"), n.expr("1 << y")}, {n.expr("x"), n.expr("1 << z")}}
	if got := joinMultiples(&knowledge{multiples: want}, &knowledge{multiples: want}); !slices.Equal(got, want) {
		t.Errorf("the join has %d multiples, not the same %d", len(got), len(want))
	}
}
