package emit

import (
	"math"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

var goOperators = map[ir.Op]struct {
	text  string
	level int
}{
	ir.OpAdd: {"+", addLevel}, ir.OpSub: {"-", addLevel}, ir.OpOr: {"|", addLevel}, ir.OpXor: {"^", addLevel},
	ir.OpMul: {"*", mulLevel}, ir.OpQuo: {"/", mulLevel}, ir.OpRem: {"%", mulLevel},
	ir.OpShl: {"<<", mulLevel}, ir.OpShr: {">>", mulLevel}, ir.OpAnd: {"&", mulLevel},
	ir.OpEq: {"==", compareLevel}, ir.OpNe: {"!=", compareLevel}, ir.OpLt: {"<", compareLevel}, ir.OpLe: {"<=", compareLevel},
	ir.OpGt: {">", compareLevel}, ir.OpGe: {">=", compareLevel}, ir.OpAndAlso: {"&&", andLevel}, ir.OpOrElse: {"||", orLevel},
}

// helperNames are the methods of runtime.BigInt, and for the operations that Go
// lacks, the functions of package runtime.
var helperNames = map[ir.Op]string{
	ir.OpAdd: "Add", ir.OpSub: "Sub", ir.OpMul: "Mul", ir.OpDiv: "Div", ir.OpMod: "Mod", ir.OpPow: "Pow", ir.OpShl: "Lsh", ir.OpShr: "Rsh",
	ir.OpAnd: "And", ir.OpOr: "Or", ir.OpXor: "Xor", ir.OpNeg: "Neg", ir.OpComplement: "Not",
}

var signs = map[ir.Op]string{ir.OpNeg: "-", ir.OpComplement: "^", ir.OpNot: "!"}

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
	case ir.OpConst:
		return e.constant(x)
	case ir.OpText:
		return atom(strconv.Quote(x.Name))
	case ir.OpRef:
		return atom(e.local.of(x.Var))
	case ir.OpIndex, ir.OpField:
		return e.part(x)
	case ir.OpDeref:
		return e.deref(x)
	case ir.OpAddr:
		return unary("&", e.stored(x.X()))
	case ir.OpLen:
		if x.X().Type.Kind == types.Stack {
			return e.receiver(x.X()).dot("Len").call()
		}
		return atom("len").call(e.stored(x.X()))
	case ir.OpConvert:
		return atom(e.goType(x.Type)).call(e.pinned(x.X()))
	case ir.OpInside, ir.OpOutside:
		// One unsigned comparison covers both ends, and lets Go drop its own check.
		operator := "<"
		if x.Op == ir.OpOutside {
			operator = ">="
		}
		return binary(atom("uint").call(e.pinned(x.X())), operator, compareLevel, atom("uint").call(e.expr(x.Y())))
	case ir.OpNeg, ir.OpComplement, ir.OpNot:
		if x.Type.Kind == types.Big {
			return e.expr(x.X()).dot(helperNames[x.Op]).call()
		} else if isPlainSame(x.X()) {
			return e.same(x.X(), "!=")
		}
		return unary(signs[x.Op], e.expr(x.X()))
	}
	if x.Op >= ir.OpRuntime {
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

func isShift(x *ir.Expr) bool { return x.Op == ir.OpShl || x.Op == ir.OpShr }

// rightOperand writes x's second operand. A shift count does not take x's type.
func (e *emitter) rightOperand(x *ir.Expr) *term {
	if isShift(x) && !(x.Y().IsConst() && uint64(x.Y().Value) <= math.MaxInt32) {
		return e.pinned(x.Y())
	}
	return e.valueFor(x.X(), x.Y())
}

func (e *emitter) binary(x *ir.Expr) *term {
	// Negation leaves "len(a) <= 0" and "at <= first", where less is impossible.
	if x.Op == ir.OpLe && (x.X().Op == ir.OpLen && x.Y().Is(0) || e.isPoint(x.X()) && x.Y().Is(1)) {
		x = ir.Binary(ir.OpEq, x.X(), x.Y())
	}
	operator, native := goOperators[x.Op]
	switch k := x.X().Type.Kind; {
	case k == types.Big && x.Op <= ir.OpXor:
		return e.expr(x.X()).dot(helperNames[x.Op]).call(e.expr(x.Y()))
	case k == types.Big && x.Op != ir.OpEq && x.Op != ir.OpNe:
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

func isBitwise(x *ir.Expr) bool { return ir.OpShl <= x.Op && x.Op <= ir.OpXor }

func (e *emitter) invocation(x *ir.Expr) *term {
	switch x.Op {
	case ir.OpRuntime:
		if x.Name == "NewStack" && e.crowdsStack(x.Type, len(x.Args)) {
			values := ir.Invoke(ir.OpList, "", types.ArrayOf(x.Type.Elem(), 1), x.Args...)
			return e.runtime(x.Name).call(primary(suffixForm, "...", e.expr(values)))
		}
		if isPlainSame(x) {
			return e.same(x, "==")
		} else if len(x.Args) == 1 && x.X().Op == ir.OpType {
			return e.runtime(x.Name).index(atom(e.valueType(x.X().Type))).call()
		}
		return e.runtime(x.Name).call(e.allTyped(x.Args)...)
	case ir.OpApply:
		return e.expr(x.X()).call(e.exprs(x.Args[1:])...)
	case ir.OpLayout:
		return e.layout(x.Type.Record())
	case ir.OpOrder:
		return e.order(x.Type.Params()[0])
	case ir.OpMethod:
		return e.receiver(x.X()).dot(x.Name).call(e.exprs(x.Args[1:])...)
	case ir.OpBuiltin:
		if len(x.Args) == 0 {
			return atom(x.Name)
		}
		return atom(x.Name).call(e.exprs(x.Args)...)
	case ir.OpList:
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
		if item.Op == ir.OpList {
			items = append(items, e.list("", item))
		} else {
			items = append(items, e.expr(item))
		}
	}
	return composite(typ, items...)
}
