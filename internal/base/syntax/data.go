package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/words"
)

// This file tells the words map, ref, type and new, and the casts to floats, from names.

// dataWords are those of them that can stand where a name could; see [splitter.assume].
var dataWords = []string{"ref", "type", "new", "f64", "f32"}

func isFloatType(name string) bool { return name == "f64" || name == "f32" }

// dataMeaning is meaning for those words and the names that follow them. For any other name it gives 0.
func (s *splitter) dataMeaning(tokens []lexer.Token) lexer.TokenType {
	var previous lexer.Token
	if len(tokens) > 0 {
		previous = tokens[len(tokens)-1]
	}
	word := s.ahead.Value
	switch {
	case keywordOf(previous) == "new" || s.keyword == "type":
		return identToken
	case s.atMap(0) && s.typeFits(previous):
		return typeToken
	case previous.Type == refToken:
		return namedTypeToken
	case word == "ref" && s.typeFits(previous) && s.atRef(previous):
		return refToken
	case word == "func" && s.keyword == "external" && len(tokens) == 1,
		word == "type" && len(tokens) == 0 && s.atTypeDecl() && (!s.atMainsTop || s.variableAfter(0) == 0 || s.assume()),
		word == "new" && s.atNew(tokens):
		return keywordToken
	case isFloatType(word) && s.atFloatCast(tokens):
		return typeToken
	}
	return 0
}

// typeFits reports whether a type can start after this token, which is empty at the start of a clause.
func (s *splitter) typeFits(previous lexer.Token) bool {
	switch {
	case previous.Type == 0 || previous.Type == refToken || keywordOf(previous) == "func":
		return true
	case s.amongTypeParams():
		return false
	case s.angled() || s.inFunc:
		return previous.Value == "<" || previous.Value == "(" || previous.Value == ","
	}
	return s.amongListed(previous) || s.amongLocals(previous) || s.keyword == "procedure" && s.depth == 1 && previous.Type == keywordToken
}

// atMap reports whether "map<" stands at n. Where a type fits, no name is followed so.
func (s *splitter) atMap(n int) bool { return s.at(n).Value == "map" && s.at(n+1).Value == "<" }

// atRefToBuiltIn reports whether "ref int" or its like stands at n, for the checker to refuse.
func (s *splitter) atRefToBuiltIn(n int) bool {
	return s.at(n).Value == "ref" && (s.at(n+1).Type == typeToken && (s.at(n+2).Type == identToken || s.at(n+2).Value == "<") || s.atMap(n+1))
}

// atRef reports whether the ref ahead, where a type fits, is followed by its record.
// If not, it is itself the name of a type.
func (s *splitter) atRef(previous lexer.Token) bool {
	switch {
	case s.angled() || s.inFunc && keywordOf(previous) != "func": // no name is declared here
		return s.peek(0).Type == identToken || s.peek(0).Type == typeToken
	case s.atRefToBuiltIn(0):
		return true
	case s.peek(0).Type != identToken:
		return false
	case s.inSignature() || s.keyword == "struct" || s.inFunc:
		return s.nameAfter(1) > 0
	}
	// With a record named ref, "ref a  ref b" declares two variables.
	name := s.variableAfter(1)
	return name > 0 && (s.at(name).Type == identToken && !s.couldStartClause(name, s.atMainsTop) || s.assume())
}

// couldStartClause reports whether the token at n is a name that starts a statement or a
// declaration of the file, or if variables may follow, one of a variable. It errs towards yes.
func (s *splitter) couldStartClause(n int, variables bool) bool {
	t, next := s.at(n), s.at(n+1)
	if t.Type != identToken {
		return false
	}
	return startsChange(next) || words.Lookup(t.Value).StartsClause() || s.funcAt(n) || variables && (next.Type == identToken || s.atMap(n))
}

// takesOperand reports whether the word ahead goes on with the name at n, which stands in so many
// brackets. If the word is a variable, the name may instead start the next clause.
func (s *splitter) takesOperand(tokens []lexer.Token, n, depth int) bool {
	if tokens[0].Type == directiveToken {
		return s.at(n).Pos.Line == tokens[0].Pos.Line
	}
	declares := startsType(tokens[0]) || s.keyword == "ancilla" || s.keyword == "constant"
	return depth > 0 || !s.couldStartClause(n, s.atMainsTop && declares) || s.assume()
}

