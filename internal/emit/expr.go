package emit

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// expr writes x for a context that has its type.
func (e *emitter) expr(x *ir.Expr) tree {
	switch x.Op {
	case ops.Const:
		return e.constant(x)
	case ops.Text:
		return quoted(x.Name)
	case ops.Ref:
		return e.ref(x.Var)
	case ops.Index, ops.Field:
		return e.part(x)
	case ops.Deref:
		return e.deref(x)
	case ops.Addr:
		return unary("&", e.stored(x.X()))
	case ops.Len:
		if x.X().Type.Kind == types.Stack {
			return e.receiver(x.X()).dot("Len").call()
		}
		return id("len").call(e.stored(x.X()))
	case ops.Convert:
		return e.goType(x.Type).call(e.pinned(x.X()))
	case ops.Inside:
		return e.bounds(x, ops.Lt)
	case ops.Outside:
		return e.bounds(x, ops.Ge)
	case ops.Use:
		return e.use(x)
	case ops.Apply:
		return e.expr(x.X()).call(e.exprs(x.Args[1:])...)
	case ops.Layout:
		return e.layout(x.Type.Record())
	case ops.Order:
		return e.order(x.Type.Params()[0])
	case ops.List:
		return e.array(x)
	case ops.Make:
		return e.zero(x)
	default:
		return e.operator(x)
	}
}

// typed writes x for a context in which what is untyped becomes an int, such as "y := x".
func (e *emitter) typed(x *ir.Expr) tree {
	if x.Type.Kind == types.Int {
		return e.expr(x)
	}
	return e.pinned(x)
}

// pinned writes x for a context that would give what is untyped another type: 5 becomes int8(5).
func (e *emitter) pinned(x *ir.Expr) tree {
	t := e.expr(x)
	if t.untyped {
		return e.goType(x.Type).call(t)
	}
	return t
}

func (e *emitter) exprs(list []*ir.Expr) []tree    { return each(list, e.expr) }
func (e *emitter) allTyped(list []*ir.Expr) []tree { return each(list, e.typed) }

func each[T any](list []T, write func(T) tree) []tree {
	trees := make([]tree, len(list))
	for i, x := range list {
		trees[i] = write(x)
	}
	return trees
}

func (e *emitter) constant(x *ir.Expr) tree {
	switch k := x.Type.Kind; {
	case k == types.Bool:
		return boolean(x.Value != 0)
	case k == types.Big && x.Name != "":
		return e.runtime("BigLiteral").call(quoted(x.Name))
	case k == types.Big && math.MinInt32 <= x.Value && x.Value <= math.MaxInt32:
		return e.runtime("Big").call(numeral(x.Value))
	case k == types.Big:
		return e.runtime("Big").call(id("int64").call(numeral(x.Value)))
	case !k.IsMachine():
		panic(unknown("a constant of type " + x.Type.String()))
	case e.names.constants[x.Spelt] != "":
		name := id(e.names.constants[x.Spelt])
		name.untyped = true
		return name
	case x.IsNegative():
		return numeral(x.Value)
	case isHex(x.Spelt):
		return literal("0x" + strings.ToUpper(strconv.FormatUint(uint64(x.Value), 16)))
	case x.Value < 0: // a u64 with its top bit set
		return literal(strconv.FormatUint(uint64(x.Value), 10))
	}
	return numeral(x.Value)
}

// bounds compares an index with a length: 0 <= i && i < n is uint(i) < uint(n).
// That one comparison covers both ends, and lets Go drop its own check.
func (e *emitter) bounds(x *ir.Expr, comparison ops.Op) tree {
	return binary(id("uint").call(e.pinned(x.X())), comparison.Row().Go, id("uint").call(e.expr(x.Y())))
}

// operator writes an operation that package ops gives a spelling in Go or a helper.
func (e *emitter) operator(x *ir.Expr) tree {
	row := x.Op.Row()
	if row.Go == "" && row.Helper == "" {
		panic(unknown("the operation " + row.Name))
	}
	t := x.X().Type
	switch {
	case t.Kind == types.Big && row.Helper != "":
		return e.expr(x.X()).dot(row.Helper).call(e.exprs(x.Args[1:])...)
	case t.Kind == types.Big && x.Op.Orders():
		return binary(e.expr(x.X()).dot("Cmp").call(e.expr(x.Y())), row.Go, numeral(0))
	case t.Kind == types.Param && t.Param().Bound == ast.Ordered:
		return e.ordered(x)
	case row.Go == "":
		return e.runtime(row.Helper).call(e.allTyped(x.Args)...)
	case x.Op == ops.Not && isPlainSame(x.X()):
		return e.same(x.X(), "!=")
	case x.Op.Is(ops.Prefix):
		return unary(row.Go, e.expr(x.X()))
	}
	return e.infix(x)
}

