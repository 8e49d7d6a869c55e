package randprog

// This file writes binary searches as ordinary code, and loops that count bits.

import "strings"

// showing runs a loop on vars in a within, and shows them afterwards. In the texts, $a to $c
// stand for the vars, which are ints.
func (g *generator) showing(s scope, depth int, starts [3]string, loop string) code {
	var first, shown string
	var names []string
	for i, start := range starts {
		v := g.fresh("int", 0)
		first += "var " + v.declaration() + " = " + start + "\n"
		shown += "show(" + v.name + ")\n"
		names, s = append(names, "$"+"abc"[i:i+1], v.name), s.with(frozen(v))
	}
	first += strings.NewReplacer(names...).Replace(loop)
	if g.silent {
		shown = ""
	}
	return enclosed("within\n"+first+"\napply", sequence(code{shown, shown}, g.wholeBlock(s, depth)), "end")
}

// bisect searches an array between two bounds, by a branch or by arithmetic.
func (g *generator) bisect(s scope, depth int) code {
	a, read, rest := g.searched(s)
	if a.name == "" {
		return g.countBits(s, depth)
	}
	high := "size(" + a.name + ")"
	if g.sometimesReckless(2) {
		high += " + 2"
	}
	test := a.name + "[$c]" + pick(g, " <= ", " < ", " > ") + g.leaf(read, a.base)
	step := strings.ReplaceAll(pick(g,
		"if $? then $a := $c + 1 else $b := $c end",
		"$a := $a + ($?) * ($c - $a)  $b -= 1",
		"$a := $a + ($?) + ("+strings.Replace(test, "$c", "$b - 1", 1)+")  $b -= 1",
		"if $c = 2 then $b := $a else if $? then $a := $c + 1 else $b := $c end end",
	), "$?", test)
	return g.showing(rest, depth, [3]string{"0", high, "0"}, "while $a < $b do $c := ($a + $b) / 2\n"+step+"\nend")
}

// verdict may update an integer by whether a search of a that ended at a position has hit.
func (g *generator) verdict(s scope, a, at variable) code {
	integers := s.where(func(v variable) bool { return v.writable && v.isInteger() })
	if len(integers) == 0 || g.oneIn(3) {
		return code{}
	}
	x := pick(g, integers...)
	hit := at.name + " < size(" + a.name + ") && " + a.name + "[" + at.name + "]" + pick(g, " = ", " != ") + g.leaf(s.without(x.name), a.base)
	assertion, branch := hit, line(x.name+" += 1", x.name+" -= 1")
	if g.sometimesReckless(2) {
		assertion = "(" + x.name + " & 1) = 1"
	}
	if g.oneIn(3) {
		branch = parts(branch, "else", selfInverse(x.name+" ^= 2"))
	}
	return around("if %s then", hit, branch, "fi %s", assertion)
}

// countBits halves or doubles a var, or raises an exponent, and counts the rounds.
func (g *generator) countBits(s scope, depth int) code {
	read, rest := g.divide(s)
	n := "(" + g.leaf(read, "int") + ") % 300 - 2"
	start, loop, _ := strings.Cut(pick(g,
		n+";while $a > 0 do $a := $a / 2  $c += 1 end",
		n+";while $a > 1 do $c -= 1  $a := $a >> 1 end",
		"1;while $a < $b do $a := $a * 2  $c += 1 end",
		"("+n+") % 2 + 1;while $a <= $b do $a := $a << 1 end",
		"0;while 2**$a < $b do $a += 1  $c += 1 end",
		"("+n+") % 5 - 1;while $a != 63 && 2**$a <= $b do $c -= 1  $a += 1 end",
	), ";")
	return g.showing(rest, depth, [3]string{start, n, "0"}, loop)
}

// logarithm counts up to the logarithm of a value, uses it, and counts back.
func (g *generator) logarithm(s scope, depth int) code {
	read, rest := g.divide(s)
	v, n := g.fresh("int", 0), g.leaf(read, "int")
	reached := pick(g, "$ = 63 || 2**$ >= #", "$ = 63 || # < 2**$", "$ = 63 || # >> $ = 0", "2**$ >= # % 300", "$ = 3 || 2**$ >= #")
	reached = strings.NewReplacer("$", v.name, "#", "("+n+")").Replace(reached)
	count := around("from %s loop", v.name+" = 0", line(v.name+" += 1", v.name+" -= 1"), "until %s", reached)
	used := frozen(v)
	used.writable = g.sometimesReckless(2) // the way back then starts from a wrong count
	return localAround(v.declaration(), sequence(count, g.block(rest.with(used), depth), count.reversed()), v.declaration())
}
