package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
)

func samples(t *testing.T) [][]byte {
	source, err := os.ReadFile("compress.ja")
	if err != nil {
		t.Fatal(err)
	}
	files, random := [][]byte{nil, {0}, source, make([]byte, 255), make([]byte, 256), bytes.Repeat([]byte{7}, 1000)}, rand.New(rand.NewPCG(1, 2))
	for size := range 100 {
		file := make([]byte, size)
		for i := range file {
			file[i] = byte(random.IntN(1 << (size % 9)))
		}
		files = append(files, file)
	}
	return files
}

func TestRoundTrip(t *testing.T) {
	for _, file := range samples(t) {
		code, err := encode(file)
		if back, backErr := decode(code); err != nil || backErr != nil || !bytes.Equal(back, file) {
			t.Fatalf("%v comes back as %v (%v, %v)", file, back, err, backErr)
		}
	}
	if code, _ := encode(make([]byte, 100_000)); len(code) > 1000 {
		t.Errorf("100,000 zeros take %d bytes", len(code))
	}
}

func TestDamageIsAnError(t *testing.T) {
	for _, file := range samples(t) {
		code, _ := encode(file)
		for i := range code {
			flipped := slices.Clone(code)
			flipped[i] ^= 1 << (i % 8)
			for _, damaged := range [][]byte{flipped, slices.Clone(code[:i])} {
				if text, err := decode(damaged); err == nil || len(text) > 0 {
					t.Fatalf("%v, damaged to %v, gives %v, %v", code, damaged, text, err)
				}
			}
		}
	}
}
