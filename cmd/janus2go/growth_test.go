//go:build linux

package main

import (
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/shapes"
)

// BenchmarkGrowth reports how many times as much CPU gen takes on a program that
// is ten times as large. For "procedures" those are 10,000 and 100,000 lines.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range slices.Concat(shapes.Linear, shapes.Quadratic) {
		b.Run(shape.Name, func(b *testing.B) {
			seconds := func(n int) float64 {
				command := shell(b, shape.Text(n), "exec janus2go gen p.ja --package p")
				if said, err := command.CombinedOutput(); err != nil {
					b.Fatalf("%v: %.500s", err, said)
				}
				return (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
			}
			var small, large float64
			for b.Loop() {
				small, large = small+seconds(shape.Most/10), large+seconds(shape.Most)
			}
			b.ReportMetric(large/small, "times")
			b.ReportMetric(large/float64(b.N), "CPU-s")
		})
	}
}
