package emit

import (
	"math"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Go's precedence levels, loosest first.
const (
	orLevel = iota + 1
	andLevel
	compareLevel
	addLevel
	mulLevel
	unaryLevel
	primaryLevel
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

var kindNames = map[types.Kind]string{
	types.Int: "int", types.I8: "int8", types.I16: "int16", types.I32: "int32", types.I64: "int64",
	types.U8: "uint8", types.U16: "uint16", types.U32: "uint32", types.U64: "uint64", types.Bool: "bool",
}

func (e *emitter) goType(t types.Type) *jen.Statement {
	switch {
	case t.IsArray():
		return jen.Id("[]").Add(e.goType(t.Elem()))
	case t.Kind == types.Big:
		return e.runtime("BigInt")
	case t.Kind == types.Stack:
		return jen.Op("*").Add(e.stackType())
	}
	return jen.Id(kindNames[t.Kind])
}

func (e *emitter) stackType() *jen.Statement {
	if e.lowerer.Int == check.Int64 {
		return e.runtime("Stack")
	}
	return e.runtime("StackOf").Types(e.goType(e.lowerer.Int.Resolve(types.Of(types.Int))))
}

// operand is a Go expression with what its surroundings need to know.
type operand struct {
	code  *jen.Statement
	level int
	// untyped says that it takes its type from its context, as 5 and 1 << i do.
	untyped bool
}

func primary(code *jen.Statement) operand { return operand{code: code, level: primaryLevel} }

func (o operand) atLeast(level int) *jen.Statement {
	if o.level < level {
		return jen.Parens(o.code)
	}
	return o.code
}

// expr writes x for a context that has its type.
func (e *emitter) expr(x *ir.Expr) *jen.Statement { return e.operand(x).code }

func (e *emitter) exprs(list []*ir.Expr) (code []jen.Code) {
	for _, x := range list {
		code = append(code, e.expr(x))
	}
	return code
}

// typed writes x for a context in which what is untyped becomes an int.
func (e *emitter) typed(x *ir.Expr) *jen.Statement {
	if x.Type.Kind == types.Int {
		return e.expr(x)
	}
	return e.pinned(x).code
}

// pinned writes x for a context that would give what is untyped another type.
func (e *emitter) pinned(x *ir.Expr) operand {
	o := e.operand(x)
	if o.untyped {
		return primary(e.goType(x.Type).Call(o.code))
	}
	return o
}

func (e *emitter) operand(x *ir.Expr) operand {
	switch x.Op {
	case ir.OpConst:
		return e.constant(x)
	case ir.OpText:
		return primary(jen.Lit(x.Name))
	case ir.OpRef:
		return primary(jen.Id(e.local.of(x.Var)))
	case ir.OpIndex:
		index := x.Y()
		if index.Op == ir.OpConvert && index.X().Type.Kind != types.U64 { // Go indexes by any integer
			index = index.X()
		}
		return primary(e.expr(x.X()).Index(e.typed(index)))
	case ir.OpLen:
		if !x.X().Type.IsArray() {
			return primary(e.expr(x.X()).Dot("Len").Call())
		}
		return primary(jen.Len(e.expr(x.X())))
	case ir.OpConvert:
		return primary(e.goType(x.Type).Call(e.pinned(x.X()).code))
	case ir.OpInside, ir.OpOutside:
		// One unsigned comparison covers both ends, and lets Go drop its own check.
		op := map[ir.Op]string{ir.OpInside: "<", ir.OpOutside: ">="}[x.Op]
		return operand{code: jen.Uint().Call(e.pinned(x.X()).code).Op(op).Uint().Call(e.expr(x.Y())), level: compareLevel}
	case ir.OpNeg, ir.OpComplement, ir.OpNot:
		if x.Type.Kind == types.Big {
			return primary(e.expr(x.X()).Dot(helperNames[x.Op]).Call())
		}
		inner := e.operand(x.X())
		sign := map[ir.Op]string{ir.OpNeg: "-", ir.OpComplement: "^", ir.OpNot: "!"}[x.Op]
		return operand{jen.Op(sign).Add(inner.atLeast(unaryLevel)), unaryLevel, inner.untyped}
	}
	if x.Op >= ir.OpRuntime {
		return primary(e.invocation(x))
	}
	return e.binary(x)
}

func (e *emitter) constant(x *ir.Expr) operand {
	switch k := x.Type.Kind; {
	case k == types.Bool:
		return primary(jen.Lit(x.Value != 0))
	case k == types.Big && x.Name != "":
		return primary(e.runtime("BigLiteral").Call(jen.Lit(x.Name)))
	case k == types.Big && math.MinInt32 <= x.Value && x.Value <= math.MaxInt32:
		return primary(e.runtime("Big").Call(jen.Lit(int(x.Value))))
	case k == types.Big:
		return primary(e.runtime("Big").Call(jen.Lit(x.Value)))
	case x.IsNegative():
		return operand{jen.Id(strconv.FormatInt(x.Value, 10)), unaryLevel, true}
	case x.Hex:
		return operand{jen.Id("0x" + strings.ToUpper(strconv.FormatUint(uint64(x.Value), 16))), primaryLevel, true}
	}
	return operand{jen.Id(strconv.FormatUint(uint64(x.Value), 10)), primaryLevel, true}
}

func isShift(x *ir.Expr) bool { return x.Op == ir.OpShl || x.Op == ir.OpShr }

// rightOperand writes x's second operand. A shift count does not take x's type.
func (e *emitter) rightOperand(x *ir.Expr) operand {
	if isShift(x) && !(x.Y().IsConst() && uint64(x.Y().Value) <= math.MaxInt32) {
		return e.pinned(x.Y())
	}
	return e.operand(x.Y())
}

func (e *emitter) binary(x *ir.Expr) operand {
	if x.Op == ir.OpLe && x.X().Op == ir.OpLen && x.Y().Is(0) { // left by negating "len(a) > 0"
		x = ir.Binary(ir.OpEq, x.X(), x.Y())
	}
	operator, native := goOperators[x.Op]
	switch k := x.X().Type.Kind; {
	case k == types.Big && x.Op <= ir.OpXor:
		return primary(e.expr(x.X()).Dot(helperNames[x.Op]).Call(e.expr(x.Y())))
	case k == types.Big && x.Op != ir.OpEq && x.Op != ir.OpNe:
		return operand{code: e.expr(x.X()).Dot("Cmp").Call(e.expr(x.Y())).Op(operator.text).Lit(0), level: compareLevel}
	case !native:
		return primary(e.runtime(helperNames[x.Op]).Call(e.typed(x.X()), e.typed(x.Y())))
	}
	left, right := e.operand(x.X()), e.rightOperand(x)
	untyped := left.untyped && right.untyped && operator.level > compareLevel
	if isShift(x) {
		if x.Type.Kind != types.Int {
			left = e.pinned(x.X())
		}
		untyped = left.untyped
	}
	leftLevel := operator.level
	// Go would group these as meant, but readers who know C would doubt it.
	if operator.level == compareLevel || left.level == operator.level && x.X().Op != x.Op && (isBitwise(x) || isBitwise(x.X())) {
		leftLevel++
	}
	return operand{jen.Add(left.atLeast(leftLevel)).Op(operator.text).Add(right.atLeast(operator.level + 1)), operator.level, untyped}
}

func isBitwise(x *ir.Expr) bool { return ir.OpShl <= x.Op && x.Op <= ir.OpXor }

func (e *emitter) invocation(x *ir.Expr) *jen.Statement {
	switch x.Op {
	case ir.OpRuntime:
		if x.Name == "NewStack" && e.crowdsStack(len(x.Args)) {
			values := ir.Invoke(ir.OpList, "", types.ArrayOf(x.X().Type, 1), x.Args...)
			return e.runtime(x.Name).Call(e.expr(values).Op("..."))
		}
		var args []jen.Code
		for _, arg := range x.Args {
			args = append(args, e.typed(arg))
		}
		return e.runtime(x.Name).Call(args...)
	case ir.OpMethod:
		return e.expr(x.X()).Dot(x.Name).Call(e.exprs(x.Args[1:])...)
	case ir.OpBuiltin:
		if len(x.Args) == 0 {
			return jen.Id(x.Name)
		}
		return jen.Id(x.Name).Call(e.exprs(x.Args)...)
	case ir.OpList:
		if len(x.Args) == 0 {
			return jen.Parens(e.goType(x.Type)).Call(jen.Nil())
		}
		return e.placed(x.Size-1, e.goType(x.Type).Add(e.items(x)))
	}
	switch x.Type.Rank() {
	case 0:
		return jen.New(e.stackType())
	case 1:
		return e.placed(int(x.X().Value), jen.Make(e.goType(x.Type), e.expr(x.X())))
	}
	return e.runtime("MakeRows").Types(e.goType(x.Type.Elem())).Call(e.exprs(x.Args)...)
}

// crowdsStack reports whether an array of a size that Go knows is too large to
// lie in every frame of a deep recursion.
func (e *emitter) crowdsStack(cells int) bool {
	const mostInFrame = 16
	return e.f.Proc.Recurses && cells > mostInFrame
}

func (e *emitter) placed(cells int, array *jen.Statement) *jen.Statement {
	if e.crowdsStack(cells) {
		return e.runtime("OnHeap").Call(array)
	}
	return array
}

// items writes a list's braces; the lists inside it need no type.
func (e *emitter) items(list *ir.Expr) *jen.Statement {
	var items []jen.Code
	for _, item := range list.Args {
		if item.Op == ir.OpList {
			items = append(items, e.items(item))
		} else {
			items = append(items, e.expr(item))
		}
	}
	return jen.Values(items...)
}
