package search_test

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/generated/search"
	"github.com/janus2go/janus2go/runtime"
)

type person struct {
	name string
	tags []string // so that == cannot compare it
}

func byName(p person, name string) int { return strings.Compare(p.name, name) }

// wants checks a search's answer, and that its inverse erases it.
func wants(t *testing.T, name string, want int, forward, inverse func(int) (int, error)) {
	t.Helper()
	if got, err := forward(0); got != want || err != nil {
		t.Fatalf("%s gives %d, %v; want %d", name, got, err, want)
	}
	if got, err := inverse(want); got != 0 || err != nil {
		t.Fatalf("the inverse of %s gives %d, %v", name, got, err)
	}
}

// lastMatch is the answer of a binary search, by package slices.
func lastMatch[E, K any](sorted []E, k K, compare func(E, K) int) int {
	after, _ := slices.BinarySearchFunc(sorted, k, func(e E, k K) int { return cmp.Or(compare(e, k), -1) })
	if after == 0 || compare(sorted[after-1], k) != 0 {
		return -1
	}
	return after - 1
}

func linearAnswers[E any](file []E, matches func(E) bool) (place, flag, count int) {
	count = len(file) - len(slices.DeleteFunc(slices.Clone(file), matches))
	if place = slices.IndexFunc(file, matches); place < 0 {
		place = len(file)
	}
	return place, min(count, 1), count
}

func checkOf[T cmp.Ordered](t *testing.T, file []T, k T) {
	t.Helper()
	place, flag, count := linearAnswers(file, func(e T) bool { return e == k })
	on := func(f func([]T, int, T, int) (int, error)) func(int) (int, error) {
		return func(x int) (int, error) { return f(file, len(file), k, x) }
	}
	wants(t, "ArrayLocateOf", place, on(search.ArrayLocateOf[T]), on(search.ArrayLocateOfInverse[T]))
	wants(t, "ArrayFlagOf", flag, on(search.ArrayFlagOf[T]), on(search.ArrayFlagOfInverse[T]))
	wants(t, "ArrayCountOf", count, on(search.ArrayCountOf[T]), on(search.ArrayCountOfInverse[T]))
	sorted := slices.Sorted(slices.Values(file))
	wants(t, "BsrchOf", lastMatch(sorted, k, cmp.Compare[T]),
		func(u int) (int, error) { return search.BsrchOf(sorted, k, u) }, func(u int) (int, error) { return search.BsrchOfInverse(sorted, k, u) })
	wants(t, "FindOf", lastMatch(sorted, k, cmp.Compare[T]),
		func(int) (int, error) { return search.FindOf(sorted, k) }, func(u int) (int, error) { return 0, search.FindOfInverse(sorted, k, u) })
	checkFunc(t, sorted, k, cmp.Compare[T])
}

func checkFunc[E, K any](t *testing.T, sorted []E, k K, compare func(E, K) int) {
	t.Helper()
	place, flag, count := linearAnswers(sorted, func(e E) bool { return compare(e, k) == 0 })
	on := func(f func([]E, int, K, int, func(E, K) int) (int, error)) func(int) (int, error) {
		return func(x int) (int, error) { return f(sorted, len(sorted), k, x, compare) }
	}
	wants(t, "ArrayLocateFunc", place, on(search.ArrayLocateFunc[E, K]), on(search.ArrayLocateFuncInverse[E, K]))
	wants(t, "ArrayFlagFunc", flag, on(search.ArrayFlagFunc[E, K]), on(search.ArrayFlagFuncInverse[E, K]))
	wants(t, "ArrayCountFunc", count, on(search.ArrayCountFunc[E, K]), on(search.ArrayCountFuncInverse[E, K]))
	wants(t, "BsrchFunc", lastMatch(sorted, k, compare),
		func(u int) (int, error) { return search.BsrchFunc(sorted, k, u, compare) },
		func(u int) (int, error) { return search.BsrchFuncInverse(sorted, k, u, compare) })
	wants(t, "FindFunc", lastMatch(sorted, k, compare),
		func(int) (int, error) { return search.FindFunc(sorted, k, compare) },
		func(u int) (int, error) { return 0, search.FindFuncInverse(sorted, k, u, compare) })
}

