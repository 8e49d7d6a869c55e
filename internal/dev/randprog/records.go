package randprog

import (
	"fmt"
	"slices"
	"strings"
)

// A field that is reached through a record is, to the rest of the generator, a
// variable with a long name. Two such names can stand for one cell, so everything
// that is written for variables also tests aliasing through fields.

// declarations come before the procedures of every program that has records.
const declarations = `#define %[1]sLAST 3
struct %[1]sPt { int x, int size, bool on, i8 marks[2] }
struct %[1]sBox { int n, %[1]sPt p, int hist[%[1]sLAST + 1], u8 cells[], stack s, int grid[2][2], %[1]sPt more[] }
private procedure %[1]sorder<ordered T>(T a, T b, bool swapped)
    if a > b then a <=> b  swapped ^= true fi swapped
private procedure %[1]sturn<T>(T a[], T held, int i)
    a[0] <=> held
    a[i] <=> held
private procedure %[1]sstash<comparable T>(T a, T b, stack<T> s, int same)
    same += (a = b)
    local T t = b  push(t, s)  push(a, s)  delocal T t
private procedure %[1]sfind<ordered T>(T a[], T k, int i)
    from i = 0 loop i += 1 until i = size(a) || a[i] = k
`

func (g *generator) point() string { return g.prefix + "Pt" }
func (g *generator) box() string   { return g.prefix + "Box" }

func (g *generator) isRecord(v variable) bool { return v.base == g.point() || v.base == g.box() }

// fields returns the fields of a record, which text stands for.
func (g *generator) fields(text string, of variable) (fields scope) {
	add := func(name, base string, rank int) {
		fields = append(fields, variable{name: text + "." + name, base: base, rank: rank, writable: of.writable})
	}
	if of.base == g.point() {
		add("x", "int", 0)
		add("size", "int", 0)
		add("on", "bool", 0)
		add("marks", "i8", 1)
		return fields
	}
	add("n", "int", 0)
	add("hist", "int", 1)
	add("cells", "u8", 1)
	add("s", "stack", 0)
	add("grid", "int", 2)
	add("p.x", "int", 0)
	add("more", g.point(), 1)
	return fields
}

// withRecords writes a statement for one of the records.
func (g *generator) withRecords(s, records scope, depth int) code {
	r := pick(g, records...)
	if r.base == g.point() && g.canSave() && g.oneIn(2) {
		return g.copyRecord(s, r, depth)
	}
	return pick(g, g.throughFields, g.throughFields, g.throughFields, g.wholeRecords, g.recordLocal, g.throughFields, g.watched)(s, r, depth)
}

// watched copies a part of a record, changes that record or another element of its array, and
// prints how far the part now is from the copy. An optimiser that wrongly takes the part to be
// unchanged prints 0.
func (g *generator) watched(s scope, r variable, _ int) code {
	read, _ := g.divide(s.without(r.name))
	element := g.part(read, r, 0)
	fields := g.fields(element, r)
	seen := pick(g, fields...)
	value := g.leaf(scope{seen}, "int")
	if seen.rank > 0 && g.oneIn(2) {
		value = "size(" + seen.name + ")"
	}
	var change code
	switch g.below(3) {
	case 0:
		change = g.simple(read.with(seen))
	case 1:
		change = g.simple(read.with(g.fields(g.part(read, r, 0), r)...))
	default:
		held := g.fresh(r.base, 0)
		swap := selfInverse(g.part(read, r, 0) + " <=> " + held.name)
		if r.writable {
			return localAround(held.declaration(), g.watching(value, swap), held.declaration())
		}
	}
	return g.watching(value, change)
}

// watching prints how a change moves an int, and takes the change back.
func (g *generator) watching(value string, change code) code {
	before := g.fresh("int", 0)
	copied := before.declaration() + " = " + value
	report := selfInverse(fmt.Sprintf(`printf("%%d", %s - %s)`, value, before.name))
	return localAround(copied, sequence(change, report, change.reversed()), copied)
}

// throughFields puts the fields of one or two elements in a record's place.
func (g *generator) throughFields(s scope, r variable, depth int) code {
	read, rest := g.divide(s.without(r.name))
	inner := rest.with(g.fields(g.part(read, r, 0), r)...)
	if r.rank > 0 && g.sometimesReckless(2) { // which may be the same element
		inner = inner.with(g.fields(r.name+strings.Repeat("[0 + 0]", r.rank), r)...)
	}
	if !g.oneIn(3) { // so that the fields are used
		inner = inner.where(func(v variable) bool {
			return strings.Contains(v.name, ".") || !v.writable || v.base == "int" && v.rank == 0
		})
	}
	return sequence(g.simple(inner), g.block(inner, depth))
}

