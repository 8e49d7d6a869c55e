package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// selectOverBranch gives two forms to the step by which a loop steers: where the cell that it
// compares decides which cell it reads next, as in a binary search. No processor predicts that.
// While the array is in the cache it is fastest to compute both branches and pick one. Beyond the
// cache a branch is faster, since the processor guesses and starts the next slow load early.
//
//	if a[m] < key {            if FitsInnerCache(a) {
//		lo = m + 1                 taken := a[m] < key
//	} else {              →        lo = Pick(taken, m + 1, lo)
//		hi = m                     hi = Pick(taken, hi, m)
//	}                          } else { the if as it was }
//
// Both branches must only give integer variables values that are safe to compute either way.
// A step that is written as arithmetic gets the form with branches; see guessed. A short loop
// is then written out twice, so that it chooses only once; see chooseOnce.
func selectOverBranch(f *ir.Func) { selectInLoops(f, f.Body) }

// selectInLoops rewrites the loops in a block, inner ones first.
func selectInLoops(f *ir.Func, block []ir.Stmt) {
	for i, s := range block {
		for _, inner := range ir.Blocks(s) {
			selectInLoops(f, *inner)
		}
		if loop, ok := s.(*ir.Loop); ok && len(loop.Body) <= largestGuessedLoop {
			loop.Body = selectIn(f, loop.Body, roundOf(loop))
			block[i] = chooseOnce(loop)
		}
	}
}

// longestDoubledLoop counts the statements of both forms. In a longer round one more test is lost among the rest.
const longestDoubledLoop = 24

// chooseOnce moves the choice of form out of a loop, if the loop is short and its array can be
// named before it. Otherwise it returns the loop.
//
//	for { a; if fits { b } else { c } }   →   if fits { for { a; b } } else { for { a; c } }
func chooseOnce(loop *ir.Loop) ir.Stmt {
	var fits *ir.Expr
	length := 0
	ir.Walk(loop.Body, func(s ir.Stmt) {
		length++
		if choosesForm(s) {
			fits = s.(*ir.If).Cond
		}
	})
	if fits == nil || length > longestDoubledLoop || !isTotal(fits.X()) || declaresPartOf(loop, fits) {
		return loop
	}
	given := func(answer *ir.Expr) []ir.Stmt {
		return prune(ir.MapBlock([]ir.Stmt{loop}, func(e *ir.Expr, _ ir.Role) *ir.Expr {
			if e.Equal(fits) {
				return answer
			}
			return e
		}))
	}
	return &ir.If{Origin: loop.Origin, Cond: fits, Then: given(ir.True), Else: given(ir.False)}
}

// declaresPartOf reports whether e mentions a variable that is declared in a loop.
func declaresPartOf(loop *ir.Loop, e *ir.Expr) (declares bool) {
	ir.Walk(loop.Body, func(s ir.Stmt) {
		if v := declared(s); v != nil && e.Mentions(v) {
			declares = true
		}
	})
	return declares
}

// selectIn rewrites the steps in a block, which is a loop's body or a branch in it.
func selectIn(f *ir.Func, block []ir.Stmt, r round) (rewritten []ir.Stmt) {
	for _, s := range block {
		var forms []ir.Stmt
		switch s := s.(type) {
		case *ir.Assign:
			forms = guessed(s, r)
			if s.Declare {
				r.inScope = append(r.inScope, s)
			}
		case *ir.If:
			forms = selected(f, s, r)
			s.Then, s.Else = selectIn(f, s.Then, r), selectIn(f, s.Else, r)
		default: // no step; an inner loop has its own turn
		}
		if forms == nil {
			forms = []ir.Stmt{s}
		}
		rewritten = append(rewritten, forms...)
	}
	return rewritten
}

// bySize chooses between two forms of a step. Both do the same, so either answer of fits is right.
func bySize(fits *helper.Helper, array *ir.Expr, cached []ir.Stmt, large ir.Stmt) ir.Stmt {
	return &ir.If{Origin: *large.Source(), Cond: ir.Use(fits, ir.True.Type, array), Then: cached, Else: []ir.Stmt{large}}
}

