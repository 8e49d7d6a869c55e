package main

//go:generate go run ../../cmd/janus2go gen network.ja --history

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/runtime"
)

// simulator runs the network as far as each job that it hears of, in the hope that
// none is late. When one is, it rolls back to that job's time and runs on from there.
type simulator struct {
	network   Network
	history   runtime.History
	recent    []job   // the jobs that can still be rolled back, in order
	committed float64 // no job may come before this time
	undone    int     // how many jobs have been rolled back
}

func newSimulator(stations int, seed uint64) *simulator {
	return &simulator{network: Network{Stations: make([]Station, stations), Random: Pcg{Hi: seed}}}
}

// receive runs a job in its place, after rolling back those that should follow it.
func (s *simulator) receive(j job) error {
	if !(j.time >= s.committed) { // a NaN is refused too
		return fmt.Errorf("a job at %g is too late: all before %g is committed", j.time, s.committed)
	}
	place := len(s.recent)
	for place > 0 && compareJobs(s.recent[place-1], j) > 0 {
		if err := s.history.Undo(); err != nil {
			return err
		}
		place--
		s.undone++
	}
	s.recent = slices.Insert(s.recent, place, j)
	for _, next := range s.recent[place:] {
		if err := DoArrive(&s.history, &s.network, next.time, next.work); err != nil {
			return err
		}
	}
	return nil
}

// commit promises that no job before the given time is still to come, and frees
// what was kept to roll back to there.
func (s *simulator) commit(time float64) error {
	s.committed = max(s.committed, time)
	for len(s.recent) > 0 && s.recent[0].time < time {
		s.recent = s.recent[1:]
	}
	return s.history.Keep(len(s.recent))
}
