package classic

import (
	"slices"
	"strconv"

	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

// openerOf gives, for a keyword that ends a block, the one that opens its statement, and otherwise "".
func openerOf(text string) string {
	if word := words.Lookup(text); word.Classic && len(word.Of) > 0 {
		return word.Of[0]
	}
	return ""
}

const otherDialectHint = "this file is in the classic dialect, since its procedures have no parentheses"

func (p *reader) block() (block []ast.Stmt) {
	p.deeper()
	for !p.atProcedureOrEnd() && openerOf(p.ahead.text) == "" {
		block = append(block, p.statement())
	}
	p.depth--
	return block
}

func (p *reader) statement() ast.Stmt {
	clause := p.open()
	switch {
	case p.accept("if"):
		s := &ast.If{Clause: clause, Test: p.expr()}
		then := p.accept("then")
		p.close(&s.Clause)
		if then {
			s.Then = p.block()
		} else if !p.at("else") && !p.at("fi") {
			p.missing("then")
		}
		s.ElseClause, s.Else = p.part("else")
		s.Close, s.Assertion = p.closing("fi", s.Pos)
		return s
	case p.accept("from"):
		s := &ast.From{Clause: clause, Entry: p.expr()}
		p.close(&s.Clause)
		if !p.at("do") && !p.at("loop") && !p.at("until") {
			p.missing("do or loop")
		}
		s.DoClause, s.Do = p.part("do")
		s.LoopClause, s.Loop = p.part("loop")
		s.Close, s.Exit = p.closing("until", s.Pos)
		return s
	}
	s := p.simple(clause)
	p.close(s.Head())
	return s
}

func (p *reader) part(word string) (*ast.Clause, []ast.Stmt) {
	if !p.at(word) {
		return nil, nil
	}
	clause := p.open()
	p.advance()
	p.close(&clause)
	return &clause, p.block()
}

func (p *reader) closing(word string, opened ast.Pos) (ast.Clause, ast.Expr) {
	if !p.at(word) {
		p.missing("the " + word + " of the " + openerOf(word) + " on line " + strconv.Itoa(opened.Line))
	}
	clause := p.open()
	p.advance()
	condition := p.expr()
	p.close(&clause)
	return clause, condition
}

func (p *reader) simple(clause ast.Clause) ast.Stmt {
	switch {
	case p.at("call") || p.at("uncall"):
		call := &ast.Call{Clause: clause, Uncall: p.advance().text == "uncall", Name: p.name(), Bare: true}
		if p.at("(") {
			p.fail(p.ahead.at, "a call has no arguments here: %s", otherDialectHint)
		}
		return call
	case p.accept("skip"):
		return &ast.Skip{Clause: clause}
	case p.accept("read"):
		return &ast.Transfer{Clause: clause, Target: p.place()}
	case p.accept("write"): // it keeps the value, so it is a print
		place := p.place()
		clause.Spelling = "write " + format.Expr(place)
		return &ast.Print{Clause: clause, Formatted: true, Text: quoted(clause.Pos, "%d"), Args: []ast.Expr{place}}
	case p.accept("error"):
		if p.ahead.kind != name {
			p.fail(p.ahead.at, "error takes one word here, as in error too_large: %s", otherDialectHint)
		}
		word := p.name()
		clause.Spelling = "error " + word.Name
		return &ast.Fail{Clause: clause, Text: quoted(word.Pos, word.Name)}
	case p.ahead.kind != name:
		p.missing("a statement")
	}
	return p.change(clause)
}

func quoted(pos ast.Pos, text string) *ast.String {
	return &ast.String{Pos: pos, Text: strconv.Quote(text), Value: text}
}

var updates = map[string]ast.Op{"+=": ast.Add, "-=": ast.Sub, "^=": ast.Xor, "!=": ast.Xor}

func (p *reader) change(clause ast.Clause) ast.Stmt {
	target := p.place()
	switch word, op := target.Name.Name, p.ahead.text; {
	case op == "<=>" || op == ":":
		p.advance()
		other := p.place()
		clause.Spelling = format.Expr(target) + " " + op + " " + format.Expr(other)
		return &ast.Swap{Clause: clause, Left: target, Right: other}
	case updates[op] != "":
		p.advance()
		update := &ast.Update{Clause: clause, Target: target, Op: updates[op], Value: p.expr()}
		if op == "!=" {
			update.Spelling = format.Expr(target) + " != " + format.Expr(update.Value)
		}
		return update
	case slices.Contains(words.Statements, word) || slices.Contains(words.Types, word):
		p.fail(target.Name.Range(), "there is no %s statement here: %s; for the other, write procedure main()", word, otherDialectHint)
	case op == "=":
		p.fail(p.ahead.at, "classic Janus has no assignment, which would lose the old value; update with +=, -= or ^=, or swap with <=>")
	}
	p.missing("an update (+=, -=, ^=) or a swap (<=>)")
	return nil
}
