package interp

import (
	"github.com/janus2go/janus2go/internal/front/core"
)

// A func's value is its name in the program, or "" for one that a run is given, for which Options.Func stands.

// pureFunc is a compiled func. None applies itself, so one frame serves all its calls.
type pureFunc struct {
	frame *frame
	value evaluator
}

// pureFunc returns the func of that name, or nil unless it is written in Janus.
func (m *Machine) pureFunc(name string) *pureFunc {
	compiled, known := m.pureFuncs[name]
	if known {
		return compiled
	}
	if f := m.program.Func(name); f != nil {
		// A step's marks show a func's arguments as read, and not what it does with them.
		marks := m.marks
		m.marks = nil
		target := &code{proc: &core.Proc{Proc: f.In}, slots: len(f.In.Vars)}
		value := m.newCompiler(target).scalar(core.ExprOf(f.In, f.Value))
		compiled, m.marks = &pureFunc{newFrame(target), value}, marks
	}
	m.pureFuncs[name] = compiled
	return compiled
}

// apply compiles a call of a func.
func (c *compiler) apply(e *core.Apply) func(*frame) ref {
	args := make([]func(*frame) ref, len(e.Args))
	for i, arg := range e.Args {
		args[i] = c.borrowed(arg)
	}
	// The arguments wait here, since working out the next may need the callee's frame.
	values, result, pos := make([]ref, len(args)), new(number), e.Pos()
	return func(f *frame) ref {
		for i, arg := range args {
			values[i] = arg(f)
		}
		var name string
		if e.Func != nil {
			name = e.Func.Name
		} else {
			name = f.slots[e.Param.Index].cell.text()
		}
		callee := c.pureFunc(name)
		if callee == nil {
			return c.applyGo(f, e, name, values)
		}
		c.poll(f, pos)
		copy(callee.frame.slots, values)
		*result = callee.value(callee.frame)
		return ref{cell: result}
	}
}

// applyGo is for a func that Go gives: as the external func of that name or, without a name, as an argument.
func (c *compiler) applyGo(f *frame, e *core.Apply, name string, values []ref) ref {
	if e.Func != nil {
		c.fail(f, needsGo(e.Pos(), "external func "+name))
	} else if name != "" {
		c.fail(f, needsGo(e.Pos(), e.Param.Name+", the external func "+name+","))
	}
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = c.unnamed(e.Args[i].Type(), value).Text()
	}
	value, err := c.decode([]byte(c.Func(texts)), c.typeOf(e))
	if err != nil {
		panic(failure{f.errors().External(e.Pos().Line, e.Pos().Col, e.Param.Name, err)})
	}
	return value
}
