package classic

import (
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/parser/ast"
)

var tokenKinds = map[kind]syntax.TokenKind{name: syntax.Name, number: syntax.Number, keyword: syntax.Keyword}

// OutlineOf is [syntax.OutlineOf] for this dialect, in which the token before a name
// decides its role. It marks only the clauses that start procedures.
func OutlineOf(text string) *syntax.Outline {
	outline := &syntax.Outline{}
	s, amongGlobals := newScanner(text), true
	var within *syntax.Declaration
	for previous := (token{}); ; {
		t := s.next()
		for _, c := range t.comments {
			end := &scanner{c.Text, c.Pos}
			end.take(len(c.Text))
			outline.Tokens = append(outline.Tokens, syntax.Token{Kind: syntax.Comment, Text: c.Text, At: ast.Range{Start: c.Pos, End: end.pos}})
		}
		if t.kind == endOfFile {
			return outline
		}
		seen := syntax.Token{Kind: tokenKinds[t.kind], Text: t.text, At: t.at, Clause: t.text == "procedure"}
		if seen.Clause {
			amongGlobals, within = false, nil
		}
		if amongGlobals && t.text == "int" {
			seen.Kind = syntax.Type
		}
		outline.Tokens = append(outline.Tokens, seen)
		if seen.Kind == syntax.Name {
			found := &syntax.Occurrence{Token: seen, Role: syntax.AsValue, Within: within}
			outline.Names = append(outline.Names, found)
			switch {
			case previous.text == "procedure":
				within = found.Declare(syntax.ProcedureDecl)
				within.Extent.Start = previous.at.Start
			case previous.text == "call" || previous.text == "uncall":
				found.Role = syntax.AsCallee
			case previous.text == "error":
				found.Role = syntax.AsText
			case amongGlobals:
				found.Declare(syntax.GlobalDecl).Type = "int"
			}
		}
		if within != nil {
			within.Extent.End = t.at.End
		}
		previous = t
	}
}
