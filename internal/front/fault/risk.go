package fault

import (
	"math/big"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// This file says which expressions can fail. A func may have none of them, and a message
// shows none that the program has not evaluated.

// InFuncs refuses each part of a func that could fail: in Go, a func has no error to return.
// The program must have no other errors.
func InFuncs(program *check.Program) (list diag.List) {
	for _, f := range program.Funcs {
		eachRisk(core.ExprOf(f.In, f.Value), program.Int, nil, func(e core.Expr, risk string) {
			if len(list) < diag.MaxErrors {
				list = append(list, diag.At(f.File, ast.RangeOf(e.Written()), "a func must not fail, but %s %s", quoteBare(e), risk))
			}
		})
	}
	return list
}

// eachRisk reports the outermost parts of e that could fail. The refs in notNil, as the source
// spells them, have been tested on the way to e.
func eachRisk(e core.Expr, mode check.IntMode, notNil []string, report func(e core.Expr, risk string)) {
	if risk := riskOf(e, mode, notNil); risk != "" {
		report(e, risk)
		return
	}
	operands := core.Operands(e)
	for i, operand := range operands {
		known := notNil
		if i > 0 && isLazy(e) {
			binary, isBinary := e.(*core.Binary)
			known = withTested(slices.Clip(notNil), operands[0], i == 1 && (!isBinary || binary.Op == ops.AndAlso))
		}
		eachRisk(operand, mode, known, report)
	}
}

// withTested adds the refs that are not nil if cond has the given outcome.
func withTested(notNil []string, cond core.Expr, outcome bool) []string {
	if not, ok := cond.(*core.Unary); ok {
		return withTested(notNil, not.X, !outcome)
	}
	switch b, ok := cond.(*core.Binary); {
	case !ok:
	case b.Op == ops.AndAlso && outcome, b.Op == ops.OrElse && !outcome:
		return withTested(withTested(notNil, b.X, outcome), b.Y, outcome)
	case b.Op == ops.Ne && outcome, b.Op == ops.Eq && !outcome:
		for _, sides := range [][2]core.Expr{{b.X, b.Y}, {b.Y, b.X}} {
			ref, isPlace := sides[0].(*core.Place)
			if _, isNil := sides[1].(*core.Zero); isPlace && isNil {
				return append(notNil, format.Expr(ref.Syntax()))
			}
		}
	}
	return notNil
}

// riskOf says how e's own operation could fail and what to write instead, or returns "".
func riskOf(e core.Expr, mode check.IntMode, notNil []string) string {
	const passIt = "; read it in a procedure, and pass the value"
	switch e := e.(type) {
	case *core.Place:
		if e.Via != nil && !slices.Contains(notNil, format.Expr(e.Via.Syntax())) {
			return "follows a ref that may be nil; test it first, as in " + quoteBare(e.Via) + " = nil ? … : " + quoteBare(e)
		}
		if !hasSureIndices(e, mode) {
			return "may not exist: only a constant index into a field of fixed size is sure to" + passIt
		}
	case *core.Top, *core.Byte:
		return "may not exist" + passIt
	case *core.Convert:
		if e.X.Type().IsFloat() && e.Type().IsInteger() {
			return "fails if the float does not fit; give a float, or convert it in a procedure"
		}
	case *core.Binary:
		return operatorRisk(e, mode)
	case *core.Const, *core.Float, *core.Text, *core.Zero, *core.New, *core.Func, *core.Apply, *core.List, *core.Stacked, *core.Size, *core.Has, *core.Math, *core.Unary, *core.Choice:
	default:
		panic(core.Unknown(e))
	}
	return ""
}

// hasSureIndices reports whether each index of a place is a constant within a field's fixed size.
func hasSureIndices(place *core.Place, mode check.IntMode) bool {
	var sizes []int
	indices := place.Indices
	for _, step := range place.Steps {
		if !step.IsIndex() {
			sizes = step.Field.Fixed
			continue
		}
		i := exactConstant(indices[0], mode)
		if len(sizes) == 0 || sizes[0] == types.AnySize || !isBelow(i, sizes[0]) {
			return false
		}
		sizes, indices = sizes[1:], indices[1:]
	}
	return true
}

func operatorRisk(e *core.Binary, mode check.IntMode) string {
	t, y := mode.Resolve(e.X.Type()), exactConstant(e.Y, mode)
	switch {
	case t.Kind == types.Param, t.Kind == types.Foreign && t.Declared().MayPanic && t.Declared().Equality == types.ByOperator:
		return "may compare values that Go cannot; compare them with an external func"
	case !e.Op.Row().Partial || t.IsFloat():
	case e.Op.Divides():
		if y == nil || y.Sign() == 0 {
			return "may divide by zero; divide by a number or a constant other than 0, or divide in a procedure"
		}
	case t.Kind == types.Big && e.Op == ops.Pow:
		return "may pass the limit of 2^24 bits with --int=big; multiply, or use a sized type"
	case t.Kind == types.Big && e.Op == ops.Shl && !isBelow(y, runtime.MaxBits):
		return "may pass the limit of 2^24 bits with --int=big; shift by a small constant, or use a sized type"
	case (y == nil || y.Sign() < 0) && !mode.Resolve(e.Y.Type()).Kind.IsUnsigned():
		return "fails if " + quoteBare(e.Y) + " is negative; use a constant, or convert it to an unsigned type such as u8"
	}
	return ""
}

// exactConstant returns the value of a literal or a #define, or nil if e is none or its type wraps it.
func exactConstant(e core.Expr, mode check.IntMode) *big.Int {
	c, ok := e.(*core.Const)
	if !ok {
		return nil
	}
	kind, bits := mode.Resolve(e.Type()).Kind, c.Value.BitLen()
	if !kind.IsMachine() || kind.IsUnsigned() && c.Value.Sign() >= 0 && bits <= kind.Bits() || !kind.IsUnsigned() && bits < kind.Bits() {
		return c.Value
	}
	return nil
}

// isBelow reports whether n, which may be nil, lies from 0 up to a limit.
func isBelow(n *big.Int, limit int) bool {
	return n != nil && n.Sign() >= 0 && n.Cmp(big.NewInt(int64(limit))) < 0
}
