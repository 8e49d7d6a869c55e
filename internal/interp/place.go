package interp

import (
	"fmt"

	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/parser/ast"
)

// tracked is a place that remembers the indices it was last found at.
// Expressions contain no calls, so nothing runs between finding and using them.
type tracked struct {
	place *ast.Place
	path  []number
	find  func(*frame) ref
}

func (c *compiler) track(place *ast.Place) *tracked {
	t := &tracked{place: place, path: make([]number, len(place.Indices))}
	t.find = c.locate(place, t.path)
	return t
}

// locate compiles a place. If path is not nil, it receives the indices.
func (c *compiler) locate(place *ast.Place, path []number) func(*frame) ref {
	m, slot := c.Machine, c.proc.VarOf(place.Name).Index
	if len(place.Indices) == 0 {
		return func(f *frame) ref { return f.slots[slot] }
	}
	indices := make([]evaluator, len(place.Indices))
	for dim, index := range place.Indices {
		indices[dim] = c.scalar(index)
	}
	return func(f *frame) ref {
		row := f.slots[slot].array
		for dim, evaluate := range indices {
			index := evaluate(f)
			if index.large != nil || index.small < 0 || index.small >= int64(row.size()) {
				m.fail(f, fault.Index(place, dim), index, small(int64(row.size())))
			}
			if path != nil {
				path[dim] = index
			}
			if len(row.cells) > 0 {
				m.touch(row.given)
				return ref{cell: &row.cells[index.small]}
			}
			row = &row.rows[index.small]
		}
		return ref{array: row}
	}
}

// read compiles an element that must not lie in a place being written.
func (c *compiler) read(place *ast.Place) func(*frame) ref {
	var rivals []*tracked
	for _, written := range c.writing {
		if _, can := c.proc.Meet(written.place, place); can {
			rivals = append(rivals, written)
		}
	}
	if len(rivals) == 0 {
		return c.locate(place, nil)
	}
	m, element := c.Machine, c.track(place)
	return func(f *frame) ref {
		found := element.find(f)
		for _, written := range rivals {
			m.keepApart(f, written, element)
		}
		return found
	}
}

// keepApart fails if two places have a cell in common.
func (m *Machine) keepApart(f *frame, written, other *tracked) {
	indices, can := f.proc.Meet(written.place, other.place)
	if !can {
		return
	}
	common := written.path[:indices]
	for dim, index := range common {
		if index != other.path[dim] {
			return
		}
	}
	var shared []fmt.Stringer
	for _, index := range common {
		shared = append(shared, index)
	}
	m.fail(f, fault.Meet(written.place, other.place), shared...)
}

// beginWriting compiles the places that a statement writes, and makes the reads
// compiled from now on avoid them. Once the places are found, recheck must run:
// it evaluates their indices again, under that rule.
func (c *compiler) beginWriting(places ...*ast.Place) (targets []*tracked, recheck func(*frame)) {
	for _, place := range places {
		targets = append(targets, c.track(place))
	}
	c.writing = targets
	var indices []evaluator
	for _, place := range places {
		for _, index := range place.Indices {
			if _, isNumber := index.(*ast.Number); !isNumber {
				indices = append(indices, c.scalar(index))
			}
		}
	}
	return targets, func(f *frame) {
		for _, index := range indices {
			index(f)
		}
	}
}
