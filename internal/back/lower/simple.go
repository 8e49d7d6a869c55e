package lower

import (
	"strings"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// simple lowers a statement without blocks or calls.
func (l *Lowering) simple(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Update:
		l.update(s)
	case *ast.Swap:
		l.swap(s)
	case *ast.Move:
		l.move(s)
	case *ast.Transfer:
		l.transfer(s)
	case *ast.Assert:
		l.require(s.Cond, true, func() fault.Fault { return l.words.Assert(s) })
	case *ast.Fail:
		l.failIf(ir.True, func() fault.Fault { return fault.User(s) })
	case *ast.Print:
		l.print(s)
	case *ast.Show:
		l.show(s)
	}
	l.writing, l.writers = nil, nil
}

func (l *Lowering) update(s *ast.Update) {
	target := l.beginWriting(s.Target)[0]
	op, value := operators[s.Op], l.expr(s.Value)
	switch {
	case target.Type.Kind == types.Bool:
		op = ops.Ne
	case op == ops.Mul || op == ops.Div:
		value = l.repeatable("factor", value)
		op = l.checkScaling(s, target, value)
	}
	l.assign(target, ir.Binary(op, target, value))
}

// checkScaling checks that *= or /= loses nothing, and returns the operation to use.
func (l *Lowering) checkScaling(s *ast.Update, target, factor *ir.Expr) ops.Op {
	k := target.Type.Kind
	overflow := func() fault.Fault { return fault.Overflow(s) }
	l.failIf(isZero(factor), func() fault.Fault { return fault.ZeroFactor(s) })
	if s.Op == ast.Mul {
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

func shapeOf(array *ir.Expr) *ir.Expr { return ir.Use(helper.FormatShape, textType, array) }

func (l *Lowering) swap(s *ast.Swap) {
	targets := l.beginWriting(s.Left, s.Right)
	a, b := targets[0], targets[1]
	if a.Type.IsArray() {
		l.failIf(shapesDiffer(a, b), func() fault.Fault { return fault.UnequalSwap(s) }, shapeOf(a), shapeOf(b))
	}
	l.emit(exchange(a, b))
}

func (l *Lowering) move(s *ast.Move) {
	targets := l.beginWriting(l.proc.Targets(s)...)
	stack := targets[0]
	var target, value *ir.Expr
	if len(targets) > 1 {
		target, value = targets[1], targets[1]
	} else if value = l.expr(s.Value); !s.Pop {
		value = copyOf(value)
	}
	if !s.Pop {
		l.emit(push(stack, value))
		if target != nil {
			l.assign(target, zeroOf(target))
		}
		return
	}
	if target != nil {
		l.failIf(l.differs(target, zeroOf(target)), func() fault.Fault { return fault.PopOverValue(s, l.proc.TypeOf(s.Value)) }, target)
	}
	l.failIf(isZero(ir.Len(stack)), func() fault.Fault { return fault.EmptyPop(s) })
	if target == nil {
		value = l.repeatable("want", value)
		l.failIf(l.differs(top(stack), value), func() fault.Fault { return fault.WrongTop(s) }, top(stack), value)
	}
	l.emit(pop(stack, target))
}

func (l *Lowering) print(s *ast.Print) {
	texts, verbs := check.SplitFormat(s)
	for i, text := range texts {
		texts[i] = fault.Escape(text)
	}
	var values []*ir.Expr
	for i, arg := range s.Args {
		if verbs[i] == 's' {
			values = append(values, ir.Use(helper.Chars, textType, l.expr(arg)))
		} else {
			values = append(values, printable(l.expr(arg)))
		}
	}
	l.printLine(strings.Join(texts, "%v"), values)
}

func (l *Lowering) show(s *ast.Show) {
	var formats []string
	var values []*ir.Expr
	for _, arg := range s.Args {
		text, more := shown(format.Expr(arg), l.expr(arg))
		formats, values = append(formats, text), append(values, more...)
	}
	l.printLine(strings.Join(formats, ", "), values)
}

// shown returns the format and the values for "x = 1" or "a[2] = {1, 2}".
func shown(label string, value *ir.Expr) (string, []*ir.Expr) {
	if value.Type.IsArray() {
		return fault.Escape(label) + "%v = %v", []*ir.Expr{shapeOf(value), printable(value)}
	}
	return fault.Escape(label) + " = %v", []*ir.Expr{printable(value)}
}

func (l *Lowering) printLine(format string, values []*ir.Expr) {
	if l.undoing {
		return
	}
	l.when(ir.Not(l.quiet()), func() {
		l.emit(&ir.Do{Call: ir.Use(helper.PrintLine, types.Type{}, append([]*ir.Expr{ir.String(format)}, values...)...)})
	})
}
