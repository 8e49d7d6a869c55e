package optimize

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// folded returns the one statement that does what two neighbours do, or nil.
//
//	break if a; break if b      →   break if a || b
//	fail if a; fail if b        →   fail if a || b     if both are parts of one assertion
//	if c { x }; if c { y }      →   if c { x; y }      if x does not change c
//
// Since || stops at the first operand that holds, b is evaluated only where it was before.
func folded(first, second ir.Stmt) ir.Stmt {
	switch a := first.(type) {
	case *ir.Assign:
		if b, ok := second.(*ir.Assign); ok && a.Target.Op == ops.Ref && a.Target.Equal(b.Target) && !b.Declare {
			return foldedAssignments(a, b)
		}
	case *ir.Break:
		if b, ok := second.(*ir.Break); ok && a.Meets == nil && b.Meets == nil && fitTogether(a.Cond, b.Cond) {
			return &ir.Break{Origin: a.Origin, Cond: ir.Binary(ops.OrElse, a.Cond, b.Cond)}
		}
	case *ir.Check:
		if b, ok := second.(*ir.Check); ok && isSameAssertion(a.Fail, b.Fail) && fitTogether(a.Cond, b.Cond) {
			return &ir.Check{Origin: a.Origin, Cond: ir.Binary(ops.OrElse, a.Cond, b.Cond), Fail: eitherFailure(a.Fail, b.Fail)}
		}
	case *ir.If:
		// Joining blocks would widen the scopes of their declarations.
		if b, ok := second.(*ir.If); ok && a.Cond.Equal(b.Cond) && len(a.Else)+len(b.Else) == 0 && len(a.Then) <= mostOthers &&
			len(declarations(a.Then).vars) == 0 && !ir.BlockEnds(a.Then) && !effectsOf(a).changes(a.Cond) {
			return &ir.If{Origin: a.Origin, Cond: a.Cond, Then: append(a.Then, b.Then...)}
		}
	case *ir.Swap, *ir.Do, *ir.Call, *ir.Loop: // these join with nothing
	default:
		panic(unknown(first))
	}
	return nil
}

// foldedAssignments joins two assignments to one variable, or returns nil. The first value is
// copied into the second only if it is a variable or a constant, so nothing is computed twice.
//
//	m := 0; m = e      →   m := e
//	u = v; u = u - 1   →   u = v - 1
func foldedAssignments(a, b *ir.Assign) ir.Stmt {
	value := b.Value
	if v := a.Target.Var; value.Mentions(v) {
		if a.Value == nil || a.Value.Op != ops.Ref && !a.Value.IsConst() || !v.Type.IsScalar() {
			return nil
		}
		value = value.Replace(v, a.Value)
	}
	return &ir.Assign{Origin: b.Origin, Target: a.Target, Value: value, Declare: a.Declare}
}

// fitTogether keeps a condition short enough to read.
func fitTogether(a, b *ir.Expr) bool { return a.Size+b.Size < largestRewritten/2 }

// isSameAssertion reports whether two failures are parts of one condition.
func isSameAssertion(a, b *ir.Failure) bool {
	return a.Assertion != nil && a.Assertion == b.Assertion && a.Check.Text == b.Check.Text && a.OwnPoint() == b.OwnPoint()
}

// eitherFailure returns one failure that serves in the place of two, which differ
// only in what was known at each. Where they differ, it takes the value as it was before
// refine, which is right in both places.
func eitherFailure(a, b *ir.Failure) *ir.Failure {
	if a.Unrefined == nil {
		return a
	}
	var first, second []*ir.Expr
	a.EachExpr(func(e *ir.Expr) { first = append(first, e) })
	b.EachExpr(func(e *ir.Expr) { second = append(second, e) })
	i := -1
	either := a.Unrefined.Map(func(plain *ir.Expr) *ir.Expr {
		i++
		if first[i].Equal(second[i]) {
			return first[i]
		}
		return plain
	})
	either.Unrefined = a.Unrefined
	return either
}
