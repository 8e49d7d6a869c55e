// Package load takes source files through the parser and the checker, and
// gathers what both have to say into one list, in which each has a range.
package load

import (
	"errors"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/diag"
	"github.com/janus2go/janus2go/internal/front/source"
	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

// Syntax parses one file. The tree is whole only if the list is empty.
func Syntax(file source.File) (*ast.File, diag.List) {
	tree, err := parser.Parse(file.Name, file.Bytes)
	list, _ := errors.AsType[diag.List](err)
	return tree, list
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
	g := readGraph(files)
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
	options.Hosts = g.link()
	list := append(g.errors, mistakenTypes(trees)...)
	program, findings := check.Check(trees, options)
	addEnds(findings, trees)
	list = append(list, findings...)
	list.Sort()
	return program, sources, list
}

// Text is Program for one file in memory, with the diagnostics as an error.
func Text(name, text string, options check.Options) (*check.Program, error) {
	program, list := Program([]source.File{{Name: name, Bytes: []byte(text)}}, options)
	return program, list.Err()
}
