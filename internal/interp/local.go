package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/parser/ast"
)

func (c *compiler) local(s *core.Local) {
	for _, d := range s.Begin {
		c.begin(s, d)
		c.scope = &scope{d.Var, c.scope}
	}
	oneStep := IsOneStep(s)
	if !oneStep {
		c.opening(s)
	}
	first := c.slots
	c.block(s.Body)
	if last := c.slots; last > first && slices.ContainsFunc(s.Begin, func(d *core.Binding) bool { return !c.varType(d.Var).IsScalar() }) {
		// The arguments of past calls would keep the locals in memory.
		c.emit(func(f *frame) { clear(f.slots[first:last]) })
	}
	for _, d := range slices.Backward(s.End) {
		c.end(s, d)
		c.scope = c.scope.outer
	}
	if oneStep {
		c.opening(s)
	} else {
		c.closing(s)
	}
}

// IsOneStep reports whether a Local stands for a simple statement: a := or a delete.
func IsOneStep(s *core.Local) bool {
	switch s.Syntax.(type) {
	case *ast.Assign, *ast.Delete:
		return true
	default:
		return false
	}
}

func (c *compiler) begin(s *core.Local, d *core.Binding) {
	m, v := c.Machine, d.Var
	if d.Trail != nil {
		peek := c.peeker(s, d.Trail, c.varType(v))
		c.emit(func(f *frame) {
			if saved := peek(f); saved.cell != nil {
				f.set(v.Index, *saved.cell)
			} else {
				f.slots[v.Index] = saved.clone()
			}
			m.held += f.slots[v.Index].words()
			m.drop(f.slots[d.Trail.Root].node)
		})
		return
	}
	if c.varType(v).IsScalar() {
		value := c.scalar(d.Value)
		c.emit(func(f *frame) {
			f.set(v.Index, value(f))
			m.held++
		})
		return
	}
	initial := c.initial(d, nil)
	c.emit(func(f *frame) {
		f.slots[v.Index] = initial(f)
		m.held += f.slots[v.Index].words()
	})
}

func (c *compiler) end(s *core.Local, d *core.Binding) {
	m, v := c.Machine, d.Var
	if d.Trail != nil {
		save := c.saver(s, d.Trail, c.varType(v))
		c.emit(func(f *frame) {
			save(f, f.slots[v.Index])
			m.held -= f.slots[v.Index].words()
		})
		return
	}
	if _, isNew := d.Value.(*core.New); isNew {
		c.endFresh(s, v)
		return
	}
	if c.varType(v).IsScalar() {
		value := c.scalar(d.Value)
		c.emit(func(f *frame) {
			if got, want := f.cells[v.Index], value(f); !got.equal(want) {
				m.fail(f, fault.EndValue(s, d), c.scalarText(v.Type, got), c.scalarText(v.Type, want))
			}
			m.held--
		})
		return
	}
	final := c.initial(d, func(f *frame, sizes []number) {
		for dim, size := range sizes {
			m.requireSize(f, d, f.slots[v.Index].node, dim, size)
		}
	})
	c.emit(func(f *frame) {
		got := f.slots[v.Index]
		if want := final(f); !got.equal(want) {
			if v.Type.IsScalar() { // a type parameter that stands for a record
				m.fail(f, fault.EndValue(s, d), c.textOf(v.Type, got), c.textOf(v.Type, want))
			}
			m.fail(f, fault.EndValue(s, d), c.textOf(v.Type, got))
		}
		m.held -= got.words()
		f.slots[v.Index] = ref{}
	})
}

func (m *Machine) requireSize(f *frame, d *core.Binding, a *node, dim int, want number) {
	a.eachRow(0, func(row *node, depth int) {
		if got := small(int64(row.size())); depth == dim && !got.equal(want) {
			m.fail(f, fault.WrongSize(d, dim), got, want)
		}
	})
}
