package randprog

import (
	"fmt"
	"slices"
	"strings"
)

// A writer returns a statement, or "" if the scope has nothing for it.
type writer func(s scope, depth int) string

func (g *dataGenerator) block(s scope, depth int) (text string) {
	for i := range 3 {
		text += g.group(func() code {
			if i > 0 && !g.oneIn(1+2*i) {
				return code{}
			}
			return code{forward: g.statement(s, depth)}
		}).forward
	}
	return text
}

func (g *dataGenerator) statement(s scope, depth int) string {
	writers := []writer{
		g.update, g.sameEntry, g.assign, g.swap, g.insert, g.call, g.allocate, g.move, g.assignEntry, g.update,
		g.splice, g.observe, g.remove, g.twoParts, g.generic, g.delete, g.call, g.assign, g.watch, g.sameEntry, g.pop, g.splice, g.swap, g.twoParts,
	}
	if depth > 0 && !g.oneIn(3) {
		writers = []writer{g.local, g.conditional, g.within, g.thereAndBack, g.loop, g.variable, g.walk, g.call}
	}
	for try := g.below(len(writers)) + g.shift; ; try++ {
		if text := g.guarded(s, max(depth-1, 0), writers[try%len(writers)]); text != "" {
			return text
		}
	}
}

// guarded puts what a statement needs around it.
func (g *dataGenerator) guarded(s scope, depth int, write writer) string {
	defer g.forgetLater()()
	defer func(outer []string) { g.guards = outer }(g.guards)
	g.guards = nil
	if slices.ContainsFunc(s, s.lacksKeyFor) {
		key := g.fresh("$Key", 0)
		declaration := declare(key) + " = {" + g.literal("int") + ", " + g.literal("text") + "}"
		return g.restoring(s, declaration, g.statement(s.with(key), depth))
	}
	text, test := write(s, depth), strings.Join(g.guards, " && ")
	switch {
	case text == "" || test == "":
		return text
	case g.trail != "":
		return "if " + test + " then\n" + text + "end\n"
	case g.oneIn(2) && !strings.Contains(text, "call"): // without a trail, the test must not change
		return "within\nif " + test + " then\n" + text + "end\napply\n" + g.result(s) + "end\n"
	}
	return "if " + test + " then\n" + text + "fi " + test + "\n"
}

// restoring runs statements in the scope of a local, looks at what they have done, and undoes them.
func (g *dataGenerator) restoring(s scope, declaration, body string) string {
	return "local " + declaration + "\n" + body + g.result(s) + undone(body) + "delocal " + declaration + "\n"
}

// result is a statement that writes nothing that others read. Now and then it is any statement.
func (g *dataGenerator) result(s scope) string {
	if g.reckless() && g.oneIn(3) {
		return g.guarded(s, 0, g.update)
	}
	defer func(outer []string) { g.guards = outer }(g.guards)
	g.guards = nil
	text := "show(" + anyOf(g, s...).name + ")\n"
	if g.oneIn(2) {
		text = tally + " += " + g.value(s, "int", 1) + "\n"
	}
	if len(g.guards) == 0 {
		return text
	}
	return "if " + strings.Join(g.guards, " && ") + " then\n" + text + "end\n"
}

// readable is the scope for a value that goes into a place.
func readable(s scope, target variable) scope { return s.without(target.name) }

func (g *dataGenerator) update(s scope, _ int) string {
	if g.oneIn(3) { // two cells, which meet only if both their containers and their indices are one
		if a, ok := g.place(s, func(t string) bool { return isWhole(elemOf(t)) }); ok {
			b, _ := g.place(s, is(a.base))
			cell := step{from: a.base}
			return g.stepFrom(s, a.name, cell) + " += " + g.stepFrom(s, b.name, cell) + "\n"
		}
	}
	v, ok := g.place(s, isWhole)
	if !ok {
		return ""
	}
	return v.name + anyOf(g, " += ", " -= ", " ^= ") + g.value(readable(s, v), v.base, g.below(3)) + "\n"
}

