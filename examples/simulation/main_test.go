package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
)

func Example() {
	main()
	// Output:
	// as heard of: 20000 jobs, 26616 rolled back
	//   station 0 served 35028, who waited 14670.35756253125
	//   station 1 served 14780, who waited 1161.58601586915
	//   station 2 served 14991, who waited 1135.1629158421044
	//   station 3 served 14713, who waited 1034.3908692617117
	// in order: 20000 jobs, 0 rolled back
	//   station 0 served 35028, who waited 14670.35756253125
	//   station 1 served 14780, who waited 1161.58601586915
	//   station 2 served 14991, who waited 1135.1629158421044
	//   station 3 served 14713, who waited 1034.3908692617117
}

// String prints the whole state. No two floats print alike, so equal texts mean equal bits.
func (p plain) String() string { return fmt.Sprint(p.stations, p.queue, p.source) }

func (s *simulator) state() plain {
	n := &s.network
	return plain{n.Stations, n.Queue.Slice(), *rand.NewPCG(n.Random.Hi, n.Random.Lo)}
}

func TestAgreesWithSnapshots(t *testing.T) {
	for seed := range uint64(12) {
		// One station is overloaded, so that its queue grows long.
		stations, jobs := 1+int(seed%6), newJobs(300, seed)
		if seed%4 == 0 {
			for i := range jobs {
				jobs[i].time = math.Floor(jobs[i].time) // jobs and events tie
			}
		}
		janus, hand := newSimulator(stations, seed), newByHand(stations, seed)
		snapshots := bySnapshot{snapshots: []plain{newPlain(stations, seed)}}
		for i, j := range jobs {
			want := snapshots.receive(j).String()
			if err := janus.receive(j); err != nil || janus.state().String() != want {
				t.Fatalf("seed %d, job %d, in Janus: %v\n got %v\nwant %v", seed, i, err, janus.state(), want)
			}
			err := hand.receive(j)
			if got := (plain{hand.stations, hand.queue, hand.source}); err != nil || got.String() != want {
				t.Fatalf("seed %d, job %d, by hand: %v\n got %v\nwant %v", seed, i, err, got, want)
			}
			hand.commit(j.time - longestDelay)
			if err := janus.commit(j.time - longestDelay); err != nil {
				t.Fatal(err)
			}
		}
		if janus.undone == 0 || janus.undone != hand.undone {
			t.Errorf("seed %d: rolled back %d jobs in Janus and %d by hand", seed, janus.undone, hand.undone)
		}

		inOrder := newPlain(stations, seed)
		for _, j := range slices.SortedFunc(slices.Values(jobs), compareJobs) {
			inOrder = inOrder.after(j)
		}
		if got := janus.state(); got.String() != inOrder.String() {
			t.Errorf("seed %d ends as\n%v\nbut in order as\n%v", seed, got, inOrder)
		}
	}
}

func TestRefusesWhatIsCommitted(t *testing.T) {
	s := newSimulator(stationCount, seed)
	for _, err := range []error{s.receive(job{1, 1}), s.receive(job{5, 1}), s.commit(6)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if s.history.CanUndo() {
		t.Error("the history has kept a committed job")
	}
	before := s.state().String()
	for _, time := range []float64{3, math.NaN()} {
		if err := s.receive(job{time, 1}); err == nil || s.state().String() != before {
			t.Errorf("a job at %g gave the error %v and the state %v", time, err, s.state())
		}
	}
}

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestMemoryStaysBounded(t *testing.T) {
	jobs := newJobs(10_000, seed)
	// kept returns what a simulator holds at the end, if it commits so far behind each job.
	kept := func(lag float64) int {
		before, s := liveBytes(), newSimulator(stationCount, seed)
		for _, j := range jobs {
			if err := s.receive(j); err != nil {
				t.Fatal(err)
			}
			if err := s.commit(j.time - lag); err != nil {
				t.Fatal(err)
			}
		}
		defer runtime.KeepAlive(s)
		return liveBytes() - before
	}
	const limit = 256 << 10
	committing, hoarding := kept(longestDelay), kept(math.Inf(1))
	runtime.KeepAlive(jobs)
	t.Logf("%d bytes are kept, and %d if nothing is committed", committing, hoarding)
	if committing > limit || hoarding < 10*limit {
		t.Errorf("want at most %d bytes, and ten times that if nothing is committed", limit)
	}
}
