package main

import (
	"container/heap"
	"math/rand/v2"
	"slices"
)

// plain is the test's reference: the network in plain Go, with no way back.
type plain struct {
	stations []Station
	queue    visits
	source   rand.PCG
}

type visits []Visit

func (q visits) Len() int           { return len(q) }
func (q visits) Less(i, j int) bool { return q[i].Time < q[j].Time }
func (q visits) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *visits) Push(v any)        { *q = append(*q, v.(Visit)) }

func (q *visits) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

func newPlain(stations int, seed uint64) plain {
	return plain{stations: make([]Station, stations), source: *rand.NewPCG(seed, 0)}
}

// after returns a copy of the network that has run until j entered it.
func (p plain) after(j job) plain {
	p.stations, p.queue = slices.Clone(p.stations), slices.Clone(p.queue)
	random := rand.New(&p.source)
	for len(p.queue) > 0 && p.queue[0].Time < j.time {
		v := heap.Pop(&p.queue).(Visit)
		s := &p.stations[v.Station]
		// Without the conversion, some machines would fuse this product with the sum below.
		duration := float64(v.Work * (0.5 + random.Float64()))
		start := max(v.Time, s.FreeAt)
		*s = Station{FreeAt: start + duration, Waited: s.Waited + (start - v.Time), Served: s.Served + 1}
		if random.Float64() >= 0.25 {
			heap.Push(&p.queue, Visit{Time: s.FreeAt, Work: v.Work, Station: random.IntN(len(p.stations))})
		}
	}
	heap.Push(&p.queue, Visit{Time: j.time, Work: j.work})
	return p
}

// bySnapshot rolls back by keeping a copy of the network from before every job.
type bySnapshot struct {
	jobs      []job
	snapshots []plain // one more than there are jobs
}

// receive returns the network as it is after all the jobs so far.
func (s *bySnapshot) receive(j job) plain {
	place, _ := slices.BinarySearchFunc(s.jobs, j, compareJobs)
	s.jobs, s.snapshots = slices.Insert(s.jobs, place, j), s.snapshots[:place+1]
	for i := place; i < len(s.jobs); i++ {
		s.snapshots = append(s.snapshots, s.snapshots[i].after(s.jobs[i]))
	}
	return s.snapshots[len(s.jobs)]
}
