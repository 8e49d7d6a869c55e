package load

import (
	"bytes"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/parser/ast"
)

// Cache keeps the last syntax of each file, by name. A nil one keeps nothing.
type Cache map[string]parsed

type parsed struct {
	text   []byte
	tree   *ast.File
	errors diag.List
}

// Syntax is the function Syntax.
func (c Cache) Syntax(file source.File) (*ast.File, diag.List) {
	if c == nil {
		return Syntax(file)
	}
	p, known := c[file.Name]
	if !known || !bytes.Equal(p.text, file.Bytes) {
		p.text = file.Bytes
		p.tree, p.errors = Syntax(file)
		c[file.Name] = p
	}
	// Loading takes procedures from a file, and variables from a procedure.
	tree := new(*p.tree)
	tree.Procs = nil
	for _, proc := range p.tree.Procs {
		proc = new(*proc)
		proc.Vars, tree.Procs = slices.Clone(proc.Vars), append(tree.Procs, proc)
	}
	return tree, slices.Clone(p.errors)
}
