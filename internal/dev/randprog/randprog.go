// Package randprog writes random well-formed Janus programs for tests.
//
// Every statement is written together with its inverse, so a program can tidy up
// after itself and most runs succeed. A program's risk is how often it drops a
// safeguard, which makes runs fail at random points.
//
// Every choice is drawn from rapid, the plainest first, so a failure shrinks.
package randprog

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/janus2go/janus2go/internal/front/check"
)

type procedure struct {
	name    string
	params  scope
	outs    scope // they follow params
	trailAt int   // the position of its trail among all parameters, or noTrail
}

const noTrail = -1

func (p procedure) call(args []string) code {
	text := p.name + "(" + strings.Join(args, ", ") + ")"
	return line("call "+text, "uncall "+text)
}

// withTrail adds a trail to a list of parameters or arguments, if p takes one.
func (p procedure) withTrail(list []string, trail string) []string {
	if p.trailAt == noTrail {
		return list
	}
	return slices.Insert(list, p.trailAt, trail)
}

type variable struct {
	name, base string
	rank       int
	writable   bool
}

func (v variable) isInteger() bool     { return v.rank == 0 && v.holdsIntegers() }
func (v variable) holdsIntegers() bool { return strings.ContainsAny(v.base[:1], "iu") }
func (v variable) isStack() bool       { return strings.HasPrefix(v.base, "stack") }

// held returns the type of a stack's values.
func (v variable) held() string {
	return cmp.Or(strings.Trim(strings.TrimPrefix(v.base, "stack"), "<>"), "int")
}

// reads reports whether v is the named variable, or has it in an index.
func (v variable) reads(name string) bool {
	_, indices, _ := strings.Cut(v.name, "[")
	return v.name == name || indices != "" && regexp.MustCompile(`(^|[^\w.])`+regexp.QuoteMeta(name)+`($|[^\w'])`).MatchString(indices)
}

func (v variable) declaration() string {
	return v.base + " " + v.name + strings.Repeat("[]", v.rank)
}

// scope is the variables that a piece of code may use.
type scope []variable

func (s scope) where(keep func(variable) bool) scope {
	return slices.DeleteFunc(slices.Clone(s), func(v variable) bool { return !keep(v) })
}

// without also drops the fields of elements whose indices read one of the names.
func (s scope) without(names ...string) scope {
	return s.where(func(v variable) bool { return !slices.ContainsFunc(names, v.reads) })
}

func (s scope) with(vars ...variable) scope { return slices.Concat(s, vars) }

func frozen(v variable) variable {
	v.writable = false
	return v
}

// Program is a random program.
type Program struct {
	Text string
	Main string // a procedure main that can follow Text, or ""
	Int  check.IntMode
	Seed uint64 // for Arguments

	HasTrails bool // it may have the statements that save on one
}

// GoString is how rapid reports the program.
func (p Program) GoString() string {
	return fmt.Sprintf("--int=%s, arguments %d\n%s%s", p.Int, p.Seed, p.Text, p.Main)
}

// Programs draws programs for one of the modes. The names that they declare start with
// prefix, which must not start as an integer type does.
func Programs(prefix string, modes ...check.IntMode) *rapid.Generator[Program] {
	return rapid.Custom(func(t *rapid.T) Program {
		g := &generator{t: t, prefix: prefix}
		program := Program{Seed: rapid.Uint64().Draw(t, ""), Int: pick(g, modes...)}
		g.exact, g.caution = program.Int == check.IntBig, pick(g, 0, 40, 15, 0, 8, 0)
		g.usual = pick(g, "int", "int", "", "int", "u8", "", "int", "i8", "int")
		g.reads = g.oneIn(10)
		g.records = g.oneIn(3)
		if g.records {
			program.Text = fmt.Sprintf(declarations, prefix)
		}
		g.hasTrails = g.oneIn(2)
		program.HasTrails = g.hasTrails
		if g.records && g.hasTrails {
			program.Text += fmt.Sprintf(savers, prefix)
		}
		if program.hasFuncs() {
			program.Text += g.declareFuncs()
		}
		for i := range 3 {
			program.Text += g.group(func() code {
				if i > 0 && g.oneIn(5-i) || i > 1 && g.oneIn(2) {
					return code{}
				}
				return code{forward: g.procedure(fmt.Sprint(prefix, i))}
			}).forward
		}
		if g.hasTrails && g.oneIn(4) {
			program.Main = g.mainProcedure()
		}
		return program
	})
}

