package emit

import (
	"math"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// written writes x under the name that nameFor has chosen for its type. Other code calls as or expr.
func (e *emitter) written(x *ir.Expr, name typeName) tree {
	switch x.Op {
	case ops.Const:
		return e.constant(x)
	case ops.Float:
		return e.float(x, name)
	case ops.Text:
		return e.text(x)
	case ops.Ref:
		if e.copies[x.Var] {
			return e.address(ir.Deref(x))
		}
		return e.ref(x.Var)
	case ops.Extern:
		return id(e.names.topFuncs[x.Name])
	case ops.Index, ops.Field, ops.Entry, ops.Follow:
		return e.part(x, name)
	case ops.Cells:
		return e.items(x.X())
	case ops.Deref:
		return e.deref(x)
	case ops.Addr:
		return e.address(x.X())
	case ops.Len:
		return e.length(x.X())
	case ops.Convert:
		return e.called(x.Type, name).call(e.pinnedAs(x.X(), e.ownName(x.X())))
	case ops.Inside:
		return e.bounds(x, ops.Lt)
	case ops.Outside:
		return e.bounds(x, ops.Ge)
	case ops.Use:
		return e.use(x)
	case ops.Apply:
		return e.apply(x.X(), x.Args[1:])
	case ops.Layout:
		return e.layout(x.Type)
	case ops.Order:
		return e.order(x.Type.Params()[0])
	case ops.List:
		return e.array(x)
	case ops.Make:
		return e.zero(x)
	default:
		return e.operator(x, name)
	}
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

func (e *emitter) length(of *ir.Expr) tree {
	switch {
	case of.Type.Kind != types.Stack:
		return id("len").call(e.holder(of))
	case e.isSlice(ir.Deref(of)):
		return id("len").call(e.cells(of))
	}
	return e.receiver(of).dot("Len").call()
}

func (e *emitter) apply(f *ir.Expr, args []*ir.Expr) tree {
	trees := make([]tree, len(args))
	for i, param := range f.Type.Params() {
		trees[i] = e.as(args[i], nameOf(param))
	}
	return e.expr(f).call(trees...)
}

// bounds compares an index with a length: 0 <= i && i < n is uint(i) < uint(n).
// That one comparison covers both ends, and lets Go drop its own check.
func (e *emitter) bounds(x *ir.Expr, comparison ops.Op) tree {
	return binary(id("uint").call(e.pinnedAs(x.X(), e.ownName(x.X()))), comparison.Row().Go, id("uint").call(e.expr(x.Y())))
}

// operator writes an operation that package ops gives a spelling in Go or a helper.
func (e *emitter) operator(x *ir.Expr, name typeName) tree {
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
	case x.Op == ops.Not && x.X().Op == ops.Use && name == nil:
		if unequal, ok := e.equality(x.X(), "!="); ok {
			return unequal
		}
		return unary(row.Go, e.expr(x.X()))
	case x.Op.Is(ops.Prefix):
		return unary(row.Go, e.as(x.X(), name))
	case x.Op.Relates() && t.Kind == types.Ref && x.Y().IsNil():
		return binary(e.holder(x.X()), row.Go, id("nil"))
	case x.Op.Relates():
		return e.infix(x, e.commonName(x.Args, nil))
	}
	return e.infix(x, name)
}

// infix writes one of Go's own binary operators, on operands whose type has the given name.
func (e *emitter) infix(x *ir.Expr, name typeName) tree {
	operator := x.Op.Row().Go
	// "len(a) <= 0" becomes "len(a) == 0". So does "at <= first", since no point comes earlier.
	if x.Op == ops.Le && (x.X().Op == ops.Len && x.Y().Is(0) || e.isPoint(x.X()) && x.Y().Is(1)) {
		operator = "=="
	}
	left, right := e.as(x.X(), name), e.rightOperand(x, name)
	untyped := left.untyped && right.untyped && x.Op.Computes()
	if isShift(x) {
		if left.untyped && (x.Type.Kind != types.Int || name != nil) {
			left = e.called(x.Type, name).call(left)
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
func (e *emitter) rightOperand(x *ir.Expr, name typeName) tree {
	if isShift(x) && !(x.Y().IsConst() && uint64(x.Y().Value) <= math.MaxInt32) {
		return e.pinnedAs(x.Y(), e.ownName(x.Y()))
	}
	return e.valueLike(x.X(), x.Y(), name)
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
