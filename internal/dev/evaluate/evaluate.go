// Package evaluate runs lowered code, undo code included, as the Go that it
// becomes would run. Tests can then compare translations without a Go build.
//
// It is stricter than Go. Where Go would panic, refuse to compile, read a value
// that nothing set, or be free to choose an order, it reports a Fault. It also
// verifies the code after each stage of its translation.
package evaluate

import (
	"fmt"
	"io"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/dev/notation"
	"github.com/janus2go/janus2go/internal/dev/verify"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// Fault is something that no lowered code may do, whatever its arguments.
type Fault string

func (f Fault) Error() string { return "fault in lowered code: " + string(f) }

func faultf(format string, args ...any) Fault { return Fault(fmt.Sprintf(format, args...)) }

// Machine runs one translation of a program.
type Machine struct {
	// External stands for the hand-written functions. It changes args in place.
	External func(name string, args []*Value) error

	// Apply stands for every func parameter, from texts to a text.
	Apply func(args []string) string

	// In is what read statements take in the next run.
	In io.Reader

	// Continues says that in the next run, the arguments that hold refs are those that the last run has left.
	Continues bool

	left    map[string]Value // by the last run, for each parameter
	heap    notation.Heap[*Value]
	freed   []freed
	tape    *runtime.Tape
	trail   Value // the last one that was passed to Run
	program *check.Program
	lowerer *lower.Program
	passes  []optimize.Pass
	funcs   map[direction]*ir.Func
	out     io.Writer
	fuel    int
}

type direction struct {
	proc    *check.Proc
	inverse bool
}

// New returns a machine for the program as the passes leave it.
func New(program *check.Program, passes []optimize.Pass) *Machine {
	return &Machine{program: program, lowerer: lower.NewProgram(program, true), passes: passes, funcs: map[direction]*ir.Func{}}
}

// DropOuts gives a procedure that only Go calls the signature that the emitter asks for. Call it before any other method.
func (m *Machine) DropOuts() { m.lowerer.ForGo = true }

// Func returns the code of one direction of a procedure.
func (m *Machine) Func(proc *check.Proc, inverse bool) *ir.Func {
	d := direction{proc, inverse}
	if m.funcs[d] == nil {
		m.funcs[d] = verify.Compile(m.lowerer, proc, inverse, m.passes)
	}
	return m.funcs[d]
}

// declaredFunc returns the func that e names. One that is written in Janus runs as it is lowered.
func (m *Machine) declaredFunc(e *ir.Expr) Value {
	f := m.program.Func(e.Name)
	if f == nil {
		return m.anyFunc(m.lowerer.Int.Resolve(e.Type.Result()))
	}
	d := direction{proc: f.In}
	if m.funcs[d] == nil {
		m.funcs[d] = verify.CompileFunc(m.lowerer, f)
	}
	return Value{set: true, apply: func(args []Value, of []types.Type) Value {
		for i, t := range of {
			if t.Kind == types.Record { // lowered code reaches a record's variable through a pointer
				args[i] = pointerTo(new(args[i]))
			}
		}
		fr := m.newFrame(m.funcs[d], nil)
		for i, v := range fr.f.Params {
			fr.declare(v, args[i])
		}
		fr.stmts(fr.f.Body)
		return fr.read(fr.f.Results[0])
	}}
}

// Run calls a procedure as Go code would, with arguments as package notation has them, and returns
// them as the call left them. More than limit rounds and calls are a Fault.
// A trail other than [] stands for the one that the runs before have left.
func (m *Machine) Run(proc *check.Proc, inverse bool, args []string, out io.Writer, limit int) (after []string, err error) {
	defer func() {
		if r := recover(); r != nil {
			after, err = nil, faultf("%v", r)
		}
	}()
	defer m.releaseTape()
	m.out, m.fuel, m.freed = out, limit, nil
	f, values := m.Func(proc, inverse), m.arguments(proc, args)
	var passed []Value
	for _, param := range f.Params {
		passed = append(passed, values[param.Name])
	}
	results, err := m.call(f, append(passed, number(0), number(0), number(0)), nil) // no depth, not quiet, and the one tape
	m.heap.Begin()
	m.left = values
	for _, param := range proc.Params[:len(args)] {
		value, t := values[param.Name], m.lowerer.Int.Resolve(param.Type)
		if i := slices.IndexFunc(f.Results, func(v *ir.Var) bool { return v.Name == param.Name }); i >= 0 {
			value = results[i]
		} else if param.IsOut() && err == nil { // an inverse has checked that it ends as zero
			value = zero(t, nil)
		}
		values[param.Name] = value
		if t.Kind == types.Record {
			value = *value.pointer
		}
		after = append(after, m.spell(value, t))
	}
	return after, err
}

// arguments returns what to pass for each parameter.
func (m *Machine) arguments(proc *check.Proc, args []string) map[string]Value {
	if !m.Continues {
		m.heap = notation.Heap[*Value]{}
	}
	values := map[string]Value{}
	for i, arg := range args {
		switch name, t := proc.Params[i].Name, m.lowerer.Int.Resolve(proc.Params[i].Type); {
		case t.Kind == types.Trail:
			if arg == "[]" {
				m.trail = newTrail()
			}
			values[name] = m.trail
		case m.Continues && t.Holds(types.Ref):
			values[name] = m.left[name]
		case t.Kind == types.Record:
			values[name] = pointerTo(new(m.parse(notation.Read(arg), t)))
		default:
			values[name] = m.parse(notation.Read(arg), t)
		}
	}
	return values
}

// call leaves out f.Entry, since no arguments made from JSON can be nil or overlap.
func (m *Machine) call(f *ir.Func, args []Value, typeArgs []types.Type) ([]Value, error) {
	fr := m.newFrame(f, typeArgs)
	fr.spend()
	return fr.run(slices.Concat(f.Params, f.Hidden()), args, f.Body)
}

// run runs one of the function's bodies, in a new frame.
func (fr *frame) run(params []*ir.Var, args []Value, body []ir.Stmt) ([]Value, error) {
	for i, v := range params {
		fr.declare(v, args[i])
	}
	if fr.f.Undo != nil {
		for _, v := range fr.f.Undo.Params {
			if v.Captured {
				fr.vars[v.ID].scope = fr.scope
			}
		}
	}
	if fr.stmts(body) == next {
		fr.finish(nil)
	}
	return fr.results, fr.err
}

func (m *Machine) newFrame(f *ir.Func, typeArgs []types.Type) *frame {
	return &frame{Machine: m, f: f, typeArgs: typeArgs, vars: make([]variable, len(f.Vars)), scope: 1}
}

// finish returns the results as they are now.
func (fr *frame) finish(err error) {
	for _, v := range fr.f.Results {
		fr.results = append(fr.results, fr.read(v))
	}
	fr.err = err
}

// fail returns from the function. call and cause are set if a call failed.
func (fr *frame) fail(f *ir.Failure, call *ir.Call, cause error) {
	if f.Form == ir.UndoFailed {
		fr.finish(runtime.RollbackFailed(fr.err, cause))
		return
	}
	if f.Form == ir.Unproved {
		fr.results, fr.err = fr.newFrame(fr.f, fr.typeArgs).run(fr.f.Checked.Params, fr.exprs(f.Values), fr.f.Checked.Body)
		return
	}
	err := fr.errorFor(f, call, cause)
	for i, inlined := range f.Inside {
		err = failAt(fr.ownerAt(f, i+1), inlined.Call, "", fr.undoInlined(f, inlined, err))
	}
	if f.Point == 0 {
		fr.results, fr.err = fr.exprs(f.Results), err
		return
	}
	undo := fr.newFrame(fr.f, fr.typeArgs)
	for _, v := range fr.f.Undo.Fixed {
		undo.declare(v, fr.read(v))
	}
	for _, v := range fr.f.Undo.Params {
		if v.Captured {
			undo.declare(v, fr.vars[v.ID].Value)
		} else {
			undo.declare(v, Value{})
		}
	}
	for _, saved := range f.State {
		undo.vars[saved.Var.ID].Value = fr.expr(saved.Value)
	}
	undo.undoFrom(fr.point(f, f.Point, f.OtherPoint), err)
	fr.results, fr.err = undo.results, undo.err
}

// point returns the one of two points that goes with the text that a failure has.
func (fr *frame) point(f *ir.Failure, point, other int) int {
	if other > 0 && !fr.holds(f.Values[0]) {
		return other
	}
	return point
}

// undoFrom runs the undo code, whose other variables have been set.
func (fr *frame) undoFrom(point int, err error) {
	fr.inUndo, fr.err = true, err
	fr.declare(fr.f.Undo.At, number(int64(point)))
	if fr.stmts(fr.f.Undo.Body) == next {
		fr.finish(err)
	}
}

// undoInlined runs the undo code of an inlined callee, if it has anything to undo.
func (fr *frame) undoInlined(f *ir.Failure, call ir.Inlined, err error) error {
	if call.Point == 0 {
		return err
	}
	undo := fr.newFrame(call.Callee, fr.instances(call.TypeArgs))
	for _, v := range call.Callee.Undo.Params {
		undo.declare(v, Value{})
	}
	for _, saved := range slices.Concat(call.Fixed, call.State) {
		undo.declare(saved.Var, fr.expr(saved.Value))
	}
	undo.undoFrom(fr.point(f, call.Point, call.OtherPoint), err)
	return undo.err
}

// instances returns a call's type arguments as they are in this run.
func (fr *frame) instances(typeArgs []types.Type) (instances []types.Type) {
	for _, t := range typeArgs {
		instances = append(instances, fr.lowerer.Int.Resolve(t).Instance(fr.typeArgs))
	}
	return instances
}

// ownerAt returns the function that lies so many inlined calls out from a failure.
func (fr *frame) ownerAt(f *ir.Failure, level int) *ir.Func {
	if level < len(f.Inside) {
		return f.Inside[level].Callee
	}
	return fr.f
}

func procOf(f *ir.Func) *runtime.Proc { return &runtime.Proc{File: f.Proc.File, Name: f.Proc.Name} }

func (fr *frame) errorFor(f *ir.Failure, call *ir.Call, cause error) error {
	owner, check := fr.ownerAt(f, 0), *f.Check
	check.In = procOf(owner)
	switch {
	case call == nil && owner.Inverse:
		return check.FailBack(fr.texts(f.Values)...)
	case call == nil:
		return check.Fail(fr.texts(f.Values)...)
	case call.Call.Callee == nil:
		return failAt(owner, f.Check, call.Call.Name.Name, cause)
	}
	return failAt(owner, f.Check, "", cause)
}

// failAt returns the error of a call in owner, whose callee has failed.
func failAt(owner *ir.Func, at *runtime.Check, external string, cause error) error {
	site := runtime.CallSite{In: procOf(owner), Line: at.Line, Col: at.Col, External: external}
	if owner.Inverse {
		return site.FailBack(cause)
	}
	return site.Fail(cause)
}
