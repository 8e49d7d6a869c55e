// Package lower turns one direction of a procedure, in the core language, into ir: it spells
// out every run-time check, passes scalars by value and result, and derives the
// code that rolls a failed call back.
//
// A statement makes all its checks before it changes anything, so a failure
// always lies between two steps. Those places are numbered; see undo.go.
package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Program holds what the lowerings of a program's procedures share.
type Program struct {
	Int check.IntMode
	// ForGo lets a procedure that only Go calls have the signature that Go callers see: it does not
	// take its out parameters, and its inverse does not return them.
	ForGo bool

	rollback bool
	called   map[*check.Proc]bool
	quietens map[*check.Proc]bool // the procedures that a rollback may call

	transfers map[*check.Proc]bool // those that use a tape
	writes    *fieldWrites
}

// NewProgram prepares to lower a program. Without rollback, a failed call
// leaves arrays and stacks as the failure found them.
func NewProgram(program *check.Program, rollback bool) *Program {
	p := &Program{Int: program.Int, rollback: rollback, transfers: transferring(program), writes: findFieldWrites(program)}
	p.called = check.CalledFrom(program.Procs)
	p.quietens = check.CalledFrom(slices.DeleteFunc(slices.Clone(program.Procs), func(proc *check.Proc) bool { return !p.undoes(proc) }))
	return p
}

func (p *Program) undoes(proc *check.Proc) bool {
	return p.rollback && !proc.IsMain() && (proc.WritesData() || p.transfers[proc])
}

// TakesQuiet reports whether proc has the hidden parameter ir.Func.Quiet.
func (p *Program) TakesQuiet(proc *check.Proc) bool {
	return (proc.Prints || proc.Allocates) && p.quietens[proc]
}

// takesOrder reports whether a type parameter may stand for an exact integer,
// which Go's < cannot compare.
func (p *Program) takesOrder(param *types.TypeParam) bool {
	return p.Int == check.IntBig && param.Bound == ast.Ordered
}

func orderType(t types.Type) types.Type { return types.FuncOf(intType, t, t) }

// HasInnerFunction reports whether Janus callers need another way in than Go callers.
func (p *Program) HasInnerFunction(proc *check.Proc, called bool) bool {
	return proc.Recurses || p.called[proc] && slices.ContainsFunc(proc.Params, (*check.Var).IsOut) || p.TakesQuiet(proc) || p.transfers[proc] || slices.ContainsFunc(proc.TypeParams, p.takesOrder) || called && p.checksGoArguments(proc)
}

var (
	intType  = types.Of(types.Int)
	boolType = types.Of(types.Bool)
	textType = types.Of(types.Text)
)

// Lowering is a function and what is needed to add its undo code later, once
// the optimiser has settled which failures remain.
type Lowering struct {
	*Program
	Func *ir.Func
	proc *core.Proc

	vars   []*ir.Var // by check.Var.Index
	temps  temporaries
	pinned map[core.Expr]*ir.Var // expressions whose value a variable already holds

	block     []ir.Stmt
	origin    ir.Origin
	unchecked bool
	writing   []target   // what the current statement writes
	starts    []*ir.Expr // the results' values on entry

	frameCopies *copies // once a recursive call needs it

	progress
}

