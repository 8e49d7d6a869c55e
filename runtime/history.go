package runtime

import (
	"errors"
	"fmt"
)

// History records calls, so that they can be undone and redone. The functions that
// gen --history names Do… add to it, from any number of packages.
//
// Its zero value is empty. Do not copy one that has been used, nor use one from two
// goroutines at once. A method that fails changes nothing.
type History struct {
	// entries lists the calls in three runs: those that are done, those that have been
	// undone, and those of a running Atomic. The last take the place of the second only
	// if it succeeds. Each callList has its own calls in the same order.
	entries         queue[entry]
	undone, pending int

	lists     []callList
	laterList map[any]int // finds the lists that RecordCall does not scan, by a nil pointer to their type of call

	trail   Trail
	end     int // of what the calls that are done have on the trail
	shifted int // how many forgotten words have left the front of the trail

	lastID      uint64
	forgotten   int    // how many calls
	forgottenID uint64 // of the last of them

	atomics int  // how many are running
	busy    bool // a step is running, and may call back
}

// entry is one recorded call. It holds no pointer, so the collector passes over it.
type entry struct {
	id      uint64 // no other call has it, so a mark can tell that this one was replaced
	start   int    // of its part of the trail, counting the words that were shifted out
	list    int32
	follows bool // it is in one step with the call before it
}

// Mark is a point between two steps of a [History].
type Mark struct {
	history *History
	calls   int    // before it, the forgotten ones too
	lastID  uint64 // of the last of those
}

var (
	errNilHistory = errors.New("the history is nil")
	errBusy       = errors.New("the history cannot be used from inside one of its own steps")
	errInAtomic   = errors.New("the history cannot undo, redo or forget inside Atomic")
	errNoUndo     = errors.New("there is nothing to undo")
	errNoRedo     = errors.New("there is nothing to redo")
	errNilFunc    = errors.New("the history was given a nil func")
	errLeftOver   = errors.New("undoing a call left some of what it had saved, so its data was changed outside the history")

	errNegativeSteps = errors.New("the history cannot keep a negative number of steps")
	errForeignMark   = errors.New("the mark was not made by this history")
	errForgottenMark = errors.New("the mark has been forgotten")
	errDroppedMark   = errors.New("the mark has been dropped, with the step that led to it")
	errInnerMark     = errors.New("the mark lies inside a step that Atomic made")
	errMarkAhead     = errors.New("the mark lies ahead, among the steps that have been undone")
	errMarkBehind    = errors.New("the mark lies behind, among the steps that are done")
)

// CanUndo reports whether there is a step to undo. Inside Atomic there is none.
func (h *History) CanUndo() bool { return h.idle() == nil && h.done() > 0 }

// CanRedo reports whether there is a step to redo. Inside Atomic there is none.
func (h *History) CanRedo() bool { return h.idle() == nil && h.undone > 0 }

// Undo takes back the last step.
func (h *History) Undo() error {
	if err := h.idle(); err != nil {
		return err
	}
	if h.done() == 0 {
		return errNoUndo
	}
	undone := h.undone + 1
	for h.fromEnd(undone).follows {
		undone++
	}
	return h.travel(undone)
}

// Redo takes the step that was last undone again. A new step drops all that could be redone.
func (h *History) Redo() error {
	if err := h.idle(); err != nil {
		return err
	}
	if h.undone == 0 {
		return errNoRedo
	}
	undone := h.undone - 1
	for undone > 0 && h.fromEnd(undone).follows {
		undone--
	}
	return h.travel(undone)
}

// Mark returns the present point. It takes no room in the history.
func (h *History) Mark() Mark {
	switch {
	case h == nil:
		return Mark{}
	case h.pending > 0:
		return Mark{h, h.forgotten + h.done() + h.pending, h.entries.last().id}
	}
	return Mark{h, h.forgotten + h.done(), h.idBefore(h.done())}
}

// UndoTo takes back every step since m.
func (h *History) UndoTo(m Mark) error {
	calls, err := h.callsBefore(m)
	if err != nil {
		return err
	}
	if calls > h.done() {
		return errMarkAhead
	}
	return h.travel(h.entries.len() - calls)
}

// RedoTo takes the undone steps again, as far as m.
func (h *History) RedoTo(m Mark) error {
	calls, err := h.callsBefore(m)
	if err != nil {
		return err
	}
	if calls < h.done() {
		return errMarkBehind
	}
	return h.travel(h.entries.len() - calls)
}

