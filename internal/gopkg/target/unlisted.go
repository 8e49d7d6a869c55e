package target

import (
	"cmp"
	gotypes "go/types"
	"slices"
)

// sizes is that of the platforms on which a field is largest.
var sizes = gotypes.SizesFor("gc", "amd64")

// mostCountedBytes keeps unlisted fields from taking a record past the limit of cells.
const mostCountedBytes = 1 << 28

// unlisted records what the Go fields that the Janus leaves out mean for whole records.
func (b *binding) unlisted(members []member) {
	record := b.janus.record
	var last member // that was dealt with as a whole
	for _, m := range members {
		if last.Var != nil && last.holds(m) || slices.ContainsFunc(b.janus.listed, func(f listedField) bool { return m.holds(f.member) }) {
			continue
		}
		last = m
		if slices.ContainsFunc(b.janus.listed, func(f listedField) bool { return f.path == m.path }) {
			continue
		}
		found := examine(m.Type())
		if found.unknown {
			b.unreadable(b.janus.name.Range(), m.Var)
			return
		}
		b.noteInnerRecords(m.Type())
		record.HasUnlisted = true
		record.UnlistedBytes += min(max(sizes.Sizeof(m.Type()), 0), mostCountedBytes)
		record.Unlisted = record.Unlisted || found.inexact || found.uncomparable
		record.UnlistedSlice = record.UnlistedSlice || found.slice
		if found.uncomparable {
			record.Uncomparable = cmp.Or(record.Uncomparable, b.pathOf(m))
		}
	}
	record.Words = int(min(record.UnlistedBytes, mostCountedBytes)+7) / 8 // the checker adds the listed fields
}

// contents says what a Go value holds, short of pointers and channels.
type contents struct {
	inexact      bool // a float, which == misjudges, or a slice, which a copy shares
	slice        bool
	uncomparable bool // a map, a func or an interface
	unknown      bool // a type that an error has left a hole for
}

func examine(t gotypes.Type) (found contents) {
	const deepest = 200 // a generic type may hold ever new instances of itself
	seen := map[gotypes.Type]bool{}
	var visit func(t gotypes.Type, depth int)
	visit = func(t gotypes.Type, depth int) {
		found.unknown = found.unknown || depth > deepest
		if found.unknown || seen[t] {
			return
		}
		seen[t] = true
		switch t := t.Underlying().(type) {
		case *gotypes.Basic:
			found.unknown = t.Kind() == gotypes.Invalid
			found.inexact = found.inexact || t.Info()&(gotypes.IsFloat|gotypes.IsComplex) != 0
		case *gotypes.Slice:
			found.inexact, found.slice = true, true
			visit(t.Elem(), depth+1)
		case *gotypes.Array:
			visit(t.Elem(), depth+1)
		case *gotypes.Struct:
			for field := range t.Fields() {
				visit(field.Type(), depth+1)
			}
		case *gotypes.Map, *gotypes.Signature, *gotypes.Interface:
			found.uncomparable = true
		}
	}
	visit(t, 0)
	return found
}
