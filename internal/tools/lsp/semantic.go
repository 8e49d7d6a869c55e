package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/parser"
)

var (
	tokenTypes = strings.Fields("keyword type struct typeParameter function parameter variable property number string comment operator")

	tokenModifiers = []string{"declaration", "readonly"} // by bit
)

var (
	plainTypes = map[parser.TokenKind]string{
		parser.Mark: "operator", parser.Keyword: "keyword", parser.Type: "type", parser.Name: "variable",
		parser.Field: "property", parser.Number: "number", parser.String: "string", parser.Comment: "comment",
	}
	// foreignTypes are for the names that Janus does not declare, by the token before them.
	foreignTypes = map[string]string{"external": "function", "error": "string", "<": "keyword", ",": "keyword"}
)

func (s *server) semanticTokens(f *file, _ documentParams) (semanticTokens, error) {
	linked, uses := s.programOf(f), f.names.Uses
	out, last := semanticTokens{[]int{}}, position{}
	for i, t := range f.names.Tokens {
		if t.Kind == parser.Mark && strings.Contains("()[]{},.", t.Text) {
			continue
		}
		kind, modifiers := plainTypes[t.Kind], 0
		if len(uses) > 0 && uses[0].At == t.At {
			if symbol := linked.Resolve(uses[0]); symbol != nil {
				kind, modifiers = kinds[symbol.Kind].token, bits(uses[0].Role == names.Declaring, symbol.ReadOnly)
			} else if uses[0].Role == names.AsCallee {
				kind = "function"
			} else if uses[0].Role == names.Foreign {
				kind = cmp.Or(foreignTypes[f.names.Tokens[i-1].Text], kind)
			}
			uses = uses[1:]
		}
		// Not every editor takes a token of several lines.
		for span := f.span(t.At); span.Start.Line <= span.End.Line; span.Start = (position{Line: span.Start.Line + 1}) {
			start, end := span.Start, span.End.Character
			if start.Line < span.End.Line {
				end = units(f.line(start.Line))
			}
			if end <= start.Character {
				continue
			}
			if start.Line > last.Line {
				last.Character = 0
			}
			out.Data = append(out.Data, start.Line-last.Line, start.Character-last.Character, end-start.Character, slices.Index(tokenTypes, kind), modifiers)
			last = start
		}
	}
	return out, nil
}

func bits(flags ...bool) (set int) {
	for i, flag := range flags {
		if flag {
			set |= 1 << i
		}
	}
	return set
}
