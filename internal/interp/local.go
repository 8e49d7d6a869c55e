package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/parser/ast"
)

func (c *compiler) local(s ast.Stmt, begin []*ast.Decl, body []ast.Stmt, end []*ast.Decl, endPos ast.Pos) {
	for _, d := range begin {
		c.begin(d)
		c.scope = &scope{c.proc.VarOf(d.Name), c.scope}
	}
	c.opening(s)
	first := c.slots
	c.block(body)
	if last := c.slots; last > first && slices.ContainsFunc(begin, func(d *ast.Decl) bool { return !c.varType(c.proc.VarOf(d.Name)).IsScalar() }) {
		// The arguments of past calls would keep the locals in memory.
		c.emit(func(f *frame) { clear(f.slots[first:last]) })
	}
	for _, d := range slices.Backward(end) {
		c.end(d)
		c.scope = c.scope.outer
	}
	c.closing(s, endPos)
}

func (c *compiler) scalarValue(d *ast.Decl) evaluator {
	if d.Value == nil {
		return func(*frame) number { return number{} }
	}
	return c.scalar(d.Value)
}

func (c *compiler) begin(d *ast.Decl) {
	m, v := c.Machine, c.proc.VarOf(d.Name)
	if c.varType(v).IsScalar() {
		value := c.scalarValue(d)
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

func (c *compiler) end(d *ast.Decl) {
	m, v := c.Machine, c.proc.VarOf(d.Name)
	if c.varType(v).IsScalar() {
		value := c.scalarValue(d)
		c.emit(func(f *frame) {
			if got, want := f.cells[v.Index], value(f); !got.equal(want) {
				m.fail(f, c.words.EndValue(d), c.scalarText(v.Type, got), c.scalarText(v.Type, want))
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
				m.fail(f, c.words.EndValue(d), c.textOf(v.Type, got), c.textOf(v.Type, want))
			}
			m.fail(f, c.words.EndValue(d), c.textOf(v.Type, got))
		}
		m.held -= got.words()
		f.slots[v.Index] = ref{}
	})
}

func (m *Machine) requireSize(f *frame, d *ast.Decl, a *node, dim int, want number) {
	a.eachRow(0, func(row *node, depth int) {
		if got := small(int64(row.size())); depth == dim && !got.equal(want) {
			m.fail(f, fault.WrongSize(d, dim), got, want)
		}
	})
}
