package verify

import (
	"fmt"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

const sample = `
procedure q(int x) x += 1
procedure p(int x, u8 small, int a[], stack s)
    x += 1
    a[0] += 1
    call q(a[x])
    push(x, s)
`

func compile(t *testing.T, passes ...optimize.Pass) *ir.Func {
	program, err := load.Text("case.ja", sample, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Compile(lower.NewProgram(program, true), program.Proc("p"), false, passes)
}

func TestBrokenCodeIsRejected(t *testing.T) {
	sound := compile(t)
	integer, one := types.Of(types.Int), ir.Const(types.Int, 1)
	x, small, a, stack := ir.Ref(sound.Params[0]), ir.Ref(sound.Params[1]), ir.Ref(sound.Params[2]), ir.Ref(sound.Params[3])
	local, foreign := ir.Ref(sound.NewVar("local", integer)), ir.Ref(new(ir.Func).NewVar("foreign", integer))
	set := func(value *ir.Expr) ir.Stmt { return &ir.Assign{Target: x, Value: value} }
	when := func(cond *ir.Expr, block ...ir.Stmt) ir.Stmt { return &ir.If{Cond: cond, Then: block} }
	failing := func(f ir.Failure) ir.Stmt { return &ir.Check{Cond: ir.True, Fail: &f} }
	var call ir.Call
	ir.Walk(sound.Body, func(s ir.Stmt) {
		if found, ok := s.(*ir.Call); ok {
			call = *found
		}
	})
	plain := &runtime.Check{Text: "100%%"}
	for _, c := range []struct {
		want   string
		broken ir.Stmt
	}{
		{"an expression is nil", set(nil)},
		{"small has type u8, not int", set(small)},
		{"x has type int, not bool", when(x)},
		{"+ has 1 operands, not 2", set(ir.Invoke(ops.Add, integer, x))},
		{"x + small, of type int, does not fit", set(ir.Binary(ops.Add, x, small))},
		{"x < small, of type bool, does not fit", when(ir.Binary(ops.Lt, x, small))},
		{"a[small], of type int, does not fit", set(ir.Index(a, small))},
		{"*x, of type int, does not fit", set(ir.Deref(x))},
		{"len(x), of type int, does not fit", set(ir.Len(x))},
		{"lacks its variable, field or helper", set(ir.Invoke(ops.Use, integer))},

		{"wrong number of operands", set(ir.Use(helper.Bit, integer))},
		{"operand of the wrong type", set(ir.Use(helper.Pick, integer, ir.True, x, small))},
		{"operand of the wrong type", &ir.Do{Call: ir.Use(helper.Push, types.Type{}, stack, small)}},
		{"result of the wrong type", when(ir.Use(helper.Top, ir.True.Type, stack))},
		{"has an effect, but is no statement", set(ir.Use(helper.Pop, integer, stack))},
		{"no helper that has an effect", &ir.Do{Call: ir.Use(helper.Top, integer, stack)}},
		{"result of the wrong type", &ir.Do{Call: ir.Use(helper.Pop, types.Type{}, stack), Into: small}},

		{"local is not in scope", set(local)},
		{"local is not in scope", &ir.Assign{Target: local, Value: local, Declare: true}},
		{"local is not in scope", when(ir.True, when(ir.True, &ir.Assign{Target: local, Value: one, Declare: true}), set(local))},
		{"foreign is a variable of another function", set(foreign)},
		{"is no place", &ir.Assign{Target: one, Value: x}},
		{"is declared, but is no variable", &ir.Assign{Target: ir.Index(a, x), Value: x, Declare: true}},
		{"cannot be swapped", &ir.Swap{A: x, B: small}},
		{"a break is outside every loop", when(ir.True, &ir.Loop{}, &ir.Break{Cond: ir.True})},
		{"a range loop lacks its header", &ir.Loop{Ranges: true}},
		{"a call has 0 arguments for 1", &ir.Call{Call: call.Call}},
		{"a call has 0 results for 1", &ir.Call{Call: call.Call, Args: call.Args}},

		{"a failure is missing", &ir.Check{Cond: ir.True}},
		{"has the wrong form", &ir.Check{Cond: ir.True, Fail: call.Fail}},
		{"takes 2 values, and has 1", failing(ir.Failure{Check: &runtime.Check{Text: "%v", Shows: "x"}, Values: []*ir.Expr{x}})},
		{"does not return the function's results", failing(ir.Failure{Check: plain})},
		{"resumes at a point that the undo code lacks", failing(ir.Failure{Check: plain, Point: 99})},
		{"a variable that the undo code lacks", failing(ir.Failure{Check: plain, Point: 1, State: []ir.Saved{{Var: local.Var, Value: x}}})},
	} {
		f := sound.Clone()
		f.Body = append(f.Body, c.broken)
		if err := Func(f); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestTheFaultyPassIsNamed(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "after stray: p ") {
			t.Errorf("got %s", got)
		}
	}()
	stray := optimize.Pass{Name: "stray", Run: func(f *ir.Func) { f.Body = append(f.Body, &ir.Break{Cond: ir.True}) }}
	compile(t, optimize.Passes[0], stray, optimize.Passes[1])
}
