// Package boundary makes up Go packages, with structs, awkward names and Janus procedures
// on those structs. Its test sends them through gen and the go command, and requires that
// gen refuses for a true reason or writes code that passes go vet and loses nothing.
// Package probe makes the calls.
//
// To test more of the language, add a row to a table: scalars or listedKinds for a Janus type,
// unlistedTypes for a Go one, statements for a statement, and reasons for a refusal.
package boundary

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A world is one made-up package, before it is given to gen.
type world struct {
	*rand.Rand
	cases       []*testCase
	taken       map[string]bool // the folded names of records and procedures
	handWritten []handWritten
}

// A testCase is a Janus file with the Go types that it works on.
type testCase struct {
	*world
	name      string
	subject   *cell   // the type of most parameters: a record, or T
	records   []*cell // inner ones first
	foreign   bool    // the structs lie in another package, behind aliases
	daring    bool    // it ignores what gen has to refuse
	saves     bool    // its procedures take a trail
	links     bool    // it has refs
	params    []place
	swapped   [][2]place       // the scalar parameters, which each procedure exchanges in the end
	built     map[string]*cell // its refs and maps, by name, so that one type is one cell
	favourite *cell            // among the scalars

	typeParams   string // as in "<comparable T>"
	typeArgument string // the name of the Go type for T
	exported     []string
	janus        string
	goTypes      string
	seed         uint64 // of the trials
}

func newWorld(seed uint64, cases int) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0)), taken: map[string]bool{}}
	for n := range cases {
		w.cases = append(w.cases, w.newCase(fmt.Sprintf("case%d", n)))
	}
	w.addHandWritten()
	return w
}

func (w *world) newCase(name string) *testCase {
	c := &testCase{world: w, name: name, foreign: w.oneIn(5), daring: w.oneIn(6), saves: !w.oneIn(3), seed: w.Uint64(), built: map[string]*cell{}}
	if w.oneIn(4) {
		c.foreign = false
		c.subject = c.newTypeParam()
	} else {
		c.links = !w.oneIn(3)
		c.subject = c.newRecord(w.IntN(2))
	}
	c.chooseParams()
	var callee string
	if w.oneIn(2) {
		callee = c.addProcedure("private ", "")
	}
	for range 2 {
		callee = c.addProcedure("", callee)
		c.exported = append(c.exported, callee)
	}
	return c
}

func (w *world) oneIn(n int) bool { return w.IntN(n) == 0 }

func pick[T any](w *world, choices ...T) T { return choices[w.IntN(len(choices))] }

func indent(lines string) string { return "    " + strings.ReplaceAll(lines, "\n", "\n    ") }
