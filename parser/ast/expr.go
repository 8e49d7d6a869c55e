package ast

import (
	"cmp"
	"math/big"

	"github.com/janus2go/janus2go/internal/base/ops"
)

// Expr is an expression or an initialiser list.
type Expr interface{ Start() Pos }

// Op is an operator, as it is spelt.
type Op string

// The operators. Sub is also unary minus; "==" is read as Eq.
const (
	Add         Op = "+"
	Sub         Op = "-"
	Mul         Op = "*"
	Div         Op = "/"
	Mod         Op = "%"
	Pow         Op = "**"
	Shl         Op = "<<"
	Shr         Op = ">>"
	And         Op = "&"
	Or          Op = "|"
	Xor         Op = "^"
	Eq          Op = "="
	Ne          Op = "!="
	Lt          Op = "<"
	Le          Op = "<="
	Gt          Op = ">"
	Ge          Op = ">="
	AndAlso     Op = "&&"
	OrElse      Op = "||"
	Not         Op = "!"
	Complement  Op = "~"
	RotateLeft  Op = "<<<"
	RotateRight Op = ">>>"
)

// Operators that only the classic dialect can write.
const (
	FracMul Op = "*/"  // X * Y / 2**31, toward zero, with no overflow on the way
	ShrZero Op = ">>>" // it stands in no tree that Parse returns, where ">>>" is RotateRight
)

// Level returns a binary operator's precedence, from 2, the tightest, to 8.
// Every level groups from the left.
func (op Op) Level() int { return cmp.Or(ops.Binary(op).Row().Level, ops.Eq.Row().Level) }

// Compares reports whether op is one of the six comparisons.
func (op Op) Compares() bool { return ops.Binary(op).Is(ops.Comparison) }

// ShortCircuits reports whether op may leave its right operand unevaluated.
func (op Op) ShortCircuits() bool { return ops.Binary(op).Is(ops.Logical) }

// Start returns p, which makes each node that embeds its position an Expr.
func (p Pos) Start() Pos { return p }

// Ident is a name.
type Ident struct {
	Pos  Pos
	Name string
}

// String is a string literal.
type String struct {
	Pos   Pos
	Text  string // as written, with quotes
	Value string
}

// Place is a variable and a path of indices and fields into it.
type Place struct {
	Pos
	Name    *Ident
	Indices []Expr
	End     Pos // just after its last token
	Fields  []Field

	// Implicit says that Name is a [Decl.Implicit] record, and is not written.
	Implicit bool
}

// Field is a ".Name" in a place, which follows so many of the indices.
type Field struct {
	After int
	Name  *Ident
}

// Selector is a step of a path. One of its parts is nil.
type Selector struct {
	Index Expr
	Field *Ident
}

// Path returns the indices and fields in the order in which they are written.
func (p *Place) Path() []Selector {
	path, fields := make([]Selector, 0, len(p.Indices)+len(p.Fields)), p.Fields
	for i := 0; ; i++ {
		for ; len(fields) > 0 && fields[0].After <= i; fields = fields[1:] {
			path = append(path, Selector{Field: fields[0].Name})
		}
		if i == len(p.Indices) {
			return path
		}
		path = append(path, Selector{Index: p.Indices[i]})
	}
}

// Written returns the name that the source starts the place with, and the path after it.
func (p *Place) Written() (*Ident, []Selector) {
	if path := p.Path(); p.Implicit {
		return path[0].Field, path[1:]
	}
	return p.Name, p.Path()
}

// Prefix returns the place that ends with the nth index of p, counting from 1.
func (p *Place) Prefix(n int) *Place {
	fields := 0
	for fields < len(p.Fields) && p.Fields[fields].After < n {
		fields++
	}
	return &Place{Pos: p.Pos, Name: p.Name, Indices: p.Indices[:n], End: p.End, Fields: p.Fields[:fields], Implicit: p.Implicit}
}

// Apply is "Name(Args)", where Name is a func parameter, an external func, or a built-in
// function whose name a program may take, such as min or has.
type Apply struct {
	Pos
	Name *Ident
	Args []Expr
	End  Pos // just after the )
}

// Number is an integer literal.
type Number struct {
	Pos
	Text  string
	Value *big.Int
}

// Boolean is true or false.
type Boolean struct {
	Pos
	Value bool
	End   Pos // just after the name, if it replaces that of a constant; otherwise zero
}

// Nil is an empty stack or map, or a ref to nothing.
type Nil struct{ Pos }

// List is an initialiser in braces.
type List struct {
	Pos
	Items []Expr
	End   Pos // just after the }
}

// Paren is an expression in parentheses.
type Paren struct {
	Pos
	X   Expr
	End Pos // just after the )

	// Spelling, if X is a translation, is what the source says in its place.
	Spelling string
}

// Conditional is "Cond ? Then : Else".
type Conditional struct {
	Pos
	Cond, Then, Else Expr
}

// Chars is a string literal: a text, or the initialiser of a char array.
type Chars struct {
	Pos
	Text *String
	End  Pos // just after the closing quote
}

// Unary is Sub, Not or Complement applied to X.
type Unary struct {
	Pos
	Op Op
	X  Expr
}

// Cast is "(Type) X".
type Cast struct {
	Pos
	Type BaseType
	X    Expr

	// Implicit marks a cast that is not written. Without a Type, it gives the type that is needed.
	Implicit bool
}

// Binary is "X Op Y".
type Binary struct {
	Pos
	OpPos Pos
	Op    Op
	X, Y  Expr
	OpEnd Pos // just after the operator, which for Eq has two spellings
}

// QueryKind names a built-in function.
type QueryKind string

// The built-in functions.
const (
	Size  QueryKind = "size"
	Empty QueryKind = "empty"
	Top   QueryKind = "top"
)

// Query is size, empty or top.
type Query struct {
	Pos
	Kind QueryKind
	Of   *Place
	End  Pos // just after the )
}

// Unparen returns e without its enclosing parentheses.
func Unparen(e Expr) Expr {
	for {
		p, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = p.X
	}
}

// WalkExpr visits e, which may be nil, and its parts from left to right.
// It skips the parts of a node for which visit returns false.
func WalkExpr(e Expr, visit func(Expr) bool) {
	if e == nil || !visit(e) {
		return
	}
	switch e := e.(type) {
	case *Place:
		for _, index := range e.Indices {
			WalkExpr(index, visit)
		}
	case *List:
		for _, item := range e.Items {
			WalkExpr(item, visit)
		}
	case *Apply:
		for _, arg := range e.Args {
			WalkExpr(arg, visit)
		}
	case *Paren:
		WalkExpr(e.X, visit)
	case *Unary:
		WalkExpr(e.X, visit)
	case *Cast:
		WalkExpr(e.X, visit)
	case *Binary:
		WalkExpr(e.X, visit)
		WalkExpr(e.Y, visit)
	case *Conditional:
		WalkExpr(e.Cond, visit)
		WalkExpr(e.Then, visit)
		WalkExpr(e.Else, visit)
	case *Query:
		WalkExpr(e.Of, visit)
	case *Number, *Float, *Boolean, *Nil, *Chars, *New: // they have no parts
	}
}
