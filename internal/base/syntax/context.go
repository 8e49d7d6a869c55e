package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/words"
)

// This file gives a token the meaning that depends on where it stands, so that
// one token still decides every choice of the grammar. It needs no table of
// names: no statement starts with two names, so the first of two is a type.

// clauseState is how far the splitter is into a clause.
type clauseState struct {
	keyword string // as rawClause.keyword
	depth   int    // of brackets
	angles  int    // how many of them are the <> of a stack, a map or a procedure
	inFunc  bool   // within "func T f(T, T)"
	inValue bool   // past the = of "func T f(T x) = x"
	typed   bool   // the last token ended a type

	suffixDepth int // the depth between a type and its name, or 0; see followSuffix
}

func isWord(t lexer.Token) bool     { return t.Type == keywordToken || t.Type == typeToken }
func isType(t lexer.Token) bool     { return t.Type == typeToken || t.Type == namedTypeToken }
func startsType(t lexer.Token) bool { return isType(t) || t.Type == tagToken || t.Type == refToken }

func (s *clauseState) angled() bool { return s.angles > 0 }

// amongTypeParams reports whether the open <> are those after a procedure's name.
func (s *clauseState) amongTypeParams() bool {
	return s.keyword == "procedure" && s.angled() && s.depth == 1
}

// follow notes that t comes after the tokens of the clause.
func (s *clauseState) follow(tokens []lexer.Token, t lexer.Token) {
	n := len(tokens)
	if t.Type == keywordToken && (n == 0 || s.keyword == "private") {
		s.keyword = t.Value
	}
	s.followSuffix(t)
	s.typed = isType(t) && !s.angled() && s.keyword != "type"
	s.inValue = s.inValue || s.keyword == "func" && s.depth == 0 && t.Value == "="
	s.inFunc = keywordOf(t) == "func" && n > 0 || s.inFunc && t.Value != ")"
	switch t.Value {
	case "(", "[", "{":
		s.depth++
	case ")", "]", "}":
		s.depth--
	case "<":
		ofType := n > 0 && tokens[n-1].Type == typeToken && (tokens[n-1].Value == "stack" || tokens[n-1].Value == "map")
		if ofType || s.keyword == "procedure" && s.depth == 0 && n <= 3 {
			s.angles, s.depth = s.angles+1, s.depth+1
		}
	case ">":
		if s.angled() {
			s.angles, s.depth = s.angles-1, s.depth-1
			s.typed = !s.angled() && (s.keyword != "procedure" || s.depth > 0)
		}
	}
	s.typed = s.typed || s.suffixDepth > 0 && s.depth == s.suffixDepth
}

// advance moves to the next token.
func (s *splitter) advance() {
	previous, t := s.ahead, s.read()
	inRecord := s.keyword == "struct"
	for t.Value == ";" || t.Value == "," && inRecord && s.depth > 0 {
		if inRecord && s.depth > 0 && (s.peek(0).Value != "}" || !endsValue(previous)) {
			t.Value = ","
			break
		}
		if !inRecord { // in a record it trails the fields or the brace, and means nothing
			s.errorf(span(t), "Janus has no semicolons; remove this ;")
		}
		t = s.read()
	}
	switch {
	case s.angled() && (t.Value == ">>" || t.Value == ">>>"):
		t = s.firstAngle(t)
	case t.Value == "." && (s.peek(0).Type == identToken || isWord(s.peek(0)) && s.peek(0).Pos.Line == t.Pos.Line):
		t = s.read()
		t.Type, t.Value = fieldToken, "."+t.Value
	case inRecord && isWord(t) && s.typed && (t.Value != "procedure" || s.peek(0).Type != identToken):
		t.Type = identToken
	case inRecord && isWord(t) && s.depth == 0 && s.peek(0).Value == "{":
		s.errorf(span(t), "%s is a keyword and cannot be a name", t.Value)
		t.Type = identToken
	case s.namesProcedure(previous, t):
		t.Type = identToken
	default:
		t = s.noteMisnomer(previous, t)
	}
	s.ahead = t
}

// atRecord reports whether "struct Name {" is ahead.
func (s *splitter) atRecord() bool {
	return s.ahead.Value == "struct" && (s.peek(0).Type == identToken || isWord(s.peek(0))) && s.peek(1).Value == "{"
}

// atForeignRecord reports whether Go's "type Point struct {" or its like is ahead.
// The first words are legal names, and would be taken for classic globals.
func (s *splitter) atForeignRecord() bool {
	if word := s.ahead.Value; word != "type" && word != "record" && word != "class" {
		return false
	}
	name := s.peek(0)
	if name.Type != identToken && !isWord(name) || name.Value == "struct" || name.Pos.Line != s.ahead.Pos.Line {
		return false
	}
	return s.peek(1).Value == "{" || s.peek(1).Value == "struct" && s.peek(2).Value == "{"
}

