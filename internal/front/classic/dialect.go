package classic

import (
	"strings"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/parser/ast"
)

// hasParameters reports whether the procedure whose name is next goes on as in the
// other dialect. It passes over a faulty name such as my-sum, for that dialect to report.
func (s scanner) hasParameters() bool {
	const longestName = 32 // tokens; keeps Is linear
	last := s.next()
	for range longestName {
		t := s.next()
		if strings.ContainsAny(t.text, "(<{") {
			return true
		}
		if t.kind == endOfFile || t.at.Start != last.at.End {
			break
		}
		last = t
	}
	return false
}

// isTypeLines reports whether a text of nothing but names declares types in the other dialect.
func isTypeLines(text string) bool {
	if newScanner(text).next().text != "type" {
		return false
	}
	_, errors := syntax.Parse("", []byte(text))
	return len(errors) == 0
}

// refuseUpdateOf reports an update or a swap of what was read as a global.
func (p *reader) refuseUpdateOf(global *ast.Ident) {
	if updates[p.ahead.text] != "" || p.at("<=>") {
		p.fail(global.Range(), "statements run only in a procedure; write procedure main above this line")
	}
}

// refuseStrayCharacter names the character ahead if it is outside ASCII, where a
// quotation may show nothing, or something that looks right.
func (p *reader) refuseStrayCharacter() {
	r, size := utf8.DecodeRuneInString(p.ahead.text)
	if p.ahead.kind == symbol && size > 1 && r != '¥' {
		p.fail(p.ahead.at, "%s has no meaning in Janus", diag.Character(r))
	}
}