type generator struct {
	t       *rapid.T
	prefix  string
	records bool   // the program has them, and type parameters
	reads   bool   // it has read and write
	exact   bool   // int is unbounded, so products must be kept small
	usual   string // if set, the type of most integers; the optimiser can prove more of such programs
	caution int    // one safeguard in about this many is dropped; with 0, none is
	procs   []procedure
	funcs   []pureFunc
	taken   []string // the names in scope, visible or not

	hasTrails bool // the program has them, and all the statements that come with them
	trails    trails
	saves     int  // how many statements that may save have been written
	silent    bool // statements must have no input, output or external call

	nesting int       // of indices
	read    []string  // the variables that expressions have read so far
	written []written // earlier expressions; a repeated one gives the optimiser something to know
}

var ranges = func() (ranges [64]*rapid.Generator[int]) {
	for n := range ranges {
		ranges[n] = rapid.IntRange(0, n)
	}
	return ranges
}()

// below draws a number from 0 to n - 1.
func (g *generator) below(n int) int { return ranges[min(n, len(ranges))-1].Draw(g.t, "") }

// group marks the choices of write as one piece, which shrinking can remove whole.
func (g *generator) group(write func() code) code {
	return rapid.Custom(func(t *rapid.T) code {
		defer func(outer *rapid.T) { g.t = outer }(g.t)
		g.t = t
		return write()
	}).Draw(g.t, "")
}

func pick[T any](g *generator, choices ...T) T { return choices[g.below(len(choices))] }

// oneIn avoids the ends of the range, which rapid favours.
func (g *generator) oneIn(n int) bool { return g.below(n) == max(1, n-2) }
func (g *generator) reckless() bool   { return g.caution > 0 && g.oneIn(g.caution) }

// sometimesReckless is reckless for a safeguard that few statements have.
func (g *generator) sometimesReckless(n int) bool { return g.caution > 0 && g.oneIn(n) }

var sizedTypes = []string{"u8", "i8", "i16", "i32", "i64", "u16", "u32", "u64"}

func (g *generator) integerType() string {
	switch {
	case g.usual == "int" || g.oneIn(2):
		return "int"
	case g.usual != "":
		return g.usual
	}
	return pick(g, sizedTypes...)
}

// Names that Go or the generated code also use are the interesting ones.
var names = strings.Fields("a b c i j k n x y x' x0 len err type at depth runtime first last index int64 nil_ quiet again make")

// A program can have these as names, at the price of the statements that they start.
var softWords = strings.Fields("undo while var within apply out trail")

// Lowered code has these names for what it saves.
var trailNames = strings.Fields("t taken rounds given want")

func (g *generator) fresh(base string, rank int) variable {
	more := softWords
	if g.hasTrails {
		more = trailNames
	}
	name := pick(g, slices.Concat(names, more)...)
	for n := 2; slices.Contains(g.taken, name); n++ {
		name = fmt.Sprint("v", n)
	}
	g.taken = append(g.taken, name)
	return variable{name, base, rank, true}
}

// forgetLater returns a func that ends the scope of all names and expressions that are made until then.
func (g *generator) forgetLater() func() {
	names, expressions := len(g.taken), len(g.written)
	return func() { g.taken, g.written = g.taken[:names], g.written[:expressions] }
}

