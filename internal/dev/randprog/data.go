package randprog

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// The files named data write programs with floats, text, named types, maps, refs and splice. They
// differ from the others in three ways.
//
// A statement's inverse is an undo block. What a statement needs, such as a key that is there, is
// tested by an if around it. And nothing keeps places apart, since their meeting is the point:
// a statement that the checker refuses for that becomes a skip.

// DataPrograms is Programs for the rest of Go's data.
func DataPrograms(prefix string, modes ...check.IntMode) *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program {
		g := &dataGenerator{generator: &generator{t: t, prefix: prefix}}
		program := Program{Seed: rapid.Uint64().Draw(t, ""), Int: pick(g.generator, modes...)}
		g.shift = g.below(61) + 61*g.below(59) + int(program.Seed%1009)
		g.caution = pick(g.generator, 0, 12, 0, 3, 6)
		g.palette = anyOf(g, themes...)
		g.weighs = program.hasFuncs()
		for i := range 3 {
			program.Text += g.group(func() code {
				if i > 0 && g.oneIn(5-i) {
					return code{}
				}
				return code{forward: g.procedure(fmt.Sprint("$", i))}
			}).forward
		}
		program.Text = dataFuncsFor(program.Text) + program.Text
		program.Text = withoutRefused(strings.ReplaceAll(declarationsFor(program.Text)+program.Text, "$", prefix), program.Int)
		return program
	})
}

type dataGenerator struct {
	*generator
	shift   int      // turns every list of choices, since rapid favours the first ones
	palette []string // the types of most variables; with few, places often meet
	callees []dataProcedure
	weighs  bool // its procedures apply and pass funcs

	trail   string   // the one in scope, or ""
	inFirst bool     // the statements are in the first block of a within, which cannot reach a new
	news    int      // how many statements that reach a new have been written
	guards  []string // what the statement so far needs, in order
}

type dataProcedure struct {
	name        string
	params      scope
	saves, news bool
}

func anyOf[T any](g *dataGenerator, choices ...T) T {
	return choices[(g.below(len(choices))+g.shift/len(choices))%len(choices)]
}

func (g *dataGenerator) procedure(name string) string {
	g.taken, g.trail = []string{"t", tally}, "t"
	proc := dataProcedure{name: name, saves: !g.oneIn(3 + 2*len(g.callees))}
	declarations := []string{"trail t", "int " + tally}
	if !proc.saves {
		g.trail, declarations = "", declarations[1:]
	}
	for _, t := range g.parameterTypes() {
		v := g.fresh(t, 0)
		proc.params, declarations = append(proc.params, v), append(declarations, declare(v))
	}
	news := g.news
	body := g.block(proc.params, pick(g.generator, 0, 1, 1, 2))
	if !g.oneIn(4) {
		body += g.guarded(proc.params, 0, g.call)
	}
	body += g.block(proc.params, 0)
	if g.weighs {
		body += g.guarded(proc.params, 0, g.weigh)
	}
	if g.oneIn(4) { // all that has been done is then rolled back
		body += "assert " + tally + " % 2 = 0\n"
	}
	proc.news = g.news > news
	g.callees = append(g.callees, proc)
	return fmt.Sprintf("procedure %s(%s)\n%s\n", name, strings.Join(declarations, ", "), body)
}

// parameterTypes mostly begins with what can be passed to an earlier procedure.
func (g *dataGenerator) parameterTypes() (list []string) {
	if len(g.callees) > 0 && !g.oneIn(4) {
		for _, param := range anyOf(g, g.callees...).params {
			holders := slices.DeleteFunc(slices.Clone(g.palette), func(t string) bool {
				return !slices.ContainsFunc(pathsFrom(t), func(p path) bool { return passes(p.end, param.base) })
			})
			list = append(list, anyOf(g, append(holders, param.base)...))
		}
		return list
	}
	for i := range 2 + g.below(2) {
		t := anyOf(g, g.palette...)
		switch {
		case i > 0 && g.oneIn(3): // so that a caller can pass it a part
			t = anyOf(g, pathsFrom(t)...).end
		case i > 0 && g.oneIn(3):
			t = list[0]
		}
		list = append(list, t)
	}
	if g.oneIn(2) { // for keys that only a run can tell apart
		list = append(list, "int")
	}
	return list
}

// tally is a parameter of every procedure. It takes results, and no other statement reads it.
const tally = "tally"

// refusal matches the errors for places that the checker sees, or fears, to meet.
var refusal = regexp.MustCompile(`so cannot also read it|could read through a ref|is passed twice|is also given all of|is passed with its own|` +
	`may change the key|but Go would give it a copy|lies in`)

// withoutRefused replaces the statements that have such an error. Each is one line.
func withoutRefused(text string, mode check.IntMode) string {
	for {
		_, err := load.Text("case.ja", text, check.Options{Int: mode})
		list, _ := errors.AsType[diag.List](err)
		list = slices.DeleteFunc(list, func(d diag.Diagnostic) bool { return !refusal.MatchString(d.Message) })
		if len(list) == 0 {
			return text
		}
		lines := strings.Split(text, "\n")
		for _, d := range list {
			lines[d.Pos.Line-1] = "skip"
		}
		text = strings.Join(lines, "\n")
	}
}
