package lower

import (
	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

var tapeType = types.Of(types.Tape)

// transferring returns the procedures that read, write or have a new, or call one that does.
func transferring(program *check.Program) map[*check.Proc]bool {
	found, callers := map[*check.Proc]bool{}, map[*check.Proc][]*check.Proc{}
	for _, proc := range program.Procs {
		for _, call := range proc.Calls {
			callers[call.Callee] = append(callers[call.Callee], proc)
		}
	}
	var mark func(*check.Proc)
	mark = func(proc *check.Proc) {
		if !found[proc] {
			found[proc] = true
			for _, caller := range callers[proc] {
				mark(caller)
			}
		}
	}
	for _, proc := range program.Procs {
		if proc.Allocates {
			mark(proc)
		}
		if !proc.Prints { // as both statements count as doing
			continue
		}
		core.Walk(core.Of(proc).Body(false), func(s core.Stmt) {
			if _, ok := s.(*core.Transfer); ok {
				mark(proc)
			}
		})
	}
	return found
}

// movesTape reports whether s itself may take input, give output, or make or free a record, which a rollback must mend.
func (l *Lowering) movesTape(s core.Stmt) bool {
	_, transfers := s.(*core.Transfer)
	call, calls := s.(*core.Call)
	local, declares := s.(*core.Local)
	return transfers || declares && (isNew(local.Begin[0]) || isNew(local.End[0])) || calls && l.transfers[call.Callee]
}

func (l *Lowering) transfer(s *core.Transfer) {
	target := l.beginWriting(s.Target)[0]
	onTape := func(method *helper.Helper, result types.Type, args ...*ir.Expr) *ir.Expr {
		return ir.Use(method, result, append([]*ir.Expr{ir.Ref(l.Func.Tape)}, args...)...)
	}
	if s.Write {
		l.emit(&ir.Do{Call: onTape(helper.TapeWrite, types.Type{}, l.quiet(), ir.Convert(target, types.Big))})
		l.store(target, zeroOf(target))
		return
	}
	l.failIf(ir.Not(isZero(target)), func() fault.Fault { return fault.ReadOverValue(s) }, target)
	k, bits := target.Type.Kind, 0
	if k.IsMachine() {
		bits = k.Bits()
	}
	// What the tape holds changes unseen, so each answer goes into a variable at once.
	ok, value := l.hold("ok", ir.False), l.hold("input", ir.Const(types.Big, 0))
	l.emit(&ir.Do{Call: onTape(helper.TapeRead, boolType, l.quiet(), ir.Const(types.Int, int64(bits)), ir.Truth(!k.IsUnsigned())), Into: ok})
	l.failIf(ir.Not(ok), func() fault.Fault { return fault.BadInput(s) }, onTape(helper.TapeProblem, textType))
	l.emit(&ir.Do{Call: onTape(helper.TapeValue, value.Type), Into: value})
	l.store(target, ir.Convert(value, k))
}

func isNew(d *core.Binding) bool {
	_, is := d.Value.(*core.New)
	return is
}

// allocate points a ref to a new record. In a rollback that is the one that was freed last.
func (l *Lowering) allocate(ref *ir.Expr) {
	record := ir.Invoke(ops.Type, types.RecordOf(ref.Type.Pointee()))
	l.emit(&ir.Do{Call: ir.Use(helper.New, ref.Type, record, ir.Ref(l.Func.Tape), l.quiet()), Into: ref})
}

// free undoes allocate.
func (l *Lowering) free(s *core.Local, ref *ir.Expr) {
	describe, record := func() fault.Fault { return fault.NotNew(s) }, ir.Follow(ref)
	l.failIf(ir.Binary(ops.OrElse, isZero(ref), l.differs(record, zeroOf(record))), describe, ref)
	l.emit(&ir.Do{Call: ir.Use(helper.Free, types.Type{}, ir.Ref(l.Func.Tape), l.quiet(), ref)})
}
