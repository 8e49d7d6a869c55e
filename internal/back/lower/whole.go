package lower

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file compares, copies and moves whole values. Two things decide how.
//
// A user's struct may have fields that Janus does not list, and a type parameter may be any
// Go type. Janus cannot make such a value again, so it copies it bit for bit, and throws one
// away only if an identical one remains.
//
// A bulky record goes by pointer, so that no frame holds a copy of it.

func nilOf(t types.Type) *ir.Expr { return ir.Use(helper.Nil, t) }

// hasLayout reports whether the runtime needs a description of t, or of what is in it.
func hasLayout(t types.Type) bool {
	k := t.Leaf().Kind
	return k == types.Record || k == types.Map || k == types.Ref || k == types.Foreign
}

// layoutOf returns that runtime.Layout, or nil.
func layoutOf(t types.Type) *ir.Expr {
	if !hasLayout(t) {
		return nilOf(types.Type{})
	}
	return ir.Invoke(ops.Layout, t.Leaf())
}

// isInexact reports whether values of t may be equal and yet differ, as 0 and -0 do.
func isInexact(t types.Type) bool { return t.Holds(types.F64, types.F32, types.Foreign) }

// isEmpty reports whether e is nil, as a stack or a map.
func isEmpty(e *ir.Expr) bool {
	return e.Type.Kind == types.Stack && e.Op == ops.Make || e.Type.Kind == types.Map && e.Helper == helper.Nil
}

// isOfText reports whether e is a new stack of the bytes of a text.
func isOfText(e *ir.Expr) bool { return e.Helper == helper.StackFrom && e.X().Helper == helper.BytesOf }

// byPointer reports whether records of type t go to the runtime's helpers by pointer.
func byPointer(t types.Type) bool { return t.Kind == types.Record && (t.IsBulky() || !t.IsPlain()) }

func itemsOf(stack *ir.Expr) *ir.Expr {
	if stack.Helper == helper.StackFrom {
		return stack.X()
	}
	return ir.Use(helper.Items, types.ArrayOf(stack.Type.Elem(), 1), stack)
}

// unequal is Janus's != on two records, stacks, maps or foreign values.
func unequal(a, b *ir.Expr) *ir.Expr {
	t := a.Type
	needsLayout := isInexact(t) || t.Holds(types.Map, types.Ref, types.Text)
	switch {
	case a.Equal(b) && (!isInexact(t) || isEmpty(a)):
		return ir.False
	case isEmpty(b):
		return ir.Not(isZero(ir.Len(a)))
	case isEmpty(a) && needsLayout:
		return unequal(b, a)
	case t.Kind == types.Map || t.Kind == types.Foreign:
		return ir.Not(ir.Use(helper.Equal, boolType, a, b, layoutOf(t)))
	case t.Kind == types.Stack && needsLayout:
		return ir.Not(ir.Use(helper.Equal, boolType, ir.Cells(a), ir.Cells(b), layoutOf(t)))
	case needsLayout && byPointer(t):
		return ir.Not(ir.Use(helper.EqualRecords, boolType, ir.Addr(a), ir.Addr(b), layoutOf(t)))
	case t.Holds(types.Foreign) || a.Equal(b): // go vet refuses r == r
		return ir.Not(ir.Use(helper.Equal, boolType, a, b, layoutOf(t)))
	case a.Type.Kind == types.Stack:
		return ir.Not(ir.Use(helper.EqualStacks, boolType, a, b))
	case !a.Type.IsPlain():
		return ir.Not(ir.Use(helper.SameRecords, boolType, ir.Addr(a), ir.Addr(b)))
	case a.Type.IsBulky():
		return ir.Not(ir.Use(helper.HoldsRecord, boolType, ir.Addr(a), ir.Addr(b), layoutOf(a.Type)))
	}
	return ir.Not(ir.Use(helper.Same, boolType, a, b))
}

// differs is the condition that a could not be made again from b. Both have one type. If
// they are arrays, b may be shorter, and stands for itself padded with zeros.
func (l *Lowering) differs(a, b *ir.Expr) *ir.Expr {
	t := a.Type
	byValue := t.Leaf().Obeys(types.Reflexive | types.Substitutable) // == says all there is to say
	switch {
	case a.Equal(b):
		return ir.False
	case t.Kind == types.Param || t.Kind == types.Foreign && b.Op == ops.Make:
		return ir.Not(ir.Use(helper.Identical, boolType, a, b))
	case isOfText(b):
		return ir.Not(ir.Use(helper.HoldsText, boolType, itemsOf(a), itemsOf(b).X()))
	case t.IsFloat():
		return ir.Not(ir.Use(helper.SameFloat, boolType, a, b))
	case t.Kind == types.Foreign || t.Kind == types.Map && !isEmpty(b):
		return ir.Not(ir.Use(helper.Holds, boolType, a, b, layoutOf(t)))
	case t.IsScalar():
		return ir.Binary(ops.Ne, a, b)
	case t.Kind == types.Record && (byPointer(t) || isInexact(t)) && b.Equal(ir.Zero(t)) && a.IsPart():
		return ir.Not(ir.Use(helper.HoldsRecord, boolType, ir.Addr(a), nilOf(t), layoutOf(t)))
	case byPointer(t):
		return ir.Not(ir.Use(helper.HoldsRecord, boolType, ir.Addr(a), ir.Addr(b), layoutOf(t)))
	case t.Kind == types.Record && isInexact(t):
		return ir.Not(ir.Use(helper.Holds, boolType, a, b, layoutOf(t)))
	case t.IsArray() && !byValue:
		return ir.Not(ir.Use(helper.HoldsValues, boolType, a, b, layoutOf(t)))
	case t.Rank() == 1:
		return ir.Not(ir.Use(helper.HoldsCells, boolType, a, b))
	case t.IsArray():
		return ir.Not(ir.Use(helper.HoldsRows, boolType, a, b))
	case t.Kind == types.Stack && !byValue && b.Op != ops.Make:
		return ir.Binary(ops.OrElse, ir.Binary(ops.Ne, ir.Len(a), ir.Len(b)), l.differs(itemsOf(a), itemsOf(b)))
	}
	return unequal(a, b)
}

