package parser

import (
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/parser/ast"
)

// TokenKind is what a token is where it stands: end and read, for one, may be names.
type TokenKind int

// The kinds.
const (
	Mark    = TokenKind(syntax.Mark) // an operator or punctuation
	Keyword = TokenKind(syntax.Keyword)
	Type    = TokenKind(syntax.Type) // a built-in one, or a name where a type stands
	Name    = TokenKind(syntax.Name)
	Field   = TokenKind(syntax.Field) // the name after a dot
	Number  = TokenKind(syntax.Number)
	String  = TokenKind(syntax.String)
	Comment = TokenKind(syntax.Comment)
)

// Token is a word, a mark, a literal or a comment.
type Token struct {
	Kind   TokenKind
	Text   string
	At     ast.Range
	Clause bool // it starts a clause
}

// Tokens returns the tokens that [Parse] sees, in order, whatever errors they make.
// A cast is one Type, with its parentheses.
func Tokens(src []byte) (tokens []Token) {
	text, _ := source.Decode(src) // Parse reports it
	seen := syntax.OutlineOf(text).Tokens
	tokens = make([]Token, len(seen))
	for i, t := range seen {
		tokens[i] = Token{TokenKind(t.Kind), t.Text, t.At, t.Clause}
	}
	return tokens
}
