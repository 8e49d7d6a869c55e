package randprog

import (
	"cmp"
	"strings"
)

// This file writes the values that variables start as, and records as lists.

// varDeclaration is declaration for what a var can hold.
func (g *dataGenerator) varDeclaration(s scope) (_ variable, text string) {
	if ref, ok := g.place(s, isRef); ok && !g.inFirst && g.oneIn(3) {
		g.news++
		v := g.fresh(ref.base, 0)
		return v, declare(v) + " = new " + strings.TrimPrefix(v.base, "ref ")
	}
	if text, ok := g.place(s, func(t string) bool { return bare(t) == "text" }); ok && g.oneIn(2) {
		v := g.fresh("stack<u8>", 0)
		return v, declare(v) + " = " + text.name
	}
	from, ok := g.place(s, func(t string) bool { return (isStack(t) || isArray(t)) && isPlain(elemOf(t)) })
	if !ok || g.oneIn(2) {
		return g.declaration(s, isPlain)
	}
	v := g.fresh("stack<"+elemOf(from.base)+">", 0)
	return v, declare(v) + g.stackValue(s, v.base)
}

// stackValue is what follows the name of a new stack of type t.
func (g *dataGenerator) stackValue(s scope, t string) string {
	elem := elemOf(t)
	if elem == "u8" && !g.oneIn(3) {
		return " = " + g.value(s, "text", 1)
	}
	if from, ok := g.place(s, func(other string) bool { return other == t || other == elem+"[]" }); ok && !g.oneIn(4) {
		return " = " + from.name
	}
	if item := g.source(s, elem); item != "" && g.oneIn(2) {
		return " = {" + item + "}"
	}
	return anyOf(g, "", " = nil")
}

// listed writes a record of type t as a list of its first few fields.
func (g *dataGenerator) listed(s scope, t string) string {
	var items []string
	for _, field := range structs[t][:g.below(len(structs[t])+1)] {
		of := field[:strings.LastIndex(field, " ")]
		if isArray(of) {
			items = append(items, "{"+g.source(s, elemOf(of))+"}")
		} else if structs[of] != nil {
			items = append(items, g.listed(s, of))
		} else {
			items = append(items, cmp.Or(g.source(s, of), "nil"))
		}
	}
	return "{" + strings.Join(items, ", ") + "}"
}
