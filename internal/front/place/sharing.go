package place

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
)

// Meet speaks of places as Janus sees them, where each has one name. A Go caller can give memory
// a second name: two rows may be one slice, and a record's slice may point into an argument.
// This file says when that can matter. It rests on three facts.
//
// First, the variables' own memory is apart. That is the fields of a record and the elements of
// an array, but nothing behind a further slice. An exported function checks it on entry, a Janus
// call checks it for a private one, and a local has new memory.
//
// Second, a slice can point only at elements. So whatever the way there, the field x is the
// same memory only as another field x, and an element only as another element.
//
// Third, nothing points into a map, so its entries are reached only through a map. Two maps may
// be one even if Janus gives them different types; see mayBeOne.
//
// Meet already knows where a ref may point. The facts are stated by listing what is safe, so a
// new kind of place counts as shared with everything until a rule here says otherwise.

// Access is a place that is read or written, with all that lies in it.
type Access struct {
	Path
	// Borrowed says that the root has no memory of its own, and only names a part of something else.
	Borrowed bool
	// Reshapes says that a write may put other slices in the place, as hand-written Go can.
	Reshapes bool
	// Deep says that a write may also reach into the slices in a map's values, as a call can.
	Deep bool

	// Shared says that the way to the place leads through a ref, a map or a copy of a map's value.
	Shared bool
	// Maps has the maps that it leads through after its last ref, innermost first.
	Maps []types.Type
	// InEntry says that no index comes after the last key, and InStack that the way leads through a stack.
	InEntry, InStack bool
}

// Changes reports whether a write can change what is read at another place, under any
// indices and under any name that a Go caller may have given the memory.
//
//	a[i].x    a[j].y, size(a)   no
//	a[i].x    b[j].x            no: each is its variable's own memory
//	a[i].x    r.more[j].x       yes: r.more may be a
//	r.hist[i] r.cells[j]        yes: one may be a slice of the other
//	r.hist[i] r.n, size(r.cells)   no
//	m[i]      n[j]              yes: the maps may be one
//	m[i]      has(n, j), a[j]   no
func Changes(written, read Access) bool {
	// A write to an array or a record is held against all of a stack, even if only its size is read.
	if read.End.Kind == types.Stack && !written.Shared && !written.InStack {
		read.OnlySize = false
	}
	_, meet := Meet(written.Path, read.Path)
	return meet || mayShare(written, read)
}

// mayShare reports whether a write can reach a place by another way than the place's own path.
func mayShare(written, read Access) bool {
	switch {
	case written.isStackVariable() && !read.Shared, read.isStackVariable() && !written.Shared:
		return false
	case written.staysInMap():
		rekeyed := read.End.Kind == types.Map && written.End.Kind == types.Map && mayBeOne(written.End, read.End)
		return rekeyed || slices.ContainsFunc(read.Maps, written.mayWrite) || read.holdsMaps() && !read.OnlySize
	case read.liesInMap():
		return len(written.Maps) > 0 || written.holdsMaps()
	case read.OnlySize && read.End.Kind == types.Stack:
		return written.End.Kind == types.Stack || written.movesSlices()
	case read.OnlySize:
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

// MayBePointedTo reports whether a ref may lead to the place. Only in a program that has refs do
// records list their inner ones.
func (a Access) MayBePointedTo() bool {
	if inner := a.End.Innermost(); inner.Kind == types.Record && inner.Record().Inner != nil {
		return true
	}
	return a.Shared || slices.ContainsFunc(a.Steps, func(s Step) bool { return !s.IsIndex() && s.Field.Owner.Inner != nil })
}

// isStackVariable reports whether the place is all of a stack that is a variable of its own.
func (a Access) isStackVariable() bool {
	return len(a.Steps) == 0 && a.End.Kind == types.Stack && !a.Borrowed
}

// isMapOrEntry reports whether the place is a map, or lies in the value that one holds for a key.
func (a Access) isMapOrEntry() bool { return a.InEntry || a.End.Kind == types.Map }

// staysInMap reports whether a write changes only what a map holds itself, or which map is there.
func (a Access) staysInMap() bool {
	return a.isMapOrEntry() && (!a.Deep && !a.End.IsArray() || a.holdsNoSlices())
}

// mayWrite reports whether a write that staysInMap can change a map of type m.
func (a Access) mayWrite(m types.Type) bool {
	return a.InEntry && mayBeOne(a.Maps[0], m) || a.End.Kind == types.Map && mayBeOne(a.End, m)
}

// mayBeOne reports whether one Go map can have both types. Aliases and the size of int give a Go
// type several names in Janus, but none turns a map or a pointer into something else.
func mayBeOne(a, b types.Type) bool {
	kinds := []types.Kind{a.Elem().Kind, b.Elem().Kind}
	either := func(k types.Kind) bool { return slices.Contains(kinds, k) }
	return kinds[0] == kinds[1] || either(types.Param) || either(types.Foreign) || !either(types.Map) && !either(types.Ref)
}

// liesInMap reports whether all that is read lies in a map itself.
func (a Access) liesInMap() bool {
	return a.isMapOrEntry() && (a.OnlySize && a.End.Kind == types.Map || a.holdsNoSlices())
}

// holdsNoSlices reports whether the place is plain, or a map of plain values.
func (a Access) holdsNoSlices() bool {
	return a.End.IsPlain() || a.End.Kind == types.Map && a.End.Elem().IsPlain()
}

// holdsMaps reports whether a map may lie in the place. A type parameter may stand for a record with one.
func (a Access) holdsMaps() bool { return a.End.Holds(types.Map, types.Param) }

// movesSlices reports whether a write may replace a slice, and not only change its cells.
func (a Access) movesSlices() bool { return a.Reshapes || !a.End.Leaf().IsPlain() }

// isOwn reports whether all of the place lies in its variable's own memory.
func (a Access) isOwn() bool {
	if a.Borrowed {
		return false
	}
	if len(a.Steps) == 0 && a.End.IsArray() {
		return a.End.Elem().IsPlain()
	}
	for i, step := range a.Steps {
		if i > 0 && step.Field == nil {
			return false
		}
	}
	return a.End.IsPlain()
}

// holdsSimpleValues reports whether the place is, or is an array or a stack of, values that have
// no parts. A record has parts, and a type parameter may stand for one.
func (a Access) holdsSimpleValues() bool {
	leaf := a.End.Leaf()
	return leaf.IsScalar() && leaf.Kind != types.Param
}

// lastStep returns the step that ends the way to each simple value in the place.
func (a Access) lastStep() Step {
	if len(a.Steps) == 0 || !a.End.IsScalar() {
		return Step{}
	}
	return a.Steps[len(a.Steps)-1]
}