// sameEntry changes one value of a map several times over, so that the optimiser can store it only once.
func (g *dataGenerator) sameEntry(s scope, _ int) (text string) {
	m, ok := g.place(s, func(t string) bool { return isMap(t) && (structs[elemOf(t)] != nil || isStack(elemOf(t))) })
	if !ok {
		return ""
	}
	entry := variable{name: g.stepFrom(readable(s, m), m.name, step{from: m.base}), base: elemOf(m.base)}
	for range 3 {
		if isStack(entry.base) {
			text += "push(" + g.literal(elemOf(entry.base)) + ", " + entry.name + ")\n"
		} else {
			counter := strings.Fields(structs[entry.base][slices.IndexFunc(structs[entry.base], isCounter)])
			text += entry.name + "." + counter[1] + anyOf(g, " += 1", " ^= 2", " -= "+g.leaf(readable(s, m), counter[0])) + "\n"
		}
	}
	return text
}

func isCounter(field string) bool { return isWhole(strings.Fields(field)[0]) }

// source is a value of any type, or "".
func (g *dataGenerator) source(s scope, t string) string {
	if isScalar(t) {
		return g.value(s, t, g.below(3))
	}
	if structs[t] != nil && g.oneIn(3) {
		return g.listed(s, t)
	}
	v, _ := g.place(s, is(t))
	return v.name
}

func (g *dataGenerator) assign(s scope, _ int) string {
	if v, ok := g.place(s, isPlain); ok && g.trail != "" {
		return v.name + " := " + g.source(s, v.base) + "\n"
	}
	return ""
}

func (g *dataGenerator) assignEntry(s scope, _ int) string {
	m, ok := g.place(s, func(t string) bool { return isMap(t) && isPlain(elemOf(t)) })
	if !ok || g.trail == "" {
		return ""
	}
	target := m.name + "[" + g.key(s, keyOf(m.base)) + "] := "
	if t := elemOf(m.base); isRef(t) && !g.inFirst && g.oneIn(2) {
		g.news++
		return target + "new " + strings.TrimPrefix(t, "ref ") + "\n"
	}
	return target + g.source(s, elemOf(m.base)) + "\n"
}

func (g *dataGenerator) allocate(s scope, _ int) string {
	v, ok := g.place(s, isRef)
	if !ok || g.trail == "" || g.inFirst {
		return ""
	}
	g.news++
	return v.name + " := new " + strings.TrimPrefix(v.base, "ref ") + "\n"
}

func (g *dataGenerator) swap(s scope, _ int) string {
	a, _ := g.place(s, anyType)
	b, ok := g.placeOf(s, a.base, a)
	if !ok {
		return ""
	} else if isArray(a.base) {
		g.need("size(" + a.name + ") = size(" + b.name + ")")
	}
	return a.name + " <=> " + b.name + "\n"
}

// moved is what goes into a container: mostly a place.
func (g *dataGenerator) moved(s scope, container variable) string {
	t := elemOf(container.base)
	if isScalar(t) && !isRef(t) && g.oneIn(3) {
		return g.value(readable(s, container), t, 1)
	}
	if structs[t] != nil && g.oneIn(3) {
		return g.listed(readable(s, container), t)
	}
	v, _ := g.placeOf(s, t, container)
	return v.name
}

func (g *dataGenerator) move(s scope, _ int) string {
	stack, ok := g.place(s, isStack)
	if !ok {
		return ""
	}
	x := g.moved(s, stack)
	if x == "" {
		return ""
	}
	push := "push(" + x + ", " + stack.name + ")\n"
	if other, ok := g.placeOf(s, stack.base, stack); ok && !strings.Contains(x, "(") && g.oneIn(3) {
		g.need("!empty(" + other.name + ")")
		return push + "pop(" + x + ", " + other.name + ")\n"
	}
	return push
}

func (g *dataGenerator) insert(s scope, _ int) string {
	m, ok := g.place(s, isMap)
	if !ok {
		return ""
	}
	key, x := g.newKey(s, m), g.moved(s, m)
	if x == "" {
		return ""
	}
	return "insert(" + key + ", " + x + ", " + m.name + ")\n"
}

