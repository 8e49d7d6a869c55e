package runtime

// This file keeps the calls of a History, and runs them again in either direction.

// callList holds the arguments of one procedure's calls.
type callList struct {
	calls   replayer
	undone  int
	tallied int // by History.tally; zero between uses
}

// dropUndone keeps the calls after those that are undone, which have been tallied.
func (l *callList) dropUndone() {
	if l.undone > 0 {
		l.calls.dropBefore(l.tallied, l.undone)
	}
	l.undone, l.tallied = 0, 0
}

// replayer is a *callsOf some type.
type replayer interface {
	undoRun(h *History, undone int) error
	redoRun(h *History, undone int) error
	undoLast(h *History) error
	dropFirst(n int)
	dropLast(n int)
	dropBefore(kept, n int)
}

// reversible is a pointer to the arguments of a call, of which it can run both directions.
type reversible[C any] interface {
	*C
	Undo(*Trail) error
	Redo(*Trail) error
}

type callsOf[C any, P reversible[C]] struct{ queue[C] }

// record adds a call to this list, which is h.lists[list].
func (c *callsOf[C, P]) record(h *History, list int) *C {
	c.add()
	e := h.entries.add()
	h.enter(e, list)
	e.follows = h.pending > 0
	if h.atomics > 0 {
		h.pending++
	} else if h.undone > 0 {
		h.dropUndone(1)
	}
	return c.last()
}

// enter fills in the new entry of a call that has just run.
func (h *History) enter(e *entry, list int) {
	h.lastID++
	e.id, e.start, e.list = h.lastID, h.end+h.shifted, int32(list)
	h.seal()
}

// undoRun undoes calls until so many are undone, or the next is in another list.
// Each sees only its own part of the trail.
func (c *callsOf[C, P]) undoRun(h *History, undone int) error {
	t, last := &h.trail, len(h.entries.items)
	entries := h.entries.items[last-undone : last-h.undone]
	own := entries[len(entries)-1].list
	list := &h.lists[own]
	for i := len(entries) - 1; i >= 0 && entries[i].list == own; i-- {
		call := P(&c.items[len(c.items)-list.undone-1])
		t.setBase(entries[i].start - h.shifted)
		if err := call.Undo(t); err != nil {
			return err
		}
		if len(t.words) > t.base {
			return unrestored(errLeftOver, call.Redo(t))
		}
		h.end = t.base
		list.undone++
		h.undone++
	}
	return nil
}

// redoRun is undoRun the other way.
func (c *callsOf[C, P]) redoRun(h *History, undone int) error {
	own := h.fromEnd(h.undone).list
	list := &h.lists[own]
	for h.undone > undone && h.fromEnd(h.undone).list == own {
		if err := P(&c.items[len(c.items)-list.undone]).Redo(&h.trail); err != nil {
			return err
		}
		h.fromEnd(h.undone).start = h.end + h.shifted
		h.seal()
		list.undone--
		h.undone--
	}
	return nil
}

// undoLast undoes the last pending call, which is in this list.
func (c *callsOf[C, P]) undoLast(h *History) error {
	t, call := &h.trail, P(c.last())
	t.setBase(h.entries.last().start - h.shifted)
	if err := call.Undo(t); err != nil {
		return err
	}
	if len(t.words) > t.base {
		return unrestored(errLeftOver, call.Redo(t))
	}
	h.end = t.base
	return nil
}

// scannedLists is about how many lists can be tested in the time of one look in a map.
const scannedLists = 16

// laterListOf finds or makes a list that is not among those that RecordCall scans.
//
//go:noinline
func laterListOf[C any, P reversible[C]](h *History) (*callsOf[C, P], int) {
	i, known := h.laterList[(*C)(nil)]
	if !known {
		if h.laterList == nil {
			h.laterList = map[any]int{}
		}
		i = len(h.lists)
		h.lists, h.laterList[(*C)(nil)] = append(h.lists, callList{calls: new(callsOf[C, P])}), i
	}
	return h.lists[i].calls.(*callsOf[C, P]), i
}

// tally counts, in each list, its calls among the entries from one index up to another.
func (h *History) tally(from, to int) {
	for i := from; i < to; i++ {
		h.lists[h.entries.at(i).list].tallied++
	}
}

// dropUndone drops what could be redone, from before the calls that take its place.
func (h *History) dropUndone(newCalls int) {
	end := h.entries.len()
	firstNew := end - newCalls
	h.tally(firstNew, end)
	if len(h.lists) <= h.undone+newCalls { // the shorter way to every list that is concerned
		for i := range h.lists {
			h.lists[i].dropUndone()
		}
	} else {
		for i := firstNew - h.undone; i < end; i++ {
			h.lists[h.entries.at(i).list].dropUndone()
		}
	}
	h.entries.dropBefore(newCalls, h.undone)
	h.undone = 0
}

// travel undoes or redoes calls until so many are undone. If one fails or panics, it goes back.
func (h *History) travel(undone int) (err error) {
	before := h.undone
	h.busy = true
	defer func() {
		if h.undone != undone {
			err = unrestored(err, h.turnBack(before))
		}
		h.busy = false
	}()
	return h.walk(undone)
}

func (h *History) turnBack(undone int) error {
	defer Release(h)
	h.tidy()
	return h.walk(undone)
}

// walk is travel without the way back.
func (h *History) walk(undone int) (err error) {
	for h.undone < undone && err == nil {
		err = h.lists[h.fromEnd(h.undone+1).list].calls.undoRun(h, undone)
	}
	for h.undone > undone && err == nil {
		err = h.lists[h.fromEnd(h.undone).list].calls.redoRun(h, undone)
	}
	return err
}

// abandon undoes and drops the calls of a failed Atomic, until so many are pending.
func (h *History) abandon(pending int) error {
	h.busy = true
	defer Release(h)
	for h.pending > pending {
		calls := h.lists[h.entries.last().list].calls
		if err := calls.undoLast(h); err != nil {
			return err
		}
		calls.dropLast(1)
		h.entries.dropLast(1)
		h.pending--
	}
	return nil
}

// leaveAtomic makes a step of the pending calls, once the outermost Atomic ends.
func (h *History) leaveAtomic() {
	h.atomics--
	if h.atomics > 0 {
		return
	}
	if h.pending > 0 && h.undone > 0 {
		h.dropUndone(h.pending)
	}
	h.pending = 0
}

// seal hides all that is on the trail from the next call.
func (h *History) seal() {
	h.end = len(h.trail.words)
	h.trail.base, h.trail.floor = h.end, h.end
}

// tidy is seal after a call that did not finish. It first drops whatever that has left.
func (h *History) tidy() {
	if len(h.trail.words) > h.end {
		h.trail.setBase(h.end)
		h.trail.Reset()
	}
	h.seal()
}
