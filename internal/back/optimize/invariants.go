package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// This file finds what holds at the start of every round of a loop.

// Guessing walks a loop several times, so it is done only for loops of moderate size, and given
// up after a few rounds.
const (
	largestGuessedLoop = 120 // statements
	mostGuessRounds    = 8
	mostGuessedBounds  = 28 // bounds
)

// guesses are facts about what a loop changes. All hold on entry.
type guesses struct {
	entry     *knowledge
	changed   effects
	locals    effects // the variables that the loop declares
	bounds    []whole
	equations []equation
	multiples []multiple
}

// addInvariants adds to head, which has what the loop leaves alone, facts on what it changes.
//
// It guesses some that hold on entry, assumes them all, and walks the body on trial. Those
// that it cannot prove at the end are dropped, and it tries again. Once none is dropped,
// the rest hold by induction.
func addInvariants(s *ir.Loop, entry, head *knowledge, changed effects) {
	size := 0
	g := &guesses{entry: entry, changed: changed}
	ir.Walk(s.Body, func(inner ir.Stmt) {
		if size++; declared(inner) != nil {
			g.locals.vars = append(g.locals.vars, declared(inner))
		}
	})
	if size > largestGuessedLoop || onlyCounts(s, changed, g.locals) {
		return
	}
	g.fromComparisons(s.Body)
	stepped := steppedVariables(s.Body, changed)
	g.fromSteps(s.Body, stepped)
	g.fromPowers(s.Body)
	g.fromEntry(s.Body, stepped)
	for round := 0; round < mostGuessRounds && g.count() > 0; round++ {
		trial := head.clone()
		g.addTo(trial)
		_, end := (&propagator{onTrial: true, exits: &knowledge{unreachable: true}}).statements(s.Body, trial)
		count := g.count()
		if !end.unreachable {
			g.dropUnproved(end)
		}
		if g.count() == count {
			g.addTo(head)
			return
		}
	}
}

// onlyCounts reports whether a loop is an iterate that carries no variable but its counter from one
// round to the next. Its exit gives that counter's bounds, and guessing would only take time.
func onlyCounts(s *ir.Loop, changed, locals effects) bool {
	exit := firstExit(s)
	if exit == nil || exit.Count == nil {
		return false
	}
	return !slices.ContainsFunc(changed.vars, func(v *ir.Var) bool { return v != exit.Count.Counter.Var && !slices.Contains(locals.vars, v) })
}

// dropUnproved drops guesses that are not known at the end of a round. A wrong equation can hide
// a right one in more variables, as l = 0 hides u - l = n, so the right one gets another try.
func (g *guesses) dropUnproved(end *knowledge) {
	g.bounds = slices.DeleteFunc(g.bounds, func(b whole) bool { return !end.shows(b) })
	unproved := slices.DeleteFunc(slices.Clone(g.equations), func(eq equation) bool { return end.same(eq.atom, eq.value) })
	if len(unproved) == 0 {
		g.multiples = slices.DeleteFunc(g.multiples, func(m multiple) bool { return !end.showsMultiple(m) })
		return
	}
	variables := func(eq equation) (count int) {
		for _, v := range g.changed.vars {
			if eq.atom.Mentions(v) || eq.value.Mentions(v) {
				count++
			}
		}
		return max(count, 1)
	}
	fewest := variables(slices.MinFunc(unproved, func(a, b equation) int { return variables(a) - variables(b) }))
	g.equations = slices.DeleteFunc(g.equations, func(eq equation) bool { return variables(eq) == fewest && slices.Contains(unproved, eq) })
}

func (g *guesses) count() int { return len(g.bounds) + len(g.equations) + len(g.multiples) }

func (g *guesses) addTo(k *knowledge) {
	k.multiples = append(k.multiples, g.multiples...)
	for _, b := range slices.Backward(g.bounds) {
		k.addBound(b)
	}
	for _, eq := range g.equations {
		k.equate(eq.atom, eq.value)
	}
}

// bound guesses that b <= 0, if that holds on entry and the loop may change it.
func (g *guesses) bound(b whole) {
	known := func(old whole) bool { return old.constant == b.constant && old.sameTerms(b) }
	if len(g.bounds) < mostGuessedBounds && b.form().reads(g.changed.changes) && !b.form().reads(g.locals.changes) &&
		!slices.ContainsFunc(g.bounds, known) && g.entry.shows(b) {
		g.bounds = append(g.bounds, b)
	}
}

