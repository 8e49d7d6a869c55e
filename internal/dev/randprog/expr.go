package randprog

import (
	"fmt"
	"slices"
	"strings"
)

// written is an expression with the variables that it reads.
type written struct {
	text, base string
	reads      []string
}

// repeating returns an earlier expression of the type, or now and then remembers a new one.
func (g *generator) repeating(s scope, base string, write func() string) string {
	if len(g.written) > 0 && g.oneIn(3) {
		e := g.written[len(g.written)-1-g.below(min(len(g.written), 8))]
		hidden := func(name string) bool {
			return !slices.ContainsFunc(s, func(v variable) bool { return v.name == name })
		}
		if e.base == base && !slices.ContainsFunc(e.reads, hidden) {
			g.read = append(g.read, e.reads...)
			return e.text
		}
	}
	start := len(g.read)
	text := write()
	if len(g.read) > start {
		g.written = append(g.written, written{text, base, slices.Clone(g.read[start:])})
	}
	return text
}

func (g *generator) use(s scope) variable {
	v := pick(g, s...)
	g.read = append(g.read, v.name)
	return v
}

func (g *generator) literal(base string) string {
	switch {
	case !g.oneIn(8):
		return pick(g, "1", "0", "2", "3", "-1", "4", "5", "-2")
	case extremes[base] != nil && g.oneIn(2):
		return pick(g, extremes[base]...)
	}
	return pick(g, "127", "255", "0x7fffffff", "-2147483648", "0xFFFFFFFF", "9223372036854775807", "-9223372036854775808", "0b101", "63", "64")
}

// index returns an index into row, which is in range unless the program is reckless.
func (g *generator) index(s scope, row string) string {
	g.nesting++
	defer func() { g.nesting-- }()
	switch {
	case g.reckless():
		return pick(g, g.integer(s, g.integerType(), 0), "3", "size("+row+")")
	case g.nesting > 2 || !g.oneIn(2):
		return pick(g, "0", "size("+row+") - 1", "size("+row+") / 2")
	}
	return g.integer(s, "int", g.below(2)) + " % size(" + row + ")"
}

// part returns v, or a row or element of it, with the given rank. s is for the indices.
func (g *generator) part(s scope, v variable, rank int) string {
	text := v.name
	for range v.rank - rank {
		text += "[" + g.index(s, text) + "]"
	}
	return text
}

func (g *generator) leaf(s scope, base string) string {
	if len(s) == 0 || g.oneIn(4) {
		return g.literal(base)
	}
	v := g.use(s)
	text, has := "", "int"
	switch {
	case g.isRecord(v):
		return g.leaf(g.fields(g.part(s.without(v.name), v, 0), v), base)
	case v.base == "bool":
		return "(" + base + ") (" + g.part(s.without(v.name), v, 0) + " = true)"
	case v.isStack() && g.reckless():
		text, has = "top("+v.name+")", v.held()
	case v.isStack(), v.rank > 0 && g.oneIn(4):
		text = "size(" + v.name + ")"
	default:
		text, has = g.part(s.without(v.name), v, 0), v.base
	}
	if has != base {
		return "(" + base + ") " + text
	}
	return text
}

// integer returns an expression of one type that needs no parentheses as an operand.
func (g *generator) integer(s scope, base string, depth int) string {
	return g.repeating(s, base, func() string { return g.newInteger(s, base, depth) })
}

