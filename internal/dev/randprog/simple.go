package randprog

import (
	"fmt"
)

// code is some statements and those that undo them.
type code struct{ forward, inverse string }

func (c code) reversed() code { return code{c.inverse, c.forward} }

func line(forward, inverse string) code { return code{forward + "\n", inverse + "\n"} }
func selfInverse(text string) code      { return line(text, text) }

func sequence(parts ...code) (all code) {
	for _, part := range parts {
		all = code{all.forward + part.forward, part.inverse + all.inverse}
	}
	return all
}

func (g *generator) simple(s scope) code {
	writable := s.where(func(v variable) bool { return v.writable && !g.isRecord(v) })
	if len(writable) == 0 || g.oneIn(10) || g.reckless() {
		return g.observation(s)
	}
	v := pick(g, writable...)
	others := s.without(v.name)
	if v.rank > 0 && g.reckless() {
		others = s
	}
	switch {
	case g.canSave() && !v.isStack() && g.oneIn(2):
		return g.assign(s, v)
	case v.base == "int" && !g.silent && g.oneIn(8):
		return g.external(s, v)
	case g.oneIn(4):
		return g.swap(s, v)
	case v.isStack():
		return g.move(s, v)
	case v.base == "bool":
		return selfInverse(g.part(others, v, 0) + " ^= " + g.condition(others, 1))
	}
	target, value := g.part(others, v, 0), g.integer(others, v.base, g.below(3))
	if g.reads && !g.silent && g.oneIn(3) {
		write := line("write "+target, "read "+target)
		return pick(g, write, sequence(write, write.reversed()))
	}
	if g.oneIn(12) && (v.base != "int" || !g.exact) {
		left := line(target+" <<<= "+value, target+" >>>= "+value)
		return pick(g, left, left.reversed())
	}
	operators := pick(g, "+-", "-+", "+-", "^^")
	if g.reckless() {
		operators, value = pick(g, "*/", "/*"), pick(g, "2", "-1", "3", "(("+value+" & 3) - 1)")
	} else if g.oneIn(30) && v.base == "int" {
		operators, value = pick(g, "*/", "*/", "/*"), "1"
	}
	return line(fmt.Sprintf("%s %c= %s", target, operators[0], value), fmt.Sprintf("%s %c= %s", target, operators[1], value))
}

// observation writes nothing, but may print or fail.
func (g *generator) observation(s scope) code {
	if g.sometimesReckless(2) {
		rare := g.integer(s, "int", 1) + " % 5 = 1"
		if g.hasTrails && len(s) > 0 && g.oneIn(2) {
			if v := pick(g, s...); !g.isRecord(v) {
				return selfInverse("if " + rare + " then error(" + g.formatted(s, v) + ") end")
			}
		}
		return selfInverse(pick(g, "assert !("+rare+")", "if "+rare+" then error(\"100% \\\"wrong\\\"\") fi false"))
	}
	if len(s) == 0 || g.silent || g.oneIn(2) {
		always, printing := g.condition(s, 0), `print("50%d\t")`
		if g.silent {
			printing = "skip"
		}
		return selfInverse(pick(g, "skip", "skip", printing, "assert ("+always+") || !("+always+")"))
	}
	v := pick(g, s...)
	switch {
	case v.rank == 1 && v.base == "u8":
		return selfInverse("local char text[] = \"a%b\"\nprintf(\"%s.\", text)\ndelocal char text[] = \"a%b\"")
	case v.rank == 0 && g.isRecord(v):
		return selfInverse("show(" + v.name + ")")
	}
	return selfInverse(pick(g, "show("+v.name+")", "printf("+g.formatted(s, v)+")"))
}

// formatted returns a format and its two values, of which v is the first.
func (g *generator) formatted(s scope, v variable) string {
	verb := "%d"
	switch {
	case v.rank > 0:
		verb = "%a"
	case v.isStack():
		verb = "%t"
	case v.base == "bool":
		verb = "%b"
	}
	return `"` + verb + ` %% %d", ` + v.name + ", " + g.integer(s, g.integerType(), 1)
}

func (g *generator) swap(s scope, v variable) code {
	partners := s.without(v.name).where(func(w variable) bool {
		return w.writable && w.base == v.base && len(scope{v}.without(w.name)) > 0 // or v's index reads w
	})
	if v.rank > 0 && g.oneIn(3) {
		rank := 0
		if g.reckless() {
			rank = v.rank - 1
		}
		indices := s.without(v.name)
		i, j := g.index(indices, v.name), g.index(indices, v.name)
		left, right := variable{name: v.name + "[" + i + "]", rank: v.rank - 1}, variable{name: v.name + "[" + j + "]", rank: v.rank - 1}
		swap := g.part(indices, left, rank) + " <=> " + g.part(indices, right, rank)
		return selfInverse(swap)
	} else if len(partners) == 0 {
		return g.observation(s)
	}
	w := pick(g, partners...)
	indices, rank := s.without(v.name, w.name), g.below(min(v.rank, w.rank)+1)
	left, right := g.part(indices, v, rank), g.part(indices, w, rank)
	if rank == 0 || g.reckless() {
		return selfInverse(left + " <=> " + right)
	} else if rank > 1 {
		return g.observation(s)
	}
	return selfInverse(fmt.Sprintf("if size(%s) = size(%s) then %[1]s <=> %[2]s fi size(%[1]s) = size(%[2]s)", left, right))
}

func (g *generator) move(s scope, stack variable) code {
	others := s.without(stack.name)
	value := g.integer(others, stack.held(), 1) + " + 1"
	places := others.where(func(v variable) bool { return v.writable && v.base == stack.held() && !stack.reads(v.name) })
	if len(places) > 0 && !g.oneIn(3) {
		v := pick(g, places...)
		value = g.part(others.without(v.name), v, 0)
	}
	args := "(" + value + ", " + stack.name + ")"
	if g.reckless() {
		return line("pop"+args, "push"+args)
	}
	return line("push"+args, "pop"+args)
}
