package emit

import (
	"math"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

var goOperators = map[ops.Op]struct {
	text  string
	level int
}{
	ops.Add: {"+", addLevel}, ops.Sub: {"-", addLevel}, ops.Or: {"|", addLevel}, ops.Xor: {"^", addLevel},
	ops.Mul: {"*", mulLevel}, ops.Quo: {"/", mulLevel}, ops.Rem: {"%", mulLevel},
	ops.Shl: {"<<", mulLevel}, ops.Shr: {">>", mulLevel}, ops.And: {"&", mulLevel},
	ops.Eq: {"==", compareLevel}, ops.Ne: {"!=", compareLevel}, ops.Lt: {"<", compareLevel}, ops.Le: {"<=", compareLevel},
	ops.Gt: {">", compareLevel}, ops.Ge: {">=", compareLevel}, ops.AndAlso: {"&&", andLevel}, ops.OrElse: {"||", orLevel},
}

// helperNames are the methods of runtime.BigInt, and for the operations that Go
// lacks, the functions of package runtime.
var helperNames = map[ops.Op]string{
	ops.Add: "Add", ops.Sub: "Sub", ops.Mul: "Mul", ops.Div: "Div", ops.Mod: "Mod", ops.Pow: "Pow", ops.Shl: "Lsh", ops.Shr: "Rsh",
	ops.And: "And", ops.Or: "Or", ops.Xor: "Xor", ops.Neg: "Neg", ops.Complement: "Not",
}

var signs = map[ops.Op]string{ops.Neg: "-", ops.Complement: "^", ops.Not: "!"}

func (e *emitter) exprs(list []*ir.Expr) []*term {
	terms := make([]*term, len(list))
	for i, x := range list {
		terms[i] = e.expr(x)
	}
	return terms
}

// typed writes x for a context in which what is untyped becomes an int.
func (e *emitter) typed(x *ir.Expr) *term {
	if x.Type.Kind == types.Int {
		return e.expr(x)
	}
	return e.pinned(x)
}

func (e *emitter) allTyped(list []*ir.Expr) []*term {
	terms := make([]*term, len(list))
	for i, x := range list {
		terms[i] = e.typed(x)
	}
	return terms
}

// pinned writes x for a context that would give what is untyped another type.
func (e *emitter) pinned(x *ir.Expr) *term {
	t := e.expr(x)
	if t.untyped {
		return atom(e.goType(x.Type)).call(t)
	}
	return t
}

// expr writes x for a context that has its type.
func (e *emitter) expr(x *ir.Expr) *term {
	switch x.Op {
	case ops.Const:
		return e.constant(x)
	case ops.Text:
		return atom(strconv.Quote(x.Name))
	case ops.Ref:
		return atom(e.local.of(x.Var))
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
		return atom("len").call(e.stored(x.X()))
	case ops.Convert:
		return atom(e.goType(x.Type)).call(e.pinned(x.X()))
	case ops.Inside, ops.Outside:
		// One unsigned comparison covers both ends, and lets Go drop its own check.
		operator := "<"
		if x.Op == ops.Outside {
			operator = ">="
		}
		return binary(atom("uint").call(e.pinned(x.X())), operator, compareLevel, atom("uint").call(e.expr(x.Y())))
	case ops.Neg, ops.Complement, ops.Not:
		if x.Type.Kind == types.Big {
			return e.expr(x.X()).dot(helperNames[x.Op]).call()
		} else if isPlainSame(x.X()) {
			return e.same(x.X(), "!=")
		}
		return unary(signs[x.Op], e.expr(x.X()))
	}
	if x.Op.Is(ops.Invocation) {
		return e.invocation(x)
	}
	return e.binary(x)
}

func numeral(n int64) *term {
	digits := atom(strings.TrimPrefix(strconv.FormatInt(n, 10), "-"))
	if digits.untyped = true; n < 0 {
		return unary("-", digits)
	}
	return digits
}

func (e *emitter) constant(x *ir.Expr) *term {
	switch k := x.Type.Kind; {
	case k == types.Bool:
		return atom(strconv.FormatBool(x.Value != 0))
	case k == types.Big && x.Name != "":
		return e.runtime("BigLiteral").call(atom(strconv.Quote(x.Name)))
	case k == types.Big && math.MinInt32 <= x.Value && x.Value <= math.MaxInt32:
		return e.runtime("Big").call(numeral(x.Value))
	case k == types.Big:
		return e.runtime("Big").call(atom("int64").call(numeral(x.Value)))
	case e.names.constants[x.Spelt] != "":
		return &term{text: e.names.constants[x.Spelt], level: primaryLevel, untyped: true}
	case x.IsNegative():
		return numeral(x.Value)
	}
	digits := atom(strconv.FormatUint(uint64(x.Value), 10))
	if digits.untyped = true; isHex(x.Spelt) {
		digits.text = "0x" + strings.ToUpper(strconv.FormatUint(uint64(x.Value), 16))
	}
	return digits
}

func isShift(x *ir.Expr) bool { return x.Op == ops.Shl || x.Op == ops.Shr }

// rightOperand writes x's second operand. A shift count does not take x's type.
func (e *emitter) rightOperand(x *ir.Expr) *term {
	if isShift(x) && !(x.Y().IsConst() && uint64(x.Y().Value) <= math.MaxInt32) {
		return e.pinned(x.Y())
	}
	return e.valueFor(x.X(), x.Y())
}

func (e *emitter) binary(x *ir.Expr) *term {
	// Negation leaves "len(a) <= 0" and "at <= first", where less is impossible.
	if x.Op == ops.Le && (x.X().Op == ops.Len && x.Y().Is(0) || e.isPoint(x.X()) && x.Y().Is(1)) {
		x = ir.Binary(ops.Eq, x.X(), x.Y())
	}
	operator, native := goOperators[x.Op]
	switch k := x.X().Type.Kind; {
	case k == types.Big && x.Op.Computes():
		return e.expr(x.X()).dot(helperNames[x.Op]).call(e.expr(x.Y()))
	case k == types.Big && x.Op != ops.Eq && x.Op != ops.Ne:
		return binary(e.expr(x.X()).dot("Cmp").call(e.expr(x.Y())), operator.text, compareLevel, atom("0"))
	case k == types.Param && x.X().Type.Param().Bound == ast.Ordered:
		return e.ordered(x)
	case !native:
		return e.runtime(helperNames[x.Op]).call(e.typed(x.X()), e.typed(x.Y()))
	}
	left, right := e.expr(x.X()), e.rightOperand(x)
	untyped := left.untyped && right.untyped && operator.level > compareLevel
	if isShift(x) {
		if left.untyped && x.Type.Kind != types.Int {
			left = atom(e.goType(x.Type)).call(left)
		}
		untyped = left.untyped
	}
	// Go would group these as meant, but readers who know C would doubt it.
	if operator.level == compareLevel || left.level == operator.level && x.X().Op != x.Op && (isBitwise(x) || isBitwise(x.X())) {
		left = left.atLeast(operator.level + 1)
	}
	t := binary(left, operator.text, operator.level, right)
	t.untyped = untyped
	return t
}

func isBitwise(x *ir.Expr) bool { return x.Op.Row().Bitwise }

func (e *emitter) invocation(x *ir.Expr) *term {
	switch x.Op {
	case ops.Use:
		return e.use(x)
	case ops.Apply:
		return e.expr(x.X()).call(e.exprs(x.Args[1:])...)
	case ops.Layout:
		return e.layout(x.Type.Record())
	case ops.Order:
		return e.order(x.Type.Params()[0])
	case ops.List:
		if len(x.Args) == 0 {
			return atom(e.goType(x.Type)).call(atom("nil"))
		}
		return e.placed(x.Type, x.Size-1, e.list(e.goType(x.Type), x))
	}
	switch rank := x.Type.Rank(); {
	case x.Type.Kind == types.Param:
		return unary("*", atom("new").call(atom(e.valueType(x.Type))))
	case rank == 0 && x.Type.IsBulky() && e.f.Proc.Recurses:
		return e.runtime("NewRecord").index(atom(e.valueType(x.Type))).call()
	case rank == 0:
		return atom("new").call(atom(e.valueType(x.Type)))
	case rank == 1:
		return e.placed(x.Type, int(x.X().Value), atom("make").call(atom(e.goType(x.Type)), e.expr(x.X())))
	}
	return e.runtime("MakeRows").index(atom(e.goType(x.Type.Elem()))).call(e.exprs(x.Args)...)
}

// use writes a call of a helper.
func (e *emitter) use(x *ir.Expr) *term {
	switch h := x.Helper; {
	case h == helper.Nil:
		return atom(h.Name)
	case h.Form == helper.Builtin:
		return atom(h.Name).call(e.exprs(x.Args)...)
	case h.Form == helper.Method:
		return e.receiver(x.X()).dot(h.Name).call(e.exprs(x.Args[1:])...)
	case h == helper.NewStack && e.crowdsStack(x.Type, len(x.Args)):
		values := ir.Invoke(ops.List, types.ArrayOf(x.Type.Elem(), 1), x.Args...)
		return e.runtime(h.Name).call(primary(suffixForm, "...", e.expr(values)))
	case isPlainSame(x):
		return e.same(x, "==")
	case h.Param(0) == helper.TypeArg:
		return e.runtime(h.Name).index(atom(e.valueType(x.X().Type))).call()
	}
	return e.runtime(x.Helper.Name).call(e.allTyped(x.Args)...)
}

// crowdsStack reports whether an array of a size that Go knows is too large to
// lie in every frame of a deep recursion.
func (e *emitter) crowdsStack(t types.Type, cells int) bool {
	const mostInFrame = 16
	return e.f.Proc.Recurses && (cells*t.Leaf().Words() > mostInFrame || t.Leaf().Kind == types.Param)
}

func (e *emitter) placed(t types.Type, cells int, array *term) *term {
	if e.crowdsStack(t, cells) {
		return e.runtime("OnHeap").call(array)
	}
	return array
}

// list writes a list in braces; the lists inside it need no type.
func (e *emitter) list(typ string, list *ir.Expr) *term {
	var items []*term
	for _, item := range list.Args {
		if item.Op == ops.List {
			items = append(items, e.list("", item))
		} else {
			items = append(items, e.expr(item))
		}
	}
	return composite(typ, items...)
}
