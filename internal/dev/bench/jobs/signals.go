package jobs

// This file has the workloads on grids and signals, whose indices come from parameters.

//go:noinline
func ripple(height, speed []int, n, m int) {
	for i := 1; i < n-1; i++ {
		for j := 1; j < m-1; j++ {
			at := i*m + j
			speed[at] += (height[at-m] + height[at+m] + height[at-1] + height[at+1] - 4*height[at]) >> 2
		}
	}
}

func rippleJob(v Variants) job {
	const n, m = 120, 160
	height, speed := randomInts(26, n*m, 1_000), randomInts(27, n*m, 100)
	j := inPlace("flat 2-D stencil: 120 × 160", func() { ripple(height, speed, n, m) }, cellsOf(speed))
	return workload(v, "Ripple", j, func(f func(height, speed []int, n, m int) error) error { return f(height, speed, n, m) })
}

func nextState(rule, left, centre, right byte) byte { return rule >> (4*left + 2*centre + right) & 1 }

//go:noinline
func evolve(past, now []byte, rule byte, steps int) {
	n := len(now)
	for range steps {
		for i := range now {
			past[i] ^= nextState(rule, now[(i+n-1)%n], now[i], now[(i+1)%n])
		}
		for i := range now {
			past[i], now[i] = now[i], past[i]
		}
	}
}

func automatonJob(v Variants) job {
	cells := randomBytes(28, 2*1_000)
	for i := range cells {
		cells[i] &= 1
	}
	past, now := cells[:1_000], cells[1_000:]
	j := inPlace("cellular automaton: 1,000 cells, 20 steps", func() { evolve(past, now, 30, 20) }, cellsOf(cells))
	return workload(v, "Evolve", j, func(f func(past, now []byte, rule byte, steps int) error) error { return f(past, now, 30, 20) })
}

// echo shifts, since Janus's division rounds down and Go's does not.
//
//go:noinline
func echo(samples []int, lag, gain int) {
	for i := lag; i < len(samples); i++ {
		samples[i] += samples[i-lag] * gain >> 8
	}
}

// randomSamples gives 16-bit samples of either sign.
func randomSamples(seed uint64, count int) []int {
	samples := randomInts(seed, count, 1<<16)
	for i := range samples {
		samples[i] -= 1 << 15
	}
	return samples
}

func echoJob(v Variants) job {
	samples := randomSamples(29, loopCells)
	j := inPlace("lagged filter", func() { echo(samples, 441, 150) }, cellsOf(samples))
	return workload(v, "Echo", j, func(f func([]int, int, int) error) error { return f(samples, 441, 150) })
}

func lift(x []int, step int) {
	for i := step; i < len(x)-step; i += 2 * step {
		x[i] -= (x[i-step] + x[i+step]) >> 1
	}
	for i := 2 * step; i < len(x)-2*step; i += 2 * step {
		x[i] += (x[i-step] + x[i+step] + 2) >> 2
	}
}

//go:noinline
func wavelet(x []int, levels int) {
	for level := range levels {
		lift(x, 1<<level)
	}
}

func waveletJob(v Variants) job {
	x := randomSamples(30, 1<<14+1)
	j := inPlace("lifting wavelet: 5 levels", func() { wavelet(x, 5) }, cellsOf(x))
	return workload(v, "Wavelet", j, func(f func([]int, int) error) error { return f(x, 5) })
}

//go:noinline
func delay(samples, ring []int, clock int) int {
	for i := range samples {
		at := clock % len(ring)
		samples[i], ring[at] = ring[at], samples[i]
		clock++
	}
	return clock
}

func delayJob(v Variants) job {
	samples, ring, clock := randomSamples(31, loopCells), randomSamples(32, 441), 44_100
	j := inPlace("ring buffer", func() { clock = delay(samples, ring, clock) }, cellsOf(samples), cellsOf(ring), valueOf(&clock))
	return workload(v, "Delay", j, func(f func(samples, ring []int, clock int) (int, error)) (err error) {
		clock, err = f(samples, ring, clock)
		return err
	})
}
