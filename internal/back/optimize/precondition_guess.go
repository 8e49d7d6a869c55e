package optimize

import (
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file guesses a precondition for testBoundsOnce. It estimates the least and the greatest
// value of each index, in terms of what can be read where the test will stand. It takes it that
// nothing wraps and that factors are not negative, since a wrong guess is harmless.

// extents has an entry for each variable that has been written since the test.
type extents map[*ir.Var]extent

type guesser struct {
	memory effects    // what is written after the test, other than variables
	bounds []formula  // that should not be negative
	whole  []*ir.Expr // conditions that a loop checks and does not change
	atTest extents    // the variables that are set before the test, in terms of the parameters
	setting
}

// setting describes the innermost loop around a statement.
type setting struct {
	inLoop   bool // there is one, and it makes no calls
	guarded  bool // a branch lies between it and the statement
	searches bool // it may end on what it finds, so a constant limit says little about its rounds
}

// guessPrecondition returns conditions, to be tested between before and after, that may make checks
// in the loops of after needless. None of them can fail.
func guessPrecondition(before, after []ir.Stmt) []*ir.Expr {
	g, known := &guesser{memory: effects{places: effectsOf(after...).places}}, extents{}
	g.block(before, known)
	g.atTest = maps.Clone(known)
	maps.DeleteFunc(known, func(_ *ir.Var, x extent) bool { return !x.isExact() || !x.least.isConstant() })
	g.bounds, g.whole = nil, nil
	g.block(after, known)

	var guesses []*ir.Expr
	for _, cond := range slices.Concat(rangesFor(g.bounds), g.whole, conditionsFor(g.bounds)) {
		if cond.Op != ops.Const && len(guesses) < mostGuesses {
			guesses = append(slices.DeleteFunc(guesses, cond.Equal), cond)
		}
	}
	return guesses
}

func (g *guesser) block(block []ir.Stmt, known extents) {
	for _, s := range block {
		if g.inLoop {
			ir.EachOperand(s, func(e *ir.Expr, role ir.Role) {
				if role != ir.Reported {
					g.divisions(e, known)
				}
			})
		}
		switch s := s.(type) {
		case *ir.Assign:
			if s.Target.Op == ops.Ref {
				known[s.Target.Var] = g.extent(s.Value, known)
			}
		case *ir.Check:
			g.check(s.Cond, known)
		case *ir.Break:
			g.exit(s, known, 0)
		case *ir.If:
			g.branch(s.Cond, s.Then, known)
			g.branch(ir.Not(s.Cond), s.Else, known)
			known.forget(s)
		case *ir.Loop:
			g.loop(s, maps.Clone(known))
			known.forget(s)
		case *ir.Swap, *ir.Do, *ir.Call:
			known.forget(s)
		default:
			panic(unknown(s))
		}
	}
}

func (known extents) forget(s ir.Stmt) {
	for _, v := range effectsOf(s).vars {
		known[v] = extent{}
	}
}

func (g *guesser) branch(cond *ir.Expr, block []ir.Stmt, known extents) {
	guarded := g.guarded
	g.guarded, known = g.inLoop, maps.Clone(known)
	g.narrow(cond, known)
	g.block(block, known)
	g.guarded = guarded
}

// loop starts a round with each counter between its first value and where an exit stops it.
func (g *guesser) loop(s *ir.Loop, known extents) {
	outer := g.setting
	g.setting = setting{inLoop: !holds[*ir.Call](s), searches: slices.ContainsFunc(s.Body, func(s ir.Stmt) bool {
		exit, ok := s.(*ir.Break)
		return ok && exit.Cond.ReadsCells()
	})}
	for _, v := range effectsOf(s).vars {
		first := g.extent(ir.Ref(v), known)
		switch direction(s.Body, v) {
		case 1:
			known[v] = extent{least: first.least}
		case -1:
			known[v] = extent{most: first.most}
		default:
			known[v] = extent{}
		}
	}
	for i, inner := range s.Body {
		if exit, ok := inner.(*ir.Break); ok && effectsOf(s.Body[:i]...).changes(exit.Cond) {
			g.exit(exit, known, 0)
		} else if ok { // the last round starts with the counter at the exit's value
			g.exit(exit, known, 1)
		}
	}
	if g.inLoop && (firstExit(s) == nil || firstExit(s).Count == nil) { // an iterate that starts past its end is skipped
		for _, v := range effectsOf(s).vars {
			g.want(known[v].most.plus(known[v].least, -1))
		}
	}
	g.block(s.Body, known)
	g.setting = outer
}

// direction returns 1 if a block only ever adds constants to v, -1 if it only subtracts them, and else 0.
func direction(block []ir.Stmt, v *ir.Var) int {
	up, down := 0, 0
	ir.Walk(block, func(s ir.Stmt) {
		if assign, ok := s.(*ir.Assign); ok && assign.Target.Var == v {
			if base, offset := ir.SplitOffset(assign.Value); base.Var == v && offset > 0 {
				up++
			} else if base.Var == v {
				down++
			}
		}
	})
	switch writeCount(block, v) {
	case up:
		return 1
	case down:
		return -1
	}
	return 0
}

// exit narrows the counters to the values with which a loop goes on, and to slack more.
func (g *guesser) exit(s *ir.Break, known extents, slack int64) {
	if c := s.Count; c != nil {
		first, last := g.extent(c.First, known), g.extent(c.Last, known)
		if c.Step < 0 || c.By != nil && g.descends(c.By, known) {
			first, last = last, first
		}
		known[c.Counter.Var] = extent{first.least, last.most}
		return
	}
	for _, cond := range ir.Operands(ops.AndAlso, ir.Not(s.Cond)) {
		if cond.Op != ops.Ne {
			g.order(cond, known, slack)
			continue
		}
		// A counter that only rises has a least value and no greatest, and stays below what it must meet.
		for _, sides := range [][2]*ir.Expr{{cond.X(), cond.Y()}, {cond.Y(), cond.X()}} {
			counter, end := g.extent(sides[0], known), g.extent(sides[1], known)
			if counter.least.known && (!counter.most.known || counter.most.equal(end.most)) {
				g.atMost(sides[0], sides[1], slack-1, known)
				break
			} else if counter.most.known && (!counter.least.known || counter.least.equal(end.least)) {
				g.atMost(sides[1], sides[0], slack-1, known)
				break
			}
		}
	}
}

// descends guesses which way a loop goes whose step is no constant, and reports whether that is down.
// It takes it that variables are positive, so that "by -(2 * n)" goes down.
func (g *guesser) descends(step *ir.Expr, known extents) bool {
	by := g.extent(step, known).least
	isMinus := func(f formula) bool { return len(f.terms) > 0 && f.terms[0].factor < 0 }
	if isMinus(by) || isMinus(g.extent(step, g.atTest).least) {
		g.want(amount(-1).plus(by, -1))
		return true
	}
	g.want(amount(-1).plus(by, 1))
	return false
}

// narrow learns from the condition of a branch, which often protects an index: "if i > 0 then a[i - 1] …".
func (g *guesser) narrow(cond *ir.Expr, known extents) {
	for _, part := range ir.Operands(ops.AndAlso, cond) {
		if part.Op != ops.Ne {
			g.order(part, known, 0)
			continue
		}
		x, y := g.extent(part.X(), known), g.extent(part.Y(), known)
		if x.most.equal(y.most) {
			g.atMost(part.X(), part.Y(), -1, known)
		} else if x.least.equal(y.least) {
			g.atMost(part.Y(), part.X(), -1, known)
		}
	}
}

// order learns from a comparison that holds, give or take slack.
func (g *guesser) order(cond *ir.Expr, known extents, slack int64) {
	switch cond.Op {
	case ops.Lt:
		g.atMost(cond.X(), cond.Y(), slack-1, known)
	case ops.Le:
		g.atMost(cond.X(), cond.Y(), slack, known)
	case ops.Gt:
		g.atMost(cond.Y(), cond.X(), slack-1, known)
	case ops.Ge:
		g.atMost(cond.Y(), cond.X(), slack, known)
	case ops.Eq:
		g.atMost(cond.X(), cond.Y(), slack, known)
		g.atMost(cond.Y(), cond.X(), slack, known)
	default: // it bounds nothing
	}
}

// atMost learns that x <= y + gap, for each counter that is added or subtracted on either side.
func (g *guesser) atMost(x, y *ir.Expr, gap int64, known extents) {
	if !hasRange(x) {
		return
	}
	room, before := linearOf(y).plus(linearOf(x), -1).plus(linear{constant: gap}, 1), maps.Clone(known)
	for _, t := range room.terms {
		atom := t.of.atom()
		if atom == nil || atom.Op != ops.Ref || t.factor != 1 && t.factor != -1 {
			continue
		}
		counter, rest := g.extent(atom, before), g.extentOfSum(room.plus(single(atom), -t.factor), before).most
		switch {
		case counter.isExact() || !rest.known:
		case t.factor == 1:
			known[atom.Var] = extent{amount(0).plus(rest, -1), counter.most}
		case !g.searches || !rest.isConstant():
			known[atom.Var] = extent{counter.least, rest}
		}
	}
}

// check guesses what would keep a check in a loop from failing.
func (g *guesser) check(cond *ir.Expr, known extents) {
	switch {
	case cond.Op == ops.AndAlso: // the check is made only if the first operand holds
		g.branch(cond.X(), []ir.Stmt{&ir.Check{Cond: cond.Y(), Fail: &ir.Failure{}}}, known)
	case cond.Op == ops.Ne && cond.X().Op == ops.Ref && !g.extent(cond.X(), known).least.isConstant() && cond.Y().IsConst():
		known[cond.X().Var] = g.extent(cond.Y(), known) // as a loop's entry says where its counter starts
	case !g.inLoop:
	case cond.Op == ops.Outside:
		index, length := g.extent(cond.X(), known), g.extent(cond.Y(), known)
		g.want(index.least, length.least.plus(index.most, -1).plus(amount(1), -1))
	case cond.Op == ops.Eq && hasRange(cond.X()) && !g.isFixed(cond, known) && g.wantApart(cond.X(), cond.Y(), known):
	case !g.guarded && g.isFixed(cond, known):
		g.whole = append(g.whole, ir.Not(cond))
	}
}

// wantApart guesses what keeps two indices from being equal, where one is ahead of the other
// by the same amount in every round: i and i - lag.
func (g *guesser) wantApart(x, y *ir.Expr, known extents) bool {
	gap := g.extentOfSum(linearOf(x).plus(linearOf(y), -1), known)
	if !gap.isExact() || gap.least.isConstant() {
		return false
	}
	sign := max(-1, min(1, gap.least.terms[0].factor))
	g.want(amount(-1).plus(gap.least, sign))
	return true
}

// divisions guesses that the operands of each division that rounds down are positive.
// It also guesses that a power of two can be doubled.
func (g *guesser) divisions(e *ir.Expr, known extents) {
	if isPower(e) {
		g.want(amount(int64(e.Type.Kind.Bits()-3)).plus(g.extent(e.Y(), known).most, -1))
	}
	if e.Op == ops.Div || e.Op == ops.Mod {
		g.want(g.extent(e.Y(), known).least.plus(amount(1), -1))
		dividend := g.extent(e.X(), known).least
		if !slices.ContainsFunc(dividend.terms, func(t term) bool { return t.factor < 0 }) { // (i - 1) % n is meant to wrap round
			g.want(dividend)
		}
	}
	for _, arg := range e.Args {
		g.divisions(arg, known)
	}
}

// want guesses that no bound is negative, unless one of them always is.
func (g *guesser) want(bounds ...formula) {
	if slices.ContainsFunc(bounds, formula.isNegative) {
		return
	}
	for _, b := range bounds {
		if len(b.terms) > 0 {
			g.bounds = append(g.bounds, b)
		}
	}
}

func (g *guesser) extent(e *ir.Expr, known extents) extent {
	if e == nil || !hasRange(e) {
		return extent{}
	}
	return g.extentOfSum(linearOf(e), known)
}

func (g *guesser) extentOfSum(f linear, known extents) extent {
	sum := exactly(amount(f.constant))
	for _, t := range f.terms {
		product := exactly(amount(1))
		for _, atom := range t.of.atoms() {
			product = product.times(g.extentOfAtom(atom, known))
		}
		sum = sum.plus(product, t.factor)
	}
	return sum
}

func (g *guesser) extentOfAtom(e *ir.Expr, known extents) extent {
	switch {
	case e.Op == ops.Convert && e.Type.Kind == types.Int && e.X().Type.Kind == types.I32:
		return g.extent(e.X(), known)
	case g.isFixed(e, known):
		return exactly(formulaOf(e))
	case e.Op == ops.Ref:
		return known[e.Var]
	case e.Op == ops.Convert && e.X().Type.Kind == types.U8 && e.X().IsPart(): // a table is likely to have a cell for each byte
		return extent{amount(0), amount(255)}
	case e.Op == ops.Mod:
		return extent{amount(0), g.extent(e.Y(), known).most.plus(amount(1), -1)}
	case e.Op == ops.And:
		g.want(g.extent(e.Y(), known).least)
		return extent{amount(0), g.extent(e.Y(), known).most}
	case (e.Op == ops.Shr || e.Op == ops.Div) && e.Y().IsConst():
		x := g.extent(e.X(), known)
		return extent{x.least.divided(e), x.most.divided(e)}
	}
	return extent{}
}
