package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// varSet has a bit for each variable of a function.
type varSet []uint64

func newVarSet(f *ir.Func) varSet { return make(varSet, len(f.Vars)/64+1) }

// resultSet returns the variables that f reads when it returns.
func resultSet(f *ir.Func) varSet {
	results := newVarSet(f)
	for _, v := range f.Results {
		results.add(v)
	}
	return results
}

func (s varSet) has(v *ir.Var) bool { return s[v.ID/64]>>(v.ID%64)&1 != 0 }
func (s varSet) add(v *ir.Var)      { s[v.ID/64] |= 1 << (v.ID % 64) }
func (s varSet) remove(v *ir.Var)   { s[v.ID/64] &^= 1 << (v.ID % 64) }

func (s varSet) addAll(other varSet) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s varSet) list(f *ir.Func) []*ir.Var {
	return slices.DeleteFunc(slices.Clone(f.Vars), func(v *ir.Var) bool { return !s.has(v) })
}

// reads visits the variables that s itself needs. An update of a variable does
// not count as needing it: if nothing else does, the update is dead.
func reads(s ir.Stmt, visit func(*ir.Var)) {
	var updated *ir.Var
	if assign, ok := s.(*ir.Assign); ok {
		updated = assign.Target.Var
	}
	ir.EachOperand(s, func(e *ir.Expr, role ir.Role) {
		if role == ir.Hint || role == ir.Written && e.Op == ops.Ref {
			return
		}
		e.EachVar(func(v *ir.Var) {
			if v != updated {
				visit(v)
			}
		})
	})
}

// mentions visits the variables that s itself reads or writes.
func mentions(s ir.Stmt, visit func(*ir.Var)) {
	reads(s, visit)
	if declared(s) == nil {
		ir.EachWrite(s, func(place *ir.Expr) {
			if root := place.Root(); root != nil {
				visit(root)
			}
		})
	}
}

// declared returns the variable that s declares, or nil.
func declared(s ir.Stmt) *ir.Var {
	if assign, ok := s.(*ir.Assign); ok && assign.Declare {
		return assign.Target.Var
	}
	return nil
}

// freeVars returns the variables that a block uses, as uses counts them, before it declares them.
func freeVars(f *ir.Func, block []ir.Stmt, uses func(ir.Stmt, func(*ir.Var))) varSet {
	free := newVarSet(f)
	free.addFree(block, uses, map[*ir.Var]int{})
	return free
}

// addFree adds the free variables of a block. hidden counts the declarations that are in scope.
func (s varSet) addFree(block []ir.Stmt, uses func(ir.Stmt, func(*ir.Var)), hidden map[*ir.Var]int) {
	add := func(v *ir.Var) {
		if !s.has(v) && hidden[v] == 0 {
			s.add(v)
		}
	}
	for _, stmt := range block {
		uses(stmt, add)
		for _, inner := range ir.Blocks(stmt) {
			s.addFree(*inner, uses, hidden)
		}
		if v := declared(stmt); v != nil {
			hidden[v]++
		}
	}
	for _, stmt := range block {
		if v := declared(stmt); v != nil {
			hidden[v]--
		}
	}
}

// stepBack turns the free variables after s into those before it.
func stepBack(free varSet, s ir.Stmt, uses func(ir.Stmt, func(*ir.Var))) {
	if v := declared(s); v != nil {
		free.remove(v)
	}
	uses(s, free.add)
	for _, inner := range ir.Blocks(s) {
		free.addFree(*inner, uses, map[*ir.Var]int{})
	}
}

// liveBefore turns the variables whose values are needed after a block into those
// needed before it. afterLoop is what a break needs. Going round a loop again
// needs nothing that its first round did not.
func liveBefore(block []ir.Stmt, live, afterLoop varSet) varSet {
	for _, s := range slices.Backward(block) {
		switch s := s.(type) {
		case *ir.If:
			otherwise := liveBefore(s.Else, slices.Clone(live), afterLoop)
			live = liveBefore(s.Then, live, afterLoop)
			live.addAll(otherwise)
		case *ir.Loop:
			live = liveBefore(s.Body, make(varSet, len(live)), live)
		case *ir.Break:
			live.addAll(afterLoop)
		case *ir.Assign:
			if s.Target.Op == ops.Ref {
				live.remove(s.Target.Var)
			}
			s.Value.EachVar(live.add)
		case *ir.Do:
			if s.Into != nil && s.Into.Op == ops.Ref {
				live.remove(s.Into.Var)
			}
		case *ir.Swap, *ir.Call, *ir.Check: // these read whatever they overwrite
		default:
			panic(unknown(s))
		}
		reads(s, live.add)
	}
	return live
}

// isTotal reports whether e can be evaluated anywhere, with no check before it.
func isTotal(e *ir.Expr) bool { return isTotalAfter(ir.True, e) }

// isTotalAfter is isTotal for a place where cond has just been evaluated. What cond has
// evaluated without harm is safe again.
func isTotalAfter(cond, e *ir.Expr) bool {
	if needsCheck(e) {
		return alwaysEvaluates(cond, e)
	}
	return !slices.ContainsFunc(e.Args, func(arg *ir.Expr) bool { return !isTotalAfter(cond, arg) })
}

// needsCheck reports whether e's own operation may go wrong unless a check comes first.
func needsCheck(e *ir.Expr) bool {
	if e.Type.Obeys(types.Exact) && len(e.Args) > 0 { // it may outgrow the limit on bits
		return true
	}
	if e.Op == ops.Convert { // a float may not fit
		return e.X().Type.IsFloat()
	}
	return e.Op == ops.Index || e.Op == ops.Entry || e.Op == ops.Follow || e.Op.Is(ops.Invocation) || e.Op.Row().Partial && !e.Y().IsConst()
}

// alwaysEvaluates reports whether evaluating whole is sure to evaluate part.
func alwaysEvaluates(whole, part *ir.Expr) bool {
	if whole.Op == ops.AndAlso || whole.Op == ops.OrElse {
		return alwaysEvaluates(whole.X(), part)
	}
	return whole.Equal(part) || slices.ContainsFunc(whole.Args, func(arg *ir.Expr) bool { return alwaysEvaluates(arg, part) })
}

// Uses reports whether a finished block, whose loops have headers, mentions v.
func Uses(block []ir.Stmt, v *ir.Var) (used bool) {
	ir.Walk(block, func(s ir.Stmt) {
		mentions(s, func(other *ir.Var) { used = used || other == v })
	})
	return used
}
