package randprog

import (
	"fmt"
	"slices"
)

func (g *generator) block(s scope, depth int) (all code) {
	for range pick(g, 1, 1, 2, 2, 3) {
		all = sequence(all, g.statement(s, depth))
	}
	return all
}

func (g *generator) statement(s scope, depth int) code {
	if depth == 0 {
		return g.simple(s)
	}
	defer func(names int) { g.taken = g.taken[:names] }(len(g.taken))
	return pick(g,
		func(s scope, _ int) code { return g.simple(s) }, func(s scope, _ int) code { return g.call(s) },
		g.conditional, g.countedLoop, g.iterate, g.scan, g.local, g.computeAndUndo, g.callAndUncall, g.scoped,
	)(s, depth-1)
}

// divide returns some variables to read, and the scope in which they are not
// written, unless the program is reckless.
func (g *generator) divide(s scope) (read, rest scope) {
	rest = slices.Clone(s)
	for i, v := range s {
		if !v.writable || g.oneIn(3) {
			read = append(read, frozen(v))
			rest[i].writable = v.writable && g.reckless()
		}
	}
	return read, rest
}

// around puts a body between an opening and a closing line, which swap places
// in the inverse. Each format has a hole for its text.
func around(openFormat, first string, body code, closeFormat, last string) code {
	return code{
		fmt.Sprintf(openFormat+"\n%s"+closeFormat+"\n", first, body.forward, last),
		fmt.Sprintf(openFormat+"\n%s"+closeFormat+"\n", last, body.inverse, first),
	}
}

func parts(first code, keyword string, second code) code {
	return code{first.forward + keyword + "\n" + second.forward, first.inverse + keyword + "\n" + second.inverse}
}

func localAround(first string, body code, last string) code {
	return around("local %s", first, body, "delocal %s", last)
}

func (g *generator) conditional(s scope, depth int) code {
	read, rest := g.divide(s)
	test, body := g.condition(read, 2), g.block(rest, depth)
	if g.oneIn(2) {
		body = parts(body, "else", g.block(rest, depth))
	}
	assertion := test
	if g.reckless() {
		assertion = g.condition(s, 1)
	}
	return around("if %s then", test, body, "fi %s", assertion)
}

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
	arrays := s.where(func(v variable) bool { return v.writable && v.rank == 1 })
	if len(arrays) == 0 || counter.base != "int" {
		return code{}
	}
	v := pick(g, arrays...)
	i := counter.name + pick(g, "", "", " + 1", " - 1", " * 2", " / 2")
	value := g.leaf(s.without(v.name), v.base)
	update := line(v.name+"["+i+"] += "+value, v.name+"["+i+"] -= "+value)
	if g.risk > 0 && g.oneIn(3) {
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
	by := func(step int) string {
		if step == 1 {
			return ""
		}
		return fmt.Sprint(" by ", step)
	}
	const format = "iterate %s = %s%s to %s\n%send\n"
	return code{
		fmt.Sprintf(format, counter.declaration(), first, by(step), last, body.forward),
		fmt.Sprintf(format, counter.declaration(), last, by(-step), first, body.inverse),
	}
}

// scan searches an array, uses the position, and searches back.
func (g *generator) scan(s scope, depth int) code {
	read, rest := g.divide(s)
	arrays := read.where(func(v variable) bool { return v.rank == 1 })
	if len(arrays) == 0 {
		return g.local(s, depth)
	}
	a, i := pick(g, arrays...), g.fresh("int", 0)
	first, end, step := "0", "size("+a.name+")", 1
	if g.oneIn(3) {
		first, end, step = end+" - 1", "-1", -1
	}
	key := pick(g, g.leaf(read, a.base), a.name+"[size("+a.name+") - 1]")
	found := a.name + "[" + i.name + "]" + pick(g, " = ", " = ", " != ", " >= ", " < ") + key
	if g.risk == 0 || g.oneIn(2) {
		found = i.name + " = " + end + " || " + found
	}
	advance := line(fmt.Sprint(i.name, " += ", step), fmt.Sprint(i.name, " -= ", step))
	search := around("from %s loop", i.name+" = "+first, advance, "until %s", found)
	start := i.declaration() + " = " + first
	return localAround(start, sequence(search, g.block(rest.with(frozen(i)), depth), search.reversed()), start)
}

