package syntax

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// inQuotes matches 'a', '\n' and a short 'text'. The bound keeps a line of quotes linear.
var inQuotes = regexp.MustCompile(`^'(?:'|(?:\\.|[^'\\\n]){0,200})'`)

// singleQuoted reports what starts with ', which Janus has only inside names.
// A literal stands as 1, so that the rest of its statement is still read.
func (s *scanner) singleQuoted(rest string) (literal bool) {
	text := inQuotes.FindString(rest)
	if text == "" {
		return false
	}
	pos := s.pos
	s.take(len(text))
	if code, ok := characterCode(text[1 : len(text)-1]); ok {
		s.errorf(s.since(pos), "Janus has no character literals; write %d", code)
	} else {
		s.errorf(s.since(pos), `Janus has no single quotes; write a string as "text", and a character as its number`)
	}
	return true
}

// characterCode returns the number of the one character or escape that text is.
func characterCode(text string) (code rune, ok bool) {
	if escape, escaped := strings.CutPrefix(text, `\`); escaped {
		decoded, tail, ok := unescape(escape)
		if !ok || tail != "" {
			return 0, false
		}
		text = decoded
	}
	if len(text) == 1 { // \xff is a byte, and no UTF-8
		return rune(text[0]), true
	}
	code, size := utf8.DecodeRuneInString(text)
	return code, size > 0 && size == len(text)
}