func TestStringsFloatsAndStructs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	words := []string{"", "a", "ab", "b", "é", "undo", "z"}
	floats := []float64{math.NaN(), math.Inf(-1), -1.5, math.Copysign(0, -1), 0, 2, math.Inf(1)}
	for size := range 70 {
		var strs []string
		var reals []float64
		var people []person
		for range size {
			i := random.IntN(len(words))
			strs, reals, people = append(strs, words[i]), append(reals, floats[i]), append(people, person{name: words[i], tags: words})
		}
		slices.SortFunc(people, func(a, b person) int { return byName(a, b.name) })
		for i := range words {
			checkOf(t, strs, words[i])
			checkOf(t, reals, floats[i])
			checkFunc(t, people, words[i], byName)
		}
	}
}

func TestNilCompare(t *testing.T) {
	var failure *runtime.Error
	if _, err := search.BsrchFunc[int, int](nil, 1, 0, nil); !errors.As(err, &failure) || failure.Kind != runtime.KindArgument {
		t.Error(err)
	}
}

// Order is not checked, so any array gives a match or a miss, and comes back.
func TestBsrchOnUnsortedKeys(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for size := range 300 {
		file, k := random.Perm(size), random.IntN(size+1)
		u, err := search.Bsrch(file, k, 0)
		if back, backErr := search.BsrchInverse(file, k, u); err != nil || u >= 0 && file[u] != k || back != 0 || backErr != nil {
			t.Fatalf("%d in %v: %d, %v; back to %d, %v", k, file, u, err, back, backErr)
		}
	}
}

// Every size up to 300 takes each way through the rounds, and their remainders.
func TestFindAgreesWithBsrch(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for size := range 300 {
		file := make([]int, size)
		for i := 1; i < size; i++ {
			file[i] = file[i-1] + random.IntN(3)
		}
		for k := -1; k <= 2*size; k++ {
			want, err := search.Bsrch(file, k, 0)
			if err != nil {
				t.Fatal(err)
			}
			wants(t, "Find", want,
				func(int) (int, error) { return search.Find(file, k) }, func(u int) (int, error) { return 0, search.FindInverse(file, k, u) })
		}
		file, k := random.Perm(size), random.IntN(size+1)
		if u, err := search.Find(file, k); err != nil || u >= 0 && file[u] != k {
			t.Fatalf("%d in the unsorted %v: %d, %v", k, file, u, err)
		}
	}
}

// The generated Go changes its form once the array outgrows the cache.
func TestBsrchBeyondTheCache(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, size := range []int{1 << 18, 1<<18 + 1, 700_001, 1 << 20} {
		file := make([]int, size)
		for i := 1; i < size; i++ {
			file[i] = file[i-1] + random.IntN(3)
		}
		for range 2000 {
			k := random.IntN(file[size-1]+3) - 1
			want, _ := slices.BinarySearch(file, k+1)
			if want--; want >= 0 && file[want] != k {
				want = -1
			}
			wants(t, "Bsrch", want,
				func(u int) (int, error) { return search.Bsrch(file, k, u) }, func(u int) (int, error) { return search.BsrchInverse(file, k, u) })
		}
	}
}

// An index needs more than 32 bits here. The pages that no probe reads cost no memory.
func TestBillionsOfKeys(t *testing.T) {
	for _, size := range []int{1<<30 + 1, 1<<32 + 12345} {
		file := make([]byte, size)
		copy(file[size-4:], []byte{1, 1, 3, 4})
		for k, want := range []int{size - 5, size - 3, -1, size - 2, size - 1, -1} {
			wants(t, "BsrchOf", want,
				func(u int) (int, error) { return search.BsrchOf(file, byte(k), u) }, func(u int) (int, error) { return search.BsrchOfInverse(file, byte(k), u) })
		}
	}
}
