package stdlib

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/runtime"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantFailure(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want a failure with %q", err, text)
	}
}

// Just above a power of two, nearly half of 2**64 % n is left over, so many draws are thrown away.
var bounds = []int{1, 2, 3, 6, 1000, 1 << 40, 1<<62 + 1, 3 << 61, math.MaxInt}

func TestGeneratorGivesGosNumbersAndTakesThemBack(t *testing.T) {
	choose := rand.New(rand.NewPCG(1, 1))
	for _, seed := range []Pcg{{}, {1, 2}, {math.MaxUint64, math.MaxUint64}, {choose.Uint64(), choose.Uint64()}} {
		ours, theirs := seed, rand.New(rand.NewPCG(seed.Hi, seed.Lo))
		var trail runtime.Trail
		var inverses []func() error
		for step := range 3000 {
			var same bool
			var err error
			switch n := bounds[choose.IntN(len(bounds))]; step % 4 {
			case 0:
				var x uint64
				x, err = PcgNext(&ours)
				same, inverses = x == theirs.Uint64(), append(inverses, func() error { return PcgNextInverse(&ours, x) })
			case 1:
				var x float64
				x, err = PcgFloat(&ours)
				same, inverses = x == theirs.Float64(), append(inverses, func() error { return PcgFloatInverse(&ours, x) })
			default:
				var x int
				x, err = PcgInt(&trail, &ours, n)
				same, inverses = x == theirs.IntN(n), append(inverses, func() error { return PcgIntInverse(&trail, &ours, n, x) })
			}
			if err != nil || !same {
				t.Fatalf("seed %v, step %d: error %v, same as Go's: %t", seed, step, err, same)
			}
		}
		if trail.Len() != 1500 {
			t.Errorf("1500 bounded draws saved %d values", trail.Len())
		}
		for _, inverse := range slices.Backward(inverses) {
			must(t, inverse())
		}
		if ours != seed || trail.Len() != 0 {
			t.Errorf("came back to %v with %d saved values, want %v", ours, trail.Len(), seed)
		}
	}
}

func TestShuffleIsGos(t *testing.T) {
	for n := range 70 {
		start := rand.New(rand.NewPCG(2, 2)).Perm(n)
		ours, theirs, g := slices.Clone(start), slices.Clone(start), Pcg{7, uint64(n)}
		var trail runtime.Trail
		rand.New(rand.NewPCG(g.Hi, g.Lo)).Shuffle(n, func(i, j int) { theirs[i], theirs[j] = theirs[j], theirs[i] })
		must(t, PcgShuffle(&trail, &g, ours))
		if !slices.Equal(ours, theirs) || trail.Len() != 2*max(n-1, 0) {
			t.Fatalf("got %v and %d saved values, want %v", ours, trail.Len(), theirs)
		}
		must(t, PcgShuffleInverse(&trail, &g, ours))
		if !slices.Equal(ours, start) || g != (Pcg{7, uint64(n)}) || trail.Len() != 0 {
			t.Fatalf("came back to %v and %v, want %v", ours, g, start)
		}
	}
}

func TestGeneratorRefusesAndStaysAsItWas(t *testing.T) {
	var trail runtime.Trail
	g := Pcg{3, 4}
	x, err := PcgNext(&g)
	must(t, err)
	before := g
	_, err = PcgInt(&trail, &g, 0)
	wantFailure(t, err, "positive bound, not 0")
	wantFailure(t, PcgNextInverse(&g, x+1), "must end as zero")
	if g != before || trail.Len() != 0 {
		t.Errorf("failed calls changed %v to %v", before, g)
	}
}
