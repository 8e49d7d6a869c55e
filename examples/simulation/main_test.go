package main

import (
	"slices"
	"testing"
)

// inPlainGo is the model without Janus.
func inPlainGo(s []Depot, events []Event) []Depot {
	for _, e := range events {
		if half := s[e.Depot].Stock / 2; e.Amount == 0 {
			s[e.Depot].Stock -= half
			s[(e.Depot+1)%len(s)].Stock += half
		} else if s[e.Depot].Stock >= e.Amount {
			s[e.Depot].Stock -= e.Amount
			s[e.Depot].Sold += e.Amount
		}
	}
	return s
}

func TestRollbackEndsAsInOrder(t *testing.T) {
	const depots = 50
	for seed := range uint64(10) {
		inOrder, asArrived := newEvents(seed, 3_000, depots)
		want := inPlainGo(newDepots(depots), inOrder)
		if slices.Equal(inPlainGo(newDepots(depots), asArrived), want) {
			t.Fatal("the order of events does not matter, so there is nothing to test")
		}
		if got, err := runInOrder(newDepots(depots), inOrder); err != nil || !slices.Equal(got, want) {
			t.Errorf("seed %d: the handlers differ from plain Go (%v)", seed, err)
		}
		inverse, snapshots := byInverse{newDepots(depots)}, &bySnapshot{depots: newDepots(depots)}
		small, err := runOptimistically(inverse, asArrived)
		if err != nil || !slices.Equal(inverse.depots, want) {
			t.Errorf("seed %d: inverse calls end in another state (%v)", seed, err)
		}
		large, err := runOptimistically(snapshots, asArrived)
		if err != nil || !slices.Equal(snapshots.depots, want) {
			t.Errorf("seed %d: snapshots end in another state (%v)", seed, err)
		}
		if small.undone == 0 || small.undone != large.undone || large.peakBytes != 2*depots*small.peakBytes {
			t.Errorf("seed %d: the totals are %+v and %+v", seed, small, large)
		}
	}
}
