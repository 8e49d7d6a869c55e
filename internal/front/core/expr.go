package core

import (
	"fmt"
	"math/big"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Expr is a pointer to one of the types in this file. It has no effects, but may fail.
//
//sumtype:decl
type Expr interface {
	Type() types.Type
	// Written returns the expression as the source has it, with its parentheses.
	Written() ast.Expr
	// Pos is where a failure of the expression's own operation is reported.
	Pos() ast.Pos
	isExpr()
}

type node struct {
	typ     types.Type
	written ast.Expr
}

func (n *node) Type() types.Type  { return n.typ }
func (n *node) Written() ast.Expr { return n.written }
func (n *node) isExpr()           {}

func (n *node) Pos() ast.Pos {
	bare := ast.Unparen(n.written)
	if binary, ok := bare.(*ast.Binary); ok {
		return binary.OpPos
	}
	return bare.Start()
}

// Const is an integer, which may not fit its type yet, or a condition as 0 or 1.
type Const struct {
	node
	Value *big.Int
	Spelt string // such as "0xFF" or the name of a #define; "" if the source has no such literal
}

// Zero is the zero of any type but an array's: 0, false, "", nil, an empty stack or map, or a record of zeros.
type Zero struct{ node }

// List gives an array, a record or a stack, top first, its parts. An array or a record has
// zeros after them. Outside a Binding it is a record, and the whole Value of a statement or an Arg.
type List struct {
	node
	Items []Expr
}

// Place is a variable or a part of one, or a part of the record behind a ref.
type Place struct {
	node
	place.Path
	Var     *check.Var // the one that the source starts with, even behind a ref
	Via     *Place     // the ref that the path starts behind, or nil
	Indices []Expr     // one for each step that is an index or a key
}

// Syntax returns the place as the source has it, without parentheses.
func (p *Place) Syntax() *ast.Place { return ast.Unparen(p.written).(*ast.Place) }

// Size is the size of an array, a stack, a map or a text.
type Size struct {
	node
	Of *Place
}

// Top is the top of a stack.
type Top struct {
	node
	Of *Place
}

// Convert wraps an integer to another type, or counts a condition as 0 or 1. It rounds a
// number to the nearest float. It cuts a float towards zero, and fails if that does not fit.
type Convert struct {
	node
	X Expr
}

// Unary is Op X.
type Unary struct {
	node
	Op ops.Op
	X  Expr
}

// Binary is X Op Y.
type Binary struct {
	node
	Op   ops.Op
	X, Y Expr
}

// Choice evaluates Then if Cond holds, and otherwise Else.
type Choice struct {
	node
	Cond, Then, Else Expr
}

// Apply calls a func parameter or, without one, a func that the program declares.
type Apply struct {
	node
	Param *check.Var
	Func  *check.Func
	Args  []Expr
}

// Operands returns the expressions directly inside e, from left to right.
func Operands(e Expr) []Expr {
	switch e := e.(type) {
	case *Const, *Float, *Text, *Zero, *New, *Func:
		return nil
	case *Byte:
		return []Expr{e.Of, e.Index}
	case *Has:
		return []Expr{e.Of, e.Key}
	case *Math:
		return e.Args
	case *List:
		return e.Items
	case *Place:
		if e.Via != nil {
			return append([]Expr{e.Via}, e.Indices...)
		}
		return e.Indices
	case *Size:
		return []Expr{e.Of}
	case *Stacked:
		return []Expr{e.Of}
	case *Top:
		return []Expr{e.Of}
	case *Convert:
		return []Expr{e.X}
	case *Unary:
		return []Expr{e.X}
	case *Binary:
		return []Expr{e.X, e.Y}
	case *Choice:
		return []Expr{e.Cond, e.Then, e.Else}
	case *Apply:
		return e.Args
	default:
		panic(Unknown(e))
	}
}

// Contains reports whether e, or any expression inside it, is wanted. It stops at the first.
func Contains(e Expr, wanted func(Expr) bool) bool {
	if wanted(e) {
		return true
	}
	for _, operand := range Operands(e) {
		if Contains(operand, wanted) {
			return true
		}
	}
	return false
}

// Unknown is what a switch panics with when it is given a node that it has no case for.
func Unknown[Node any](n Node) string { return fmt.Sprintf("no case for %T", n) }
