package interp

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// array has cells if its rank is 1, and rows otherwise.
type array struct {
	cells []number
	rows  []array
	given bool // part of the input of the whole run
}

func newArray(sizes []int) array {
	if len(sizes) == 1 {
		return array{cells: make([]number, sizes[0])}
	}
	rows := make([]array, sizes[0])
	for i := range rows {
		rows[i] = newArray(sizes[1:])
	}
	return array{rows: rows}
}

func (a *array) size() int { return len(a.cells) + len(a.rows) }

// eachRow visits a and every row in it, with its depth.
func (a *array) eachRow(depth int, visit func(row *array, depth int)) {
	visit(a, depth)
	for i := range a.rows {
		a.rows[i].eachRow(depth+1, visit)
	}
}

func (a *array) clone() array {
	c := array{cells: slices.Clone(a.cells), rows: slices.Clone(a.rows)}
	for i := range c.rows {
		c.rows[i] = c.rows[i].clone()
	}
	return c
}

func sameShape(a, b array) bool {
	return len(a.cells) == len(b.cells) && slices.EqualFunc(a.rows, b.rows, sameShape)
}

// eachPair visits the corresponding cells of two arrays of one shape.
func eachPair(a, b *array, visit func(x, y *number)) {
	for i := range a.cells {
		visit(&a.cells[i], &b.cells[i])
	}
	for i := range a.rows {
		eachPair(&a.rows[i], &b.rows[i], visit)
	}
}

type stack struct {
	items []number // bottom first
	given bool
}

// ref points to a variable or a part of one. One field is set.
type ref struct {
	cell  *number
	array *array
	stack *stack
}

func (r ref) clone() ref {
	switch {
	case r.cell != nil:
		return ref{cell: new(*r.cell)}
	case r.array != nil:
		return ref{array: new(r.array.clone())}
	}
	return ref{stack: &stack{items: slices.Clone(r.stack.items)}}
}

func (r ref) words() int {
	switch {
	case r.cell != nil:
		return 1
	case r.stack != nil:
		return len(r.stack.items)
	}
	cells := 0
	r.array.eachRow(0, func(row *array, _ int) { cells += len(row.cells) })
	return cells
}

// changedWords counts the words of r that differ from before, which has its shape.
func (r ref) changedWords(before ref) (changed int) {
	count := func(x, y *number) {
		if !x.equal(*y) {
			changed++
		}
	}
	switch {
	case r.cell != nil:
		count(r.cell, before.cell)
	case r.array != nil:
		eachPair(r.array, before.array, count)
	default:
		now, old := r.stack.items, before.stack.items
		for len(now) > 0 && len(old) > 0 && now[0].equal(old[0]) {
			now, old = now[1:], old[1:]
		}
		changed = len(now)
	}
	return changed
}

func (r ref) equal(other ref) bool {
	if r.stack != nil {
		return slices.EqualFunc(r.stack.items, other.stack.items, number.equal)
	}
	return (r.array == nil || sameShape(*r.array, *other.array)) && r.changedWords(other) == 0
}

// Variable is a named value. Copies of it share the value, which a run changes in place.
type Variable struct {
	Name string
	Type types.Type
	ref
}

// Snapshot returns copies of the variables that share nothing with them.
func Snapshot(vars []Variable) []Variable {
	copies := slices.Clone(vars)
	for i := range copies {
		copies[i].ref = copies[i].clone()
	}
	return copies
}

// Snapshot is the function Snapshot within the machine's budget, for the variables of proc.
func (m *Machine) Snapshot(proc *check.Proc, vars []Variable) ([]Variable, error) {
	copies := slices.Clone(vars)
	for i, v := range vars {
		if !m.admits(v.bytes()) {
			what := fault.OutOfMemory(proc.Params[i].Decl.Name.Pos, "a copy of "+v.Name, m.Memory)
			return nil, (&code{proc: proc}).errors().Errorf(what.Kind, what.Pos.Line, what.Pos.Col, "%v", what.Format)
		}
		copies[i].ref = v.clone()
	}
	return copies, nil
}

// Len returns the size of an array.
func (v Variable) Len() int { return v.array.size() }

// At returns an element or a row.
func (v Variable) At(i int) Variable {
	part := Variable{Name: fmt.Sprintf("%s[%d]", v.Name, i), Type: v.Type.Elem()}
	if part.Type.IsArray() {
		part.array = &v.array.rows[i]
	} else {
		part.cell = &v.array.cells[i]
	}
	return part
}

// Exchange swaps two scalars or two rows, as Go does: the rows' sizes may differ.
func (v Variable) Exchange(other Variable) {
	if v.cell != nil {
		*v.cell, *other.cell = *other.cell, *v.cell
	} else {
		*v.array, *other.array = *other.array, *v.array
	}
}

// Words returns how many integers v holds.
func (v Variable) Words() int { return v.words() }

// ChangedWords counts the words of v that differ from an earlier snapshot. In a
// stack those are all above the part at the bottom that is still the same.
func (v Variable) ChangedWords(before Variable) int { return v.changedWords(before.ref) }

// Equal reports whether v has the value of an earlier snapshot.
func (v Variable) Equal(before Variable) bool { return v.equal(before.ref) }

func reversed(items []number) []number {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}
