package runtime

// CanRecord reports whether h is there, and is not running a step. For generated code.
func CanRecord(h *History) bool { return h != nil && !h.busy }

// HistoryProblem says why CanRecord is false. For generated code.
func HistoryProblem(h *History) string { return h.usable().Error() }

// TrailOf returns the trail for the next call, to which it looks empty. For generated code.
func TrailOf(h *History) *Trail { return &h.trail }

// Hold keeps the Go code that a procedure calls from using h, until Release. For generated code.
func Hold(h *History) { h.busy = true }

// Release ends Hold, even after a panic. For generated code.
func Release(h *History) {
	h.busy = false
	h.tidy()
}

// Unrecorded returns the error of a call that has failed. If its rollback failed too,
// it drops what that has left on the trail. For generated code.
func Unrecorded(h *History, err error) error {
	h.tidy()
	return err
}

// RecordCall adds a call that has just succeeded, and returns the place for its arguments.
// For generated code.
func RecordCall[C any, P reversible[C]](h *History) *C {
	// The usual case calls nothing, and so keeps all that it needs in registers.
	for i := 0; i < len(h.lists) && i < scannedLists; i++ {
		calls, ok := h.lists[i].calls.(*callsOf[C, P])
		if !ok {
			continue
		}
		if h.undone > 0 || h.atomics > 0 || calls.isFull() || h.entries.isFull() {
			return calls.record(h, i)
		}
		h.enter(h.entries.extend(), i)
		return calls.extend()
	}
	calls, i := laterListOf[C, P](h)
	return calls.record(h, i)
}
