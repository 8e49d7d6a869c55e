// Package interp runs the core language directly.
//
// It shares no lowering and no arithmetic with the Go emitter, so that each
// tests the other: arguments really are references here, and every check is
// made every time. A procedure becomes a flat list of closures, and calls live
// on the heap, so deep recursion cannot exhaust Go's stack. A Stepper joins the
// same closures into a chart that it can walk in both directions.
package interp

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"
	"sync/atomic"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp/memory"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// Options configure a Machine. All may be left zero.
type Options struct {
	Out      io.Writer // for what the program prints
	In       *Input    // for what it reads
	Observer Observer

	// Memory, if not 0, is how much the process's heap may grow from New on.
	Memory memory.Size

	// External, if set, stands for the hand-written functions. It changes args in place.
	External func(name string, args []Variable) error

	// Func, if set, stands for every func parameter, whose JSON is then null. It
	// takes the texts of the arguments, and gives the JSON of the result.
	Func func(args []string) string

	// Wrapped is called the first time that an int wraps around.
	Wrapped func(file string, pos ast.Pos)
}

// Machine runs the procedures of one program, one run at a time.
type Machine struct {
	Options
	program   *check.Program
	cores     map[*check.Proc]*core.Proc
	codes     map[instance]*code
	pureFuncs map[string]*pureFunc

	recordBytes map[*types.RecordType]memory.Size // see zeroBytes
	taggedTypes []types.Type                      // see trail.go
	usesRefs    bool
	recycler    *recycler // of a Stepper, or nil
	budget      budget
	line        *bufio.Writer // gathers a printed line for Out
	frame       *frame
	held        int // see Step.Held
	cancelled   atomic.Pointer[error]
	marks       *marks // what a Stepper's last step has touched, or nil
}

// New returns a machine for a program without errors.
func New(program *check.Program, options Options) *Machine {
	if options.Out == nil {
		options.Out = io.Discard
	}
	if options.In == nil {
		options.In = NewInput(strings.NewReader(""))
	}
	return &Machine{
		Options: options, program: program, cores: map[*check.Proc]*core.Proc{}, codes: map[instance]*code{}, usesRefs: usesRefs(program),
		pureFuncs: map[string]*pureFunc{}, recordBytes: map[*types.RecordType]memory.Size{}, budget: newBudget(options.Memory), line: bufio.NewWriter(nil),
	}
}

type instance struct {
	proc     *check.Proc
	inverse  bool
	typeArgs types.Type // as a func's parameters, since those can be compared
}

// code is one direction of a procedure, for one list of type arguments.
type code struct {
	proc         *core.Proc
	inverse      bool
	typeArgs     []types.Type
	slots        int
	instructions []func(*frame)
	chart        *chart // in place of instructions, for a Stepper
}

// newCode returns code that has no instructions yet.
func (m *Machine) newCode(proc *check.Proc, inverse bool, typeArgs []types.Type) *code {
	if m.cores[proc] == nil {
		m.cores[proc] = core.Of(proc)
	}
	return &code{proc: m.cores[proc], inverse: inverse, typeArgs: typeArgs, slots: len(m.cores[proc].Vars)}
}

func (c *code) typeOf(e core.Expr) types.Type   { return e.Type().Instance(c.typeArgs) }
func (c *code) varType(v *check.Var) types.Type { return v.Type.Instance(c.typeArgs) }

func (c *code) errors() *runtime.Proc {
	return &runtime.Proc{File: c.proc.File, Name: c.proc.Name, Inverse: c.inverse}
}

// frame is one running call.
type frame struct {
	*code
	next    int
	slots   []ref    // variables, then the compiler's temporaries
	cells   []number // storage for the scalar ones
	caller  *frame
	callee  *frame  // kept for the next call
	site    ast.Pos // of the call in progress
	depth   int
	at      *point // in place of next, for a Stepper
	origins []ref  // of the parameters, for a Stepper
	cost    int    // of the calls that led here; see check.Proc.Cost
}

func newFrame(c *code) *frame {
	f := &frame{}
	f.reset(c)
	return f
}

func (f *frame) reset(c *code) {
	f.code, f.next = c, 0
	if len(f.slots) < c.slots {
		f.slots, f.cells = make([]ref, c.slots), make([]number, c.slots)
	}
}

// set gives a scalar slot its own storage and a value. Frames are reused, so
// the slot may last have held another procedure's array or stack.
func (f *frame) set(slot int, n number) {
	f.cells[slot] = n
	f.slots[slot] = ref{cell: &f.cells[slot]}
}

