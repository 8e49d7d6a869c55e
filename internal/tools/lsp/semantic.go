package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/syntax"
)

var (
	tokenTypes = strings.Fields("keyword type struct typeParameter function parameter variable property number string comment operator")

	tokenModifiers = []string{"declaration", "readonly"} // by bit
)

var (
	plainTypes = map[syntax.TokenKind]string{
		syntax.Mark: "operator", syntax.Keyword: "keyword", syntax.Type: "type", syntax.Name: "variable",
		syntax.Field: "property", syntax.Number: "number", syntax.String: "string", syntax.Comment: "comment",
	}
	// roleTypes are for the names that no Janus declaration explains.
	roleTypes = map[syntax.Role]string{
		syntax.AsCallee: "function", syntax.AsFunc: "function", syntax.AsExternal: "function",
		syntax.AsType: "type", syntax.AsText: "string", syntax.AsBound: "keyword",
	}
)

func (s *server) semanticTokens(f *file, _ documentParams) (semanticTokens, error) {
	linked, uses := s.programOf(f), f.names.Uses
	out, last := semanticTokens{[]int{}}, position{}
	for _, t := range f.names.Tokens {
		if t.Kind == syntax.Mark && strings.Contains("()[]{},.", t.Text) {
			continue
		}
		kind, modifiers := plainTypes[t.Kind], 0
		if len(uses) > 0 && uses[0].At == t.At {
			if symbol := linked.Resolve(uses[0]); symbol != nil {
				kind, modifiers = kinds[symbol.Kind].token, bits(uses[0].Role == syntax.Declaring, symbol.ReadOnly)
			} else {
				kind = cmp.Or(roleTypes[uses[0].Role], kind)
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
