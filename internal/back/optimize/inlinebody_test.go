package optimize

import (
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Passes join the checks of one assertion, so checks that are part of none must not come to share one.
func TestInliningInventsNoAssertion(t *testing.T) {
	call := &ir.Call{Fail: new(ir.Failure)}
	s := &splicer{call: call, callee: new(ir.Func), failure: call.Fail, assertions: map[ast.Expr]ast.Expr{}}
	failure := new(ir.Failure)
	s.enclose(failure)
	if failure.Assertion != nil {
		t.Errorf("the failure has the assertion %#v", failure.Assertion)
	}
}

func TestWhichValuesOfATypeParameterAreInlined(t *testing.T) {
	s, param := newSketch(), types.ParamOf(&types.TypeParam{Name: "T"})
	for name, c := range map[string]struct {
		value *ir.Expr
		want  bool
	}{
		"a zero":   {ir.Zero(param), true},
		"a cell":   {ir.Index(s.variable(types.ArrayOf(param, 1)), s.x), true},
		"an entry": {ir.Entry(s.variable(types.MapOf(integer, param)), s.x), false},
	} {
		if got := suitsTypes(c.value, true, false); got != c.want {
			t.Errorf("%s: %v", name, got)
		}
	}
}
