// Package place is the one model of places, and of when two can meet. The checker uses it to
// refuse a statement, the engines to decide what to check at run time, and the optimiser to
// decide what a write makes it forget.
//
// A place is a start and a path of steps from it. The start is a variable, or the record behind
// a ref: p.next.key starts at a Node, and the ref p.next is an operand, as an index is.
//
// The model knows which steps there are, but not the values of the operands: a[i].x and a[j].x
// have the same path. So its answer is "never", or "exactly when these operands are equal".
package place

import "github.com/janus2go/janus2go/internal/front/types"

// Step selects a field or, if Field is nil, an element of an array or a stack, or a map's value.
type Step struct{ Field *types.Field }

// IsIndex reports whether the step takes an index or a key.
func (s Step) IsIndex() bool { return s.Field == nil }

// NoRoot is the Root of a place that belongs to no variable, such as p.key or top(s).cells[0].
const NoRoot = -1

// Path is a place without the values of its operands.
type Path struct {
	Root   int               // the number of its variable within the function
	Behind *types.RecordType // if it starts behind a ref, the record there
	Steps  []Step
	End    types.Type // of the place itself
	// OnlySize says that only the size of a container is read, or which keys it has.
	OnlySize bool
}

// Meeting says when two places meet.
type Meeting struct {
	// ByAddress says that so many steps of each lead to a record, and that those must be one.
	// Otherwise both places start at one variable, and both numbers are 0.
	ByAddress      bool
	Written, Other int
	// Indices is how many of the indices after those steps must be equal.
	Indices int
	// Inside says that the steps of one lead to a whole, in which the other's record must lie.
	// Only a Go caller can point there, since Janus makes a ref only to a new record.
	Inside bool
}

// Always reports whether the places meet whatever their operands are.
func (m Meeting) Always() bool { return m == Meeting{} }

// Meet reports whether writing one place can change what is read from, or written to, another.
//
//	a[i].x   a[j].x      if i = j
//	a[i].x   a[j].y      never
//	m[i]     m[j][k]     if i = j
//	a        size(a)     never: no statement changes the size of an array
//	r        size(r.a)   always: the record may be swapped for another
//	s[0]     size(s)     never
//	p.x      q.x         if the refs p and q are one
//	p.x      a[i].x      if p points to a[i]
func Meet(written, other Path) (when Meeting, can bool) {
	if written.Behind != nil || other.Behind != nil {
		return meetByAddress(written, other)
	}
	if written.Root != other.Root {
		return when, false
	}
	when.Indices, can = stepsMeet(written, other)
	return when, can
}

// stepsMeet is Meet for two paths from one start.
func stepsMeet(written, other Path) (indices int, can bool) {
	if other.OnlySize && !resizes(written, other) {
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

// resizes reports whether a write, on the way to a container or inside it, can change its size.
func resizes(written, container Path) bool {
	if container.End.Kind == types.Stack || container.End.Kind == types.Map {
		return len(written.Steps) <= len(container.Steps)
	}
	return written.fields() < container.fields()
}

// meetByAddress looks for the record that one place starts at along the way of the other.
func meetByAddress(written, other Path) (when Meeting, can bool) {
	first, second := written.recordAt(0), other.recordAt(0)
	when.ByAddress = true
	if at, passes := other.stepsTo(first); passes {
		when.Other, other.Steps = at, other.Steps[at:]
	} else if at, passes := written.stepsTo(second); passes {
		when.Written, written.Steps = at, written.Steps[at:]
	} else if !other.OnlySize && other.encloses(first) {
		return Meeting{ByAddress: true, Inside: true, Other: len(other.Steps)}, true
	} else if written.encloses(second) {
		return Meeting{ByAddress: true, Inside: true, Written: len(written.Steps)}, true
	} else {
		return Meeting{}, false
	}
	when.Indices, can = stepsMeet(written, other)
	return when, can
}

// encloses reports whether a record of type r, which may be nil, can lie in the place. Nothing
// points into a scalar variable.
func (p Path) encloses(r *types.RecordType) bool {
	return r != nil && (len(p.Steps) > 0 || !p.End.IsScalar()) && p.End.Encloses(r)
}

// recordAt returns the record that so many steps lead to, or nil if they lead to something else.
func (p Path) recordAt(steps int) *types.RecordType {
	switch {
	case steps < len(p.Steps) && !p.Steps[steps].IsIndex():
		return p.Steps[steps].Field.Owner
	case steps == len(p.Steps) && p.End.Kind == types.Record:
		return p.End.Record()
	}
	return nil
}

// stepsTo finds a record of type r on the way. No record lies in another of its type, so there is at most one.
func (p Path) stepsTo(r *types.RecordType) (steps int, passes bool) {
	for steps := 0; r != nil && steps <= len(p.Steps); steps++ {
		if p.recordAt(steps) == r {
			return steps, true
		}
	}
	return 0, false
}

// MeetReshaped is Meet where hand-written Go may do the writing. That can give an array
// other rows, so writing m can change size(m[i]).
func MeetReshaped(written, other Path) (when Meeting, can bool) {
	if other.IndicesIn(len(other.Steps)) > written.IndicesIn(len(written.Steps)) {
		other.OnlySize = false
	}
	return Meet(written, other)
}

// IndicesIn counts the indices among the first so many steps.
func (p Path) IndicesIn(steps int) (n int) {
	for _, step := range p.Steps[:steps] {
		if step.IsIndex() {
			n++
		}
	}
	return n
}

func (p Path) fields() int { return len(p.Steps) - p.IndicesIn(len(p.Steps)) }
