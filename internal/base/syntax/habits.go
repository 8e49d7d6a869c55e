package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"
)

// dataHabit recognises a pointer or a map that is written as in C or Go, in a clause that the grammar
// refused at tokens[misfit]. next is the token after the clause. Without a hint, the token means nothing.
func dataHabit(tokens []lexer.Token, misfit int, next lexer.Token) (_ lexer.Token, hint string) {
	tokens = append(slices.Clip(tokens), next)
	at := func(offset int) lexer.Token {
		if i := misfit + offset; 0 <= i && i < len(tokens) {
			return tokens[i]
		}
		return lexer.Token{}
	}
	isName := func(t lexer.Token) bool { return t.Type == identToken || t.Type == namedTypeToken }
	// The grammar stops at the type's name among parameters, and after it at the start of a clause.
	for i := -1; i <= 1; i++ {
		before, t, after := at(i-1), at(i), at(i+1)
		switch {
		case t.Value == "-" && after.Value == ">" && span(t).End == position(after):
			return t, "Janus has no ->; a dot follows a ref, as in p.next"
		case t.Value == "*" && i >= 0 && isName(before) && isCapitalised(before.Value) && isName(after):
			return t, "Janus has no * for pointers; write ref " + clip(before.Value) + " " + clip(after.Value)
		}
	}
	// In "map[string]int", a word clings to the bracket. It does not in "map[i] += 1".
	for i := -misfit; i <= 0; i++ {
		if at(i).Value == "map" && at(i+1).Value == "[" && at(i+3).Value == "]" && (isName(at(i+4)) || isType(at(i+4))) && span(at(i+3)).End == position(at(i+4)) {
			return at(i), mapHint
		}
	}
	found, operand := at(0), at(1)
	switch {
	case !isName(operand) || endsValue(at(-1)) || isType(at(-1)):
	case found.Value == "&":
		return found, "Janus has no & for addresses; arguments are passed by reference, and a ref comes from p := new Record"
	case found.Value == "*" && at(-1).Type != operatorToken:
		return found, "Janus has no * for pointers; a ref is declared as in ref Node p, and a dot follows it, as in p.next"
	}
	return found, ""
}
