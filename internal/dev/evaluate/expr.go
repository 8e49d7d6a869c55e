package evaluate

import (
	"cmp"
	"math"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

func (fr *frame) holds(cond *ir.Expr) bool { return fr.expr(cond).n != 0 }

func (fr *frame) exprs(list []*ir.Expr) []Value {
	values := make([]Value, len(list))
	for i, e := range list {
		values[i] = fr.expr(e)
	}
	return values
}

// texts returns what %v makes of each expression.
func (fr *frame) texts(list []*ir.Expr) []any {
	texts := make([]any, len(list))
	for i, e := range list {
		texts[i] = fr.printable(fr.expr(e), e)
	}
	return texts
}

// printable returns something that %v prints as it would the value of e.
func (fr *frame) printable(value Value, e *ir.Expr) any {
	switch {
	case e.Type.Kind == types.Bool:
		return value.n != 0
	case !value.set: // a cell that does not exist
		return nil
	}
	return fr.sprint(value, fr.typeOf(e))
}

func (fr *frame) typeOf(e *ir.Expr) types.Type { return e.Type.Instance(fr.typeArgs) }

func (fr *frame) place(e *ir.Expr) *Value {
	switch e.Op {
	case ops.Ref:
		return fr.slot(e.Var)
	case ops.Field:
		return &fr.place(e.X()).items[e.Field.Index]
	case ops.Index:
		return &fr.expr(e.X()).items[fr.expr(e.Y()).n]
	case ops.Entry, ops.Cells: // it can only be read
		return new(fr.expr(e))
	case ops.Follow:
		record := fr.expr(e.X()).pointer
		if record == nil {
			panic("nil is followed")
		}
		return record
	case ops.Deref:
		pointer := fr.expr(e.X())
		return cmp.Or(pointer.pointer, &pointer) // a stack is its own pointer
	default:
		panic(e.Op.String() + " is no place")
	}
}

func (fr *frame) expr(e *ir.Expr) Value {
	switch e.Op {
	case ops.Const:
		if e.Name != "" {
			return exact(runtime.BigLiteral(e.Name))
		} else if e.Type.Kind == types.Big {
			return exact(runtime.Big(e.Value))
		}
		return number(e.Value)
	case ops.Text:
		return textValue(e.Name)
	case ops.Ref:
		return fr.read(e.Var)
	case ops.Float:
		return float(e.Type.Kind, math.Float64frombits(uint64(e.Value)))
	case ops.Extern:
		return fr.declaredFunc(e)
	case ops.Entry:
		return lookUp(fr.expr(e.X()), fr.expr(e.Y()), fr.typeOf(e))
	case ops.Cells:
		return array(*fr.expr(e.X()).stack)
	case ops.Index, ops.Field, ops.Deref, ops.Follow:
		if t := fr.typeOf(e); t.Kind == types.Record || t.Kind == types.Stack {
			return fr.place(e).copied(t, nil)
		}
		return *fr.place(e)
	case ops.Addr:
		if e.Type.Kind == types.Stack {
			return *fr.place(e.X())
		}
		return pointerTo(fr.place(e.X()))
	case ops.AndAlso:
		return truth(fr.holds(e.X()) && fr.holds(e.Y()))
	case ops.OrElse:
		return truth(fr.holds(e.X()) || fr.holds(e.Y()))
	case ops.Use:
		return fr.use(e)
	case ops.Apply:
		var of []types.Type
		for _, arg := range e.Args[1:] {
			of = append(of, fr.typeOf(arg))
		}
		return fr.expr(e.X()).apply(fr.exprs(e.Args[1:]), of)
	case ops.Order:
		return Value{set: true, apply: order}
	case ops.Layout, ops.Type:
		return Value{set: true}
	case ops.Make:
		return fr.make(e)
	case ops.List:
		return array(fr.exprs(e.Args))
	default: // compute refuses what it does not know
		return fr.compute(e)
	}
}

func (fr *frame) make(e *ir.Expr) Value {
	if e.Type.Kind == types.Record {
		return pointerTo(new(zero(e.Type, nil)))
	}
	if e.Type.Kind == types.Map {
		return mapOf(table{})
	}
	var sizes []int
	for _, size := range e.Args {
		sizes = append(sizes, int(fr.expr(size).n))
	}
	return zero(fr.typeOf(e), sizes)
}

// order is the func that compares two values of an ordered type.
func order(args []Value, of []types.Type) Value {
	return number(int64(ordering(of[0].Kind, args[0], args[1])))
}

// compute applies an operator that evaluates all of its operands.
func (fr *frame) compute(e *ir.Expr) Value {
	x := fr.expr(e.X())
	switch k := fr.typeOf(e.X()).Kind; {
	case e.Op == ops.Len:
		return number(int64(len(x.cells()) + len(x.table()) + len(x.text)))
	case e.Op == ops.Not:
		return truth(x.n == 0)
	case e.Op == ops.Convert:
		return convert(x, fr.typeOf(e.X()), e.Type)
	case e.Op == ops.Neg && e.Type.IsFloat():
		return float(k, -x.float)
	case e.Op == ops.Neg:
		return arithmetic(ops.Sub, k, number(0), x)
	case e.Op == ops.Complement:
		return arithmetic(ops.Xor, k, x, Value{n: -1, big: runtime.Big(-1)})
	case e.Op.Relates() && e.X().Type.Kind == types.Param && e.X().Type.Param().Bound == ast.Ordered: // Go has cmp.Compare here
		return truth(compare(e.Op, types.Int, number(int64(ordering(k, x, fr.expr(e.Y())))), number(0)))
	case e.Op.Relates():
		return truth(compare(e.Op, k, x, fr.expr(e.Y())))
	}
	y := fr.expr(e.Y())
	if e.Op.Is(ops.Counted) && y.n < 0 && e.Y().Type.Kind != types.U64 {
		panic("negative count")
	}
	return arithmetic(e.Op, e.Type.Kind, x, y)
}

func wrap(k types.Kind, n int64) int64 {
	spare := 64 - k.Bits()
	if k.IsUnsigned() {
		return int64(uint64(n) << spare >> spare)
	}
	return n << spare >> spare
}

// ordering is cmp.Compare for scalars.
func ordering(k types.Kind, x, y Value) int {
	if k == types.U64 {
		return cmp.Compare(uint64(x.n), uint64(y.n))
	}
	return cmp.Or(cmp.Compare(x.n, y.n), x.big.Cmp(y.big), cmp.Compare(x.float, y.float), cmp.Compare(x.text, y.text))
}

func compare(op ops.Op, k types.Kind, x, y Value) bool {
	sign := ordering(k, x, y)
	switch {
	case op.Is(ops.Bounds):
		sign = ordering(types.U64, x, y)
	case math.IsNaN(x.float) || math.IsNaN(y.float):
		return op == ops.Ne
	case sign == 0 && !ieee.holds(x, y): // records or pointers
		sign = 1
	}
	switch op {
	case ops.Eq:
		return sign == 0
	case ops.Ne:
		return sign != 0
	case ops.Lt, ops.Inside:
		return sign < 0
	case ops.Le:
		return sign <= 0
	case ops.Gt:
		return sign > 0
	case ops.Ge, ops.Outside:
		return sign >= 0
	default:
		panic("unknown comparison " + op.String())
	}
}

var (
	exactOperations = map[ops.Op]func(x, y runtime.BigInt) runtime.BigInt{
		ops.Add: runtime.BigInt.Add, ops.Sub: runtime.BigInt.Sub, ops.Mul: runtime.BigInt.Mul, ops.Div: runtime.BigInt.Div,
		ops.Mod: runtime.BigInt.Mod, ops.And: runtime.BigInt.And, ops.Or: runtime.BigInt.Or, ops.Xor: runtime.BigInt.Xor,
	}
	exactCounts = map[ops.Op]func(x runtime.BigInt, n uint64) runtime.BigInt{
		ops.Pow: runtime.BigInt.Pow, ops.Shl: runtime.BigInt.Lsh, ops.Shr: runtime.BigInt.Rsh,
	}
)

func arithmetic(op ops.Op, k types.Kind, x, y Value) Value {
	switch {
	case k == types.F64 || k == types.F32:
		return float(k, floatArithmetic(op, x.float, y.float))
	case k == types.Text && op == ops.Add:
		return textValue(x.text + y.text)
	case k == types.U64:
		return number(int64(machine(op, uint64(x.n), uint64(y.n))))
	case k != types.Big:
		return number(wrap(k, machine(op, x.n, y.n)))
	case exactCounts[op] != nil:
		return exact(exactCounts[op](x.big, uint64(y.n)))
	case exactOperations[op] != nil:
		return exact(exactOperations[op](x.big, y.big))
	}
	panic("unknown operation on exact integers " + op.String())
}

func machine[T int64 | uint64](op ops.Op, x, y T) T {
	switch op {
	case ops.Add:
		return x + y
	case ops.Sub:
		return x - y
	case ops.Mul:
		return x * y
	case ops.Quo:
		return x / y
	case ops.Rem:
		return x % y
	case ops.Div:
		return runtime.Div(x, y)
	case ops.Mod:
		return runtime.Mod(x, y)
	case ops.Pow:
		return runtime.Pow(x, uint64(y))
	case ops.Shl:
		return x << uint64(y)
	case ops.Shr:
		return x >> uint64(y)
	case ops.And:
		return x & y
	case ops.Or:
		return x | y
	case ops.Xor:
		return x ^ y
	default:
		panic("unknown operation " + op.String())
	}
}
