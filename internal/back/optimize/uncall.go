package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Only the latest calls are remembered, which keeps the pass linear.
const mostPending = 16

// earlierCall is a call that a later one may only undo.
type earlierCall struct {
	call  *ir.Call
	saved []*ir.Var // its results' values before it, once they are wanted
}

// pending is an earlier call whose arguments are as it left them, or will be
// again once the calls in front of it are undone.
type pending struct {
	*earlierCall
	inFront []*earlierCall
}

// cancelUncalls replaces a call that only undoes an earlier one by the scalars
// that the earlier one started from. That holds if the callee changes nothing
// but scalars, and nothing that either call is given has changed in between.
func cancelUncalls(f *ir.Func) {
	c := &canceller{f: f, calls: map[*ir.Call]*earlierCall{}, replacements: map[*ir.Call]*earlierCall{}}
	c.find(&f.Body, nil)
	if len(c.replacements) > 0 {
		f.Body = eachBlock(f.Body, c.rewrite)
	}
}

type canceller struct {
	f            *ir.Func
	calls        map[*ir.Call]*earlierCall
	replacements map[*ir.Call]*earlierCall
}

func changesOnlyScalars(call *ir.Call) bool {
	callee := call.Call.Callee
	return callee != nil && !callee.Prints && !callee.CallsExternal && !callee.WritesData() && !mayCopyFloats(call.Call) &&
		!slices.ContainsFunc(call.Results, func(result *ir.Expr) bool { return !result.Type.IsScalar() })
}

// mayCopyFloats reports whether the callee may copy and compare a value that only Go
// knows. Its inverse may then fail on a NaN, or bring back 0 in the place of -0.
func mayCopyFloats(call *check.Call) bool {
	return call.Callee.CopiesGeneric && slices.ContainsFunc(call.TypeArgs, func(t types.Type) bool { return t.Leaf().Kind == types.Param })
}

// disturbedBy reports whether the statements may write something that the call is given.
func (e *earlierCall) disturbedBy(written map[*ir.Var]bool) (disturbed bool) {
	for _, arg := range e.call.Args {
		arg.EachVar(func(v *ir.Var) { disturbed = disturbed || written[v] })
	}
	return disturbed
}

func rootsWritten(s ir.Stmt) map[*ir.Var]bool {
	roots := map[*ir.Var]bool{}
	ir.Walk([]ir.Stmt{s}, func(s ir.Stmt) {
		ir.EachWrite(s, func(place *ir.Expr) { roots[place.Root()] = true })
	})
	return roots
}

func without(list []pending, s ir.Stmt) []pending {
	if len(list) == 0 {
		return nil
	}
	written := rootsWritten(s)
	return slices.DeleteFunc(slices.Clone(list), func(p pending) bool { return p.disturbedBy(written) })
}

// find returns the calls that are pending after the block.
func (c *canceller) find(block *[]ir.Stmt, list []pending) []pending {
	for i := 0; i < len(*block); i++ {
		switch s := (*block)[i].(type) {
		case *ir.If:
			then, otherwise := c.find(&s.Then, list), c.find(&s.Else, list)
			// A call that undoes something from only one branch moves into both.
			for i+1 < len(*block) {
				next, ok := (*block)[i+1].(*ir.Call)
				if !ok || undoneBy(next, then) == undoneBy(next, otherwise) {
					break
				}
				twin := *next
				twin.Results, twin.Fail = slices.Clone(next.Results), next.Fail.Map(func(e *ir.Expr) *ir.Expr { return e })
				s.Then, s.Else, *block = append(s.Then, next), append(s.Else, &twin), slices.Delete(*block, i+1, i+2)
				then, otherwise = c.call(next, then), c.call(&twin, otherwise)
			}
			// Otherwise, a call inside one branch drops out here.
			list = slices.DeleteFunc(slices.Clone(then), func(p pending) bool {
				return !slices.ContainsFunc(otherwise, func(q pending) bool { return p.earlierCall == q.earlierCall && slices.Equal(p.inFront, q.inFront) })
			})
		case *ir.Loop:
			list = without(list, s)
			c.find(&s.Body, list)
		case *ir.Call:
			list = c.call(s, list)
		default:
			list = without(list, s)
		}
	}
	return list
}

// undoneBy returns the pending call that s undoes, or nil.
func undoneBy(s *ir.Call, list []pending) *earlierCall {
	for _, p := range list {
		if len(p.inFront) == 0 && p.call.Call.Callee == s.Call.Callee && p.call.Inverse != s.Inverse && slices.EqualFunc(p.call.Args, s.Args, (*ir.Expr).Equal) {
			return p.earlierCall
		}
	}
	return nil
}

func (c *canceller) call(s *ir.Call, list []pending) []pending {
	if !changesOnlyScalars(s) {
		return without(list, s)
	}
	written := rootsWritten(s)
	undone := undoneBy(s, list)
	var next []pending
	if undone == nil {
		this := &earlierCall{call: s}
		c.calls[s] = this
		for _, p := range list[max(0, len(list)-mostPending):] {
			if p.disturbedBy(written) {
				p.inFront = append(slices.Clip(p.inFront), this)
			}
			if len(p.inFront) <= mostPending {
				next = append(next, p)
			}
		}
		return append(next, pending{earlierCall: this})
	}
	c.replacements[s] = undone
	for _, result := range s.Results[len(undone.saved):] {
		undone.saved = append(undone.saved, c.f.NewVar(result.Root().Name+"Before", result.Type))
	}
	for _, p := range list {
		if at := slices.Index(p.inFront, undone); at >= 0 {
			p.inFront = slices.Delete(slices.Clone(p.inFront), at, at+1)
		} else if p.disturbedBy(written) {
			continue
		}
		next = append(next, p)
	}
	return next
}

func (c *canceller) rewrite(block []ir.Stmt) (rewritten []ir.Stmt) {
	for _, s := range block {
		call, _ := s.(*ir.Call)
		if undone := c.replacements[call]; undone != nil {
			for i, saved := range undone.saved {
				rewritten = append(rewritten, &ir.Assign{Origin: call.Origin, Target: call.Results[i], Value: ir.Ref(saved)})
			}
			continue
		}
		if earlier := c.calls[call]; earlier != nil {
			for i, saved := range earlier.saved {
				rewritten = append(rewritten, &ir.Assign{Origin: call.Origin, Target: ir.Ref(saved), Value: call.Results[i], Declare: true})
			}
		}
		rewritten = append(rewritten, s)
	}
	return rewritten
}
