package jobs

import "slices"

// These loops differ in how their indices depend on the counter.
var loopJobs = []func(Variants) job{
	func(v Variants) job { return onArray(v, "MixOdd", "strided stencil", mixOdd) },
	func(v Variants) job { return onArray(v, "Reverse", "reversal", reverse) },
	func(v Variants) job { return onArray(v, "Butterfly", "butterfly", butterfly) },
	waveJob, prefixJob, histogramJob, convolveJob, transposeJob,
}

// loopCells is odd, and fits the second-level cache.
const loopCells = 20_001

// onCells is a job whose whole state is cells, which plain changes.
func onCells(name string, cells []int, plain func()) job {
	start := slices.Clone(cells)
	plain()
	want := slices.Clone(cells)
	return job{
		name: name, reset: func() { copy(cells, start) }, plain: plain,
		matches: func() bool { return slices.Equal(cells, want) }, restored: func() bool { return slices.Equal(cells, start) },
	}
}

func onArray(v Variants, function, name string, plain func([]int)) job {
	a := randomInts(8, loopCells, 1_000)
	return workload(v, function, onCells(name, a, func() { plain(a) }), func(f func([]int) error) error { return f(a) })
}

//go:noinline
func mixOdd(s []int) {
	for i := 1; i < len(s)-1; i += 2 {
		s[i] ^= s[i-1] + s[i+1]
	}
}

//go:noinline
func reverse(a []int) {
	for i, j := 0, len(a)-1; i < j; i, j = i+1, j-1 {
		a[i], a[j] = a[j], a[i]
	}
}

//go:noinline
func butterfly(a []int) {
	half := len(a) / 2
	for i := range half {
		a[i] += a[i+half]
		a[i+half] -= a[i] >> 1
	}
}

//go:noinline
func wave(x, v []int) {
	for i := 1; i < len(x)-1; i++ {
		v[i] += (x[i-1] - 2*x[i] + x[i+1]) >> 2
	}
	for i := range x {
		x[i] += v[i]
	}
}

func waveJob(v Variants) job {
	cells := randomInts(9, 2*loopCells, 1_000)
	x, speeds := cells[:loopCells], cells[loopCells:]
	return workload(v, "Wave", onCells("wave step", cells, func() { wave(x, speeds) }), func(f func(x, v []int) error) error { return f(x, speeds) })
}

//go:noinline
func prefixSums(a []int, n int) {
	for i := 1; i < n; i++ {
		a[i] += a[i-1]
	}
}

func prefixJob(v Variants) job {
	a := randomInts(10, loopCells, 1_000)
	return workload(v, "PrefixSums", onCells("prefix sums", a, func() { prefixSums(a, len(a)) }), func(f func([]int, int) error) error { return f(a, len(a)) })
}

//go:noinline
func histogram(text []byte, counts []int) {
	for _, b := range text {
		counts[b]++
	}
}

func histogramJob(v Variants) job {
	var text []byte
	for _, b := range randomInts(11, loopCells, 256) {
		text = append(text, byte(b))
	}
	counts := make([]int, 256)
	return workload(v, "Histogram", onCells("histogram", counts, func() { histogram(text, counts) }), func(f func([]byte, []int) error) error { return f(text, counts) })
}

//go:noinline
func convolve(signal, kernel, out []int) {
	for i := range out {
		for j := range kernel {
			out[i] += signal[i+j] * kernel[j]
		}
	}
}

func convolveJob(v Variants) job {
	signal, kernel, out := randomInts(12, loopCells+15, 1_000), randomInts(13, 16, 100), make([]int, loopCells)
	return workload(v, "Convolve", onCells("convolution", out, func() { convolve(signal, kernel, out) }),
		func(f func(signal, kernel, out []int) error) error { return f(signal, kernel, out) })
}

//go:noinline
func transpose(m [][]int) {
	for i := range m {
		for j := range i {
			m[i][j], m[j][i] = m[j][i], m[i][j]
		}
	}
}

func transposeJob(v Variants) job {
	const n = 150
	cells := randomInts(14, n*n, 1_000)
	m := slices.Collect(slices.Chunk(cells, n))
	return workload(v, "Transpose", onCells("transposition", cells, func() { transpose(m) }), func(f func([][]int) error) error { return f(m) })
}
