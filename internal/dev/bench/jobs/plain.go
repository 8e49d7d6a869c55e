package jobs

// These are the workloads as a Go programmer would write them. They stay out of
// line, as the generated functions do, so that both sides pay for one call.

func binomial(n, k int) int {
	if k == 0 || k == n {
		return 1
	}
	return binomial(n-1, k-1) + binomial(n-1, k)
}

//go:noinline
func insertionSort(a []int) {
	for i := 1; i < len(a); i++ {
		for j := i; j > 0 && a[j-1] > a[j]; j-- {
			a[j-1], a[j] = a[j], a[j-1]
		}
	}
}

//go:noinline
func addProduct(a, b, c [][]int) {
	for i := range c {
		for j := range c[i] {
			sum := 0
			for k := range b {
				sum += a[i][k] * b[k][j]
			}
			c[i][j] += sum
		}
	}
}

//go:noinline
func encodeRuns(code, text []int) []int {
	for i := 0; i < len(text); {
		start := i
		for i < len(text) && text[i] == text[start] {
			i++
		}
		code = append(code, text[start], i-start)
	}
	return code
}

//go:noinline
func encipher(data []uint32, key *[4]uint32) {
	const delta = 0x9E3779B9
	for i := 0; i+1 < len(data); i += 2 {
		x, y, sum := data[i], data[i+1], uint32(0)
		for range 32 {
			x += ((y<<4 ^ y>>5) + y) ^ (sum + key[sum&3])
			sum += delta
			y += ((x<<4 ^ x>>5) + x) ^ (sum + key[sum>>11&3])
		}
		data[i], data[i+1] = x, y
	}
}
