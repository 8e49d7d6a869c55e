package names

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/front/classic"
	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

// longestPath bounds the recursion through the fields of a place, as the parser does.
const longestPath = 500

type scanner struct {
	*File
	within *Symbol
	blocks [][]*Symbol // the locals of each open block
}

// Scan finds the declarations and the uses in a file.
func Scan(file source.File) *File {
	s := &scanner{File: &File{Name: file.Name}}
	text, _ := source.Decode(file.Bytes) // the parser reports it
	if s.Classic = classic.Is(text); s.Classic {
		s.Tokens = classic.Tokens(text)
	} else {
		s.Tokens = parser.Tokens(file.Bytes)
	}
	code := slices.DeleteFunc(slices.Clone(s.Tokens), func(t parser.Token) bool { return t.Kind == parser.Comment })
	for len(code) > 0 {
		n := 1
		for n < len(code) && !code[n].Clause {
			n++
		}
		s.clause(code[:n])
		code = code[n:]
	}
	s.leave(0, ast.Pos{Line: strings.Count(text, "\n") + 2})
	return s.File
}

// leave ends the blocks above so many.
func (s *scanner) leave(kept int, at ast.Pos) {
	for _, local := range slices.Concat(s.blocks[kept:]...) {
		local.Extent.End = at
	}
	s.blocks = s.blocks[:kept]
}

func (s *scanner) clause(tokens []parser.Token) {
	keyword, start, end := "", tokens[0].At.Start, tokens[len(tokens)-1].At.End
	if tokens[0].Kind == parser.Keyword {
		keyword = strings.Replace(tokens[0].Text, "private", "procedure", 1)
	}
	if isTag(tokens, 0) {
		keyword = ""
	}
	innermost := max(1, len(s.blocks)-1)
	switch keyword {
	case "procedure", "struct", "#define", "#include":
		s.leave(0, start)
		if s.within, s.blocks = nil, make([][]*Symbol, 1); keyword == "#include" && len(tokens) > 1 && tokens[1].Kind == parser.String {
			s.Includes = append(s.Includes, tokens[1])
		}
	case "else", "do", "loop":
		s.leave(min(innermost, len(s.blocks)), start)
		fallthrough
	case "if", "from", "iterate", "local":
		s.blocks = append(s.blocks, nil)
	case "fi", "until", "end":
		s.leave(min(innermost, len(s.blocks)), start)
	case "delocal":
		s.leave(min(innermost, len(s.blocks)), end)
	}
	s.uses(keyword, tokens)
	if s.within != nil {
		s.within.Extent.End = end
	}
}

// isTag reports whether tokens[i] is the struct of "struct Cell c", which declares no record.
func isTag(tokens []parser.Token, i int) bool {
	return 0 <= i && i+1 < len(tokens) && tokens[i].Kind == parser.Keyword && tokens[i].Text == "struct" && tokens[i+1].Kind == parser.Type
}

// bracket is an open one, with the place that it indexes.
type bracket struct {
	mark  string
	place *Use
	depth int
	owner int // the index of the token before it and its neighbours: Cell, for both of Cell[2][3]
}

func (s *scanner) uses(keyword string, tokens []parser.Token) {
	var open []bracket
	var place bracket // what has just ended
	for i, t := range tokens {
		owner := i - 1
		if i > 0 && tokens[i-1].Text == "]" && place.mark == "[" {
			owner = place.owner
		}
		switch {
		case t.Kind == parser.Name || t.Kind == parser.Field || t.Kind == parser.Type && !isBuiltIn(t):
			u := &Use{Token: t, Within: s.within}
			if t.Kind != parser.Field {
				place.depth = 0
				s.classify(u, keyword, tokens, i, owner, open)
			} else if u.Role = AsField; place.depth < longestPath {
				u.of = place.place
			}
			s.Uses, place = append(s.Uses, u), bracket{place: u, depth: place.depth + 1}
		case t.Kind != parser.Mark:
			place = bracket{}
		case t.Text == "[" || t.Text == "(" || t.Text == "<" && keyword == "procedure" && len(open) == 0:
			open, place = append(open, bracket{t.Text, place.place, place.depth, owner}), bracket{}
		case len(open) > 0 && (t.Text == "]" || t.Text == ")" || t.Text == ">" && open[len(open)-1].mark == "<"):
			open, place = open[:len(open)-1], open[len(open)-1]
		default:
			place = bracket{}
		}
	}
}

