package optimize

import (
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// scanFor returns a loop that looks for the key in a[x], a[x+1], …, after some other exits.
func (s sketch) scanFor(a, key *ir.Expr, exits ...*ir.Expr) *ir.Loop {
	loop := new(ir.Loop)
	for _, cond := range append(exits, ir.Binary(ops.Eq, ir.Index(a, s.x), key)) {
		loop.Body = append(loop.Body, &ir.Break{Cond: cond})
	}
	loop.Body = append(loop.Body, assign(s.x, ir.Offset(s.x, 1)))
	return loop
}

// A tape is a scalar whose row in the table of kinds has no laws, as a float's would not.
// So it shows what a new kind gets before anyone has thought about it.
func TestAKindWithoutLawsGetsNoRewrite(t *testing.T) {
	for name, fires := range map[string]func(s sketch, a, b, c *ir.Expr) bool{
		"terms cancel": func(_ sketch, a, b, _ *ir.Expr) bool {
			return cancel(ir.Binary(ops.Sub, ir.Binary(ops.Add, a, b), a)).Equal(b)
		},
		"equals stand for each other": func(_ sketch, a, b, _ *ir.Expr) bool {
			return len(knowing(ir.Binary(ops.Eq, a, b)).values) > 0
		},
		"bounds are kept": func(_ sketch, a, b, _ *ir.Expr) bool {
			return len(knowing(ir.Binary(ops.Lt, a, b)).bounds) > 0
		},
		"the top equals what was pushed": func(s sketch, a, _, _ *ir.Expr) bool {
			k := knowing()
			k.pushed(s.variable(types.StackOf(a.Type)), a)
			return len(k.truths) > 0
		},
		"a step of one counts": func(_ sketch, a, _, _ *ir.Expr) bool {
			return stepByOne(assign(a, ir.Binary(ops.Add, a, ir.Const(a.Type.Kind, 1)))) != nil
		},
		"a check moves before its update": func(s sketch, a, b, c *ir.Expr) bool {
			value := ir.Invoke(ops.Apply, a.Type, c, c, c)
			s.Body = []ir.Stmt{assign(a, ir.Binary(ops.Add, value, b)), failsIf(ir.Binary(ops.Ne, a, b), nil, "")}
			checkBeforeUpdate(s.Func)
			_, moved := s.Body[0].(*ir.Check)
			return moved
		},
		"a helper scans": func(s sketch, a, _, _ *ir.Expr) bool {
			return skipToLastRound(s.scanFor(s.variable(types.ArrayOf(a.Type, 1)), a)) != nil
		},
		"both branches are computed": func(s sketch, a, b, _ *ir.Expr) bool {
			_, ok := armOf(positive(s.x), []ir.Stmt{assign(a, b)})
			return ok
		},
	} {
		for kind, want := range map[types.Kind]bool{types.Int: true, types.Tape: false} {
			s, of := newSketch(), types.Of(kind)
			if got := fires(s, s.variable(of), s.variable(of), s.variable(of)); got != want {
				t.Errorf("%s, for %v: %v", name, of, got)
			}
		}
	}
}

var anyComparable = types.ParamOf(&types.TypeParam{Name: "T", Bound: ast.Comparable})

// The helper stops where the cell and the key cannot be compared, and knows of no other pair.
func TestWhichComparisonsAScanMayGuard(t *testing.T) {
	s := newSketch()
	a, key, other := s.variable(types.ArrayOf(anyComparable, 1)), s.variable(anyComparable), s.variable(anyComparable)
	operands := []*ir.Expr{ir.Index(a, s.x), key, other}
	for i, left := range operands {
		for j, right := range operands {
			loop := s.scanFor(a, key, ir.Use(helper.Incomparable, types.Of(types.Bool), left, right))
			if got, want := skipToLastRound(loop) != nil, i+j == 1; got != want {
				t.Errorf("a guard of operands %d and %d: scanned %v", i, j, got)
			}
		}
	}
}

func TestWhichScanHelper(t *testing.T) {
	ordered := types.ParamOf(&types.TypeParam{Name: "T", Bound: ast.Ordered})
	for elem, want := range map[types.Type]*helper.Helper{integer: helper.Scan, anyComparable: helper.Scan, ordered: helper.ScanOrdered} {
		s := newSketch()
		skip := skipToLastRound(s.scanFor(s.variable(types.ArrayOf(elem, 1)), s.variable(elem)))
		if got := skip.(*ir.Assign).Value.Helper; got != want {
			t.Errorf("cells of %v go to %v", elem, got)
		}
	}
}

// Go may give a type parameter a float, which an uncall need not bring back.
func TestWhichGenericCallsCanBeCancelled(t *testing.T) {
	record := types.RecordOf(&types.RecordType{Name: "R"})
	for _, copies := range []bool{false, true} {
		for _, arg := range []types.Type{integer, record, anyComparable} {
			call := &ir.Call{Call: &check.Call{Callee: &check.Proc{CopiesGeneric: copies}, TypeArgs: []types.Type{arg}}}
			if got, want := changesOnlyScalars(call), !copies || slices.Contains([]types.Type{integer, record}, arg); got != want {
				t.Errorf("a callee that copies (%v) values of %v: %v", copies, arg, got)
			}
		}
	}
}
