package boundary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/boundary/probe"
)

// A place is a variable, or a field or an element of one.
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
	for n := range c.IntN(4) {
		of := pick(c.world, slices.Concat([]*cell{c.subject, intCell}, c.records)...)
		add(fmt.Sprintf("p%d", n), janusType{of, pick(c.world, array, array, stack)})
	}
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
	text := "count += 1\n" + b.block(1+c.IntN(3))
	if c.typeParams != "" {
		text += fmt.Sprintf("\n%s <=> %s", c.params[0].text, c.params[1].text)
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
	for size > 0 {
		kind := pick(b.world, statements...)
		if b.saves && b.oneIn(2) {
			kind = pick(b.world, savingStatements...)
		}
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
	return strings.Join(lines, "\n")
}

// parts lists p and the places inside it.
func parts(p place) []place {
	all := []place{p}
	switch p.shape {
	case array:
		for _, index := range []string{"[0]", "[1]"} {
			all = append(all, parts(place{janusType: janusType{p.cell, single}, text: p.text + index, root: p.root})...)
		}
	case single:
		for _, field := range p.fields {
			field.text, field.root = p.text+"."+field.text, p.root
			all = append(all, parts(field)...)
		}
	case stack: // its elements are no places
	}
	return all
}

// find picks a place that fits. Short paths are likelier, as whole records matter most.
func (b *body) find(fits func(place) bool) (place, bool) {
	var found []place
	for _, variable := range b.scope {
		found = append(found, slices.DeleteFunc(parts(variable), func(p place) bool { return !fits(p) })...)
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
	anyCell := b.oneIn(4)
	x, ok = b.find(func(p place) bool {
		return p.shape == first && b.allows(p, hindrances) && (anyCell || p.cell == b.subject || p.fields != nil)
	})
	if ok {
		y, ok = b.find(func(p place) bool { return p.janusType == janusType{x.cell, second} && p.root != x.root })
	}
	return x, y, ok
}
