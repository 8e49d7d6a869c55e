package interp

import (
	"fmt"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
)

// simple compiles a statement without blocks or calls.
func (c *compiler) simple(s core.Stmt) {
	switch s := s.(type) {
	case *core.Update:
		c.update(s)
	case *core.Swap:
		c.swap(s)
	case *core.Move:
		c.move(s)
	case *core.Insert:
		if s.Remove {
			c.remove(s)
		} else {
			c.insert(s)
		}
	case *core.Splice:
		c.splice(s)
	case *core.Transfer:
		c.transfer(s)
	case *core.Assert:
		c.require(s.Cond, true, func() fault.Fault { return fault.Assert(s) })
	case *core.Fail:
		c.failure(s)
	case *core.Assign:
		c.assign(s)
	case *core.Cleared:
		c.cleared(s)
	case *core.Print:
		c.print(s)
	case *core.Skip:
	default:
		panic(core.Unknown(s))
	}
}

func (c *compiler) update(s *core.Update) {
	m, wrap, w := c.Machine, c.wrapper(s.Target, s.Pos()), c.widthOf(s.Target)
	targets, recheck := c.beginWriting(s.Target)
	find, value, apply := targets[0].find, c.scalar(s.Value), total(s.Op, w)
	scales := s.Op == ops.Mul || s.Op == ops.Div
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
		if s.Op == ops.Mul {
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

func (c *compiler) swap(s *core.Swap) {
	m, t := c.Machine, s.Left.Type()
	targets, recheck := c.beginWriting(s.Left, s.Right)
	c.emit(func(f *frame) {
		left, right := targets[0].find(f), targets[1].find(f)
		recheck(f)
		switch {
		case left.cell != nil:
			*left.cell, *right.cell = *right.cell, *left.cell
		case sameShape(*left.node, *right.node):
			m.touch(t.IsArray() && (left.node.given || right.node.given))
			left.exchange(right)
		default:
			m.fail(f, fault.UnequalSwap(s), text(c.unnamed(t, left).shape()), text(c.unnamed(t, right).shape()))
		}
	})
}

func (c *compiler) failure(s *core.Fail) {
	var values []func(*frame) Variable
	for _, printed := range s.Values {
		values = append(values, c.variable(printed.Value))
	}
	c.emit(func(f *frame) {
		var texts []fmt.Stringer
		for i, value := range values {
			texts = append(texts, text(value(f).in(s.Values[i].Form).Head(longestText)))
		}
		c.fail(f, fault.Fail(s), texts...)
	})
}

func (c *compiler) print(s *core.Print) {
	var values []func(*frame) Variable
	for _, printed := range s.Values {
		values = append(values, c.variable(printed.Value))
	}
	found := make([]Variable, len(values))
	c.emit(func(f *frame) {
		// Nothing is written until nothing can fail.
		for i, value := range values {
			found[i] = value(f)
			c.touchAll(found[i].ref)
		}
		c.line.Reset(c.Out)
		for i, v := range found {
			c.line.WriteString(s.Texts[i])
			v.in(s.Values[i].Form).printTo(c.line)
		}
		c.line.WriteString(s.Texts[len(values)] + "\n")
		_ = c.line.Flush() // as in generated code, the writer's owner sees its errors
		clear(found)
	})
}

func (v Variable) in(form core.Form) Pieces {
	switch form {
	case core.Plain:
		return v.TextPieces()
	case core.Chars:
		return v.chars()
	case core.Shown:
		return v.ShownPieces()
	default:
		panic(core.Unknown(form))
	}
}

// chars is a text without quotes, or an array of bytes as text, up to its first 0.
func (v Variable) chars() Pieces {
	if v.cell != nil {
		return func(yield func(string) bool) { inChunks(v.cell.text(), yield) }
	}
	return func(yield func(string) bool) {
		for _, cell := range v.node.cells {
			if cell.isZero() || !yield(string([]byte{byte(cell.small)})) {
				return
			}
		}
	}
}
