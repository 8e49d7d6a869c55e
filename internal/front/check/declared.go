package check

import (
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Named is a type line of the program.
type Named struct {
	Type   types.Type // its Declared has the name
	File   string
	Syntax *ast.TypeDecl
}

// External is an external func of the program.
type External struct {
	Name   string
	Type   types.Type
	File   string
	Syntax *ast.ExternalFunc
}

// Declarations are what a program declares that a Go package may have too.
type Declarations struct {
	Records   []*Record
	Named     []*Named
	Externals []*External
}

// Math names a built-in function of numbers.
type Math string

// The functions.
const (
	Abs   Math = "abs"
	Min   Math = "min"
	Max   Math = "max"
	Sqrt  Math = "sqrt"
	Floor Math = "floor"
)
