package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Observer follows a run. A run without one pays nothing for it.
type Observer interface {
	// Step follows every simple statement, test, assertion, local and delocal,
	// and comes before every call and every round of an iterate.
	Step(Step)
	// Touch says that a cell of an array, of a stack or a map that was not empty, or of
	// a record behind a ref, among the run's arguments is read or written.
	Touch()
	// Enter and Leave enclose a loop, for which callee is nil, or a call.
	Enter(callee *check.Proc)
	Leave()
}

// Step is a point in a run.
type Step struct {
	Proc    *check.Proc
	Inverse bool
	Stmt    core.Stmt // of the direction that runs
	Clause  core.Clause
	Depth   int // of calls

	// Held counts a word for each running call, and the words of the locals, the
	// loop counters, the temporary arguments, all stacks and maps, and the new records.
	Held int

	machine *Machine
	frame   *frame
	scope   *scope
}

// scope lists the visible variables, innermost first.
type scope struct {
	variable *check.Var
	outer    *scope
}

// Variables returns the visible variables in the order of their declarations.
// They are valid only during the step.
func (s Step) Variables() []Variable { return Named(s.machine.visible(s.frame, s.scope)) }

func (m *Machine) visible(f *frame, in *scope) (vars []Variable) {
	for _, v := range in.variables() {
		vars = append(vars, m.declared(f, v))
	}
	return vars
}

func (s *scope) variables() (vars []*check.Var) {
	for ; s != nil; s = s.outer {
		if !s.variable.Hidden {
			vars = append(vars, s.variable)
		}
	}
	slices.Reverse(vars)
	return vars
}

// Part returns the element, row or field that a place of the step's statement stands
// for, named with the values of its indices. There is none if the step has taken its key away.
func (s Step) Part(place *core.Place) (_ Variable, exists bool) {
	defer ignoreFailure()
	c := s.machine.newCompiler(s.frame.code)
	part := c.unnamed(place.Type(), c.locate(place)(s.frame))
	var indices []string // from the last
	for p := place; p != nil; p = p.Via {
		for _, index := range slices.Backward(p.Indices) {
			indices = append(indices, string(c.scalarText(index.Type(), c.operand(index)(s.frame))))
		}
	}
	root, path := place.Syntax().Written()
	part.Name = root.Name
	for _, selector := range path {
		if last := len(indices) - 1; selector.Field != nil {
			part.Name += "." + selector.Field.Name
		} else {
			part.Name, indices = part.Name+"["+indices[last]+"]", indices[:last]
		}
	}
	return part, true
}

// observe emits an event, if anybody listens.
func (c *compiler) observe(event func(Observer)) {
	if o := c.Observer; o != nil {
		c.emit(func(*frame) { event(o) })
	}
}

func (c *compiler) opening(s core.Stmt) { c.step(s, s.Source().Opening()) }
func (c *compiler) closing(s core.Stmt) { c.step(s, s.Source().Closing()) }

func (c *compiler) step(s core.Stmt, clause core.Clause) {
	if m, visible := c.Machine, c.scope; m.Observer != nil && !clause.Quiet {
		c.emit(func(f *frame) {
			m.Observer.Step(Step{f.proc.Proc, f.inverse, s, clause, f.depth, m.held, m, f, visible})
		})
	}
}

func (m *Machine) touch(given bool) {
	if m.Observer != nil && given {
		m.Observer.Touch()
	}
}

// touchAll is touch for a value that is read or written whole.
func (m *Machine) touchAll(r ref) {
	if m.Observer == nil || r.node == nil {
		return
	}
	given := false
	r.node.each(func(n *node) {
		given = given || n.given && (n.kind == types.Stack || n.kind == types.Map || len(n.cells) > 0 || len(n.parts) > 0 && n.parts[0].kind == types.Record)
	})
	m.touch(given)
}
