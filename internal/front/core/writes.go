package core

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/place"
)

// Writes is a set of places that are written.
type Writes place.Set

// Add adds places to the set.
func (w Writes) Add(places ...*Place) Writes {
	for _, p := range places {
		place.Set(w).Add(p.Path)
	}
	return w
}

// WrittenBy returns the places that the statements, the blocks in them and their callees may write.
func WrittenBy(block ...Stmt) Writes {
	written := Writes{}
	Walk(block, func(s Stmt) {
		written.Add(Targets(s)...)
		if call, ok := s.(*Call); ok {
			written[place.NoRoot] = append(written[place.NoRoot], call.WritesBehind()...)
		}
	})
	return written
}

// Disturbs reports whether writing the places, in p, can change e's value.
func (p *Proc) Disturbs(written Writes, e Expr) bool {
	disturbed := func(read place.Path) bool { return place.Set(written).Disturbs(read, p.CallsExternal) }
	return Contains(e, func(e Expr) bool {
		if apply, ok := e.(*Apply); ok {
			return slices.ContainsFunc(apply.Args, func(arg Expr) bool { return slices.ContainsFunc(check.Behind(arg.Type()), disturbed) })
		}
		read, isPlace := e.(*Place)
		return isPlace && disturbed(read.Path)
	})
}

// ReadsVariable reports whether e's value depends on more than constants and the sizes of arrays.
func ReadsVariable(e Expr) bool {
	return Contains(e, func(e Expr) bool {
		read, isPlace := e.(*Place)
		return isPlace && (!read.OnlySize || !read.End.IsArray() || read.Via != nil)
	})
}
