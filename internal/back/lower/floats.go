package lower

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file lowers casts, and the built-in functions of numbers.

func (l *Lowering) cast(e *core.Convert, t types.Type) *ir.Expr {
	x := l.expr(e.X)
	switch {
	case x.Type.IsFloat() && t.IsInteger():
		return l.truncated(e, l.repeatable("value", x), t)
	case x.Type.Kind == types.Big && t.Kind == types.F64:
		return ir.Use(helper.ExactF64, t, x)
	case x.Type.Kind == types.Big && t.Kind == types.F32:
		return ir.Use(helper.ExactF32, t, x)
	}
	return convert(x, t.Kind)
}

// truncated cuts a float towards zero. Go leaves the result open where it does not fit.
func (l *Lowering) truncated(e *core.Convert, x *ir.Expr, t types.Type) *ir.Expr {
	wide, misfit := ir.Convert(x, types.F64), func() fault.Fault { return fault.Misfit(e) }
	if t.Kind == types.Big {
		l.failIf(ir.Not(ir.Use(helper.IsFinite, boolType, wide)), misfit, x)
		return ir.Use(helper.ExactOf, t, wide)
	}
	l.failIf(ir.Not(ir.Use(helper.Fits, boolType, ir.Invoke(ops.Type, t), wide)), misfit, x)
	return ir.Convert(x, t.Kind)
}

var (
	mathHelpers = map[check.Math]*helper.Helper{
		check.Abs: helper.Abs, check.Min: helper.Min, check.Max: helper.Max, check.Sqrt: helper.Sqrt, check.Floor: helper.Floor,
		check.MulHi: helper.MulHi, check.Cmp: helper.Compare,
	}
	exactMathHelpers = map[check.Math]*helper.Helper{
		check.Abs: helper.ExactAbs, check.Min: helper.ExactMin, check.Max: helper.ExactMax, check.Cmp: helper.ExactCmp,
	}
)

func (l *Lowering) math(e *core.Math, t types.Type) *ir.Expr {
	operands, h := l.exprs(e.Args), mathHelpers[e.Func]
	if operands[0].Type.Kind == types.Big {
		h = exactMathHelpers[e.Func]
	}
	if e.Func == check.Cmp { // whose result is Go's int, whatever Janus's is
		return convert(ir.Use(h, intType, operands...), t.Kind)
	}
	return ir.Use(h, t, operands...)
}
