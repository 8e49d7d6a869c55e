package ledger

import (
	"errors"
	goruntime "runtime"
	"testing"
	"weak"

	"github.com/janus2go/janus2go/runtime"
)

// busyStep records calls that save numbers, large u64s and a record.
func busyStep(t *testing.T, h *runtime.History, accounts []Account, n int) {
	must(t, DoSetBalance(h, accounts, 0, n))
	must(t, DoFreeze(h, &accounts[0], false, uint64(n)))
	must(t, DoReplace(h, &accounts[1], &accounts[0]))
	must(t, DoTransfer(h, accounts, 0, 1, 1))
}

func TestNothingAllocatesOnceGrown(t *testing.T) {
	h, accounts := new(runtime.History), make([]Account, 2)
	round := func() {
		start := h.Mark()
		for n := range 100 {
			busyStep(t, h, accounts, n)
		}
		end := h.Mark()
		must(t, h.UndoTo(start))
		must(t, h.RedoTo(end))
		must(t, h.Undo())
		_ = h.Atomic(func() error { busyStep(t, h, accounts, 1); return errRefused })
		must(t, h.Atomic(func() error { busyStep(t, h, accounts, 2); return nil }))
		must(t, h.Forget(h.Mark()))
	}
	round()
	if allocations := testing.AllocsPerRun(5, round); allocations != 0 {
		t.Errorf("%v allocations a round", allocations)
	}
}

func liveBytes() int {
	var stats goruntime.MemStats
	goruntime.GC()
	goruntime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// A burst first makes the history large, and that room is given back too.
func TestForgettingKeepsMemoryConstant(t *testing.T) {
	const burst, steps, mostBytes = 20_000, 500_000, 200_000
	h, accounts, before := new(runtime.History), make([]Account, 2), liveBytes()
	var window [50]runtime.Mark
	for n := range steps {
		if n > burst {
			must(t, h.Forget(window[n%len(window)]))
		}
		window[n%len(window)] = h.Mark()
		busyStep(t, h, accounts, n)
	}
	if grown := liveBytes() - before; grown > mostBytes {
		t.Errorf("the history holds %d bytes", grown)
	}
	must(t, h.UndoTo(window[0]))
	if want := steps - len(window) - 2; accounts[0].Balance != want {
		t.Errorf("the balance is %d, want %d", accounts[0].Balance, want)
	}
}

func TestNothingDroppedStaysReachable(t *testing.T) {
	type large [64]int
	cells, accounts := make([]*large, 1), make([]Account, 1)
	other := func(h *runtime.History) { must(t, DoSetBalance(h, accounts, 0, 1)) }
	// Each way runs calls that have a value as an argument, and then on the trail.
	ways := map[string]func(h *runtime.History, calls func()){
		"forgotten": func(h *runtime.History, calls func()) {
			calls()
			mark := h.Mark()
			for range 10 { // so that nothing is moved over the forgotten calls
				must(t, DoPut(h, cells, 0, nil))
			}
			must(t, h.Forget(mark))
		},
		"replaced": func(h *runtime.History, calls func()) {
			start := h.Mark()
			calls()
			must(t, h.UndoTo(start))
			other(h)
		},
		"abandoned": func(h *runtime.History, calls func()) {
			_ = h.Atomic(func() error { calls(); return errRefused })
		},
	}
	for name, way := range ways {
		h := new(runtime.History)
		var watched weak.Pointer[large]
		way(h, func() {
			value := new(large)
			watched = weak.Make(value)
			must(t, DoPut(h, cells, 0, value))
			must(t, DoPut(h, cells, 0, nil))
		})
		goruntime.GC()
		if watched.Value() != nil {
			t.Errorf("a call that was %s keeps its value alive", name)
		}
		goruntime.KeepAlive(h)
	}
}

func TestARedoneNewDoesNotAllocate(t *testing.T) {
	h, s := new(runtime.History), new(Spike)
	must(t, errors.Join(DoRestart(h, s), DoRestart(h, s)))
	if allocations := testing.AllocsPerRun(5, func() {
		must(t, errors.Join(h.Undo(), h.Undo(), h.Redo(), h.Redo()))
	}); allocations != 0 {
		t.Errorf("undo and redo allocate %v times", allocations)
	}
}

func TestAFreedRecordGoesWithItsStep(t *testing.T) {
	for name, way := range map[string]func(*runtime.History, *Spike) error{
		"undone without the history": func(_ *runtime.History, s *Spike) error { return AddReceiptInverse(s, 1) },
		"replaced":                   func(h *runtime.History, s *Spike) error { return errors.Join(h.Undo(), DoRestart(h, s)) },
		"forgotten": func(h *runtime.History, s *Spike) error {
			return errors.Join(DoRefile(h, s, 1, 1, 0), h.Forget(h.Mark()))
		},
	} {
		h, s := new(runtime.History), new(Spike)
		must(t, DoAddReceipt(h, s, 1))
		watched := weak.Make(s.Top)
		must(t, way(h, s))
		goruntime.GC()
		if watched.Value() != nil {
			t.Errorf("a new that was %s keeps its record alive", name)
		}
		goruntime.KeepAlive(h)
	}
}
