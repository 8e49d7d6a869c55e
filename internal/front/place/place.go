// Package place is the one model of places, and of when two can meet. The checker uses it to
// refuse a statement, the engines to decide what to check at run time, and the optimiser to
// decide what a write makes it forget.
//
// A place is a variable and a path of steps into it. The model knows which steps there are,
// but not the values of the indices: a[i].x and a[j].x have the same path. So its answer is
// "never", or "exactly when their first n indices are equal".
package place

import "github.com/janus2go/janus2go/internal/front/types"

// Step selects a field or, if Field is nil, an element.
type Step struct{ Field *types.Field }

// IsIndex reports whether the step selects an element.
func (s Step) IsIndex() bool { return s.Field == nil }

// Path is a place without the values of its indices.
type Path struct {
	Root  int // the number of its variable within the function
	Steps []Step
	// OnlySize says that the place is an array of which only the size is read, not the cells.
	OnlySize bool
}

// Meet reports whether writing one place can change what is read from, or written to, another.
// It then does exactly when so many of their first indices are equal; with none, it always does.
//
//	a[i].x   a[j].x      1, true
//	a[i].x   a[j].y      never
//	m[i]     m[j][k]     1, true
//	a        size(a)     never: no statement changes the size of an array
//	r        size(r.a)   0, true: the record may be swapped for another
func Meet(written, other Path) (indices int, can bool) {
	if written.Root != other.Root || other.OnlySize && other.fields() <= written.fields() {
		return 0, false
	}
	for i := range min(len(written.Steps), len(other.Steps)) {
		if written.Steps[i] != other.Steps[i] {
			return 0, false
		}
		if written.Steps[i].IsIndex() {
			indices++
		}
	}
	return indices, true
}

// MeetReshaped is Meet where hand-written Go may do the writing. That can give an array
// other rows, so writing m can change size(m[i]).
func MeetReshaped(written, other Path) (indices int, can bool) {
	if other.indices() > written.indices() {
		other.OnlySize = false
	}
	return Meet(written, other)
}

func (p Path) indices() (n int) {
	for _, step := range p.Steps {
		if step.IsIndex() {
			n++
		}
	}
	return n
}

func (p Path) fields() int { return len(p.Steps) - p.indices() }
