package syntax

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of one clause. One token decides every choice, so the first token
// that does not fit is the error. Its tokens are only shapes; see shapes.go.

type clauseSyntax struct {
	Change    *changeSyntax    `parser:"  @@"`
	Condition *expression      `parser:"| 'if' @@ 'then' | 'while':Keyword @@ 'do' | ('fi' | 'from' | 'until' | 'assert') @@"`
	Word      bool             `parser:"| @('else' | 'do' | 'loop' | 'end':Keyword | 'skip' | 'within':Keyword | 'apply':Keyword | 'undo':Keyword)"`
	Locals    []declaration    `parser:"| ('local' | 'delocal' | 'var':Keyword) @@ (',' @@)*"`
	Call      *callSyntax      `parser:"| ('call' | 'uncall') @@"`
	Move      *moveSyntax      `parser:"| ('push' | 'pop') '(' @@ ')'"`
	Insert    *insertSyntax    `parser:"| ('insert':Keyword | 'remove':Keyword) '(' @@ ')'"`
	Delete    *deleteSyntax    `parser:"| 'delete':Keyword '(' @@ ')'"`
	Splice    *spliceSyntax    `parser:"| 'splice':Keyword '(' @@ ')'"`
	Moved     *placeSyntax     `parser:"| ('read':Keyword | 'write':Keyword) @@"`
	Iterate   *iterateSyntax   `parser:"| 'iterate' @@"`
	Text      *textSyntax      `parser:"| ('print' | 'printf' | 'error') '(' @@ ')'"`
	Shown     []expression     `parser:"| 'show' '(' @@ (',' @@)* ')'"`
	Procedure *procedureSyntax `parser:"| ('procedure' | 'private':Keyword 'procedure') @@"`
	Record    *recordSyntax    `parser:"| 'struct':Keyword @@"`
	Named     *namedSyntax     `parser:"| 'type':Keyword @@"`
	Func      *funcSyntax      `parser:"| 'external':Keyword 'func':Keyword @@"`
	Pure      *pureSyntax      `parser:"| 'func':Keyword @@"`
	Define    *expression      `parser:"| '#define' Ident @@"`
	Include   *includeSyntax   `parser:"| '#include' @@"`
	Decl      *declaration     `parser:"| @@"`
}

type changeSyntax struct {
	Target   placeSyntax  `parser:"@@"`
	Assigned *initialiser `parser:"( ':=' @@"`
	Op       string       `parser:"| @Update"`
	Value    *expression  `parser:"  @@"`
	Other    *placeSyntax `parser:"| '<=>' @@ )"`
}

type callSyntax struct {
	External bool          `parser:"@'external':Keyword?"`
	Name     lexer.Token   `parser:"@Ident"`
	Args     []initialiser `parser:"'(' (@@ (',' @@)*)? ')'"`
}

type moveSyntax struct {
	Value     initialiser `parser:"@@ ','"`
	Container placeSyntax `parser:"@@"`
}

type deleteSyntax struct {
	Key expression  `parser:"@@ ','"`
	Map placeSyntax `parser:"@@"`
}

type insertSyntax struct {
	Key  expression `parser:"@@ ','"`
	Move moveSyntax `parser:"@@"`
}

type spliceSyntax struct {
	Into  placeSyntax `parser:"@@ ','"`
	At    expression  `parser:"@@ ','"`
	Count placeSyntax `parser:"@@ ','"`
	With  placeSyntax `parser:"@@"`
}

type namedSyntax struct {
	Name lexer.Token `parser:"@Ident"`
	Base lexer.Token `parser:"(@(Type | Ident))?"`
}

type iterateSyntax struct {
	Type  lexer.Token `parser:"@(Type | NamedType)"`
	Name  lexer.Token `parser:"@Ident"`
	First expression  `parser:"'=' @@"`
	Step  *expression `parser:"('by' @@)?"`
	Last  expression  `parser:"'to' @@"`
}

type textSyntax struct {
	Text lexer.Token  `parser:"@String"`
	Args []expression `parser:"(',' @@)*"`
}

type procedureSyntax struct {
	Name       lexer.Token       `parser:"@Ident"`
	TypeParams []typeParamSyntax `parser:"('<' @@ (',' @@)* '>')?"`
	Params     []parameter       `parser:"'(' (@@ (',' @@)*)? ')'"`
}

// typeParamSyntax is a name, or a bound and a name.
type typeParamSyntax struct {
	First  lexer.Token `parser:"@Ident"`
	Second lexer.Token `parser:"(@Ident)?"`
}

type parameter struct {
	Decl *declaration `parser:"  @@"`
	Func *funcSyntax  `parser:"| 'func':Keyword @@"`
}

