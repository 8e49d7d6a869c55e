package interp

import (
	"cmp"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Stepper runs a procedure one clause at a time, ahead or back. It goes back by
// running the inverse, so it keeps no history but the values of write statements and the
// records whose new was undone.
type Stepper struct {
	machine  *Machine
	vars     []Variable // the arguments
	codes    map[instance]*code
	frames   []*frame // by depth, as far as they have been asked for
	steps    int
	ended    bool
	goesBack bool
	printed  int
	written  []number
	changed  []ref // the variables, where they were declared, that the last step wrote to
}

// NewStepper stops before the first statement of proc. values are as for [Machine.Arguments].
func NewStepper(program *check.Program, options Options, proc *check.Proc, inverse bool, values map[string][]byte) (*Stepper, error) {
	options.Observer, options.External = nil, nil // nothing could undo an external
	m := New(program, options)
	vars, err := m.Arguments(proc, values)
	if err != nil {
		return nil, err
	}
	return m.newStepper(proc, inverse, vars)
}

func (m *Machine) newStepper(proc *check.Proc, inverse bool, vars []Variable) (*Stepper, error) {
	m.marks, m.recycler = &marks{}, &recycler{}
	s := &Stepper{machine: m, vars: vars, codes: map[instance]*code{}}
	m.frame = m.firstFrame(s.codeOf(proc, inverse, typeArgsOf(proc, vars)), vars)
	s.frames, m.frame.at = []*frame{m.frame}, m.frame.chart.start
	if err := s.move(m.frame.chart.enter); err != nil {
		return nil, err
	}
	defer m.marks.reset() // the opening checks are no step
	return s, s.settle()
}

func (s *Stepper) codeOf(proc *check.Proc, inverse bool, typeArgs []types.Type) *code {
	key := instance{proc, inverse, types.FuncOf(types.Type{}, typeArgs...)}
	if s.codes[key] == nil {
		compiled := s.machine.newCode(proc, inverse, typeArgs)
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

// prepare starts a step in a direction.
func (s *Stepper) prepare(back bool) {
	s.machine.marks.reset()
	s.changed = s.changed[:0]
	if back != s.goesBack {
		s.goesBack = back
		s.machine.recycler.turn()
	}
}

// Step runs the next clause, and does nothing at the end. After a failure, which is
// a *runtime.Error, the stepper stands before what failed, which has changed nothing.
func (s *Stepper) Step() error {
	s.prepare(false)
	if at := s.machine.frame.at; !at.silent() {
		if err := s.move(at.ahead); err != nil {
			return err
		}
		s.steps++
	}
	err := s.settle()
	if at := s.machine.frame.at; err != nil && at.inside && at.clause.Origin != nil {
		switch at.clause.Syntax.(type) {
		case *ast.Var, *ast.Assign, *ast.Delete: // a part of it has failed, so take back those before
			err = cmp.Or(s.Back(), err)
			s.machine.marks.reset()
		default: // the other shorthands have changed nothing that is visible
		}
	}
	return err
}

// Back undoes the last step, and does nothing at the start. Only a lack of memory makes it fail.
func (s *Stepper) Back() error {
	s.prepare(true)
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

// Program returns the program that is running.
func (s *Stepper) Program() *check.Program { return s.machine.program }

// Steps counts the steps from the start to here.
func (s *Stepper) Steps() int { return s.steps }

// Ended reports whether the procedure has returned.
func (s *Stepper) Ended() bool { return s.ended }

// Printed counts the statements that have printed, from the start to here.
func (s *Stepper) Printed() int { return s.printed }

// Call returns the innermost running call.
func (s *Stepper) Call() Call { return Call{s, s.machine.frame} }

// CallAt returns the running call of that depth, if there is one.
func (s *Stepper) CallAt(depth int) (_ Call, running bool) {
	if depth > s.machine.frame.depth {
		return Call{}, false
	}
	for len(s.frames) <= depth {
		s.frames = append(s.frames, s.frames[len(s.frames)-1].callee)
	}
	return Call{s, s.frames[depth]}, true
}