func (g *generator) newInteger(s scope, base string, depth int) string {
	if depth == 0 {
		return g.leaf(s, base)
	}
	if len(g.funcs) > 0 && g.oneIn(3) {
		return g.applied(s, base, depth)
	}
	if g.usual != "" && !g.oneIn(3) {
		return "(" + g.leaf(s, base) + pick(g, " + ", " - ", " + ", " - ", " ^ ", " & ", " | ") + g.leaf(s, base) + ")"
	}
	x, y := g.integer(s, base, depth-1), g.integer(s, base, g.below(depth))
	bounded := ")"
	if g.exact && base == "int" {
		bounded = " % 1180591620717411303449)"
	}
	switch g.below(12) {
	case 0:
		return "((" + x + " * " + y + ")" + bounded
	case 1:
		if !g.reckless() {
			y = pick(g, "("+y+" | 1)", "2", "3", "4", "-2", "-1", "7")
		}
		return "(" + x + pick(g, " / ", " % ") + y + ")"
	case 2:
		count := pick(g, "("+g.leaf(s, g.integerType())+pick(g, " & 3)", " & 71)"), "1", "2", "5", "31", "64")
		if g.reckless() {
			count = "((" + g.leaf(s, "int") + " & 7) - 2)"
		}
		if g.oneIn(3) && !g.exact { // an exact int has no width, and a literal alone may become one
			return "(" + x + pick(g, " <<< ", " >>> ") + pick(g, count, "-3", g.leaf(s, g.integerType())) + ")"
		}
		return "((" + pick(g, x, x, "2") + pick(g, " << ", " >> ", " ** ") + count + ")" + bounded
	case 3:
		return pick(g, "-(", "~(") + x + ")"
	case 4:
		return "(" + g.condition(s, depth-1) + ")"
	case 5:
		return "(" + base + ") " + g.integer(s, g.integerType(), depth-1)
	case 7:
		return "(" + g.condition(s, depth-1) + " ? " + x + " : " + y + ")"
	case 6:
		return "(" + x + pick(g, " + "+y+" - ", " ^ "+y+" ^ ") + x + ")"
	}
	return "(" + x + pick(g, " + ", " + ", " - ", " - ", " & ", " | ", " ^ ") + y + ")"
}

func (g *generator) condition(s scope, depth int) string {
	return g.repeating(s, "bool", func() string { return g.newCondition(s, depth) })
}

// sharing compares an operation with one of its own operands, which the prover has rules for.
func (g *generator) sharing(s scope, compare string) string {
	base := g.integerType()
	x, y := g.integer(s, base, 0), g.integer(s, base, 0)
	operator := pick(g, " - ", " + ", " % ", " / ", " >> ", " & ", " | ")
	switch {
	case operator == " >> ":
		y = "(" + y + " & 7)"
	case strings.ContainsAny(operator, "%/") && !g.sometimesReckless(2):
		return fmt.Sprintf("%s != 0 && %s%s%[1]s%[4]s%[5]s", y, x, operator, compare, pick(g, x, y))
	}
	return "(" + x + operator + y + ")" + compare + pick(g, x, y, "("+x+" - 1)", "("+y+" + 1)")
}

func (g *generator) newCondition(s scope, depth int) string {
	compare := pick(g, " = ", " < ", " <= ", " != ", " > ", " >= ", " == ")
	if g.oneIn(4) {
		return g.sharing(s, compare)
	}
	if depth > 0 && g.oneIn(3) {
		return pick(g, "(", "(", "!(") + g.condition(s, depth-1) + pick(g, ") && (", ") || (") + g.condition(s, depth-1) + ")"
	}
	if len(s) > 0 && g.oneIn(3) {
		switch v := g.use(s); {
		case g.isRecord(v) && v.rank == 1:
			i := g.leaf(s.without(v.name), "int")
			field := "hist[1]"
			if v.base == g.point() {
				field = "x"
			}
			return fmt.Sprintf("0 <= %s && %[1]s < size(%s) && %[2]s[%[1]s].%[3]s%s1", i, v.name, field, compare)
		case g.isRecord(v):
		case v.base == "bool":
			return g.part(s.without(v.name), v, 0)
		case v.isStack():
			return pick(g, "empty("+v.name+")", v.name+" != nil", "!empty("+v.name+") && top("+v.name+")"+compare+g.leaf(s, v.held()))
		case v.rank == 1:
			i := g.leaf(s.without(v.name), "int")
			return fmt.Sprintf("0 <= %s && %[1]s < size(%s) && %[2]s[%[1]s]%[3]s%s", i, v.name, compare, g.leaf(s, v.base))
		case v.rank > 1:
			return g.skippedRow(s.without(v.name), v.name)
		}
	}
	base := g.integerType()
	return g.integer(s, base, g.below(depth+1)) + compare + g.integer(s, base, 0)
}

// skippedRow is a test whose left side may be all that keeps it from a missing row.
func (g *generator) skippedRow(s scope, array string) string {
	form := pick(g,
		"0 <= %[2]s && %[2]s < size(%[1]s[%[2]s])",
		"0 <= %[2]s && %[2]s < size(%[1]s[%[3]s])",
		"(%[2]s < 0 || %[2]s >= size(%[1]s[%[3]s]))",
		"0 <= %[3]s && %[3]s < size(%[1]s) && 0 <= %[2]s && %[2]s < size(%[1]s[%[3]s])")
	return fmt.Sprintf(form, array, g.leaf(s, "int"), g.leaf(s, "int"))
}
