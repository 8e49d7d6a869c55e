package interp

import (
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
)

// move compiles a push or a pop.
func (c *compiler) move(s *core.Move) {
	operands, isPlace := c.moveOperands(s), s.Place != nil
	if s.Pop {
		c.pop(s, operands, isPlace)
	} else {
		c.push(s, operands, isPlace)
	}
}

// moveOperands finds the stack, and the place or the value of the expression.
type moveOperands func(*frame) (stack *node, value ref)

func (c *compiler) moveOperands(s *core.Move) moveOperands {
	stack, value := c.moving(s.Stack, s.Place, s.Value)
	return func(f *frame) (*node, ref) { return stack(f), value(f) }
}

// moving compiles a container, and the place, if there is one, or else the value that goes into
// it or comes out. The container must be found first.
func (c *compiler) moving(container, place *core.Place, e core.Expr) (find func(*frame) *node, value func(*frame) ref) {
	if place == nil {
		targets, recheck := c.beginWriting(container)
		return func(f *frame) *node {
			found := targets[0].find(f)
			recheck(f)
			return found.node
		}, c.borrowed(e)
	}
	targets, recheck := c.beginWriting(container, place)
	checks := c.apart(targets[0], targets[1])
	var moved ref
	return func(f *frame) *node {
		found := targets[0].find(f)
		moved = targets[1].find(f)
		recheck(f)
		checks.run(f)
		return found.node
	}, func(*frame) ref { return moved }
}

func (c *compiler) push(s *core.Move, operands moveOperands, isPlace bool) {
	m, elem, name := c.Machine, layout{Type: c.typeOf(s.Value)}, s.Stack.Var.Name
	pos := s.Pos()
	c.emit(func(f *frame) {
		stack, value := operands(f)
		m.touch(stack.given)
		if !m.makeRoom(stack, value.cell != nil) {
			m.fail(f, fault.OutOfMemory(pos, "pushing onto "+name, m.Memory))
		}
		switch {
		case value.cell != nil:
			stack.cells, *value.cell = append(stack.cells, *value.cell), number{}
			m.held++
		case isPlace:
			m.reserve(pos, m.zeroBytes(elem), "pushing onto ", name)
			moved := elem.zero()
			value.exchange(moved)
			stack.add(moved)
			m.held += value.words() // the record only moved; its zero is what is new
		default:
			m.reserve(pos, value.bytes(), "pushing onto ", name)
			stack.add(value.clone())
			m.held += value.words()
		}
	})
}

func (c *compiler) pop(s *core.Move, operands moveOperands, isPlace bool) {
	m, declared, elem := c.Machine, s.Value.Type(), layout{Type: c.typeOf(s.Value)}
	c.emit(func(f *frame) {
		stack, value := operands(f)
		m.touch(stack.given)
		if isPlace && !elem.isZero(value) {
			m.fail(f, fault.PopOverValue(s), c.textOf(declared, value))
		}
		last := stack.size() - 1
		if last < 0 {
			m.fail(f, fault.EmptyPop(s))
		}
		top := stack.at(last)
		if !isPlace && !top.equal(value) {
			m.fail(f, fault.WrongTop(s), c.textOf(declared, top), c.textOf(declared, value))
		}
		m.held -= value.words()
		if isPlace {
			value.exchange(top)
		}
		// Clearing the top lets go of what it points to.
		if top.cell != nil {
			*top.cell, stack.cells = number{}, stack.cells[:last]
		} else {
			*top.node, stack.parts = node{}, stack.parts[:last]
		}
	})
}
