package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// With more pairs of regions to keep apart, they go into a list, so that the
// code stays linear in their number.
const mostPairs = 6

func canBeNil(v *check.Var) bool {
	return v.Type.Kind == types.Stack || v.Type.Kind == types.Trail || v.Type.Kind == types.Record || v.Type.Kind == types.Func ||
		v.Type.Kind == types.Map && v.Written
}

func isNil(arg *ir.Expr) *ir.Expr {
	if arg.Type.Kind == types.Map {
		return ir.Use(helper.IsNilMap, boolType, arg)
	}
	return ir.Binary(ops.Eq, arg, nilOf(arg.Type))
}

// checksGoArguments reports whether proc's ir.Func.Entry will have any check.
func (p *Program) checksGoArguments(proc *check.Proc) bool {
	return slices.ContainsFunc(proc.Params, canBeNil) || len(rivals(p.wholeArguments(proc))) > 0 ||
		len(proc.ReadsBehind) > 0 && slices.ContainsFunc(proc.Params, func(v *check.Var) bool { return v.Type.IsContainer() })
}

// checkGoArguments refuses what only a Go caller can pass: nil, or the same memory twice.
func (l *Lowering) checkGoArguments() {
	if !l.proc.Exported {
		return
	}
	for _, v := range l.proc.Params {
		if arg := ir.Ref(l.varOf(v)); canBeNil(v) {
			l.failIf(isNil(arg), func() fault.Fault { return fault.Nil(v) })
		}
	}
	regions := l.regions()
	l.checkPointees(regions)
	pairs := rivals(regions)
	if len(pairs) > mostPairs {
		l.checkListed(regions)
		return
	}
	for _, pair := range pairs {
		a, b := pair[0], pair[1]
		l.failIf(overlap(a, b), func() fault.Fault { return fault.SharedMemory(a.name, b.name, b.owner) })
	}
}

// rivals returns the pairs that must not overlap, up to one more than mostPairs.
func rivals(regions []region) (pairs [][2]region) {
	var written []region
	for j, b := range regions {
		earlier := written
		if b.written {
			earlier, written = regions[:j], append(written, b)
		}
		for _, a := range earlier {
			if canOverlap(a, b) {
				pairs = append(pairs, [2]region{a, b})
			}
			if len(pairs) > mostPairs {
				return pairs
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

// canOverlap reports whether a Go caller could give two regions the same memory, to their harm.
// A record's slice may well point into the record's own unlisted buffer.
func canOverlap(a, b region) bool {
	switch {
	case a.Kind == types.Map || b.Kind == types.Map:
		return a.Kind == b.Kind && (a.Type == b.Type || a.Holds(types.Param) || b.Holds(types.Param))
	case a.owner == b.owner:
		if a.isArgument() || a.embedded && b.embedded {
			return false
		}
	case a.embedded || b.embedded: // the record that it lies in stands for it
		return false
	}
	return mayHoldAnything(a.Type) || mayHoldAnything(b.Type) || a.Elem() == b.Elem() || a.embedded || b.embedded
}

// overlap is the condition that two regions share memory.
func overlap(a, b region) *ir.Expr {
	if a.Kind == types.Map && a.Type == b.Type {
		return sameMap(a.value, b.value)
	}
	meet := ir.False
	// Pointers to two empty structs may be equal.
	if a.Type == b.Type && a.isArgument() && b.isArgument() && a.Words() > 0 {
		if a.IsArray() {
			return ir.Use(helper.Overlap, boolType, a.value, b.value)
		}
		meet = ir.Binary(ops.Eq, a.value, b.value)
		if a.Kind == types.Record {
			return meet
		}
	}
	for _, x := range a.spans(mayHoldAnything(b.Type)) {
		for _, y := range b.spans(mayHoldAnything(a.Type)) {
			meet = ir.Binary(ops.OrElse, meet, ir.Use(helper.Meets, boolType, x, y))
		}
	}
	return meet
}

func (l *Lowering) checkListed(regions []region) {
	var uses []*ir.Expr
	var of []region
	for _, r := range regions {
		for _, span := range r.spans(true) {
			uses, of = append(uses, ir.Use(helper.Uses, types.Type{}, ir.String(r.name), ir.Truth(r.written), span)), append(of, r)
		}
	}
	list := l.declare(l.Func.NewVar("arguments", types.Type{}), ir.Use(helper.Arguments, types.Type{}, uses...))
	for j := 1; j < len(uses); j++ {
		clash := ir.Use(helper.Clash, textType, list, ir.Const(types.Int, int64(j)))
		l.failIf(ir.Binary(ops.Ne, clash, ir.String("")), func() fault.Fault { return fault.SharedMemory("%v", of[j].name, of[j].owner) }, clash)
	}
}
