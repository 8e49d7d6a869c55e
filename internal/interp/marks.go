package interp

import (
	"iter"
	"slices"
)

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

// Touches reports whether the last step marked v or anything in it. It follows no ref.
func (s *Stepper) Touches(v Variable) bool { return s.machine.marks.touch(v.ref) }

// TouchedFrom yields each i from first on for which Touches(v.At(i)) holds, but is much faster than asking.
func (s *Stepper) TouchedFrom(v Variable, first int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := first; i < v.Len(); i++ {
			if s.machine.marks.touch(v.listed(i)) && !yield(i) {
				return
			}
		}
	}
}

func (m *marks) has(r ref) bool { return slices.Contains(m.written, r) || slices.Contains(m.read, r) }

func (m *marks) touch(r ref) bool {
	found := m.has(r)
	if found || r.node == nil {
		return found
	}
	for i := 0; i < len(r.node.cells) && !found; i++ {
		found = m.has(ref{cell: &r.node.cells[i]})
	}
	for i := 0; i < len(r.node.parts) && !found; i++ {
		found = m.touch(ref{node: &r.node.parts[i]})
	}
	for _, e := range r.node.entries {
		found = found || m.touch(e.value)
	}
	return found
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
