package main

// history is a way to take events back. M is what it remembers of each.
type history[M any] interface {
	do(Event) (M, error)
	undo(Event, M) error
	forget(M)
	bytesEach() int
}

// totals describes an optimistic run.
type totals struct{ undone, peakBytes int }

// runOptimistically handles each event as it arrives. When one comes late, it
// takes back those that should have followed it, and handles them again.
func runOptimistically[M any](h history[M], events []Event) (t totals, err error) {
	type handled struct {
		Event
		memory M
	}
	var past []handled
	var pending []Event
	for _, arrived := range events {
		for ; len(past) > 0 && past[len(past)-1].Time > arrived.Time; past = past[:len(past)-1] {
			last := past[len(past)-1]
			if err := h.undo(last.Event, last.memory); err != nil {
				return t, err
			}
			pending, t.undone = append(pending, last.Event), t.undone+1
		}
		for pending = append(pending, arrived); len(pending) > 0; pending = pending[:len(pending)-1] {
			next := handled{Event: pending[len(pending)-1]}
			if next.memory, err = h.do(next.Event); err != nil {
				return t, err
			}
			past = append(past, next)
		}
		t.peakBytes = max(t.peakBytes, len(past)*h.bytesEach())
		// No event can still arrive that would undo these.
		for ; past[0].Time < arrived.Time-longestDelay; past = past[1:] {
			h.forget(past[0].memory)
		}
	}
	return t, nil
}

const wordBytes = 8

// byInverse takes an event back by running its handler backwards.
type byInverse struct{ depots []Depot }

func (h byInverse) do(e Event) (int, error) { return Handle(h.depots, &e, 0) }
func (h byInverse) forget(int)              {}
func (h byInverse) bytesEach() int          { return wordBytes }

func (h byInverse) undo(e Event, outcome int) error {
	_, err := HandleInverse(h.depots, &e, outcome)
	return err
}

// bySnapshot copies the depots before every event, into buffers that it reuses.
type bySnapshot struct {
	depots []Depot
	spare  [][]Depot
}

func (h *bySnapshot) do(e Event) (snapshot []Depot, err error) {
	if n := len(h.spare); n > 0 {
		snapshot, h.spare = h.spare[n-1][:0], h.spare[:n-1]
	}
	snapshot = append(snapshot, h.depots...)
	_, err = Handle(h.depots, &e, 0)
	return snapshot, err
}

func (h *bySnapshot) undo(_ Event, snapshot []Depot) error {
	copy(h.depots, snapshot)
	h.forget(snapshot)
	return nil
}

func (h *bySnapshot) forget(snapshot []Depot) { h.spare = append(h.spare, snapshot) }
func (h *bySnapshot) bytesEach() int          { return 2 * wordBytes * len(h.depots) }
