package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// This file looks at the variables that a loop only steps, as in "i += 1" or "n -= half".

// Only so many variables are related to each other, over so many paths through a round.
const (
	mostInductions = 5
	mostPaths      = 8
)

// No run lasts for this many steps: at one each nanosecond, they take over half a year.
const endlessRounds = 1 << 54

// stepOf returns what s adds to an integer variable, if that is all that it does.
func stepOf(s ir.Stmt) (variable *ir.Expr, step linear) {
	assign, ok := s.(*ir.Assign)
	if !ok || assign.Declare || assign.Target.Op != ops.Ref || !hasRange(assign.Target) || assign.Value.Size > largestRewritten {
		return nil, linear{}
	}
	step = linearOf(assign.Value).plus(single(assign.Target), -1)
	if step.reads(assign.Target.Equal) {
		return nil, linear{}
	}
	return assign.Target, step
}

// steppedVariables lists the variables that a loop changes only by steps.
func steppedVariables(body []ir.Stmt, changed effects) (stepped []*ir.Expr) {
	others := map[*ir.Var]bool{}
	ir.Walk(body, func(s ir.Stmt) {
		if x, _ := stepOf(s); x == nil {
			ir.EachWrite(s, func(place *ir.Expr) { others[place.Var] = true })
		}
	})
	for _, v := range changed.vars {
		if !others[v] {
			stepped = append(stepped, ir.Ref(v))
		}
	}
	return stepped
}

// eachStep visits the steps of x in a block.
func eachStep(block []ir.Stmt, x *ir.Expr, visit func(linear)) {
	ir.Walk(block, func(s ir.Stmt) {
		if assign, ok := s.(*ir.Assign); ok && assign.Target.Equal(x) {
			_, step := stepOf(s)
			visit(step)
		}
	})
}

// heading returns -1 if a stepped variable seems to go down, and otherwise 1.
func heading(body []ir.Stmt, x *ir.Expr) int64 {
	sign := int64(1)
	eachStep(body, x, func(step linear) {
		if len(step.terms) > 0 && step.terms[0].factor < 0 || len(step.terms) == 0 && step.constant < 0 {
			sign = -1
		}
	})
	return sign
}

// addReach adds to head how far each counter can get. One of 64 bits that takes small steps
// from a small start cannot wrap in any run, so a count that only grows stays above its start.
func addReach(body []ir.Stmt, entry, head *knowledge, changed effects) {
	stepped := steppedVariables(body, changed)
	for _, x := range stepped[:min(len(stepped), 2*mostInductions)] {
		var steps span
		eachStep(body, x, func(step linear) {
			s := new(knowledge).span(step.expr(x.Type.Kind))
			steps = steps.with(s.lo).with(s.hi)
		})
		if reach, ok := reachOf(x, entry.span(x), steps); ok {
			head.addSpan(x, reach)
		}
	}
}

// reachOf returns the values that a counter can get to in any run, unless it may wrap.
func reachOf(counter *ir.Expr, start, steps span) (span, bool) {
	reach := start.plus(steps.with(wide{}).times(point(wideOf(endlessRounds))))
	return reach, reach.within(spanOf(counter.Type.Kind))
}

// balances returns forms in the stepped variables that no round seems to change. If each round
// adds 1 to k, and 1 to either left or right, that is left + right - k.
func balances(body []ir.Stmt, stepped []*ir.Expr, changed effects) (forms []linear) {
	// A variable is left out if its steps vary, or if an inner loop repeats them.
	stepped = slices.DeleteFunc(slices.Clone(stepped), func(x *ir.Expr) (varies bool) {
		eachStep(body, x, func(step linear) { varies = varies || step.reads(changed.changes) })
		ir.Walk(body, func(s ir.Stmt) {
			if inner, ok := s.(*ir.Loop); ok && writeCount(inner.Body, x.Var) > 0 {
				varies = true
			}
		})
		return varies
	})
	for _, x := range stepped {
		forms = append(forms, single(x))
	}
	// For each path, one form that it changes is used to cancel the change in the others.
	for _, path := range pathsThrough(body, [][]ir.Stmt{nil}) {
		pivot := slices.IndexFunc(forms, func(f linear) bool { return !changeOf(f, path).isZero() })
		if pivot < 0 {
			continue
		} else if steady := slices.IndexFunc(forms, func(f linear) bool { return changeOf(f, path).constant != 0 }); steady >= 0 {
			pivot = steady // a step of a variable size would make products of all the others
		}
		used, by := forms[pivot], changeOf(forms[pivot], path)
		forms = slices.Delete(forms, pivot, pivot+1)
		for i, f := range forms {
			if change := changeOf(f, path); !change.isZero() {
				ours, _ := f.times(by)
				theirs, _ := used.times(change)
				forms[i] = ours.plus(theirs, -1)
			}
		}
	}
	return slices.DeleteFunc(forms, func(f linear) bool {
		return len(f.terms) == 0 || f.reads(func(e *ir.Expr) bool { return e.Type.Kind != f.terms[0].of[0].Type.Kind })
	})
}

// pathsThrough extends paths, which are lists of steps, by each way through a block.
func pathsThrough(block []ir.Stmt, paths [][]ir.Stmt) [][]ir.Stmt {
	for _, s := range block {
		if branch, ok := s.(*ir.If); ok {
			paths = append(pathsThrough(branch.Then, slices.Clone(paths)), pathsThrough(branch.Else, paths)...)
			slices.SortStableFunc(paths, func(a, b []ir.Stmt) int { return len(b) - len(a) })
			paths = slices.CompactFunc(paths, slices.Equal)
			paths = paths[:min(len(paths), mostPaths)]
		} else if x, _ := stepOf(s); x != nil {
			for i, path := range paths {
				paths[i] = append(slices.Clip(path), s)
			}
		}
	}
	return paths
}

// changeOf returns what some steps add to a form.
func changeOf(f linear, steps []ir.Stmt) (change linear) {
	for _, s := range steps {
		x, step := stepOf(s)
		for _, t := range f.terms {
			if at := slices.IndexFunc(t.of.atoms(), x.Equal); at >= 0 {
				part := step
				for _, other := range slices.Delete(slices.Clone(t.of.atoms()), at, at+1) {
					part, _ = part.times(single(other))
				}
				change = change.plus(part, t.factor)
			}
		}
	}
	return change
}
