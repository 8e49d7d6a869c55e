package syntax

import (
	"cmp"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file reads "func int twice(int x) = 2 * x", and tells its first word from a name.

const funcHint = "a func is one expression, as in func int twice(int x) = 2 * x; for statements, write procedure name(int x)"

// funcAt reports whether "func Type name(" stands at n. Where func is a name, two more names and a
// parenthesis follow it only if one of them starts a statement, as in "x += func  while f(x) do".
func (s *splitter) funcAt(n int) bool {
	if s.at(n).Value != "func" {
		return false
	}
	isName := func(n int) bool { return s.at(n).Type == identToken && !words.Lookup(s.at(n).Value).InBody() }
	if s.at(n+1).Type == typeToken {
		return s.at(n+2).Type == identToken && s.at(n+3).Value == "("
	}
	if s.at(n+1).Value == "ref" && isName(n+3) {
		n++
	}
	return isName(n+1) && isName(n+2) && s.at(n+3).Value == "("
}

// startsFunc is funcAt for the start of a clause, where it also takes what can only be
// meant as a func, such as "func f(", so that the error is about that.
func (s *splitter) startsFunc() bool {
	return s.funcAt(0) || s.ahead.Value == "func" && (s.peek(0).Type == typeToken || s.atMap(1) || s.peek(0).Type == identToken && s.peek(1).Value == "(")
}

// atNextFunc reports whether a func starts here, though the clause with this last token may be unfinished.
func (s *splitter) atNextFunc(previous lexer.Token) bool {
	return s.funcAt(0) && previous.Value != "external" && !(s.inSignature() && s.depth > 0)
}

// inSignature reports whether the clause is a procedure's, or a func's up to its "=".
func (s *clauseState) inSignature() bool {
	return s.keyword == "procedure" || s.keyword == "func" && !s.inValue
}

// pureFunc keeps only the name after a syntax error, and passes over what was meant as the body.
func (p *fileParser) pureFunc() *ast.PureFunc {
	tokens, f := p.current.tokens, &ast.PureFunc{}
	if i := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Value[0] == '(' }); i > 1 {
		f.Name = ident(tokens[i-1])
	}
	for _, m := range p.clauses.misnomers {
		if !m.at.Start.Before(p.current.Pos) && m.at.Start.Before(p.current.End) {
			p.errorf(m.at, "%s is a keyword and cannot be a name", m.word)
		}
	}
	clause, syntax, ok := p.take()
	f.Clause = clause
	if next := p.current; ok && !p.atEnd() && !p.atTopLevel() && next.Pos.Line == clause.End.Line { // as after "= return x"
		p.errorf(next.first(), "%s", cmp.Or(diag.ForeignOperator(next.tokens[0].Value), funcHint))
		ok = false
	}
	if !ok {
		for !p.atEnd() && !p.atTopLevel() {
			p.advance()
		}
		return f
	}
	f.Result, f.Value = p.typeOf(&syntax.Pure.Result), p.expr(&syntax.Pure.Value)
	for i := range syntax.Pure.Params {
		f.Params = append(f.Params, p.variable(&syntax.Pure.Params[i]))
	}
	return f
}

// describeFuncMisfit explains a func that goes wrong before its "=", after the tokens that were read.
func describeFuncMisfit(read []lexer.Token, found lexer.Token) string {
	previous := read[len(read)-1]
	switch {
	case previous.Value == ")" && found.Value != "{" && found.Type != typeToken:
		return "= is missing after the parameters; write func int twice(int x) = 2 * x"
	case found.Value == "<" && len(read) == 3:
		return "a func has no type parameters; write one func for each type"
	case found.Value == "func":
		return "a func takes scalars or records, not funcs; apply the other func by its name"
	case unclosed(read) == ")":
		return "each parameter of a func is a type and a name, as in func int add(int x, int y) = x + y"
	}
	return funcHint
}
