package jobs

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"time"
)

// This file times generated procedures, each against one hand-written rival.

// duel is one row: a batch of work, done by hand and by generated code, each on its own data.
type duel struct {
	calls             int // in a batch
	byHand, generated func() error

	// verify runs both sides once, untimed, and compares them where a batch would leave nothing to see.
	verify func() error

	// agree reports whether the two sides' data are alike after a batch of each.
	agree func() bool

	// kept returns the bytes that each side holds in order to go back. It is nil if the row does not report them.
	kept func() (byHand, generated uint64, err error)
}

type duelRow struct {
	name string
	new  func() duel
}

type duelTable struct {
	heading     string
	showsMemory bool
	rows        []duelRow
}

var dataDuels = duelTable{
	heading:     "| Go's data | By hand | Generated ÷ by hand | Allocations | Kept by hand | Kept on the trail |\n|---|--:|--:|--:|--:|--:|",
	showsMemory: true,
	rows: []duelRow{
		{"transfer in a map of pointers", mapTransferDuel},
		{"the same, recorded and undone", mapHistoryDuel},
		{"a step of 100,000 particles, and back", particleDuel},
		{"`splice` of a word in a megabyte", func() duel { return spliceDuel(200, 4) }},
		{"`splice` of 64 to 128 KiB in a megabyte", func() duel { return spliceDuel(20, 64<<10) }},
	},
}

// report prints the table, if any of its rows is wanted.
func (t duelTable) report(out io.Writer, only *regexp.Regexp, each time.Duration) error {
	heading := "\n" + t.heading + "\n"
	for _, row := range t.rows {
		if !only.MatchString(row.name) {
			continue
		}
		cells, err := row.new().measure(each, t.showsMemory)
		if err != nil {
			return fmt.Errorf("%s: %w", row.name, err)
		}
		fmt.Fprintf(out, "%s| %s | %s |\n", heading, row.name, cells)
		heading = ""
	}
	return nil
}

// measure runs rounds for about the given time, and at least one. It returns the row's figures.
func (d duel) measure(budget time.Duration, showsMemory bool) (cells string, err error) {
	if d.verify != nil {
		if err := d.verify(); err != nil {
			return "", err
		}
	}
	var best [2]time.Duration
	var before, after runtime.MemStats
	for begun := time.Now(); best[0] == 0 || time.Since(begun) < budget; {
		for i, batch := range []func() error{d.byHand, d.generated} {
			runtime.ReadMemStats(&before)
			start := time.Now()
			err := batch()
			elapsed := time.Since(start)
			runtime.ReadMemStats(&after)
			if err != nil {
				return "", err
			}
			best[i] = min(cmp.Or(best[i], elapsed), elapsed)
		}
		if !d.agree() {
			return "", errWrongResult
		}
	}
	allocations := (after.Mallocs - before.Mallocs) / uint64(d.calls) // of the last generated batch
	cells = fmt.Sprintf("%s | %s | %d", perCall(best[0], d.calls), ratio(best[1], best[0]), allocations)
	switch {
	case !showsMemory:
		return cells, nil
	case d.kept == nil:
		return cells + " | – | –", nil
	}
	byHand, generated, err := d.kept()
	return fmt.Sprintf("%s | %.1f MB | %.1f MB", cells, float64(byHand)/1e6, float64(generated)/1e6), err
}

// heldBy returns how much more of the heap is in use while the result of build is alive.
func heldBy[T any](build func() T) uint64 {
	inUse := func() uint64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	before := inUse()
	built := build()
	after := inUse()
	runtime.KeepAlive(built)
	return after - min(before, after)
}
