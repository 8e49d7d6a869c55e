package interp

import (
	"strings"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

// simple compiles a statement without blocks or calls.
func (c *compiler) simple(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Update:
		c.update(s)
	case *ast.Swap:
		c.swap(s)
	case *ast.Move:
		c.move(s)
	case *ast.Assert:
		c.require(s.Cond, true, func() fault.Fault { return c.words.Assert(s) })
	case *ast.Fail:
		c.emit(func(f *frame) { c.fail(f, fault.User(s)) })
	case *ast.Print:
		texts, _ := check.SplitFormat(s)
		c.print(texts, s.Args, Variable.TextPieces)
	case *ast.Show:
		texts := make([]string, len(s.Args)+1)
		for i, arg := range s.Args {
			texts[i] = ", " + format.Expr(arg)
		}
		texts[0] = strings.TrimPrefix(texts[0], ", ")
		c.print(texts, s.Args, Variable.ShownPieces)
	}
}

func (c *compiler) update(s *ast.Update) {
	m, wrap, w := c.Machine, c.wrapper(s.Target, s.Pos), c.widthOf(s.Target)
	targets, recheck := c.beginWriting(s.Target)
	find, value, apply := targets[0].find, c.scalar(s.Value), totalOperators[s.Op]
	scales := s.Op == ast.Mul || s.Op == ast.Div
	c.emit(func(f *frame) {
		cell := find(f).cell
		recheck(f)
		operand := value(f)
		if !scales {
			*cell = wrap(apply(*cell, operand))
			return
		}
		if operand.isZero() {
			m.fail(f, fault.ZeroFactor(s))
		}
		var result, remainder number
		if s.Op == ast.Mul {
			result = multiply(*cell, operand)
		} else if result, remainder = divide(*cell, operand); !remainder.isZero() {
			m.fail(f, fault.Remainder(s), *cell, operand)
		}
		if !w.holds(result) {
			m.fail(f, fault.Overflow(s), *cell, operand)
		}
		*cell = wrap(result)
	})
}

func (c *compiler) swap(s *ast.Swap) {
	m, t := c.Machine, c.proc.TypeOf(s.Left)
	targets, recheck := c.beginWriting(s.Left, s.Right)
	_, oneArray := c.proc.Meet(s.Left, s.Right)
	exchange := func(x, y *number) { *x, *y = *y, *x }
	c.emit(func(f *frame) {
		left, right := targets[0].find(f), targets[1].find(f)
		recheck(f)
		if oneArray {
			m.keepApart(f, targets[0], targets[1])
		}
		switch {
		case t.IsScalar():
			exchange(left.cell, right.cell)
		case !t.IsArray():
			left.stack.items, right.stack.items = right.stack.items, left.stack.items
		case sameShape(*left.array, *right.array):
			m.touch(left.array.given || right.array.given)
			eachPair(left.array, right.array, exchange)
		default:
			m.fail(f, fault.UnequalSwap(s), text(Variable{Type: t, ref: left}.shape()), text(Variable{Type: t, ref: right}.shape()))
		}
	})
}

func (c *compiler) move(s *ast.Move) {
	m, stackOf := c.Machine, c.locate(s.Stack, nil)

	// An expression is moved through a cell of its own.
	var cellOf func(*frame) *number
	place := c.proc.AsPlace(s.Value)
	if place != nil {
		targets, recheck := c.beginWriting(place)
		cellOf = func(f *frame) *number {
			cell := targets[0].find(f).cell
			recheck(f)
			return cell
		}
	} else {
		value, slot := c.scalar(s.Value), c.newSlot()
		cellOf = func(f *frame) *number {
			f.cells[slot] = value(f)
			return &f.cells[slot]
		}
	}
	c.emit(func(f *frame) {
		cell, st := cellOf(f), stackOf(f).stack
		m.touch(st.given)
		if !s.Pop {
			if len(st.items) == cap(st.items) {
				var fits bool
				if st.items, fits = withRoom(m, st.items); !fits {
					m.fail(f, fault.OutOfMemory(s.Pos, "pushing onto "+s.Stack.Name.Name, m.Memory))
				}
			}
			st.items, *cell = append(st.items, *cell), number{}
			m.held++
			return
		}
		if place != nil && !cell.isZero() {
			m.fail(f, fault.PopOverValue(s, f.proc.TypeOf(s.Value)), *cell)
		}
		if len(st.items) == 0 {
			m.fail(f, fault.EmptyPop(s))
		}
		top := st.items[len(st.items)-1]
		if place == nil && !top.equal(*cell) {
			m.fail(f, fault.WrongTop(s), top, *cell)
		}
		st.items[len(st.items)-1] = number{} // lets a large integer go
		st.items, *cell = st.items[:len(st.items)-1], top
		m.held--
	})
}

// print writes texts with the arguments between them.
func (c *compiler) print(texts []string, args []ast.Expr, write func(Variable) Pieces) {
	var values []func(*frame) Variable
	for _, arg := range args {
		values = append(values, c.variable(arg))
	}
	found := make([]Variable, len(values))
	c.emit(func(f *frame) {
		// Nothing is written until nothing can fail.
		for i, value := range values {
			v := value(f)
			c.touch(v.array != nil && v.array.given && v.words() > 0 || v.stack != nil && v.stack.given)
			found[i] = v
		}
		c.line.Reset(c.Out)
		for i, v := range found {
			c.line.WriteString(texts[i])
			write(v).printTo(c.line)
		}
		c.line.WriteString(texts[len(values)] + "\n")
		_ = c.line.Flush() // as in generated code, the writer's owner sees its errors
		clear(found)
	})
}