// declaration returns a new variable with its starting value.
func (g *generator) declaration(read scope) (variable, string) {
	v := g.fresh(g.integerType(), pick(g, 0, 0, 0, 0, 1, 2))
	switch {
	case v.rank == 1:
		size := pick(g, "[4]", "[("+g.leaf(read, "int")+" & 3) + 2]")
		if g.reckless() {
			size = "[" + g.leaf(read, "int") + " % 4 - 1]"
		}
		return v, v.base + " " + v.name + size + pick(g, "", " = {0}", " = {1, "+g.leaf(read, v.base)+"}")
	case v.rank == 2:
		return v, v.base + " " + v.name + pick(g, "[2][4]", "[2][2] = {{1}, {3, "+g.leaf(read, v.base)+"}}")
	case g.oneIn(5):
		v.base = "stack"
		return v, v.declaration() + pick(g, "", " = nil", " = {1, "+g.leaf(read, "int")+"}")
	case g.oneIn(6):
		v.base = "bool"
		return v, v.declaration() + " = " + g.condition(read, 0)
	case g.oneIn(3):
		return v, v.declaration()
	}
	return v, v.declaration() + " = " + g.integer(read, v.base, g.IntN(2))
}

func (g *generator) local(s scope, depth int) code {
	read, rest := g.divide(s)
	v, text := g.declaration(read)
	added := scope{v}
	if g.oneIn(3) {
		second, more := g.declaration(read)
		added, text = added.with(second), text+", "+more
	}
	fill := g.block(read.with(added...), depth)
	for _, v := range added {
		v.writable = g.reckless()
		rest = rest.with(v)
	}
	return localAround(text, sequence(fill, g.block(rest, depth), fill.reversed()), text)
}

func (g *generator) scoped(s scope, depth int) code {
	read, rest := g.divide(s)
	v, text := g.declaration(read)
	mode, body := "constant ", g.block(rest.with(frozen(v)), depth)
	if g.oneIn(2) {
		fill := g.simple(read.with(v))
		mode, body = "ancilla ", sequence(fill, body, fill.reversed())
	}
	return around("if %s then", "true", parts(code{}, mode+text, body), "fi %s", "true")
}

// split returns the variables for a computation, and the scope that leaves it
// undisturbed, unless the program is reckless.
func (g *generator) split(s scope) (own, rest scope) {
	rest = slices.Clone(s)
	for i, v := range s {
		if !v.writable || !g.oneIn(4) {
			own = append(own, v)
			rest[i].writable = v.writable && g.risk > 0 && g.oneIn(4)
		}
	}
	return own, rest
}

func (g *generator) computeAndUndo(s scope, depth int) code {
	own, rest := g.split(s)
	compute := g.block(own, depth)
	return sequence(compute, g.block(rest, depth), compute.reversed())
}

func (g *generator) callAndUncall(s scope, depth int) code {
	own, rest := g.split(s)
	calls := g.call(own)
	if g.oneIn(3) {
		calls = sequence(calls, g.call(own))
	}
	if g.oneIn(2) {
		return sequence(calls, g.block(rest, depth), calls.reversed())
	}
	// The uncall is in both branches, or follows a call in both.
	test := g.condition(s.where(func(v variable) bool { return !v.writable }), 1)
	undo := around("if %s then", test, parts(sequence(g.simple(rest), calls.reversed()), "else", calls.reversed()), "fi %s", test)
	if g.oneIn(2) {
		return sequence(undo.reversed(), calls.reversed())
	}
	return sequence(calls, undo)
}
