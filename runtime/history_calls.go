package runtime

// This file keeps the calls of a History, and runs them again in either direction.

// callList holds the arguments of one procedure's calls.
type callList struct {
	calls   replayer
	undone  int
	tallied int // by History.tally; zero between uses
}

// replayer is a *callsOf some type. Its calls are counted from the end, from 1.
type replayer interface {
	undo(fromEnd int, t *Trail) error
	redo(fromEnd int, t *Trail) error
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

func (c *callsOf[C, P]) undo(fromEnd int, t *Trail) error {
	return P(&c.items[len(c.items)-fromEnd]).Undo(t)
}

func (c *callsOf[C, P]) redo(fromEnd int, t *Trail) error {
	return P(&c.items[len(c.items)-fromEnd]).Redo(t)
}

// scannedLists is about how many lists can be tested in the time of one look in a map.
const scannedLists = 16

// laterListOf finds or makes a list that is not among those that RecordCall scans.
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
	for i := firstNew - h.undone; i < end; i++ {
		list := &h.lists[h.entries.at(i).list]
		if list.undone > 0 {
			list.calls.dropBefore(list.tallied, list.undone)
		}
		list.undone, list.tallied = 0, 0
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
func (h *History) walk(undone int) error {
	for h.undone < undone {
		e := h.fromEnd(h.undone + 1)
		list := &h.lists[e.list]
		if err := h.undoCall(e, list.calls, list.undone+1); err != nil {
			return err
		}
		list.undone++
		h.undone++
	}
	for h.undone > undone {
		e := h.fromEnd(h.undone)
		list := &h.lists[e.list]
		if err := list.calls.redo(list.undone, &h.trail); err != nil {
			return err
		}
		e.start = h.end + h.shifted
		h.seal()
		list.undone--
		h.undone--
	}
	return nil
}

// undoCall undoes the last call that is done, which sees only its own part of the trail.
func (h *History) undoCall(e *entry, calls replayer, fromEnd int) error {
	t := &h.trail
	t.setBase(e.start - h.shifted)
	if err := calls.undo(fromEnd, t); err != nil {
		return err
	}
	if len(t.words) > t.base { // the inverse took another way than the call had
		return unrestored(errLeftOver, calls.redo(fromEnd, t))
	}
	h.end = t.base
	return nil
}

// abandon undoes and drops the calls of a failed Atomic, until so many are pending.
func (h *History) abandon(pending int) error {
	h.busy = true
	defer Release(h)
	for h.pending > pending {
		e := h.entries.last()
		calls := h.lists[e.list].calls
		if err := h.undoCall(e, calls, 1); err != nil {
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
