package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
)

// node is an array, a stack, a map or a record. The scalars directly in it are its cells
// and the rest are its parts, so only a record has both. A stack's bottom is first.
type node struct {
	cells   []number
	parts   []node
	entries entries // of a map, which has nothing else
	kind    types.Kind
	given   bool // a container, or a record behind a ref, among the input of the whole run
}

// size is that of an array, a stack or a map.
func (n *node) size() int { return len(n.cells) + len(n.parts) + len(n.entries) }

func (n *node) hasIndex(i number) bool {
	return i.large == nil && uint64(i.small) < uint64(len(n.cells)+len(n.parts))
}

// at returns an element of an array or a stack.
func (n *node) at(i int) ref {
	if len(n.cells) > 0 {
		return ref{cell: &n.cells[i]}
	}
	return ref{node: &n.parts[i]}
}

// field returns a field of a record of type t.
func (n *node) field(t types.Type, field *types.Field) ref {
	i := position(t, field)
	if field.Type.IsScalar() {
		return ref{cell: &n.cells[i]}
	}
	return ref{node: &n.parts[i]}
}

// position says which of a record's cells, or which of its parts, a field is.
func position(record types.Type, field *types.Field) (i int) {
	for _, earlier := range record.Record().Fields[:field.Index] {
		if earlier.Type.IsScalar() == field.Type.IsScalar() {
			i++
		}
	}
	return i
}

// add appends a value, which n takes over.
func (n *node) add(value ref) {
	if value.cell != nil {
		n.cells = append(n.cells, *value.cell)
	} else {
		n.parts = append(n.parts, *value.node)
	}
}

// reverse turns a list that has the top first into a stack.
func (n *node) reverse() {
	slices.Reverse(n.cells)
	slices.Reverse(n.parts)
}

// each visits n and every node in it. It follows no ref.
func (n *node) each(visit func(*node)) {
	visit(n)
	for i := range n.parts {
		n.parts[i].each(visit)
	}
	if n.entries == nil {
		return
	}
	for _, e := range n.entries {
		if e.value.node != nil {
			e.value.node.each(visit)
		}
	}
}

// eachRow visits an array and its rows, with their depths. It enters no record.
func (n *node) eachRow(depth int, visit func(row *node, depth int)) {
	visit(n, depth)
	for i := 0; i < len(n.parts) && n.parts[i].kind == types.Array; i++ {
		n.parts[i].eachRow(depth+1, visit)
	}
}

// clone copies n, but not the records behind its refs.
func (n *node) clone() node {
	c := node{cells: slices.Clone(n.cells), parts: slices.Clone(n.parts), kind: n.kind}
	for i := range c.parts {
		c.parts[i] = c.parts[i].clone()
	}
	if n.entries != nil {
		c.entries = make(entries, len(n.entries))
		for hash, e := range n.entries {
			c.entries[hash] = entry{e.key, e.value.clone()}
		}
	}
	return c
}

func equalNodes(a, b node) bool {
	return slices.EqualFunc(a.cells, b.cells, number.equal) && slices.EqualFunc(a.parts, b.parts, equalNodes) &&
		(a.kind != types.Map || a.entries.matches(b.entries, ref.equal))
}

// sameShape reports whether two nodes can be swapped: only levels of array must agree.
func sameShape(a, b node) bool {
	return a.kind != types.Array || len(a.cells) == len(b.cells) && slices.EqualFunc(a.parts, b.parts, sameShape)
}

// Count is a number of words, each a scalar.
type Count struct {
	All     int
	Stacked int // those of them that lie on stacks and trails, in maps or in new records
}

func (c *Count) add(more Count) { c.All, c.Stacked = c.All+more.All, c.Stacked+more.Stacked }

// changed counts the words of n that before lacks or has another value for. In
// a stack those are all above the part at the bottom that is still the same.
func (n *node) changed(before *node) (count Count) {
	if n.kind == types.Trail {
		words := n.savedWords(before)
		return Count{words, words}
	}
	if n.kind == types.Map {
		return n.entries.changed(before.entries)
	}
	if n.kind == types.Stack {
		same := 0
		for same < min(n.size(), before.size()) && n.at(same).equal(before.at(same)) {
			same++
		}
		count.All = max(0, len(n.cells)-same)
		for i := same; i < len(n.parts); i++ {
			count.All += n.parts[i].count().All
		}
		return Count{count.All, count.All}
	}
	count.All = len(n.cells)
	for i := range min(len(n.cells), len(before.cells)) {
		if n.cells[i].equal(before.cells[i]) {
			count.All--
		}
	}
	for i := range n.parts {
		if i < len(before.parts) {
			count.add(n.parts[i].changed(&before.parts[i]))
		} else {
			count.add(n.parts[i].count())
		}
	}
	return count
}

func (n *node) count() Count { return n.changed(&node{}) }

// ref points to a variable or a part of one. One field is set.
type ref struct {
	cell *number
	node *node
}

func (r ref) clone() ref {
	if r.cell != nil {
		return ref{cell: new(*r.cell)}
	}
	return ref{node: new(r.node.clone())}
}

// take moves a value into r.
func (r ref) take(value ref) {
	if r.cell != nil {
		*r.cell = *value.cell
	} else {
		*r.node = *value.node
	}
}

// copy gives r, a scalar or a record of fixed size, the same value as another. Its cells stay
// where they are, since parameters may point to them.
func (r ref) copy(value ref) {
	if r.cell != nil {
		*r.cell = *value.cell
		return
	}
	copy(r.node.cells, value.node.cells)
	for i := range r.node.parts {
		ref{node: &r.node.parts[i]}.copy(ref{node: &value.node.parts[i]})
	}
}

// exchange swaps two values of the same shape. Each node stays where it is, so a ref to a record
// finds the other's value there. An array keeps its storage too, which may be a stack's.
func (r ref) exchange(other ref) {
	a, b := r.node, other.node
	switch {
	case r.cell != nil:
		*r.cell, *other.cell = *other.cell, *r.cell
	case a.kind != types.Array:
		a.cells, a.parts, a.entries, b.cells, b.parts, b.entries = b.cells, b.parts, b.entries, a.cells, a.parts, a.entries
	default:
		for i := range a.cells {
			a.cells[i], b.cells[i] = b.cells[i], a.cells[i]
		}
		for i := range a.parts {
			a.at(i).exchange(b.at(i))
		}
	}
}

func (r ref) equal(other ref) bool {
	if r.cell != nil {
		return r.cell.equal(*other.cell)
	}
	return equalNodes(*r.node, *other.node)
}

func (r ref) changed(before ref) Count {
	if r.node != nil {
		return r.node.changed(before.node)
	} else if r.equal(before) {
		return Count{}
	}
	return Count{All: 1}
}

func (r ref) words() int {
	if r.cell != nil {
		return 1
	}
	return r.node.count().All
}
