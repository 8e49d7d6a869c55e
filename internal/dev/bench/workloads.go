package main

import (
	"math/rand/v2"
	"slices"

	"github.com/janus2go/janus2go/internal/dev/bench/norollback"
	"github.com/janus2go/janus2go/internal/dev/bench/optimised"
	"github.com/janus2go/janus2go/internal/dev/bench/unoptimised"
	"github.com/janus2go/janus2go/runtime"
)

var workloadJobs = []func() job{recursionJob, sortJob, matrixJob, codecJob, cipherJob}

// translated completes a workload from the way to call a generated function, and
// the forward and inverse functions of each translation.
func translated[F any](j job, call func(F) error, functions [3][2]F) job {
	for i, t := range []*translation{&j.optimised, &j.unoptimised, &j.noRollback} {
		*t = translation{func() error { return call(functions[i][0]) }, func() error { return call(functions[i][1]) }}
	}
	j.calls, j.isWorkload = 1, true
	return j
}

func randomInts(seed uint64, count, below int) []int {
	random, values := rand.New(rand.NewPCG(seed, 0)), make([]int, count)
	for i := range values {
		values[i] = random.IntN(below)
	}
	return values
}

func recursionJob() job {
	const n, k = 22, 11
	var sum, want int
	type function = func(n, k, sum int) (int, error)
	return translated(job{
		name:  "recursion: 22 choose 11",
		reset: func() { sum = 0 }, plain: func() { want = binomial(n, k) },
		matches: func() bool { return sum == want }, restored: func() bool { return sum == 0 },
	}, func(f function) (err error) {
		sum, err = f(n, k, sum)
		return err
	}, [3][2]function{
		{optimised.Binomial, optimised.BinomialInverse},
		{unoptimised.Binomial, unoptimised.BinomialInverse},
		{norollback.Binomial, norollback.BinomialInverse},
	})
}

func sortJob() job {
	start := randomInts(1, 2_000, 1_000_000)
	a, want, places := slices.Clone(start), slices.Clone(start), make([]int, len(start))
	type function = func(a, places []int) error
	return translated(job{
		name:  "insertion sort: 2,000 keys",
		reset: func() { copy(a, start) }, plain: func() { insertionSort(a); copy(want, a) },
		matches: func() bool { return slices.Equal(a, want) }, restored: func() bool { return slices.Equal(a, start) },
	}, func(f function) error { return f(a, places) }, [3][2]function{
		{optimised.InsertionSort, optimised.InsertionSortInverse},
		{unoptimised.InsertionSort, unoptimised.InsertionSortInverse},
		{norollback.InsertionSort, norollback.InsertionSortInverse},
	})
}

func matrixJob() job {
	const n = 100
	rows := func(cells []int) [][]int { return slices.Collect(slices.Chunk(cells, n)) }
	cells, want := make([]int, n*n), make([]int, n*n)
	a, b, c := rows(randomInts(2, n*n, 100)), rows(randomInts(3, n*n, 100)), rows(cells)
	type function = func(a, b, c [][]int) error
	return translated(job{
		name:  "matrix product: 100 × 100",
		reset: func() { clear(cells) }, plain: func() { addProduct(a, b, c); copy(want, cells) },
		matches:  func() bool { return slices.Equal(cells, want) },
		restored: func() bool { return slices.Min(cells) == 0 && slices.Max(cells) == 0 },
	}, func(f function) error { return f(a, b, c) }, [3][2]function{
		{optimised.AddProduct, optimised.AddProductInverse},
		{unoptimised.AddProduct, unoptimised.AddProductInverse},
		{norollback.AddProduct, norollback.AddProductInverse},
	})
}

// Both sides of codecJob reuse their buffers.
func codecJob() job {
	var start, want []int
	for run, length := range randomInts(4, 50_000, 8) {
		start = append(start, slices.Repeat([]int{run % 256}, length+1)...)
	}
	text, code := runtime.NewStack(start...), new(runtime.Stack)
	type function = func(text, code *runtime.Stack) error
	return translated(job{
		name:  "run-length codec: 50,000 runs",
		reset: func() {}, plain: func() { want = encodeRuns(want[:0], start) },
		matches: func() bool {
			got := code.Values()
			slices.Reverse(got)
			return slices.Equal(got, want)
		},
		restored: func() bool { return slices.Equal(text.Values(), start) },
	}, func(f function) error { return f(text, code) }, [3][2]function{
		{optimised.EncodeRuns, optimised.EncodeRunsInverse},
		{unoptimised.EncodeRuns, unoptimised.EncodeRunsInverse},
		{norollback.EncodeRuns, norollback.EncodeRunsInverse},
	})
}

func cipherJob() job {
	var start []uint32
	for _, word := range randomInts(5, 16_384, 1<<31-1) {
		start = append(start, uint32(word))
	}
	data, want, key := slices.Clone(start), slices.Clone(start), [4]uint32{2, 3, 5, 7}
	type function = func(data, key []uint32) error
	return translated(job{
		name:  "`u32` cipher: 64 KiB",
		reset: func() { copy(data, start) }, plain: func() { encipher(data, &key); copy(want, data) },
		matches: func() bool { return slices.Equal(data, want) }, restored: func() bool { return slices.Equal(data, start) },
	}, func(f function) error { return f(data, key[:]) }, [3][2]function{
		{optimised.Encipher, optimised.EncipherInverse},
		{unoptimised.Encipher, unoptimised.EncipherInverse},
		{norollback.Encipher, norollback.EncipherInverse},
	})
}
