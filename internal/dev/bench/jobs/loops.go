package jobs

import "slices"

// This file has single loops, which differ in how their indices depend on the counter.

// loopCells is odd, and fits the second-level cache.
const loopCells = 20_001

func onArray(function, name string, plain func([]int)) func(Variants) job {
	return func(v Variants) job {
		a := randomInts(8, loopCells, 1_000)
		return workload(v, function, inPlace(name, func() { plain(a) }, cellsOf(a)), func(f func([]int) error) error { return f(a) })
	}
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
	return workload(v, "Wave", inPlace("wave step", func() { wave(x, speeds) }, cellsOf(cells)), func(f func(x, v []int) error) error { return f(x, speeds) })
}

//go:noinline
func prefixSums(a []int, n int) {
	for i := 1; i < n; i++ {
		a[i] += a[i-1]
	}
}

func prefixJob(v Variants) job {
	a := randomInts(10, loopCells, 1_000)
	return workload(v, "PrefixSums", inPlace("prefix sums", func() { prefixSums(a, len(a)) }, cellsOf(a)), func(f func([]int, int) error) error { return f(a, len(a)) })
}

//go:noinline
func histogram(text []byte, counts []int) {
	for _, b := range text {
		counts[b]++
	}
}

func histogramJob(v Variants) job {
	text, counts := randomBytes(11, loopCells), make([]int, 256)
	return workload(v, "Histogram", inPlace("histogram", func() { histogram(text, counts) }, cellsOf(counts)), func(f func([]byte, []int) error) error { return f(text, counts) })
}

//go:noinline
func convolve(signal, kernel, out []int) {
	for i := range out {
		sum := 0
		for j, weight := range kernel {
			sum += signal[i+j] * weight
		}
		out[i] += sum
	}
}

func convolveJob(v Variants) job {
	signal, kernel, out := randomInts(12, loopCells+15, 1_000), randomInts(13, 16, 100), make([]int, loopCells)
	return workload(v, "Convolve", inPlace("convolution", func() { convolve(signal, kernel, out) }, cellsOf(out)),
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
	return workload(v, "Transpose", inPlace("transposition", func() { transpose(m) }, cellsOf(cells)), func(f func([][]int) error) error { return f(m) })
}
