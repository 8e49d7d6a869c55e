package interp

import (
	"math/big"

	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

type evaluator func(*frame) number

// wrapper returns the function that fits an exact result to e's type and the budget.
func (c *compiler) wrapper(e ast.Expr, pos ast.Pos) func(number) number {
	m, file, base := c.Machine, c.proc.File, c.proc.TypeOf(e)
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

func (c *compiler) widthOf(e ast.Expr) width { return widthOf(c.proc.TypeOf(e), c.program.Int) }

// scalar compiles an integer or a condition.
func (c *compiler) scalar(e ast.Expr) evaluator {
	switch e := e.(type) {
	case *ast.Number:
		return c.constant(e, fromBig(e.Value))
	case *ast.Boolean:
		return func(*frame) number { return truth(e.Value) }
	case *ast.Paren:
		return c.scalar(e.X)
	case *ast.Place:
		if slot := c.proc.VarOf(e.Name).Index; len(e.Indices)+len(e.Fields) == 0 {
			return func(f *frame) number { return *f.slots[slot].cell }
		}
		element := c.read(e, false)
		return func(f *frame) number { return *element(f).cell }
	case *ast.Query:
		return c.query(e)
	case *ast.Apply:
		return c.apply(e)
	case *ast.Cast:
		x, w, keep := c.scalar(e.X), c.widthOf(e), c.wrapper(e, e.Start())
		return func(f *frame) number { return keep(w.wrap(x(f))) } // a cast wraps without a warning
	case *ast.Unary:
		return c.unary(e)
	case *ast.Conditional:
		cond, then, otherwise := c.scalar(e.Cond), c.scalar(e.Then), c.scalar(e.Else)
		return func(f *frame) number {
			if cond(f).isZero() {
				return otherwise(f)
			}
			return then(f)
		}
	}
	return c.binary(e.(*ast.Binary))
}

func (c *compiler) constant(e ast.Expr, n number) evaluator {
	if c.widthOf(e).holds(n) {
		return func(*frame) number { return n }
	}
	wrap := c.wrapper(e, e.Start())
	return func(*frame) number { return wrap(n) }
}

func (c *compiler) query(e *ast.Query) evaluator {
	if e.Kind == ast.Top {
		top := c.top(e)
		return func(f *frame) number { return *top(f).cell }
	}
	of, wrap := c.read(e.Of, c.proc.TypeOf(e.Of).IsArray()), c.wrapper(e, e.Pos)
	if e.Kind == ast.Empty {
		return func(f *frame) number { return truth(of(f).node.size() == 0) }
	}
	return func(f *frame) number { return wrap(small(int64(of(f).node.size()))) }
}

func (c *compiler) top(e *ast.Query) func(*frame) ref {
	m, of := c.Machine, c.read(e.Of, false)
	return func(f *frame) ref {
		stack := of(f).node
		if stack.size() == 0 {
			m.fail(f, fault.EmptyTop(e))
		}
		m.touch(stack.given)
		return stack.at(stack.size() - 1)
	}
}

// apply compiles a call of a func, for which Options.Func stands.
func (c *compiler) apply(e *ast.Apply) evaluator {
	args, result := make([]func(*frame) Variable, len(e.Args)), c.typeOf(e)
	for i, arg := range e.Args {
		args[i] = c.variable(arg)
	}
	return func(f *frame) number {
		texts := make([]string, len(args))
		for i, arg := range args {
			texts[i] = arg(f).Text()
		}
		value, err := c.decode([]byte(c.Func(texts)), result)
		if err != nil {
			panic(failure{f.errors().External(e.Pos.Line, e.Pos.Col, e.Name.Name, err)})
		}
		return *value.cell
	}
}

func (c *compiler) unary(e *ast.Unary) evaluator {
	// The least int is written as a minus and a number that does not fit, and is no overflow.
	if literal, ok := e.X.(*ast.Number); ok && e.Op == ast.Sub {
		return c.constant(e, subtract(number{}, fromBig(literal.Value)))
	}
	x, wrap := c.scalar(e.X), c.wrapper(e, e.Pos)
	switch e.Op {
	case ast.Not:
		return func(f *frame) number { return truth(x(f).isZero()) }
	case ast.Complement:
		return func(f *frame) number { return wrap(subtract(small(-1), x(f))) }
	}
	return func(f *frame) number { return wrap(subtract(number{}, x(f))) }
}

var totalOperators = map[ast.Op]func(n, m number) number{
	ast.Add: add, ast.Sub: subtract, ast.Mul: multiply, ast.And: and, ast.Or: or, ast.Xor: xor, ast.FracMul: fracMul,
}

func fracMul(n, m number) number {
	return slowly((*big.Int).Quo, multiply(n, m), small(1<<31))
}

// outcomes gives a comparison's result for less, equal and greater.
var outcomes = map[ast.Op][3]bool{
	ast.Eq: {false, true, false}, ast.Ne: {true, false, true}, ast.Lt: {true, false, false},
	ast.Le: {true, true, false}, ast.Gt: {false, false, true}, ast.Ge: {false, true, true},
}

func (c *compiler) binary(e *ast.Binary) evaluator {
	if !c.typeOf(e.X).IsScalar() {
		x, y := c.reference(e.X), c.reference(e.Y)
		return func(f *frame) number { return truth(x(f).equal(y(f)) == (e.Op == ast.Eq)) }
	}
	x, y := c.scalar(e.X), c.scalar(e.Y)
	if outcome, ok := outcomes[e.Op]; ok {
		return func(f *frame) number { return truth(outcome[x(f).compare(y(f))+1]) }
	}
	if e.Op.ShortCircuits() {
		decisive := truth(e.Op == ast.OrElse)
		return func(f *frame) number {
			if x(f) == decisive {
				return decisive
			}
			return y(f)
		}
	}
	m, words, wrap := c.Machine, c.words, c.wrapper(e, e.OpPos)
	if apply, ok := totalOperators[e.Op]; ok {
		return func(f *frame) number { return wrap(apply(x(f), y(f))) }
	}
	if e.Op == ast.Div || e.Op == ast.Mod {
		return func(f *frame) number {
			dividend, divisor := x(f), y(f)
			if divisor.isZero() {
				m.fail(f, words.ZeroDivisor(e))
			}
			quotient, remainder := divide(dividend, divisor)
			if e.Op == ast.Mod {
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
		if e.Op == ast.ShrZero && bounded && base.sign() < 0 && !count.isZero() {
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
func repeated(op ast.Op, base, count number, bounded bool) (result number, fits bool) {
	n := count.saturated()
	switch {
	case op == ast.Shr || op == ast.ShrZero:
		return shiftRight(base, n), true
	case op == ast.Shl && bounded:
		return shiftLeft(base, min(n, 64)), true
	case op == ast.Shl && !base.isZero() && n > runtime.MaxBits:
		return number{}, false
	case op == ast.Shl:
		return shiftLeft(base, n), true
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

// reference compiles an array, a stack or a record. The value is not a copy.
func (c *compiler) reference(e ast.Expr) func(*frame) ref {
	switch e := ast.Unparen(e).(type) {
	case *ast.Place:
		return c.read(e, false)
	case *ast.Query:
		return c.top(e)
	}
	return func(*frame) ref { return emptyStack() }
}

func emptyStack() ref { return ref{node: &node{kind: types.Stack}} }

// borrowed compiles an expression of any type. The value lasts until the next
// change or evaluation, and a scalar has a cell of its own.
func (c *compiler) borrowed(e ast.Expr) func(*frame) ref {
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
func (c *compiler) variable(e ast.Expr) func(*frame) Variable {
	t, value := c.typeOf(e), c.borrowed(e)
	return func(f *frame) Variable { return Variable{Type: t, ref: value(f), machine: c.Machine} }
}

// unnamed returns a value of a type as the procedure declares it.
func (c *compiler) unnamed(declared types.Type, r ref) Variable {
	return Variable{Type: declared.Instance(c.typeArgs), ref: r, machine: c.Machine}
}
