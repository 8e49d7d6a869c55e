package optimize

import (
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

func TestWhatIsAStep(t *testing.T) {
	n := newNotation(types.Int)
	for code, want := range map[string]bool{"x = x + y": true, "x = 2*x": false, "x = y": false, "x := x + 1": false, "a[0] = a[0] + 1": false} {
		if x, _ := stepOf(n.block(code)[0]); (x != nil) != want {
			t.Errorf("%s is a step: %v", code, !want)
		}
	}
}

func TestHeadings(t *testing.T) {
	n := newNotation(types.Int)
	for code, want := range map[string]int64{"x = x + 1": 1, "x = x - 1": -1, "x = x - y": -1, "x = x + y - 1": 1} {
		if got := heading(n.block(code), n.expr("x")); got != want {
			t.Errorf("%s has the heading %d", code, got)
		}
	}
}

func TestBalances(t *testing.T) {
	n := newNotation(types.Int)
	for name, c := range map[string]struct {
		body []ir.Stmt
		want []string
	}{
		"fixed steps":         {n.block("x = x + 1; y = y + 2"), []string{"y - 2*x"}},
		"steps that cancel":   {n.block("x = x + 2; y = y + 1; y = y - 1"), []string{"y"}},
		"a step that varies":  {n.block("x = x + 1; y = y + x; y = y + 1"), nil},
		"an idle inner loop":  {append(n.block("x = x + 1; y = y + 1"), &ir.Loop{Body: n.block("z = z + 1")}), []string{"y - x"}},
		"a step that repeats": {append(n.block("x = x + 1; y = y + 1"), &ir.Loop{Body: n.block("y = y + 1")}), nil},
	} {
		got := balances(c.body, []*ir.Expr{n.expr("x"), n.expr("y")}, effectsOf(c.body...))
		if !slices.EqualFunc(got, c.want, func(f linear, text string) bool { return f.plus(linearOf(n.expr(text)), -1).isZero() }) {
			t.Errorf("%s: got %v, want %q", name, got, c.want)
		}
	}
}

// guessesOn starts to guess about a loop, where the given facts hold on entry.
func (n notation) guessesOn(entry string, body []ir.Stmt) *guesses {
	return &guesses{entry: n.after(entry), changed: effectsOf(body...), locals: declarations(body)}
}

// A round is only asked to keep a guess, so one that is false on entry would pass.
func TestGuessesHoldOnEntry(t *testing.T) {
	n := newNotation(types.U8)
	body := n.block("x = x + 1; y = y + 1; z = z + (1<<z)")
	g := n.guessesOn("x - y == 1<<z", body) // the difference may have wrapped
	g.equation(n.expr("x"), n.expr("y"))
	if g.count() > 0 {
		t.Error("x = y is guessed")
	}
	g.fromPowers(body)
	if len(g.equations) != 1 || len(g.bounds) > 0 {
		t.Errorf("%d equations and %d bounds are guessed, not just x - y = 1<<z", len(g.equations), len(g.bounds))
	}
}

// At the end of a round, z is the loop's own variable, which says nothing of the one that it hides.
func TestNothingIsGuessedOfALocal(t *testing.T) {
	n := newNotation(types.Int)
	x, z := n.expr("x"), n.expr("z")
	for code, entry := range map[string]string{"z := 0; x = x + (1<<z)": "x == 0", "z := 0; y = y + (1<<y)": "x == 0 && z == 0"} {
		body := n.block(code)
		g := n.guessesOn(entry, body)
		g.bound(wholeAtom(z))
		g.equation(x, z)
		g.equation(z, x)
		g.fromPowers(body)
		if g.count() > 0 {
			t.Errorf("%s: there are %d guesses about z", code, g.count())
		}
	}
}

func TestAPowerIsNotComparedWithAnotherKind(t *testing.T) {
	n, bytes := newNotation(types.Int), newNotation(types.U8)
	body := append(n.block("y = y + (1<<y)"), bytes.block("x = x + 1")...)
	g := bytes.guessesOn("x == 0", body)
	g.fromPowers(body)
	if g.count() > 0 {
		t.Errorf("there are %d guesses about a u8 and a power of 64 bits", g.count())
	}
}

func TestAnUnprovedEquationGoesAlone(t *testing.T) {
	n := newNotation(types.Int)
	proved, wider := equation{n.expr("x"), n.expr("1")}, equation{n.expr("z"), n.expr("y")}
	g := n.guessesOn("x == 1", n.block("x = 1; y = y + 1; z = z + 1"))
	g.equations = []equation{proved, {n.expr("y"), n.expr("0")}, wider}
	g.dropUnproved(g.entry)
	if !slices.Equal(g.equations, []equation{proved, wider}) {
		for _, eq := range g.equations {
			t.Logf("%s = %s stays", irtext.Expr(eq.atom), irtext.Expr(eq.value))
		}
		t.Error("only y = 0 should go")
	}
}
