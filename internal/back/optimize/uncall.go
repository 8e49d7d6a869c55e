package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/place"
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
// that the earlier one started from.
//
//	i = find(a, key, i)               iBefore := i
//	sum += i                     →    i = find(a, key, i)
//	i = findInverse(a, key, i)        sum += i
//	                                  i = iBefore
//
// The inverse of a call that succeeded cannot fail, and gives back what the call was given.
// That is all that it does if the callee changes nothing but scalars, and nothing that either
// call is given has changed in between.
func cancelUncalls(f *ir.Func) {
	c := &canceller{f: f, calls: map[*ir.Call]*earlierCall{}, replacements: map[*ir.Call]*earlierCall{}}
	c.find(&f.Body, nil)
	if len(c.replacements) > 0 {
		f.Body = eachBlock(f.Body, c.rewrite)
	}
}

// canceller first finds the pairs of calls in a function, and then rewrites them.
type canceller struct {
	f            *ir.Func
	calls        map[*ir.Call]*earlierCall // those that stay
	replacements map[*ir.Call]*earlierCall // for each call that goes, the one that it undoes
}

// changesOnlyScalars reports whether all that a call does is to give scalar results.
func changesOnlyScalars(call *ir.Call) bool {
	callee := call.Call.Callee
	return callee != nil && !callee.Prints && !callee.CallsExternal && !callee.WritesData() && !mayCopyFloats(call.Call) &&
		len(callee.WritesBehind) == 0 && !slices.ContainsFunc(call.Results, func(result *ir.Expr) bool { return !comesBack(result, call) })
}

// comesBack reports whether the inverse of a call is sure to give a result its old value. A foreign
// value comes back only equal. And a callee that can reach a result's place through a ref or a map
// sees another value there the second time.
func comesBack(result *ir.Expr, call *ir.Call) bool {
	if !result.Type.IsScalar() || result.Type.Kind == types.Foreign {
		return false
	}
	return result.Op == ops.Ref || !slices.ContainsFunc(call.Args, func(arg *ir.Expr) bool { return arg.Type.Holds(types.Ref, types.Map) })
}

// mayCopyFloats reports whether a generic callee may copy and compare values of a type that
// lacks the laws of equality, such as a float. Its inverse may then fail on a NaN, or bring
// back 0 in the place of -0. A record is safe, as the language's checks compare its bits.
func mayCopyFloats(call *check.Call) bool {
	return call.Callee.CopiesGeneric && slices.ContainsFunc(call.TypeArgs, func(t types.Type) bool {
		return t.Kind != types.Record && !t.Obeys(types.Reflexive|types.Substitutable)
	})
}

// writes is the effects of a statement.
type writes struct {
	all    effects
	shared effects              // those that go through a ref or a map
	into   map[*ir.Var]*effects // apart for each variable that it writes into
}

func writesOf(s ir.Stmt) writes {
	w := writes{all: effectsOf(s), into: map[*ir.Var]*effects{}}
	w.shared.places = slices.DeleteFunc(slices.Clone(w.all.places), func(a place.Access) bool { return !a.Shared })
	ir.Walk([]ir.Stmt{s}, func(s ir.Stmt) {
		ir.EachWrite(s, func(target *ir.Expr) {
			root := target.Root()
			if w.into[root] == nil {
				w.into[root] = new(effects)
			}
			w.into[root].add(s, target)
		})
	})
	return w
}

// disturbedBy reports whether something that the call is given may be written. Without refs and
// maps, only writes into the variables that an argument names count: by the rule for shared memory
// in docs/rollback.md, nothing else that is written can be reached from them.
func (e *earlierCall) disturbedBy(written writes) (disturbed bool) {
	for _, arg := range e.call.Args {
		others := written.shared
		if arg.ReadsShared() {
			others = written.all
		}
		if others.changesMemory(arg, false) || written.all.changesBehind(arg.Type) {
			return true
		}
		arg.EachVar(func(v *ir.Var) {
			w := written.into[v]
			if w != nil && (len(w.vars) > 0 || w.changesMemory(arg, false)) {
				disturbed = true
			}
		})
	}
	return disturbed
}

// without returns the pending calls that s does not disturb.
func without(list []pending, s ir.Stmt) []pending {
	if len(list) == 0 {
		return nil
	}
	written := writesOf(s)
	return slices.DeleteFunc(slices.Clone(list), func(p pending) bool { return p.disturbedBy(written) })
}

// find notes the pairs in a block. list has the calls that are pending before it, and the
// result those that are pending after it.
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
				twin := ir.CloneBlock([]ir.Stmt{next})[0].(*ir.Call)
				s.Then, s.Else, *block = append(s.Then, next), append(s.Else, twin), slices.Delete(*block, i+1, i+2)
				then, otherwise = c.call(next, then), c.call(twin, otherwise)
			}
			// A call stays pending only if it is so, in the same way, after both branches.
			list = slices.DeleteFunc(slices.Clone(then), func(p pending) bool {
				return !slices.ContainsFunc(otherwise, func(q pending) bool { return p.earlierCall == q.earlierCall && slices.Equal(p.inFront, q.inFront) })
			})
		case *ir.Loop:
			list = without(list, s)
			c.find(&s.Body, list)
		case *ir.Call:
			list = c.call(s, list)
		case *ir.Assign, *ir.Swap, *ir.Do, *ir.Check, *ir.Break:
			list = without(list, s)
		default:
			panic(unknown(s))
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

// call returns the calls that are pending after s. If s undoes none of them, it becomes
// pending itself, and stands in front of those whose arguments it writes.
func (c *canceller) call(s *ir.Call, list []pending) []pending {
	if !changesOnlyScalars(s) {
		return without(list, s)
	}
	written := writesOf(s)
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
		undone.saved = append(undone.saved, c.f.NewVar(nameOf(result)+"Before", result.Type))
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

// nameOf returns a word for a place, from which to name a variable.
func nameOf(result *ir.Expr) string {
	if root := result.Root(); root != nil {
		return root.Name
	}
	return "value"
}

// rewrite saves the scalars before each call that is undone, and restores them in the place of its inverse.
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
