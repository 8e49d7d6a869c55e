package ast

// Stmt is a statement: a pointer to one of the types in this file, in trail.go or in data.go.
type Stmt interface{ Head() *Clause }

// Update is "Target Op= Value", where Op is Add, Sub, Xor, Mul, Div, RotateLeft or RotateRight.
type Update struct {
	Clause
	Target *Place
	Op     Op
	Value  Expr
}

// Swap is "Left <=> Right".
type Swap struct {
	Clause
	Left, Right *Place
}

// If is "if Test then Then else Else fi Assertion".
type If struct {
	Clause
	Test, Assertion Expr
	Then, Else      []Stmt
	ElseClause      *Clause // nil when there is no else
	Close           Clause
}

// From is "from Entry do Do loop Loop until Exit".
type From struct {
	Clause
	Entry, Exit          Expr
	Do, Loop             []Stmt
	DoClause, LoopClause *Clause // nil when the keyword is absent
	Close                Clause
}

// Iterate is "iterate Counter = First by Step to Last Body end".
type Iterate struct {
	Clause
	Counter           *Decl
	First, Step, Last Expr // Step is nil without "by"
	Body              []Stmt
	Close             Clause
}

// Local is "local Begin Body delocal End". Each variable's scope includes those
// after it in the list.
type Local struct {
	Clause
	Begin, End []*Decl
	Body       []Stmt
	Close      Clause
}

// Scoped is a run of ancilla and constant declarations with the rest of their block.
type Scoped struct {
	Clause // of the first declaration
	First  *Decl
	Rest   []*DeclClause
	Body   []Stmt
}

// Decls returns the declarations in order.
func (s *Scoped) Decls() []*Decl {
	decls := []*Decl{s.First}
	for _, d := range s.Rest {
		decls = append(decls, d.Decl)
	}
	return decls
}

// Call is a call or an uncall.
type Call struct {
	Clause
	Uncall, External bool
	Name             *Ident
	Args             []Expr
	Bare             bool // it is written without parentheses and arguments
}

// Move is "push(Value, Stack)" or "pop(Value, Stack)".
type Move struct {
	Clause
	Pop   bool
	Value Expr
	Stack *Place
}

// Transfer is "read Target" or its inverse, "write Target".
type Transfer struct {
	Clause
	Write  bool
	Target *Place
}

// Assert is "assert Cond".
type Assert struct {
	Clause
	Cond Expr
}

// Skip does nothing.
type Skip struct{ Clause }

// Fail is "error(Text)" or, with values, "error(Text, Args)", where Text is a format.
type Fail struct {
	Clause
	Text *String
	Args []Expr
}

// Print is "print(Text)" or, when Formatted, "printf(Text, Args)".
type Print struct {
	Clause
	Formatted bool
	Text      *String
	Args      []Expr
}

// Show is "show(Args)".
type Show struct {
	Clause
	Args []Expr
}

// Blocks returns the statement lists directly inside s.
func Blocks(s Stmt) [][]Stmt {
	switch s := s.(type) {
	case *If:
		return [][]Stmt{s.Then, s.Else}
	case *From:
		return [][]Stmt{s.Do, s.Loop}
	case *Iterate:
		return [][]Stmt{s.Body}
	case *Local:
		return [][]Stmt{s.Body}
	case *Scoped:
		return [][]Stmt{s.Body}
	case *When:
		return [][]Stmt{s.Then, s.Else}
	case *While:
		return [][]Stmt{s.Body}
	case *Var:
		return [][]Stmt{s.Body}
	case *Within:
		return [][]Stmt{s.Compute, s.Apply}
	case *Undo:
		return [][]Stmt{s.Body}
	case *Update, *Assign, *Swap, *Call, *Move, *Insert, *Delete, *Splice, *Transfer, *Assert, *Skip, *Fail, *Print, *Show:
	}
	return nil
}

// WalkStmts visits the statements of a block and of the blocks inside it, in order.
func WalkStmts(block []Stmt, visit func(Stmt)) {
	for _, s := range block {
		visit(s)
		for _, inner := range Blocks(s) {
			WalkStmts(inner, visit)
		}
	}
}
