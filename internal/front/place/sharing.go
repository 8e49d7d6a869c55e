package place

import "github.com/janus2go/janus2go/internal/front/types"

// Meet speaks of places as Janus sees them, where each has one name. A Go caller can give memory
// a second name: two rows may be one slice, and a record's slice may point into an argument.
// This file says when that can matter. It rests on two facts.
//
// First, the variables' own memory is apart. That is the fields of a record and the elements of
// an array, but nothing behind a further slice. An exported function checks it on entry, a Janus
// call checks it for a private one, and a local has new memory.
//
// Second, a slice can point only at elements. So whatever the way there, the field x is the
// same memory only as another field x, and an element only as another element.
//
// Both are stated by listing what is safe. So a map's entry, or what a pointer leads to, counts
// as shared with everything until a rule here says otherwise.

// Access is a place that is read or written, with all that lies in it.
type Access struct {
	Path
	Type types.Type
	// Borrowed says that the root has no memory of its own, and only names a part of something else.
	Borrowed bool
	// Reshapes says that a write may put other slices in the place, as hand-written Go can.
	Reshapes bool
}

// Changes reports whether a write can change what is read at another place, under any
// indices and under any name that a Go caller may have given the memory.
//
//	a[i].x    a[j].y, size(a)   no
//	a[i].x    b[j].x            no: each is its variable's own memory
//	a[i].x    r.more[j].x       yes: r.more may be a
//	r.hist[i] r.cells[j]        yes: one may be a slice of the other
//	r.hist[i] r.n, size(r.cells)   no
func Changes(written, read Access) bool {
	_, meet := Meet(written.Path, read.Path)
	return meet || mayShare(written, read)
}

// mayShare reports whether a write can reach a place by another way than the place's own path.
func mayShare(written, read Access) bool {
	if read.OnlySize {
		// A variable holds its own size. Any other size lies in a record or in a row of rows.
		return len(read.Steps) > 0 && written.movesSlices()
	}
	if written.isOwn() && read.isOwn() {
		return false
	}
	if written.Reshapes || !written.holdsSimpleValues() || !read.holdsSimpleValues() {
		return true
	}
	return written.lastStep() == read.lastStep()
}

// movesSlices reports whether a write may replace a slice, and not only change its cells.
func (a Access) movesSlices() bool { return a.Reshapes || !a.Type.Leaf().IsPlain() }

// isOwn reports whether all of the place lies in its variable's own memory.
func (a Access) isOwn() bool {
	if a.Borrowed {
		return false
	}
	if len(a.Steps) == 0 && a.Type.IsArray() {
		return a.Type.Elem().IsPlain()
	}
	for i, step := range a.Steps {
		if i > 0 && step.Field == nil {
			return false
		}
	}
	return a.Type.IsPlain()
}

// holdsSimpleValues reports whether the place is, or is an array or a stack of, values that have
// no parts. A record has parts, and a type parameter may stand for one.
func (a Access) holdsSimpleValues() bool {
	leaf := a.Type.Leaf()
	return leaf.IsInteger() || leaf.Kind == types.Bool
}

// lastStep returns the step that ends the way to each simple value in the place.
func (a Access) lastStep() Step {
	if len(a.Steps) == 0 || !a.Type.IsScalar() {
		return Step{}
	}
	return a.Steps[len(a.Steps)-1]
}
