package jobs

import (
	"errors"
	"slices"

	"github.com/janus2go/janus2go/runtime"
)

// This file has ordinary code, which a trail or a within makes reversible.

// loggedJobs are set against Go that keeps an undo log, so they are not among the workloads.
var loggedJobs = []func(Variants) job{
	func(v Variants) job { return clampJob(v, "1 in 2", 500) },
	func(v Variants) job { return clampJob(v, "1 in 10", 900) },
}

// overwritten is an entry of an undo log that checks nothing.
type overwritten struct{ index, old int }

//go:noinline
func clamp(log []overwritten, a []int, most int) []overwritten {
	for i, x := range a {
		if x > most {
			log = append(log, overwritten{i, x})
			a[i] = most
		}
	}
	return log
}

//go:noinline
func unclamp(log []overwritten, a []int) []overwritten {
	for _, entry := range slices.Backward(log) {
		a[entry.index] = entry.old
	}
	return log[:0]
}

// clampJob times the way out and the way back together, since the log visits only
// the changed cells on its way back. The cells lie at random from 0 to 999.
func clampJob(v Variants, share string, most int) job {
	start := randomInts(15, 100_000, 1_000)
	a, want := slices.Clone(start), slices.Clone(start)
	log := clamp(nil, want, most)[:0]
	var trail runtime.Trail
	type function = func(*runtime.Trail, []int, int) error
	restored := func() bool { return slices.Equal(a, start) && trail.Len() == 0 }
	halves := translate(v, "Clamp", func(f function) error { return f(&trail, a, most) })
	outAndBack := func(t translation) translation {
		// The timed runs leave nothing to compare, so this run checks the halfway state.
		err := t.forward()
		if !slices.Equal(a, want) {
			err = errors.Join(err, errWrongResult)
		}
		err = errors.Join(err, t.inverse())
		return translation{forward: func() error { return errors.Join(err, t.forward(), t.inverse()) }}
	}
	return job{
		name: "clamping " + share + " of 100,000 cells, and back", calls: 1,
		reset: func() {}, plain: func() { log = unclamp(clamp(log, a, most), a) },
		matches: restored, restored: restored,
		translations: translations{outAndBack(halves.optimised), outAndBack(halves.unoptimised), outAndBack(halves.noRollback)},
	}
}

//go:noinline
func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func gcdJob(v Variants) job {
	const calls = 20_000
	numbers := randomInts(16, calls+1, 1<<30)
	answers, want := make([]int, calls), make([]int, calls)
	forward := func(f func(a, b int) (int, error)) (err error) {
		for i := 0; i < calls && err == nil; i++ {
			answers[i], err = f(numbers[i], numbers[i+1])
		}
		return err
	}
	inverse := func(f func(a, b, g int) error) (err error) {
		for i := 0; i < calls && err == nil; i++ {
			answers[i], err = 0, f(numbers[i], numbers[i+1], answers[i])
		}
		return err
	}
	return job{
		name: "`gcd` in a `within`", calls: calls,
		reset: func() { clear(answers) },
		plain: func() {
			for i := range want {
				want[i] = gcd(numbers[i], numbers[i+1])
			}
		},
		matches: func() bool { return slices.Equal(answers, want) }, restored: func() bool { return slices.Max(answers) == 0 },
		translations: translatePair(v, "Gcd", forward, inverse),
	}
}

func prefix(tree []int, n int) (sum int) {
	for i := n; i > 0; i -= i & -i {
		sum += tree[i]
	}
	return sum
}

//go:noinline
func rangeSums(tree, low, high, sums []int) {
	for q := range sums {
		sums[q] += prefix(tree, high[q]) - prefix(tree, low[q])
	}
}

func fenwickJob(v Variants) job {
	const size, queries = 1 << 14, 20_000
	tree, low, high, sums := randomInts(23, size, 1_000), randomInts(24, queries, size), randomInts(25, queries, size), make([]int, queries)
	for q := range low {
		low[q], high[q] = min(low[q], high[q]), max(low[q], high[q])
	}
	j := inPlace("Fenwick tree: 20,000 range sums", func() { rangeSums(tree, low, high, sums) }, cellsOf(sums))
	return workload(v, "RangeSums", j, func(f func(tree, low, high, sums []int) error) error { return f(tree, low, high, sums) })
}
