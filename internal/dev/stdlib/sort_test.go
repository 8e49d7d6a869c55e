package stdlib

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/janus2go/janus2go/runtime"
)

// shapes give the key at i of n.
var shapes = map[string]func(r *rand.Rand, i, n int) int{
	"random":            func(r *rand.Rand, _, n int) int { return r.IntN(n) },
	"few keys":          func(r *rand.Rand, _, _ int) int { return r.IntN(3) },
	"equal":             func(*rand.Rand, int, int) int { return 1 },
	"rising":            func(_ *rand.Rand, i, _ int) int { return i },
	"falling":           func(_ *rand.Rand, i, _ int) int { return -i },
	"falling with ties": func(_ *rand.Rand, i, _ int) int { return -i / 2 },
	"up and down":       func(_ *rand.Rand, i, n int) int { return min(i, n-i) },
	"interleaved":       func(_ *rand.Rand, i, _ int) int { return int(bits.Reverse16(uint16(i))) },
}

func sortAndBack[T any](t *testing.T, start []T, compare func(a, b T) int, sort, unsort func(*runtime.Trail, []T) error) {
	t.Helper()
	var trail runtime.Trail
	ours, theirs := slices.Clone(start), slices.Clone(start)
	slices.SortStableFunc(theirs, compare)
	must(t, sort(&trail, ours))
	if !alike(ours, theirs) || trail.Len() > 2*len(start)+1 {
		t.Fatalf("%v gave %v and %d saved values", start, ours, trail.Len())
	}
	must(t, unsort(&trail, ours))
	if !alike(ours, start) || trail.Len() != 0 {
		t.Fatalf("%v came back as %v", start, ours)
	}
}

func TestSortIsGosStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for name, key := range shapes {
		for _, n := range []int{0, 1, 2, 3, 4, 5, 7, 8, 9, 31, 100, 1024, 3000} {
			ints, texts, floats, records := make([]int, n), make([]string, n), make([]float64, n), make([]keyed, n)
			for i := range n {
				k := key(random, i, n)
				ints[i], texts[i], floats[i], records[i] = k, strconv.Itoa(k), awkwardFloats[uint(k)%7], keyed{k, i}
			}
			sortAndBack(t, ints, cmp.Compare, Sort, SortInverse)
			sortAndBack(t, texts, cmp.Compare, Sort, SortInverse)
			sortAndBack(t, floats, cmp.Compare, Sort, SortInverse)

			compared := 0
			counting := func(a, b keyed) int { compared++; return byKey(a, b) }
			sortAndBack(t, records, byKey,
				func(t *runtime.Trail, a []keyed) error { return SortFunc(t, a, counting) },
				func(t *runtime.Trail, a []keyed) error { return SortFuncInverse(t, a, byKey) })
			if most := n * (bits.Len(uint(n)) + 2); compared > most {
				t.Errorf("%s: %d comparisons for %d items, want at most %d", name, compared, n, most)
			}
		}
	}
}

func TestSortTakesItemsThatGoCannotCompare(t *testing.T) {
	byLength := func(a, b []int) int { return len(a) - len(b) }
	sortAndBack(t, [][]int{{1, 2}, {3}, nil, {4, 5}, {6}}, byLength,
		func(t *runtime.Trail, a [][]int) error { return SortFunc(t, a, byLength) },
		func(t *runtime.Trail, a [][]int) error { return SortFuncInverse(t, a, byLength) })
}

func TestUnsortingNoticesChangedKeys(t *testing.T) {
	var trail runtime.Trail
	a := []int{3, 1, 4, 1, 5, 9, 2, 6}
	must(t, Sort(&trail, a))
	a[0] = 100
	before, saved := slices.Clone(a), trail.Len()
	wantFailure(t, SortInverse(&trail, a), "(inverse)")
	if !slices.Equal(a, before) || trail.Len() != saved {
		t.Errorf("the failed call changed %v to %v", before, a)
	}
}
