package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

const (
	identToken lexer.TokenType = iota + 1
	numberToken
	stringToken
	keywordToken
	typeToken
	castToken      // "(type)"; the splitter joins it so that one token decides every choice
	operatorToken  // a binary operator
	updateToken    // += and its like, and :=
	markToken      // other punctuation
	directiveToken // #define or #include
	fieldToken     // a dot and any word; the value keeps the dot, and the position is the word's
	namedTypeToken // a name where a type stands
	calleeToken    // a name before ( in an expression
	tagToken       // the optional word struct before a record's name
	refToken       // the ref of "ref Account"
	floatToken
)

// wordTypes has the words that are never names. A soft keyword is scanned as a name.
var wordTypes = func() map[string]lexer.TokenType {
	types := map[string]lexer.TokenType{}
	for _, word := range words.All {
		switch {
		case word.Soft:
		case word.Role == words.Type:
			types[word.Text] = typeToken
		case word.Text[0] == '#':
			types[word.Text] = directiveToken
		default:
			types[word.Text] = keywordToken
		}
	}
	return types
}()

var symbolTypes, longestSymbol = func() (types map[string]lexer.TokenType, longest int) {
	types = map[string]lexer.TokenType{"==": operatorToken, ":=": updateToken}
	// The last six are not Janus; they are scanned so that they can get a hint.
	for _, symbol := range strings.Fields("<=> ( ) [ ] { } , . ? : ; %= |= &= <<= >>=") {
		types[symbol] = markToken
	}
	for _, op := range ops.All() {
		row := op.Row()
		switch {
		case row.Janus == "" || op == ops.FracMul || op == ops.ShrZero: // only the classic dialect has those two
		case ops.Binary(row.Janus) == ops.None: // it is only a prefix
			types[row.Janus] = markToken
		default:
			types[row.Janus] = operatorToken
		}
		if row.Undo != ops.None {
			types[row.Janus+"="] = updateToken
		}
	}
	for symbol := range types {
		longest = max(longest, len(symbol))
	}
	return types, longest
}()

// scanner makes tokens. It reports a character that it cannot use and goes on.
type scanner struct {
	*reporter
	text     string
	offset   int
	pos      ast.Pos
	comments []ast.Comment // scanned and not yet claimed

	commented func(ast.Comment) // if not nil, it sees every comment

	directiveLine int  // of the last #define or #include
	afterInclude  bool // the last token was #include
}

func position(t lexer.Token) ast.Pos { return ast.Pos{Line: t.Pos.Line, Col: t.Pos.Column} }

// span returns the text that a token stands for, or one column at the end of the
// file. A mended token's value is not that text, so Offset holds the width.
func span(t lexer.Token) ast.Range { return position(t).Span(max(1, t.Pos.Offset)) }

// since returns what was consumed from start on.
func (s *scanner) since(start ast.Pos) ast.Range { return ast.Range{Start: start, End: s.pos} }

// take consumes n bytes.
func (s *scanner) take(n int) string {
	taken := s.text[s.offset : s.offset+n]
	s.offset += n
	for _, r := range taken {
		if r == '\n' {
			s.pos = ast.Pos{Line: s.pos.Line + 1}
		}
		s.pos.Col++
	}
	return taken
}

func (s *scanner) next() lexer.Token {
	for s.offset < len(s.text) && !s.stopped {
		start := lexer.Position{Line: s.pos.Line, Column: s.pos.Col}
		if kind, value := s.scan(); kind != 0 {
			start.Offset, s.afterInclude = s.pos.Col-start.Column, value == "#include"
			return lexer.Token{Type: kind, Value: value, Pos: start}
		}
	}
	return lexer.EOFToken(lexer.Position{Line: s.pos.Line, Column: s.pos.Col})
}

// scan consumes one token, or something that is none, for which the type is 0.
func (s *scanner) scan() (lexer.TokenType, string) {
	rest := s.text[s.offset:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case unicode.IsSpace(r) || r == '\ufeff' || r == '\x1a' && len(rest) == 1:
		s.take(size)
		return 0, ""
	case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*"):
		s.comment(rest)
		return 0, ""
	case r == '"':
		return stringToken, s.quoted(rest)
	case r == '<' && s.afterInclude && s.pos.Line == s.directiveLine:
		return stringToken, s.libraryName(rest)
	case startsWithDigit(rest) || r == '.' && startsWithDigit(rest[1:]):
		return s.digits(rest)
	case isLetter(r):
		word := s.take(wordLength(rest))
		if kind, ok := wordTypes[word]; ok {
			return kind, word
		}
		return identToken, word
	case r == '\'' && s.singleQuoted(rest):
		return numberToken, "1"
	case r == '#':
		return s.directive(rest)
	}
	for n := min(longestSymbol, len(rest)); n > 0; n-- {
		if kind, ok := symbolTypes[rest[:n]]; ok {
			return kind, s.take(n)
		}
	}
	return s.stray(r, size)
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

// digits consumes a number, with any letters that cling to it. With a point it is a float.
func (s *scanner) digits(rest string) (lexer.TokenType, string) {
	n := wordLength(rest)
	fraction, dotted := strings.CutPrefix(rest[n:], ".")
	kind := numberToken
	if dotted && startsWithDigit(fraction) {
		kind, n = floatToken, n+1+wordLength(fraction)
	}
	signed := strings.HasPrefix(rest[n:], "-") || strings.HasPrefix(rest[n:], "+")
	if signed && startsWithDigit(rest[n+1:]) && beforeExponent.MatchString(rest[:n]) {
		n += 1 + wordLength(rest[n+1:])
	}
	return kind, s.take(n)
}

func isLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || 'a' <= r|0x20 && r|0x20 <= 'z'
	}
	return unicode.IsLetter(r) && pastedAs(r) == ""
}

