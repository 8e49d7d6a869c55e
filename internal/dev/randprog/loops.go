package randprog

import "fmt"

// limits returns the ends of a short run of a counter, and its step.
func (g *generator) limits(read scope, base string) (first, last string, step int) {
	if arrays := read.where(func(v variable) bool { return v.rank == 1 }); len(arrays) > 0 && base == "int" && g.oneIn(2) {
		end := "size(" + pick(g, arrays...).name + ") - " + pick(g, "1", "1", "2")
		if g.oneIn(2) {
			return end, "0", -1
		}
		return "0", end, 1
	}
	first, step = pick(g, "0", "1", "("+g.leaf(read, base)+" & 15) + 12"), pick(g, 1, 1, 1, -1, 2, -3)
	rounds := pick(g, "1", "2", "("+g.leaf(read, base)+" & 3)")
	if g.reckless() {
		return first, "(" + g.leaf(read, base) + " & 7)", step
	}
	if base[0] == 'u' && step < 0 {
		first += " + 9"
	}
	return first, fmt.Sprintf("%s + %d * %s", first, step, rounds), step
}

// indexedBy uses a counter as an index where that is likely to be in range.
func (g *generator) indexedBy(s scope, counter variable) code {
	arrays := s.where(func(v variable) bool { return v.writable && v.rank == 1 && v.holdsIntegers() })
	if len(arrays) == 0 || counter.base != "int" {
		return code{}
	}
	v := pick(g, arrays...)
	i := counter.name + pick(g, "", "", " + 1", " - 1", " * 2", " / 2")
	value := g.leaf(s.without(v.name), v.base)
	update := line(v.name+"["+i+"] += "+value, v.name+"["+i+"] -= "+value)
	if g.sometimesReckless(3) {
		return update
	}
	inside := fmt.Sprintf("0 <= %s && %[1]s < size(%s)", i, v.name)
	return around("if %s then", inside, update, "fi %s", inside)
}

func (g *generator) countedLoop(s scope, depth int) code {
	read, rest := g.divide(s)
	counter := g.fresh(g.integerType(), 0)
	first, last, step := g.limits(read, counter.base)
	inner := rest.with(frozen(counter))
	advance := line(fmt.Sprint(counter.name, " += ", step), fmt.Sprint(counter.name, " -= ", step))
	if g.sometimesReckless(5) { // a second write can take the counter back to its start
		advance = sequence(advance, g.statement(read.with(counter), g.below(2)))
	}
	body := parts(code{}, "loop", sequence(g.block(inner, depth), advance, g.indexedBy(inner, counter)))
	if g.oneIn(2) {
		body = parts(sequence(g.indexedBy(inner, counter), g.block(inner, depth)), "loop", sequence(advance, g.simple(inner)))
	}
	exit := " = "
	if step > 0 && g.oneIn(3) {
		exit = " >= "
	}
	loop := around("from %s do", counter.name+" = "+first, body, "until %s", counter.name+exit+last)
	return localAround(counter.declaration()+" = "+first, loop, counter.declaration()+" = "+last)
}

func (g *generator) iterate(s scope, depth int) code {
	read, rest := g.divide(s)
	counter := frozen(g.fresh(g.integerType(), 0))
	first, last, step := g.limits(read, counter.base)
	inner := rest.with(counter)
	body := sequence(g.indexedBy(inner, counter), g.block(inner, depth))
	if g.oneIn(5) { // it may start past its end
		first += " + " + fmt.Sprint(step) + " * (" + g.leaf(read, counter.base) + " & 7)"
	}
	stride := ""
	if g.oneIn(4) {
		stride = " * ((" + g.leaf(read, counter.base) + " & 1) + 1)"
		last = fmt.Sprintf("%s + %d%s * %s", first, step, stride, pick(g, "1", "2", "-1", "-2"))
		if g.sometimesReckless(3) {
			stride = " * (" + g.leaf(s, counter.base) + " & 3)"
		}
	}
	by := func(step int) string {
		if step == 1 && stride == "" {
			return ""
		}
		return fmt.Sprint(" by ", step, stride)
	}
	const format = "iterate %s = %s%s to %s\n%send\n"
	return code{
		fmt.Sprintf(format, counter.declaration(), first, by(step), last, body.forward),
		fmt.Sprintf(format, counter.declaration(), last, by(-step), first, body.inverse),
	}
}

// searched is divide with an array, if there is one, among what is read.
func (g *generator) searched(s scope) (a variable, read, rest scope) {
	if arrays := s.where(func(v variable) bool { return v.rank == 1 && v.holdsIntegers() }); len(arrays) > 0 {
		a = pick(g, arrays...)
		a.writable = a.writable && g.reckless()
		s = s.without(a.name).with(a)
	}
	read, rest = g.divide(s)
	return a, read, rest
}

