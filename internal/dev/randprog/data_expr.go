package randprog

import (
	"slices"
	"strings"
)

// need notes a condition without which the statement would fail, unless the program is reckless.
func (g *dataGenerator) need(condition string) {
	if !slices.Contains(g.guards, condition) && !g.reckless() {
		g.guards = append(g.guards, condition)
	}
}

// place returns a place whose type suits, as a variable with a long name. ok is false if there is none.
func (g *dataGenerator) place(s scope, suits func(t string) bool) (_ variable, ok bool) {
	roots := s.where(func(v variable) bool {
		return !s.lacksKeyFor(v) && slices.ContainsFunc(pathsFrom(v.base), func(p path) bool { return suits(p.end) })
	})
	if len(roots) == 0 {
		return variable{}, false
	}
	v := anyOf(g, roots...)
	paths := slices.DeleteFunc(slices.Clone(pathsFrom(v.base)), func(p path) bool { return !suits(p.end) })
	if g.oneIn(2) {
		paths = paths[:(len(paths)+2)/3]
	}
	chosen := anyOf(g, paths...)
	for _, step := range chosen.steps {
		v.name = g.stepFrom(s, v.name, step)
	}
	v.base = chosen.end
	return v, true
}

// placeOf returns a place of type t to go with another. Parts of one variable are the likeliest to meet.
func (g *dataGenerator) placeOf(s scope, t string, other variable) (variable, bool) {
	end := strings.IndexAny(other.name, ".[")
	if end < 0 {
		return g.place(s.without(other.name), is(t))
	}
	if g.oneIn(2) {
		near := s.where(func(v variable) bool { return v.name == other.name[:end] || isKey(v) || v.base == "int" && t != "int" })
		if v, ok := g.place(near, is(t)); ok {
			return v, true
		}
	}
	return g.place(s, is(t))
}

func isKey(v variable) bool { return v.base == "$Key" }

// lacksKeyFor reports whether v is a map whose keys are records, of which none is in scope: they have no literals.
func (s scope) lacksKeyFor(v variable) bool {
	return strings.Contains(v.base, "<$Key") && !slices.ContainsFunc(s, isKey)
}

func is(want string) func(string) bool { return func(t string) bool { return t == want } }

func anyType(string) bool { return true }

func (g *dataGenerator) stepFrom(s scope, place string, step step) string {
	switch {
	case isRef(step.from):
		g.need(place + " != nil")
		fallthrough
	case step.field != "":
		return place + "." + step.field
	case isMap(step.from):
		key := g.key(s, keyOf(step.from))
		g.need("has(" + place + ", " + key + ")")
		return place + "[" + key + "]"
	}
	index := g.key(s, "int")
	if g.oneIn(4) {
		index = "size(" + place + ") - 1"
		g.need("size(" + place + ") > 0")
	} else {
		g.need("size(" + place + ") > " + index)
	}
	return place + "[" + index + "]"
}

// key returns one of the few keys that the arguments have, so that two are often equal.
func (g *dataGenerator) key(s scope, t string) string {
	g.nesting++
	defer func() { g.nesting-- }()
	if g.nesting > 1 || g.oneIn(3) {
		s = s.where(isKey)
	}
	switch {
	case t == "$Key":
		return anyOf(g, s.where(isKey)...).name
	case len(s) == 0 || !isWhole(t):
		return g.leaf(s, t)
	}
	if v, ok := g.place(s, is(t)); ok && g.oneIn(3) { // a bare place, which a statement may also write
		g.need(v.name + " >= 0")
		return v.name
	}
	return "(" + g.leaf(s, t) + " & 1)"
}

func (g *dataGenerator) literal(t string) string {
	switch t = bare(t); {
	case isRef(t):
		return "nil"
	case t == "bool":
		return anyOf(g, "true", "false")
	case t == "text":
		return anyOf(g, `"a"`, `""`, `"a"`, `"b"`, `""`, `"é\"%d"`)
	case isFloat(t):
		return "(" + t + ") (" + anyOf(g, "0.0", "-0.0", "1.0", "0.1", "-1.5", "0.0 / 0.0", "1.0 / 0.0", "-1.0 / 0.0", "3", "16777217.0", "3.0e38", "1.0e-40") + ")"
	}
	return anyOf(g, "0", "1", "0", "1", "2")
}

// leaf is a place or a literal of a scalar type.
func (g *dataGenerator) leaf(s scope, t string) string {
	if len(s) == 0 || g.oneIn(6) {
		return g.literal(t)
	}
	if v, ok := g.place(s, func(end string) bool { return bare(end) == bare(t) }); ok {
		return v.name
	}
	if isWhole(t) || isFloat(t) {
		if v, ok := g.place(s, isWhole); ok {
			return "(" + bare(t) + ") " + v.name
		}
	}
	return g.literal(t)
}

