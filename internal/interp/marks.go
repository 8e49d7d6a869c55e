package interp

import "slices"

// Mark says what the last step did to a value.
type Mark int

// The marks.
const (
	Untouched Mark = iota
	Read
	Written
)

// marks lists what a Stepper's last step has touched. A step is one clause, so the lists are short.
type marks struct {
	read, written []ref
}

func (m *marks) noteRead(r ref)    { m.read = append(m.read, r) }
func (m *marks) noteWritten(r ref) { m.written = append(m.written, r) }

func (m *marks) reset() {
	clear(m.read) // or else they would keep dead values in memory
	clear(m.written)
	m.read, m.written = m.read[:0], m.written[:0]
}

// Mark says what the last step did to a variable or a part of one.
func (s *Stepper) Mark(v Variable) Mark {
	switch marks := s.machine.marks; {
	case slices.Contains(marks.written, v.ref):
		return Written
	case slices.Contains(marks.read, v.ref):
		return Read
	}
	return Untouched
}

// marking has a read noted, if a Stepper will run it.
func (c *compiler) marking(find func(*frame) ref, onlySize bool) func(*frame) ref {
	marks := c.marks
	if marks == nil || onlySize {
		return find
	}
	return func(f *frame) ref {
		found := find(f)
		marks.noteRead(found)
		return found
	}
}

// scalarVariable compiles the reading of a whole variable. Only a Stepper pays for the mark.
func (c *compiler) scalarVariable(slot int) evaluator {
	marks := c.marks
	if marks == nil {
		return func(f *frame) number { return *f.slots[slot].cell }
	}
	return func(f *frame) number {
		marks.noteRead(f.slots[slot])
		return *f.slots[slot].cell
	}
}
