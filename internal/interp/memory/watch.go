package memory

import (
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

// watching identifies the current watch, and is nil if there is none.
var watching atomic.Pointer[Size]

// Watch calls exhausted, from another goroutine, if the process comes near to using
// all the memory that is available now. Go cannot recover once it is all used.
//
// The collector is told to stay within 5/8 of it, so only memory that is really
// needed sets off the alarm at 3/4. The last quarter is for the gaps in the
// heap, and for what is taken between two looks.
func Watch(exhausted func(available Size)) {
	available := Available() + inUse()
	debug.SetMemoryLimit(min(int64(available/8*5), debug.SetMemoryLimit(-1)))
	watching.Store(&available)
	go func() {
		const fastestGrowth = 16 * MiB // in a millisecond
		for watching.Load() == &available {
			room := available/4*3 - inUse()
			if room < 0 {
				exhausted(available)
				return
			}
			time.Sleep(time.Duration(1+room/fastestGrowth) * time.Millisecond)
		}
	}()
}

// StopWatching ends the watch.
func StopWatching() { watching.Store(nil) }

// inUse is what Go has taken from the system and cannot use again.
func inUse() Size {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	return Size(samples[0].Value.Uint64() - samples[1].Value.Uint64() - samples[2].Value.Uint64())
}
