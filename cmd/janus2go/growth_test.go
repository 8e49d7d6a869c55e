//go:build linux

package main

import (
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/janus2go/janus2go/internal/dev/shapes"
)

// cost adds up runs of gen on one program.
type cost struct {
	wall, cpu time.Duration
	peakKiB   int64
}

func (c *cost) gen(b *testing.B, program string) {
	command, start := shell(b, program, "exec janus2go gen p.ja --package p"), time.Now()
	if said, err := command.CombinedOutput(); err != nil {
		b.Fatalf("%v: %.500s", err, said)
	}
	c.wall += time.Since(start)
	c.cpu += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	c.peakKiB = max(c.peakKiB, int64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss))
}

// BenchmarkGrowth runs gen on a small program, and on one that is ten times as large. It reports
// the seconds for each, how many times as much CPU the large one takes, and its peak of memory.
//
// For "procedures" and "failing procedures" they have 10,000 and 100,000 lines, and the
// targets are 1 small-s, 13 times and 600 peak-MiB.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range slices.Concat(shapes.Linear, shapes.Quadratic) {
		b.Run(shape.Name, func(b *testing.B) {
			var small, large cost
			for b.Loop() {
				small.gen(b, shape.Text(shape.Most/10))
				large.gen(b, shape.Text(shape.Most))
			}
			b.ReportMetric(small.wall.Seconds()/float64(b.N), "small-s")
			b.ReportMetric(large.wall.Seconds()/float64(b.N), "large-s")
			b.ReportMetric(large.cpu.Seconds()/float64(b.N), "CPU-s")
			b.ReportMetric(large.cpu.Seconds()/small.cpu.Seconds(), "times")
			b.ReportMetric(float64(large.peakKiB)/1024, "peak-MiB")
		})
	}
}
