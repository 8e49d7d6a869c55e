package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// selectOverBranch computes both branches of an if and picks one, where a loop
// steers by comparing the cell that it has steered to, as a binary search does.
// No processor predicts such a branch.
//
//	if a[m] < key {            taken := a[m] < key
//		lo = m + 1        →    lo = PickIn(len(a), taken, m + 1, lo)
//	} else {                   hi = PickIn(len(a), taken, hi, m)
//		hi = m
//	}
//
// Both branches must only give integer variables values that are safe to compute either way.
func selectOverBranch(f *ir.Func) { selectIn(f, f.Body, new(knowledge)) }

// cachedCells is where runtime.PickIn starts to branch.
const cachedCells = 1 << 15

// selectIn rewrites the loops in a block. around has the conditions of the ifs around it.
// They may no longer hold, so they only choose between forms that do the same.
func selectIn(f *ir.Func, block []ir.Stmt, around *knowledge) {
	for _, s := range block {
		switch s := s.(type) {
		case *ir.If:
			selectIn(f, s.Then, around.given(s.Cond))
			selectIn(f, s.Else, around.given(ir.Not(s.Cond)))
		case *ir.Loop:
			var body []ir.Stmt
			for _, inner := range s.Body {
				if branch, ok := inner.(*ir.If); ok && len(s.Body) <= largestGuessedLoop {
					body = append(body, selected(f, branch, s.Body, around)...)
				} else {
					body = append(body, inner)
				}
			}
			s.Body = body
			selectIn(f, s.Body, around)
		case *ir.Assign, *ir.Swap, *ir.Do, *ir.Call, *ir.Check, *ir.Break: // no blocks
		default:
			panic(unknown(s))
		}
	}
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
	failure.Check, failure.Label, failure.OtherPoint = &wording, "branch", otherwise.Fail.Point
	failure.Values, failure.Assertion = append([]*ir.Expr{taken}, failure.Values...), nil
	return &ir.Check{Origin: then.Origin, Cond: ir.Binary(ops.Ne, taken, otherwise.Cond), Fail: &failure}
}

// selected returns the statements that replace branch, which may be itself.
func selected(f *ir.Func, branch *ir.If, round []ir.Stmt, around *knowledge) []ir.Stmt {
	then, thenOK := armOf(branch.Cond, branch.Then)
	otherwise, elseOK := armOf(branch.Cond, branch.Else)
	if !thenOK || !elseOK || !shareAssertion(then, otherwise) {
		return []ir.Stmt{branch}
	}
	vars := append(then.vars, slices.DeleteFunc(otherwise.vars, func(v *ir.Var) bool { return then.values[v] != nil })...)
	steering := spread(vars, round)
	array := steeredArray(branch.Cond, steering)
	// Backwards, it is the assertion that compares the cell.
	if array == nil && (branch.Cond.ReadsCells() || then.check == nil || steeredArray(then.check.Cond, steering) == nil) {
		return []ir.Stmt{branch}
	}
	if array != nil && around.proves(nil, ir.Len(array), -cachedCells-1) { // it would always branch
		return []ir.Stmt{branch}
	}

	taken := ir.Ref(f.NewVar("taken", branch.Cond.Type))
	stmts := []ir.Stmt{&ir.Assign{Origin: branch.Origin, Target: taken, Value: branch.Cond, Declare: true}}
	values := make([]*ir.Expr, len(vars))
	for i, v := range vars {
		yes, no := then.after(ir.Ref(v)), otherwise.after(ir.Ref(v))
		switch {
		case yes.Equal(no):
			values[i] = yes
		case array != nil:
			values[i] = ir.Use(helper.PickIn, yes.Type, ir.Len(array), taken, yes, no)
		default:
			values[i] = ir.Use(helper.Pick, yes.Type, taken, yes, no)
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

// spread returns vars, and the variables that a round computes from them, as effects to ask about.
func spread(vars []*ir.Var, round []ir.Stmt) effects {
	reached := effects{vars: slices.Clone(vars)}
	for _, s := range round {
		if assign, ok := s.(*ir.Assign); ok && assign.Target.Op == ops.Ref && reached.changes(assign.Value) {
			reached.vars = append(reached.vars, assign.Target.Var)
		}
	}
	return reached
}

// steeredArray returns a if cond has a comparison such as a[m] < key in which steering changes m.
// Otherwise it returns nil.
func steeredArray(cond *ir.Expr, steering effects) *ir.Expr {
	for _, operand := range cond.Args {
		switch {
		case cond.Op == ops.AndAlso || cond.Op == ops.OrElse:
			if array := steeredArray(operand, steering); array != nil {
				return array
			}
		case cond.Op.Orders() && operand.Op == ops.Index && operand.X().Op == ops.Ref && steering.changes(operand.Y()):
			return operand.X()
		}
	}
	return nil
}
