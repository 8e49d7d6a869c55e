package interp

import (
	"math/big"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp/memory"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

type evaluator func(*frame) number

// wrapper returns the function that fits an exact result to e's type and the budget.
func (c *compiler) wrapper(e core.Expr, pos ast.Pos) func(number) number {
	m, file, base := c.Machine, c.proc.File, e.Type()
	w := widthOf(base, m.program.Int)
	return func(n number) number {
		if !w.holds(n) {
			if warn := m.Wrapped; warn != nil && base.Kind == types.Int {
				m.Wrapped = nil
				warn(file, pos)
			}
			n = w.wrap(n)
		}
		if n.large != nil {
			m.keep(pos, n)
		}
		return n
	}
}

func (c *compiler) widthOf(e core.Expr) width { return widthOf(e.Type(), c.program.Int) }

// scalar compiles an expression of a scalar type.
func (c *compiler) scalar(e core.Expr) evaluator {
	switch e := e.(type) {
	case *core.Const:
		return c.constant(e)
	case *core.Zero:
		return always(number{})
	case *core.Float:
		return always(fromFloat(e.Value, e.Type().Kind.Bits()))
	case *core.Text:
		return always(fromText(e.Value))
	case *core.Func:
		return always(fromText(e.Func.Name))
	case *core.New:
		return c.fresh(e)
	case *core.Byte:
		return c.byteOf(e)
	case *core.Has:
		return c.has(e)
	case *core.Math:
		return c.math(e)
	case *core.Place:
		if len(e.Steps) == 0 { // so not behind a ref
			return c.scalarVariable(e.Root)
		}
		element := c.read(e)
		return func(f *frame) number { return *element(f).cell }
	case *core.Size:
		of, wrap := c.read(e.Of), c.wrapper(e, e.Pos())
		if e.Of.Type().Kind == types.Text {
			return func(f *frame) number { return wrap(small(int64(len(of(f).cell.text())))) }
		}
		return func(f *frame) number { return wrap(small(int64(of(f).node.size()))) }
	case *core.Top:
		top := c.top(e)
		return func(f *frame) number { return *top(f).cell }
	case *core.Apply:
		result := c.apply(e)
		return func(f *frame) number { return *result(f).cell }
	case *core.Convert:
		return c.convert(e)
	case *core.Unary:
		return c.unary(e)
	case *core.Binary:
		return c.binary(e)
	case *core.Choice:
		cond, then, otherwise := c.scalar(e.Cond), c.scalar(e.Then), c.scalar(e.Else)
		return func(f *frame) number {
			if cond(f).isZero() {
				return otherwise(f)
			}
			return then(f)
		}
	default: // a List is no scalar
		panic(core.Unknown(e))
	}
}

func always(n number) evaluator { return func(*frame) number { return n } }

func (c *compiler) byteOf(e *core.Byte) evaluator {
	m, of, index := c.Machine, c.scalar(e.Of), c.scalar(e.Index)
	return func(f *frame) number {
		s, i := of(f).text(), index(f)
		if i.sign() < 0 || i.saturated() >= len(s) {
			m.fail(f, fault.ByteIndex(e), i, small(int64(len(s))))
		}
		return small(int64(s[i.small]))
	}
}

// join compiles + on texts.
func (c *compiler) join(e *core.Binary) evaluator {
	m, x, y, pos := c.Machine, c.scalar(e.X), c.scalar(e.Y), e.Pos()
	return func(f *frame) number {
		left, right := x(f).text(), y(f).text()
		m.poll(f, pos)
		m.reserve(pos, boxBytes+memory.Size(len(left))+memory.Size(len(right)), "this text", "")
		return fromText(left + right)
	}
}

func (c *compiler) constant(e *core.Const) evaluator {
	n := fromBig(e.Value)
	if c.widthOf(e).holds(n) {
		return always(n)
	}
	wrap := c.wrapper(e, e.Pos())
	return func(*frame) number { return wrap(n) }
}

func (c *compiler) top(e *core.Top) func(*frame) ref {
	m, of := c.Machine, c.read(e.Of)
	return func(f *frame) ref {
		stack := of(f).node
		if stack.size() == 0 {
			m.fail(f, fault.EmptyTop(e))
		}
		m.touch(stack.given)
		return stack.at(stack.size() - 1)
	}
}

func (c *compiler) unary(e *core.Unary) evaluator {
	x, wrap := c.scalar(e.X), c.wrapper(e, e.Pos())
	switch e.Op {
	case ops.Not:
		return func(f *frame) number { return truth(x(f).isZero()) }
	case ops.Complement:
		return func(f *frame) number { return wrap(subtract(small(-1), x(f))) }
	case ops.Neg:
		if e.Type().IsFloat() {
			return func(f *frame) number { return fromFloat(-x(f).float(), 64) }
		}
		return func(f *frame) number { return wrap(subtract(number{}, x(f))) }
	default:
		panic("no case for " + e.Op.String())
	}
}

var totalOperators = map[ops.Op]func(n, m number) number{
	ops.Add: add, ops.Sub: subtract, ops.Mul: multiply, ops.And: and, ops.Or: or, ops.Xor: xor, ops.FracMul: fracMul,
}

// total returns the function for an operator that cannot fail, on integers of a width, or nil.
func total(op ops.Op, w width) func(n, m number) number {
	if !op.Rotates() {
		return totalOperators[op]
	}
	bits := small(int64(w.bits))
	return func(n, count number) number {
		if op == ops.Rotr {
			count = subtract(number{}, count)
		}
		_, left := divide(count, bits)
		_, pattern := divide(n, shiftLeft(small(1), int(w.bits)))
		return w.wrap(or(shiftLeft(pattern, int(left.small)), shiftRight(pattern, int(bits.small-left.small))))
	}
}

func fracMul(n, m number) number {
	return slowly((*big.Int).Quo, multiply(n, m), small(1<<31))
}

func (c *compiler) binary(e *core.Binary) evaluator {
	switch {
	case e.Op.Is(ops.Comparison):
		return c.comparison(e)
	case e.Type().IsFloat():
		return c.floatArithmetic(e)
	case e.Type().Kind == types.Text:
		return c.join(e)
	}
	x, y := c.scalar(e.X), c.scalar(e.Y)
	if e.Op.Is(ops.Logical) {
		decisive := truth(e.Op == ops.OrElse)
		return func(f *frame) number {
			if x(f) == decisive {
				return decisive
			}
			return y(f)
		}
	}
	m, wrap := c.Machine, c.wrapper(e, e.Pos())
	if apply := total(e.Op, c.widthOf(e)); apply != nil {
		return func(f *frame) number { return wrap(apply(x(f), y(f))) }
	}
	if e.Op.Divides() {
		return func(f *frame) number {
			dividend, divisor := x(f), y(f)
			if divisor.isZero() {
				m.fail(f, fault.ZeroDivisor(e))
			}
			quotient, remainder := divide(dividend, divisor)
			if e.Op == ops.Mod {
				return wrap(remainder)
			}
			return wrap(quotient)
		}
	}
	w := c.widthOf(e)
	bounded := w.bits > 0
	return func(f *frame) number {
		base, count := x(f), y(f)
		if count.sign() < 0 {
			m.fail(f, fault.NegativeCount(e), count)
		}
		if e.Op == ops.ShrZero && bounded && base.sign() < 0 && !count.isZero() {
			base = add(base, shiftLeft(small(1), int(w.bits)))
		}
		result, fits := repeated(e.Op, base, count, bounded)
		if !fits {
			m.fail(f, fault.TooManyBits(e))
		}
		return wrap(result)
	}
}

var wordModulus = new(big.Int).Lsh(big.NewInt(1), 64)

// repeated computes a shift or a power. For a bounded type a huge result is
// replaced by one that wraps to the same value.
func repeated(op ops.Op, base, count number, bounded bool) (result number, fits bool) {
	n := count.saturated()
	switch {
	case op == ops.Shr || op == ops.ShrZero:
		return shiftRight(base, n), true
	case op == ops.Shl && bounded:
		return shiftLeft(base, min(n, 64)), true
	case op == ops.Shl && !base.isZero() && n > runtime.MaxBits:
		return number{}, false
	case op == ops.Shl:
		return shiftLeft(base, n), true
	case op != ops.Pow:
		panic("no case for " + op.String())
	}
	switch growth := base.big().BitLen() - 1; {
	case growth > 0 && bounded && n > 64:
		low := new(big.Int).Exp(new(big.Int).Mod(base.big(), wordModulus), count.big(), wordModulus)
		return fromBig(low.Add(low, wordModulus)), true
	case growth > 0 && n > runtime.MaxBits/growth:
		return number{}, false
	case growth <= 0 && n > 2: // 0, 1 and -1 depend only on the parity
		count = add(small(2), and(count, small(1)))
	}
	return power(base, count), true
}

// reference compiles a container or a record. The value is not a copy.
func (c *compiler) reference(e core.Expr) func(*frame) ref {
	switch e := e.(type) {
	case *core.Place:
		return c.read(e)
	case *core.Top:
		return c.top(e)
	case *core.Apply: // through a type parameter
		return c.apply(e)
	case *core.Zero:
		zero := layout{Type: c.typeOf(e)}.zero() // nothing writes through a value
		return func(*frame) ref { return zero }
	case *core.List:
		return c.listed(e)
	default: // the rest are scalars
		panic(core.Unknown(e))
	}
}

// borrowed compiles an expression of any type. The value lasts until the next
// change or evaluation, and a scalar has a cell of its own.
func (c *compiler) borrowed(e core.Expr) func(*frame) ref {
	if !c.typeOf(e).IsScalar() {
		return c.reference(e)
	}
	value, cell := c.scalar(e), new(number)
	return func(f *frame) ref {
		*cell = value(f)
		return ref{cell: cell}
	}
}

// variable is borrowed, for printing.
func (c *compiler) variable(e core.Expr) func(*frame) Variable {
	blank, value := c.unnamed(e.Type(), ref{}), c.borrowed(e)
	return func(f *frame) Variable {
		v := blank
		v.ref = value(f)
		return v
	}
}

// unnamed returns a value of a type as the procedure declares it.
func (c *compiler) unnamed(declared types.Type, r ref) Variable {
	return Variable{Type: declared.Instance(c.typeArgs), ref: r, machine: c.Machine, generic: isGeneric(declared)}
}