// copyOf returns a value that Janus can change without changing e.
func copyOf(e *ir.Expr) *ir.Expr {
	switch t := e.Type; {
	case t.IsPlain() || e.Op == ops.Make || isEmpty(e) || isOfText(e):
		return e
	case t.Kind == types.Map:
		return ir.Use(helper.CopyMap, t, e, layoutOf(t))
	case t.Kind == types.Record:
		return ir.Deref(ir.Use(helper.CopyRecord, t, ir.Addr(e), layoutOf(t)))
	case t.Kind == types.Stack && t.Elem().IsPlain():
		return ir.Use(helper.CloneStack, t, e)
	case t.Kind == types.Stack:
		return ir.Use(helper.StackFrom, t, copyOf(itemsOf(e)))
	case t.Cell().IsPlain() && t.Cell().Kind != types.Foreign:
		return ir.Use(helper.CloneArray, t, e)
	}
	return ir.Use(helper.CopyRecords, e.Type, e, layoutOf(e.Type))
}

// mayBeSlice reports whether the runtime could take a cell of type t for one more row.
func mayBeSlice(t types.Type) bool { return t.Kind == types.Param || t.Kind == types.Foreign }

func rankOf(array *ir.Expr) *ir.Expr { return ir.Const(types.Int, int64(array.Type.Rank())) }

// shapesDiffer is the condition that two arrays, or any of their rows, have unequal sizes.
func shapesDiffer(a, b *ir.Expr) *ir.Expr {
	switch {
	case a.Type.Rank() == 1:
		return ir.Binary(ops.Ne, ir.Len(a), ir.Len(b))
	case mayBeSlice(a.Type.Cell()):
		return ir.Not(ir.Use(helper.SameShapeTo, boolType, a, b, rankOf(a)))
	}
	return ir.Not(ir.Use(helper.SameShape, boolType, a, b))
}

// exchange swaps two values. Arrays have one shape.
func exchange(a, b *ir.Expr) ir.Stmt {
	var call *ir.Expr
	switch t := a.Type; {
	case t.IsBulky():
		call = ir.Use(helper.SwapRecords, types.Type{}, ir.Addr(a), ir.Addr(b))
	case !t.IsArray():
		return &ir.Swap{A: a, B: b}
	case t.Cell().IsBulky() || t.Rank() > 1 && mayBeSlice(t.Cell()):
		call = ir.Use(helper.SwapTo, types.Type{}, a, b, rankOf(a))
	case t.Rank() > 1:
		call = ir.Use(helper.SwapRows, types.Type{}, a, b)
	default:
		call = ir.Use(helper.SwapCells, types.Type{}, a, b)
	}
	return &ir.Do{Call: call}
}

// top is the top of a stack that is not empty.
func top(stack *ir.Expr) *ir.Expr {
	elem := stack.Type.Elem().Bare()
	if byPointer(elem) {
		return ir.Deref(ir.Use(helper.TopRecord, elem, stack))
	}
	return ir.Use(helper.Top, elem, stack)
}

func push(stack, value *ir.Expr) ir.Stmt {
	if value.Type.IsBulky() {
		return &ir.Do{Call: ir.Use(helper.PushRecord, types.Type{}, stack, ir.Addr(value))}
	}
	return &ir.Do{Call: ir.Use(helper.Push, types.Type{}, stack, value)}
}

// pop moves the top of a stack into a place or, if that is nil, drops it.
func pop(stack, into *ir.Expr) ir.Stmt {
	switch elem := stack.Type.Elem(); {
	case !elem.IsBulky():
		return &ir.Do{Call: ir.Use(helper.Pop, types.Type{}, stack), Into: into}
	case into == nil:
		return &ir.Do{Call: ir.Use(helper.PopRecord, types.Type{}, stack, nilOf(elem))}
	}
	return &ir.Do{Call: ir.Use(helper.PopRecord, types.Type{}, stack, ir.Addr(into))}
}
