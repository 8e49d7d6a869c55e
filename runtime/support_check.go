package runtime

import (
	"slices"
	"strings"
)

// Check is one run-time check of a procedure: where it stands, and what it says.
// Both directions of the procedure share it. For generated code.
type Check struct {
	In        *Proc
	Line, Col int
	Kind      Kind

	// Text is the message, a format whose verbs are all %v.
	Text string
	// Otherwise, if set, takes the place of Text when the first value is false.
	Otherwise string
	// Shows names further values, which follow those of Text. "i; a[i]" adds
	// " (i = 1, a[i] = 5)" to the message. A nil value is left out.
	Shows string
	// User, if set, is the format of an error statement with values, as the Janus spells it.
	User string
}

// Check is short for a Check in p with these fields. For generated code.
// Go works the result out at compile time, as long as the body is one return statement.
func (p *Proc) Check(line, col int, kind Kind, text, shows string) Check {
	return Check{In: p, Line: line, Col: col, Kind: kind, Text: text, Shows: shows}
}

// Fail reports that the check has failed, on these values.
//
//go:noinline
func (c *Check) Fail(values ...any) error { return c.fail(false, values) }

// FailBack is Fail for the inverse.
//
//go:noinline
func (c *Check) FailBack(values ...any) error { return c.fail(true, values) }

// FailOn is Fail for ints. Its caller need not box them, which takes a call each and
// makes Go keep them on the stack, even while nothing fails.
//
//go:noinline
func (c *Check) FailOn(values ...int) error { return c.fail(false, boxed(values)) }

// FailBackOn is FailOn for the inverse.
//
//go:noinline
func (c *Check) FailBackOn(values ...int) error { return c.fail(true, boxed(values)) }

func boxed(values []int) []any {
	boxes := make([]any, len(values))
	for i, value := range values {
		boxes[i] = value
	}
	return boxes
}

func (c *Check) fail(inverse bool, values []any) error {
	if c.User != "" {
		// Errorf cuts long values short, in place.
		e := c.In.running(inverse).Errorf(c.Kind, c.Line, c.Col, c.Text, slices.Clone(values)...).(*Error)
		e.Format, e.Values = c.User, slices.Clone(values)
		return e
	}
	format := c.Text
	if c.Otherwise != "" {
		if values[0] == false {
			format = c.Otherwise
		}
		values = values[1:]
	}
	if c.Shows != "" {
		names := strings.Split(c.Shows, "; ")
		first := len(values) - len(names)
		var shown []string
		present := values[:first:first]
		for i, name := range names {
			if value := values[first+i]; value != nil {
				shown, present = append(shown, strings.ReplaceAll(name, "%", "%%")+" = %v"), append(present, value)
			}
		}
		if values = present; len(shown) > 0 {
			format += " (" + strings.Join(shown, ", ") + ")"
		}
	}
	return c.In.running(inverse).Errorf(c.Kind, c.Line, c.Col, format, values...)
}

// Cell returns a[i] for a message. If i is out of range it returns nil, which a
// message leaves out. For generated code.
func Cell[E any](a []E, i int) any {
	if uint(i) >= uint(len(a)) {
		return nil
	}
	return a[i]
}

// CallSite is a call or an uncall in a procedure. For generated code.
type CallSite struct {
	In        *Proc
	Line, Col int
	External  string // the callee's name, if it is hand-written
}

// Fail reports that the callee has returned err.
//
//go:noinline
func (c *CallSite) Fail(err error) error { return c.fail(false, err) }

// FailBack is Fail for the inverse.
//
//go:noinline
func (c *CallSite) FailBack(err error) error { return c.fail(true, err) }

func (c *CallSite) fail(inverse bool, err error) error {
	if c.External != "" {
		return c.In.running(inverse).External(c.Line, c.Col, c.External, err)
	}
	return c.In.running(inverse).Called(c.Line, c.Col, err)
}

func (p *Proc) running(inverse bool) *Proc { return &Proc{p.File, p.Name, inverse} }
