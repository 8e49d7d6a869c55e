package optimize

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// This file is about an iterate whose step is no constant. Once the step's sign is known, often
// from a precondition, it is as plain a loop as any other.

// signOf returns 1 if a step is sure to be positive, -1 if its negation is, and else 0.
// The least integer is its own negation, and leads neither up nor down.
func (k *knowledge) signOf(step *ir.Expr) int64 {
	isPositive := func(e *ir.Expr) bool {
		return k.simplify(ir.Binary(ops.Gt, e, ir.Const(e.Type.Kind, 0))).Equal(ir.True)
	}
	switch {
	case !hasRange(step) || step.Type.Kind.IsUnsigned():
		return 0
	case isPositive(step):
		return 1
	case isPositive(ir.Unary(ops.Neg, step)):
		return -1
	}
	return 0
}

// beyond is the condition that x lies past last, for a loop that goes the way of sign.
func beyond(x, last *ir.Expr, sign int64) *ir.Expr {
	if sign < 0 {
		return ir.Binary(ops.Lt, x, last)
	}
	return ir.Binary(ops.Gt, x, last)
}

// simplifyPassed spells out the test of whether a loop starts beyond its end.
//
//	Passed(first, step, last)   →   first > last     where step > 0 is known
func (k *knowledge) simplifyPassed(e *ir.Expr) *ir.Expr {
	first, step, last := e.Args[0], e.Args[1], e.Args[2]
	if sign := k.signOf(step); sign != 0 {
		return k.simplify(beyond(first, last, sign))
	}
	return e
}

// stride returns c with the sign of its step for the step, or nil if that is not known. It also
// returns the loop's exit, as an ordering if the step beyond the last value cannot wrap.
//
//	break if i == last + step   →   break if i > last
func (k *knowledge) stride(c *ir.Count, exit *ir.Expr) (*ir.Count, *ir.Expr) {
	sign := k.signOf(c.By)
	if sign == 0 {
		return nil, exit
	}
	last := k.simplify(c.Last)
	if k.ensures(beyond(ir.Binary(ops.Add, last, k.simplify(c.By)), last, sign)) {
		exit = beyond(c.Counter, last, sign)
	}
	return &ir.Count{Counter: c.Counter, First: c.First, Last: c.Last, Step: sign}, exit
}