func (g *generator) parameters() (params scope) {
	count := 1 + g.below(5)
	params = scope{g.fresh("int", 0)}
	scalarsOnly := len(g.procs) == 0 && !g.oneIn(3) // their uncalls can be cancelled
	if len(g.procs) > 0 {                           // with what an earlier procedure takes, it can be called
		for _, param := range pick(g, g.procs...).params {
			params, count = append(params, g.fresh(param.base, param.rank)), max(count-1, 1)
		}
	}
	for i := range count {
		v := g.fresh(g.integerType(), pick(g, 0, 2, 1, 0, 2, 1, 0, 2, 3, 0))
		if i == 0 && len(g.procs) == 0 && g.below(4) > 0 {
			v.rank = 1
		}
		if v.rank == 0 && g.oneIn(3) {
			v.base = pick(g, "stack", "stack", "bool", "stack<u8>")
		} else if g.records && (i == 1 || g.oneIn(4)) {
			v.base, v.rank = pick(g, g.point(), g.box(), g.box(), "bool"), min(v.rank, 1)
		}
		v.writable = !g.oneIn(4) && (!scalarsOnly || v.rank == 0 && !v.isStack() && !g.isRecord(v))
		params = append(params, v)
	}
	return params
}

func (g *generator) procedure(name string) string {
	g.taken, g.written = nil, nil
	params := g.parameters()
	proc, trail := procedure{name: name, params: params, outs: g.outs(), trailAt: noTrail}, ""
	// The uncall of a procedure that saves is never cancelled, so a first one often has no trail.
	if g.hasTrails && !g.oneIn(min(2+len(g.procs), 4)) {
		proc.trailAt, trail = g.below(len(params)+1), g.fresh("trail", 0).name
		defer g.withTrails(trails{names: []string{trail}})()
	}
	body := g.block(params.with(proc.outs...), pick(g, 0, 1, 2, 2, 1, 2))
	var declarations []string
	applies := g.records && g.oneIn(4)
	if applies { // its func comes from Go, so no other procedure calls this one
		x, y := g.leaf(params[1:], "int"), g.leaf(params[1:], "int")
		declarations = []string{"func int f(int, int)"}
		body = sequence(body, selfInverse(fmt.Sprintf("%s ^= f(%s, %s)\nassert f(%[1]s, %[2]s) != 1", params[0].name, x, y)))
	} else if len(proc.outs) == 0 && g.oneIn(6) {
		// The last parameter counts the recursion down.
		fuel := variable{name: "fuel", base: "int"}
		proc.params = params.with(fuel)
		var args []string
		for _, v := range params {
			args = append(args, v.name)
		}
		more := fmt.Sprintf("%s > 0 && %[1]s < 3", fuel.name)
		again := fmt.Sprintf("if %s then\ncall %s(%s, %s - 1)\nfi %[1]s\n", more, name, strings.Join(proc.withTrail(args, trail), ", "), fuel.name)
		body = sequence(body, code{again, again}, g.block(proc.params, 0))
	}
	if g.canSave() && g.oneIn(4) {
		body = sequence(body, g.varBlock(params.with(proc.outs...), g.below(2)))
	}
	if g.oneIn(12) { // more variables than a failure lists for the undo code
		idle := "int w" + strings.Join(strings.Split("ABCDEFGHIJKLMNOPQRSTUVWXY", ""), ", int w")
		body = localAround(idle, body, idle)
	}
	for _, v := range proc.params {
		switch text := v.declaration(); {
		case !v.writable && g.oneIn(3):
			declarations = append(declarations, "constant "+text)
		case g.reckless() && v.rank == 1:
			declarations = append(declarations, v.base+" "+v.name+"[4]")
		case g.reckless() && v.rank == 2:
			declarations = append(declarations, v.base+" "+v.name+"[][4]")
		case g.reckless():
			declarations = append(declarations, "ancilla "+text)
		default:
			declarations = append(declarations, text)
		}
	}
	declarations = proc.withTrail(declarations, "trail "+trail)
	for _, v := range proc.outs {
		declarations = append(declarations, "out "+v.declaration())
	}
	if !applies {
		g.procs = append(g.procs, proc)
	}
	return fmt.Sprintf("procedure %s(%s)\n%s\n", name, strings.Join(declarations, ", "), body.forward)
}
