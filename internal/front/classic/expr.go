package classic

import (
	"math/big"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/parser/ast"
)

// The translation looks into an operand once for each operation around it, so their number is bounded.
const (
	maxOperators = 1000
	maxDigits    = 20_000
)

// operator is what a spelling means, and how tightly it binds.
type operator struct {
	op    ast.Op
	level int
}

const loosest = 6

var operators = map[string]operator{
	"<<": {ast.Shl, 1}, ">>": {shrZero, 1},
	"*": {ast.Mul, 2}, "/": {ast.Div, 2}, "%": {ast.Mod, 2}, "*/": {ast.FracMul, 2},
	`\`: {ast.Mod, 2}, "¥": {ast.Mod, 2}, "￥": {ast.Mod, 2}, "\xa5": {ast.Mod, 2}, // the last is ¥ in Latin-1
	"+": {ast.Add, 3}, "-": {ast.Sub, 3},
	"=": {ast.Eq, 4}, "==": {ast.Eq, 4}, "!=": {ast.Ne, 4}, "#": {ast.Ne, 4},
	"<": {ast.Lt, 4}, "<=": {ast.Le, 4}, ">": {ast.Gt, 4}, ">=": {ast.Ge, 4},
	"&": {ast.And, 5}, "&&": {ast.AndAlso, 5},
	"|": {ast.Or, loosest}, "||": {ast.OrElse, loosest}, "^": {ast.Xor, loosest},
}

// expr reads an expression, whose operators stay as they are spelt.
func (p *reader) expr() ast.Expr { return p.binary(loosest) }

func (p *reader) binary(level int) ast.Expr {
	left := p.operand()
	for next, ok := operators[p.ahead.text]; ok && next.level <= level; next, ok = operators[p.ahead.text] {
		p.operators++
		if p.operators > maxOperators {
			p.fail(p.ahead.at, "this statement has more than the limit of %d operators", maxOperators)
		}
		t := p.advance()
		left = &ast.Binary{Pos: left.Start(), OpPos: t.at.Start, OpEnd: t.at.End, Op: ast.Op(t.text), X: left, Y: p.binary(next.level - 1)}
	}
	return left
}

func (p *reader) operand() ast.Expr {
	p.deeper()
	defer func() { p.depth-- }()
	switch pos := p.ahead.at.Start; {
	case p.at("-") || p.at("~") || p.at("!"):
		return &ast.Unary{Pos: pos, Op: ast.Op(p.advance().text), X: p.operand()}
	case p.accept("("):
		inner := p.expr()
		p.expect(")")
		return &ast.Paren{Pos: pos, X: inner, End: p.last}
	case p.ahead.kind == number:
		return p.number()
	case p.ahead.kind != name:
		p.missing("a value")
	}
	return p.place()
}

func (p *reader) number() *ast.Number {
	t := p.advance()
	if len(t.text) > maxDigits {
		p.fail(t.at, "this number is longer than the limit of %d digits", maxDigits)
	}
	value, ok := new(big.Int).SetString(t.text, 10)
	if !ok {
		p.fail(t.at, "%.40s is not a number; the classic dialect has only decimal digits", t.text)
	}
	return &ast.Number{Pos: t.at.Start, Text: t.text, Value: value}
}

func (p *reader) place() *ast.Place {
	name := p.name()
	place := &ast.Place{Pos: name.Pos, Name: name}
	if p.accept("[") {
		place.Indices = []ast.Expr{p.expr()}
		p.expect("]")
	}
	place.End = p.last
	return place
}

// shrZero is what >> means here: a shift that fills with zeros.
var shrZero = ast.Op(ops.ShrZero.Row().Janus)
