package syntax

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/parser/ast"
)

// Most of a parse is spent in participle, but the grammar sees only a clause's
// shape: its tokens without their names, numbers and positions. So each shape is
// parsed once, and its syntax refers to the tokens by their indices.

// longestShape is the most tokens that a clause may have before its lists are parsed apart; see lists.go.
const longestShape = 400

// The shapes are kept between files, so that an editor's next parse finds them.
// mostKept bounds their tokens in all.
const mostKept = 200_000

var shapes struct {
	sync.Mutex
	parsed map[string]parsedShape
	tokens int
}

type parsedShape struct {
	syntax *clauseSyntax
	misfit int
}

// parseClause returns the clause's syntax, or nil and the index of the first
// token that does not fit, which is len(tokens) if the clause ends too soon.
func parseClause(tokens []lexer.Token) (*clauseSyntax, int) {
	if len(tokens) > mostKept {
		p := parseShape(tokens)
		return p.syntax, p.misfit
	}
	key := make([]byte, 0, 256)
	for _, t := range tokens {
		key = append(append(key, byte(t.Type)), shapeOf(t)...)
		key = append(key, 0)
	}
	shapes.Lock()
	p, known := shapes.parsed[string(key)]
	shapes.Unlock()
	if !known {
		p = parseShape(tokens)
		shapes.Lock()
		shapes.tokens += len(tokens)
		if shapes.parsed == nil || shapes.tokens > mostKept {
			shapes.parsed, shapes.tokens = map[string]parsedShape{}, len(tokens)
		}
		shapes.parsed[string(key)] = p
		shapes.Unlock()
	}
	return p.syntax, p.misfit
}

// shapeOf returns a token's text if the grammar could ask for it.
func shapeOf(t lexer.Token) string {
	switch t.Type {
	case numberToken, floatToken, stringToken, fieldToken:
		return ""
	case identToken, namedTypeToken, calleeToken:
		if wordTypes[t.Value] == 0 {
			return ""
		}
	}
	return t.Value
}

func parseShape(tokens []lexer.Token) parsedShape {
	replay, _ := lexer.Upgrade(&shapeLexer{tokens: tokens}) // it never fails
	syntax, err := grammar().ParseFromLexer(replay)
	if err != nil {
		return parsedShape{nil, replay.Cursor()}
	}
	return parsedShape{syntax, 0}
}

// shapeLexer replays a clause's shape, with each token's index as its offset.
type shapeLexer struct {
	tokens []lexer.Token
	next   int
}

func (l *shapeLexer) Next() (lexer.Token, error) {
	if l.next == len(l.tokens) {
		return lexer.Token{Type: lexer.EOF}, nil
	}
	t := l.tokens[l.next]
	l.next++
	// A copy, or a kept shape would keep its whole file.
	return lexer.Token{Type: t.Type, Value: strings.Clone(shapeOf(t)), Pos: lexer.Position{Offset: l.next - 1}}, nil
}

// token returns the one that t stands for, in the syntax of the clause last taken.
func (p *fileParser) token(t lexer.Token) lexer.Token { return p.taken[t.Pos.Offset] }

func (p *fileParser) ident(t lexer.Token) *ast.Ident { return ident(p.token(t)) }
func (p *fileParser) span(t lexer.Token) ast.Range   { return span(p.token(t)) }
