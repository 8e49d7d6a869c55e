package main

// history is a way to take events back. M is what it remembers of each.
type history[M any] interface {
	do(event) (M, error)
	undo(event, M) error
	forget(M)
	bytesEach() int
}

// totals describes an optimistic run.
type totals struct{ undone, peakBytes int }

// runOptimistically handles each event as it arrives. When one comes late, it
// takes back those that should have followed it, and handles them again.
func runOptimistically[M any](h history[M], events []event) (t totals, err error) {
	type handled struct {
		event
		memory M
	}
	var past []handled
	var pending []event
	for _, arrived := range events {
		for ; len(past) > 0 && past[len(past)-1].time > arrived.time; past = past[:len(past)-1] {
			last := past[len(past)-1]
			if err := h.undo(last.event, last.memory); err != nil {
				return t, err
			}
			pending, t.undone = append(pending, last.event), t.undone+1
		}
		for pending = append(pending, arrived); len(pending) > 0; pending = pending[:len(pending)-1] {
			next := handled{event: pending[len(pending)-1]}
			if next.memory, err = h.do(next.event); err != nil {
				return t, err
			}
			past = append(past, next)
		}
		t.peakBytes = max(t.peakBytes, len(past)*h.bytesEach())
		// No event can still arrive that would undo these.
		for ; past[0].time < arrived.time-longestDelay; past = past[1:] {
			h.forget(past[0].memory)
		}
	}
	return t, nil
}

const wordBytes = 8

// byInverse takes an event back by running its handler backwards.
type byInverse struct{ state }

func (h byInverse) do(e event) (int, error)         { return h.apply(e) }
func (h byInverse) undo(e event, outcome int) error { return h.revert(e, outcome) }
func (h byInverse) forget(int)                      {}
func (h byInverse) bytesEach() int                  { return wordBytes }

// bySnapshot copies the state before every event, into buffers that it reuses.
type bySnapshot struct {
	state
	spare [][]int
}

func (h *bySnapshot) do(e event) (snapshot []int, err error) {
	if n := len(h.spare); n > 0 {
		snapshot, h.spare = h.spare[n-1][:0], h.spare[:n-1]
	}
	snapshot = append(append(snapshot, h.stock...), h.sold...)
	_, err = h.apply(e)
	return snapshot, err
}

func (h *bySnapshot) undo(_ event, snapshot []int) error {
	copy(h.sold, snapshot[copy(h.stock, snapshot):])
	h.forget(snapshot)
	return nil
}

func (h *bySnapshot) forget(snapshot []int) { h.spare = append(h.spare, snapshot) }
func (h *bySnapshot) bytesEach() int        { return wordBytes * (len(h.stock) + len(h.sold)) }
