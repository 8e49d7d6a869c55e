package randprog

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/janus2go/janus2go/internal/check"
	"github.com/janus2go/janus2go/parser/ast"
)

// Arguments returns random JSON values for a procedure's parameters, in order.
func Arguments(proc *check.Proc, seed uint64) (values []string) {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	for _, v := range proc.Params {
		if v.Type.Base == ast.Stack {
			values = append(values, g.list("int", 1, g.IntN(4)))
		} else {
			values = append(values, g.value(string(v.Type.Base), v.Type.Rank))
		}
	}
	return values
}

func (g *generator) value(base string, rank int) string {
	switch {
	case rank > 0:
		return g.list(base, rank, pick(g, 4, 4, 4, 4, 4, 4, 1, 2, 7, 19))
	case base == "bool":
		return pick(g, "true", "false")
	case base == "int" && g.oneIn(12):
		return pick(g, "2147483647", "-2147483648", "65536", "-1000")
	case base[0] == 'u':
		return fmt.Sprint(pick(g, g.IntN(5), g.IntN(256)))
	}
	return fmt.Sprint(pick(g, g.IntN(4), g.IntN(9)-4, g.IntN(256)-128))
}

func (g *generator) list(base string, rank, size int) string {
	items := make([]string, size)
	for i := range items {
		items[i] = g.value(base, rank-1)
	}
	return "[" + strings.Join(items, ",") + "]"
}