// choosesForm reports whether s chooses between two forms by size.
func choosesForm(s ir.Stmt) bool {
	choice, ok := s.(*ir.If)
	return ok && (choice.Cond.Helper == helper.FitsInnerCache || choice.Cond.Helper == helper.FitsCache)
}

// guessed returns the two forms of an assignment that steers by arithmetic on comparisons, or nil.
// Several probes in one step are fetched together, so the arithmetic pays on larger arrays.
//
//	n := Bit(a[i] < key) + Bit(a[j] < key)   →   var n
//	                                             if FitsCache(a) { n = Bit(…) + Bit(…) } else { n = Guess(…) + Guess(…) }
func guessed(s *ir.Assign, r round) []ir.Stmt {
	var arrays []*ir.Expr
	var guess func(e *ir.Expr) *ir.Expr
	guess = func(e *ir.Expr) *ir.Expr {
		if e.Helper == helper.Bit {
			if array := r.steeredArray(e.X(), s.Target.Var); array != nil && isTotalAfter(s.Value, array) {
				arrays = append(arrays, array)
				return ir.Use(helper.Guess, e.Type, e.X())
			}
		}
		return e.Map(guess)
	}
	if s.Target.Op != ops.Ref {
		return nil
	}
	large := &ir.Assign{Origin: s.Origin, Target: s.Target, Value: guess(s.Value)}
	if len(arrays) == 0 {
		return nil
	}
	fits := helper.FitsInnerCache
	if len(arrays) > 1 {
		fits = helper.FitsCache
	}
	choice := bySize(fits, arrays[0], []ir.Stmt{&ir.Assign{Origin: s.Origin, Target: s.Target, Value: s.Value}}, large)
	if s.Declare {
		return []ir.Stmt{&ir.Assign{Origin: s.Origin, Target: s.Target, Value: ir.Zero(s.Target.Type), Declare: true}, choice}
	}
	return []ir.Stmt{choice}
}

// arm is a branch that updates integers and then checks its assertion.
type arm struct {
	test   *ir.Expr             // the condition of the if
	vars   []*ir.Var            // those that it updates, in order
	values map[*ir.Var]*ir.Expr // in terms of the values before the branch
	check  *ir.Check
}

// after returns the value that e has after the arm's updates so far.
func (a *arm) after(e *ir.Expr) *ir.Expr {
	if value := a.values[e.Var]; value != nil {
		return value
	}
	return e.Map(a.after)
}

// set notes an update, and reports whether an arm may have it. Pick works on the bits of an integer.
func (a *arm) set(target, value *ir.Expr) bool {
	if !slices.Contains(a.vars, target.Var) {
		a.vars = append(a.vars, target.Var)
	}
	a.values[target.Var] = value
	return a.check == nil && target.Op == ops.Ref && target.Type.Obeys(types.Ring|types.Wrapping) && isTotalAfter(a.test, value) && value.Size <= 2*largestBound
}

// armOf reads a branch as an arm, if it is one.
func armOf(test *ir.Expr, block []ir.Stmt) (a *arm, ok bool) {
	a = &arm{test: test, values: map[*ir.Var]*ir.Expr{}}
	for _, s := range block {
		switch s := s.(type) {
		case *ir.Assign:
			ok = !s.Declare && a.set(s.Target, a.after(s.Value))
		case *ir.Swap:
			first, second := a.after(s.A), a.after(s.B)
			ok = a.set(s.A, second) && a.set(s.B, first)
		case *ir.Check:
			a.check, ok = s, a.check == nil
		default:
			ok = false
		}
		if !ok {
			return nil, false
		}
	}
	return a, true
}

// updatedBy returns the variables that either arm updates.
func updatedBy(then, otherwise *arm) []*ir.Var {
	return append(then.vars, slices.DeleteFunc(otherwise.vars, func(v *ir.Var) bool { return then.values[v] != nil })...)
}

