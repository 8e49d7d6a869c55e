package lower

import (
	"strings"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// simple lowers a statement without blocks or calls.
func (l *Lowering) simple(s core.Stmt) {
	switch s := s.(type) {
	case *core.Update:
		l.update(s)
	case *core.Swap:
		l.swap(s)
	case *core.Move:
		l.move(s)
	case *core.Insert:
		l.insert(s)
	case *core.Splice:
		l.splice(s)
	case *core.Transfer:
		l.transfer(s)
	case *core.Assert:
		l.require(s.Cond, true, func() fault.Fault { return fault.Assert(s) })
	case *core.Fail:
		var values []*ir.Expr
		for _, printed := range s.Values {
			_, more := inForm(l.expr(printed.Value), printed.Form)
			values = append(values, more...)
		}
		l.failSaying(ir.True, func() fault.Fault { return fault.Fail(s) }, values)
	case *core.Cleared:
		l.cleared(s)
	case *core.Print:
		l.print(s)
	case *core.Skip:
	default:
		panic(core.Unknown(s))
	}
	l.writing = nil
}

func (l *Lowering) update(s *core.Update) {
	target := l.beginWriting(s.Target)[0]
	op, value := s.Op, l.expr(s.Value)
	switch {
	case op.Rotates():
		l.change(func(places []*ir.Expr) { l.assign(places[0], rotated(op, places[0], value)) }, target)
		return
	case target.Type.Kind == types.Bool:
		op = ops.Ne
	case op == ops.Mul || op == ops.Div:
		value = l.repeatable("factor", value)
		op = l.checkScaling(s, target, value)
	}
	l.change(func(places []*ir.Expr) { l.assign(places[0], ir.Binary(op, places[0], value)) }, target)
}

// checkScaling checks that *= or /= loses nothing, and returns the operation to use.
func (l *Lowering) checkScaling(s *core.Update, target, factor *ir.Expr) ops.Op {
	k := target.Type.Kind
	overflow := func() fault.Fault { return fault.Overflow(s) }
	l.failIf(isZero(factor), func() fault.Fault { return fault.ZeroFactor(s) })
	if s.Op == ops.Mul {
		if k.IsMachine() {
			l.failIf(productOverflows(target, factor), overflow, target, factor)
		}
		return ops.Mul
	}
	// A division without a remainder needs no rounding.
	quotient, remainder := ops.Quo, ops.Rem
	if k == types.Big {
		quotient, remainder = ops.Div, ops.Mod
	}
	l.failIf(ir.Not(isZero(ir.Binary(remainder, target, factor))), func() fault.Fault { return fault.Remainder(s) }, target, factor)
	if k.IsMachine() && !k.IsUnsigned() {
		least, _ := k.Limits()
		l.failIf(ir.Binary(ops.AndAlso, ir.Binary(ops.Eq, factor, ir.Const(k, -1)), ir.Binary(ops.Eq, target, ir.Const(k, least))), overflow, target, factor)
	}
	return quotient
}

func productOverflows(x, factor *ir.Expr) *ir.Expr {
	if !factor.IsConst() || factor.Value <= 0 {
		return ir.Use(helper.MulOverflows, boolType, x, factor)
	}
	least, most := x.Type.Kind.Limits()
	bound := func(limit int64) *ir.Expr { return ir.Binary(ops.Quo, ir.Const(x.Type.Kind, limit), factor) }
	return ir.Binary(ops.OrElse, ir.Binary(ops.Lt, x, bound(least)), ir.Binary(ops.Gt, x, bound(most)))
}

func shapeOf(array *ir.Expr) *ir.Expr {
	if array.Type.Cell().Kind == types.Foreign {
		return ir.Use(helper.FormatShapeTo, textType, array, rankOf(array))
	}
	return ir.Use(helper.FormatShape, textType, array)
}

func (l *Lowering) swap(s *core.Swap) {
	targets := l.beginWriting(s.Left, s.Right)
	a, b := targets[0], targets[1]
	if a.Type.IsArray() {
		l.failIf(shapesDiffer(a, b), func() fault.Fault { return fault.UnequalSwap(s) }, shapeOf(a), shapeOf(b))
	}
	if l.isCallersMap(a) || l.isCallersMap(b) {
		l.swapEntries(a, b)
		return
	}
	l.change(func(places []*ir.Expr) { l.emit(exchange(places[0], places[1])) }, a, b)
}

func (l *Lowering) print(s *core.Print) {
	var format strings.Builder
	var values []*ir.Expr
	for i, printed := range s.Values {
		verbs, more := inForm(l.expr(printed.Value), printed.Form)
		format.WriteString(fault.Escape(s.Texts[i]) + verbs)
		values = append(values, more...)
	}
	l.printLine(format.String()+fault.Escape(s.Texts[len(s.Values)]), values)
}

// inForm returns the piece of a format that prints a value, and what to pass for it.
func inForm(value *ir.Expr, form core.Form) (verbs string, values []*ir.Expr) {
	switch form {
	case core.Plain:
		return "%v", []*ir.Expr{printable(value)}
	case core.Chars:
		if value.Type.Kind == types.Text {
			return "%v", []*ir.Expr{value}
		}
		return "%v", []*ir.Expr{ir.Use(helper.Chars, textType, value)}
	case core.Shown:
		if value.Type.IsArray() {
			return "%v = %v", []*ir.Expr{shapeOf(value), printable(value)}
		}
		return " = %v", []*ir.Expr{printable(value)}
	default:
		panic(core.Unknown(form))
	}
}

func (l *Lowering) printLine(format string, values []*ir.Expr) {
	if l.undoing {
		return
	}
	l.when(ir.Not(l.quiet()), func() {
		l.emit(&ir.Do{Call: ir.Use(helper.PrintLine, types.Type{}, append([]*ir.Expr{ir.String(format)}, values...)...)})
	})
}
