package interp

import (
	"fmt"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp/memory"
	"github.com/janus2go/janus2go/runtime"
)

// initial compiles the value that a declaration describes. For an array,
// inspect, if not nil, sees the sizes before the values are evaluated.
func (c *compiler) initial(d *core.Binding, inspect func(*frame, []number)) func(*frame) ref {
	t := c.varType(d.Var)
	reserve := func(size memory.Size) { c.reserveFor(d, size) }
	sizesOf, fill := c.sizes(d), c.filler(reserve, d.Value, layout{Type: t}, t.Rank())
	return func(f *frame) ref {
		exact, sizes := sizesOf(f)
		if inspect != nil {
			inspect(f, exact)
		}
		value := c.allocate(d, sizes)
		fill(f, value)
		return value
	}
}

// allocate makes the zero of a declaration.
func (c *compiler) allocate(d *core.Binding, sizes []int) ref {
	l := layout{c.varType(d.Var), sizes}
	if !l.IsScalar() {
		c.reserveFor(d, c.zeroBytes(l))
	}
	return l.zero()
}

func (c *compiler) reserveFor(d *core.Binding, size memory.Size) {
	what := "record "
	if d.Var.Type.IsArray() {
		what = "array "
	} else if d.Var.Type.Kind == types.Stack {
		what = "stack "
	} else if d.Var.Type.Kind == types.Map {
		what = "map "
	}
	c.reserve(d.Syntax.Name.Pos, size, what, d.Var.Name)
}

func (c *compiler) sizes(d *core.Binding) func(*frame) (exact []number, sizes []int) {
	m, extents := c.Machine, d.Extents
	dims := make([]evaluator, len(d.Sizes))
	for dim, size := range d.Sizes {
		dims[dim] = c.scalar(size)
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

// listed compiles a record that is written as a list in a statement.
func (c *compiler) listed(e *core.List) func(*frame) ref {
	l := layout{Type: c.typeOf(e)}
	reserve := func(size memory.Size) { c.reserve(e.Pos(), size, "this ", l.Record().Name) }
	fill := c.filler(reserve, e, l, 0)
	return func(f *frame) ref {
		reserve(c.zeroBytes(l))
		record := l.zero()
		fill(f, record)
		return record
	}
}

// filler compiles e, a part of a new value, to be written over a zero.
// So many levels of array have their declared sizes, and are long enough already.
func (c *compiler) filler(reserve func(memory.Size), e core.Expr, l layout, sized int) func(*frame, ref) {
	list, isList := e.(*core.List)
	_, isZero := e.(*core.Zero)
	stacked, isStacked := e.(*core.Stacked)
	switch {
	case isZero:
		return func(*frame, ref) {}
	case isStacked:
		return c.stacker(reserve, stacked.Of, l)
	case l.IsScalar():
		value := c.scalar(e)
		return func(f *frame, into ref) { *into.cell = value(f) }
	case !isList:
		value := c.reference(e)
		return func(f *frame, into ref) {
			original := value(f)
			reserve(original.bytes())
			into.take(original.clone())
		}
	}
	items := make([]func(*frame, ref), len(list.Items))
	if l.Kind == types.Record {
		fields := l.Record().Fields
		for i, item := range list.Items {
			items[i] = c.filler(reserve, item, layoutOf(fields[i]), 0)
		}
		return func(f *frame, into ref) {
			for i, fill := range items {
				fill(f, into.node.field(l.Type, fields[i]))
			}
		}
	}
	for i, item := range list.Items {
		items[i] = c.filler(reserve, item, l.elem(), sized-1)
	}
	return func(f *frame, into ref) {
		if sized <= 0 && !l.isFixed() {
			reserve(c.listBytes(l, len(items)))
			*into.node = l.zeroNode(len(items))
		}
		for i, fill := range items {
			fill(f, into.listed(i))
		}
	}
}

// stacker is filler for a stack that starts as a text or an array.
func (c *compiler) stacker(reserve func(memory.Size), of core.Expr, l layout) func(*frame, ref) {
	value := c.borrowed(of)
	return func(f *frame, into ref) {
		original := value(f)
		if original.node != nil {
			reserve(original.bytes())
			*into.node = original.node.clone()
			into.node.kind = types.Stack
			return
		}
		bytes := original.cell.text()
		reserve(c.listBytes(l, len(bytes)))
		*into.node = l.zeroNode(len(bytes))
		for i := range len(bytes) {
			into.node.cells[i] = small(int64(bytes[i]))
		}
	}
}
