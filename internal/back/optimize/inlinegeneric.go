package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file inlines generic callees. Their code was lowered for a type parameter, and is right for a
// given type only where lowering treats the two alike. It does not for a record's variable, which is a
// pointer, nor for the order of floats or the wording of a text.

// typeArgs returns a call's type arguments as they are lowered.
func (in *inliner) typeArgs(call *ir.Call) (resolved []types.Type) {
	for _, t := range call.Call.TypeArgs {
		resolved = append(resolved, in.mode.Resolve(t))
	}
	return resolved
}

// fitsTypes reports whether a callee's code holds with these types for its type parameters.
func fitsTypes(callee *ir.Func, args []types.Type) bool {
	alike := true
	for i, t := range args {
		isInteger := t.Kind.IsMachine() && t.Declared() == nil
		alike = alike && (isInteger || t.Kind == types.Param && t.Param().Bound == callee.Proc.TypeParams[i].Bound)
	}
	fits := alike || !slices.ContainsFunc(callee.Params, func(v *ir.Var) bool { return v.Type.Kind == types.Param })
	ir.Walk(callee.Body, func(s ir.Stmt) {
		if call, ok := s.(*ir.Call); ok && len(args) > 0 && len(call.Call.TypeArgs) > 0 { // those are in the callee's terms
			fits = false
		}
		if failure := ir.FailureOf(s); failure != nil && !alike && slices.ContainsFunc(failure.Values, isGeneric) {
			fits = false
		}
		ir.EachOperand(s, func(e *ir.Expr, role ir.Role) {
			fits = fits && suitsTypes(e, alike, role == ir.Exchanged)
		})
	})
	return fits
}

func isGeneric(e *ir.Expr) bool { return e.Type.Holds(types.Param) }

// suitsTypes is fitsTypes for an expression. Unless the types are alike, values of a type parameter
// must be cells that are only handed on: to a swap or to a func.
func suitsTypes(e *ir.Expr, alike, handedOn bool) bool {
	switch {
	case slices.ContainsFunc(e.Args, func(arg *ir.Expr) bool { return !suitsTypes(arg, alike, e.Op == ops.Apply) }):
		return false
	case !isGeneric(e) && !slices.ContainsFunc(e.Args, isGeneric), e.Op == ops.Len, e.Op == ops.Cells:
		return true
	case e.Op == ops.Ref: // a local is judged by the value that it is declared with
		return true
	case !alike:
		return e.Op == ops.Index && (handedOn || e.Type.IsArray()) || e.Op == ops.Apply && !isGeneric(e)
	case e.Op == ops.Use:
		return slices.Contains([]*helper.Helper{helper.Push, helper.Pop, helper.Top, helper.Cell, helper.Identical, helper.Incomparable}, e.Helper)
	}
	return e.Op == ops.Index || e.Op == ops.Apply || e.Op.Relates() || e.Op == ops.Make && e.Type.Kind == types.Param
}

// instance is splicer.expr for what is not a variable.
func (s *splicer) instance(e *ir.Expr) *ir.Expr {
	if isGeneric(e) {
		t := e.Type.Instance(s.instances)
		if e.Op == ops.Make {
			return ir.Zero(t)
		}
		e = e.WithType(t.Bare())
	}
	e = e.Map(s.expr)
	switch {
	case e.Helper == helper.Identical && e.X().Type.Kind.IsMachine():
		return ir.Binary(ops.Eq, e.X(), e.Y())
	case e.Helper == helper.Incomparable && e.X().Type.Kind.IsMachine():
		return ir.False
	}
	return e
}
