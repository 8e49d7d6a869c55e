package main

//go:generate go run ../../cmd/janus2go gen handlers.ja

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

func newDepots(count int) []Depot { return slices.Repeat([]Depot{{Stock: 100}}, count) }

// longestDelay is how late an event can arrive, and so how far back a rollback can go.
const longestDelay = 64

// newEvents returns events in the order of their times, and as they arrive.
func newEvents(seed uint64, count, depots int) (inOrder, asArrived []Event) {
	random, arrival := rand.New(rand.NewPCG(seed, 0)), make([]int, count)
	for time := range count {
		// Activity drifts across the network, so events close in time often meet.
		depot := (time*depots/count + random.IntN(8)) % depots
		inOrder, arrival[time] = append(inOrder, Event{time, depot, 4 * random.IntN(4)}), time
		if random.IntN(20) == 0 {
			arrival[time] += random.IntN(longestDelay)
		}
	}
	return inOrder, slices.SortedStableFunc(slices.Values(inOrder), func(a, b Event) int { return cmp.Compare(arrival[a.Time], arrival[b.Time]) })
}
