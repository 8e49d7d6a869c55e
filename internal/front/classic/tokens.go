package classic

import (
	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

var tokenKinds = map[kind]parser.TokenKind{name: parser.Name, number: parser.Number, keyword: parser.Keyword}

// Tokens is [parser.Tokens] for this dialect. It marks only the clauses that start procedures.
func Tokens(text string) (tokens []parser.Token) {
	s, amongGlobals := newScanner(text), true
	for {
		t := s.next()
		for _, c := range t.comments {
			end := &scanner{c.Text, c.Pos}
			end.take(len(c.Text))
			tokens = append(tokens, parser.Token{Kind: parser.Comment, Text: c.Text, At: ast.Range{Start: c.Pos, End: end.pos}})
		}
		if t.kind == endOfFile {
			return tokens
		}
		kind := tokenKinds[t.kind]
		amongGlobals = amongGlobals && t.text != "procedure"
		if amongGlobals && t.text == "int" {
			kind = parser.Type
		}
		tokens = append(tokens, parser.Token{Kind: kind, Text: t.text, At: t.at, Clause: t.text == "procedure"})
	}
}
