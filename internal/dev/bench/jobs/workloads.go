package jobs

import (
	"math/rand/v2"
	"slices"

	"github.com/janus2go/janus2go/runtime"
)

var workloadJobs = []func(Variants) job{recursionJob, sortJob, matrixJob, codecJob, cipherJob}

// workload completes a job from the name of its generated function and the way to call it.
func workload[F any](v Variants, name string, j job, call func(F) error) job {
	j.translations = translate(v, name, call)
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

func recursionJob(v Variants) job {
	const n, k = 22, 11
	var sum, want int
	type function = func(n, k, sum int) (int, error)
	return workload(v, "Binomial", job{
		name:  "recursion: 22 choose 11",
		reset: func() { sum = 0 }, plain: func() { want = binomial(n, k) },
		matches: func() bool { return sum == want }, restored: func() bool { return sum == 0 },
	}, func(f function) (err error) {
		sum, err = f(n, k, sum)
		return err
	})
}

func sortJob(v Variants) job {
	start := randomInts(1, 2_000, 1_000_000)
	a, want, places := slices.Clone(start), slices.Clone(start), make([]int, len(start))
	type function = func(a, places []int) error
	return workload(v, "InsertionSort", job{
		name:  "insertion sort: 2,000 keys",
		reset: func() { copy(a, start) }, plain: func() { insertionSort(a); copy(want, a) },
		matches: func() bool { return slices.Equal(a, want) }, restored: func() bool { return slices.Equal(a, start) },
	}, func(f function) error { return f(a, places) })
}

func matrixJob(v Variants) job {
	const n = 100
	rows := func(cells []int) [][]int { return slices.Collect(slices.Chunk(cells, n)) }
	cells, want := make([]int, n*n), make([]int, n*n)
	a, b, c := rows(randomInts(2, n*n, 100)), rows(randomInts(3, n*n, 100)), rows(cells)
	type function = func(a, b, c [][]int) error
	return workload(v, "AddProduct", job{
		name:  "matrix product: 100 × 100",
		reset: func() { clear(cells) }, plain: func() { addProduct(a, b, c); copy(want, cells) },
		matches:  func() bool { return slices.Equal(cells, want) },
		restored: func() bool { return slices.Min(cells) == 0 && slices.Max(cells) == 0 },
	}, func(f function) error { return f(a, b, c) })
}

// Both sides of codecJob reuse their buffers.
func codecJob(v Variants) job {
	var start, want []int
	for run, length := range randomInts(4, 50_000, 8) {
		start = append(start, slices.Repeat([]int{run % 256}, length+1)...)
	}
	text, code := runtime.NewStack(start...), new(runtime.Stack)
	type function = func(text, code *runtime.Stack) error
	return workload(v, "EncodeRuns", job{
		name:  "run-length codec: 50,000 runs",
		reset: func() {}, plain: func() { want = encodeRuns(want[:0], start) },
		matches: func() bool {
			got := code.Values()
			slices.Reverse(got)
			return slices.Equal(got, want)
		},
		restored: func() bool { return slices.Equal(text.Values(), start) },
	}, func(f function) error { return f(text, code) })
}

func cipherJob(v Variants) job {
	var start []uint32
	for _, word := range randomInts(5, 16_384, 1<<31-1) {
		start = append(start, uint32(word))
	}
	data, want, key := slices.Clone(start), slices.Clone(start), [4]uint32{2, 3, 5, 7}
	type function = func(data, key []uint32) error
	return workload(v, "Encipher", job{
		name:  "`u32` cipher: 64 KiB",
		reset: func() { copy(data, start) }, plain: func() { encipher(data, &key); copy(want, data) },
		matches: func() bool { return slices.Equal(data, want) }, restored: func() bool { return slices.Equal(data, start) },
	}, func(f function) error { return f(data, key[:]) })
}