// shareAssertion reports whether neither arm has a check, or both check one
// assertion, so that each fails exactly where the other does not.
func shareAssertion(then, otherwise *arm) bool {
	if then.check == nil || otherwise.check == nil {
		return then.check == otherwise.check
	}
	assertion := then.check.Fail.Assertion
	return assertion != nil && assertion == otherwise.check.Fail.Assertion && then.check.Cond.Equal(ir.Not(otherwise.check.Cond))
}

// mergedCheck checks the assertion of both arms at once. It must hold just if the branch was taken.
//
//	if taken { fail if !c } else { fail if c }   →   fail if taken != c
func mergedCheck(taken *ir.Expr, then, otherwise *ir.Check) *ir.Check {
	failure, wording := *eitherFailure(then.Fail, otherwise.Fail), *then.Fail.Check
	wording.Otherwise = otherwise.Fail.Check.Text
	failure.Check, failure.Label = &wording, "branch"
	failure.SetOtherPoint(otherwise.Fail.OwnPoint())
	failure.Values, failure.Assertion = append([]*ir.Expr{taken}, failure.Values...), nil
	return &ir.Check{Origin: then.Origin, Cond: ir.Binary(ops.Ne, taken, otherwise.Cond), Fail: &failure}
}

// selected returns the statements that replace branch, or nil if it stays.
func selected(f *ir.Func, branch *ir.If, r round) []ir.Stmt {
	then, thenOK := armOf(branch.Cond, branch.Then)
	otherwise, elseOK := armOf(branch.Cond, branch.Else)
	if !thenOK || !elseOK || !shareAssertion(then, otherwise) {
		return nil
	}
	vars := updatedBy(then, otherwise)
	if array := r.steeredArray(branch.Cond, vars...); array != nil && isTotalAfter(branch.Cond, array) {
		return []ir.Stmt{bySize(helper.FitsInnerCache, array, picked(f, branch, vars, then, otherwise), branch)}
	}
	// Backwards, it is the assertion that compares the cell. No load waits for another, so size does not matter.
	if !branch.Cond.ReadsCells() && then.check != nil && r.steeredArray(then.check.Cond, vars...) != nil {
		return picked(f, branch, vars, then, otherwise)
	}
	return nil
}

// picked returns the form of branch that computes both arms, which update vars.
func picked(f *ir.Func, branch *ir.If, vars []*ir.Var, then, otherwise *arm) (stmts []ir.Stmt) {
	taken := branch.Cond
	if len(vars) > 1 || then.check != nil {
		taken = ir.Ref(f.NewVar("taken", branch.Cond.Type))
		stmts = append(stmts, &ir.Assign{Origin: branch.Origin, Target: taken, Value: branch.Cond, Declare: true})
	}
	values := make([]*ir.Expr, len(vars))
	for i, v := range vars {
		values[i] = then.after(ir.Ref(v))
		if no := otherwise.after(ir.Ref(v)); !no.Equal(values[i]) {
			values[i] = ir.Use(helper.Pick, no.Type, taken, values[i], no)
		}
	}
	origin := *slices.Concat(branch.Then, branch.Else)[0].Source()
	stmts = append(stmts, assignTogether(f, origin, vars, values)...)
	if then.check == nil {
		return stmts
	}
	return append(stmts, mergedCheck(taken, then.check, otherwise.check))
}

// assignTogether gives each variable its value, all of which read the old values.
//
//	x, y = y, x + 1   →   xNext := y; y = x + 1; x = xNext
func assignTogether(f *ir.Func, origin ir.Origin, vars []*ir.Var, values []*ir.Expr) (stmts []ir.Stmt) {
	var held []ir.Stmt
	for i, v := range vars {
		assign := &ir.Assign{Origin: origin, Target: ir.Ref(v), Value: values[i]}
		if slices.ContainsFunc(values[i+1:], func(e *ir.Expr) bool { return e.Mentions(v) }) {
			next := ir.Ref(f.NewVar(v.Name+"Next", v.Type))
			held = append(held, &ir.Assign{Origin: origin, Target: ir.Ref(v), Value: next})
			assign.Target, assign.Declare = next, true
		}
		stmts = append(stmts, assign)
	}
	return append(stmts, held...)
}
