package core

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/place"
)

// Writes is a set of places that are written, by the numbers of their variables.
type Writes map[int][]place.Path

// Add adds places to the set.
func (w Writes) Add(places ...*Place) Writes {
	for _, p := range places {
		w[p.Root] = append(w[p.Root], p.Path)
	}
	return w
}

// WrittenBy returns the places that the statements, and the blocks in them, may write.
func WrittenBy(block ...Stmt) Writes {
	written := Writes{}
	Walk(block, func(s Stmt) { written.Add(Targets(s)...) })
	return written
}

// Disturbs reports whether writing the places, in p, can change e's value.
func (p *Proc) Disturbs(written Writes, e Expr) bool {
	meet := place.Meet
	if p.CallsExternal {
		meet = place.MeetReshaped
	}
	return reads(e, func(read *Place) bool {
		return slices.ContainsFunc(written[read.Root], func(target place.Path) bool {
			_, can := meet(target, read.Path)
			return can
		})
	})
}

// ReadsVariable reports whether e's value depends on more than constants and the sizes of arrays.
func ReadsVariable(e Expr) bool {
	return reads(e, func(read *Place) bool { return !read.OnlySize })
}

func reads(e Expr, matters func(*Place) bool) bool {
	return Contains(e, func(e Expr) bool {
		read, isPlace := e.(*Place)
		return isPlace && matters(read)
	})
}
