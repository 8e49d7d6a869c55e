package runtime

// To run a call backwards turns each of its News into a Free and each Free into a New, in the
// opposite order. So the addresses stay the same if each New takes the record that was freed last:
// in a rollback by this run, and in a History's undo or redo by the previous run of the call.

// Records lists records whose new has been undone, the latest last. A History keeps one with each
// call that can reach a new. For generated code.
type Records struct {
	first any // most calls have no more, and so need no slice
	rest  []any
}

func (r *Records) len() int { return Bit(r.first != nil) + len(r.rest) }

func (r *Records) at(i int) *any {
	if i == 0 {
		return &r.first
	}
	return &r.rest[i-1]
}

func (r *Records) add(record any) {
	if r.first == nil {
		r.first = record
	} else {
		r.rest = append(r.rest, record)
	}
}

// cut keeps the first n.
func (r *Records) cut(n int) {
	if n == 0 {
		r.first, n = nil, 1
	}
	clear(r.rest[n-1:])
	r.rest = r.rest[:n-1]
}

// New returns a zero record: one that was freed, if the tape has one for it. For generated code.
func New[R any](t *Tape, rollback bool) *R {
	var freed any
	if !rollback {
		t.made++
		if t.made <= t.given {
			freed = *t.records.at(t.given - t.made)
		}
	} else if last := t.records.len() - 1; last >= t.given {
		freed = *t.records.at(last)
		t.records.cut(last)
	}
	if record, ok := freed.(*R); ok {
		return record
	}
	return new(R)
}

// Free notes that the new of a record has been undone. For generated code.
func Free[R any](t *Tape, rollback bool, record *R) {
	if !rollback {
		t.records.add(record)
	} else if t.made > 0 {
		t.made--
	}
}

// TapeOf returns a tape whose News give these records again. A run that fails leaves
// them as they are. For generated code.
func TapeOf(freed Records) *Tape { return &Tape{records: freed, given: freed.len()} }

// Freed returns what a run that has succeeded has freed. It takes the place, and the room,
// of what the tape was given. For generated code.
func Freed(t *Tape) Records {
	count := t.records.len() - t.given
	for i := range count {
		*t.records.at(i) = *t.records.at(t.given + i)
	}
	t.records.cut(count)
	return t.records
}
