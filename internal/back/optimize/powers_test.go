package optimize

import (
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

func TestOnlyAMachineOneShiftsToAPower(t *testing.T) {
	n := newNotation(types.Int)
	if !isPower(n.expr("1 << x")) || isPower(n.expr("3 << x")) || isPower(ir.Binary(ops.Shl, ir.Const(types.Big, 1), n.expr("x"))) {
		t.Error("1 << x is a power, but not 3 << x, nor 1 << x without a limit")
	}
}

func TestPowersThatDiffer(t *testing.T) {
	const ordered = "0 <= x && x < y && y < 7"
	for _, c := range []struct {
		known, form string
		want        bool
	}{
		{ordered, "(1<<x) - (1<<y)", true},
		{ordered, "(1<<y) - (1<<x)", true},
		{ordered, "(1<<x) - (1<<y) + 1", false},
		{ordered, "2*(1<<x) - (1<<y)", false},
		{ordered, "(1<<y) - 2*(1<<x)", false},
		{ordered, "64*(1<<x) - 64*(1<<y)", false}, // both wrap to 0
		{"0 <= x && x <= y && y < 7", "(1<<x) - (1<<y)", false},
		{"0 <= x && x < y", "(1<<x) - (1<<y)", false}, // both may be 0
	} {
		n := newNotation(types.I8)
		if got := n.after(c.known).powersDiffer(linearOf(n.expr(c.form))); got != c.want {
			t.Errorf("where %s, %s is said never to be 0: %v", c.known, c.form, got)
		}
	}
}

func TestShiftsThatUndoNoProduct(t *testing.T) {
	n := newNotation(types.Int)
	for _, shift := range []string{"(x * 0x40000000) >> 1", "(x * 0x4000000000000000) >> 62"} { // the products may wrap
		if got := new(knowledge).normalPower(n.expr(shift)); !got.Equal(n.expr(shift)) {
			t.Errorf("%s became %s", shift, irtext.Expr(got))
		}
	}
}

func TestASumIsNoUnit(t *testing.T) {
	n := newNotation(types.Int)
	if divides(linearOf(n.expr("(1<<x) + 1")), linearOf(n.expr("1<<x"))) {
		t.Error("(1<<x) + 1 is said to divide 1<<x")
	}
}
