package randprog

import "fmt"

// bubble swaps two cells of an array or a stack in each round of a loop, and then asserts something of them.
func (g *generator) bubble(s scope, depth int) code {
	rows := s.where(func(v variable) bool {
		return v.writable && (v.rank == 1 && v.holdsIntegers() || v.rank == 0 && v.isStack())
	})
	if len(rows) == 0 {
		return g.iterate(s, depth)
	}
	a, i := pick(g, rows...).name, g.fresh("int", 0).name
	cell := func(index string) string { return a + "[" + index + "]" }
	first, second := cell(i), cell(pick(g, i+" - 1", "0", "size("+a+") - "+i))
	other := pick(g, second, second, second, cell("0"), cell("1"))
	assertion := "assert " + first + " - " + other + " != 77"
	if g.sometimesReckless(2) {
		assertion = "assert " + first + pick(g, " <= ", " >= ", " != ") + other
	}
	body := sequence(selfInverse(first+" <=> "+second), selfInverse(assertion))
	return code{
		fmt.Sprintf("iterate int %s = 1 to size(%s) - 1\n%send\n", i, a, body.forward),
		fmt.Sprintf("iterate int %s = size(%s) - 1 by -1 to 1\n%send\n", i, a, body.inverse),
	}
}