// atNew reports whether "new Record" is ahead, where a value stands.
func (s *splitter) atNew(tokens []lexer.Token) bool {
	if len(tokens) == 0 || s.typed || s.angled() {
		return false
	}
	previous := tokens[len(tokens)-1]
	if next := s.peek(0); next.Type != identToken { // "p := new int" is wrong in any case, and gets a hint
		return previous.Value == ":=" && next.Type == typeToken && next.Pos.Line == s.ahead.Pos.Line
	}
	isValue := previous.Type == updateToken || previous.Type == operatorToken || slices.Contains([]string{"(", "[", "{", ",", "?", ":"}, previous.Value)
	return isValue && !s.typeFits(previous) && s.takesOperand(tokens, 1, s.depth)
}

// atFloatCast reports whether the f64 or f32 ahead is that of a cast. Before a minus
// it is a name, since only the checker can tell "(f64) - 1" from a subtraction.
func (s *splitter) atFloatCast(tokens []lexer.Token) bool {
	n := len(tokens)
	if n < 2 || tokens[n-1].Value != "(" || s.peek(0).Value != ")" {
		return false
	}
	before := tokens[n-2]
	isCalled := before.Type == calleeToken || before.Type == identToken && (n > 3 || tokens[0].Type != directiveToken) ||
		words.Lookup(keywordOf(before)).BuiltIn && before.Value != "assert"
	return !isCalled && startsOperand(s.peek(1)) && s.takesOperand(tokens, 2, s.depth-1)
}

// startsOperand reports whether t can start an operand, and cannot follow one within a clause.
func startsOperand(t lexer.Token) bool {
	word := words.Lookup(keywordOf(t))
	return slices.Contains([]lexer.TokenType{identToken, numberToken, floatToken, stringToken}, t.Type) ||
		t.Value == "(" || t.Value == "!" || t.Value == "~" || word.Role == words.Literal || word.Role == words.Inner && word.BuiltIn
}

// atTypeDecl reports whether "type Name" is ahead.
func (s *splitter) atTypeDecl() bool {
	name := s.peek(0)
	return s.ahead.Value == "type" && (name.Type == identToken || name.Type == typeToken && name.Pos.Line == s.ahead.Pos.Line)
}

// endsTypeDecl is ends for "type Name Base". It takes the rest of a bad line, for one error.
func (s *splitter) endsTypeDecl(tokens []lexer.Token) bool {
	switch {
	case len(tokens) == 1:
		return false
	case s.atTypeDecl() || s.atPrivate() || s.ahead.Value == "procedure":
		return true
	case len(tokens) == 2 && (s.ahead.Type == typeToken || words.Lookup(s.ahead.Value).Role == words.Type):
		return false
	}
	return s.ahead.Pos.Line > tokens[len(tokens)-1].Pos.Line
}

// atExternalFunc reports whether "external func" is ahead, and is no part of a call.
func (s *splitter) atExternalFunc(previous lexer.Token) bool {
	return keywordOf(s.ahead) == "external" && s.peek(0).Value == "func" && previous.Value != "call" && previous.Value != "uncall"
}

// firstAngle splits the >> that ends "stack<stack<int>>". It returns the first > and leaves the rest to be read.
func (s *splitter) firstAngle(t lexer.Token) lexer.Token {
	rest := t
	rest.Value, rest.Pos.Column, rest.Pos.Offset = t.Value[1:], t.Pos.Column+1, len(t.Value)-1
	s.unread(rest)
	t.Value, t.Pos.Offset = ">", 1
	return t
}

// innermostAngled returns the word before the innermost < that is still open.
func innermostAngled(tokens []lexer.Token) string {
	closed := 0
	for i := len(tokens) - 1; i > 0; i-- {
		switch {
		case tokens[i].Value == ">":
			closed++
		case tokens[i].Value == "<" && closed == 0:
			return tokens[i-1].Value
		case tokens[i].Value == "<":
			closed--
		}
	}
	return ""
}
