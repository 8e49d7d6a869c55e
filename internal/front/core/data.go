package core

import "github.com/janus2go/janus2go/internal/front/check"

// The expressions and statements for floats, text, maps, refs and growing stacks.

// Float is a literal, already rounded to its type.
type Float struct {
	node
	Value float64
	Spelt string // as for a Const
}

// Text is a literal.
type Text struct {
	node
	Value string
	Spelt string
}

// Byte is Of[Index], where Of is a text.
type Byte struct {
	node
	Of    *Place
	Index Expr
}

// Has says whether a map has a key.
type Has struct {
	node
	Of  *Place
	Key Expr
}

// Math is one of the built-in functions of numbers.
type Math struct {
	node
	Func check.Math
	Args []Expr
}

// Func is a func that the program declares, as an argument.
type Func struct {
	node
	Func *check.Func
}

// New is a ref to a zero record that nothing else points to. It stands only as the Value of a
// Binding. A variable that ends as New must point to a record that is zero again.
type New struct{ node }

// Stacked is a stack of the bytes of a text, or of the cells of an array, with the first at the
// bottom. It stands only as the Value of a Binding.
type Stacked struct {
	node
	Of Expr
}

// Insert adds a key to a map, or removes it. If Place is set, it is Value, and is moved as by a Move.
type Insert struct {
	Origin
	Remove     bool
	Key, Value Expr
	Place, Map *Place
}

func (s Insert) inverted() Stmt {
	s.Remove = !s.Remove
	return &s
}

// Splice exchanges the Count items of the stack Into from At on with all of the stack With,
// and sets Count to the number that it put in.
type Splice struct {
	Origin
	Into, With, Count *Place
	At                Expr
}

func (s Splice) inverted() Stmt { return &s }
