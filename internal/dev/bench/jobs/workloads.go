package jobs

import (
	"math/rand/v2"
	"slices"

	"github.com/janus2go/janus2go/runtime"
)

// workloadJobs are the rows that the mean is taken over.
var workloadJobs = []func(Variants) job{
	onArray("MixOdd", "strided stencil", mixOdd), onArray("Reverse", "reversal", reverse), onArray("Butterfly", "butterfly", butterfly),
	waveJob, prefixJob, histogramJob, convolveJob, transposeJob, matrixJob,
	rippleJob, automatonJob, echoJob, waveletJob, delayJob, cyclesJob,
	recursionJob, sortJob, codecJob, cipherJob, chachaJob, checksumJob,
	transferJob(100), transferJob(1_000_000), chargeJob, orbitJob, spreadJob, wordsJob, inventoryJob,
	gcdJob, fenwickJob, relaxJob,
}

// workload completes a job from the name of its generated function and the way to call it.
func workload[F any](v Variants, name string, j job, call func(F) error) job {
	j.translations = translate(v, name, call)
	j.calls = 1
	return j
}

func randomInts(seed uint64, count, below int) []int {
	random, values := rand.New(rand.NewPCG(seed, 0)), make([]int, count)
	for i := range values {
		values[i] = random.IntN(below)
	}
	return values
}

func randomWords(seed uint64, count int) (words []uint32) {
	for _, word := range randomInts(seed, count, 1<<31-1) {
		words = append(words, uint32(word))
	}
	return words
}

func recursionJob(v Variants) job {
	const n, k = 22, 11
	var sum int
	j := inPlace("recursion: 22 choose 11", func() { sum = binomial(n, k) }, valueOf(&sum))
	return workload(v, "Binomial", j, func(f func(n, k, sum int) (int, error)) (err error) {
		sum, err = f(n, k, sum)
		return err
	})
}

func sortJob(v Variants) job {
	a, places := randomInts(1, 2_000, 1_000_000), make([]int, 2_000)
	j := inPlace("insertion sort: 2,000 keys", func() { insertionSort(a) }, cellsOf(a))
	return workload(v, "InsertionSort", j, func(f func(a, places []int) error) error { return f(a, places) })
}

func matrixJob(v Variants) job {
	const n = 100
	rows := func(cells []int) [][]int { return slices.Collect(slices.Chunk(cells, n)) }
	cells := make([]int, n*n)
	a, b, c := rows(randomInts(2, n*n, 100)), rows(randomInts(3, n*n, 100)), rows(cells)
	j := inPlace("matrix product: 100 × 100", func() { addProduct(a, b, c) }, cellsOf(cells))
	return workload(v, "AddProduct", j, func(f func(a, b, c [][]int) error) error { return f(a, b, c) })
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
	data, key := randomWords(5, 16_384), [4]uint32{2, 3, 5, 7}
	j := inPlace("`u32` cipher: 64 KiB", func() { encipher(data, &key) }, cellsOf(data))
	return workload(v, "Encipher", j, func(f func(data, key []uint32) error) error { return f(data, key[:]) })
}
