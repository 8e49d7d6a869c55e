// Package godata is generated, with --history, from procedures on floats, text, maps, refs
// and slices. Its tests count their allocations, and the benchmark times them.
package godata

//go:generate go run ../../../cmd/janus2go gen --history godata.ja
