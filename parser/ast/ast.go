// Package ast declares the syntax tree of a Janus file.
//
// The tree keeps what a formatter needs: comments, parentheses and the spelling
// of literals. Nothing changes a tree once it is parsed, so a tree and its
// inverse share their expressions and declarations.
package ast

// Pos is a place in a file. Lines and columns count from 1, columns in characters.
type Pos struct{ Line, Col int }

// Comment is a comment with its delimiters.
type Comment struct {
	Pos      Pos
	Text     string
	GapBelow bool // a blank line follows
}

// Clause is a piece of a program that stands on a line of its own when
// formatted, such as an update or "fi x = 0", with the comments around it.
type Clause struct {
	Pos    Pos
	End    Pos  // just after its last token
	Gap    bool // a blank line comes before the clause and its comments
	Above  []Comment
	Beside []Comment
	Inside []Break // in order

	// Spelling, if the clause is a translation, is what the source says in its place.
	// Only a clause that inversion leaves alone has one.
	Spelling string
}

// Break is a comment or a line end inside a clause. Its place is counted in the
// clause's joints, which no change of layout adds or removes.
type Break struct {
	Joints     int    // how many come before it
	BeforeNext bool   // it leads up to the next joint, rather than follows the last
	Comment    string // "" for a line end
}

// Joints are the tokens beside which a clause may be broken.
var Joints = []string{",", "(", ")", "{", "}", "&&", "||"}

// Head returns the clause that a statement starts with.
func (c *Clause) Head() *Clause { return c }

// File is one source file.
type File struct {
	Name  string
	Procs []*Proc
	Below []Comment // after the last declaration

	// Each list is in source order; positions give the order among them.
	Includes  []*Include
	Defines   []*Define
	Records   []*Record
	Types     []*TypeDecl
	Funcs     []*ExternalFunc
	PureFuncs []*PureFunc

	Classic bool          // it has globals, and procedures without parameters
	Globals []*DeclClause // of a classic file
}

// Proc is a procedure.
type Proc struct {
	Clause
	Name   *Ident
	Params []*Decl
	Vars   []*DeclClause // main's variables
	Body   []Stmt
	Below  []Comment // after the last statement

	// Syntax errors can leave the parameters or the body's structure unknown.
	BadParams, BadBody bool

	Private    bool
	TypeParams []*TypeParam
}

// Include is `#include "path"` or `#include <name>`.
type Include struct {
	Clause
	Path *String

	Library bool // Path is a library's name, and its Text has the angle brackets
}

// Define is "#define Name Value".
type Define struct {
	Clause
	Name  *Ident
	Value Expr // nil after a syntax error
}

// Record is "struct Name { Fields }".
type Record struct {
	Clause
	Name   *Ident
	Fields []*Decl

	BadFields bool // a syntax error leaves them unknown
}

// Bound says what a procedure may do with the values of a type parameter.
type Bound string

// The bounds.
const (
	Unbounded  Bound = ""
	Comparable Bound = "comparable"
	Ordered    Bound = "ordered"
)

// TypeParam is one of the names in "procedure p<ordered T, E>".
type TypeParam struct {
	Bound Bound
	Name  *Ident
}

// BaseType is a type without its array dimensions, as it is spelt: one of the
// constants, or the name of a record or a type parameter.
type BaseType string

// The base types.
const (
	Int   BaseType = "int"
	I8    BaseType = "i8"
	I16   BaseType = "i16"
	I32   BaseType = "i32"
	I64   BaseType = "i64"
	U8    BaseType = "u8"
	U16   BaseType = "u16"
	U32   BaseType = "u32"
	U64   BaseType = "u64"
	Bool  BaseType = "bool"
	Stack BaseType = "stack"

	Char      BaseType = "char"
	CharArray BaseType = "string" // a char array, declared without brackets
)

// Mode is the keyword before a declaration's type.
type Mode string

// The modes.
const (
	Plain    Mode = ""
	Ancilla  Mode = "ancilla"
	Constant Mode = "constant"
)

// Decl declares a variable or, after delocal, ends one.
type Decl struct {
	Mode  Mode
	Type  BaseType
	Name  *Ident
	Dims  []Expr // one for each dimension; nil where the size is left out
	Value Expr   // or nil

	TypePos Pos    // of Type
	Elem    *Ident // the T of "stack<T>", or nil

	// Of has the types that follow map or ref, and the T of a stack if that is more than a name.
	// Written gives the whole type, however it is kept.
	Of []*Type

	// These spellings change no meaning.
	Tagged    bool // "struct Cell c"
	DimsFirst bool // "Cell[2] row"

	// Func marks the parameter "func Type Name(Takes)".
	Func  bool
	Takes []*Ident
	// TakesOf, unless it is nil, has the Of for each of Takes. Taken joins the two.
	TakesOf [][]*Type

	// Implicit marks a record that no source declares. Its fields go by their own
	// names in messages, arguments and results.
	Implicit bool
}

// DeclClause is a declaration that stands alone.
type DeclClause struct {
	Clause
	Decl *Decl
}
