// Package parser turns Janus text into a syntax tree.
//
// One bad clause hides no other error, and time and memory are linear in the text.
// A word that a later version adds to the language does not take a name from a
// program: "int read" and "struct char { … }" mean what they would with any other name.
package parser

import (
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/parser/ast"
)

// Parse reads one file in UTF-8 or UTF-16, in the dialect with parameters. The error
// has a line for each syntax error. The tree is never nil: it holds what could be read.
func Parse(name string, src []byte) (*ast.File, error) {
	file, list := syntax.Parse(name, src)
	return file, list.Err()
}