func wordLength(text string) int {
	if n := strings.IndexFunc(text, func(r rune) bool { return !isLetter(r) && !diag.IsMark(r) && r != '\'' && (r < '0' || r > '9') }); n >= 0 {
		return n
	}
	return len(text)
}

func (s *scanner) comment(rest string) {
	var length int
	if rest[1] == '*' {
		body, _, closed := strings.Cut(rest[len("/*"):], "*/")
		if !closed {
			s.fatal(s.pos.Span(len("/*")), "this comment is never closed with */")
		}
		length = min(len(body)+len("/**/"), len(rest))
	} else {
		line, _, _ := strings.Cut(rest, "\n")
		length = len(line)
	}
	pos := s.pos
	s.comments = append(s.comments, ast.Comment{Pos: pos, Text: strings.TrimRight(s.take(length), " \t")})
	if s.commented != nil {
		s.commented(s.comments[len(s.comments)-1])
	}
}

func (s *scanner) quoted(rest string) string {
	end := 1
	for ; end < len(rest) && rest[end] != '\n'; end++ {
		if rest[end] == '"' {
			return s.take(end + 1)
		}
		if rest[end] == '\\' && end+1 < len(rest) && rest[end+1] != '\n' {
			end++
		}
	}
	pos := s.pos
	s.take(end)
	s.errorf(s.since(pos), "this string is not closed on its line")
	return `""`
}

// libraryName consumes the <name> of an #include.
func (s *scanner) libraryName(rest string) string {
	line, _, _ := strings.Cut(rest, "\n")
	line, _, _ = strings.Cut(line, "//")
	inside, _, closed := strings.Cut(line, ">")
	pos := s.pos
	text := s.take(min(len(inside)+len(">"), len(strings.TrimSpace(line))))
	if !closed {
		s.errorf(s.since(pos), "this library's name is not closed with >")
	} else if name, _ := LibraryName(text); name == "" {
		s.errorf(s.since(pos), "a library's name is missing here, as in #include <heap>")
	}
	return text
}

// directive consumes what starts with #.
func (s *scanner) directive(rest string) (lexer.TokenType, string) {
	pos := s.pos
	word := rest[:1+wordLength(rest[1:])]
	if wordTypes[word] == directiveToken {
		s.directiveLine = pos.Line
		return directiveToken, s.take(len(word))
	}
	switch word {
	case "#if", "#ifdef", "#ifndef", "#elif", "#else", "#endif", "#undef", "#pragma", "#error", "#warning", "#line":
		s.otherDialect(pos.Span(len(word)), "janus2go has no "+word+`; it reads only #define NAME value and #include "path", which adds a file once without a guard`)
		s.take(len(word))
	default:
		s.errorf(pos.Span(1), "Janus has no #; start a comment with //, and write != for not equal")
		line, _, _ := strings.Cut(rest, "\n")
		s.take(len(line))
	}
	return 0, ""
}

// stray reports a character that starts no token. A look-alike of a symbol
// becomes that symbol, so that the rest of its line is still read.
func (s *scanner) stray(r rune, size int) (lexer.TokenType, string) {
	at, rest := s.pos.Span(1), s.text[s.offset:]
	s.take(size)
	ascii := pastedAs(r)
	switch {
	case r == '\\' && at.Start.Line == s.directiveLine:
		s.otherDialect(at, `janus2go has no macros that \ continues; a #define ends with its line`)
	case ascii != "":
		s.errorf(at, "%s is not Janus; type %s instead", diag.Character(r), ascii)
	case r == utf8.RuneError && size == 1:
		s.errorf(at, "the byte 0x%02X is not UTF-8; outside comments, save the file as UTF-8", rest[0])
	default:
		s.errorf(at, "%s has no meaning in Janus", diag.Character(r))
	}
	if _, joins := symbolTypes[ascii+"="]; joins && ascii != "" && strings.HasPrefix(rest[size:], "=") {
		ascii += s.take(1)
	}
	return symbolTypes[ascii], ascii
}
