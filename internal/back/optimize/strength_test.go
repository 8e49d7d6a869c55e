package optimize

import (
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// The other tests show that the optimiser is right. These show that it is strong: each case
// needs one rule that could otherwise be lost with no wrong result to tell of it.

func number(n int64) *ir.Expr { return ir.Const(types.Int, n) }

func atLeast(e *ir.Expr, n int64) *ir.Expr { return ir.Binary(ops.Ge, e, number(n)) }
func atMost(e *ir.Expr, n int64) *ir.Expr  { return ir.Binary(ops.Le, e, number(n)) }

func knowing(conds ...*ir.Expr) *knowledge {
	k := new(knowledge)
	for _, cond := range conds {
		k.assume(cond)
	}
	return k
}

func ordering(bounds ...bound) *knowledge {
	k := new(knowledge)
	for _, b := range bounds {
		k.addOrder(b.x, b.y, b.gap)
	}
	return k
}

func TestWhatIsProved(t *testing.T) {
	s := newSketch()
	x, y, z := s.x, s.y, s.variable(integer)
	natural := knowing(atLeast(x, 0), atLeast(y, 0))
	small := knowing(atLeast(x, 0), atMost(x, 100), atLeast(y, 10))
	for name, c := range map[string]struct {
		k *knowledge
		bound
	}{
		"Go's quotient":           {small, bound{ir.Binary(ops.Quo, x, y), nil, 10}},
		"Janus's quotient":        {small, bound{ir.Binary(ops.Div, x, y), nil, 10}},
		"a difference":            {natural, bound{ir.Binary(ops.Sub, x, y), x, 0}},
		"a quotient by anything":  {natural, bound{ir.Binary(ops.Quo, x, y), x, 0}},
		"a gap with no spans":     {ordering(bound{x, y, 5}), bound{x, y, 5}},
		"the best of two chains":  {ordering(bound{x, y, -1}, bound{x, z, 0}, bound{z, y, 0}), bound{x, y, -1}},
		"a join with a dead path": {join(knowing(atMost(x, 5)), knowing(ir.False)), bound{x, nil, 5}},
		"a join that widens":      {join(knowing(ir.Binary(ops.Le, x, y)), knowing(atMost(x, 5), atLeast(y, 0))), bound{x, y, 5}},
		"a join of huge bounds":   {join(knowing(atMost(x, 1<<60)), knowing(atMost(x, 1<<59))), bound{x, nil, 1 << 60}},
	} {
		if !c.k.proves(c.x, c.y, c.gap) {
			t.Errorf("%s: (%s) - (%s) <= %d is not proved", name, irtext.Expr(c.x), irtext.Expr(c.y), c.gap)
		}
	}
	if got := small.span(x); got != (span{hi: wideOf(100)}) {
		t.Errorf("constant bounds give %v", got)
	}
	if !knowing(ir.False, ir.True).unreachable {
		t.Error("code after a false assumption is reachable")
	}
}

func TestWhatIsSimplified(t *testing.T) {
	s := newSketch()
	x, y, flag := s.x, s.y, s.variable(types.Of(types.Bool))
	size := ir.Len(s.variable(types.ArrayOf(integer, 1)))
	u, v := s.variable(types.Of(types.U64)), s.variable(types.Of(types.U64))
	uIsThree := ir.Binary(ops.Eq, u, ir.Const(types.U64, 3))
	vFollowsU := &knowledge{values: []binding{{v, ir.Offset(u, 1)}}}
	yCopiesX := knowing(ir.Binary(ops.Inside, x, size))
	yCopiesX.assign(y, x)
	for name, c := range map[string]struct {
		k       *knowledge
		e, want *ir.Expr
	}{
		"the right of ||":       {knowing(), ir.Binary(ops.OrElse, positive(x), atMost(x, 3)), ir.True},
		"a remainder":           {knowing(atLeast(x, 0)), ir.Binary(ops.Mod, x, number(3)), ir.Binary(ops.Rem, x, number(3))},
		"a name that stays":     {knowing(ir.Binary(ops.Eq, x, number(5))), ir.Binary(ops.Mul, x, y), ir.Binary(ops.Mul, x, y)},
		"a truth":               {knowing(flag), flag, ir.True},
		"a constant":            {knowing(uIsThree), ir.Binary(ops.Lt, u, ir.Const(types.U64, 5)), ir.True},
		"a truth about one":     {knowing(ir.Binary(ops.Lt, u, v), uIsThree), ir.Binary(ops.Lt, u, v), ir.True},
		"a value":               {vFollowsU, ir.Binary(ops.Eq, v, ir.Offset(u, 1)), ir.True},
		"a bound":               {knowing(atLeast(x, 5)), positive(x), ir.True},
		"a copy inside":         {yCopiesX, ir.Binary(ops.Inside, y, size), ir.True},
		"a copy outside":        {yCopiesX, ir.Binary(ops.Outside, y, size), ir.False},
		"an index below":        {knowing(atMost(x, -1)), ir.Binary(ops.Outside, x, size), ir.True},
		"an index past the end": {knowing(ir.Binary(ops.Ge, x, size)), ir.Binary(ops.Outside, x, size), ir.True},
	} {
		if got := c.k.simplify(c.e); !got.Equal(c.want) {
			t.Errorf("%s: %s became %s, not %s", name, irtext.Expr(c.e), irtext.Expr(got), irtext.Expr(c.want))
		}
	}
}

func TestExitOfALoopThatCountsDown(t *testing.T) {
	s := newSketch()
	end := ir.Offset(s.y, -1)
	k := knowing(atLeast(s.y, 0), ir.Binary(ops.Ge, s.x, end))
	if got := k.orderedExit(ir.Binary(ops.Eq, s.x, end)); !got.Equal(ir.Binary(ops.Lt, s.x, s.y)) {
		t.Errorf("got %s", irtext.Expr(got))
	}
}

func TestPlainExitsStillJoin(t *testing.T) {
	s := newSketch()
	s.Body = []ir.Stmt{&ir.Loop{Body: []ir.Stmt{&ir.Break{Cond: positive(s.x)}, &ir.Break{Cond: positive(s.y)}}}}
	propagateFacts(s.Func)
	if body := s.Body[0].(*ir.Loop).Body; len(body) != 1 {
		t.Errorf("%d exits remain", len(body))
	}
}

func TestALoopOfOneRoundKeepsItsEntryBounds(t *testing.T) {
	s := newSketch()
	loop := &ir.Loop{Body: []ir.Stmt{assign(s.x, s.y), &ir.Break{Cond: ir.True}}}
	head := knowing()
	if addInvariants(loop, knowing(positive(s.x)), head, effectsOf(loop)); !head.ensures(positive(s.x)) {
		t.Error("the bound is lost")
	}
}

func TestAssignmentsThatFold(t *testing.T) {
	s := newSketch()
	for _, c := range []struct{ first, second, want *ir.Expr }{
		{ir.Offset(s.y, 1), s.y, s.y},
		{s.y, ir.Offset(s.x, -1), ir.Offset(s.y, -1)},
	} {
		both, _ := folded(assign(s.x, c.first), assign(s.x, c.second)).(*ir.Assign)
		if both == nil || !both.Value.Equal(c.want) {
			t.Errorf("x = %s; x = %s is not x = %s", irtext.Expr(c.first), irtext.Expr(c.second), irtext.Expr(c.want))
		}
	}
}

func TestJoinedFailuresKeepWhatBothKnow(t *testing.T) {
	s := newSketch()
	plain := &ir.Failure{Values: []*ir.Expr{s.x, s.y}}
	either := eitherFailure(&ir.Failure{Values: []*ir.Expr{one, zero}, Unrefined: plain}, &ir.Failure{Values: []*ir.Expr{one, one}, Unrefined: plain})
	if !either.Values[0].Equal(one) || !either.Values[1].Equal(s.y) {
		t.Errorf("got %s and %s", irtext.Expr(either.Values[0]), irtext.Expr(either.Values[1]))
	}
}

// Backwards, a search compares its cell in the assertion. A test that reads some other cell is no such search.
func TestWhichTestsAnAssertionSteers(t *testing.T) {
	s, assertion := newSketch(), new(ast.Binary)
	a := s.variable(types.ArrayOf(integer, 1))
	steers := ir.Binary(ops.Lt, ir.Index(a, s.x), s.y)
	for test, want := range map[*ir.Expr]bool{positive(s.y): true, positive(ir.Index(a, zero)): false} {
		branch := &ir.If{
			Cond: test,
			Then: []ir.Stmt{assign(s.x, one), failsIf(ir.Not(steers), assertion, "")},
			Else: []ir.Stmt{failsIf(steers, assertion, "")},
		}
		if got := selected(s.Func, branch, round{}) != nil; got != want {
			t.Errorf("if %s: selected %v", irtext.Expr(test), got)
		}
	}
}

// Few bounds are kept, so one that says nothing would crowd out one that does.
func TestATypesOwnRangeIsNoFact(t *testing.T) {
	k := knowing()
	k.addSpan(newSketch().x, spanOf(types.Int))
	if len(k.bounds) > 0 {
		t.Errorf("%d bounds", len(k.bounds))
	}
}
