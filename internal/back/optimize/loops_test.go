package optimize

import (
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

func TestWhatAPreconditionMayTest(t *testing.T) {
	s := newSketch()
	a, later := s.variable(types.ArrayOf(integer, 1)), s.variable(integer)
	for name, c := range map[string]struct {
		cond *ir.Expr
		want bool
	}{
		"a length":             {ir.Binary(ops.Lt, s.x, ir.Len(a)), true},
		"a cell":               {positive(ir.Index(a, s.x)), false},
		"a quotient":           {positive(ir.Binary(ops.Div, s.x, s.y)), false},
		"a later local, first": {ir.Binary(ops.Lt, later, s.x), false},
		"a later local, last":  {ir.Binary(ops.Lt, s.x, later), false},
	} {
		if got := canTest(c.cond, []*ir.Var{s.x.Var, s.y.Var, a.Var}); got != c.want {
			t.Errorf("%s: can be tested: %v", name, got)
		}
	}
}

func TestANegativeLimitIsNotJoined(t *testing.T) {
	x := newSketch().x
	for limit, want := range map[int64]int{5: 1, -5: 2} {
		conds := []*ir.Expr{ir.Binary(ops.Lt, x, ir.Const(types.Int, limit)), ir.Binary(ops.Ge, x, zero)}
		if got := len(joinRanges(conds)); got != want {
			t.Errorf("0 <= x < %d takes %d tests, want %d", limit, got, want)
		}
	}
}

func TestWhichBoundsHaveALogarithm(t *testing.T) {
	s := newSketch()
	for name, c := range map[string]struct {
		bound *ir.Expr
		want  bool
	}{
		"an int":           {s.x, true},
		"an exact integer": {s.variable(types.Of(types.Big)), false},
		"a cell":           {ir.Index(s.variable(types.ArrayOf(integer, 1)), s.x), false},
	} {
		if got := isFixedInteger(c.bound, effects{}); got != c.want {
			t.Errorf("%s: %v", name, got)
		}
	}
}

// An exact integer must be checked against the limit on bits at each step, and has no last bit.
func TestWhichHalvingsAreSkipped(t *testing.T) {
	s := newSketch()
	exact, cell := s.variable(types.Of(types.Big)), ir.Index(s.variable(types.ArrayOf(integer, 1)), zero)
	for name, c := range map[string]struct {
		n     *ir.Expr
		write func(target, value *ir.Expr) *ir.Assign
		want  bool
	}{
		"an int":           {s.x, assign, true},
		"a new variable":   {s.x, declare, false},
		"an exact integer": {exact, assign, false},
		"a cell":           {cell, assign, false},
	} {
		exit := &ir.Break{Cond: ir.Binary(ops.Le, c.n, ir.Zero(c.n.Type))}
		loop := &ir.Loop{Body: []ir.Stmt{exit, c.write(c.n, ir.Binary(ops.Shr, c.n, one))}}
		if got := skippedShifts(loop)[0] != loop; got != c.want {
			t.Errorf("%s: skipped: %v", name, got)
		}
	}
}

func TestOnlyMachineIntegersStepAndStride(t *testing.T) {
	for kind, want := range map[types.Kind]bool{types.Int: true, types.Big: false} {
		v, step := newSketch().variable(types.Of(kind)), ir.Const(kind, 1)
		if got := isMachineStep(assign(v, ir.Binary(ops.Add, v, step))); got != want {
			t.Errorf("%v: is a machine step: %v", kind, got)
		}
		if got := new(knowledge).signOf(step) == 1; got != want {
			t.Errorf("%v: strides up: %v", kind, got)
		}
	}
}

// The choice of form measures the row before the comparison runs.
func TestARowThatMayBeMissingIsNotMeasured(t *testing.T) {
	s := newSketch()
	m := s.variable(types.ArrayOf(integer, 2))
	probe := positive(ir.Index(ir.Index(m, s.y), s.x))
	guarded := ir.Binary(ops.AndAlso, ir.Binary(ops.Lt, s.y, ir.Len(m)), probe)
	for cond, want := range map[*ir.Expr]bool{probe: true, guarded: false} {
		step := assign(s.x, ir.Binary(ops.Add, s.x, ir.Use(helper.Bit, integer, cond)))
		if got := guessed(step, round{}) != nil; got != want {
			t.Errorf("guarded %v: two forms: %v", cond == guarded, got)
		}
	}
}

func TestACellIsNoLoopCounter(t *testing.T) {
	cell := ir.Index(newSketch().variable(types.ArrayOf(integer, 1)), zero)
	step := assign(cell, ir.Offset(cell, 1))
	if lastUpdate(&ir.Loop{Body: []ir.Stmt{&ir.Break{Cond: positive(cell)}, step}}) != nil {
		t.Error("the update of a cell moves into the header")
	}
	if effectsOf(step).changes(nil) {
		t.Error("the update of a cell changes an absent expression")
	}
}
