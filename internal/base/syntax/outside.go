package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/words"
)

// This file explains clauses that are in no procedure.

const (
	statementsHint = "statements run only in a procedure; write procedure main() above this line"
	variablesHint  = "a variable cannot be global; declare it in procedure main() and pass it, or for a constant write #define NAME value"
)

// outsideProcedure reports the current clause, and passes over those up to the next declaration.
func (p *fileParser) outsideProcedure() {
	c := p.current
	first := c.tokens[0]
	isCall := len(c.tokens) > 2 && c.tokens[2].Value == "("
	misspelt := diag.DidYouMean(first.Value, slices.Values([]string{"procedure"}))
	switch {
	case first.Value == "struct" && first.Type != tagToken:
		p.errorf(c.first(), recordHint)
	case first.Value == "func":
		p.errorf(c.first(), funcHint)
	case first.Value == "private":
		p.errorf(c.first(), privateHint)
	case p.proc != nil && misspelt == "" && diag.Habit(first.Value) == "":
		if !p.proc.BadBody { // or else a block was reported as left open
			p.errorf(c.first(), "this is in no procedure: a struct, type, func, #define or #include ends the procedure above it")
		}
		p.proc.BadBody = true
	case p.lines[c.Pos.Line] && c.isClassicGlobal(): // it is what a stray character left
	case first.Value == "void" || first.Type == typeToken && isCall:
		p.otherDialect(c.first(), cStyleDialect)
	case slices.Contains([]string{"-", "%", "(", "/"}, first.Value):
		p.errorf(c.first(), "a file is a list of procedures, and a comment starts with // or /*, not %s", first.Value)
	case diag.Habit(first.Value) != "":
		p.errorf(c.first(), "%s", diag.Habit(first.Value))
	case misspelt == "" && (c.isStatement() || c.isScoped() || startsType(first) || c.isClassicGlobal()):
		p.otherDialect(c.first(), p.preambleHint())
	default:
		p.errorf(c.first(), "a file is a list of procedures, each starting with the word procedure, not %s%s", clip(first.Value), misspelt)
	}
	for !p.atEnd() && !p.atTopLevel() {
		p.advance()
	}
}

// preambleHint reads the clauses before the first procedure, and says what they seem to be.
func (p *fileParser) preambleHint() string {
	hint := globalsDialect
	for ; !p.atEnd() && !p.atTopLevel(); p.advance() {
		switch c := p.current; {
		case c.isStatement():
			return statementsHint
		case c.isClassicGlobal():
		case startsType(c.tokens[0]) || c.isScoped():
			hint = variablesHint
		case hint == globalsDialect:
			hint = "a file is a list of procedures, records, types, funcs, #define and #include lines, and this is none of them"
		}
	}
	return hint
}

func (c *rawClause) isScoped() bool {
	word := words.Lookup(c.keyword())
	return word.Declares && word.Role == words.Simple
}

func (c *rawClause) isStatement() bool {
	return c.tokens[0].Type == keywordToken && !c.isScoped() || slices.ContainsFunc(c.tokens, isChange)
}

// isClassicGlobal reports whether the clause is like "n", "a[4]" or "int n".
func (c *rawClause) isClassicGlobal() bool {
	isName := func(t lexer.Token) bool { return t.Type == identToken || t.Type == namedTypeToken || t.Value == "int" }
	return isName(c.tokens[0]) && !slices.ContainsFunc(c.tokens, func(t lexer.Token) bool {
		return !isName(t) && t.Type != numberToken && t.Value != "[" && t.Value != "]"
	})
}
