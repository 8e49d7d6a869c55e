package boundary

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/boundary/probe"
)

// A place is a variable, or what a path of fields, indices, keys and refs leads to from one.
type place struct {
	janusType
	text string
	root string // the variable
	size string // of an array, if Janus gives one
}

// chooseParams gives all the case's procedures one list of parameters. After
// it each may have a trail, and has a counter, and a fuse whose value chooses an assertion to fail.
func (c *testCase) chooseParams() {
	add := func(plain string, t janusType) {
		name := c.variableName(plain, c.params)
		c.params = append(c.params, place{janusType: t, text: name, root: name})
	}
	add("a", janusType{c.subject, single})
	add("b", janusType{c.subject, single})
	add("s", janusType{c.subject, stack})
	if c.typeParams != "" {
		c.swapped = append(c.swapped, [2]place(c.params))
	}
	scalars := []*cell{c.newScalar()}
	if c.links {
		scalars = append(scalars, c.refTo(pick(c.world, c.records...)))
	}
	for n, scalar := range scalars {
		add(fmt.Sprintf("u%d", n), janusType{scalar, single})
		add(fmt.Sprintf("v%d", n), janusType{scalar, single})
		c.swapped = append(c.swapped, [2]place(c.params[len(c.params)-2:]))
	}
	cells := slices.Concat([]*cell{c.subject, intCell}, scalars, c.records, slices.SortedFunc(maps.Values(c.built), byName))
	for n := range c.IntN(4) {
		t := janusType{pick(c.world, cells...), pick(c.world, array, array, stack, single)}
		if t.shape == single && t.key == nil {
			t.cell = c.newMap(t.cell)
		}
		add(fmt.Sprintf("p%d", n), t)
	}
}

func byName(a, b *cell) int { return strings.Compare(a.name, b.name) }

// scalarNames names the parameters that the generated functions return.
func (c *testCase) scalarNames() []string {
	names := []string{"count"}
	for _, pair := range c.swapped {
		names = append(names, pair[0].text, pair[1].text)
	}
	return names
}

func (c *testCase) paramNames() (names []string) {
	for _, p := range c.params {
		names = append(names, p.text)
	}
	if c.saves {
		names = append(names, "saved")
	}
	return append(names, "count", "fuse")
}

// addProcedure writes a procedure that may call callee, and returns its name.
func (c *testCase) addProcedure(visibility, callee string) string {
	b := &body{testCase: c, scope: c.params, callee: callee}
	// The probe expects every scalar among the results, so each is written.
	text := "count += 1\n" + b.block(1+c.IntN(4))
	for _, pair := range c.swapped {
		text += fmt.Sprintf("\n%s <=> %s", pair[0].text, pair[1].text)
	}
	var params []string
	for _, p := range c.params {
		params = append(params, p.declare(p.text, ""))
	}
	if c.saves {
		params = append(params, "trail saved")
	}
	return c.define(visibility, c.typeParams+"("+strings.Join(params, ", ")+", int count, constant int fuse)", text)
}

func (c *testCase) define(visibility, signature, text string) string {
	name := c.globalName("step")
	c.janus += fmt.Sprintf("\n%sprocedure %s%s\n%s\n", visibility, name, signature, indent(text))
	return name
}

// A body is a procedure while its statements are made up.
type body struct {
	*testCase
	scope  []place
	callee string
	depth  int
}

func (b *body) block(size int) string {
	b.depth++
	defer func() { b.depth-- }()
	var lines []string
	const mostTries = 200 // the places in scope may allow no statement at all
	for try := 0; size > 0 && try < mostTries; try++ {
		table := pick(b.world, statements, dataStatements)
		if b.saves && b.oneIn(2) {
			table = pick(b.world, savingStatements, savingDataStatements, savingDataStatements)
		}
		kind := pick(b.world, table...)
		if kind.nests && b.depth > 2 {
			continue
		}
		text := kind.write(b)
		if text == "" {
			continue
		}
		lines, size = append(lines, text), size-1
		if b.oneIn(2) {
			lines = append(lines, fmt.Sprintf("assert fuse != %d", 1+b.IntN(probe.Fuses)))
		}
	}
	return cmp.Or(strings.Join(lines, "\n"), "skip")
}

// parts lists p and the places that it leads to, by following at most so many refs.
func parts(p place, refs int) []place {
	all := []place{p}
	enter := func(step string, t janusType, refs int) {
		all = append(all, parts(place{janusType: t, text: p.text + step, root: p.root}, refs)...)
	}
	switch {
	case p.shape == array:
		enter("[0]", janusType{p.cell, single}, refs)
		enter("[1]", janusType{p.cell, single}, 0)
	case p.shape == stack:
		enter("[0]", janusType{p.cell, single}, refs)
	case p.key != nil:
		enter("["+p.key.keys[0]+"]", p.value, refs)
		enter("["+p.key.keys[1]+"]", p.value, 0)
	case p.pointee != nil && refs > 0:
		for _, field := range p.pointee.fields {
			enter("."+field.text, field.janusType, refs-1)
		}
	default:
		for _, field := range p.fields {
			enter("."+field.text, field.janusType, refs)
		}
	}
	return all
}

// find picks a place that fits. Short paths are likelier, as whole records matter most.
func (b *body) find(fits func(place) bool) (place, bool) {
	var found []place
	for _, variable := range b.scope {
		found = append(found, slices.DeleteFunc(parts(variable, 2), func(p place) bool { return !fits(p) })...)
	}
	if len(found) == 0 {
		return place{}, false
	}
	first, second := pick(b.world, found...), pick(b.world, found...)
	if strings.Count(second.text, ".") < strings.Count(first.text, ".") {
		return second, true
	}
	return first, true
}

// allows reports whether a statement that the given traits hinder may use p.
func (b *body) allows(p place, hindrances traits) bool { return b.daring || p.traits&hindrances == 0 }

// pair picks places in two variables that have one type of cell, and the given shapes.
func (b *body) pair(first, second shape, hindrances traits) (x, y place, ok bool) {
	anyCell := b.oneIn(2)
	x, ok = b.find(func(p place) bool {
		return p.shape == first && b.allows(p, hindrances) && (anyCell || p.cell == b.subject || p.fields != nil)
	})
	if ok {
		y, ok = b.find(func(p place) bool { return p.janusType == janusType{x.cell, second} && p.root != x.root })
	}
	return x, y, ok
}
