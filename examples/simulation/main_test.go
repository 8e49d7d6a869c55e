package main

import "testing"

// inPlainGo is the model without Janus.
func inPlainGo(s state, events []event) state {
	for _, e := range events {
		if half := s.stock[e.depot] / 2; e.amount == 0 {
			s.stock[e.depot] -= half
			s.stock[(e.depot+1)%len(s.stock)] += half
		} else if s.stock[e.depot] >= e.amount {
			s.stock[e.depot] -= e.amount
			s.sold[e.depot] += e.amount
		}
	}
	return s
}

func TestRollbackEndsAsInOrder(t *testing.T) {
	const depots = 50
	for seed := range uint64(10) {
		inOrder, asArrived := newEvents(seed, 3_000, depots)
		want := inPlainGo(newState(depots), inOrder)
		if inPlainGo(newState(depots), asArrived).equal(want) {
			t.Fatal("the order of events does not matter, so there is nothing to test")
		}
		if got, err := runInOrder(newState(depots), inOrder); err != nil || !got.equal(want) {
			t.Errorf("seed %d: the handlers differ from plain Go (%v)", seed, err)
		}
		inverse, snapshots := byInverse{newState(depots)}, &bySnapshot{state: newState(depots)}
		small, err := runOptimistically(inverse, asArrived)
		if err != nil || !inverse.equal(want) {
			t.Errorf("seed %d: inverse calls end in another state (%v)", seed, err)
		}
		large, err := runOptimistically(snapshots, asArrived)
		if err != nil || !snapshots.equal(want) {
			t.Errorf("seed %d: snapshots end in another state (%v)", seed, err)
		}
		if small.undone == 0 || small.undone != large.undone || large.peakBytes != 2*depots*small.peakBytes {
			t.Errorf("seed %d: the totals are %+v and %+v", seed, small, large)
		}
	}
}