// scan searches an array, uses the position, and searches back.
func (g *generator) scan(s scope, depth int) code {
	a, read, rest := g.searched(s)
	if a.name == "" {
		return g.local(s, depth)
	}
	i := g.fresh("int", 0)
	first, end, step := "0", "size("+a.name+")", 1
	if g.oneIn(3) {
		first, end, step = end+" - 1", "-1", -1
	}
	key := pick(g, g.leaf(read, a.base), g.leaf(read, a.base), g.literal(a.base), g.integer(read, a.base, 1), a.name+"[size("+a.name+") - 1]")
	found := a.name + "[" + i.name + "]" + pick(g, " = ", " = ", " = ", " = ", " = ", " != ", " >= ", " < ", " = ") + key
	if !g.sometimesReckless(2) {
		found = i.name + " = " + end + " || " + found
	}
	advance := line(fmt.Sprint(i.name, " += ", step), fmt.Sprint(i.name, " -= ", step))
	search := around("from %s loop", i.name+" = "+first, advance, "until %s", found)
	start := i.declaration() + " = " + first
	return localAround(start, sequence(search, g.block(rest.with(frozen(i)), depth), search.reversed()), start)
}

// descend finds the bits of an index as a binary search does, uses it, and erases it.
func (g *generator) descend(s scope, depth int) code {
	a, read, rest := g.searched(s)
	if a.name == "" {
		return g.iterate(s, depth)
	}
	at, i := g.fresh("int", 0), g.fresh("int", 0)
	bit := "(1 << " + i.name + ")"
	probe := "(" + at.name + " | " + bit + ")"
	test := a.name + "[" + probe + "]" + pick(g, " <= ", " > ") + g.leaf(read, a.base)
	if !g.sometimesReckless(2) {
		test = probe + " < size(" + a.name + ") && " + test
	}
	if g.sometimesReckless(2) {
		bit = pick(g, "2", i.name)
	}
	taken := "(" + at.name + " & " + bit + ") != 0"
	if g.sometimesReckless(6) { // only one of the branches can then succeed
		taken = pick(g, "true", "false")
	}
	mark := g.saves
	branch := selfInverse(at.name + " ^= " + bit)
	if g.oneIn(3) {
		branch = sequence(branch, g.simple(rest.with(frozen(i))))
	}
	if g.oneIn(5) {
		branch = parts(branch, "else", g.simple(rest.with(frozen(i))))
	}
	defer g.spareSince(mark)()
	step := around("if %s then", test, branch, "fi %s", taken)
	search := code{"iterate int " + i.name + " = 3 by -1 to 0\n" + step.forward + "end\n", "iterate int " + i.name + " = 0 to 3\n" + step.inverse + "end\n"}
	used := sequence(g.verdict(rest, a, at), g.block(rest.with(frozen(at)), depth))
	return localAround(at.declaration(), sequence(search, used, search.reversed()), at.declaration())
}

// overRow runs along one row of an array, which the body may swap for another.
func (g *generator) overRow(s scope, depth int) code {
	matrices := s.where(func(v variable) bool { return v.rank >= 2 })
	if len(matrices) == 0 {
		return g.iterate(s, depth)
	}
	read, rest := g.divide(s)
	m := pick(g, matrices...)
	row := m.name + "[" + pick(g, "0", "size("+m.name+") - 1", g.index(read.without(m.name), m.name), g.leaf(read.without(m.name), "int")+" & 1") + "]"
	i := frozen(g.fresh("int", 0))
	cell := g.part(nil, variable{name: row + "[" + i.name + "]", rank: m.rank - 2}, 0)
	body := selfInverse("show(" + cell + ")")
	if m.writable {
		body = line(cell+" += 1", cell+" -= 1")
	}
	if m.writable && m.base == "int" && g.oneIn(3) {
		body = sequence(body, g.external(s, m))
	}
	body = sequence(body, g.block(rest.with(i), depth))
	last := pick(g, "size("+row+") - 1", "0", "1")
	return code{
		fmt.Sprintf("iterate int %s = 0 to %s\n%send\n", i.name, last, body.forward),
		fmt.Sprintf("iterate int %s = %s by -1 to 0\n%send\n", i.name, last, body.inverse),
	}
}

// pour pushes in a loop, onto a caller's stack if there is one, and pops it all again.
func (g *generator) pour(s scope, depth int) code {
	stacks := s.where(func(v variable) bool { return v.writable && v.isStack() })
	if len(stacks) == 0 {
		stack := g.fresh("stack", 0)
		return localAround(stack.declaration(), g.pour(s.with(stack), depth), stack.declaration())
	}
	stack, i := pick(g, stacks...), frozen(g.fresh("int", 0))
	inner := s.without(stack.name).with(i)
	body := sequence(g.move(inner.with(stack), stack), g.simple(inner.with(frozen(stack))))
	if g.sometimesReckless(2) {
		body = sequence(body, g.statement(inner.with(stack), depth))
	}
	fill := code{"iterate int " + i.name + " = 0 to 2\n" + body.forward + "end\n", "iterate int " + i.name + " = 2 by -1 to 0\n" + body.inverse + "end\n"}
	return sequence(fill, g.observation(s), fill.reversed())
}
