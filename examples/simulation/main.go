// Command simulation runs an optimistic discrete-event simulation whose event
// handlers are Janus. It rolls back by inverse calls when an event arrives late,
// and compares that with rolling back by snapshots.
//
// Usage: go run ./examples/simulation
package main

import (
	"fmt"
	"log"
	"os"
	"slices"
	"text/tabwriter"
	"time"
)

const (
	eventCount = 200_000
	depotCount = 2_000
)

func main() {
	inOrder, asArrived := newEvents(1, eventCount, depotCount)
	want, err := runInOrder(newDepots(depotCount), inOrder)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d events at %d depots; about one in 20 arrives late.\n\n", eventCount, depotCount)
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "rollback by\tevents undone\tpeak bytes kept\ttime\tends as in order")
	row := func(name string, s []Depot, run func() (totals, error)) {
		start := time.Now()
		t, err := run()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Fprintf(table, "%s\t%d\t%d\t%v\t%t\n", name, t.undone, t.peakBytes, time.Since(start).Round(100*time.Microsecond), slices.Equal(s, want))
	}
	inverse, snapshots := byInverse{newDepots(depotCount)}, &bySnapshot{depots: newDepots(depotCount)}
	row("inverse calls", inverse.depots, func() (totals, error) { return runOptimistically(inverse, asArrived) })
	row("snapshots", snapshots.depots, func() (totals, error) { return runOptimistically(snapshots, asArrived) })
	if err := table.Flush(); err != nil {
		log.Fatal(err)
	}
}

func runInOrder(s []Depot, events []Event) ([]Depot, error) {
	for _, e := range events {
		if _, err := Handle(s, &e, 0); err != nil {
			return s, err
		}
	}
	return s, nil
}