type funcSyntax struct {
	Result typeName    `parser:"@@"`
	Name   lexer.Token `parser:"@Ident"`
	Takes  []typeName  `parser:"'(' (@@ (',' @@)*)? ')'"`
}

type pureSyntax struct {
	Result typeName   `parser:"@@ Ident"`
	Params []variable `parser:"'(' (@@ (',' @@)*)? ')'"`
	Value  expression `parser:"'=' @@"`
}

type typeName struct {
	Compound *compoundType `parser:"  @@"`
	Name     lexer.Token   `parser:"| @(Type | NamedType | Ident)"`
}

// compoundType is a type that is made of others.
type compoundType struct {
	Pos    lexer.Position
	Stack  bool       `parser:"  @'stack':Type"`
	Elem   *typeName  `parser:"  ('<' @@ '>')?"`
	Pair   []typeName `parser:"| 'map':Type '<' @@ ',' @@ '>'"`
	Target *typeName  `parser:"| Ref @@"`
}

type recordSyntax struct {
	Fields []variable `parser:"Ident '{' (@@ (',' @@)*)? '}'"`
}

type includeSyntax struct {
	Path lexer.Token `parser:"@String"`
}

type declaration struct {
	Mode     string       `parser:"( @('ancilla' | 'constant' | 'out':Keyword)"`
	Variable variable     `parser:"  @@ | @@ )"`
	Value    *initialiser `parser:"('=' @@)?"`
}

type variable struct {
	Compound *compoundType `parser:"( @@"`
	Tagged   lexer.Token   `parser:"| Tag @NamedType"`
	Type     lexer.Token   `parser:"| @(Type | NamedType) )"`
	Early    []dimension   `parser:"@@*"`
	Name     lexer.Token   `parser:"@Ident"`
	Dims     []dimension   `parser:"@@*"`
}

type dimension struct {
	Size *expression `parser:"'[' @@? ']'"`
}

type initialiser struct {
	Pos   lexer.Position
	Items []initialiser `parser:"  '{' (@@ (',' @@)*)?"`
	Close lexer.Token   `parser:"  @'}'"`
	Value *expression   `parser:"| @@"`
}

// expression is flat; precedence is applied afterwards.
type expression struct {
	First operand     `parser:"@@"`
	Rest  []operation `parser:"@@*"`
	Then  *expression `parser:"( '?' @@"`
	Else  *expression `parser:"  ':' @@ )?"`
}

type operation struct {
	Op      lexer.Token `parser:"@Operator"`
	Operand operand     `parser:"@@"`
}

type operand struct {
	Atom     *atom         `parser:"  @@"`
	Prefixes []lexer.Token `parser:"| @(('-' | '+' | '!' | '~' | Cast)+)"`
	Prefixed *atom         `parser:"  @@"`
}

type atom struct {
	Pos        lexer.Position
	Place      *placeSyntax `parser:"  @@"`
	Literal    lexer.Token  `parser:"| @(Number | Float | String | 'true' | 'false' | 'nil')"`
	Inner      *expression  `parser:"| '(' @@"`
	InnerClose lexer.Token  `parser:"  @')'"`
	Query      string       `parser:"| @('size' | 'empty' | 'top')"`
	Of         *placeSyntax `parser:"  '(' @@"`
	OfClose    lexer.Token  `parser:"  @')'"`
	Apply      *applySyntax `parser:"| @@"`
	New        lexer.Token  `parser:"| 'new':Keyword @Ident"`
}

type applySyntax struct {
	Name  lexer.Token  `parser:"@Callee '('"`
	Args  []expression `parser:"(@@ (',' @@)*)?"`
	Close lexer.Token  `parser:"@')'"`
}

type placeSyntax struct {
	Name    lexer.Token   `parser:"@Ident"`
	Indices []expression  `parser:"( '[' @@"`
	Close   lexer.Token   `parser:"  @']'"` // the last one
	Fields  []fieldSyntax `parser:"| @@ )*"`
}

type fieldSyntax struct {
	Name lexer.Token `parser:"@Field"`
}

var grammar = sync.OnceValue(func() *participle.Parser[clauseSyntax] {
	return participle.MustBuild[clauseSyntax](participle.Lexer(tokenNames{}), participle.UseLookahead(0))
})

// tokenNames tells participle the scanner's token types.
type tokenNames struct{}

func (tokenNames) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Ident": identToken, "Number": numberToken, "String": stringToken,
		"Type": typeToken, "Cast": castToken, "Operator": operatorToken, "Update": updateToken,
		"Keyword": keywordToken, "NamedType": namedTypeToken, "Field": fieldToken, "Callee": calleeToken, "Tag": tagToken,
		"Float": floatToken, "Ref": refToken,
	}
}

func (tokenNames) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("the grammar parses clauses, not files")
}
