package optimize

import (
	"slices"
	"sync"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Each guess costs a run of propagateFacts, and a test that stays costs a second copy of the code.
const (
	largestCopiedBody = 300 // statements
	mostGuesses       = 24
	mostTestPlaces    = 3
)

// TestBoundsOnce names the pass that gives a function a second body.
const TestBoundsOnce = "testBoundsOnce"

// testBoundsOnce tests, before a function's loops, a precondition under which they need fewer checks.
// Where it does not hold, the function goes on in a copy of the rest of its body, ir.Func.Checked.
//
//	                                    go on in the copy if n > len(a)
//	for i := 0; i < n; i++ {            for i := 0; i < n; i++ {
//		fail if i outside len(a)   →        fail if i outside len(a)     which propagateFacts drops
//		sum += a[i]                         sum += a[i]
//	}                                   }
//
// Both ways run the same code, so any precondition is right if it can be evaluated; see canTest.
// Guessing one well is only a matter of speed.
func testBoundsOnce(f *ir.Func) {
	size := 0
	ir.Walk(f.Body, func(ir.Stmt) { size++ })
	if f.Proc.IsMain() || size > largestCopiedBody || f.Depth != nil && !hasSmallFrame(f) {
		return
	}
	var tried [][]*ir.Expr
	plain := sync.OnceValue(func() overhead { return overheadGiven(f, 0, nil) })
	for at, s := range f.Body {
		if !hasLoop(s) || len(tried) == mostTestPlaces {
			continue
		}
		scope := scopeAt(f, at)
		guesses := slices.DeleteFunc(guessPrecondition(f.Body[:at], f.Body[at:]), func(guess *ir.Expr) bool { return !canTest(guess, scope) })
		same := func(old []*ir.Expr) bool { return slices.EqualFunc(old, guesses, (*ir.Expr).Equal) }
		if len(guesses) == 0 || slices.ContainsFunc(tried, same) || plain().innermost == 0 {
			continue
		}
		tried = append(tried, guesses)
		if needed, best := neededGuesses(f, at, guesses, plain()); len(needed) > 0 {
			at, cond := earliest(f, at, allOf(joinRanges(needed)), best)
			addTest(f, at, cond, *s.Source())
			return
		}
	}
}

// scopeAt returns the variables that are in scope before the statement at, the parameters first.
func scopeAt(f *ir.Func, at int) []*ir.Var {
	return slices.Concat(f.Params, f.Hidden(), declarations(f.Body[:at]).vars)
}

// canTest reports whether cond cannot fail, and names only variables that are in scope.
func canTest(cond *ir.Expr, scope []*ir.Var) bool {
	inScope := true
	cond.EachVar(func(v *ir.Var) { inScope = inScope && slices.Contains(scope, v) })
	return inScope && isTotal(cond)
}

// hasSmallFrame reports whether two frames of a procedure fit in what the limit of nested calls
// allows for one. A call that goes on in the checked body keeps both on Go's stack.
func hasSmallFrame(f *ir.Func) bool {
	const wordsPerVar = 3 // those that inlining adds are not in the procedure's own estimate
	proc := f.Proc
	words := proc.FrameWords(check.IntBig) + wordsPerVar*max(0, len(f.Vars)-len(proc.Vars))
	passesRecord := slices.ContainsFunc(proc.Calls, func(call *check.Call) bool {
		return slices.ContainsFunc(call.Args, func(arg check.Arg) bool { return arg.ByValue && arg.Type.Kind == types.Record })
	})
	return len(proc.TypeParams) == 0 && !passesRecord && 2*words <= check.WordsPerCost
}

// isFixed reports whether the test can evaluate e, and gets the value that e has here.
// Every guess is built from such expressions, by operations that cannot fail.
func (g *guesser) isFixed(e *ir.Expr, known extents) bool {
	written := false
	e.EachVar(func(v *ir.Var) {
		_, has := known[v]
		written = written || has
	})
	return !written && isTotal(e) && !g.memory.changes(e)
}

// holds reports whether a block, or one inside it, has a statement of type T.
func holds[T ir.Stmt](block ...ir.Stmt) (found bool) {
	ir.Walk(block, func(s ir.Stmt) {
		_, is := s.(T)
		found = found || is
	})
	return found
}

func hasLoop(block ...ir.Stmt) bool { return holds[*ir.Loop](block...) }

func allOf(conds []*ir.Expr) *ir.Expr {
	all := ir.True
	for _, cond := range conds {
		all = ir.Binary(ops.AndAlso, all, cond)
	}
	return all
}

// neededGuesses returns as few of the guesses as do all that they do together, if that speeds up an
// innermost loop. Of two that would each do, the later stays.
func neededGuesses(f *ir.Func, at int, guesses []*ir.Expr, plain overhead) ([]*ir.Expr, overhead) {
	best := overheadGiven(f, at, guesses)
	// Guesses under which a loop cannot run, as when they contradict each other, describe no ordinary call.
	if best.innermost >= plain.innermost || best.loops < plain.loops {
		return nil, plain
	}
	// Most guesses are needless, so they are tried in batches, and a batch is halved only if it is missed.
	var drop func(batch []*ir.Expr)
	drop = func(batch []*ir.Expr) {
		fewer := slices.DeleteFunc(slices.Clone(guesses), func(guess *ir.Expr) bool { return slices.Contains(batch, guess) })
		if len(fewer) > 0 && overheadGiven(f, at, fewer).all <= best.all {
			guesses = fewer
		} else if half := len(batch) / 2; half > 0 {
			drop(batch[:half])
			drop(batch[half:])
		}
	}
	drop(guesses)
	return guesses, best
}

// overhead counts the checks and roundings in a function's loops. Beside a call they cost too little to count.
type overhead struct {
	all, innermost int
	loops          int
}

// overheadGiven returns what propagateFacts would leave, if conds held before the statement at.
func overheadGiven(f *ir.Func, at int, conds []*ir.Expr) (o overhead) {
	trial := *f
	trial.Body = slices.Insert(ir.CloneBlock(f.Body), at, ir.Stmt(precondition(ir.Origin{}, allOf(joinRanges(conds)), nil)))
	propagateFacts(&trial)
	ir.Walk(trial.Body, func(s ir.Stmt) {
		if loop, ok := s.(*ir.Loop); ok {
			o.add(loop)
		}
	})
	return o
}

func (o *overhead) add(loop *ir.Loop) {
	o.loops++
	if holds[*ir.Call](loop) {
		return
	}
	count := 0
	ir.Walk(loop.Body, func(s ir.Stmt) {
		if _, ok := s.(*ir.Check); ok {
			count++
		}
		ir.EachOperand(s, func(e *ir.Expr, role ir.Role) {
			if role != ir.Reported && role != ir.Hint {
				count += roundings(e)
			}
		})
	})
	o.all += count
	if exit := firstExit(loop); exit != nil && exit.Cond.Op == ops.Eq { // Go finds no range for its counter
		o.all++
	}
	if !hasLoop(loop.Body...) {
		o.innermost += count
	}
}

// roundings counts the divisions in e that round down, which Go's do not.
func roundings(e *ir.Expr) (count int) {
	if e.Op == ops.Div || e.Op == ops.Mod {
		count++
	}
	for _, arg := range e.Args {
		count += roundings(arg)
	}
	return count
}

// precondition returns the statement that leaves for the checked body unless cond holds.
func precondition(origin ir.Origin, cond *ir.Expr, passed []*ir.Var) *ir.Check {
	test := &ir.Check{Origin: origin, Cond: ir.Not(cond), Fail: &ir.Failure{Form: ir.Unproved}}
	for _, v := range passed {
		test.Fail.Values = append(test.Fail.Values, ir.Ref(v))
	}
	return test
}

// earliest moves a test up from before the statement at, as far as it does the same good. There it
// has fewer locals to pass on, and does not part a loop from its counter.
//
//	i := n; go on in the copy if i > len(a)   →   go on in the copy if n > len(a); i := n
func earliest(f *ir.Func, at int, cond *ir.Expr, best overhead) (int, *ir.Expr) {
	top, moved := at, cond
	for ; top > 0 && !hasLoop(f.Body[top-1]); top-- {
		above := f.Body[top-1]
		if v := declared(above); v != nil && isBrief(above.(*ir.Assign).Value) {
			moved = moved.Replace(v, above.(*ir.Assign).Value)
		} else if effectsOf(above).changes(moved) {
			break
		}
	}
	if moved != cond && overheadGiven(f, top, []*ir.Expr{moved}) != best {
		return at, cond
	}
	return top, moved
}

// isBrief reports whether a test may repeat e in the place of a variable.
func isBrief(e *ir.Expr) bool {
	const longest = 5 // nodes
	return e.Size <= longest && isTotal(e)
}

// addTest tests cond before the statement at, and copies the rest of the body.
func addTest(f *ir.Func, at int, cond *ir.Expr, origin ir.Origin) {
	params := scopeAt(f, at)
	f.Checked = &ir.Checked{Params: params, Body: ir.CloneBlock(f.Body[at:])}
	f.Body = slices.Insert(f.Body, at, ir.Stmt(precondition(origin, cond, params)))
}

// inEachBody applies change to f, and to its checked body as if that were a function of its own.
func inEachBody(f *ir.Func, change func(*ir.Func)) {
	if f.Checked != nil {
		other := *f
		other.Params, other.Body, other.Checked = f.Checked.Params, f.Checked.Body, nil
		change(&other)
		f.Vars, f.Checked.Body = other.Vars, other.Body
	}
	change(f)
}

// preconditionOf returns the failure that leads to f's checked body, or nil.
func preconditionOf(f *ir.Func) *ir.Failure {
	for _, s := range f.Body {
		if failure := ir.FailureOf(s); failure != nil && failure.Form == ir.Unproved {
			return failure
		}
	}
	return nil
}

// tidyChecked is Tidy for the checked body, which is then passed only the locals that it uses.
func tidyChecked(f *ir.Func) {
	checked, test := f.Checked, preconditionOf(f)
	sweep(f, &checked.Body)
	used := freeVars(f, checked.Body, mentions)
	used.addAll(resultSet(f))
	for i := len(checked.Params) - 1; i >= len(f.Params)+len(f.Hidden()); i-- {
		if v := checked.Params[i]; !used.has(v) && !v.Captured {
			checked.Params, test.Values = slices.Delete(checked.Params, i, i+1), slices.Delete(test.Values, i, i+1)
		}
	}
	checked.Body = shapeLoops(f, checked.Body)
}
