package search_test

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/generated/search"
	"github.com/janus2go/janus2go/internal/dev/catalogue"
)

// plainAnswer searches as anybody would, and returns the number of matches too.
func plainAnswer(kind catalogue.Answer, keys []int, k int) (answer, matches int) {
	first, last, atLeast, atMost := len(keys), -1, len(keys), 0
	for i, key := range keys {
		if key == k {
			first, last, matches = min(first, i), i, matches+1
		}
		if key >= k {
			atLeast = min(atLeast, i)
		}
		if key <= k {
			atMost = i
		}
	}
	return map[catalogue.Answer]int{
		catalogue.Count: matches, catalogue.Flag: min(matches, 1), catalogue.First: first,
		catalogue.Last: last, catalogue.AtLeast: atLeast, catalogue.LastAtMost: atMost,
	}[kind], matches
}

// shuffledCells lays a list of n keys out at random, between its fixed ends.
func shuffledCells(random *rand.Rand, n int) []int {
	cells := catalogue.InOrder(n)
	random.Shuffle(max(n-1, 0), func(i, j int) { cells[i+1], cells[j+1] = cells[j+1], cells[i+1] })
	return cells
}

// try checks the answer, the absence of garbage, and the way back.
func (s subject) try(t *testing.T, keys, cells []int, k int) {
	t.Helper()
	st := s.newState(keys, cells, k)
	start, shown := st.clone(), keys[:min(len(keys), 20)]
	want, matches := plainAnswer(s.Answer, keys, k)
	if s.takes("head") && (s.Answer == catalogue.First || s.Answer == catalogue.AtLeast) {
		want = cells[want]
	}
	err := s.call(forward, st)
	if s.Needs == catalogue.Unique && matches > 1 {
		if err == nil || !st.equal(start) {
			t.Fatalf("%d twice in %v gives %v", k, shown, err)
		}
		return
	}
	if got := st.Scalars[s.Output]; err != nil || got != want {
		t.Fatalf("%d in %v gives %d, %v; want %d", k, shown, got, err, want)
	}
	if st.Scalars[s.Output] = 0; !strings.HasSuffix(s.Name, "_garbage") && !st.equal(start) {
		t.Fatalf("%d in %v changes more than the answer", k, shown)
	}
	if st.Scalars[s.Output] = want; s.call(inverse, st) != nil || !st.equal(start) {
		t.Fatalf("%d in %v does not come back", k, shown)
	}
}

func TestEverySmallFile(t *testing.T) {
	files := [][]int{{}}
	for i := 0; len(files[i]) < 6; i++ {
		for _, key := range []int{-2, 0, 2} {
			files = append(files, append(slices.Clip(files[i]), key))
		}
	}
	eachSearch(t, func(t *testing.T, s subject) {
		random := rand.New(rand.NewPCG(1, 1))
		for _, keys := range files {
			for k := -3; k <= 3 && (s.Needs != catalogue.Sorted || slices.IsSorted(keys)); k++ {
				s.try(t, keys, shuffledCells(random, len(keys)), k)
			}
		}
	})
}

func (s subject) randomKeys(random *rand.Rand, n int) []int {
	keys := make([]int, n)
	for i := range keys {
		keys[i] = random.IntN(2*n) - n
	}
	if s.Needs == catalogue.Sorted {
		slices.Sort(keys)
	}
	return keys
}

func TestSizesAroundPowersOfTwo(t *testing.T) {
	eachSearch(t, func(t *testing.T, s subject) {
		random := rand.New(rand.NewPCG(2, 2))
		for _, power := range []int{2, 4, 8, 16, 64, 1024, 1 << 15} {
			for n := power - 1; n <= power+1; n++ {
				keys, cells := s.randomKeys(random, n), shuffledCells(random, n)
				for _, k := range []int{keys[0], keys[n-1], keys[random.IntN(n)], keys[random.IntN(n)] + 1, math.MinInt, math.MaxInt} {
					s.try(t, keys, cells, k)
				}
			}
		}
	})
}

func TestAMillionShuffledCells(t *testing.T) {
	const n = 1_000_000
	keys, cells := make([]int, n), shuffledCells(rand.New(rand.NewPCG(3, 3)), n)
	for i := range keys {
		keys[i] = 2 * i
	}
	eachSearch(t, func(t *testing.T, s subject) {
		s.try(t, keys, cells, keys[n-2])
		s.try(t, keys, cells, 2*n)
	})
}

func TestLog2ceil(t *testing.T) {
	sizes := []int{math.MinInt, -1, 0, math.MaxInt}
	for i := range 63 {
		sizes = append(sizes, 1<<i-1, 1<<i, 1<<i+1)
	}
	for _, n := range sizes {
		v, err := search.Log2ceil(n, 0)
		if want := bits.Len(uint(max(n, 1) - 1)); v != want || err != nil {
			t.Errorf("Log2ceil(%d) = %d, %v; want %d", n, v, err, want)
		}
		if back, err := search.Log2ceilInverse(n, v); back != 0 || err != nil {
			t.Errorf("Log2ceilInverse(%d, %d) = %d, %v", n, v, back, err)
		}
	}
}

func TestNoAllocations(t *testing.T) {
	keys := []int{1, 3, 5, 7, 9}
	list := search.NewDList(keys)
	if allocations := testing.AllocsPerRun(10, func() {
		for _, k := range []int{4, 5} {
			_, _ = search.Srch1(keys, 4, k|1, 0)
			_, _ = search.ArrayLocate(keys, 5, k, 0)
			_, _ = search.Bsrch(keys, k, 0)
			_, _ = search.Find(keys, k)
			_, _ = search.Srch3(list.Head, list.Next, list.Prev, k, 0)
			_, _ = search.MutableListFlag(list.Head, list.Next, k, 0)
		}
	}); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
