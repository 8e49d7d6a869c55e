package syntax

import (
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/words"
)

// This file recognises, by looking ahead, a declaration that starts with a name:
// "Cell c", and PyJanus's "Cell[2] row" and "struct Cell c". It also recognises
// Go's "model.Account a", which is not Janus, so that it can get a hint.

// farthest is how many tokens of brackets are looked past. It keeps the parse linear.
const farthest = 64

// at returns the token n after the one ahead.
func (s *splitter) at(n int) lexer.Token {
	if n == 0 {
		return s.ahead
	}
	return s.peek(n - 1)
}

// pastBrackets returns where the first token from n on stands that is in no [], or 0 if that is too far.
func (s *splitter) pastBrackets(n int) int {
	for depth, last := 0, n+farthest; n <= last; n++ {
		switch t := s.at(n); {
		case t.Value == "[":
			depth++
		case depth > 0 && t.Value == "]":
			depth--
		case depth == 0 || t.EOF():
			return n
		}
	}
	return 0
}

// nameAfter returns where the declared name stands if the token at n is a type, or 0 if there is none.
func (s *splitter) nameAfter(n int) int {
	next := n + 1
	if s.at(next).Value == "." && isCapitalised(s.at(next+1).Value) {
		next += 2
	}
	next = s.pastBrackets(next)
	if next == 0 {
		return 0
	}
	name := s.at(next)
	onLine := name.Pos.Line == s.at(next-1).Pos.Line
	switch {
	case next > n+1 && !onLine: // more likely a[i] or a.B, in an unfinished statement
		return 0
	case name.Type == identToken, isWord(name) && s.keyword == "struct":
		return next
	case isWord(name) && onLine && slices.Contains([]string{",", ")", "=", "["}, s.at(next+1).Value):
		return next // a keyword that is evidently meant as a name
	}
	return 0
}

// variableAfter is nameAfter where a statement could stand too. It gives 0 unless
// what follows the name could follow a declaration: "iff x += 1" declares nothing.
func (s *splitter) variableAfter(n int) int {
	name := s.nameAfter(n)
	if name == 0 {
		return 0
	}
	next := s.pastBrackets(name + 1)
	if t := s.at(next); next == 0 || t.EOF() || t.Type == identToken || t.Type == typeToken || t.Type == directiveToken ||
		slices.Contains([]string{"=", ",", ";", "external"}, t.Value) || slices.Contains(words.Statements, t.Value) {
		return name
	}
	return 0
}

// atListedTag reports whether "struct Cell c" is ahead, among parameters or fields.
func (s *splitter) atListedTag() bool {
	return s.ahead.Value == "struct" && s.peek(0).Type == identToken && s.nameAfter(1) > 0
}

// atTag is atListedTag where a statement could follow. A record may itself be
// named struct, so "struct a  Cell b" declares two variables, and "struct a  read x" one.
func (s *splitter) atTag() bool {
	if !s.atListedTag() {
		return false
	}
	name := s.variableAfter(1)
	if name == 0 || s.at(name).Pos.Line != s.ahead.Pos.Line {
		return false
	}
	next := s.at(name + 1)
	return next.Type != identToken || next.Pos.Line > s.ahead.Pos.Line || next.Value == "struct" ||
		isChange(s.at(name+2)) || s.at(name+2).Value == "."
}

// followSuffix notes a token between a type and its name, such as those of [2] in
// "Cell[2] row". They count as one more bracket, which the name closes, so that
// the name does not start a clause.
func (s *clauseState) followSuffix(t lexer.Token) {
	switch isSuffix := t.Value == "[" || t.Type == fieldToken; {
	case s.suffixDepth == 0 && s.typed && isSuffix:
		s.depth++
		s.suffixDepth = s.depth
	case s.suffixDepth > 0 && s.depth == s.suffixDepth && !isSuffix:
		s.depth--
		s.suffixDepth = 0
	}
}

// qualifiedHint explains a type that is written as one of another Go package.
func qualifiedHint(pkg, field lexer.Token) string {
	name := clip(field.Value[len("."):])
	return fmt.Sprintf("a Janus type has no package; write type %s = %s.%[1]s in your Go package, then struct %[1]s { … } here with the fields that Janus uses",
		name, clip(pkg.Value))
}

func isCapitalised(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}
