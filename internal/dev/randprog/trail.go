package randprog

// This file writes the statements that save on a trail. Their inverses are undo blocks.

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// savers are the generic procedures of a program that has both records and trails.
const savers = `private procedure %[1]sput<comparable T>(trail t, T a, T b)
    var T old = a
    a := b
    if a != old then b := old end
private procedure %[1]sraise<ordered T>(T a[], T most, trail t)
    var int i
    while i < size(a) && i < 3 do
        if a[i] > most then most := a[i] else a[i] := most end
        i += 1
    end
`

// trails says where a statement can save.
type trails struct {
	names  []string // of those in scope, innermost last; a within's own may be ""
	spared bool     // an enclosing statement needs to find them as it left them
}

func (g *generator) canSave() bool { return len(g.trails.names) > 0 && !g.trails.spared }

// trailArgument returns a trail for a call to save on, or "".
func (g *generator) trailArgument() string {
	if !g.canSave() {
		return ""
	}
	g.saves++
	if g.reckless() {
		return pick(g, g.trails.names...)
	}
	return g.trails.names[len(g.trails.names)-1]
}

// withTrails changes the trails in scope until the returned func is called.
func (g *generator) withTrails(inner trails) (restore func()) {
	outer := g.trails
	g.trails = inner
	return func() { g.trails = outer }
}

// spareSince is for code that is undone later. If it has saved anything since g.saves was
// mark, nothing may be saved on top of that, unless the program is reckless.
func (g *generator) spareSince(mark int) (restore func()) {
	return g.withTrails(trails{g.trails.names, g.trails.spared || g.saves > mark && !g.reckless()})
}

func undone(text string) string { return "undo\n" + text + "end\n" }

// saving is a statement that saves on the innermost trail.
func (g *generator) saving(text string) code {
	g.saves++
	if g.reckless() { // it undoes what was never done
		return code{undone(text), text}
	}
	return code{text, undone(text)}
}

// ordinary writes one of the statements with blocks that a program with trails can have.
func (g *generator) ordinary(s scope, depth int) code {
	if !g.canSave() {
		return pick(g, g.within, g.localTrail, g.stableIf, g.within, g.localTrail, g.undo, g.bisect, g.countBits)(s, depth)
	}
	return pick(g, g.while, g.plainIf, g.within, g.vars, g.while, g.plainIf, g.stableIf, g.undo, g.localTrail, g.within, g.bisect, g.countBits)(s, depth)
}

// assign overwrites a scalar in v, often with a value that reads it.
func (g *generator) assign(s scope, v variable) code {
	indices := s.without(v.name)
	if v.rank > 0 && g.reckless() {
		indices = s
	}
	target := g.part(indices, v, 0)
	var value string
	if v.base == "bool" {
		value = pick(g, g.condition(s, 1), "!"+target, target+" || ("+g.condition(s, 0)+")")
	} else {
		y := g.integer(s, v.base, g.below(3))
		value = pick(g, y, target+" / 2 + "+y, y, fmt.Sprintf("%s > %s ? %[2]s : %[1]s", target, y), g.literal(v.base), target)
	}
	return g.misplacing(s, g.saving(target+" := "+value+"\n"))
}

// misplacing may follow an assignment by taking what it has saved into another place, which that need not fit.
func (g *generator) misplacing(s scope, done code) code {
	if !g.sometimesReckless(4) {
		return done
	}
	other := pick(g, s.where(func(w variable) bool { return w.writable && !w.isStack() && w.base != g.box() })...)
	place := g.part(s.without(other.name), other, 0)
	return sequence(done, g.saving(place+" := "+place+"\n").reversed())
}

// copyRecord overwrites a whole point, or keeps a copy of one in a var.
func (g *generator) copyRecord(s scope, r variable, depth int) code {
	target := g.part(s.without(r.name), r, 0)
	if r.writable && !g.oneIn(3) {
		other := pick(g, s.where(func(v variable) bool { return v.base == r.base })...)
		return g.misplacing(s, g.saving(target+" := "+g.part(s, other, 0)+"\n"))
	}
	v := g.fresh(r.base, 0)
	value := pick(g, " = "+target, " = {"+g.leaf(s, "int")+"}", "")
	copied := pick(g, v.name+" := "+target+"\n", "")
	return g.closed(g.saving("var " + v.declaration() + value + "\n" + g.block(s.with(v), depth).forward + copied))
}

// savingGeneric calls one of the savers.
func (g *generator) savingGeneric(s scope, v variable, depth int) code {
	trail := g.trailArgument()
	if trail == "" || v.base == g.box() {
		return g.simple(s)
	}
	indices, held := s.without(v.name), g.fresh(v.base, 0)
	declaration, call := held.declaration(), fmt.Sprintf("put(%s, %s, %s)", trail, g.part(indices, v, 0), held.name)
	if v.holdsIntegers() {
		declaration += " = " + g.leaf(s, v.base)
		if v.rank > 0 {
			call = pick(g, call, fmt.Sprintf("raise(%s, %s, %s)", g.part(indices, v, 1), held.name, trail))
		}
	}
	return g.closed(g.saving("var " + declaration + "\ncall " + g.prefix + call + "\n" + g.block(s.with(held), depth).forward))
}

