package lower

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// call lowers a call or an uncall. Passing a scalar in and taking it back is the
// same as passing a reference, because no two written arguments overlap and
// their indices and refs are pinned if the call can change them.
func (l *Lowering) call(s *core.Call, r *record) {
	call, written := s.Call, core.WrittenBy(s)
	unstable := func(e core.Expr) bool { return l.proc.Disturbs(written, e) }

	var values []*ir.Expr
	var afterwards []func()
	for _, arg := range s.Passed {
		var value *ir.Expr
		if arg.Place != nil {
			value = l.placeWith(arg.Place, func(operand core.Expr) *ir.Expr {
				if !unstable(operand) {
					return l.expr(operand)
				}
				name, role := "index", fault.ArgIndex
				if operand.Type().Kind == types.Ref {
					name, role = "ref", fault.ArgRef
				}
				held := l.pin(name, operand, r)
				afterwards = append(afterwards, func() { l.checkUnchanged(role, operand, held) })
				return held
			})
		} else {
			var verify func()
			value, verify = l.temporary(arg, unstable(arg.Value), r)
			afterwards = append(afterwards, verify)
		}
		values = append(values, value)
	}
	l.keepArgumentsApart(s, values)
	lowered := l.passing(s, values)
	if call.Callee != nil {
		lowered.Args = append(lowered.Args, l.hiddenArgs(s, call.Callee)...)
		for i, param := range call.Callee.TypeParams {
			if l.takesOrder(param) {
				lowered.Args = append(lowered.Args, l.order(l.Int.Resolve(call.TypeArgs[i])))
			}
		}
	}
	lowered.Fail = l.failure(ir.Failure{Form: ir.CalleeFailed, Check: &runtime.Check{Line: s.Pos().Line, Col: s.Pos().Col}, Label: "call"})
	if l.undoing {
		lowered.Fail = &ir.Failure{Form: ir.UndoFailed}
	}
	l.emit(lowered)

	l.noteWrites(s)
	l.advance()
	for _, verify := range afterwards {
		verify()
	}
}

// passing makes the call that passes the values as Go takes them.
func (l *Lowering) passing(s *core.Call, values []*ir.Expr) *ir.Call {
	lowered := &ir.Call{Call: s.Call, Inverse: s.Uncall}
	isCopied := func(i int) bool { return s.Passed[i].Written && values[i].Type.Kind != types.Map }
	var written []*ir.Expr
	for i, value := range values {
		if isCopied(i) {
			written = append(written, value)
		} else if s.Passed[i].Written {
			l.makeMap(value)
		}
	}
	written, lowered.Stores = l.open(written...)
	for i, value := range values {
		if isCopied(i) {
			value, written = written[0], written[1:]
		}
		switch arg := s.Args[i]; {
		case arg.Written && arg.ByValue:
			lowered.Results = append(lowered.Results, value)
		case value.Type.Kind == types.Record && !arg.ByValue:
			value = ir.Addr(value)
		case value.Type.Kind == types.Stack && arg.Type.IsArray():
			value = ir.Cells(value)
		}
		lowered.Args = append(lowered.Args, value)
	}
	return lowered
}

// keepArgumentsApart checks that no written argument meets another. Many of them
// go into a list, so that the code stays linear in their number.
func (l *Lowering) keepArgumentsApart(call *core.Call, args []*ir.Expr) {
	if l.unchecked {
		return
	}
	crowd := call.Crowd()
	if crowd == nil {
		for _, pair := range l.proc.Rivals(call.Call) {
			i, j := pair[0], pair[1]
			l.keepApart(target{call.Passed[i].Place, args[i]}, target{call.Passed[j].Place, args[j]})
		}
		return
	}
	var parts []*ir.Expr
	for _, i := range crowd {
		arg := call.Passed[i]
		about := []*ir.Expr{ir.String(format.Quote(arg.Place.Syntax())), ir.Truth(arg.Written), ir.String(fault.Path(arg.Place))}
		_, indices := target{arg.Place, args[i]}.after(0)
		parts = append(parts, ir.Use(helper.PartAt, types.Type{}, append(about, indices...)...))
	}
	meeting := l.hold("meeting", ir.Use(helper.FirstMeeting, types.Type{}, parts...))
	second := ir.Use(helper.MeetingSecond, intType, meeting)
	for j := 1; j < len(crowd); j++ {
		l.failIf(ir.Binary(ops.Eq, second, ir.Const(types.Int, int64(j))), func() fault.Fault { return fault.MeetListed(call.Passed[crowd[j]].Place) },
			ir.Use(helper.MeetingSource, textType, meeting), ir.Use(helper.MeetingShared, textType, meeting))
	}
}

// temporary lowers an argument that is not a place. verify emits the checks
// that neither the temporary nor its expression changed.
func (l *Lowering) temporary(arg core.Arg, unstable bool, r *record) (value *ir.Expr, verify func()) {
	if !arg.Written && !unstable {
		return l.expr(arg.Value), func() {}
	}
	value = l.pin("arg", arg.Value, r)
	// Undo code verifies nothing. It must not evaluate the expression either: the call may have cut a ref in it.
	if l.unchecked {
		return value, func() {}
	}
	before := value
	if arg.Written && unstable && value.Type.Kind == types.Record {
		l.withoutChecks(func() { before = l.expr(arg.Value) })
	} else if arg.Written && unstable {
		before = l.hold("before", value)
	}
	return value, func() {
		if arg.Written {
			if !unstable {
				l.withoutChecks(func() { before = l.expr(arg.Value) })
			}
			l.failIf(l.differs(value, before), func() fault.Fault { return fault.Changed(fault.Temporary, arg.Value) }, before, value)
		}
		if unstable {
			l.checkUnchanged(fault.Argument, arg.Value, before)
		}
	}
}

func (l *Lowering) hiddenArgs(s *core.Call, callee *check.Proc) (args []*ir.Expr) {
	if callee.Recurses {
		args = append(args, l.deeper(s, callee))
	}
	if l.TakesQuiet(callee) {
		args = append(args, l.quiet())
	}
	if l.transfers[callee] {
		args = append(args, ir.Ref(l.Func.Tape))
	}
	return args
}

// quiet is the condition that the code runs as part of a rollback.
func (l *Lowering) quiet() *ir.Expr {
	if l.Func.Quiet != nil && !l.undoing {
		return ir.Ref(l.Func.Quiet)
	}
	return ir.Truth(l.undoing)
}
