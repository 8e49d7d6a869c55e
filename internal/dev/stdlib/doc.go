// Package stdlib is generated from the standard library. Its tests hold each procedure
// to its counterpart in Go, in both directions, and the benchmark times the two.
package stdlib

//go:generate go run ../../../cmd/janus2go gen -o . fill.ja ../../../programs/lib/heap.ja ../../../programs/lib/rand.ja ../../../programs/lib/sort.ja ../../../programs/lib/varint.ja
