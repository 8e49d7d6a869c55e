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

// RecordCall adds a call that has just succeeded. For generated code.
func RecordCall[C any, P reversible[C]](h *History, call C) {
	var calls *callsOf[C, P]
	list := 0
	for scanned := h.lists[:min(len(h.lists), scannedLists)]; list < len(scanned); list++ {
		if calls, _ = scanned[list].calls.(*callsOf[C, P]); calls != nil {
			break
		}
	}
	if calls == nil {
		calls, list = laterListOf[C, P](h)
	}
	calls.items = append(calls.items, call)
	h.lastID++
	h.entries.items = append(h.entries.items, entry{h.lastID, h.end + h.shifted, int32(list), h.pending > 0})
	h.seal()
	if h.atomics > 0 {
		h.pending++
	} else if h.undone > 0 {
		h.dropUndone(1)
	}
}
