package jobs

import (
	"math/bits"
	"slices"
)

// This file has the workloads that spend their time in one small helper.

func quarterRound(a, b, c, d uint32) (uint32, uint32, uint32, uint32) {
	a += b
	d = bits.RotateLeft32(d^a, 16)
	c += d
	b = bits.RotateLeft32(b^c, 12)
	a += b
	d = bits.RotateLeft32(d^a, 8)
	c += d
	b = bits.RotateLeft32(b^c, 7)
	return a, b, c, d
}

func doubleRound(x *[16]uint32) {
	x[0], x[4], x[8], x[12] = quarterRound(x[0], x[4], x[8], x[12])
	x[1], x[5], x[9], x[13] = quarterRound(x[1], x[5], x[9], x[13])
	x[2], x[6], x[10], x[14] = quarterRound(x[2], x[6], x[10], x[14])
	x[3], x[7], x[11], x[15] = quarterRound(x[3], x[7], x[11], x[15])
	x[0], x[5], x[10], x[15] = quarterRound(x[0], x[5], x[10], x[15])
	x[1], x[6], x[11], x[12] = quarterRound(x[1], x[6], x[11], x[12])
	x[2], x[7], x[8], x[13] = quarterRound(x[2], x[7], x[8], x[13])
	x[3], x[4], x[9], x[14] = quarterRound(x[3], x[4], x[9], x[14])
}

//go:noinline
func chacha(blocks [][]uint32) {
	for _, block := range blocks {
		for range 10 {
			doubleRound((*[16]uint32)(block))
		}
	}
}

func chachaJob(v Variants) job {
	words := randomWords(33, 16_384)
	blocks := slices.Collect(slices.Chunk(words, 16))
	j := inPlace("ChaCha: 64 KiB", func() { chacha(blocks) }, cellsOf(words))
	return workload(v, "Chacha", j, func(f func([][]uint32) error) error { return f(blocks) })
}

func addModulo(sum, x, modulus int) int {
	sum += x
	if sum >= modulus {
		sum -= modulus
	}
	return sum
}

//go:noinline
func checksum(data []byte, modulus, low, high int) (int, int) {
	for _, b := range data {
		low = addModulo(low, int(b), modulus)
		high = addModulo(high, low, modulus)
	}
	return low, high
}

func checksumJob(v Variants) job {
	const modulus = 65_521
	data, low, high := randomBytes(34, 1<<16), 1, 0
	j := inPlace("rolling checksum: 64 KiB", func() { low, high = checksum(data, modulus, low, high) }, valueOf(&low), valueOf(&high))
	return workload(v, "Checksum", j, func(f func(data []byte, modulus, low, high int) (int, int, error)) (err error) {
		low, high, err = f(data, modulus, low, high)
		return err
	})
}