// Forget frees the steps before m, which can then no longer be undone.
func (h *History) Forget(m Mark) error {
	calls, err := h.callsBefore(m)
	if err != nil {
		return err
	}
	if calls > h.done() {
		return errMarkAhead
	}
	h.forget(calls)
	return nil
}

// Keep forgets all but the last so many steps that can be undone, as an editor with an
// undo limit does. What can be redone stays. It takes time in proportion to the steps that it keeps.
func (h *History) Keep(steps int) error {
	if err := h.idle(); err != nil {
		return err
	}
	if steps < 0 {
		return errNegativeSteps
	}
	calls := h.done()
	if calls <= steps {
		return nil
	}
	for steps > 0 && calls > 0 {
		calls--
		if !h.entries.at(calls).follows {
			steps--
		}
	}
	h.forget(calls)
	return nil
}

// forget frees the first so many calls, which are done and are whole steps.
func (h *History) forget(calls int) {
	h.forgotten, h.forgottenID = h.forgotten+calls, h.idBefore(calls)
	words := h.end
	if calls < h.done() {
		words = h.entries.at(calls).start - h.shifted
	}
	moved := h.trail.forget(words)
	h.shifted, h.end = h.shifted+moved, h.end-moved

	h.tally(0, calls)
	for i := range calls {
		if list := &h.lists[h.entries.at(i).list]; list.tallied > 0 {
			list.calls.dropFirst(list.tallied)
			list.tallied = 0
		}
	}
	h.entries.dropFirst(calls)
}

// Atomic runs f, and makes one step of all that it records. If f fails or panics, Atomic
// undoes that for good, and lets the error or the panic go on. It may be nested.
//
// If a call then refuses to be undone, the error says so too, and that call stays
// recorded, with those before it.
func (h *History) Atomic(f func() error) (err error) {
	if err := h.usable(); err != nil {
		return err
	}
	if f == nil {
		return errNilFunc
	}
	before, succeeded := h.pending, false
	h.atomics++
	defer func() {
		defer h.leaveAtomic()
		if !succeeded {
			err = unrestored(err, h.abandon(before))
		}
	}()
	err = f()
	succeeded = err == nil
	return err
}

// Record adds a step that hand-written Go has just taken. Each func must undo the other,
// and change nothing if it fails. Record does nothing while a step is running, since
// what happens then is part of that step; so undo may call a setter that records.
func (h *History) Record(undo, redo func() error) {
	if CanRecord(h) {
		*RecordCall[handWritten](h) = handWritten{undo, redo}
	}
}

// handWritten is a call that Record adds.
type handWritten struct{ undo, redo func() error }

func (c *handWritten) Undo(*Trail) error { return runFunc(c.undo) }
func (c *handWritten) Redo(*Trail) error { return runFunc(c.redo) }

func runFunc(f func() error) error {
	if f == nil {
		return errNilFunc
	}
	return f()
}

// usable says why nothing can be recorded now, if that is so.
func (h *History) usable() error {
	switch {
	case h == nil:
		return errNilHistory
	case h.busy:
		return errBusy
	}
	return nil
}

// idle says why nothing can be undone, redone or forgotten now, if that is so.
func (h *History) idle() error {
	if h != nil && !h.busy && h.atomics > 0 {
		return errInAtomic
	}
	return h.usable()
}

func (h *History) done() int { return h.entries.len() - h.undone - h.pending }

// fromEnd returns the last entry for 1, the one before that for 2, and so on.
func (h *History) fromEnd(n int) *entry { return &h.entries.items[len(h.entries.items)-n] }

// idBefore returns the id of the last of so many remembered calls.
func (h *History) idBefore(calls int) uint64 {
	if calls == 0 {
		return h.forgottenID
	}
	return h.entries.at(calls - 1).id
}

// callsBefore counts the remembered calls before m, if the history can go there now.
func (h *History) callsBefore(m Mark) (int, error) {
	if err := h.idle(); err != nil {
		return 0, err
	}
	calls := m.calls - h.forgotten
	switch {
	case m.history != h:
		return 0, errForeignMark
	case calls < 0:
		return 0, errForgottenMark
	case calls > h.entries.len() || h.idBefore(calls) != m.lastID:
		return 0, errDroppedMark
	case calls < h.entries.len() && h.entries.at(calls).follows:
		return 0, errInnerMark
	}
	return calls, nil
}

// unrestored adds to err that the way back from it failed too, if it did.
func unrestored(err, cause error) error {
	if cause == nil {
		return err
	}
	return fmt.Errorf("%w\n\tthe data could not be restored: %w", err, cause)
}