func (g *dataGenerator) newKey(s scope, m variable) string {
	key := g.key(readable(s, m), keyOf(m.base))
	if isWhole(keyOf(m.base)) && g.oneIn(2) {
		key += " + 2"
	} else if other, ok := g.place(s, is(m.base)); ok && keyOf(m.base) == "int" && g.oneIn(2) { // which the insertion may change
		key = "size(" + other.name + ")"
	}
	if !g.sometimesReckless(3) {
		g.need("!has(" + m.name + ", " + key + ")")
	}
	return key
}

// passOn takes a value into a local, and puts it into some container.
func (g *dataGenerator) passOn(s scope, from variable, take func(into string) string) string {
	held := g.fresh(elemOf(from.base), 0)
	text := "local " + declare(held) + "\n" + take(held.name) + "\nshow(" + held.name + ")\n"
	to, _ := g.place(s, func(t string) bool { return !isArray(t) && elemOf(t) == held.base })
	if isStack(to.base) {
		text += "push(" + held.name + ", " + to.name + ")\n"
	} else {
		text += "insert(" + g.newKey(s, to) + ", " + held.name + ", " + to.name + ")\n"
	}
	return text + "delocal " + declare(held) + "\n"
}

func (g *dataGenerator) pop(s scope, _ int) string {
	stack, ok := g.place(s, isStack)
	if !ok {
		return ""
	}
	g.need("!empty(" + stack.name + ")")
	return g.passOn(s, stack, func(into string) string { return "pop(" + into + ", " + stack.name + ")" })
}

func (g *dataGenerator) remove(s scope, _ int) string {
	m, ok := g.place(s, isMap)
	if !ok {
		return ""
	}
	key := g.key(readable(s, m), keyOf(m.base))
	g.need("has(" + m.name + ", " + key + ")")
	remove := func(into string) string { return "remove(" + key + ", " + into + ", " + m.name + ")" }
	if g.sometimesReckless(3) {
		key = g.key(readable(s, m), keyOf(m.base))
		if x := g.moved(s, m); x != "" {
			return remove(x) + "\n"
		}
	}
	return g.passOn(s, m, remove)
}

func (g *dataGenerator) delete(s scope, _ int) string {
	if m, ok := g.place(s, isMap); ok && g.trail != "" {
		return "delete(" + g.key(readable(s, m), keyOf(m.base)) + ", " + m.name + ")\n"
	}
	return ""
}

func (g *dataGenerator) splice(s scope, _ int) string {
	into, ok := g.place(s, isStack)
	if !ok {
		return ""
	}
	if g.trail != "" && isPlain(elemOf(into.base)) && g.oneIn(3) {
		piece := g.fresh(into.base, 0)
		return "if true then\nvar " + declare(piece) + g.stackValue(s, piece.base) + "\n" + g.spliceOf(s, into, piece) + "end\n"
	}
	with, ok := g.placeOf(s, into.base, into)
	if !ok || with.name == into.name {
		with = g.fresh(into.base, 0)
		return g.restoring(s.with(with), declare(with), g.spliceOf(s, into, with))
	}
	return g.spliceOf(s, into, with)
}

func (g *dataGenerator) spliceOf(s scope, into, with variable) string {
	at := g.key(readable(s, into), "int")
	count, ok := g.place(s, isWhole)
	if ok && g.oneIn(2) {
		g.need(fmt.Sprintf("%s >= 0 && %[1]s < 9 && (int) %[1]s + %s <= size(%s)", count.name, at, into.name))
		return fmt.Sprintf("splice(%s, %s, %s, %s)\n", into.name, at, count.name, with.name)
	}
	count, taken := g.fresh("int", 0), g.literal("int")
	if g.oneIn(2) { // it may then start too early or end too late
		at += anyOf(g, " - 1", " + 1")
	} else {
		g.need(fmt.Sprintf("%s + %s <= size(%s)", taken, at, into.name))
	}
	text := fmt.Sprintf("splice(%s, %s, %s, %s)\n", into.name, at, count.name, with.name)
	if g.trail == "" {
		return g.restoring(s, declare(count)+" = "+taken, text)
	}
	return "if true then\nvar " + declare(count) + " = " + taken + "\n" + text + "end\n"
}

