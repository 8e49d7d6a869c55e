package randprog

import (
	"fmt"
	"slices"
)

func (g *generator) block(s scope, depth int) (all code) {
	for i := range 3 {
		all = sequence(all, g.group(func() code {
			if g.below(2+i*i*3) != 1 && (i > 0 || depth == 0) {
				return code{}
			}
			return g.statement(s, depth)
		}))
	}
	return all
}

func (g *generator) statement(s scope, depth int) code {
	records := s.where(g.isRecord)
	if depth == 0 && len(records) == 0 {
		return g.simple(s)
	}
	defer g.forgetLater()()
	switch {
	case len(g.funcs) > 0 && g.oneIn(5):
		return g.passFunc(s)
	case len(records) > 0 && g.oneIn(2):
		return g.withRecords(s, records, max(depth-1, 0))
	case depth == 0:
		return g.simple(s)
	case g.hasTrails && g.oneIn(3):
		return g.ordinary(s, depth-1)
	case g.records && g.oneIn(5):
		return g.generic(s, depth-1)
	case len(g.procs) > 0 && g.oneIn(2):
		return pick(g, g.callAndUncall, g.callAndUncall, func(s scope, _ int) code { return g.call(s) })(s, depth-1)
	}
	return pick(g,
		func(s scope, _ int) code { return g.simple(s) }, g.conditional, g.local, g.iterate, g.countedLoop,
		g.scan, g.descend, g.chase, g.scan, g.descend, g.scan, g.descend, g.scan, g.descend, g.scan, g.chase, g.chase,
		g.overRow, g.overRow, g.overRow, g.chase, g.scan, g.computeAndUndo, g.scoped, g.countedLoop, g.conditional,
		g.pour, g.chase, g.overRow, g.descend, g.chase, g.descend, g.pour, g.pour, g.logarithm, g.gather, g.gather,
		g.bounded, g.bounded, g.bubble, g.bubble, g.bubble,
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

// declaration returns a new variable with its starting value.
func (g *generator) declaration(read scope) (variable, string) {
	v := g.fresh(g.integerType(), pick(g, 0, 0, 0, 0, 1, 2, 0, 3, 0))
	switch {
	case v.rank == 3:
		return v, v.base + " " + v.name + pick(g, "[2][1][2]", "[1][2][2] = {{{1}, {"+g.leaf(read, v.base)+"}}}")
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
	return v, v.declaration() + " = " + g.integer(read, v.base, g.below(2))
}

func (g *generator) local(s scope, depth int) code {
	read, rest := g.divide(s)
	v, text := g.declaration(read)
	added := scope{v}
	if g.oneIn(3) {
		second, more := g.declaration(read)
		added, text = added.with(second), text+", "+more
	}
	mark := g.saves
	fill := g.block(read.with(added...), depth)
	defer g.spareSince(mark)()
	for _, v := range added {
		v.writable = g.reckless()
		rest = rest.with(v)
	}
	return localAround(text, sequence(fill, g.block(rest, depth), fill.reversed()), text)
}

func (g *generator) scoped(s scope, depth int) code {
	read, rest := g.divide(s)
	v, text := g.declaration(read)
	mark := g.saves
	mode, body := "constant ", g.block(rest.with(frozen(v)), depth)
	if g.oneIn(2) {
		defer g.spareSince(mark)()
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
			rest[i].writable = v.writable && g.sometimesReckless(4)
		}
	}
	return own, rest
}

func (g *generator) computeAndUndo(s scope, depth int) code {
	own, rest := g.split(s)
	mark := g.saves
	compute := g.block(own, depth)
	defer g.spareSince(mark)()
	return sequence(compute, g.block(rest, depth), compute.reversed())
}

func (g *generator) callAndUncall(s scope, depth int) code {
	own, rest := g.split(s)
	mark := g.saves
	calls := g.call(own)
	if g.oneIn(3) {
		calls = sequence(calls, g.call(own))
	}
	defer g.spareSince(mark)()
	if g.oneIn(2) {
		return sequence(calls, g.block(rest, depth), calls.reversed())
	}
	// The uncall is in both branches, or follows a call in both.
	test := g.condition(s.where(func(v variable) bool { return !v.writable }), 1)
	undo := around("if %s then", test, parts(sequence(g.simple(rest), calls.reversed()), "else", calls.reversed()), "fi %s", test)
	if g.oneIn(2) && (g.saves == mark || g.reckless()) {
		return sequence(undo.reversed(), calls.reversed())
	}
	return sequence(calls, undo)
}

// chase moves a variable on by xor, as a walk along a doubly linked list does.
func (g *generator) chase(s scope, depth int) code {
	read, rest := g.divide(s)
	base := g.integerType()
	here, there := g.integer(read, base, 0), g.integer(read, base, 0)
	at, next := g.fresh(base, 0), g.fresh(base, 0)
	// This equals here, but the optimiser cannot tell.
	start := fmt.Sprintf("%s = %s | (%[2]s & %s)", at.declaration(), here, g.leaf(read, base))
	if g.sometimesReckless(3) {
		start = at.declaration() + " = " + g.leaf(read, base)
	}
	move := selfInverse(at.name + " ^= " + here + " ^ " + next.name)
	step := localAround(next.declaration()+" = "+there, move, next.declaration()+" = "+at.name)
	return localAround(start, sequence(g.block(rest, 0), step, g.block(rest.with(frozen(at)), depth), step.reversed()), start)
}