// Run runs proc on the variables that Arguments made, changing them in place.
// A failure is a *runtime.Error, and leaves them as they were at that point.
// When ctx ends, the run fails with its cause.
func (m *Machine) Run(ctx context.Context, proc *check.Proc, inverse bool, vars []Variable) error {
	return m.execute(ctx, m.firstFrame(m.codeOf(proc, inverse, typeArgsOf(proc, vars)), vars))
}

func (m *Machine) firstFrame(c *code, vars []Variable) *frame {
	f := newFrame(c)
	m.held = 1 // the frame
	for i, v := range vars {
		f.slots[i] = v.ref
		if v.node != nil {
			v.node.each(markGiven)
			m.held += v.node.count().Stacked
		}
	}
	for _, behind := range reachable(vars...) {
		behind.record.each(markGiven)
		behind.record.given = true
	}
	return f
}

func markGiven(n *node) {
	n.given = n.kind == types.Array || (n.kind == types.Stack || n.kind == types.Map) && n.size() > 0
}

// failure unwinds the closures of an expression; execute turns it into an error.
type failure struct{ err error }

func (m *Machine) execute(ctx context.Context, f *frame) (err error) {
	m.cancelled.Store(nil)
	defer context.AfterFunc(ctx, func() { m.cancelled.Store(new(context.Cause(ctx))) })()
	defer m.catch(&err)
	for m.frame = f; m.frame != nil; {
		if f := m.frame; f.next < len(f.instructions) {
			f.next++
			f.instructions[f.next-1](f)
		} else {
			m.frame = f.caller
		}
	}
	return nil
}

// catch, deferred, turns a failure into an error that names the running calls.
func (m *Machine) catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.err
		for caller := m.frame.caller; caller != nil; caller = caller.caller {
			*err = caller.errors().Called(caller.site.Line, caller.site.Col, *err)
		}
	default:
		panic(r)
	}
}

// poll ends the run if it was cancelled. Every loop and call does it.
func (m *Machine) poll(f *frame, pos ast.Pos) {
	if cause := m.cancelled.Load(); cause != nil {
		m.fail(f, fault.Fault{Kind: runtime.KindLimit, Pos: pos, Format: fault.Escape((*cause).Error())})
	}
}

// text is a value of a message that is already written.
type text string

func (t text) String() string { return string(t) }

// longestText is more of a value than a message shows.
const longestText = 1000

// textOf writes a value for a message. Generated code knows only the declared
// type, so that decides whether the value is shown.
func (c *compiler) textOf(declared types.Type, r ref) text {
	if declared.Kind == types.Trail {
		return text(diag.Count(r.node.size(), "value"))
	}
	if declared.IsOpaque() {
		return fault.Opaque
	}
	return text(c.unnamed(declared, r).TextPieces().Head(longestText))
}

// scalarText is textOf for a scalar or a key.
func (c *compiler) scalarText(declared types.Type, n number) text {
	return c.textOf(declared, keyValue(n))
}

// needsGo is the refusal of something that only the user's Go can do.
func needsGo(pos ast.Pos, what string) fault.Fault {
	return fault.Fault{Kind: runtime.KindExternal, Pos: pos, Format: fault.Escape(what) +
		" is Go code, which the interpreter cannot execute; compile the program with janus2go gen and call it from Go"}
}

func (m *Machine) fail(f *frame, what fault.Fault, values ...fmt.Stringer) {
	// Evaluating the values again must not raise a second failure.
	defer func(b budget) { m.budget = b }(m.budget)
	m.budget = budget{}
	m.cancelled.Store(nil)
	var args []any
	for _, value := range values {
		args = append(args, value.String())
	}
	for _, involved := range what.Involved {
		if shown, exists := m.peek(f, involved.Expr); exists {
			args = append(args, shown)
		} else {
			args = append(args, nil)
		}
	}
	check := what.Check()
	if check.In = f.errors(); f.inverse {
		panic(failure{check.FailBack(args...)})
	}
	panic(failure{check.Fail(args...)})
}

// ignoreFailure, deferred, makes a function that fails return zeros.
func ignoreFailure() {
	if r := recover(); r != nil {
		_ = r.(failure)
	}
}

// peek writes e's value, if it has one.
func (m *Machine) peek(f *frame, e core.Expr) (_ text, exists bool) {
	defer ignoreFailure()
	c := m.newCompiler(f.code)
	return c.textOf(e.Type(), c.borrowed(e)(f)), true
}

func (m *Machine) codeOf(proc *check.Proc, inverse bool, typeArgs []types.Type) *code {
	key := instance{proc, inverse, types.FuncOf(types.Type{}, typeArgs...)}
	compiled := m.codes[key]
	if compiled == nil {
		compiled = m.newCode(proc, inverse, typeArgs)
		m.codes[key] = compiled
		m.newCompiler(compiled).procedure()
	}
	return compiled
}
