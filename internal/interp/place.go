package interp

import (
	"fmt"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/place"
)

// tracked is a place that remembers the indices it was last found at.
// Expressions contain no calls, so nothing runs between finding and using them.
type tracked struct {
	place *core.Place
	path  []number
	find  func(*frame) ref
}

func (c *compiler) track(place *core.Place) *tracked {
	t := &tracked{place: place, path: make([]number, len(place.Indices))}
	t.find = c.locate(place, t.path)
	return t
}

// selector is a compiled step of a path.
type selector struct {
	index    evaluator // nil for a field
	position int       // of the field in its record, or of the index among the place's
	scalar   bool      // it selects a cell, and so is the last
	element  bool      // it selects a scalar or a record of an array
}

// locate compiles a place. If path is not nil, it receives the indices.
func (c *compiler) locate(place *core.Place, path []number) func(*frame) ref {
	m, slot, t, dim := c.Machine, place.Root, c.varType(place.Var), 0
	var selectors []selector
	for _, step := range place.Steps {
		if field := step.Field; field != nil {
			selectors, t = append(selectors, selector{position: position(t, field), scalar: field.Type.IsScalar()}), field.Type
		} else {
			t = t.Elem()
			selectors = append(selectors, selector{c.scalar(place.Indices[dim]), dim, t.IsScalar(), !t.IsArray()})
			dim++
		}
	}
	if selectors == nil {
		return func(f *frame) ref { return f.slots[slot] }
	}
	return func(f *frame) ref {
		n := f.slots[slot].node
		for _, s := range selectors {
			i := s.position
			if s.index != nil {
				index := s.index(f)
				if index.large != nil || index.small < 0 || index.small >= int64(n.size()) {
					m.fail(f, fault.Index(place, s.position), index, small(int64(n.size())))
				}
				if path != nil {
					path[s.position] = index
				}
				m.touch(s.element && n.given)
				i = int(index.small)
			}
			if s.scalar {
				return ref{cell: &n.cells[i]}
			}
			n = &n.parts[i]
		}
		return ref{node: n}
	}
}

// read compiles a place that must not conflict with one being written.
func (c *compiler) read(read *core.Place) func(*frame) ref {
	type rival struct {
		written *tracked
		indices int
	}
	var rivals []rival
	for _, written := range c.writing {
		if when, can := place.Meet(written.place.Path, read.Path); can {
			rivals = append(rivals, rival{written, when.Indices})
		}
	}
	if len(rivals) == 0 {
		return c.marking(c.locate(read, nil), read.OnlySize)
	}
	m, element := c.Machine, c.track(read)
	return c.marking(func(f *frame) ref {
		found := element.find(f)
		for _, r := range rivals {
			m.keepApart(f, r.written, element, r.indices)
		}
		return found
	}, read.OnlySize)
}

// marking has a read noted, if a Stepper will run it.
func (c *compiler) marking(find func(*frame) ref, onlySize bool) func(*frame) ref {
	marks := c.marks
	if marks == nil || onlySize {
		return find
	}
	return func(f *frame) ref {
		found := find(f)
		marks[found] = max(marks[found], Read)
		return found
	}
}

// keepApart fails if two places agree in so many of their first indices.
func (m *Machine) keepApart(f *frame, written, other *tracked, indices int) {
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
func (c *compiler) beginWriting(places ...*core.Place) (targets []*tracked, recheck func(*frame)) {
	for _, place := range places {
		targets = append(targets, c.track(place))
	}
	c.writing = targets
	var indices []evaluator
	for _, place := range places {
		for _, index := range place.Indices {
			if _, isConst := index.(*core.Const); !isConst {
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
