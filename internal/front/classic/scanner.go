package classic

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

type kind int

const (
	endOfFile kind = iota
	name
	number
	keyword
	symbol // any other character too, which no rule then takes
)

var longSymbols = strings.Fields("<=> += -= ^= != == <= >= << >> && || */")

type token struct {
	kind     kind
	text     string
	at       ast.Range
	comments []ast.Comment // before it
}

type scanner struct {
	rest string
	pos  ast.Pos
}

func newScanner(text string) *scanner { return &scanner{text, ast.Pos{Line: 1, Col: 1}} }

func (s *scanner) take(n int) string {
	taken := s.rest[:n]
	s.rest = s.rest[n:]
	for _, r := range taken {
		if r == '\n' {
			s.pos = ast.Pos{Line: s.pos.Line + 1}
		}
		s.pos.Col++
	}
	return taken
}

func (s *scanner) next() (t token) {
	for {
		s.take(len(s.rest) - len(strings.TrimLeftFunc(s.rest, isBlank)))
		n := commentLength(s.rest)
		if n == 0 {
			break
		}
		pos := s.pos
		t.comments = append(t.comments, ast.Comment{Pos: pos, Text: strings.TrimRight(s.take(n), " \t")})
	}
	t.at.Start = s.pos
	var n int
	t.kind, n = classify(s.rest)
	t.text = s.take(n)
	t.at.End = s.pos
	return t
}

// isBlank also takes the mark with which DOS ended a file.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\x1a' }

// commentLength gives 0 where no comment starts, or where one is never closed.
func commentLength(text string) int {
	if strings.HasPrefix(text, ";") || strings.HasPrefix(text, "//") {
		line, _, _ := strings.Cut(text, "\n")
		return len(line)
	}
	if inside, opens := strings.CutPrefix(text, "/*"); opens {
		if body, _, closes := strings.Cut(inside, "*/"); closes {
			return len(body) + len("/**/")
		}
	}
	return 0
}

// classify returns the kind and the length of the token that text starts with.
func classify(text string) (kind, int) {
	word := len(text) - len(strings.TrimLeftFunc(text, func(r rune) bool { return r == '_' || r == '\'' || unicode.IsLetter(r) || isDigit(r) || diag.IsMark(r) }))
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case text == "":
		return endOfFile, 0
	case isDigit(first):
		return number, word
	case words.Lookup(text[:word]).Classic:
		return keyword, word
	case word > 0 && !diag.IsMark(first):
		return name, word
	case strings.HasPrefix(text, "/*"): // never closed
		return symbol, len(text)
	}
	for _, long := range longSymbols {
		if strings.HasPrefix(text, long) {
			return symbol, len(long)
		}
	}
	return symbol, size
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// Is reports whether text is in the classic dialect: its procedures have no
// parentheses, or it is nothing but globals. Type lines would read as globals too, but are
// taken for types here, and package load decides by the program's other files.
func Is(text string) bool {
	s := newScanner(text)
	var globals, strays, procedures int
	for t := s.next(); t.kind != endOfFile; t = s.next() {
		switch {
		case t.text == "procedure":
			if s.hasParameters() {
				return false
			}
			procedures++
		case procedures > 0:
		case t.text == "(" || t.text == "{" || t.text == "#" || t.kind == keyword:
			return false
		case t.kind == symbol && t.text != "[" && t.text != "]":
			strays++
		default:
			globals++
		}
	}
	return procedures > 0 || globals > 0 && strays == 0 && !isTypeLines(text)
}
