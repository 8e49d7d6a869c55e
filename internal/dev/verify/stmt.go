package verify

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

func (v *verifier) block(block []ir.Stmt) {
	outer := len(v.scope)
	for _, s := range block {
		v.require(s != nil, "a statement is nil")
		v.pos = s.Source().Pos
		v.stmt(s)
	}
	v.leaveScope(outer)
}

func (v *verifier) stmt(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		v.assign(s)
	case *ir.Swap:
		v.place(s.A)
		v.place(s.B)
		v.expect(s.A.Type == s.B.Type && !s.A.Type.IsArray(), s.A, "cannot be swapped with its partner")
	case *ir.Do:
		v.do(s)
	case *ir.Call:
		v.call(s)
	case *ir.Check:
		v.condition(s.Cond)
		v.require(!v.inUndo, "undo code has a check")
		v.failure(s.Fail, ir.Message)
	case *ir.If:
		v.condition(s.Cond)
		v.block(s.Then)
		v.block(s.Else)
	case *ir.Loop:
		v.loop(s)
	case *ir.Break:
		v.require(v.loops > 0, "a break is outside every loop")
		v.condition(s.Cond)
		if s.Meets != nil {
			v.condition(s.Meets)
		}
	}
}

func (v *verifier) assign(s *ir.Assign) {
	v.require(s.Target != nil, "an assignment has no target")
	if s.Value != nil || !s.Declare {
		v.typed(s.Value, s.Target.Type)
	}
	if s.Declare {
		v.expect(s.Target.Op == ops.Ref, s.Target, "is declared, but is no variable")
		v.declare(s.Target.Var)
	}
	v.place(s.Target)
}

func (v *verifier) do(s *ir.Do) {
	v.require(s.Call != nil && s.Call.Helper != nil && s.Call.Helper.HasEffects(), "a statement calls no helper that has an effect")
	for _, arg := range s.Call.Args {
		v.expr(arg)
	}
	v.signature(s.Call, s.Into)
	if s.Into != nil {
		v.place(s.Into)
	}
}

func (v *verifier) call(s *ir.Call) {
	visible := s.Call.Args
	v.require(len(s.Args) == len(visible) || len(s.Args) > len(visible) && s.Call.Callee != nil, "a call has %d arguments for %d", len(s.Args), len(visible))
	var returned []*ir.Expr // the arguments that come back as results
	for i, arg := range s.Args {
		v.expr(arg)
		if i < len(visible) && visible[i].Written && visible[i].ByValue {
			returned = append(returned, arg)
		}
	}
	v.require(len(s.Results) == len(returned), "a call has %d results for %d", len(s.Results), len(returned))
	for i, result := range s.Results {
		if result != nil {
			v.place(result)
			v.expect(result.Type == returned[i].Type, result, "cannot take the call's result")
		}
	}
	for _, store := range s.Stores {
		v.place(store.Entry)
		v.expect(store.Entry.Op == ops.Entry, store.Entry, "is stored to, but is no entry")
		v.typed(store.Value, store.Entry.Type)
	}
	if v.inUndo {
		v.failure(s.Fail, ir.UndoFailed)
	} else {
		v.failure(s.Fail, ir.CalleeFailed)
	}
}

func (v *verifier) loop(s *ir.Loop) {
	outer := len(v.scope)
	v.require(!s.Ranges || s.Init != nil && s.While != nil && s.While.Op == ops.Lt, "a range loop lacks its header")
	if s.Init != nil {
		v.assign(s.Init)
	}
	if s.While != nil {
		v.condition(s.While)
	}
	if s.Post != nil {
		v.require(!s.Post.Declare, "a loop's step declares a variable")
		v.assign(s.Post)
	}
	v.loops++
	v.block(s.Body)
	v.loops--
	v.leaveScope(outer)
}

func (v *verifier) failure(f *ir.Failure, form ir.FailureForm) {
	if f != nil && f.Form == ir.Unproved && form == ir.Message {
		f.EachExpr(v.expr)
		fits := func(value *ir.Expr, param *ir.Var) bool { return value.Type == param.Type.Bare() }
		v.require(v.f.Checked != nil && slices.EqualFunc(f.Values, v.f.Checked.Params, fits), "a precondition does not pass what the checked body takes")
		return
	}
	v.require(f != nil && f.Form == form, "a failure is missing, or has the wrong form")
	if form == ir.UndoFailed {
		return
	}
	v.require(f.Check != nil, "a failure has no description")
	f.EachExpr(v.expr)
	if want := valuesTaken(f); len(f.Values) != want {
		v.reject("the message %q takes %d values, and has %d", f.Check.Text, want, len(f.Values))
	}
	v.require(f.Check.User == "" || f.Check.Kind == runtime.KindUser && len(f.Values) > 0, "only an error statement with values has a format")
	if f.Check.Otherwise != "" {
		v.condition(f.Values[0])
	}
	if f.Point > 0 {
		v.resumption(f)
		return
	}
	fits := func(value *ir.Expr, result *ir.Var) bool { return value.Type == result.Type.Bare() }
	v.require(slices.EqualFunc(f.Results, v.f.Results, fits), "a failure does not return the function's results")
}

// valuesTaken counts the values that runtime.Check.Fail expects.
func valuesTaken(f *ir.Failure) int {
	count := strings.Count(strings.ReplaceAll(f.Check.Text, "%%", ""), "%")
	if f.Check.Otherwise != "" {
		count++
	}
	if f.Check.Shows != "" {
		count += strings.Count(f.Check.Shows, "; ") + 1
	}
	return count
}

// resumption verifies what a failure hands to the undo code, which may not be written yet.
func (v *verifier) resumption(f *ir.Failure) {
	undo := v.f.Undo
	for _, saved := range f.State {
		v.owned(saved.Var)
		v.expect(saved.Value.Type == saved.Var.Type.Bare(), saved.Value, "is saved for a variable of another type")
		v.expect(undo == nil || slices.Contains(undo.Params, saved.Var), saved.Value, "is saved for a variable that the undo code lacks")
	}
	v.require(undo == nil || max(f.Point, f.OtherPoint) <= len(undo.Points), "a failure resumes at a point that the undo code lacks")
}

func (v *verifier) condition(e *ir.Expr) { v.typed(e, types.Of(types.Bool)) }

// place verifies an expression that is assigned to.
func (v *verifier) place(e *ir.Expr) {
	v.expr(e)
	v.expect(e.Op == ops.Ref || e.IsPart(), e, "is no place")
	for part := e; part.Op == ops.Field; part = part.X() {
		v.expect(part.X().Op != ops.Entry, e, "lies in a map, where Go cannot assign to it")
	}
}
