package interp

import "strings"

// Uncall returns a stepper at the start of the inverse, on the variables that s has left at its
// end, with their trails and the records behind their refs. s must not be used again.
// The inverse reads what s has written, the last number first.
func (s *Stepper) Uncall() (*Stepper, error) {
	m, first := s.machine, s.frames[0]
	m.In = NewInput(strings.NewReader(""))
	for _, n := range s.written {
		m.In.pending = append(m.In.pending, n.String())
	}
	return m.newStepper(first.proc.Proc, !first.inverse, s.vars)
}
