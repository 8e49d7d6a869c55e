package optimize

import (
	"math"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// These shapes are valid lowered code that the present order of passes seldom or
// never hands on, so they are built by hand. Each stands beside the nearest shape
// on which the rewrite does apply.

type sketch struct {
	*ir.Func
	x, y *ir.Expr
}

var (
	integer   = types.Of(types.Int)
	zero, one = ir.Const(types.Int, 0), ir.Const(types.Int, 1)
)

func newSketch() sketch {
	s := sketch{Func: new(ir.Func)}
	s.x, s.y = s.variable(integer), s.variable(integer)
	return s
}

func (s sketch) variable(t types.Type) *ir.Expr { return ir.Ref(s.NewVar("v", t)) }

func assign(target, value *ir.Expr) *ir.Assign { return &ir.Assign{Target: target, Value: value} }

func declare(target, value *ir.Expr) *ir.Assign {
	return &ir.Assign{Target: target, Value: value, Declare: true}
}

func failsIf(cond *ir.Expr, assertion ast.Expr, text string) *ir.Check {
	return &ir.Check{Cond: cond, Fail: &ir.Failure{Assertion: assertion, Check: &runtime.Check{Text: text}}}
}

func positive(e *ir.Expr) *ir.Expr { return ir.Binary(ops.Gt, e, zero) }

func TestHoistedRowsMayBeOneRow(t *testing.T) {
	for _, hoisted := range []bool{false, true} {
		s := newSketch()
		a, b := s.variable(types.ArrayOf(integer, 1)), s.variable(types.ArrayOf(integer, 1))
		a.Var.View, b.Var.View = hoisted, hoisted
		if got := effectsOf(assign(ir.Index(a, zero), one)).changes(ir.Index(b, zero)); got != hoisted {
			t.Errorf("hoisted %v: a write to a[0] changes b[0]: %v", hoisted, got)
		}
	}
}

func TestResizeChangesALength(t *testing.T) {
	row := ir.Index(newSketch().variable(types.ArrayOf(integer, 2)), zero)
	for h, want := range map[*helper.Helper]bool{helper.Resize: true, helper.SwapRows: false} {
		do := &ir.Do{Call: ir.Use(h, types.Type{}, ir.Addr(row), one)}
		if got := effectsOf(do).changes(ir.Len(row)); got != want {
			t.Errorf("%s changes the length: %v", h, got)
		}
	}
}

// Go's == on a record is not Janus's, so the prover may hold no such fact.
func TestOnlyAScalarIsKnownToBeOnTop(t *testing.T) {
	for elem, want := range map[types.Type]int{integer: 1, types.RecordOf(&types.RecordType{Name: "R"}): 0} {
		s, k := newSketch(), new(knowledge)
		if k.pushed(s.variable(types.StackOf(elem)), s.variable(elem)); len(k.truths) != want {
			t.Errorf("after a push of %v, %d facts", elem, len(k.truths))
		}
	}
}

func TestWhichBranchesJoin(t *testing.T) {
	s := newSketch()
	for name, c := range map[string]struct {
		first ir.Stmt
		joins bool
	}{
		"an update":     {assign(s.y, one), true},
		"a declaration": {declare(s.y, one), false},
		"a failure":     {failsIf(ir.True, nil, "stop"), false},
	} {
		first := &ir.If{Cond: positive(s.x), Then: []ir.Stmt{c.first}}
		second := &ir.If{Cond: positive(s.x), Then: []ir.Stmt{assign(s.y, ir.Offset(s.y, 1))}}
		if got := folded(first, second) != nil; got != c.joins {
			t.Errorf("after %s: joined %v", name, got)
		}
	}
}

func TestWhichChecksJoin(t *testing.T) {
	s, this, other := newSketch(), new(ast.Binary), new(ast.Binary)
	for name, c := range map[string]struct {
		assertion ast.Expr
		text      string
		joins     bool
	}{
		"the same assertion":      {this, "is false", true},
		"one with the same words": {other, "is false", false},
		"its other outcome":       {this, "is true", false},
	} {
		got := folded(failsIf(positive(s.x), this, "is false"), failsIf(positive(s.y), c.assertion, c.text))
		if (got != nil) != c.joins {
			t.Errorf("%s: joined %v", name, got != nil)
		}
	}
}

func TestWhichArmsShareACheck(t *testing.T) {
	s, this, other := newSketch(), new(ast.Binary), new(ast.Binary)
	holds, fails := positive(s.y), ir.Not(positive(s.y))
	for name, c := range map[string]struct {
		then, otherwise *ir.Check
		shared          bool
	}{
		"both outcomes of one assertion": {failsIf(fails, this, ""), failsIf(holds, this, ""), true},
		"two assertions":                 {failsIf(fails, this, ""), failsIf(holds, other, ""), false},
		"checks of another kind":         {failsIf(fails, nil, ""), failsIf(holds, nil, ""), false},
		"an assertion proved in part":    {failsIf(fails, this, ""), failsIf(positive(s.x), this, ""), false},
	} {
		if got := shareAssertion(&arm{check: c.then}, &arm{check: c.otherwise}); got != c.shared {
			t.Errorf("%s: shared %v", name, got)
		}
	}
}

// The merged check runs after all updates, and would see the wrong values.
func TestAnArmEndsWithItsCheck(t *testing.T) {
	s := newSketch()
	update, check := assign(s.y, ir.Offset(s.y, 1)), failsIf(positive(s.y), nil, "")
	if _, ok := armOf(positive(s.x), []ir.Stmt{update, check}); !ok {
		t.Error("an update and its check are refused")
	}
	if _, ok := armOf(positive(s.x), []ir.Stmt{check, update}); ok {
		t.Error("an update after the check is accepted")
	}
}

// An inner variable may have the name, and so the Var, of an outer one.
func TestADeclarationIsNoUpdate(t *testing.T) {
	s := newSketch()
	for _, declares := range []bool{false, true} {
		step := &ir.Assign{Target: s.x, Value: ir.Offset(s.x, 1), Declare: declares}
		if moved := lastUpdate(&ir.Loop{Body: []ir.Stmt{&ir.Break{Cond: positive(s.x)}, step}}) != nil; moved == declares {
			t.Errorf("declares %v: moved to the header %v", declares, moved)
		}
		if kept := len(prune([]ir.Stmt{&ir.Assign{Target: s.x, Value: s.x, Declare: declares}})) == 1; kept != declares {
			t.Errorf("declares %v: a copy of itself kept %v", declares, kept)
		}
	}
}

// Go refuses a variable that is declared and never read, but not such a parameter.
func TestUndoThatNeverReturnsDeclaresNoResult(t *testing.T) {
	for cond, isParameter := range map[*ir.Expr]bool{ir.True: true, ir.False: false} {
		s := newSketch()
		s.Results, s.x.Var.Captured = []*ir.Var{s.x.Var}, true // or the store would go
		body := []ir.Stmt{assign(s.x, one), failsIf(cond, nil, "stop")}
		if got := slices.Contains(TidyUndo(s.Func, &body), s.x.Var); got != isParameter {
			t.Errorf("always fails %v: the result is a parameter %v", isParameter, got)
		}
	}
}

// An exact power may outgrow the limit on bits, so it stays behind its check.
func TestExactPowerIsNotTotal(t *testing.T) {
	for kind, want := range map[types.Kind]bool{types.Int: true, types.Big: false} {
		x := newSketch().variable(types.Of(kind))
		if got := isTotal(ir.Binary(ops.Pow, x, ir.Const(types.Int, 5))); got != want || !isTotal(x) {
			t.Errorf("a power of %v is total: %v", types.Of(kind), got)
		}
	}
}

// A part of a computed value depends on all that the value does.
func TestAWriteChangesWhichElementAHelperFinds(t *testing.T) {
	s, field := newSketch(), &types.Field{Name: "x", Type: integer}
	record := types.RecordOf(&types.RecordType{Name: "R", Plain: true})
	a, b := s.variable(types.ArrayOf(record, 1)), s.variable(types.ArrayOf(integer, 1))
	for index, want := range map[*ir.Expr]bool{s.x: false, ir.Index(b, zero): true} {
		read := ir.Select(ir.Deref(ir.Use(helper.Elem, record, a, index)), field, integer)
		if got := effectsOf(assign(ir.Index(b, zero), one)).changes(read); got != want {
			t.Errorf("at %s: changed %v", irtext.Expr(index), got)
		}
	}
	if variable := ir.Deref(s.variable(record)); plainly(variable) != variable {
		t.Error("a record variable is taken for an element")
	}
}

func TestADeclarationFoldsIntoNoEarlierAssignment(t *testing.T) {
	s := newSketch()
	if folded(assign(s.x, one), declare(s.x, s.y)) != nil {
		t.Error("the outer variable loses its value")
	}
}

func TestAPopReadsNoTargetAndAHintIsNoRead(t *testing.T) {
	s := newSketch()
	pop := &ir.Do{Call: ir.Use(helper.Pop, types.Type{}, s.variable(types.StackOf(integer))), Into: s.x}
	exit := &ir.Break{Cond: positive(s.y), Meets: positive(s.x)}
	if freeVars(s.Func, []ir.Stmt{pop, exit}, reads).has(s.x.Var) {
		t.Error("x is read")
	}
}

func TestOnlyALoopAloneLosesItsCondition(t *testing.T) {
	s := newSketch()
	block := []ir.Stmt{declare(s.x, one), &ir.Loop{Body: []ir.Stmt{&ir.Break{Cond: positive(s.x)}}}, assign(s.y, one)}
	if k := new(knowledge); !k.runsNoRound(block[:2]) || k.runsNoRound(block) {
		t.Error("want only the block without the assignment to do nothing")
	}
}

// The prover has no spans for an exact integer, and so cannot tell whether the last step wraps.
func TestACounterWithoutARangeKeepsItsExit(t *testing.T) {
	for kind, kept := range map[types.Kind]bool{types.Int: false, types.Big: true} {
		counter := newSketch().variable(types.Of(kind))
		count := &ir.Count{Counter: counter, First: ir.Const(kind, 0), Last: ir.Const(kind, 8), Step: 2}
		exit := ir.Binary(ops.Eq, counter, ir.Const(kind, 10))
		if got := new(knowledge).countedExit(count, exit); (got == exit) != kept {
			t.Errorf("%v: got %s", types.Of(kind), irtext.Expr(got))
		}
	}
}

// A processor predicts a test for equality well, and one that reads no cell is no search.
func TestWhichTestsSteer(t *testing.T) {
	s := newSketch()
	cell := ir.Index(s.variable(types.ArrayOf(integer, 1)), s.x)
	for test, want := range map[*ir.Expr]bool{ir.Binary(ops.Lt, cell, s.y): true, ir.Binary(ops.Eq, cell, s.y): false, positive(s.y): false} {
		branch := &ir.If{Cond: test, Then: []ir.Stmt{assign(s.x, one)}}
		if got := selected(s.Func, branch, round{}) != nil; got != want {
			t.Errorf("if %s: selected %v", irtext.Expr(test), got)
		}
	}
}

// A failure runs once the stack has its slice back, so it may look at the stack in any way.
func TestAFailureSeesTheStackItself(t *testing.T) {
	s := newSketch()
	stack, check := s.variable(types.StackOf(integer)), failsIf(positive(s.x), nil, "")
	check.Fail.Values = []*ir.Expr{stack, ir.Len(stack)}
	s.Body = []ir.Stmt{&ir.Loop{Body: []ir.Stmt{&ir.Do{Call: ir.Use(helper.Push, types.Type{}, stack, one)}, check}}}
	openStacks(s.Func)
	if len(s.Body) == 1 {
		t.Error("the stack stays shut")
	}
	ir.Walk(s.Body, func(s ir.Stmt) {
		if f := ir.FailureOf(s); f != nil && !slices.Equal(f.Values, check.Fail.Values) {
			t.Error("the failure reads the slice")
		}
	})
}

func TestWhatGoDataNeedsACheck(t *testing.T) {
	f, integer, node := &ir.Func{}, types.Of(types.Int), &types.RecordType{Name: "Node"}
	x, n := ir.Ref(f.NewVar("x", types.Of(types.F64))), ir.Ref(f.NewVar("n", integer))
	for name, e := range map[string]*ir.Expr{
		"a float may not fit":  ir.Convert(x, types.Int),
		"a ref may be nil":     ir.Follow(ir.Ref(f.NewVar("p", types.RefTo(node)))),
		"a key may be missing": ir.Entry(ir.Ref(f.NewVar("m", types.MapOf(integer, integer))), n),
	} {
		if isTotal(e) {
			t.Errorf("%s, but it counts as total", name)
		}
	}
	if !isTotal(ir.Convert(n, types.F64)) {
		t.Error("an integer always converts, but it does not count as total")
	}
}

func TestAConstantEndIsPassedOnlyIfThatCannotWrap(t *testing.T) {
	counter := newSketch().variable(types.Of(types.Int))
	for last, want := range map[int64]ops.Op{8: ops.Ge, math.MaxInt64: ops.Gt} {
		count := &ir.Count{Counter: counter, First: ir.Const(types.Int, 0), Last: ir.Const(types.Int, last), Step: 1}
		got := new(knowledge).countedExit(count, ir.Binary(ops.Eq, counter, ir.Offset(count.Last, 1)))
		if got.Op != want && !got.Equal(ir.False) {
			t.Errorf("up to %d: got %s", last, irtext.Expr(got))
		}
	}
}
