package parser

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/parser/ast"
)

// TokenKind is what a token is where it stands: end and read, for one, may be names.
type TokenKind int

// The kinds.
const (
	Mark TokenKind = iota // an operator or punctuation
	Keyword
	Type // a built-in one, or a name where a type stands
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

var tokenKinds = map[lexer.TokenType]TokenKind{
	keywordToken: Keyword, directiveToken: Keyword, tagToken: Keyword, typeToken: Type, namedTypeToken: Type, castToken: Type,
	identToken: Name, calleeToken: Name, fieldToken: Field, numberToken: Number, stringToken: String,
}

// Tokens returns the tokens that [Parse] sees, in order, whatever errors they make.
// A cast is one Type, with its parentheses.
func Tokens(src []byte) (tokens []Token) {
	text, _ := source.Decode(src) // Parse reports it
	tokens = make([]Token, 0, len(text)/3)
	s := &splitter{lookahead: newLookahead(text, &reporter{deaf: true})}
	s.scanner.commented = func(c ast.Comment) {
		lines := strings.Split(c.Text, "\n")
		end := ast.Pos{Line: lastLineOf(c), Col: 1 + utf8.RuneCountInString(lines[len(lines)-1])}
		if len(lines) == 1 {
			end.Col += c.Pos.Col - 1
		}
		tokens = append(tokens, Token{Kind: Comment, Text: c.Text, At: ast.Range{Start: c.Pos, End: end}})
	}
	for s.advance(); !s.ahead.EOF(); {
		for i, t := range s.clause().tokens {
			if t.Type == fieldToken {
				t.Value = t.Value[len("."):]
			}
			tokens = append(tokens, Token{tokenKinds[t.Type], t.Value, span(t), i == 0})
		}
	}
	slices.SortStableFunc(tokens, func(a, b Token) int {
		return cmp.Or(cmp.Compare(a.At.Start.Line, b.At.Start.Line), cmp.Compare(a.At.Start.Col, b.At.Start.Col))
	})
	return tokens
}