// value is an expression of a scalar type that needs no parentheses as an operand.
func (g *dataGenerator) value(s scope, t string, depth int) string {
	switch t = bare(t); {
	case depth == 0:
		return g.leaf(s, t)
	case t == "bool":
		return "(" + g.condition(s, depth) + ")"
	case g.oneIn(10) && !isRef(t):
		return "(" + g.condition(s, depth-1) + " ? " + g.typed(s, t) + " : " + g.typed(s, t) + ")"
	case t == "text":
		return "(" + g.value(s, t, depth-1) + " + " + g.literal(t) + ")"
	case isFloat(t):
		return g.float(s, t, depth)
	case isWhole(t):
		return g.whole(s, t, depth)
	}
	return g.leaf(s, t)
}

// typed is a leaf that has its type wherever it stands.
func (g *dataGenerator) typed(s scope, t string) string {
	if isWhole(t) {
		return "(" + t + ") " + g.leaf(s, t)
	}
	return g.leaf(s, t)
}

func (g *dataGenerator) float(s scope, t string, depth int) string {
	x := g.value(s, t, depth-1)
	switch g.below(8) {
	case 1:
		return anyOf(g, "abs(", "sqrt(", "floor(", "-(") + x + ")"
	case 2:
		return anyOf(g, "min(", "max(") + x + ", " + g.leaf(s, t) + ")"
	case 3: // what holds for integers does not hold here
		return "(" + x + anyOf(g, " - "+x, " * 0", " + 0", " - 0.0", " * 1", " / "+x, " + 0.1 - 0.1", " * 0.1 * 10", " / 3") + ")"
	case 4:
		return "(" + t + ") (" + g.value(s, anyOf(g, "f32", "f64", "int", "i64"), depth-1) + ")"
	case 5: // which a compiler might fuse
		return "(" + x + " * " + g.leaf(s, t) + anyOf(g, " + ", " - ") + g.leaf(s, t) + ")"
	}
	return "(" + x + anyOf(g, " + ", " - ", " * ", " / ") + g.value(s, t, g.below(depth)) + ")"
}

func (g *dataGenerator) whole(s scope, t string, depth int) string {
	cast := "(" + t + ") "
	switch anyOf(g, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9) {
	case 8:
		of := anyOf(g, t, "u64", "f32", "f64", "text")
		return cast + "cmp(" + g.typed(s, of) + ", " + g.leaf(s, of) + ")"
	case 9:
		return cast + "mulhi(~(u64) " + g.leaf(s, t) + ", " + g.typed(s, "u64") + ")"
	case 0, 1:
		if v, ok := g.place(s, func(t string) bool { return elemOf(t) != "" || bare(t) == "text" }); ok {
			return cast + "size(" + v.name + ")"
		}
		fallthrough
	case 2:
		if v, ok := g.place(s, isFloat); ok {
			if !g.sometimesReckless(2) {
				g.need(anyOf(g, v.name+" > -1 && "+v.name+" < 256", "abs("+v.name+" - 100) < 100.5"))
			}
			return cast + "(" + anyOf(g, "", "(int) ", "(u8) ", "(u64) ", "(i32) ") + v.name + ")"
		}
		fallthrough
	case 3:
		if v, ok := g.place(s, func(t string) bool { return bare(t) == "text" }); ok {
			return cast + g.stepFrom(s, v.name, step{from: "text"})
		}
	case 4:
		return cast + "(" + g.condition(s, depth-1) + ")"
	case 5:
		return anyOf(g, "abs(", "min("+g.leaf(s, t)+", ", "max("+g.leaf(s, t)+", ") + g.typed(s, t) + ")"
	}
	return "(" + g.value(s, t, depth-1) + anyOf(g, " + ", " - ", " ^ ") + g.leaf(s, t) + ")"
}

func (g *dataGenerator) condition(s scope, depth int) string {
	if depth > 0 && g.oneIn(4) {
		return anyOf(g, "(", "!(") + g.condition(s, depth-1) + anyOf(g, ") && (", ") || (") + g.condition(s, depth-1) + ")"
	}
	v, ok := g.place(s, func(t string) bool { return !isArray(t) })
	equals := anyOf(g, " = ", " != ")
	switch t := v.base; {
	case !ok:
		return "true"
	case isMap(t) && g.oneIn(2):
		return "has(" + v.name + ", " + g.key(s, keyOf(t)) + ")"
	case isStack(t) && g.oneIn(3):
		return "empty(" + v.name + ")"
	case !isScalar(t):
		other, _ := g.place(s, is(t))
		return v.name + equals + other.name
	case isRef(t) || t == "bool":
		return v.name + equals + g.leaf(s, t)
	}
	return anyOf(g, "(", "!(") + v.name + anyOf(g, " = ", " != ", " < ", " <= ", " > ", " >= ") + g.value(s, v.base, depth) + ")"
}
