package randprog

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"github.com/janus2go/janus2go/internal/front/check"
)

// LoopPrograms draws programs that are little more than one loop, of a shape that some pass
// looks for. Among other statements such a shape is often spoilt, so these reach the passes more often.
func LoopPrograms(prefix string, modes ...check.IntMode) *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program {
		g := &generator{t: t, prefix: prefix, hasTrails: true}
		program := Program{Seed: rapid.Uint64().Draw(t, ""), Int: pick(g, modes...), HasTrails: true}
		g.exact, g.caution = program.Int == check.IntBig, pick(g, 0, 40, 15, 0, 8, 4)
		g.usual = pick(g, "int", "int", "u8", "int", "i8")
		trail := g.fresh("trail", 0).name
		g.trails = trails{names: []string{trail}}
		params := scope{g.fresh("int", 0), g.fresh(g.usual, 0), g.fresh(g.usual, 1), g.fresh("int", 0), g.fresh("int", 1), g.fresh("stack", 0)}
		declarations := []string{"trail " + trail}
		for _, v := range params {
			declarations = append(declarations, v.declaration())
		}
		shapes := []func(scope, int) code{g.gather, g.bubble, g.bubbleStack, g.overwrite, g.pour, g.descend, g.bisect, g.countBits, g.logarithm, g.bounded, g.descend, g.descend}
		// rapid favours the first choices, and the seed spreads them out.
		shape := shapes[(int(program.Seed%1009)+g.below(len(shapes)))%len(shapes)]
		program.Text = fmt.Sprintf("procedure %s0(%s)\n%s\n", prefix, strings.Join(declarations, ", "), shape(params, 0).forward)
		return program
	})
}

// bubbleStack is bubble with no array to choose.
func (g *generator) bubbleStack(s scope, depth int) code {
	return g.bubble(s.where(func(v variable) bool { return v.rank == 0 }), depth)
}

// overwrite assigns twice in each round of a loop, and may then do something that can fail.
func (g *generator) overwrite(s scope, _ int) code {
	targets := s.where(func(v variable) bool { return v.writable && v.isInteger() })
	i := frozen(g.fresh("int", 0))
	inner := s.with(i)
	body := sequence(g.assign(inner, pick(g, targets...)), g.assign(inner, pick(g, targets...)), g.simple(inner))
	return g.saving(fmt.Sprintf("iterate int %s = 0 to 2\n%send\n", i.name, body.forward))
}
