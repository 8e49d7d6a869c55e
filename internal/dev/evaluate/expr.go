package evaluate

import (
	"cmp"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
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
		if value := fr.expr(e); e.Type.Kind == types.Bool {
			texts[i] = value.n != 0
		} else if value.set {
			texts[i] = fr.write(value, fr.typeOf(e), false)
		}
	}
	return texts
}

func (fr *frame) typeOf(e *ir.Expr) types.Type { return e.Type.Instance(fr.typeArgs) }

func (fr *frame) place(e *ir.Expr) *Value {
	switch e.Op {
	case ir.OpRef:
		return fr.slot(e.Var)
	case ir.OpField:
		return &fr.place(e.X()).items[e.Field.Index]
	case ir.OpIndex:
		return &fr.expr(e.X()).items[fr.expr(e.Y()).n]
	}
	pointer := fr.expr(e.X())
	return cmp.Or(pointer.pointer, &pointer) // a stack is its own pointer
}

func (fr *frame) expr(e *ir.Expr) Value {
	switch e.Op {
	case ir.OpConst:
		if e.Name != "" {
			return exact(runtime.BigLiteral(e.Name))
		} else if e.Type.Kind == types.Big {
			return exact(runtime.Big(e.Value))
		}
		return number(e.Value)
	case ir.OpText:
		return textValue(e.Name)
	case ir.OpRef:
		return fr.read(e.Var)
	case ir.OpIndex, ir.OpField, ir.OpDeref:
		if t := fr.typeOf(e); t.Kind == types.Record {
			return fr.place(e).copied(t, nil)
		}
		return *fr.place(e)
	case ir.OpAddr:
		if e.Type.Kind == types.Stack {
			return *fr.place(e.X())
		}
		return pointerTo(fr.place(e.X()))
	case ir.OpAndAlso:
		return truth(fr.holds(e.X()) && fr.holds(e.Y()))
	case ir.OpOrElse:
		return truth(fr.holds(e.X()) || fr.holds(e.Y()))
	}
	if e.Op >= ir.OpRuntime {
		return fr.helper(e)
	}
	x := fr.expr(e.X())
	switch k := fr.typeOf(e.X()).Kind; {
	case e.Op == ir.OpLen && x.stack != nil:
		return number(int64(len(*x.stack)))
	case e.Op == ir.OpLen:
		return number(int64(len(x.items)))
	case e.Op == ir.OpNot:
		return truth(x.n == 0)
	case e.Op == ir.OpConvert:
		return number(wrap(e.Type.Kind, x.n))
	case e.Op == ir.OpNeg:
		return arithmetic(ir.OpSub, k, number(0), x)
	case e.Op == ir.OpComplement:
		return arithmetic(ir.OpXor, k, x, Value{n: -1, big: runtime.Big(-1)})
	case e.Op >= ir.OpEq:
		return truth(compare(e.Op, k, x, fr.expr(e.Y())))
	}
	y := fr.expr(e.Y())
	if ir.OpPow <= e.Op && e.Op <= ir.OpShr && y.n < 0 && e.Y().Type.Kind != types.U64 {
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

func compare(op ir.Op, k types.Kind, x, y Value) bool {
	sign := cmp.Compare(x.n, y.n)
	switch {
	case k == types.Big:
		sign = x.big.Cmp(y.big)
	case k == types.U64 || op >= ir.OpInside:
		sign = cmp.Compare(uint64(x.n), uint64(y.n))
	case k == types.Record && !equal(x, y):
		sign = 1
	}
	switch op {
	case ir.OpEq:
		return sign == 0
	case ir.OpNe:
		return sign != 0
	case ir.OpLt, ir.OpInside:
		return sign < 0
	case ir.OpLe:
		return sign <= 0
	case ir.OpGt:
		return sign > 0
	}
	return sign >= 0
}

var (
	exactOperations = map[ir.Op]func(x, y runtime.BigInt) runtime.BigInt{
		ir.OpAdd: runtime.BigInt.Add, ir.OpSub: runtime.BigInt.Sub, ir.OpMul: runtime.BigInt.Mul, ir.OpDiv: runtime.BigInt.Div,
		ir.OpMod: runtime.BigInt.Mod, ir.OpAnd: runtime.BigInt.And, ir.OpOr: runtime.BigInt.Or, ir.OpXor: runtime.BigInt.Xor,
	}
	exactCounts = map[ir.Op]func(x runtime.BigInt, n uint64) runtime.BigInt{
		ir.OpPow: runtime.BigInt.Pow, ir.OpShl: runtime.BigInt.Lsh, ir.OpShr: runtime.BigInt.Rsh,
	}
)

func arithmetic(op ir.Op, k types.Kind, x, y Value) Value {
	switch {
	case k == types.U64:
		return number(int64(machine(op, uint64(x.n), uint64(y.n))))
	case k != types.Big:
		return number(wrap(k, machine(op, x.n, y.n)))
	case exactCounts[op] != nil:
		return exact(exactCounts[op](x.big, uint64(y.n)))
	}
	return exact(exactOperations[op](x.big, y.big))
}

func machine[T int64 | uint64](op ir.Op, x, y T) T {
	switch op {
	case ir.OpAdd:
		return x + y
	case ir.OpSub:
		return x - y
	case ir.OpMul:
		return x * y
	case ir.OpQuo:
		return x / y
	case ir.OpRem:
		return x % y
	case ir.OpDiv:
		return runtime.Div(x, y)
	case ir.OpMod:
		return runtime.Mod(x, y)
	case ir.OpPow:
		return runtime.Pow(x, uint64(y))
	case ir.OpShl:
		return x << uint64(y)
	case ir.OpShr:
		return x >> uint64(y)
	case ir.OpAnd:
		return x & y
	case ir.OpOr:
		return x | y
	}
	return x ^ y
}
