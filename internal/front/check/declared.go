package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Named is a type line of the program.
type Named struct {
	Type   types.Type // its Declared has the name
	File   string
	Syntax *ast.TypeDecl
}

// Declarations are what a program declares that a Go package may have too.
type Declarations struct {
	Records   []*Record
	Named     []*Named
	Externals []*Func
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
	MulHi Math = "mulhi"
	Cmp   Math = "cmp"
)

func (c *checker) declareNamed(files []*ast.File) (list []*Named) {
	for _, file := range files {
		for _, syntax := range file.Types {
			name := syntax.Name
			switch earlier := c.named[name.Name]; {
			case earlier != nil:
				c.definedTwice("type", file.Name, name, earlier.File, earlier.Syntax.Name)
			case slices.Contains(takenBeforeNames, name.Name) || name.Name == string(ast.Char) || name.Name == string(ast.CharArray):
				c.declarationErrorf(file.Name, name.Range(), "a type cannot be named %s, which is a word of the language", name.Name)
			default:
				c.named[name.Name] = &Named{File: file.Name, Syntax: syntax}
				list = append(list, c.named[name.Name])
			}
		}
	}
	for _, named := range list {
		if kind := c.baseOf(named); kind != types.Invalid {
			named.Type = types.Called(&types.Declared{Name: named.Syntax.Name.Name}, kind)
		}
	}
	return list
}

// baseOf returns the kind that a type line acts as.
func (c *checker) baseOf(named *Named) types.Kind {
	base, name := named.Syntax.Base, named.Syntax.Name.Name
	if base == nil {
		return types.Foreign
	}
	switch t := builtInType(base.Name); {
	case c.named[base.Name] != nil || !t.IsScalar() || t == invalid:
		c.declarationErrorf(named.File, base.Range(), "type %s can act as an integer, a float, a bool or a text, but not as %s; for any other Go type write only type %[1]s", name, base.Name)
	case t == intType && c.Int == IntBig:
		c.declarationErrorf(named.File, base.Range(), "type %s cannot be an int with --int=big, which has no Go operators; use a sized type, such as i64", name)
	default:
		return t.Kind
	}
	return types.Invalid
}
