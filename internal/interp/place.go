package interp

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
)

// tracked is a place that remembers how it was last found.
// Expressions contain no calls, so nothing runs between finding and using that.
type tracked struct {
	place *core.Place
	path  []number // the indices and keys
	nodes []*node  // where it starts and where each step leads, if the program has refs
	via   number   // the ref that it starts behind
	find  func(*frame) ref
}

func (c *compiler) track(place *core.Place) *tracked {
	t := &tracked{place: place, path: make([]number, len(place.Indices))}
	if c.usesRefs {
		t.nodes = make([]*node, len(place.Steps)+1)
	}
	t.find = c.finder(t)
	return t
}

// locate compiles a place that need not be tracked.
func (c *compiler) locate(place *core.Place) func(*frame) ref {
	return c.finder(&tracked{place: place})
}

// selector is a compiled step of a path.
type selector struct {
	index    evaluator // nil for a field
	position int       // of the field in its record, or of the index among the place's
	scalar   bool      // it selects a cell, and so is the last
	element  bool      // it selects a scalar or a record of an array or a stack
	keyed    bool      // it selects a value of a map
}

func (c *compiler) selectors(place *core.Place) (selectors []selector) {
	t, dim := c.varType(place.Var), 0
	if place.Via != nil {
		t = types.RecordOf(place.Behind)
	}
	for _, step := range place.Steps {
		if field := step.Field; field != nil {
			selectors, t = append(selectors, selector{position: position(t, field), scalar: field.Type.IsScalar()}), field.Type
			continue
		}
		elem := t.Elem()
		selectors = append(selectors, selector{c.operand(place.Indices[dim]), dim, elem.IsScalar(), !elem.IsArray(), t.Kind == types.Map})
		t, dim = elem, dim+1
	}
	return selectors
}

// finder compiles a place, and fills in as much of t as has room.
func (c *compiler) finder(t *tracked) func(*frame) ref {
	m, place, slot, path, selectors := c.Machine, t.place, t.place.Root, t.path, c.selectors(t.place)
	switch {
	case place.Via != nil || t.nodes != nil || slices.ContainsFunc(selectors, func(s selector) bool { return s.keyed }):
		return c.generalFinder(t, selectors)
	case selectors == nil:
		return func(f *frame) ref { return f.slots[slot] }
	}
	return func(f *frame) ref {
		n := f.slots[slot].node
		for _, s := range selectors {
			i := s.position
			if s.index != nil {
				index := s.index(f)
				if !n.hasIndex(index) {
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

// generalFinder also knows refs and maps, which would slow the other places down.
func (c *compiler) generalFinder(t *tracked, selectors []selector) func(*frame) ref {
	start := c.start(t)
	return func(f *frame) ref {
		at := start(f)
		for i, s := range selectors {
			if t.nodes != nil {
				t.nodes[i] = at.node
			}
			switch {
			case s.index != nil:
				at = c.element(f, t, s, at.node)
			case s.scalar:
				at = ref{cell: &at.node.cells[s.position]}
			default:
				at = ref{node: &at.node.parts[s.position]}
			}
		}
		if t.nodes != nil {
			t.nodes[len(selectors)] = at.node
		}
		return at
	}
}

// start compiles the variable, or the record behind a ref, that a place starts at.
func (c *compiler) start(t *tracked) func(*frame) ref {
	m, place := c.Machine, t.place
	if place.Via == nil {
		return func(f *frame) ref { return f.slots[place.Root] }
	}
	via := c.scalar(place.Via)
	return func(f *frame) ref {
		t.via = via(f)
		if t.via.isZero() {
			m.fail(f, fault.NilRef(place))
		}
		m.touch(t.via.large.record.given)
		return ref{node: t.via.large.record}
	}
}

// element takes a step into an array, a stack or a map.
func (c *compiler) element(f *frame, t *tracked, s selector, in *node) ref {
	index := s.index(f)
	if t.path != nil {
		t.path[s.position] = index
	}
	if s.keyed {
		found, present := in.entries[hashOf(index)]
		if !present {
			c.fail(f, fault.MissingKey(t.place, s.position), c.scalarText(t.place.Indices[s.position].Type(), index))
		}
		c.touch(in.given)
		return found.value
	}
	if !in.hasIndex(index) {
		c.fail(f, fault.Index(t.place, s.position), index, small(int64(in.size())))
	}
	c.touch(s.element && in.given)
	return in.at(int(index.small))
}

// read compiles a place that must not conflict with one being written.
func (c *compiler) read(read *core.Place) func(*frame) ref {
	if !slices.ContainsFunc(c.writing, func(written *tracked) bool {
		_, can := place.Meet(written.place.Path, read.Path)
		return can
	}) {
		return c.marking(c.locate(read), read.OnlySize)
	}
	element := c.track(read)
	var checks actions
	for _, written := range c.writing {
		checks = append(checks, c.apart(written, element)...)
	}
	return c.marking(func(f *frame) ref {
		found := element.find(f)
		checks.run(f)
		return found
	}, read.OnlySize)
}

type actions []action

func (all actions) run(f *frame) {
	for _, act := range all {
		act(f)
	}
}

// apart compiles the check that two places that have been found do not meet, if they can.
func (c *compiler) apart(written, other *tracked) actions {
	when, can := place.Meet(written.place.Path, other.place.Path)
	if !can || when.Inside { // here a ref never points into another value
		return nil
	}
	ours := written.path[written.place.IndicesIn(when.Written):][:when.Indices]
	theirs := other.path[other.place.IndicesIn(when.Other):]
	return actions{func(f *frame) {
		if when.ByAddress && written.nodes[when.Written] != other.nodes[when.Other] {
			return
		}
		for dim, index := range ours {
			if !index.equal(theirs[dim]) {
				return
			}
		}
		var shared []fmt.Stringer
		for dim := 0; dim < len(ours) && !when.ByAddress; dim++ {
			shared = append(shared, c.scalarText(written.place.Indices[dim].Type(), ours[dim]))
		}
		c.fail(f, fault.Meet(written.place, other.place), shared...)
	}}
}

// beginWriting compiles the places that a statement writes, and makes the reads
// compiled from now on avoid them. Once the places are found, recheck must run:
// it evaluates their refs, indices and keys again, under that rule.
func (c *compiler) beginWriting(places ...*core.Place) (targets []*tracked, recheck func(*frame)) {
	for _, place := range places {
		targets = append(targets, c.track(place))
	}
	c.writing = targets
	var operands []evaluator
	for _, place := range places {
		for _, operand := range core.Operands(place) {
			if _, isConst := operand.(*core.Const); !isConst {
				operands = append(operands, c.operand(operand))
			}
		}
	}
	return targets, func(f *frame) {
		for _, operand := range operands {
			operand(f)
		}
	}
}
