package agreement

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/dev/evaluate"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// The engines share the checker's view of what need not be saved, so their agreeing says nothing
// about that. These tests hold it against lists, made by hand, of what code reads and writes.

// An access is code, with the variables and fields that it touches, whatever the indices.
type access struct{ code, touches string }

func (a access) meets(b access) bool {
	return slices.ContainsFunc(strings.Fields(a.touches), func(name string) bool { return slices.Contains(strings.Fields(b.touches), name) })
}

const (
	accessHelpers = `struct Pt { int x, int y }
struct Box { int n, Pt p, int hist[2], stack s }
private procedure bump(int v) v += 1
private procedure bumpY(Pt q) q.y += 1
private procedure bumpInner(Box c) call bumpY(c.p)
private procedure bumpFirst(int cells[]) call bump(cells[0])
private procedure add(int sum, int more) sum += more
`
	accessParams = "int x, int i, int a[], int m[][], stack s, Pt p, Pt p2, Pt ps[], Box b, int z"
)

var (
	readings = []access{
		{"1 > 0", ""}, {"x > 0", "x"}, {"(z > 0 ? x : 1) > 0", "x"},
		{"a[0] > 0", "a"}, {"a[i & 1] > 0", "a i"}, {"size(a) > 1", ""}, {"m[1][1] > 0", "m"}, {"size(m[i & 1]) > 1", "i"},
		{"empty(s)", "s"}, {"size(s) > 1", "s"}, {"top(s) > 0", "s"},
		{"p.x > 0", "p.x"}, {"p.y > 0", "p.y"}, {"p = p2", "p.x p.y p2.x p2.y"}, {"ps[1].x > 0", "ps.x"}, {"ps[1].y > 0", "ps.y"}, {"size(ps) > 1", ""},
		{"b.n > 0", "b.n"}, {"b.p.x > 0", "b.p.x"}, {"b.p.y > 0", "b.p.y"}, {"b.hist[1] > 0", "b.hist"}, {"size(b.hist) > 1", ""}, {"size(b.s) > 0", "b.s"},
	}
	writings = []access{
		{"skip", ""}, {"x += 1", "x"}, {"x <=> i", "x i"}, {"undo x += 1 end", "x"}, {"if true then x += 1 fi true", "x"},
		{"iterate int k = 1 to 2 i += k end", "i"}, {"local int k = x  skip  delocal int k = x", ""},
		{"a[1] += x", "a"}, {"m[0][0] += 1", "m"}, {"push(x, s)", "x s"}, {"push(x + 1, b.s)", "b.s"},
		{"p.x += 1", "p.x"}, {"p <=> b.p", "p.x p.y b.p.x b.p.y"}, {"ps[0].x += 1", "ps.x"}, {"ps[0] <=> p2", "ps.x ps.y p2.x p2.y"}, {"b.hist[0] += 1", "b.hist"},
		{"call bump(b.n)", "b.n"}, {"uncall bumpY(p)", "p.y"}, {"call bumpY(ps[0])", "ps.y"}, {"call bumpInner(b)", "b.p.y"},
		{"call bumpFirst(m[0])", "m"}, {"call bumpFirst(b.hist)", "b.hist"}, {"call add(i, x)", "i"},
	}
)

func TestAnIfSavesOnlyIfItCanChangeItsCondition(t *testing.T) {
	t.Parallel()
	for _, read := range readings {
		for n, write := range writings {
			blocks := []string{write.code, "skip else " + write.code}[n%2]
			statement, saves := "if "+read.code+" then "+blocks+" end", read.meets(write)
			_, err := load.Text("case.ja", accessHelpers+"procedure f("+accessParams+")\n"+statement, check.Options{})
			if saves != (err != nil) || saves && !strings.Contains(err.Error(), "needs a trail") {
				t.Errorf("%s should save: %v; without a trail it gives %v", statement, saves, err)
			}
			program := mustLoad(t, accessHelpers+"procedure f(trail t, "+accessParams+")\n"+statement, check.Int64)
			trials := mustTry(t, program, uint64(n), 1)
			for _, trial := range trials {
				if trial.Proc.Name == "f" && !trial.Inverse && trial.Want.Error == "" && saves == (trial.Want.Values[0] == "[]") {
					t.Errorf("%s should save: %v; it leaves the trail %s", statement, saves, trial.Want.Values[0])
				}
			}
			if err := Evaluate(program, optimize.Passes, trials); err != nil {
				t.Errorf("%s: %v", statement, err)
			}
		}
	}
}

// loweredWithin returns both directions of a within as they are lowered, without the optimiser.
func loweredWithin(t *testing.T, first, second string) string {
	program := mustLoad(t, fmt.Sprintf("%sprivate procedure say() print(\"hello\")\nprocedure f(%s)\nwithin\nvar int own = 3\n%s\napply\n%s\nend",
		accessHelpers, accessParams, first, second), check.Int64)
	machine := evaluate.New(program, nil)
	return irtext.Func(machine.Func(program.Proc("f"), false)) + irtext.Func(machine.Func(program.Proc("f"), true))
}

func hasTrail(lowered string) bool {
	return strings.Contains(lowered, "Save") || strings.Contains(lowered, "Take") || strings.Contains(lowered, "trail :=")
}

func TestAWithinHasATrailOnlyIfItNeedsUndoing(t *testing.T) {
	t.Parallel()
	expect := func(first, second string, needsUndoing bool) {
		t.Helper()
		if lowered := loweredWithin(t, first, second); hasTrail(lowered) != needsUndoing {
			t.Errorf("within %s apply %s end needs undoing: %v; it becomes\n%s", first, second, needsUndoing, lowered)
		}
	}
	const loop = "while own > 0 do  var bool odd = own % 2 = 1  if own = 2 then own := 1 end  call bump(own)  own := own / 4  end\n"
	for _, write := range writings {
		for _, read := range readings {
			expect("own := "+read.code+" ? own : 0", write.code, read.meets(write))
		}
		expect(loop+write.code, "z += own", write.touches != "")
	}
	expect(loop, "own += 1  own -= 1", true)
	for _, outside := range []string{"show(own)", `print("hello")`, "call say()", "write own", "read own", "local int k[1]  call external trade(own, k)  k[0] <=> own  delocal int k[1]"} {
		expect(loop+outside, "z += own", true)
		if !strings.Contains(outside, "own") {
			expect(loop, outside, false)
		}
	}
}

// Random programs seldom have a within whose first block can fail only as it is undone, and
// whose second block changes a value that the first has put aside: here the end of the loop.
func TestRollingBackBothHalvesOfAWithin(t *testing.T) {
	t.Parallel()
	program := mustLoad(t, `struct Pt { int x, int y }
procedure f(Pt p, int n)
    within
        iterate int i = 0 to (n & 3) + (p.y & 1) * 2 - (n & 1)  p.x := p.x + i  end
    apply
        n += 2
    end`, check.Int64)
	trials := mustTry(t, program, 0, 12)
	for _, passes := range [][]optimize.Pass{nil, optimize.Passes} {
		if err := Evaluate(program, passes, trials); err != nil {
			t.Error(err)
		}
	}
}