func (g *generator) wholeRecords(s scope, r variable, depth int) code {
	read, _ := g.divide(s.without(r.name))
	other := pick(g, s.where(func(v variable) bool { return v.base == r.base })...)
	read = read.without(other.name)
	a, b := g.part(read, r, 0), g.part(read, other, 0)
	held := g.fresh("stack<"+r.base+">", 0).declaration()
	move := "(" + a + ", " + strings.Fields(held)[1] + ")"
	switch {
	case !r.writable || !other.writable || g.oneIn(5):
		return selfInverse(fmt.Sprintf("if %s = %s then show(%[1]s) fi %[1]s = %[2]s", a, b))
	case (r.name != other.name || r.rank > 0) && g.oneIn(2):
		return selfInverse(a + " <=> " + b)
	}
	out := line("push"+move, "pop"+move)
	rest := slices.Clone(read)
	if g.sometimesReckless(3) {
		rest = rest.with(g.fields(a, r)...)
	}
	return localAround(held, sequence(out, g.block(rest, depth), out.reversed()), held)
}

func (g *generator) recordLocal(s scope, r variable, depth int) code {
	read, rest := g.divide(s.without(r.name))
	v, leaf := g.fresh(r.base, 0), g.leaf(read, "int")
	value := pick(g, " = "+g.part(read, r, 0), " = {"+leaf+"}", "")
	switch {
	case r.base == g.box() && g.oneIn(2):
		value = fmt.Sprintf(" = {1, {%s, %sLAST}, {2, %[1]s}, {7, 8}, {%[1]s}, {{1}}, {{4}, {5, 6, true}}}", leaf, g.prefix)
	case g.oneIn(4):
		v.rank, value = 1, " = {{"+leaf+"}, "+g.part(read, r, 0)+"}"
	}
	mark := g.saves
	fill := g.throughFields(read.with(v), v, 0)
	defer g.spareSince(mark)()
	v.writable = g.reckless()
	return localAround(v.declaration()+value, sequence(fill, g.block(rest.with(v, frozen(r)), depth), fill.reversed()), v.declaration()+value)
}

// generic calls one of the procedures that have a type parameter.
func (g *generator) generic(s scope, depth int) code {
	usable := s.where(func(v variable) bool { return v.writable && !v.isStack() })
	if len(usable) == 0 {
		return g.simple(s)
	}
	v := pick(g, usable...)
	if g.canSave() && !g.oneIn(3) {
		return g.savingGeneric(s, v, depth)
	}
	read, rest := g.divide(s.without(v.name))
	ordered := v.base != "bool" && !g.isRecord(v)
	held, extra := g.fresh(v.base, 0), g.fresh("int", 0)
	locals, cell := held.declaration(), g.part(read, v, 0)
	if ordered {
		locals += " = " + g.leaf(read, v.base)
	}
	var call string
	switch {
	case v.rank > 0 && g.oneIn(2):
		row := g.part(read, v, 1)
		call = fmt.Sprintf("turn(%s, %s, (int) (%s))", row, held.name, g.index(read, row))
	case v.rank > 0 && ordered && g.oneIn(2):
		call = fmt.Sprintf("find(%s, %s, %s)", g.part(read, v, 1), held.name, extra.name)
	case ordered && !g.oneIn(3):
		call, extra.base = fmt.Sprintf("order(%s, %s, %s)", cell, held.name, extra.name), "bool"
	case v.base != g.box():
		stack := g.fresh("stack<"+v.base+">", 0)
		call, locals = fmt.Sprintf("stash(%s, %s, %s, %s)", cell, held.name, stack.name, extra.name), locals+", "+stack.declaration()
	default:
		return g.simple(s)
	}
	locals += ", " + extra.declaration()
	there := line("call "+g.prefix+call, "uncall "+g.prefix+call)
	return localAround(locals, sequence(there, g.block(rest.with(frozen(held), frozen(extra), frozen(v)), depth), there.reversed()), locals)
}

// Apply stands for every func parameter. All are "func int f(int, int)".
func Apply(args []string) string {
	return fmt.Sprint(len(args[0]) - len(args[1]) + strings.Compare(args[0], args[1]))
}
