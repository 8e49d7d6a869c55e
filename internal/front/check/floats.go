package check

import (
	"math"
	"math/big"
	"strconv"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file types floats, and the built-in functions of numbers.

var (
	f64Type  = types.Of(types.F64)
	fraction = types.Of(types.Fraction)
)

func isFloating(t types.Type) bool { return t.IsFloat() || t == fraction }

// isOpen reports whether t is that of literals alone, which take the type of what they meet.
func isOpen(t types.Type) bool { return t == untyped || t == fraction }

// Rounded returns the float of kind k that is nearest to a literal. It is infinite if the literal is too large.
func Rounded(literal ast.Expr, k types.Kind) float64 {
	if number, ok := literal.(*ast.Number); ok {
		exact := new(big.Float).SetInt(number.Value)
		if k == types.F32 {
			short, _ := exact.Float32()
			return float64(short)
		}
		long, _ := exact.Float64()
		return long
	}
	value, _ := strconv.ParseFloat(literal.(*ast.Float).Value, k.Bits()) // its only error comes with an infinity
	return value
}

// settleFloat gives the float type t to the parts of e that have no type yet.
func (p *procChecker) settleFloat(e ast.Expr, t types.Type) {
	ast.WalkExpr(e, func(e ast.Expr) bool {
		if !isOpen(p.types[e]) {
			return false
		}
		floats := true
		switch e := e.(type) {
		case *ast.Number, *ast.Float:
			if math.IsInf(Rounded(e, t.Kind), 0) {
				p.errorf(ast.RangeOf(e), "%s is too large for %s", format.Quote(e), describe(t))
			}
		case *ast.Binary:
			floats = worksOnFloats(e.Op)
		case *ast.Unary:
			floats = e.Op == ast.Sub
		case *ast.Paren:
			floats = p.types[e.X] != boolType
		case *ast.Conditional, *ast.Apply:
		default: // a size or a char
			floats = false
		}
		if !floats {
			p.errorf(ast.RangeOf(e), "%s is an integer, but %s is needed; convert it with (%s)", format.Quote(e), describe(t), t)
		}
		p.types[e] = t
		return floats
	})
}

func worksOnFloats(op ast.Op) bool {
	return op == ast.Add || op == ast.Sub || op == ast.Mul || op == ast.Div || op.Compares()
}

// floatBinary types an operation of which one side is a float.
func (p *procChecker) floatBinary(e *ast.Binary, x, y types.Type) types.Type {
	if !worksOnFloats(e.Op) {
		p.errorf(operatorOf(e), "%s works on integers; floats have + - * / and the comparisons", e.Op)
		return invalid
	}
	t := p.joinFloats(e.X, e.Y, x, y)
	if !e.Op.Compares() {
		return t
	}
	p.settleOpen(e.X, t)
	p.settleOpen(e.Y, t)
	return boolType
}

// joinFloats gives two expressions one type. At least one of them is a float.
func (p *procChecker) joinFloats(first, second ast.Expr, x, y types.Type) types.Type {
	if isOpen(x) && isOpen(y) {
		return fraction
	}
	t := x
	if !x.IsFloat() && y.IsFloat() {
		t = y
	} else if !x.IsFloat() {
		t = f64Type
	}
	p.fit(first, x, t)
	p.fit(second, y, t)
	return t
}

// settleOpen makes e an f64, if it belongs to a whole of type t that is made of literals with a point.
func (p *procChecker) settleOpen(e ast.Expr, t types.Type) {
	if t == fraction {
		p.settleFloat(e, f64Type)
	}
}

// cast types an explicit conversion.
func (p *procChecker) cast(e *ast.Cast) types.Type {
	target, from := builtInType(string(e.Type)), p.infer(e.X)
	if !isFloating(from) {
		from = p.integer(e.X, from)
	}
	_, isLiteral := ast.Unparen(e.X).(*ast.Number)
	switch {
	case !target.IsInteger() && !target.IsFloat():
		p.errorf(ast.RangeOf(e), "there is no cast to %s; casts convert between integers and floats", e.Type)
		return invalid
	case target.IsFloat() && (from == fraction || isLiteral):
		p.settleFloat(e.X, target)
	case target.IsFloat(): // (f64) (1 / 2) converts the integer 0
		p.settle(e.X, intType)
	default:
		p.settleOpen(e.X, from)
		p.settle(e.X, target)
	}
	return target
}

// mathOperands says how many operands each function of numbers takes.
var mathOperands = map[Math]int{Abs: 1, Sqrt: 1, Floor: 1, Min: 2, Max: 2, MulHi: 2, Cmp: 2}

func (p *procChecker) math(e *ast.Apply) types.Type {
	name := Math(e.Name.Name)
	if len(e.Args) != mathOperands[name] {
		p.errorf(e.Name.Range(), "%s takes %s, but is given %d", name, diag.Count(mathOperands[name], "argument"), len(e.Args))
		return invalid
	}
	first, x := e.Args[0], p.infer(e.Args[0])
	switch {
	case name == MulHi:
		word := types.Of(types.U64)
		p.fit(first, x, word)
		p.expect(e.Args[1], word)
		return word
	case name == Cmp:
		p.compared(first, e.Args[1], x, p.infer(e.Args[1]))
		return intType
	case name == Min || name == Max:
		return p.joinNumbers(first, e.Args[1], x, p.infer(e.Args[1]))
	case isFloating(x):
		return x
	case name == Abs:
		return p.integer(first, x)
	case x == untyped:
		return fraction
	}
	p.fit(first, x, f64Type) // which reports that it is no float
	return invalid
}

// joinNumbers returns the one type of two numbers, which have the types x and y so far.
func (p *procChecker) joinNumbers(first, second ast.Expr, x, y types.Type) types.Type {
	if isFloating(x) || isFloating(y) {
		return p.joinFloats(first, second, x, y)
	}
	return p.joinIntegers(first, second, x, y)
}

// compared checks the operands of cmp. Its result is an int whatever they are, so nothing
// around it can give their literals a type.
func (p *procChecker) compared(first, second ast.Expr, x, y types.Type) {
	if x.Kind == types.Record {
		p.errorf(ast.RangeOf(first), "cmp takes two numbers or two texts, not records; compare a field, as in cmp(a.key, b.key)")
		return
	}
	if x.Kind == types.Param {
		p.errorf(ast.RangeOf(first), "cmp takes two numbers or two texts; for an ordered %s, write (a > b) - (a < b)", x)
		return
	}
	if x == textType || y == textType {
		p.fit(first, x, textType)
		p.fit(second, y, textType)
		return
	}
	t := p.joinNumbers(first, second, x, y)
	for _, operand := range []ast.Expr{first, second} {
		p.settleOpen(operand, t)
		p.settle(operand, intType)
	}
}
