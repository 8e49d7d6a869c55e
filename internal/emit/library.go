package emit

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file leaves out the records and constants of a library that only code which is not
// generated uses, such as main. The program's own are always written, since Go may use them.

// namedConstant writes the Go name of a #define.
func (g *generator) namedConstant(name string) tree {
	g.neededConstants.Store(name, true)
	return id(g.names.constants[name])
}

func (g *generator) declaresConstant(c *check.Constant) bool {
	_, needed := g.neededConstants.Load(c.Syntax.Name.Name)
	return needed || !source.InLibrary(c.File)
}

// neededRecords returns the program's own records, and those that they, the procedures and the funcs lead to.
func (g *generator) neededRecords(procs []*check.Proc, funcs []*check.Func) map[*types.RecordType]bool {
	needed := map[*types.RecordType]bool{}
	var need func(t types.Type)
	need = func(t types.Type) {
		if t.Kind == types.Func {
			need(t.Result())
			for _, param := range t.Params() {
				need(param)
			}
		} else if r := recordIn(t); r != nil && !needed[r] {
			needed[r] = true
			for _, field := range r.Fields {
				need(field.Type)
			}
		}
	}
	for _, r := range g.program.Records {
		if !source.InLibrary(r.File) {
			need(types.RecordOf(r.RecordType))
		}
	}
	for _, proc := range procs {
		for _, v := range proc.Vars {
			need(v.Type)
		}
	}
	for _, f := range slices.Concat(funcs, g.program.Externals) {
		need(f.Type)
	}
	return needed
}
