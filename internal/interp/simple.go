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
	case *ast.Transfer:
		c.transfer(s)
	case *ast.Assert:
		c.require(s.Cond, true, func() fault.Fault { return c.words.Assert(s) })
	case *ast.Fail:
		c.emit(func(f *frame) { c.fail(f, fault.User(s)) })
	case *ast.Print:
		texts, verbs := check.SplitFormat(s)
		c.print(texts, s.Args, func(i int, v Variable) Pieces {
			if verbs[i] == 's' {
				return v.chars()
			}
			return v.TextPieces()
		})
	case *ast.Show:
		texts := make([]string, len(s.Args)+1)
		for i, arg := range s.Args {
			texts[i] = ", " + format.Expr(arg)
		}
		texts[0] = strings.TrimPrefix(texts[0], ", ")
		c.print(texts, s.Args, func(_ int, v Variable) Pieces { return v.ShownPieces() })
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
	c.emit(func(f *frame) {
		left, right := targets[0].find(f), targets[1].find(f)
		recheck(f)
		switch {
		case left.cell != nil:
			*left.cell, *right.cell = *right.cell, *left.cell
		case sameShape(*left.node, *right.node):
			m.touch(t.IsArray() && (left.node.given || right.node.given))
			exchange(left.node, right.node)
		default:
			m.fail(f, fault.UnequalSwap(s), text(c.unnamed(t, left).shape()), text(c.unnamed(t, right).shape()))
		}
	})
}

// print writes texts with the arguments between them.
func (c *compiler) print(texts []string, args []ast.Expr, write func(int, Variable) Pieces) {
	var values []func(*frame) Variable
	for _, arg := range args {
		values = append(values, c.variable(arg))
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
			c.line.WriteString(texts[i])
			write(i, v).printTo(c.line)
		}
		c.line.WriteString(texts[len(values)] + "\n")
		_ = c.line.Flush() // as in generated code, the writer's owner sees its errors
		clear(found)
	})
}

// chars is an array of bytes as text, up to its first 0.
func (v Variable) chars() Pieces {
	return func(yield func(string) bool) {
		for _, cell := range v.node.cells {
			if cell.isZero() || !yield(string([]byte{byte(cell.small)})) {
				return
			}
		}
	}
}
