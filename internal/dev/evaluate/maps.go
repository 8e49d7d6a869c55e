package evaluate

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
)

// This file is Go's map. Values go in and come out as copies.

// table holds the entries of a map by the hash of their keys.
type table map[string]entry

type entry struct{ key, value Value }

func mapOf(entries table) Value { return Value{set: true, entries: &entries} }

// hash is the same for two keys just if they are equal.
func hash(key Value) string {
	text := fmt.Sprintf("(%d %v %q", key.n, key.big, key.text)
	for _, item := range key.items {
		text += hash(item)
	}
	return text + ")"
}

func (t table) put(key, value Value) { t[hash(key)] = entry{key, value} }

// table is nil for a nil map, which Go can read but not add to.
func (v Value) table() table {
	if v.entries == nil {
		return nil
	}
	return *v.entries
}

// lookUp is Go's m[key], for values of type t.
func lookUp(m, key Value, t types.Type) Value {
	if found, has := m.table()[hash(key)]; has {
		return found.value.copied(t, nil)
	}
	return zero(t, nil)
}

func (m *Machine) sorted(v Value, t types.Type) []entry {
	return slices.SortedFunc(maps.Values(v.table()), func(a, b entry) int { return m.compareKeys(a.key, b.key, t.Key()) })
}

func (m *Machine) compareKeys(a, b Value, t types.Type) (sign int) {
	if t.IsScalar() {
		return ordering(t.Kind, a, b)
	}
	for i := range a.items {
		sign = cmp.Or(sign, m.compareKeys(a.items[i], b.items[i], m.partType(t, i)))
	}
	return sign
}

func (u use) has() Value {
	_, has := u.args[0].table()[hash(u.args[1])]
	return truth(has)
}

func (u use) insert() { u.args[0].table().put(u.args[1], u.args[2].copied(u.t.Elem(), nil)) }

func (u use) sameMap() Value {
	return truth(u.args[0].entries != nil && u.args[0].entries == u.args[1].entries)
}

func (u use) swapMaps() {
	a, b := u.args[0].entries, u.args[1].entries
	*a, *b = *b, *a
}

func (u use) entryCopy() Value {
	value := lookUp(u.args[0], u.args[1], u.t.Elem())
	if value.stack != nil { // a stack is its own pointer
		return value
	}
	return pointerTo(&value)
}