func (g *dataGenerator) observe(s scope, _ int) string {
	v, _ := g.place(s, anyType)
	message := `"%d", ` + g.value(s, "int", 1)
	switch {
	case isFloat(v.base):
		message = `"%g", ` + g.value(s, v.base, 2)
	case bare(v.base) == "text":
		message = `"%s.", ` + g.value(s, v.base, 1)
	case g.oneIn(2):
		return "show(" + v.name + ")\n"
	}
	if g.reckless() {
		return "if " + g.condition(s, 0) + " then error(" + message + ") end\n"
	}
	return "printf(" + message + ")\n"
}

// watch looks at the same things before and after a statement. An optimiser that wrongly
// takes them to be unchanged shows the old value, or leaves out a check.
func (g *dataGenerator) watch(s scope, _ int) string {
	look := g.result(s)
	return look + g.statement(s, 0) + look
}

// declaration returns a new variable, mostly with a value.
func (g *dataGenerator) declaration(s scope, suits func(t string) bool) (_ variable, text string) {
	from, ok := g.place(s, suits)
	if !ok {
		from = variable{name: "1", base: "int"}
	}
	v := g.fresh(from.base, 0)
	switch {
	case isArray(v.base):
		return v, declare(v) + " = {" + g.source(s, elemOf(v.base)) + "}"
	case isScalar(v.base) && g.oneIn(2):
		return v, declare(v) + " = " + g.value(s, v.base, 1)
	case g.oneIn(4):
		return v, declare(v)
	}
	return v, declare(v) + " = " + from.name
}

func (g *dataGenerator) local(s scope, depth int) string {
	v, text := g.declaration(s, anyType)
	if g.reckless() { // it must then end as it began, which for floats is more than being equal
		return "local " + text + "\n" + g.statement(s.with(v), 0) + "delocal " + text + "\n"
	}
	return g.restoring(s.with(v), text, g.block(s.with(v), depth))
}

func (g *dataGenerator) variable(s scope, depth int) string {
	if g.trail == "" {
		return ""
	}
	v, text := g.varDeclaration(s)
	return "if true then\nvar " + text + "\n" + g.block(s.with(v), depth) + "end\n"
}

func (g *dataGenerator) conditional(s scope, depth int) string {
	test := g.condition(s, 1)
	text := "if " + test + " then\n" + g.block(s, depth)
	if g.oneIn(2) {
		text += "else\n" + g.block(s, depth)
	}
	if g.trail == "" || g.reckless() {
		return text + "fi " + test + "\n"
	}
	return text + "end\n"
}

func (g *dataGenerator) thereAndBack(s scope, depth int) string {
	body := g.block(s, depth)
	return body + g.result(s) + undone(body)
}

func (g *dataGenerator) within(s scope, depth int) string {
	trail, inFirst := g.trail, g.inFirst
	g.trail, g.inFirst = g.fresh("trail", 0).name, true
	own := scope{}
	text := "within\nvar trail " + g.trail + "\n"
	if g.oneIn(2) {
		v, declaration := g.varDeclaration(s)
		own, text = scope{v}, text+"var "+declaration+"\n"
	}
	if len(own) > 0 && g.oneIn(2) { // unless that is a ref, nothing then needs undoing
		text += g.block(own, depth)
	} else {
		text += g.block(s.with(own...), depth)
	}
	g.trail, g.inFirst = trail, inFirst
	return text + "apply\n" + g.result(s.with(own...)) + "end\n"
}

func (g *dataGenerator) loop(s scope, depth int) string {
	return "iterate int " + g.fresh("int", 0).name + " = 0 to 1\n" + g.block(s, depth) + "end\n"
}

// walk goes a few steps along a list, which may be a cycle.
func (g *dataGenerator) walk(s scope, depth int) string {
	head, ok := g.place(s, func(t string) bool { return t == "ref $Link" || t == "ref $Node" })
	if !ok || g.trail == "" {
		return ""
	}
	at, steps := g.fresh(head.base, 0), g.fresh("int", 0)
	return fmt.Sprintf("if true then\nvar %s = %s, int %s\nwhile %s != nil && %[3]s < 3 do\n%[5]sif %[4]s != nil then %[4]s := %[4]s.next end\n%[3]s += 1\nend\nend\n",
		declare(at), head.name, steps.name, at.name, g.block(s.with(at), depth))
}
