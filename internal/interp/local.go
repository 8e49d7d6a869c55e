package interp

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

func (c *compiler) local(s ast.Stmt, begin []*ast.Decl, body []ast.Stmt, end []*ast.Decl, endPos ast.Pos) {
	for _, d := range begin {
		c.begin(d)
		c.scope = &scope{c.proc.VarOf(d.Name), c.scope}
	}
	c.opening(s)
	first := c.slots
	c.block(body)
	if last := c.slots; last > first && slices.ContainsFunc(begin, func(d *ast.Decl) bool { return !c.proc.VarOf(d.Name).Type.IsScalar() }) {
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
	if v.Type.IsScalar() {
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
	if v.Type.IsScalar() {
		value := c.scalarValue(d)
		c.emit(func(f *frame) {
			if got, want := f.cells[v.Index], value(f); !got.equal(want) {
				m.fail(f, c.words.EndValue(d), scalarText(v.Type, got), scalarText(v.Type, want))
			}
			m.held--
		})
		return
	}
	final := c.initial(d, func(f *frame, sizes []number) {
		for dim, size := range sizes {
			m.requireSize(f, d, f.slots[v.Index].array, dim, size)
		}
	})
	c.emit(func(f *frame) {
		got := f.slots[v.Index]
		if !got.equal(final(f)) {
			m.fail(f, c.words.EndValue(d), textOf(v.Type, got))
		}
		m.held -= got.words()
		f.slots[v.Index] = ref{}
	})
}

func (m *Machine) requireSize(f *frame, d *ast.Decl, a *array, dim int, want number) {
	a.eachRow(0, func(row *array, depth int) {
		if got := small(int64(row.size())); depth == dim && !got.equal(want) {
			m.fail(f, fault.WrongSize(d, dim), got, want)
		}
	})
}

// initial compiles the value that a declaration describes. For an array,
// inspect, if not nil, sees the sizes before the values are evaluated.
func (c *compiler) initial(d *ast.Decl, inspect func(*frame, []number)) func(*frame) ref {
	list, isList := d.Value.(*ast.List)
	switch t := c.proc.VarOf(d.Name).Type; {
	case t.IsScalar():
		value := c.scalarValue(d)
		return func(f *frame) ref { return ref{cell: new(value(f))} }
	case !t.IsArray() && isList:
		fill := c.filler(list, 1)
		return func(f *frame) ref {
			c.reserve(d.Name.Pos, arrayBytes([]int{len(list.Items)}), "stack ", d.Name.Name)
			values := newArray([]int{len(list.Items)})
			fill(f, &values)
			return ref{stack: &stack{items: reversed(values.cells)}}
		}
	case !t.IsArray():
		original := c.reference(d.Value)
		return func(f *frame) ref {
			c.reserve(d.Name.Pos, original(f).bytes(), "stack ", d.Name.Name)
			return original(f).clone()
		}
	}
	sizesOf, fill := c.sizes(d), c.filler(list, len(d.Dims))
	return func(f *frame) ref {
		exact, sizes := sizesOf(f)
		if inspect != nil {
			inspect(f, exact)
		}
		a := c.allocate(d, sizes)
		fill(f, &a)
		return ref{array: &a}
	}
}

func (m *Machine) allocate(d *ast.Decl, sizes []int) array {
	m.reserve(d.Name.Pos, arrayBytes(sizes), "array ", d.Name.Name)
	return newArray(sizes)
}

func (c *compiler) sizes(d *ast.Decl) func(*frame) (exact []number, sizes []int) {
	m, extents := c.Machine, check.Extents(d)
	dims := make([]evaluator, len(d.Dims))
	for dim, size := range d.Dims {
		dims[dim] = func(*frame) number { return small(int64(extents[dim])) }
		if size != nil {
			dims[dim] = c.scalar(size)
		}
	}
	return func(f *frame) (exact []number, sizes []int) {
		var shown []fmt.Stringer
		cells, tooMany := small(1), false
		for dim, evaluate := range dims {
			size := evaluate(f)
			if size.sign() < 0 {
				m.fail(f, fault.NegativeSize(d), size)
			} else if size.saturated() < extents[dim] {
				m.fail(f, fault.LongInitialiser(d), small(int64(extents[dim])), size)
			}
			cells = multiply(cells, size)
			tooMany = tooMany || cells.saturated() > runtime.MaxCells
			exact, sizes, shown = append(exact, size), append(sizes, size.saturated()), append(shown, size)
		}
		if tooMany {
			m.fail(f, fault.TooManyCells(d), shown...)
		}
		return exact, sizes
	}
}

// filler compiles an initialiser, which may be nil, for an array that it fits.
func (c *compiler) filler(list *ast.List, rank int) func(*frame, *array) {
	var cells []evaluator
	var rows []func(*frame, *array)
	if list != nil {
		for _, item := range list.Items {
			if rank == 1 {
				cells = append(cells, c.scalar(item))
			} else {
				rows = append(rows, c.filler(item.(*ast.List), rank-1))
			}
		}
	}
	return func(f *frame, a *array) {
		for i, value := range cells {
			a.cells[i] = value(f)
		}
		for i, fill := range rows {
			fill(f, &a.rows[i])
		}
	}
}