// atEnum reports whether C's "enum Kind {" or "enum {" is ahead.
func (s *splitter) atEnum() bool {
	return s.ahead.Value == "enum" && (s.peek(0).Value == "{" || s.peek(0).Type == identToken && s.peek(1).Value == "{")
}

func (s *splitter) atPrivate() bool {
	return s.ahead.Value == "private" && s.peek(0).Value == "procedure"
}

// meaning returns the type of the name ahead, which is to follow tokens.
func (s *splitter) meaning(tokens []lexer.Token) lexer.TokenType {
	if kind := s.dataMeaning(tokens); kind != 0 {
		return kind
	}
	if len(tokens) == 0 {
		switch {
		case s.atRecord() || s.atPrivate() || s.startsFunc() || s.ahead.Value == "struct" && s.peek(0).Value == "{":
			return keywordToken
		case s.isSoftKeyword() && !s.isHidden():
			return keywordToken
		case s.atTag() && !s.isHidden():
			return tagToken
		case s.variableAfter(0) > 0:
			return namedTypeToken
		case s.atEnum():
			s.otherDialect(span(s.ahead), diag.Habit("enum"))
		}
		return identToken
	}
	previous := tokens[len(tokens)-1]
	if s.peek(0).Value == "(" && s.beforeOperand(previous) {
		return calleeToken
	}
	listed := s.amongListed(previous)
	named := false
	switch {
	case previous.Type == tagToken, keywordOf(previous) == "iterate" && s.peek(0).Type == identToken:
		named = true
	case s.keyword == "struct" && listed:
		if s.atListedTag() {
			return tagToken
		}
		named = s.nameAfter(0) > 0
	case s.keyword == "procedure" && listed && s.ahead.Value == "func" &&
		(s.peek(0).Type == typeToken || s.peek(0).Type == identToken && s.peek(1).Type == identToken || s.atMap(1) || s.atRefToBuiltIn(1)):
		return keywordToken
	case s.keyword == "procedure" && listed && s.ahead.Value == "out" &&
		(s.peek(0).Type == typeToken || s.peek(0).Type == identToken && s.nameAfter(1) > 0 || s.atMap(1) || s.atRefToBuiltIn(1)):
		return keywordToken
	case s.inSignature() && (listed || s.depth == 1 && previous.Type == keywordToken), keywordOf(previous) == "func":
		if s.atListedTag() {
			return tagToken
		}
		named = s.nameAfter(0) > 0
	case s.amongLocals(previous):
		if s.atTag() && (s.keyword != "ancilla" && s.keyword != "constant" || !s.isHidden()) { // those two may be main's variables
			return tagToken
		}
		name := s.nameAfter(0)
		named = s.variableAfter(0) > 0 || name > 0 && s.at(name).Pos.Line == s.ahead.Pos.Line
	}
	if named {
		return namedTypeToken
	}
	return identToken
}

// isSoftKeyword reports whether the name ahead, which starts a clause, is the word of a
// statement. Before += or [ it is a variable, and a statement like "read x" needs its name.
func (s *splitter) isSoftKeyword() bool {
	word := words.Lookup(s.ahead.Value)
	if !word.InBody() || startsChange(s.peek(0)) {
		return false
	}
	if word.BuiltIn {
		return s.peek(0).Value == "("
	}
	return word.Role != words.Simple || word.Declares || s.nameAfter(0) > 0
}

// amongListed reports whether a parameter or a field can start after this token.
func (s *clauseState) amongListed(previous lexer.Token) bool {
	return (s.inSignature() || s.keyword == "struct") && s.depth == 1 && !s.angled() &&
		(previous.Value == "(" || previous.Value == "{" || previous.Value == ",")
}

// amongLocals reports whether the declaration of a local can start after this token.
func (s *clauseState) amongLocals(previous lexer.Token) bool {
	return words.Lookup(s.keyword).Declares && s.depth == 0 && (previous.Type == keywordToken || previous.Value == ",")
}

// beforeOperand reports whether a name after this token is in an expression.
func (s *splitter) beforeOperand(previous lexer.Token) bool {
	switch previous.Value {
	case "call", "uncall", "external", "procedure", "#define", "<=>":
		return false
	}
	return !s.typed && !s.angled() && !s.inFunc && (s.keyword != "procedure" || s.depth > 1 || previous.Type == operatorToken)
}

// startsChange reports whether a name before t is the start of an update or a swap.
func startsChange(t lexer.Token) bool { return isChange(t) || t.Value == "[" || t.Value == "." }
