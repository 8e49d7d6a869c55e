package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// With more pairs of arguments to keep apart, they go into a list, so that the
// code stays linear in their number.
const mostPairs = 6

func canBeNil(v *check.Var) bool {
	return v.Type.Kind == types.Stack || v.Type.Kind == types.Record || v.Type.Kind == types.Func
}

func dataParams(proc *check.Proc) []*check.Var {
	return slices.DeleteFunc(slices.Clone(proc.Params), func(v *check.Var) bool { return v.Type.IsScalar() })
}

// checksGoArguments reports whether proc's ir.Func.Entry will have any check.
func (p *Program) checksGoArguments(proc *check.Proc) bool {
	return slices.ContainsFunc(proc.Params, canBeNil) || p.rivalPairs(dataParams(proc)) > 0
}

// rivalPairs counts the pairs that must not overlap, up to one more than mostPairs.
func (p *Program) rivalPairs(data []*check.Var) (pairs int) {
	for j, b := range data {
		for _, a := range data[:j] {
			if p.mustNotOverlap(a, b) {
				if pairs++; pairs > mostPairs {
					return pairs
				}
			}
		}
	}
	return pairs
}

// mayHoldAnything reports whether t's memory may hold that of any other type: a
// user's struct may have fields that Janus does not know of.
func mayHoldAnything(t types.Type) bool {
	if t.Kind == types.Array || t.Kind == types.Stack {
		t = t.Elem()
	}
	return t.Kind == types.Record || t.Kind == types.Param
}

// mustNotOverlap reports whether Go could pass the same memory for two parameters,
// of which one is written.
func (p *Program) mustNotOverlap(a, b *check.Var) bool {
	return (a.Written || b.Written) && (mayHoldAnything(a.Type) || mayHoldAnything(b.Type) || p.Int.Resolve(a.Type.Elem()) == p.Int.Resolve(b.Type.Elem()))
}

// checkGoArguments refuses what only a Go caller can pass: nil, or the same memory twice.
func (l *Lowering) checkGoArguments() {
	if !l.proc.Exported {
		return
	}
	for _, v := range l.proc.Params {
		if arg := ir.Ref(l.varOf(v)); canBeNil(v) {
			l.failIf(ir.Binary(ir.OpEq, arg, ir.Invoke(ir.OpBuiltin, "nil", arg.Type)), func() fault.Fault { return fault.Nil(v) })
		}
	}
	data := dataParams(l.proc)
	if l.rivalPairs(data) > mostPairs {
		l.checkListed(data)
		return
	}
	for j, b := range data {
		for _, a := range data[:j] {
			if l.mustNotOverlap(a, b) {
				l.failIf(overlap(ir.Ref(l.varOf(a)), ir.Ref(l.varOf(b))), func() fault.Fault { return fault.SharedMemory(a.Name, b) })
			}
		}
	}
}

func overlap(a, b *ir.Expr) *ir.Expr {
	meet := ir.False
	switch {
	case a.Type == b.Type && a.Type.IsArray():
		return ir.Invoke(ir.OpRuntime, "Overlap", boolType, a, b)
	case a.Type == b.Type:
		if meet = ir.Binary(ir.OpEq, a, b); a.Type.Kind == types.Record {
			return meet
		}
	}
	for _, x := range spans(a, mayHoldAnything(b.Type)) {
		for _, y := range spans(b, mayHoldAnything(a.Type)) {
			meet = ir.Binary(ir.OpOrElse, meet, ir.Invoke(ir.OpMethod, "Meets", boolType, x, y))
		}
	}
	return meet
}

// spans returns the memory of an argument. That of a stack itself matters only
// beside something that may hold it.
func spans(arg *ir.Expr, withStack bool) []*ir.Expr {
	at := ir.Invoke(ir.OpRuntime, "SpanAt", types.Type{}, arg)
	switch room := ir.Invoke(ir.OpMethod, "Room", types.Type{}, arg); {
	case arg.Type.IsArray():
		return []*ir.Expr{ir.Invoke(ir.OpRuntime, "SpanOf", types.Type{}, arg)}
	case arg.Type.Kind == types.Record:
		return []*ir.Expr{at}
	case withStack:
		return []*ir.Expr{at, room}
	default:
		return []*ir.Expr{room}
	}
}

func (l *Lowering) checkListed(data []*check.Var) {
	var uses []*ir.Expr
	var owners []*check.Var
	for _, v := range data {
		for _, span := range spans(ir.Ref(l.varOf(v)), true) {
			uses, owners = append(uses, ir.Invoke(ir.OpRuntime, "Uses", types.Type{}, ir.String(v.Name), ir.Truth(v.Written), span)), append(owners, v)
		}
	}
	list := l.declare(l.Func.NewVar("arguments", types.Type{}), ir.Invoke(ir.OpRuntime, "Arguments", types.Type{}, uses...))
	for j := 1; j < len(uses); j++ {
		clash := ir.Invoke(ir.OpRuntime, "Clash", textType, list, ir.Const(types.Int, int64(j)))
		l.failIf(ir.Binary(ir.OpNe, clash, ir.String("")), func() fault.Fault { return fault.SharedMemory("%v", owners[j]) }, clash)
	}
}
