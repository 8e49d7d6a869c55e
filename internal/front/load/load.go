// Package load takes source files through the parser and the checker, and
// gathers what both have to say into one list, in which each has a range.
package load

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/parser/ast"
)

// Syntax parses one file, in either dialect. The tree is whole only if the list is empty.
func Syntax(file source.File) (*ast.File, diag.List) {
	if text, err := source.Decode(file.Bytes); err == nil && classic.Is(text) {
		return classic.Parse(file.Name, text)
	}
	return syntax.Parse(file.Name, file.Bytes)
}

// defaultInt returns what int is where nobody has chosen: it depends on the dialect.
func defaultInt(trees []*ast.File) (check.IntMode, diag.List) {
	isClassic := func(tree *ast.File) bool { return tree.Classic }
	i := slices.IndexFunc(trees, isClassic)
	if i < 0 {
		return check.Int64, nil
	}
	for _, other := range trees {
		if !other.Classic && len(other.Procs) > 0 {
			start := ast.Pos{Line: 1, Col: 1}.Span(1)
			return check.Int32, diag.List{diag.At(trees[i].Name, start, "this classic file has 32-bit integers, but %s has 64; choose one size for both with --int", other.Name)}
		}
	}
	return check.Int32, nil
}

// Program parses and checks files, and those that they include, as one program.
// It is fit for use only if the list holds no error.
func Program(files []source.File, options check.Options) (*check.Program, diag.List) {
	program, _, list := WithSources(files, options)
	return program, list
}

// WithSources is Program, and also returns every file that was read, the listed
// ones first, even if there are errors.
func WithSources(files []source.File, options check.Options) (*check.Program, []source.File, diag.List) {
	return Cache(nil).WithSources(files, options)
}

// WithSources is the function WithSources, which parses only the files that have changed.
func (c Cache) WithSources(files []source.File, options check.Options) (*check.Program, []source.File, diag.List) {
	g := readGraph(files, c)
	g.fitLibraries(options.Root)
	var sources []source.File
	var trees []*ast.File
	for _, u := range g.units {
		sources, trees = append(sources, u.File), append(trees, u.tree)
	}
	// The declarations of a file that could not be read would all seem to be missing.
	if g.unread {
		g.errors.Sort()
		return nil, sources, g.errors
	}
	options.Hosts, options.ProcedureHint, options.TypeHint = g.link(), procedureHint, typeHint
	list := append(g.errors, mistakenTypes(trees)...)
	if options.Int == "" {
		var conflict diag.List
		options.Int, conflict = defaultInt(trees)
		list = append(list, conflict...)
	}
	trees, untranslated := classic.Translate(trees)
	list = append(list, untranslated...)
	program, findings := check.Check(trees, options)
	list = append(list, findings...)
	if list.Err() == nil {
		list = append(list, fault.InFuncs(program)...)
	}
	list = g.traceToIncludes(list)
	list.Sort()
	return program, sources, list
}

// Text is Program for one file in memory, with the diagnostics as an error.
func Text(name, text string, options check.Options) (*check.Program, error) {
	program, list := Program([]source.File{{Name: name, Bytes: []byte(text)}}, options)
	return program, list.Err()
}
