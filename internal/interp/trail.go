package interp

import (
	"iter"
	"slices"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// A trail is a node whose cells are the integers and conditions on it, bottom first. Any other
// value can come off only as the type that it went on as. So it is a part, a tag, whose cells
// are the number of cells below it and the number of its type, and whose one part is the value.

// onTop returns the tag of a trail's top value, or nil if that is a cell or there is none.
func (trail *node) onTop() *node {
	if n := len(trail.parts) - 1; n >= 0 && int(trail.parts[n].cells[0].small) == len(trail.cells) {
		return &trail.parts[n]
	}
	return nil
}

// tagged returns the value that a tag holds.
func (tag *node) tagged() ref {
	if value := &tag.parts[0]; !types.Of(value.kind).IsScalar() {
		return ref{node: value}
	}
	return ref{cell: &tag.parts[0].cells[0]}
}

func isUntagged(t types.Type) bool { return t.IsInteger() || t.Kind == types.Bool }

func (m *Machine) numberOf(t types.Type) number {
	t = t.Bare()
	i := slices.Index(m.taggedTypes, t)
	if i < 0 {
		i, m.taggedTypes = len(m.taggedTypes), append(m.taggedTypes, t)
	}
	return small(int64(i))
}

// saver compiles the saving of a copy of a value of type t.
func (c *compiler) saver(s core.Stmt, on *core.Place, t types.Type) func(*frame, ref) {
	m, pos, untagged := c.Machine, s.Source().Pos(), isUntagged(t)
	return func(f *frame, value ref) {
		trail := f.slots[on.Root].node
		if !m.makeRoom(trail, untagged) || !untagged && !m.admits(nodeBytes+value.bytes()) {
			m.fail(f, fault.OutOfMemory(pos, "saving on the trail", m.Memory))
		}
		m.held += value.words()
		if untagged {
			trail.cells = append(trail.cells, *value.cell)
			return
		}
		held := node{kind: t.Kind}
		if value.cell != nil {
			held.cells = []number{*value.cell}
		} else {
			held = value.node.clone()
		}
		trail.parts = append(trail.parts, node{cells: []number{small(int64(len(trail.cells))), m.numberOf(t)}, parts: []node{held}})
	}
}

// peeker compiles the finding of a trail's top value, which must fit the type t.
func (c *compiler) peeker(s core.Stmt, on *core.Place, t types.Type) func(*frame) ref {
	m, fits := c.Machine, widthOf(t, c.program.Int)
	if t.Kind == types.Bool {
		fits = width{bits: 1, most: 1}
	}
	return func(f *frame) ref {
		trail := f.slots[on.Root].node
		tag, last := trail.onTop(), len(trail.cells)-1
		problem := "the trail is empty"
		switch {
		case tag != nil && tag.cells[1] == m.numberOf(t):
			return tag.tagged()
		case tag != nil:
			problem = "the trail has a value of another type"
		case last >= 0 && isUntagged(t) && fits.holds(trail.cells[last]):
			return ref{cell: &trail.cells[last]}
		case last >= 0:
			problem = "the trail has " + trail.cells[last].String() + ", which does not fit"
		}
		m.fail(f, fault.NothingSaved(s), text(problem))
		return ref{}
	}
}

// drop takes the top value off a trail, and lets go of what it points to.
func (m *Machine) drop(trail *node) {
	if tag := trail.onTop(); tag != nil {
		m.held -= tag.tagged().words()
		*tag, trail.parts = node{}, trail.parts[:len(trail.parts)-1]
		return
	}
	last := len(trail.cells) - 1
	trail.cells[last], trail.cells = number{}, trail.cells[:last]
	m.held--
}

// savedWords counts the words of a trail above the part at the bottom that before has too.
func (trail *node) savedWords(before *node) int {
	common := func(size int, same func(i int) bool) (n int) {
		for n < size && same(n) {
			n++
		}
		return n
	}
	words := len(trail.cells) - common(min(len(trail.cells), len(before.cells)), func(i int) bool { return trail.cells[i].equal(before.cells[i]) })
	for i := common(min(len(trail.parts), len(before.parts)), func(i int) bool { return equalNodes(trail.parts[i], before.parts[i]) }); i < len(trail.parts); i++ {
		words += trail.parts[i].tagged().words()
	}
	return words
}

// Saved yields the values on a trail, top first.
func (v Variable) Saved() iter.Seq[Variable] {
	return func(yield func(Variable) bool) {
		for rest := *v.node; rest.size() > 0; {
			saved := v.machine.variable("", types.Of(types.Big), ref{})
			if tag := rest.onTop(); tag != nil {
				saved.Type, saved.ref, rest.parts = v.machine.taggedTypes[tag.cells[1].small], tag.tagged(), rest.parts[:len(rest.parts)-1]
			} else {
				saved.cell, rest.cells = &rest.cells[len(rest.cells)-1], rest.cells[:len(rest.cells)-1]
			}
			if !yield(saved) {
				return
			}
		}
	}
}

// assign compiles "x := e", or its undoing.
func (c *compiler) assign(s *core.Assign) {
	t := c.typeOf(s.Target)
	targets, recheck := c.beginWriting(s.Target)
	c.writing = nil // the value may read the target
	find, value := targets[0].find, c.borrowed(s.Value)
	if !s.Undone {
		save := c.saver(s, s.Trail, t)
		c.emit(func(f *frame) {
			target := find(f)
			recheck(f)
			given := value(f)
			save(f, target)
			target.copy(given)
		})
		return
	}
	peek, declared := c.peeker(s, s.Trail, t), s.Target.Type()
	c.emit(func(f *frame) {
		target := find(f)
		recheck(f)
		// The value must be computed from the old target, which the trail holds the new one for meanwhile.
		saved, agrees := peek(f), false
		target.exchange(saved)
		defer func() {
			if !agrees {
				target.exchange(saved)
			}
		}()
		if given := value(f); !given.equal(saved) {
			c.fail(f, fault.NotAsAssigned(s), c.textOf(declared, saved), c.textOf(declared, given))
		}
		agrees = true
		c.drop(f.slots[s.Trail.Root].node)
	})
}

// cleared compiles the check that an out parameter is zero.
func (c *compiler) cleared(s *core.Cleared) {
	find, of := c.locate(s.Place), layout{Type: c.typeOf(s.Place)}
	c.emit(func(f *frame) {
		if value := find(f); !of.isZero(value) {
			c.fail(f, fault.NotCleared(s), c.textOf(s.Place.Type(), value))
		}
	})
}