// Lower lowers one direction of proc. The function for main declares main's
// variables and prints them at the end.
func (p *Program) Lower(proc *check.Proc, inverse bool) *Lowering {
	translated := core.Of(proc)
	l := &Lowering{
		Program: p, Func: &ir.Func{Proc: proc, Inverse: inverse, End: lastClause(translated, inverse)}, proc: translated,
		pinned: map[core.Expr]*ir.Var{}, progress: progress{records: map[core.Stmt]*record{}, steps: map[int]step{}},
	}
	l.declareVars()
	if p.transfers[proc] {
		l.Func.Tape = l.Func.NewVar("tape", tapeType)
	}
	if proc.IsMain() {
		l.Func.Body = l.capture(l.main)
		return l
	}
	for _, v := range proc.Params {
		if !l.drops(v) || inverse {
			l.Func.Params = append(l.Func.Params, l.varOf(v))
		}
		if !isFixed(v) {
			l.enterScope(l.varOf(v))
		}
		if !isFixed(v) && (!l.drops(v) || !inverse) {
			l.Func.Results, l.starts = append(l.Func.Results, l.varOf(v)), append(l.starts, ir.Ref(l.varOf(v)))
		}
	}
	if proc.Recurses {
		l.Func.Depth = l.Func.NewVar("depth", intType)
	}
	if p.TakesQuiet(proc) {
		l.Func.Quiet = l.Func.NewVar("quiet", boolType)
	}
	for _, param := range proc.TypeParams {
		if l.Func.Orders = append(l.Func.Orders, nil); p.takesOrder(param) {
			l.Func.Orders[param.Index] = l.Func.NewVar("compare"+param.Name, orderType(types.ParamOf(param)))
		}
	}
	l.Func.Entry = l.capture(l.checkGoArguments)
	l.Func.Body = l.capture(l.procedure)
	return l
}

// drops reports whether v is an out parameter that the signature leaves out; see ForGo.
func (l *Lowering) drops(v *check.Var) bool { return v.IsOut() && l.ForGo && !l.called[l.proc.Proc] }

func (l *Lowering) declareVars() {
	shared, changing := map[varKey]*ir.Var{}, 0
	for _, v := range l.proc.Vars {
		key := varKey{v.Name, l.Int.Resolve(v.Type)}
		if shared[key] == nil || v.Hidden { // those of shorthands may nest
			shared[key] = l.Func.NewVar(key.name, key.Type)
			if !isFixed(v) {
				changing++
			}
		}
		l.vars = append(l.vars, shared[key])
	}
	l.capturing = changing > mostPassed
}

// isFixed reports whether v's Go variable holds one value throughout a call.
func isFixed(v *check.Var) bool { return v.Param && (!v.Written || !v.Type.IsScalar()) }

func (l *Lowering) varOf(v *check.Var) *ir.Var    { return l.vars[v.Index] }
func (l *Lowering) typeOf(e core.Expr) types.Type { return l.Int.Resolve(e.Type()) }

func (l *Lowering) emit(s ir.Stmt) {
	*s.Source() = l.origin
	l.block = append(l.block, s)
}

// capture returns what lower emits, as a block of its own.
func (l *Lowering) capture(lower func()) []ir.Stmt {
	outer, origin := l.block, l.origin
	l.block = nil
	lower()
	inner := l.block
	l.block, l.origin = outer, origin
	return inner
}

func (l *Lowering) assign(target, value *ir.Expr) { l.emit(&ir.Assign{Target: target, Value: value}) }

func (l *Lowering) declare(v *ir.Var, value *ir.Expr) *ir.Expr {
	target := ir.Ref(v)
	l.emit(&ir.Assign{Target: target, Value: value, Declare: true})
	return target
}

// when emits what lower emits under a condition.
func (l *Lowering) when(cond *ir.Expr, lower func()) {
	l.emit(&ir.If{Cond: cond, Then: l.capture(lower)})
}

// checks reports whether a check of cond is worth emitting.
func (l *Lowering) checks(cond *ir.Expr) bool { return !l.unchecked && !cond.Equal(ir.False) }

// failIf emits a check. The fault is worded only if it is needed.
func (l *Lowering) failIf(cond *ir.Expr, describe func() fault.Fault, values ...*ir.Expr) {
	if l.checks(cond) {
		l.failSaying(cond, describe, ir.MapAll(values, described))
	}
}