// equation is bound for x = y.
func (g *guesses) equation(x, y *ir.Expr) {
	if (g.changed.changes(x) || g.changed.changes(y)) && !g.locals.changes(x) && !g.locals.changes(y) && g.entry.same(x, y) {
		g.equations = append(g.equations, equation{x, y})
	}
}

// fromEntry guesses that what is known on entry stays so, except that a counter stands still.
func (g *guesses) fromEntry(body []ir.Stmt, stepped []*ir.Expr) {
	counts := func(e *ir.Expr) bool { return slices.ContainsFunc(stepped, e.Equal) }
	for _, b := range slices.Backward(g.entry.bounds) {
		t := b.terms[0]
		if x := t.of[0]; len(b.terms) > 1 || !counts(x) || t.factor != heading(body, x) || g.entry.span(x).lo != g.entry.span(x).hi {
			g.bound(b)
		}
	}
	for _, eq := range g.entry.equations {
		if !counts(eq.atom) || !eq.value.IsConst() {
			g.equation(eq.atom, eq.value)
		}
	}
}

// fromComparisons guesses that what the loop compares stays in the order in which it starts. A
// loop that stops at "i == n" likely keeps i on one side of n, and strictly so if the exit comes
// after the step.
func (g *guesses) fromComparisons(body []ir.Stmt) {
	var visit func(cond *ir.Expr)
	visit = func(cond *ir.Expr) {
		if cond.Op.Is(ops.Logical) {
			visit(cond.X())
			visit(cond.Y())
		} else if cond.Op.Relates() && hasRange(cond.X()) && !cond.ReadsCells() && !g.locals.changes(cond) && g.changed.changes(cond) {
			apart := g.entry.whole(cond.X()).minus(g.entry.whole(cond.Y()))
			for _, b := range []whole{apart, apart.scaled(-1)} {
				g.bound(b)
				g.bound(b.offset(1))
			}
		}
	}
	ir.Walk(body, func(s ir.Stmt) {
		if exit, ok := s.(*ir.Break); ok {
			visit(exit.Cond)
		} else if branch, ok := s.(*ir.If); ok {
			visit(branch.Cond)
		} else if check, ok := s.(*ir.Check); ok && check.Cond.Op == ops.Outside {
			visit(check.Cond)
		}
	})
}

// fromSteps guesses that variables which move together keep their distance.
func (g *guesses) fromSteps(body []ir.Stmt, stepped []*ir.Expr) {
	moving := slices.DeleteFunc(slices.Clone(stepped), func(x *ir.Expr) bool { return g.start(x) == nil })
	moving = moving[:min(len(moving), mostInductions)]
	for _, f := range balances(body, moving, g.changed) {
		g.keeps(f, moving, true)
	}
	// Without fixed steps, one may still gain on the other, or take no more than the other gives.
	for i, x := range moving {
		for _, y := range moving[:i] {
			if x.Type.Kind == y.Type.Kind {
				g.keeps(single(x).plus(single(y), -heading(body, x)*heading(body, y)), moving, false)
			}
		}
	}
}

// keeps guesses that a form stays on one side of its value on entry, and perhaps at that value.
// Of what the form reads, the loop changes only the moving variables.
func (g *guesses) keeps(f linear, moving []*ir.Expr, exactly bool) {
	kind := f.terms[0].of[0].Type.Kind
	now := f.expr(kind)
	start := now
	for _, x := range moving {
		start = substitute(start, x.Var, g.start(x))
	}
	if exactly {
		g.equation(now, start)
	}
	if moved, ok := g.entry.wholeOf(f.plus(linearOf(start), -1)); ok {
		g.bound(moved)
		g.bound(moved.scaled(-1))
	}
}

// start returns the value of a variable on entry, in terms that the loop leaves alone, or nil.
func (g *guesses) start(x *ir.Expr) *ir.Expr {
	for _, name := range []*ir.Expr{g.entry.original(x), g.entry.otherName(x)} {
		if !g.changed.changes(name) {
			return name
		}
	}
	return nil
}
