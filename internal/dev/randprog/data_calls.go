package randprog

import (
	"cmp"
	"strings"
)

// This file writes the calls of programs with floats, text, maps and refs.

// passes reports whether a place of one type can be passed for a parameter of another.
func passes(t, param string) bool {
	return t == param || t == "ref "+param || isArray(param) && t == "stack<"+elemOf(param)+">"
}

func (g *dataGenerator) call(s scope, _ int) string {
	if len(g.callees) == 0 {
		return ""
	}
	proc, args := anyOf(g, g.callees...), []string{tally}
	if proc.saves && g.trail == "" || proc.news && g.inFirst {
		return ""
	} else if proc.saves {
		args = []string{g.trail, tally}
	}
	rest := s
	for _, param := range proc.params {
		v, ok := g.place(rest, func(t string) bool { return passes(t, param.base) })
		switch {
		case structs[param.base] != nil && (!ok || g.oneIn(6)):
			v = variable{name: g.listed(s, param.base)}
		case !ok && isScalar(param.base) && !isRef(param.base):
			v.name = g.value(rest, param.base, 1)
		case !ok:
			return ""
		case isRef(v.base) && !isRef(param.base):
			g.need(v.name + " != nil")
		}
		if args = append(args, v.name); !isKey(v) {
			rest = rest.without(v.name)
		}
	}
	if proc.news {
		g.news++
	}
	text := "call " + proc.name + "(" + strings.Join(args, ", ") + ")\n"
	switch {
	case g.oneIn(3):
		return text + "show(" + anyOf(g, s...).name + ")\nun" + text
	case !proc.saves && g.oneIn(4):
		return "un" + text
	}
	return text
}

func (g *dataGenerator) generic(s scope, _ int) string {
	a, _ := g.place(s, func(t string) bool { return isPlain(cmp.Or(elemOf(t), t)) })
	if elem := elemOf(a.base); elem != "" {
		b, ok := g.placeOf(s, elem, a)
		switch {
		case ok && !isMap(a.base):
			g.need("size(" + a.name + ") > 0")
			return "call $turn(" + a.name + ", " + b.name + ")\n"
		case ok && keyOf(a.base) == "int" && g.trail != "":
			return "call $enter(" + g.trail + ", " + a.name + ", " + b.name + ")\n"
		}
		return ""
	}
	b, ok := g.placeOf(s, a.base, a)
	if structs[a.base] != nil && g.oneIn(3) {
		b.name, ok = g.listed(s, a.base), true
	}
	pair := a.name + ", " + b.name
	switch {
	case !ok || a.name == "":
		return ""
	case isScalar(a.base) && !isRef(a.base) && a.base != "bool" && g.oneIn(2):
		return "call $order(" + pair + ", " + tally + ")\n"
	case g.trail != "" && g.oneIn(2):
		return "call $put(" + g.trail + ", " + pair + ")\n"
	}
	return anyOf(g, "call $trade("+pair+")\n", "call $same("+pair+", "+tally+")\n")
}

// twoParts writes two parts of one variable in one call, with indices that only a run can tell apart.
func (g *dataGenerator) twoParts(s scope, _ int) string {
	holders := s.where(func(v variable) bool { return elemOf(v.base) != "" && !isScalar(elemOf(v.base)) && !s.lacksKeyFor(v) })
	if len(holders) == 0 || g.trail == "" {
		return ""
	}
	v, args := anyOf(g, holders...), g.trail
	for range 2 {
		element := g.stepFrom(s.without(v.name), v.name, step{from: v.base})
		part, _ := g.place(scope{{name: element, base: elemOf(v.base)}}, isScalar)
		args += ", " + part.name
	}
	return "call $clear(" + args + ")\n"
}