// infix writes one of Go's own binary operators.
func (e *emitter) infix(x *ir.Expr) tree {
	operator := x.Op.Row().Go
	// "len(a) <= 0" becomes "len(a) == 0". So does "at <= first", since no point comes earlier.
	if x.Op == ops.Le && (x.X().Op == ops.Len && x.Y().Is(0) || e.isPoint(x.X()) && x.Y().Is(1)) {
		operator = "=="
	}
	left, right := e.expr(x.X()), e.rightOperand(x)
	untyped := left.untyped && right.untyped && x.Op.Computes()
	if isShift(x) {
		if left.untyped && x.Type.Kind != types.Int {
			left = e.goType(x.Type).call(left)
		}
		untyped = left.untyped
	}
	// Go would group "a + b | c" and "a < b == c" as meant, but readers who know C would doubt it.
	mixesBits := x.X().Op != x.Op && (x.Op.Row().Bitwise || x.X().Op.Row().Bitwise)
	if left.level == levels[operator] && (mixesBits || x.Op.Relates()) {
		left = left.parenthesised()
	}
	t := binary(left, operator, right)
	t.untyped = untyped
	return t
}

func isShift(x *ir.Expr) bool { return x.Op == ops.Shl || x.Op == ops.Shr }

// rightOperand writes x's second operand. A shift count does not take x's type.
func (e *emitter) rightOperand(x *ir.Expr) tree {
	if isShift(x) && !(x.Y().IsConst() && uint64(x.Y().Value) <= math.MaxInt32) {
		return e.pinned(x.Y())
	}
	return e.valueFor(x.X(), x.Y())
}

// ordered compares two values of an ordered type parameter as cmp.Compare does, which
// gives a NaN a place in the order: a <= b becomes !cmp.Less(b, a).
func (e *emitter) ordered(x *ir.Expr) tree {
	a, b := e.expr(x.X()), e.expr(x.Y())
	switch x.Op {
	case ops.Lt:
		return e.qual("cmp", "Less").call(a, b)
	case ops.Gt:
		return e.qual("cmp", "Less").call(b, a)
	case ops.Le:
		return unary("!", e.qual("cmp", "Less").call(b, a))
	case ops.Ge:
		return unary("!", e.qual("cmp", "Less").call(a, b))
	case ops.Eq, ops.Ne:
		return binary(e.qual("cmp", "Compare").call(a, b), x.Op.Row().Go, numeral(0))
	default:
		panic(unknown(x.Op.String() + " on a type parameter"))
	}
}

// order writes the func that compares two values of a type.
func (e *emitter) order(t types.Type) tree {
	if t.Kind == types.Big {
		return e.runtime("BigInt").dot("Cmp")
	}
	return e.qual("cmp", "Compare").instance(e.valueType(t))
}

// use writes a call of a helper.
func (e *emitter) use(x *ir.Expr) tree {
	h := x.Helper
	switch {
	case h == helper.Nil:
		return id(h.Name)
	case h == helper.NewStack && e.crowdsStack(x.Type, len(x.Args)):
		values := e.array(ir.Invoke(ops.List, types.ArrayOf(x.Type.Elem(), 1), x.Args...))
		return e.runtime(h.Name).call(primary(values.code.Op("..."), values.width+len("...")))
	case isPlainSame(x):
		return e.same(x, "==")
	}
	switch h.Form {
	case helper.Builtin:
		return id(h.Name).call(e.exprs(x.Args)...)
	case helper.Bits:
		return e.qual("math/bits", h.Name+strconv.Itoa(x.Type.Kind.Bits())).call(e.exprs(x.Args)...)
	case helper.Method:
		return e.receiver(x.X()).dot(h.Name).call(e.exprs(x.Args[1:])...)
	case helper.Function:
		if h.Param(0) == helper.TypeArg {
			return e.runtime(h.Name).instance(e.valueType(x.X().Type)).call(e.allTyped(x.Args[1:])...)
		}
		return e.runtime(h.Name).call(e.allTyped(x.Args)...)
	default:
		panic(unknown(fmt.Sprintf("the form %d of the helper %s", h.Form, h.Name)))
	}
}
