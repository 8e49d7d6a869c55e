package main

import (
	"bytes"
	"math/bits"
	"slices"
	"testing"
)

func TestRankAgreesWithBinarySearch(t *testing.T) {
	all := bytes.Fields(wordFile)
	if !slices.IsSortedFunc(all, bytes.Compare) {
		t.Fatal("words.txt is not sorted")
	}
	for n := range len(all) + 1 {
		words, width := all[:n], bits.Len(uint(n))
		for _, word := range all {
			for _, query := range [][]byte{nil, word, word[:len(word)-1], append(slices.Clip(word), 's')} {
				want, found := slices.BinarySearchFunc(words, query, bytes.Compare)
				if found {
					want++
				}
				if got, err := Rank(words, query, width, 0); got != want || err != nil {
					t.Fatalf("%q in %d words has rank %d, %v; want %d", query, n, got, err, want)
				}
				if back, err := RankInverse(words, query, width, want); back != 0 || err != nil {
					t.Fatalf("%q in %d words comes back as %d, %v", query, n, back, err)
				}
			}
		}
	}
}
