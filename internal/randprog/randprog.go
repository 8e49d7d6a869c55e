// Package randprog writes random well-formed Janus programs for tests.
//
// Every statement is written together with its inverse, so a program can tidy up
// after itself and most runs succeed. A program's risk is how often it drops a
// safeguard, which makes runs fail at random points.
package randprog

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

type procedure struct {
	name   string
	params scope
}

type variable struct {
	name, base string
	rank       int
	writable   bool
}

func (v variable) isInteger() bool { return v.rank == 0 && v.base != "bool" && v.base != "stack" }
func (v variable) isStack() bool   { return v.base == "stack" }

func (v variable) declaration() string {
	return v.base + " " + v.name + strings.Repeat("[]", v.rank)
}

// scope is the variables that a piece of code may use.
type scope []variable

func (s scope) where(keep func(variable) bool) scope {
	return slices.DeleteFunc(slices.Clone(s), func(v variable) bool { return !keep(v) })
}

func (s scope) without(names ...string) scope {
	return s.where(func(v variable) bool { return !slices.Contains(names, v.name) })
}

func (s scope) with(vars ...variable) scope { return slices.Concat(s, vars) }

func frozen(v variable) variable {
	v.writable = false
	return v
}

type generator struct {
	*rand.Rand
	exact bool // int is unbounded, so products must be kept small
	plain bool // only ints and short expressions, of which the optimiser can prove the most
	risk  float64
	procs []procedure
	taken []string // the names in scope, visible or not
}

// New writes the program for a seed; no other seed uses its procedures' names.
// exact says that it will run with --int=big.
func New(seed uint64, exact bool) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), exact: exact, plain: seed%4 >= 2}
	if seed%2 == 1 {
		g.risk = pick(g, 0.01, 0.03, 0.08)
	}
	var text strings.Builder
	for i := range 2 + g.IntN(3) {
		text.WriteString(g.procedure(fmt.Sprintf("s%dp%d", seed, i)))
	}
	return text.String()
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }
func (g *generator) reckless() bool   { return g.Float64() < g.risk }

var sizedTypes = []string{"i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"}

func (g *generator) integerType() string {
	if !g.plain && g.oneIn(3) {
		return pick(g, sizedTypes...)
	}
	return "int"
}

// Names that Go or the generated code also use are the interesting ones.
var names = strings.Fields("a b c i j k n x y x' x0 len err type at depth undo runtime first last index int64 nil_ quiet again make")

func (g *generator) fresh(base string, rank int) variable {
	name := pick(g, names...)
	for n := 2; slices.Contains(g.taken, name); n++ {
		name = fmt.Sprint("v", n)
	}
	g.taken = append(g.taken, name)
	return variable{name, base, rank, true}
}

func (g *generator) parameters() (params scope) {
	count := 1 + g.IntN(6)
	if g.oneIn(15) {
		count = 26 // more than a failure lists for the undo code
	}
	params = scope{g.fresh("int", 0)}
	scalarsOnly := g.oneIn(4) // their uncalls can be cancelled
	for range count {
		v := g.fresh(g.integerType(), pick(g, 0, 0, 0, 1, 1, 1, 2))
		if v.rank == 0 && g.oneIn(3) {
			v.base = pick(g, "stack", "stack", "bool")
		}
		v.writable = !g.oneIn(4) && (!scalarsOnly || v.rank == 0 && !v.isStack())
		params = append(params, v)
	}
	return params
}

func (g *generator) procedure(name string) string {
	g.taken = nil
	params := g.parameters()
	proc, body := procedure{name, params}, g.block(params, pick(g, 1, 2, 2, 2, 3))
	if g.oneIn(4) {
		// The last parameter counts the recursion down.
		fuel := variable{name: "fuel", base: "int"}
		proc.params = params.with(fuel)
		var args []string
		for _, v := range params {
			args = append(args, v.name)
		}
		more := fmt.Sprintf("%s > 0 && %[1]s < 3", fuel.name)
		again := fmt.Sprintf("if %s then\ncall %s(%s, %s - 1)\nfi %[1]s\n", more, name, strings.Join(args, ", "), fuel.name)
		body = sequence(body, code{again, again}, g.block(proc.params, 1))
	}
	var declarations []string
	for _, v := range proc.params {
		switch text := v.declaration(); {
		case !v.writable && g.oneIn(3):
			declarations = append(declarations, "constant "+text)
		case g.reckless() && v.rank == 1:
			declarations = append(declarations, v.base+" "+v.name+"[4]")
		case g.reckless():
			declarations = append(declarations, "ancilla "+text)
		default:
			declarations = append(declarations, text)
		}
	}
	g.procs = append(g.procs, proc)
	return fmt.Sprintf("// %s is random.\nprocedure %[1]s(%s)\n%s\n", name, strings.Join(declarations, ", "), body.forward)
}
