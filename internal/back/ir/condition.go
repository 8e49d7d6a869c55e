package ir

import (
	"cmp"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

var boolType = types.Of(types.Bool)

// The two conditions that are constants.
var (
	False = Const(types.Bool, 0)
	True  = Const(types.Bool, 1)
)

// Truth is True or False.
func Truth(b bool) *Expr {
	if b {
		return True
	}
	return False
}

var (
	negated = [...]Op{
		OpEq: OpNe, OpNe: OpEq, OpLt: OpGe, OpGe: OpLt, OpLe: OpGt, OpGt: OpLe,
		OpInside: OpOutside, OpOutside: OpInside, OpAndAlso: OpOrElse, OpOrElse: OpAndAlso,
	}
	mirrored = [...]Op{OpEq: OpEq, OpNe: OpNe, OpLt: OpGt, OpGt: OpLt, OpLe: OpGe, OpGe: OpLe}
)

// Not negates a condition, without a "!" where it can.
func Not(x *Expr) *Expr {
	switch {
	case x.Op == OpConst:
		return Truth(x.Value == 0)
	case x.Op == OpNot:
		return x.X()
	case x.Op == OpAndAlso || x.Op == OpOrElse:
		return logical(negated[x.Op], Not(x.X()), Not(x.Y()))
	case OpEq <= x.Op && x.Op <= OpOutside:
		return node(negated[x.Op], boolType, x.Args...)
	}
	return node(OpNot, boolType, x)
}

// holds gives a comparison's outcome from the sign of x - y.
func holds(op Op, sign int) bool {
	switch op {
	case OpEq:
		return sign == 0
	case OpNe:
		return sign != 0
	case OpLt:
		return sign < 0
	case OpLe:
		return sign <= 0
	case OpGt:
		return sign > 0
	}
	return sign >= 0
}

func order(k types.Kind, x, y int64) int {
	if k == types.U64 {
		return cmp.Compare(uint64(x), uint64(y))
	}
	return cmp.Compare(x, y)
}

func compare(op Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	switch {
	case op == OpOutside:
		return Not(compare(OpInside, x, y))
	case op == OpInside && (x.IsNegative() || x.Equal(y)):
		return False
	case op == OpInside && x.IsConst():
		return compare(OpGt, y, x)
	case op == OpInside:
		return node(op, boolType, x, y)
	case x.Equal(y) && equalsItself(x.Type):
		return Truth(holds(op, 0))
	case x.IsConst() && y.IsConst():
		return Truth(holds(op, order(k, x.Value, y.Value)))
	case x.IsConst():
		return compare(mirrored[op], y, x)
	case y.IsConst():
		if simpler := compareWithConst(op, x, y.Value); simpler != nil {
			return simpler
		}
	}
	return node(op, boolType, x, y)
}

// equalsItself reports whether x = x for every x of type t. A comparable type parameter
// may be a float, and hold a NaN. An ordered one is compared by cmp.Compare, for which NaNs are equal.
func equalsItself(t types.Type) bool {
	return t.Kind != types.Param || t.Param().Bound == ast.Ordered
}

func compareWithConst(op Op, x *Expr, value int64) *Expr {
	k := x.Type.Kind
	if k == types.Bool && (op == OpEq) == (value != 0) {
		return x
	} else if k == types.Bool {
		return Not(x)
	} else if !k.IsMachine() {
		return nil
	}
	if base, offset := SplitOffset(x); base != x && (op == OpEq || op == OpNe) {
		return compare(op, base, Const(k, value-offset))
	}
	least, most := k.Limits()
	if x.Op == OpLen {
		least = 0
	}
	low, high := order(k, least, value), order(k, most, value)
	switch {
	case low == high, holds(op, low) == holds(op, high) && holds(op, low) == holds(op, 0):
		return Truth(holds(op, low))
	case low == 0 && op == OpLe:
		return compare(OpEq, x, Const(k, value))
	}
	return nil
}

// Operands lists the operands of a chain of op.
func Operands(op Op, e *Expr) []*Expr {
	if e.Op != op {
		return []*Expr{e}
	}
	return append(Operands(op, e.X()), Operands(op, e.Y())...)
}

// logical builds && or ||. It drops repeats and settles "x != 1 || x != 2",
// both of which go vet refuses, and "x < y || x >= y".
func logical(op Op, x, y *Expr) *Expr {
	decisive, clashing := Truth(op == OpOrElse), OpEq
	if op == OpOrElse {
		clashing = OpNe
	}
	switch {
	case x.Equal(decisive) || y.Equal(decisive):
		return decisive
	case x.Op == OpConst:
		return y
	case y.Op == OpConst:
		return x
	case y.Op == op:
		return logical(op, logical(op, x, y.X()), y.Y())
	}
	for _, earlier := range Operands(op, x) {
		if earlier.Equal(y) {
			return x
		}
		if OpEq <= y.Op && y.Op <= OpOutside && earlier.Op == negated[y.Op] && earlier.Equal(Not(y)) {
			return decisive
		}
		if y.Op == clashing && earlier.Op == clashing && y.X().Equal(earlier.X()) && y.Y().IsConst() && earlier.Y().IsConst() {
			return decisive
		}
	}
	return node(op, boolType, x, y)
}

// TooManyCells is the condition that an array of these sizes is past the limit.
func TooManyCells(sizes []*Expr) *Expr {
	if len(sizes) == 1 {
		return compare(OpGt, sizes[0], Const(types.Int, runtime.MaxCells))
	}
	var known []int
	for _, size := range sizes {
		if !size.IsConst() {
			return Invoke(OpRuntime, "TooManyCells", boolType, sizes...)
		}
		known = append(known, runtime.Clamp(max(size.Value, 0)))
	}
	return Truth(runtime.TooManyCells(known...))
}
