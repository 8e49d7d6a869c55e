package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Each failure in the loop has to put every stack back, so there may be few of both.
const (
	mostOpenStacks   = 3
	mostOpenFailures = 4
)

// openStacks makes a loop push and pop on a slice of its own, which Go keeps in
// registers, and not through the stack's pointer.
//
//	for { s.Push(x) }   →   items := s.Slice(); for { items = append(items, x) }; s.Set(items)
//
// The stack itself is out of date meanwhile. So the loop must have no call and no other use of
// the stack, and the stack gets the slice back before each failure too.
func openStacks(f *ir.Func) { f.Body = openStacksIn(f, f.Body) }

func openStacksIn(f *ir.Func, block []ir.Stmt) (rewritten []ir.Stmt) {
	for _, s := range block {
		var stacks []*ir.Var
		loop, isLoop := s.(*ir.Loop)
		if isLoop {
			stacks = openable(loop)
		}
		if len(stacks) == 0 {
			for _, inner := range ir.Blocks(s) {
				*inner = openStacksIn(f, *inner)
			}
			rewritten = append(rewritten, s)
			continue
		}
		o := open(f, stacks)
		rewritten = insertAbove(loop, rewritten, o.declarations(loop.Origin))
		loop.Body = eachBlock(loop.Body, o.block)
		rewritten = append(append(rewritten, loop), o.putBack(loop.Origin)...)
	}
	return rewritten
}

// openable returns the stacks of integers that a loop changes and uses in no way
// that a slice cannot serve.
func openable(loop *ir.Loop) (stacks []*ir.Var) {
	var others []*ir.Var // those that are used in any other way
	shared := false      // it uses a stack behind a ref or in a map, which may be any of them
	var note func(e *ir.Expr)
	note = func(e *ir.Expr) {
		switch {
		case e == nil || isLook(e):
		case e.Type.Kind == types.Stack && e.ReadsShared():
			shared = true
		case e.Var != nil:
			others = append(others, e.Var)
		default:
			for _, arg := range e.Args {
				note(arg)
			}
		}
	}
	failures, calls := 0, false
	ir.Walk(loop.Body, func(s ir.Stmt) {
		if stack := movedStack(s); stack != nil {
			if !slices.Contains(stacks, stack) && stack.Type.Elem().IsInteger() {
				stacks = append(stacks, stack)
			}
			do := s.(*ir.Do)
			for _, e := range append(slices.Clone(do.Call.Args[1:]), do.Into) {
				note(e)
			}
			return
		}
		if _, ok := s.(*ir.Check); ok {
			failures++
		}
		if _, ok := s.(*ir.Call); ok {
			calls = true
		}
		ir.EachOperand(s, func(e *ir.Expr, role ir.Role) {
			if role != ir.Reported { // a failure sees the stack itself, which is put back first
				note(e)
			}
		})
	})
	if calls || shared || failures > mostOpenFailures {
		return nil
	}
	stacks = slices.DeleteFunc(stacks, func(v *ir.Var) bool { return slices.Contains(others, v) })
	return stacks[:min(len(stacks), mostOpenStacks)]
}

// isLook reports whether e is the size, the items or the top of a stack variable.
func isLook(e *ir.Expr) bool {
	return (e.Op == ops.Len || e.Op == ops.Cells || e.Helper == helper.Top) && e.X().Op == ops.Ref
}

// movedStack returns the variable that s pushes onto or pops from, or nil.
func movedStack(s ir.Stmt) *ir.Var {
	if do, ok := s.(*ir.Do); ok && (do.Call.Helper == helper.Push || do.Call.Helper == helper.Pop) {
		return do.Call.X().Var
	}
	return nil
}

// openStack is a stack and the slice that stands for it in a loop.
type openStack struct{ stack, items *ir.Expr }

// opened is the open stacks of one loop.
type opened []openStack

// open gives each stack a variable for its slice.
func open(f *ir.Func, stacks []*ir.Var) (o opened) {
	for _, v := range stacks {
		o = append(o, openStack{ir.Ref(v), ir.Ref(f.NewVar(v.Name+"Items", types.ArrayOf(v.Type.Elem(), 1)))})
	}
	return o
}

// declarations returns the statements that take each stack's slice.
func (o opened) declarations(origin ir.Origin) (block []ir.Stmt) {
	for _, s := range o {
		block = append(block, &ir.Assign{Origin: origin, Target: s.items, Value: ir.Use(helper.Items, s.items.Type, s.stack), Declare: true})
	}
	return block
}

// itemsOf returns the slice that stands for v, or nil.
func (o opened) itemsOf(v *ir.Var) *ir.Expr {
	if i := slices.IndexFunc(o, func(s openStack) bool { return s.stack.Var == v }); i >= 0 {
		return o[i].items
	}
	return nil
}

func last(items *ir.Expr) *ir.Expr { return ir.Index(items, ir.Offset(ir.Len(items), -1)) }

// expr returns e with the sizes, items and tops of the open stacks read from their slices.
func (o opened) expr(e *ir.Expr) *ir.Expr {
	switch {
	case !isLook(e) || o.itemsOf(e.X().Var) == nil:
		return e.Map(o.expr)
	case e.Op == ops.Len:
		return ir.Len(o.itemsOf(e.X().Var))
	case e.Op == ops.Cells:
		return o.itemsOf(e.X().Var)
	}
	return last(o.itemsOf(e.X().Var))
}

// operand is expr for all but what a failure reports, which reads the stack itself.
func (o opened) operand(e *ir.Expr, role ir.Role) *ir.Expr {
	if role == ir.Reported {
		return e
	}
	return o.expr(e)
}

// putBack returns the statements that give each stack its slice.
func (o opened) putBack(origin ir.Origin) (block []ir.Stmt) {
	for _, s := range o {
		block = append(block, &ir.Do{Origin: origin, Call: ir.Use(helper.SetItems, types.Type{}, s.stack, s.items)})
	}
	return block
}

// block rewrites the statements of one block in the loop.
func (o opened) block(block []ir.Stmt) (rewritten []ir.Stmt) {
	for _, s := range block {
		s = ir.MapOperands(s, o.operand)
		origin, items := *s.Source(), o.itemsOf(movedStack(s))
		if check, ok := s.(*ir.Check); ok {
			s = &ir.If{Origin: origin, Cond: check.Cond, Then: append(o.putBack(origin), &ir.Check{Origin: origin, Cond: ir.True, Fail: check.Fail})}
		} else if do, _ := s.(*ir.Do); items != nil && do.Call.Helper == helper.Push {
			s = &ir.Assign{Origin: origin, Target: items, Value: ir.Use(helper.Append, items.Type, items, do.Call.Y())}
		} else if items != nil {
			if do.Into != nil {
				rewritten = append(rewritten, &ir.Assign{Origin: origin, Target: do.Into, Value: last(items)})
			}
			s = &ir.Assign{Origin: origin, Target: items, Value: ir.Use(helper.DropLast, items.Type, items)}
		}
		rewritten = append(rewritten, s)
	}
	return rewritten
}
