package main

import (
	"container/heap"
	"fmt"
	"math/rand/v2"
	"slices"
)

// byHand is what network.ja and optimistic.go replace: the same simulator in Go, with
// a journal of funcs that take each change back. It is here to be compared with them.
type byHand struct {
	stations  []Station
	queue     []Visit
	source    rand.PCG
	recent    []journalled
	journal   []func() // of the job that is running
	committed float64
	undone    int
}

// journalled is a job, and the way back to the point just before it.
type journalled struct {
	job
	journal []func()
}

func newByHand(stations int, seed uint64) *byHand {
	return &byHand{stations: make([]Station, stations), source: *rand.NewPCG(seed, 0)}
}

// save notes how to put back the value that a place now has.
func save[T any](s *byHand, place *T) {
	old := *place
	s.journal = append(s.journal, func() { *place = old })
}

// These five make the queue a heap.Interface whose every change is in the journal.

func (s *byHand) Len() int           { return len(s.queue) }
func (s *byHand) Less(i, j int) bool { return s.queue[i].Time < s.queue[j].Time }

func (s *byHand) Swap(i, j int) {
	swap := func() { s.queue[i], s.queue[j] = s.queue[j], s.queue[i] }
	swap()
	s.journal = append(s.journal, swap)
}

func (s *byHand) Push(v any) {
	s.queue = append(s.queue, v.(Visit))
	s.journal = append(s.journal, func() { s.queue = s.queue[:len(s.queue)-1] })
}

func (s *byHand) Pop() any {
	v := s.queue[len(s.queue)-1]
	s.queue = s.queue[:len(s.queue)-1]
	s.journal = append(s.journal, func() { s.queue = append(s.queue, v) })
	return v
}

func (s *byHand) arrive(j job) {
	save(s, &s.source)
	for len(s.queue) > 0 && s.queue[0].Time < j.time {
		s.handle(heap.Pop(s).(Visit))
	}
	heap.Push(s, Visit{Time: j.time, Work: j.work})
}

func (s *byHand) handle(v Visit) {
	random, station := rand.New(&s.source), &s.stations[v.Station]
	save(s, station)
	start := max(v.Time, station.FreeAt)
	station.Waited += start - v.Time
	station.FreeAt = start + float64(v.Work*(0.5+random.Float64())) // the conversion forbids fusing
	station.Served++
	if random.Float64() >= 0.25 {
		heap.Push(s, Visit{Time: station.FreeAt, Work: v.Work, Station: random.IntN(len(s.stations))})
	}
}

func (s *byHand) receive(j job) error {
	if !(j.time >= s.committed) {
		return fmt.Errorf("a job at %g is too late: all before %g is committed", j.time, s.committed)
	}
	place := len(s.recent)
	for place > 0 && compareJobs(s.recent[place-1].job, j) > 0 {
		place--
		for _, undo := range slices.Backward(s.recent[place].journal) {
			undo()
		}
		s.undone++
	}
	s.recent = slices.Insert(s.recent, place, journalled{job: j})
	for i := place; i < len(s.recent); i++ {
		s.arrive(s.recent[i].job)
		s.recent[i].journal, s.journal = s.journal, nil
	}
	return nil
}

func (s *byHand) commit(time float64) {
	s.committed = max(s.committed, time)
	for len(s.recent) > 0 && s.recent[0].time < time {
		s.recent = s.recent[1:]
	}
}
