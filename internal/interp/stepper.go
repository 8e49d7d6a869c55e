package interp

import (
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Mark says what the last step did to a value.
type Mark int

// The marks.
const (
	Untouched Mark = iota
	Read
	Written
)

// Stepper runs a procedure one clause at a time, ahead or back. It goes back by
// running the inverse, so it keeps no history but the values of write statements.
type Stepper struct {
	machine *Machine
	codes   map[instance]*code
	first   *frame
	steps   int
	ended   bool
	printed int
	written []number
}

// NewStepper stops before the first statement of proc. values are as for [Machine.Arguments].
func NewStepper(program *check.Program, options Options, proc *check.Proc, inverse bool, values map[string][]byte) (s *Stepper, err error) {
	options.Observer, options.External = nil, nil // nothing could undo an external
	m := New(program, options)
	vars, err := m.Arguments(proc, values)
	if err != nil {
		return nil, err
	}
	m.marks = map[ref]Mark{}
	s = &Stepper{machine: m, codes: map[instance]*code{}}
	m.frame = m.firstFrame(s.codeOf(proc, inverse, typeArgsOf(proc, vars)), vars)
	s.first, m.frame.at = m.frame, m.frame.chart.start
	if err := s.move(m.frame.chart.enter); err != nil {
		return nil, err
	}
	return s, s.settle()
}

func (s *Stepper) codeOf(proc *check.Proc, inverse bool, typeArgs []types.Type) *code {
	key := instance{proc, inverse, types.FuncOf(types.Type{}, typeArgs...)}
	if s.codes[key] == nil {
		compiled := &code{proc: proc, inverse: inverse, typeArgs: typeArgs, slots: len(proc.Vars)}
		compiled.chart, s.codes[key] = charter{s.machine.newCompiler(compiled), s}.procedure(), compiled
	}
	return s.codes[key]
}

// move makes one move, or fails and stays where it is.
func (s *Stepper) move(act action) (err error) {
	m := s.machine
	f, held := m.frame, m.held
	defer func() {
		if err != nil {
			m.frame, m.held = f, held
		}
	}()
	defer m.catch(&err)
	act(f)
	return nil
}

// settle makes the checks that no clause stands for.
func (s *Stepper) settle() (err error) {
	for err == nil && !s.ended && s.machine.frame.at.silent() {
		err = s.move(s.machine.frame.at.ahead)
	}
	return err
}

// Step runs the next clause, and does nothing at the end. After a failure, which is
// a *runtime.Error, the stepper stands before what failed, which has changed nothing.
func (s *Stepper) Step() error {
	clear(s.machine.marks)
	if at := s.machine.frame.at; !at.silent() {
		if err := s.move(at.ahead); err != nil {
			return err
		}
		s.steps++
	}
	return s.settle()
}

// Back undoes the last step, and does nothing at the start. Only a lack of memory makes it fail.
func (s *Stepper) Back() error {
	clear(s.machine.marks)
	for s.steps > 0 {
		if err := s.move(s.machine.frame.at.back); err != nil {
			return err
		}
		if s.ended = false; !s.machine.frame.at.silent() {
			s.steps--
			break
		}
	}
	return nil
}

// Steps counts the steps from the start to here.
func (s *Stepper) Steps() int { return s.steps }

// Ended reports whether the procedure has returned.
func (s *Stepper) Ended() bool { return s.ended }

// Printed counts the statements that have printed, from the start to here.
func (s *Stepper) Printed() int { return s.printed }

// Mark says what the last step did to a variable or a part of one.
func (s *Stepper) Mark(v Variable) Mark { return s.machine.marks[v.ref] }

// Wrote reports whether the last step has updated anything.
func (s *Stepper) Wrote() bool {
	for _, mark := range s.machine.marks {
		if mark == Written {
			return true
		}
	}
	return false
}

// Call returns the innermost running call.
func (s *Stepper) Call() Call { return Call{s.machine, s.machine.frame} }

// CallAt returns the running call of that depth, if there is one.
func (s *Stepper) CallAt(depth int) (_ Call, running bool) {
	if depth > s.machine.frame.depth {
		return Call{}, false
	}
	f := s.first
	for range depth {
		f = f.callee
	}
	return Call{s.machine, f}, true
}

// Call is a running call. It is valid until the next step.
type Call struct {
	machine *Machine
	frame   *frame
}

// Proc returns the procedure.
func (c Call) Proc() *check.Proc { return c.frame.proc }

// Inverse reports whether it was uncalled.
func (c Call) Inverse() bool { return c.frame.inverse }

// Depth counts the calls that led here.
func (c Call) Depth() int { return c.frame.depth }

// Caller returns the call that made this one, if Depth is not 0.
func (c Call) Caller() Call { return Call{c.machine, c.frame.caller} }

// AtStart reports whether no statement of the call has run.
func (c Call) AtStart() bool { return c.frame.at == c.frame.chart.start }

// Next returns the statement, in the direction that runs, whose first or closing
// clause comes next. It is nil at the end of the procedure.
func (c Call) Next() (s ast.Stmt, closing bool) { return c.frame.at.stmt, c.frame.at.closing }

// Scope returns the visible variables, in the order of their declarations.
func (c Call) Scope() []*check.Var { return c.frame.at.scope.variables() }

// Variables returns the values of those that the source names.
func (c Call) Variables() []Variable { return Named(c.machine.visible(c.frame, c.frame.at.scope)) }

// Evaluate computes e, an expression of in, whose parameters stand for the visible
// variables of their names. If e reads one that is not visible, ok is false.
// The value is not a copy.
func (c Call) Evaluate(in *check.Proc, e ast.Expr) (value Variable, ok bool, err error) {
	m := c.machine
	target := &code{proc: in, typeArgs: c.frame.typeArgs, slots: len(in.Vars)}
	f := newFrame(target)
	ok = true
	ast.WalkExpr(e, func(e ast.Expr) bool {
		if place, isPlace := e.(*ast.Place); isPlace && ok {
			param, at := in.VarOf(place.Name), c.frame.at.scope
			for at != nil && at.variable.Name != param.Name {
				at = at.outer
			}
			if ok = at != nil && at.variable.Type.String() == param.Type.String(); ok {
				f.slots[param.Index] = c.frame.slots[at.variable.Index]
			}
		}
		return ok
	})
	if !ok {
		return value, false, nil
	}
	running, marks := m.frame, m.marks
	defer func() { m.frame, m.marks = running, marks }()
	m.frame, m.marks = f, nil
	defer m.catch(&err)
	return m.newCompiler(target).variable(e)(f), true, nil
}