// scalars declares one or two variables for a var. The second may read the first.
func (g *generator) scalars(s scope) (added scope, text string) {
	var declarations []string
	for range pick(g, 1, 2, 1) {
		v, value := g.fresh(g.integerType(), 0), ""
		if g.oneIn(8) { // its values may not fit a word of the trail
			v.base = "u64"
		}
		if g.oneIn(6) {
			v.base, value = "bool", " = "+g.condition(s.with(added...), 0)
		} else if !g.oneIn(4) {
			value = " = " + g.integer(s.with(added...), v.base, g.below(2))
		}
		added, declarations = added.with(v), append(declarations, v.declaration()+value)
	}
	return added, "var " + strings.Join(declarations, ", ") + "\n"
}

// varBlock is a var with the rest of its block, so nothing may follow it there.
func (g *generator) varBlock(s scope, depth int) code {
	defer g.forgetLater()()
	added, text := g.scalars(s)
	text += sequence(g.simple(s.with(added...)), g.block(s.with(added...), depth)).forward
	g.saves++
	return code{text, undone(text)} // never the other way round, since statements do follow an inverse
}

// closed gives statements a block of their own, at whose end their vars end.
func (g *generator) closed(body code) code {
	return enclosed("if true then", body, pick(g, "end", "fi true"))
}

// enclosed puts a body between two lines that are the same in the inverse.
func enclosed(opening string, body code, closing string) code {
	return code{opening + "\n" + body.forward + closing + "\n", opening + "\n" + body.inverse + closing + "\n"}
}

func (g *generator) vars(s scope, depth int) code { return g.closed(g.varBlock(s, depth)) }

// wholeBlock is a block that nothing is added to, so it may end with a var.
func (g *generator) wholeBlock(s scope, depth int) code {
	first := g.block(s, depth)
	if g.canSave() && g.oneIn(4) {
		return sequence(first, g.varBlock(s, max(depth-1, 0)))
	}
	return first
}

func (g *generator) branches(s scope, depth int) code {
	body := g.wholeBlock(s, depth)
	if g.oneIn(2) {
		return parts(body, "else", g.wholeBlock(s, depth))
	}
	return body
}

// plainIf is an if whose blocks may change its condition, and usually do.
func (g *generator) plainIf(s scope, depth int) code {
	test, first := g.condition(s, 1), code{}
	if integers := s.where(func(v variable) bool { return v.writable && v.holdsIntegers() }); len(integers) > 0 && !g.oneIn(3) {
		v := pick(g, integers...)
		test, first = g.leaf(scope{v}, v.base)+pick(g, " > ", " <= ", " != ")+g.leaf(s, v.base), g.simple(scope{v})
	}
	blocks := " then\n" + first.forward + g.branches(s, depth).forward + "end\n"
	done := g.saving("if " + test + blocks)
	if g.sometimesReckless(4) { // the trail then disagrees with the condition
		return sequence(done, g.saving("if !("+test+")"+blocks).reversed())
	}
	return done
}

var (
	word       = regexp.MustCompile(`[\w']+`)
	innerIndex = regexp.MustCompile(`\[[^][]*\]`)
)

// occursIn reports whether an expression has the names of v's variable and of all its fields.
func (v variable) occursIn(expression string) bool {
	path, words := v.name, word.FindAllString(expression, -1)
	for strings.Contains(path, "[") {
		path = innerIndex.ReplaceAllString(path, "")
	}
	return !slices.ContainsFunc(strings.Split(path, "."), func(name string) bool { return !slices.Contains(words, name) })
}

// stableIf is an if whose blocks leave its condition alone, so that it needs no trail.
func (g *generator) stableIf(s scope, depth int) code {
	test, rest := g.condition(s, 1), slices.Clone(s)
	for i, v := range s {
		rest[i].writable = v.writable && !v.occursIn(test)
	}
	return enclosed("if "+test+" then", g.branches(rest, depth), "end")
}

