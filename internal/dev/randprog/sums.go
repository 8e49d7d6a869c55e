package randprog

import "fmt"

// gather adds to one cell in each round of a loop, beside a statement that may use the cell or fail.
func (g *generator) gather(s scope, depth int) code {
	arrays := s.where(func(v variable) bool { return v.writable && v.rank == 1 && v.holdsIntegers() })
	if len(arrays) == 0 {
		return g.iterate(s, depth)
	}
	a, i := pick(g, arrays...), frozen(g.fresh("int", 0))
	read, rest := g.divide(s.without(a.name))
	cell := a.name + "[" + pick(g, "0", "size("+a.name+") - 1", g.index(read, a.name)) + "]"
	value := g.integer(read.with(i), a.base, 1)
	body := pick(g, line(cell+" += "+value, cell+" -= "+value), line(cell+" -= "+value, cell+" += "+value), selfInverse(cell+" ^= "+value))
	if g.oneIn(3) {
		rest = rest.with(a)
	}
	if g.oneIn(2) {
		body = sequence(body, g.simple(rest.with(i)))
	}
	if g.sometimesReckless(2) {
		body = sequence(body, selfInverse(fmt.Sprintf("assert %s != %d", i.name, g.below(4))))
	}
	last := pick(g, "2", "("+g.leaf(read, "int")+" & 3) - 1")
	return code{
		fmt.Sprintf("iterate int %s = 0 to %s\n%send\n", i.name, last, body.forward),
		fmt.Sprintf("iterate int %s = %s by -1 to 0\n%send\n", i.name, last, body.inverse),
	}
}
