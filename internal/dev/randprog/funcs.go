package randprog

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// This file writes funcs, applies them and passes them. Each takes two values of one type.

type pureFunc struct{ name, takes, gives string }

// passers hand a func on through a generic procedure.
const passers = `private procedure %[1]sby<T>(T a, T b, func int f(T, T), int n)
    call %[1]sweigh(b, a, f, n)
private procedure %[1]sweigh<T>(T a, T b, func int f(T, T), int n)
    n += f(a, b) - f(b, b)
`

// hasFuncs picks the programs that have funcs.
func (p Program) hasFuncs() bool { return p.Seed%7 == 5 }

// declareFuncs writes a few funcs, each of which may apply those before it.
func (g *generator) declareFuncs() string {
	text := fmt.Sprintf(passers, g.prefix)
	for i := range 3 {
		f := pureFunc{fmt.Sprint(g.prefix, "f", i), g.integerType(), "int"}
		if i == 1 {
			f.gives = g.integerType()
		} else if i == 2 && g.records {
			f.takes = pick(g, g.point(), g.box())
		}
		g.taken = nil
		a, b := g.fresh(f.takes, 0), g.fresh(f.takes, 0)
		value := g.total(slices.Concat(g.sureParts(a), g.sureParts(b)), f.gives, 3)
		text += fmt.Sprintf("func %s %s(%s, %s) = %s\n", f.gives, f.name, a.declaration(), b.declaration(), value)
		g.funcs = append(g.funcs, f)
	}
	return text
}

// sureParts returns the integers in v that reading cannot fail on.
func (g *generator) sureParts(v variable) scope {
	part := func(path, base string) variable { return variable{name: fmt.Sprintf(path, v.name), base: base} }
	switch v.base {
	case g.point():
		return scope{part("%s.x", "int"), part("%s.marks[1]", "i8"), part("(%s.on)", "int")}
	case g.box():
		return scope{part("%s.n", "int"), part("%s.p.x", "int"), part("%s.hist[3]", "int"), part("%s.grid[1][0]", "int"), part("size(%s.s)", "int"), part("size(%s.more)", "int")}
	}
	return scope{v}
}

// total returns an integer expression that cannot fail.
func (g *generator) total(s scope, base string, depth int) string {
	if depth == 0 {
		return "(" + base + ") " + g.leaf(s, base)
	}
	x := g.total(s, base, depth-1)
	other := func() string { return g.total(s, base, g.below(depth)) }
	switch g.below(8) {
	case 1:
		return "(" + x + pick(g, " / ", " % ") + pick(g, "3", "2", "127") + ")"
	case 2:
		return "(" + x + pick(g, " << 3", " >> 1", " >> "+g.total(s, "u8", 0)) + ")"
	case 3, 4:
		test := other() + pick(g, " < ", " = ", " >= ") + other()
		if g.oneIn(3) {
			test += pick(g, " && ", " || ") + g.total(s, base, depth-1) + " != 1"
		}
		return "(" + test + " ? " + x + " : " + other() + ")"
	case 5:
		if f := g.funcs; len(f) > 0 {
			callee := pick(g, f...)
			return fmt.Sprintf("(%s) %s(%s, %s)", base, callee.name, g.total(s, callee.takes, depth-1), g.total(s, callee.takes, 0))
		}
	case 6:
		return pick(g, "(-("+x+"))", "min("+x+", "+other()+")", "("+base+") cmp("+x+", "+other()+")", "("+x+" * 0)")
	}
	return "(" + x + pick(g, " + ", " - ", " ^ ", " & ") + other() + ")"
}

// funcArguments returns a func and two values for it, or no values if the scope has none.
func (g *generator) funcArguments(s scope, depth int) (f pureFunc, args string) {
	f = pick(g, g.funcs...)
	if !g.isRecord(variable{base: f.takes}) {
		return f, g.integer(s, f.takes, depth) + ", " + g.integer(s, f.takes, 0)
	}
	records := s.where(func(v variable) bool { return v.base == f.takes })
	if len(records) == 0 {
		return f, ""
	}
	a, b := g.use(records), g.use(records)
	return f, g.part(s.without(a.name), a, 0) + ", " + g.part(s.without(b.name), b, 0)
}

// applied is integer for the application of a func.
func (g *generator) applied(s scope, base string, depth int) string {
	if f, args := g.funcArguments(s, depth-1); args != "" {
		return "(" + base + ") " + f.name + "(" + args + ")"
	}
	return g.leaf(s, base)
}

// passFunc gives a func to a generic procedure, and shows what that makes of it.
func (g *generator) passFunc(s scope) code {
	f, args := g.funcArguments(s, 0)
	if args == "" || f.gives != "int" || g.silent {
		return g.simple(s)
	}
	if !g.isRecord(variable{base: f.takes}) { // a literal alone would make T an int
		args = "(" + f.takes + ") " + args
	}
	n := g.fresh("int", 0)
	call := fmt.Sprintf(" %sby(%s, %s, %s)", g.prefix, args, f.name, n.name)
	there := line("call"+call, "uncall"+call)
	return localAround(n.declaration(), sequence(there, selfInverse("show("+n.name+")"), there.reversed()), n.declaration())
}

// dataFuncs has the value of a func of a and b, which gives an int, for some types of the data programs.
var dataFuncs = map[string]string{
	"f64":       "cmp(a * b + a, b / a)",
	"f32":       "a * b - b > 0.1 ? 1 : cmp(a, b)",
	"text":      `a + "a" = b ? size(a) : cmp(a, b)`,
	"$Cents":    "(int) (a % 7 - b)",
	"$Vec":      "a = b ? a.n : cmp(a.x, (f64) b.y)",
	"$Link":     "a.next = nil ? b.key : a.next.key",
	"ref $Link": "a = nil || b = nil || a.next = nil ? (a = b) : a.next.key - b.key",
	"$Node":     "a.cells[1] + (b.at != nil && b.at.n > 0)",
	"$Acct":     "(has(a.counts, 1)) + size(b.items) + (a.items = b.items) + (int) a.sum",
	"ref $Acct": "!(a = nil) ? size(a.counts) + (empty(a.items)) : (b != nil)",
}

func dataFuncName(t string) string {
	return "$of_" + strings.NewReplacer("$", "", " ", "_").Replace(t)
}

// dataFuncsFor declares the funcs that the procedures name.
func dataFuncsFor(procedures string) (text string) {
	for _, t := range slices.Sorted(maps.Keys(dataFuncs)) {
		if name := dataFuncName(t); strings.Contains(procedures, name) {
			text += fmt.Sprintf("func int %s(%s a, %[2]s b) = %s\n", name, t, dataFuncs[t])
		}
	}
	if text != "" {
		text += fmt.Sprintf(passers, "$")
	}
	return text
}

// weigh applies a func to two places, or passes it with them.
func (g *dataGenerator) weigh(s scope, _ int) string {
	a, ok := g.place(s, func(t string) bool { return dataFuncs[t] != "" })
	if !ok {
		return ""
	}
	b, _ := g.place(s, is(a.base))
	if g.oneIn(2) {
		return fmt.Sprintf("call $by(%s, %s, %s, %s)\n", a.name, b.name, dataFuncName(a.base), tally)
	}
	target := tally
	if v, ok := g.place(s, is("int")); ok && g.oneIn(2) { // which may lie in what the func is given
		target = v.name
	}
	return fmt.Sprintf("%s += %s(%s, %s)\n", target, dataFuncName(a.base), a.name, b.name)
}