func (g *generator) while(s scope, depth int) code {
	loop := func(test, step string, body scope) string {
		if g.oneIn(2) {
			return "while " + test + " do\n" + step + "\n" + g.wholeBlock(body, depth).forward + "end\n"
		}
		return "while " + test + " do\n" + g.block(body, depth).forward + step + "\nend\n"
	}
	if integers := s.where(func(v variable) bool { return v.writable && v.isInteger() }); len(integers) > 0 && g.oneIn(2) {
		x := pick(g, integers...)
		test, step, _ := strings.Cut(pick(g, "$ % 4 != 0;$ += 1", "$ > 0;$ := $ % 64 / 4", "($ & 3) != 1;$ := $ - 1"), ";")
		return g.saving(loop(strings.ReplaceAll(test, "$", x.name), strings.ReplaceAll(step, "$", x.name), s.without(x.name).with(frozen(x))))
	}
	i := g.fresh(g.integerType(), 0)
	inner := s.with(frozen(i))
	start, test, step := " = "+g.leaf(s, i.base)+" & 3", i.name+" > 0", i.name+pick(g, " -= 1", " := "+i.name+" / 2")
	if arrays := s.where(func(v variable) bool { return v.rank == 1 && v.holdsIntegers() }); len(arrays) > 0 && i.base == "int" && g.oneIn(2) {
		a := pick(g, arrays...)
		start, test, step = "", fmt.Sprintf("%s[%s] != %s", a.name, i.name, g.leaf(s, a.base)), i.name+" += 1"
		if !g.sometimesReckless(3) {
			test = fmt.Sprintf("%s < size(%s) && %s", i.name, a.name, test)
		}
	} else if g.oneIn(3) {
		test += " && (" + g.condition(inner, 0) + ")"
	}
	return g.closed(g.saving("var " + i.declaration() + start + "\n" + loop(test, step, inner) + g.block(s.with(i), 0).forward))
}

// undo writes a block as the undoing of its inverse.
func (g *generator) undo(s scope, depth int) code {
	body := g.wholeBlock(s, depth)
	return code{undone(body.inverse), undone(body.forward)}
}

// localTrail computes on a trail of its own, and takes everything off it again.
func (g *generator) localTrail(s scope, depth int) code {
	trail := g.fresh("trail", 0)
	defer g.withTrails(trails{names: append(slices.Clone(g.trails.names), trail.name)})()
	own, rest := g.split(s)
	mark := g.saves
	compute := sequence(g.simple(own), g.statement(own, depth+g.below(2)))
	defer g.spareSince(mark)()
	return localAround(trail.declaration(), sequence(compute, g.block(rest, depth), compute.reversed()), trail.declaration())
}

// within writes one whose first block writes only its own variables, which usually needs no
// undoing, or one whose first block changes the data.
func (g *generator) within(s scope, depth int) code {
	pure := !g.oneIn(3)
	own, rest := g.split(s)
	if pure {
		own, rest = g.divide(s)
	}
	first, lasting := g.firstBlock(own, pure, depth)
	for _, v := range lasting {
		v.writable = g.reckless()
		rest = rest.with(v)
	}
	second := sequence(g.simple(rest), g.wholeBlock(rest, depth))
	if g.oneIn(2) {
		second = sequence(selfInverse("show("+lasting[0].name+")"), second)
	}
	return enclosed("within\n"+first+"apply", second, "end")
}

// firstBlock returns that of a within, and its outermost vars.
func (g *generator) firstBlock(s scope, pure bool, depth int) (text string, lasting scope) {
	defer g.withTrails(trails{names: []string{""}})()
	defer func(was bool) { g.silent = was }(g.silent)
	g.silent = g.silent || pure && !g.oneIn(6)
	if g.oneIn(4) {
		text = g.simple(s).forward
	}
	if g.oneIn(2) {
		g.trails.names[0] = g.fresh("trail", 0).name
		text += "var trail " + g.trails.names[0] + "\n"
	}
	for range pick(g, 1, 2, 1) {
		added, declarations := g.scalars(s)
		s, lasting = s.with(added...), lasting.with(added...)
		text += declarations + g.statement(s, depth+g.below(2)).forward
	}
	return text, lasting
}

// outs returns the out parameters of a procedure.
func (g *generator) outs() (outs scope) {
	for g.hasTrails && len(outs) < 2 && g.oneIn(6) {
		outs = outs.with(g.fresh(pick(g, g.integerType(), g.integerType(), "bool"), 0))
	}
	return outs
}

// withOuts makes a call with new variables for its out parameters, and shows them.
func (g *generator) withOuts(s scope, proc procedure, args []string) code {
	defer g.forgetLater()()
	var declarations, names []string
	for _, param := range proc.outs {
		v, value := g.fresh(param.base, 0), ""
		if v.base != "bool" && g.reckless() {
			value = " = " + g.leaf(s, v.base) + " & 1"
		}
		declarations, names = append(declarations, v.declaration()+value), append(names, v.name)
	}
	call, list := proc.call(append(args, names...)), strings.Join(declarations, ", ")
	show := selfInverse("show(" + strings.Join(names, ", ") + ")")
	if g.silent {
		show = code{}
	}
	if g.canSave() {
		return g.closed(g.saving("var " + list + "\n" + call.forward + show.forward))
	}
	return localAround(list, sequence(call, show, call.reversed()), list)
}

// mainProcedure returns a main that has a trail among its variables.
func (g *generator) mainProcedure() string {
	g.taken, g.written = nil, nil
	trail := g.fresh("trail", 0)
	defer g.withTrails(trails{names: []string{trail.name}})()
	text, variables := "procedure main()\n"+trail.declaration()+"\n", scope{}
	for range 4 {
		v, declaration := g.declaration(nil)
		text, variables = text+declaration+"\n", variables.with(v)
	}
	return text + g.wholeBlock(variables, 2).forward
}
