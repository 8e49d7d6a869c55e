package interp

import (
	"maps"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// entries are those of a map. Each value has storage of its own, so an argument that points
// to one stays valid while the map grows.
type entries map[hashKey]entry

type entry struct {
	key   number
	value ref
}

// hashKey is a key in a form that Go compares by value.
type hashKey struct {
	small int64
	text  string
}

func hashOf(key number) hashKey {
	switch {
	case key.large == nil:
		return hashKey{small: key.small}
	case key.large.object == nil:
		return hashKey{text: key.String()}
	}
	return hashKey{text: key.text()}
}

// asKey makes a scalar of a value, which may be a record.
func asKey(value ref) number {
	if value.cell != nil {
		return *value.cell
	}
	var text strings.Builder
	value.node.each(func(n *node) {
		for _, cell := range n.cells {
			text.WriteString(cell.String() + ",")
		}
	})
	return boxed(object{text: text.String(), record: value.clone().node})
}

// keyValue undoes asKey.
func keyValue(key number) ref {
	if key.large != nil && key.large.object != nil && key.large.record != nil && !key.isRef() {
		return ref{node: key.large.record}
	}
	return ref{cell: &key}
}

// put adds an entry to a map, which takes the value over.
func (n *node) put(key number, value ref) {
	if n.entries == nil {
		n.entries = entries{}
	}
	n.entries[hashOf(key)] = entry{key, value}
}

// matches reports whether two maps have the same keys, with values that are the same.
func (es entries) matches(others entries, same func(a, b ref) bool) bool {
	return maps.EqualFunc(es, others, func(a, b entry) bool { return same(a.value, b.value) })
}

func (es entries) sorted(keys types.Type) []entry {
	return slices.SortedFunc(maps.Values(es), func(a, b entry) int { return compareKeys(keys, keyValue(a.key), keyValue(b.key)) })
}

// changed counts the words of the entries that before lacks, and those that differ in the rest.
func (es entries) changed(before entries) (count Count) {
	for hash, e := range es {
		if old, was := before[hash]; was {
			count.add(e.value.changed(old.value))
		} else {
			words := keyValue(e.key).words() + e.value.words()
			count.add(Count{words, words})
		}
	}
	return count
}

// operand compiles an index, a key or a ref that a place follows.
func (c *compiler) operand(e core.Expr) evaluator {
	if c.typeOf(e).IsScalar() {
		return c.scalar(e)
	}
	record := c.reference(e)
	return func(f *frame) number { return asKey(record(f)) }
}

func (c *compiler) has(e *core.Has) evaluator {
	m, of, key := c.Machine, c.read(e.Of), c.operand(e.Key)
	return func(f *frame) number {
		in := of(f).node
		m.touch(in.given)
		_, present := in.entries[hashOf(key(f))]
		return truth(present)
	}
}

// insertOperands finds the map, the key, and the place or the value of the expression.
type insertOperands func(*frame) (in *node, key number, value ref)

func (c *compiler) insertOperands(s *core.Insert) insertOperands {
	m := c.Machine
	find, value := c.moving(s.Map, s.Place, s.Value)
	key := c.operand(s.Key)
	return func(f *frame) (*node, number, ref) {
		in := find(f)
		m.touch(in.given)
		return in, key(f), value(f)
	}
}

func (c *compiler) insert(s *core.Insert) {
	m, operands, elem := c.Machine, c.insertOperands(s), layout{Type: c.typeOf(s.Value)}
	pos, name := s.Pos(), s.Map.Var.Name
	c.emit(func(f *frame) {
		in, key, value := operands(f)
		if _, present := in.entries[hashOf(key)]; present {
			m.fail(f, fault.KeyPresent(s), c.scalarText(s.Key.Type(), key))
		}
		size := entryBytes + keyValue(key).bytes()
		if s.Place == nil {
			m.reserve(pos, size+value.bytes(), "adding a key to ", name)
			in.put(key, value.clone())
		} else {
			m.reserve(pos, size+m.zeroBytes(elem), "adding a key to ", name)
			moved := elem.zero()
			value.exchange(moved)
			in.put(key, moved)
		}
		m.held += keyValue(key).words() + value.words() // of a value that moved, only its zero is new
	})
}

func (c *compiler) remove(s *core.Insert) {
	m, operands, declared, elem := c.Machine, c.insertOperands(s), s.Value.Type(), layout{Type: c.typeOf(s.Value)}
	c.emit(func(f *frame) {
		in, key, value := operands(f)
		if s.Place != nil && !elem.isZero(value) {
			m.fail(f, fault.RemoveOverValue(s), c.textOf(declared, value))
		}
		found, present := in.entries[hashOf(key)]
		if !present {
			m.fail(f, fault.KeyAbsent(s), c.scalarText(s.Key.Type(), key))
		}
		if s.Place == nil && !found.value.equal(value) {
			m.fail(f, fault.WrongEntry(s), c.textOf(declared, found.value), c.textOf(declared, value))
		}
		m.held -= keyValue(key).words() + value.words()
		if s.Place != nil {
			value.exchange(found.value)
		}
		delete(in.entries, hashOf(key))
	})
}
