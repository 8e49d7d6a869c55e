package main

//go:generate go run ../../cmd/janus2go gen handlers.ja

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// state is a network of depots.
type state struct{ stock, sold []int }

func newState(depots int) state {
	return state{slices.Repeat([]int{100}, depots), make([]int, depots)}
}

func (s state) equal(other state) bool {
	return slices.Equal(s.stock, other.stock) && slices.Equal(s.sold, other.sold)
}

// event is an order at a depot or, if amount is 0, a transfer from it to the next.
// Whether an order is filled depends on what came before it.
type event struct{ time, depot, amount int }

// apply handles an event, and returns the word that revert needs.
func (s state) apply(e event) (outcome int, err error) {
	if e.amount == 0 {
		return Transfer(s.stock, e.depot, (e.depot+1)%len(s.stock), 0)
	}
	return Order(s.stock, s.sold, e.depot, e.amount, 0)
}

func (s state) revert(e event, outcome int) (err error) {
	if e.amount == 0 {
		_, err = TransferInverse(s.stock, e.depot, (e.depot+1)%len(s.stock), outcome)
	} else {
		_, err = OrderInverse(s.stock, s.sold, e.depot, e.amount, outcome)
	}
	return err
}

// longestDelay is how late an event can arrive, and so how far back a rollback can go.
const longestDelay = 64

// newEvents returns events in the order of their times, and as they arrive.
func newEvents(seed uint64, count, depots int) (inOrder, asArrived []event) {
	random, arrival := rand.New(rand.NewPCG(seed, 0)), make([]int, count)
	for time := range count {
		// Activity drifts across the network, so events close in time often meet.
		depot := (time*depots/count + random.IntN(8)) % depots
		inOrder, arrival[time] = append(inOrder, event{time, depot, 4 * random.IntN(4)}), time
		if random.IntN(20) == 0 {
			arrival[time] += random.IntN(longestDelay)
		}
	}
	return inOrder, slices.SortedStableFunc(slices.Values(inOrder), func(a, b event) int { return cmp.Compare(arrival[a.time], arrival[b.time]) })
}
