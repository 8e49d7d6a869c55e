// Command simulation runs an optimistic discrete-event simulation. The model is in
// network.ja. A runtime.History rolls it back when a job is heard of late, and forgets
// what is committed. It ends bit for bit as a run with no late jobs does.
//
// Usage: go run ./examples/simulation
package main

import (
	"fmt"
	"log"
	"slices"
)

const (
	jobCount     = 20_000
	stationCount = 4
	seed         = 1
)

// run gives a new simulator the jobs, and commits as it goes.
func run(title string, jobs []job) error {
	s := newSimulator(stationCount, seed)
	for _, j := range jobs {
		if err := s.receive(j); err != nil {
			return err
		}
		if err := s.commit(j.time - longestDelay); err != nil {
			return err
		}
	}
	fmt.Printf("%s: %d jobs, %d rolled back\n", title, len(jobs), s.undone)
	for i, station := range s.network.Stations {
		fmt.Printf("  station %d served %5d, who waited %v\n", i, station.Served, station.Waited)
	}
	return nil
}

func main() {
	jobs := newJobs(jobCount, seed)
	if err := run("as heard of", jobs); err != nil {
		log.Fatal(err)
	}
	slices.SortFunc(jobs, compareJobs)
	if err := run("in order", jobs); err != nil {
		log.Fatal(err)
	}
}
