package check

import (
	"math/big"

	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// These are legal, and mean what they mean in Jana, but seldom what was meant.

// rankInC orders the operators that share a level here but not in C, where a
// higher rank binds tighter.
var rankInC = map[ast.Op]int{ast.AndAlso: 1, ast.Xor: 1, ast.And: 2, ast.Lt: 1, ast.Le: 1, ast.Gt: 1, ast.Ge: 1}

func (p *procChecker) warnOfGrouping(e *ast.Binary) {
	if left, ok := e.X.(*ast.Binary); ok && left.Op.Level() == e.Op.Level() && rankInC[left.Op] < rankInC[e.Op] {
		p.warnf(operatorOf(e), "this means (%s) %s %s, where C would apply %s first; add parentheses",
			format.Quote(left), e.Op, format.Quote(e.Y), e.Op)
	}
}

// modulus returns the number of values of a sized integer type, or nil.
func modulus(t types.Type) *big.Int {
	if !t.Kind.IsMachine() || t == intType {
		return nil
	}
	return new(big.Int).Lsh(big.NewInt(1), uint(t.Kind.Bits()))
}

// literalValue returns the exact value of a number, with any minus signs, or of
// a small power or shift of numbers. Otherwise it returns nil.
func literalValue(e ast.Expr) *big.Int {
	switch e := ast.Unparen(e).(type) {
	case *ast.Number:
		return e.Value
	case *ast.Unary:
		if value := literalValue(e.X); value != nil && e.Op == ast.Sub {
			return new(big.Int).Neg(value)
		}
	case *ast.Binary:
		base, isNumber := e.X.(*ast.Number)
		count, isCount := e.Y.(*ast.Number)
		switch small := isNumber && isCount && base.Value.IsInt64() && count.Value.BitLen() < 8; {
		case small && e.Op == ast.Pow:
			return new(big.Int).Exp(base.Value, count.Value, nil)
		case small && e.Op == ast.Shl:
			return new(big.Int).Lsh(base.Value, uint(count.Value.Int64()))
		}
	default: // no other is a literal
	}
	return nil
}

// warnIfWraps reports a literal outside its sized type. If only its bits matter,
// as in "w = -1", it may be written in either sign.
func (p *procChecker) warnIfWraps(e ast.Expr, onlyBits bool) {
	t, value := p.types[e], literalValue(e)
	if value == nil || modulus(t) == nil {
		return
	}
	offset := new(big.Int).Set(value) // from the least value of t
	if onlyBits {
		offset.Abs(value)
	} else if !t.Kind.IsUnsigned() {
		offset.Add(value, new(big.Int).Rsh(modulus(t), 1))
	}
	if offset.Sign() < 0 || offset.Cmp(modulus(t)) >= 0 {
		p.warnf(ast.RangeOf(e), "%s is taken as %s here, and wraps before it is used", format.Quote(e), describe(t))
	}
}

// noteWrapping keeps the operations whose result changes if an operand wraps
// first. A literal's type is known only once its whole expression is checked.
func (p *procChecker) noteWrapping(e *ast.Binary) {
	if e.Op.Compares() || e.Op == ast.Div || e.Op == ast.Mod || e.Op == ast.Shr {
		p.wrapping = append(p.wrapping, e)
	}
}

func (p *procChecker) warnOfWrappedLiterals() {
	for _, e := range p.wrapping {
		onlyBits := e.Op == ast.Eq || e.Op == ast.Ne
		p.warnIfWraps(e.X, onlyBits)
		p.warnIfWraps(e.Y, onlyBits)
	}
}

// warnOfWholeRange reports "iterate u8 i = 0 to 255", which is empty because 255 + 1 is 0.
func (p *procChecker) warnOfWholeRange(s *ast.Iterate) {
	values, first, step, last := modulus(p.declaredType(s.Counter)), literalValue(s.First), big.NewInt(1), literalValue(s.Last)
	if s.Step != nil {
		step = literalValue(s.Step)
	}
	if values == nil || first == nil || step == nil || last == nil {
		return
	}
	span := new(big.Int).Add(last, step)
	if span.Sub(span, first).CmpAbs(values) == 0 {
		p.warnf(s.Range(), "this loop never runs: in %s, a step past %s wraps to %s, which marks an empty loop; count with a wider type",
			s.Counter.Type, format.Quote(s.Last), format.Quote(s.First))
	}
}
