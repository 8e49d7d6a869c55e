package ast

// The statements that forget something, and save it on a trail so that they can be undone.

// Trail is the type of what they save on, unless the program gives a record that name.
const Trail BaseType = "trail"

// Out marks a parameter that starts as zero.
const Out Mode = "out"

// Assign is "Target := Value".
type Assign struct {
	Clause
	Target *Place
	Value  Expr
}

// When is "if Test then Then else Else end": an if without an assertion.
type When struct {
	Clause
	Test       Expr
	Then, Else []Stmt
	ElseClause *Clause // nil when there is no else
	Close      Clause
}

// While is "while Test do Body end".
type While struct {
	Clause
	Test  Expr
	Body  []Stmt
	Close Clause
}

// Var is "var Decls" with the rest of its block. Each variable's scope includes those after it in the list.
type Var struct {
	Clause
	Decls []*Decl
	Body  []Stmt
}

// Within is "within Compute apply Apply end". It runs Compute, Apply, and Compute backwards.
type Within struct {
	Clause
	Compute, Apply     []Stmt
	ApplyClause, Close Clause
}

// Undo is "undo Body end", which runs Body backwards.
type Undo struct {
	Clause
	Body  []Stmt
	Close Clause
}
