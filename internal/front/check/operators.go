package check

import (
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

func operatorOf(e *ast.Binary) ast.Range { return ast.Range{Start: e.OpPos, End: e.OpEnd} }

func (p *procChecker) binary(e *ast.Binary) types.Type {
	p.warnOfGrouping(e)
	p.noteWrapping(e)
	if e.Op.ShortCircuits() {
		p.expect(e.X, boolType)
		p.expect(e.Y, boolType)
		return boolType
	}
	x := p.infer(e.X)
	if ops.Binary(e.Op).Is(ops.Counted) {
		p.anyInteger(e.Y)
		p.noteRotation(e.Op, e.X)
		return p.integer(e.X, x)
	}
	y := p.infer(e.Y)
	if (isFloating(x) || isFloating(y)) && !p.chainedComparison(e, y) {
		return p.floatBinary(e, x, y)
	}
	if x == textType || y == textType {
		return p.textBinary(e, x, y)
	}
	if isFloating(y) {
		return invalid
	}
	if e.Op.Compares() && p.comparesWholes(e, x, y) {
		return boolType
	}
	if p.maskBeforeComparison(e, x, y) || p.chainedComparison(e, y) {
		return invalid
	}
	t := p.unify(e, p.integer(e.X, x), p.integer(e.Y, y))
	if !e.Op.Compares() {
		return t
	}
	p.settle(e.X, intType)
	p.settle(e.Y, intType)
	return boolType
}

// textBinary types an operation of which one side is a text.
func (p *procChecker) textBinary(e *ast.Binary, x, y types.Type) types.Type {
	if e.Op != ast.Add && !e.Op.Compares() {
		p.errorf(operatorOf(e), "%s works on numbers; texts have + and the comparisons", e.Op)
		return invalid
	}
	p.fit(e.X, x, textType)
	p.fit(e.Y, y, textType)
	if e.Op.Compares() {
		return boolType
	}
	return textType
}

// noteRotation keeps what op rotates, if it does. A literal's type is known only once its
// whole expression is checked.
func (p *procChecker) noteRotation(op ast.Op, operand ast.Expr) {
	if ops.Binary(op).Rotates() {
		p.Rotates, p.rotated = true, append(p.rotated, operand)
	}
}

func (p *procChecker) requireWidths() {
	for _, e := range p.rotated {
		if p.Int.Resolve(p.TypeOf(e)).Kind == types.Big {
			p.errorf(ast.RangeOf(e), "%s cannot be rotated: with --int=big an int has no width; use a sized type, such as u64", format.Quote(e))
		}
	}
}

// comparesWholes checks a comparison of things other than integers, and reports whether e is one.
func (p *procChecker) comparesWholes(e *ast.Binary, x, y types.Type) bool {
	orders := ops.Binary(e.Op).Orders()
	switch {
	case x == invalid || y == invalid:
		return false
	case x.Kind == types.Param && orders && x.Param().Bound != ast.Ordered:
		p.errorf(operatorOf(e), "%s has no order; declare it as ordered %[1]s", x)
		return true
	case x.Kind == types.Func:
		p.errorf(operatorOf(e), "a func can be called and passed on, but not compared")
		return true
	case x.Kind == types.Record && orders:
		p.errorf(operatorOf(e), "%s has no order; compare its fields", x)
		return true
	case x.Kind == types.Param:
	case orders && (x.Kind == types.Foreign || x.Kind == types.Ref):
		p.errorf(operatorOf(e), "%s has no order in Janus; compare with an external func", x)
		return true
	case orders:
		return false
	case takesNil(x) && takesNil(y):
		if x == nilType {
			x = y
		}
		if x == nilType {
			x = types.StackOf(intType)
		}
		p.settle(e.X, x)
	case x.Kind != types.Record && x.Kind != types.Ref && x.Kind != types.Foreign && x.Kind != types.Map && (x != boolType || y != boolType):
		return false
	}
	p.fit(e.Y, y, x)
	if y != nilType && !isNil(e.X) {
		p.requireEquality(operatorOf(e), x, string(e.Op))
	}
	return true
}

func isNil(e ast.Expr) bool {
	_, is := ast.Unparen(e).(*ast.Nil)
	return is
}

func (p *procChecker) unify(e *ast.Binary, x, y types.Type) types.Type {
	switch {
	case x == invalid || y == invalid:
		return invalid
	case x == y:
		return x
	case x == untyped:
		p.settle(e.X, y)
		return y
	case y == untyped:
		p.settle(e.Y, x)
		return x
	}
	p.errorf(operatorOf(e), "%s mixes %s and %s; convert one side, as in (%s) %s", format.Quote(e), x, y, x, quoteOperand(e.Y))
	return invalid
}

// maskBeforeComparison reports "x & 1 = 0", in which the comparison binds first,
// and & or | between conditions.
func (p *procChecker) maskBeforeComparison(e *ast.Binary, x, y types.Type) bool {
	right, ok := e.Y.(*ast.Binary)
	if e.Op.Level() != ast.And.Level() || !ok || !right.Op.Compares() || y != boolType {
		return false
	}
	if x == boolType {
		p.errorf(operatorOf(e), "%s works on integers; join conditions with && or ||", e.Op)
	} else {
		p.errorf(operatorOf(e), "%s binds tighter than %s here; write (%s %s %s) %s %s", right.Op, e.Op,
			format.Quote(e.X), e.Op, format.Quote(right.X), right.Op, format.Quote(right.Y))
	}
	return true
}

// chainedComparison reports "0 < x < 3".
func (p *procChecker) chainedComparison(e *ast.Binary, y types.Type) bool {
	left, ok := e.X.(*ast.Binary)
	if !ok || !left.Op.Compares() || !e.Op.Compares() || y == boolType || p.types[left] == invalid {
		return false
	}
	p.errorf(operatorOf(e), "comparisons do not chain; write %s && %s %s %s", format.Quote(left), format.Quote(left.Y), e.Op, format.Quote(e.Y))
	return true
}