// failSaying is failIf for values that are ready to be printed.
func (l *Lowering) failSaying(cond *ir.Expr, describe func() fault.Fault, values []*ir.Expr) {
	if !l.checks(cond) {
		return
	}
	what := describe()
	l.withoutChecks(func() {
		for _, involved := range what.Involved {
			if involved.MayLack {
				values = append(values, l.peek(involved.Expr.(*core.Place)))
			} else {
				values = append(values, printable(l.expr(involved.Expr)))
			}
		}
	})
	l.emit(&ir.Check{Cond: cond, Fail: l.failure(ir.Failure{Check: new(what.Check()), Label: what.Label, Values: values})})
}

func (l *Lowering) withoutChecks(lower func()) {
	was := l.unchecked
	l.unchecked = true
	lower()
	l.unchecked = was
}

// described is printable for a message, which must not hide the Go fields that Janus does not list.
func described(e *ir.Expr) *ir.Expr {
	if leaf := e.Type.Leaf(); leaf.Kind == types.Record && hasUnlisted(leaf.Record(), map[*types.RecordType]bool{}) {
		return ir.Use(helper.Describe, textType, e, layoutOf(leaf))
	}
	return printable(e)
}

func hasUnlisted(r *types.RecordType, seen map[*types.RecordType]bool) bool {
	if seen[r] {
		return false
	}
	seen[r] = true
	return r.HasUnlisted || slices.ContainsFunc(r.Fields, func(f *types.Field) bool {
		return f.Type.Leaf().Kind == types.Record && hasUnlisted(f.Type.Leaf().Record(), seen)
	})
}

// printable returns what to pass to a format's %v for a value.
func printable(e *ir.Expr) *ir.Expr {
	switch {
	case e.Type.IsOpaque():
		return ir.String(fault.Opaque)
	case e.Helper != nil && e.Helper.Result == helper.Text: // it is a part of a message already
		return e
	case e.Type.Kind == types.Text:
		return ir.Use(helper.Quote, textType, e)
	case hasLayout(e.Type) || e.Type.IsContainer() && (e.Type.Leaf().Kind == types.Text || e.Type.Leaf().Declared() != nil):
		return ir.Use(helper.Format, textType, e, layoutOf(e.Type))
	case e.Type.IsArray():
		return ir.Use(helper.FormatArray, textType, e)
	case e.Type.Kind == types.Stack:
		return ir.Use(helper.FormatStack, textType, e)
	}
	return e
}

type varKey struct {
	name string
	types.Type
}

// temporaries lends out variables, and takes them back when a statement ends,
// so that a long procedure reuses a few names.
type temporaries struct {
	free map[varKey][]*ir.Var
	lent []*ir.Var
}

func (l *Lowering) temp(name string, t types.Type) *ir.Var {
	key := varKey{name, t}
	var v *ir.Var
	if free := l.temps.free[key]; len(free) > 0 {
		v, l.temps.free[key] = free[len(free)-1], free[:len(free)-1]
	} else {
		v = l.Func.NewVar(name, t)
	}
	l.temps.lent = append(l.temps.lent, v)
	return v
}

// takeBack frees all but the first n temporaries that are lent.
func (t *temporaries) takeBack(n int) {
	if t.free == nil {
		t.free = map[varKey][]*ir.Var{}
	}
	for _, v := range slices.Backward(t.lent[n:]) {
		key := varKey{v.Name, v.Type}
		t.free[key] = append(t.free[key], v)
	}
	t.lent = t.lent[:n]
}

// hold puts a value in a temporary.
func (l *Lowering) hold(name string, value *ir.Expr) *ir.Expr {
	return l.declare(l.temp(name, value.Type), value)
}

// Checks repeat their operands. Holding the large ones keeps the code linear,
// and its lines short enough to read.
const (
	largestRepeated = 7
	largestInline   = 40
)

// repeatable returns value in a form that a check may repeat.
func (l *Lowering) repeatable(name string, value *ir.Expr) *ir.Expr {
	if value.Size <= largestRepeated || l.unchecked || !value.Type.IsScalar() {
		return value
	}
	return l.hold(name, value)
}
