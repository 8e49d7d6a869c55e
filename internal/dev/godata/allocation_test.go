package godata

import (
	"errors"
	"testing"
	"time"

	"github.com/janus2go/janus2go/runtime"
)

// Once the history, the maps and the slices have grown, only a new and joined text allocate.
func TestAllocations(t *testing.T) {
	var history runtime.History
	account, now := &Account{Owner: "a", Balance: 100}, time.Unix(1e9, 0)
	bank := Bank{Accounts: map[string]*Account{"a": account, "b": {}}, Branches: map[string]Point{"old": {1, 2}}}
	particles := []Particle{{1, 2, 3, 4}, {5, 6, 7, 8}}
	document, piece := Document{[]byte("a short text")}, runtime.StackFrom([]byte("rather long"))
	at := Point{3, 4}

	for _, test := range []struct {
		name string
		most float64
		do   func() error
	}{
		{"refs in a map", 0, func() error { return DoTransfer(&history, &bank, "a", "b", 5) }},
		{"a foreign value and a slice", 0, func() error { return DoCredit(&history, &bank, "a", 5, now) }},
		{"delete", 0, func() error { return DoCloseAccount(&history, &bank, "b") }},
		{"text", 0, func() error { return DoRename(&history, account, "someone else") }},
		{"a record in a map", 0, func() error { return DoPlaceBranch(&history, &bank, "old", &at, 1) }},
		{"a new key", 0, func() error { return DoPlaceBranch(&history, &bank, "new", &at, 1) }},
		{"floats", 0, func() error { return DoFall(&history, particles, 0.1) }},
		{"splice", 0, func() error { _, err := DoEdit(&history, &document, 2, 5, piece); return err }},
		// The record, and the room in its slice for the call and for the redo.
		{"new", 3, func() error { return DoCredit(&history, &bank, "c", 5, now) }},
		// The call and the redo each join once, and so does each undo, to check the text that it finds.
		{"joined text", 4, func() error { return DoAddOwner(&history, account, "b") }},
	} {
		t.Run(test.name, func(t *testing.T) {
			got := testing.AllocsPerRun(100, func() {
				if err := errors.Join(test.do(), history.Undo(), history.Redo(), history.Undo()); err != nil {
					t.Fatal(err)
				}
			})
			if got > test.most {
				t.Errorf("a call, undo, redo and undo allocate %v times, want at most %v", got, test.most)
			}
		})
	}
}
