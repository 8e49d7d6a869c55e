package gen

import (
	"slices"
	"sync"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/target"
	"github.com/janus2go/janus2go/parser/ast"
)

// load checks the program against the Go in destination.
func (r Request) load(destination *target.Package, standalone bool) (*check.Program, *target.Link, error) {
	link := destination.Link(r.Int, standalone, func() []target.Sibling { return r.siblingsAmong(destination.Outputs) })
	link.Constants = sync.OnceValue(r.constants)
	program, err := r.Load(check.Options{Int: r.Int, Bind: link.Bind, Externals: link.External})
	return program, link, err
}

// constants finds the program's by a check without the Go, since binding records to that needs them.
func (r Request) constants() []*check.Constant {
	var program *check.Program
	if r.Listed != nil {
		program, _ = load.Program(r.Listed(), check.Options{Int: r.Int}) // Load reports the errors
	} else {
		program, _ = r.Load(check.Options{Int: r.Int})
	}
	if program == nil {
		return nil
	}
	// Those of included files are not exported.
	return slices.DeleteFunc(program.Constants, func(c *check.Constant) bool { return program.Hosts[c.File] != "" })
}

// siblingsAmong picks out other programs' outputs. The checker asks while it is at work, so
// the files are parsed once more.
func (r Request) siblingsAmong(outputs []target.Output) (siblings []target.Sibling) {
	if r.Listed == nil || len(outputs) == 0 {
		return nil
	}
	var files []*ast.File
	for _, file := range r.Listed() {
		tree, _ := load.Syntax(file) // Load reports the errors
		files = append(files, tree)
	}
	owned, err := divide(r.Dir, outputs, files)
	if err != nil {
		return nil // target.Open has already made the same path absolute
	}
	for _, out := range outputs {
		if i := slices.IndexFunc(owned.siblings, func(s *sibling) bool { return s.Origin == out.Origin }); i >= 0 {
			siblings = append(siblings, target.Sibling{Output: out, Keeps: owned.siblings[i].keeps})
		}
	}
	return siblings
}

// listedFiles leaves out the files that are only included, which have no outputs.
func listedFiles(program *check.Program) []*ast.File {
	return slices.DeleteFunc(slices.Clone(program.Files), func(file *ast.File) bool { return program.Hosts[file.Name] != "" })
}
