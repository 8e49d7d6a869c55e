package memory

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// Pace trades memory for time for the rest of the process, unless the user has
// set GOGC. It suits a short job that makes much garbage.
//
// No single GOGC would do: one that is quick for a small heap makes a large one huge. So
// the rate is set anew after each collection. The limit that Watch sets still holds.
func Pace() {
	if os.Getenv("GOGC") != "" {
		return
	}
	available, rate := Available(), 0
	adjust := func() {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		if next := growthPercent(Size(live[0].Value.Uint64()), available); next != rate {
			rate = next
			debug.SetGCPercent(rate)
		}
	}
	adjust()
	go func() {
		for range time.Tick(10 * time.Millisecond) {
			adjust()
		}
	}()
}

// growthPercent returns the GOGC that lets garbage grow to four times the live heap between
// collections: at least 96 MiB, and at most 200 MiB or a quarter of the available memory.
// A large heap may always grow by half, or the time spent collecting would be quadratic.
// The 200 MiB keep gen within the peak that BenchmarkGrowth names.
func growthPercent(live, available Size) int {
	const smallestHeap = 4 * MiB // Go scales this by GOGC while less is live
	garbage := min(max(4*live, 96*MiB), 200*MiB, available/4)
	return int(max(50, 100*garbage/max(live, smallestHeap)))
}