func isBuiltIn(t parser.Token) bool {
	return strings.HasPrefix(t.Text, "(") || slices.Contains(diag.TypeWords, t.Text)
}

var declarers = map[string]Kind{"procedure": Procedure, "struct": Record, "#define": Constant}

// classify gives tokens[i] its role, and declares it if that is its role. Its
// type, if it has one, ends at tokens[typeEnd].
func (s *scanner) classify(u *Use, keyword string, tokens []parser.Token, i, typeEnd int, open []bracket) {
	at := func(offset int) (t parser.Token) {
		if 0 <= i+offset && i+offset < len(tokens) {
			t = tokens[i+offset]
		}
		return t
	}
	previous, afterKeyword := at(-1), ""
	if previous.Kind == parser.Keyword && !isTag(tokens, i-1) {
		afterKeyword = previous.Text
	}
	typeName, end := "", typeEnd-i
	start := end
	if at(end).Kind == parser.Type && !strings.HasPrefix(at(end).Text, "(") {
		typeName = at(end).Text
	} else if at(end).Text == ">" && at(end-3).Text == "stack" {
		typeName, start = "stack<"+at(end-1).Text+">", end-3
	}
	if isTag(tokens, i+start-1) {
		start--
	}
	kind, declares := declarers[afterKeyword]
	switch inSignature := keyword == "procedure" && !s.Classic; {
	case declares:
		s.within = s.declare(u, kind, nil)
		s.within.Extent.Start = tokens[0].At.Start
	case afterKeyword == "call" || afterKeyword == "uncall":
		u.Role = AsCallee
	case afterKeyword == "external" || afterKeyword == "error":
		u.Role = Foreign
	case s.Classic && keyword == "":
		s.declare(u, Global, nil).Type = "int"
	case inSignature && len(open) == 1 && open[0].mark == "<":
		if u.Role = Foreign; at(1).Kind != parser.Name && s.within != nil {
			s.declare(u, TypeParam, s.within)
		}
	case u.Kind == parser.Type, previous.Text == "<" && at(-2).Text == "stack" && !s.Classic,
		inSignature && len(open) == 2 && open[1].mark == "(":
		u.Role = AsType
	case typeName == "" || keyword == "delocal" || s.within == nil:
		u.Role = AsValue
	default:
		kind, known := map[string]Kind{"procedure": Param, "struct": Field}[keyword]
		if !known {
			kind = Local
		}
		v := s.declare(u, kind, s.within)
		v.Type, v.ReadOnly = typeName, at(start-1).Text == "constant" || keyword == "iterate"
		if n := len(s.blocks) - 1; kind == Local && n >= 0 {
			s.blocks[n] = append(s.blocks[n], v)
		}
	}
}

func (s *scanner) declare(u *Use, kind Kind, parent *Symbol) *Symbol {
	symbol := &Symbol{Kind: kind, Name: u.Text, File: s.File, At: u.At, Extent: u.At, Parent: parent, ReadOnly: kind == Constant}
	if u.Role, u.declared = Declaring, symbol; parent == nil {
		s.Symbols, symbol.byName = append(s.Symbols, symbol), map[string][]*Symbol{}
	} else {
		parent.Children, parent.byName[u.Text] = append(parent.Children, symbol), append(parent.byName[u.Text], symbol)
	}
	return symbol
}
