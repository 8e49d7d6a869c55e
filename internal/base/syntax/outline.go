package syntax

import "github.com/janus2go/janus2go/parser/ast"

// Outline is what an editor needs to know of a file. It comes from the splitter and not
// from the tree, so it also has the names in a clause with a syntax error.
type Outline struct {
	Tokens   []Token       // in order, with the comments
	Names    []*Occurrence // in order
	Includes []Token       // the paths, with their quotes or angle brackets
}

// TokenKind is what a token is where it stands. Package parser has released the values.
type TokenKind int

// The kinds of token.
const (
	Mark TokenKind = iota // an operator or punctuation
	Keyword
	Type // a built-in one, a cast, or a name where a type stands
	Name
	Field // the name after a dot
	Number
	String
	Comment
)

// Token is a word, a mark, a literal or a comment.
type Token struct {
	Kind   TokenKind
	Text   string
	At     ast.Range
	Clause bool // it starts a clause
}

// Role is what a name must stand for, going by where it is.
type Role int

// The roles.
const (
	Declaring Role = iota
	AsValue
	AsType
	AsCallee
	AsFunc // the f of "f(x)", in an expression
	AsField
	AsExternal // a function of Go's
	AsBound    // the ordered of "<ordered T>"
	AsText     // the word of a classic "error too_large"
)

// Occurrence is a name where it stands.
type Occurrence struct {
	Token
	Role     Role
	Declares *Declaration // if the role is Declaring
	Within   *Declaration // the declaration of the file around it, or nil
	Of       *Occurrence  // for a field, the name before its dot, or nil

	// TypeFits says that a declaration could start here, as at the x of "local x".
	TypeFits bool
	// RecordOnly says that it follows ref or new. Until more is typed, "ref N" reads as declaring N.
	RecordOnly bool
}

// DeclKind is what a declaration makes.
type DeclKind int

// The kinds of declaration.
const (
	ProcedureDecl DeclKind = iota
	RecordDecl
	ConstantDecl
	GlobalDecl
	FieldDecl
	TypeParamDecl
	ParamDecl
	LocalDecl // or a variable of main
	NamedTypeDecl
	FuncDecl
)

// Declaration is what is known of a name where it is declared.
type Declaration struct {
	Kind     DeclKind
	Extent   ast.Range // of a declaration at the top level, or of a local's scope
	Type     string    // of a variable or a field, without its brackets
	Leaf     string    // the last name in Type: the Cell of "map<int, ref Cell>", whose fields a place may reach
	ReadOnly bool
	Private  bool
	Func     bool // it can be called in an expression, and Type is what it gives
}

// Declare makes o a declaration, whose extent is so far only its name.
func (o *Occurrence) Declare(kind DeclKind) *Declaration {
	o.Role, o.Declares = Declaring, &Declaration{Kind: kind, Extent: o.At, ReadOnly: kind == ConstantDecl}
	return o.Declares
}
