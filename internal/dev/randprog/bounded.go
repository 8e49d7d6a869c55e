package randprog

import "fmt"

// bounded runs over an array with indices that are in range for some arguments only. One test
// before the loop can tell for which, so both bodies of the function get to run, and to fail.
func (g *generator) bounded(s scope, depth int) code {
	arrays := s.where(func(v variable) bool { return v.writable && v.rank == 1 && v.holdsIntegers() })
	if len(arrays) == 0 {
		return g.iterate(s, depth)
	}
	a := pick(g, arrays...)
	read, rest := g.divide(s.without(a.name))
	n, m, i, j := frozen(g.fresh("int", 0)), frozen(g.fresh("int", 0)), frozen(g.fresh("int", 0)), frozen(g.fresh("int", 0))
	small := func() string { return "(" + g.leaf(read, "int") + " & 3)" + pick(g, "", "", " + 1", " - 1") }
	index := fmt.Sprintf(pick(g, "%[1]s", "%[1]s + %[2]s", "%[1]s + %[4]s", "%[1]s * %[4]s + %[2]s", "%[3]s - 1 - %[1]s",
		"(%[1]s + %[2]s) %% %[4]s", "%[1]s / %[4]s", "%[1]s & %[4]s"), i.name, j.name, n.name, m.name)
	cell, value := a.name+"["+index+"]", g.leaf(read, a.base)
	if g.oneIn(4) {
		value = a.name + "[" + index + " + " + m.name + "]"
	}
	body := line(cell+" += "+value, cell+" -= "+value)
	if g.oneIn(2) {
		body = sequence(body, g.simple(rest.with(a, i, j)))
	}
	over := func(counter, count variable, body code) code {
		return code{
			fmt.Sprintf("iterate %s = 0 to %s - 1\n%send\n", counter.declaration(), count.name, body.forward),
			fmt.Sprintf("iterate %s = %s - 1 by -1 to 0\n%send\n", counter.declaration(), count.name, body.inverse),
		}
	}
	sizes := n.declaration() + " = " + small() + ", " + m.declaration() + " = " + small()
	return localAround(sizes, over(i, n, over(j, m, body)), sizes)
}
