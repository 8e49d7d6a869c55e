package ir

import (
	"cmp"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/base/ops"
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

// Not negates a condition, without a "!" where it can.
func Not(x *Expr) *Expr {
	switch {
	case x.Op == ops.Const:
		return Truth(x.Value == 0)
	case x.Op == ops.Not:
		return x.X()
	case x.Op == ops.AndAlso || x.Op == ops.OrElse:
		return logical(x.Op.Row().Negated, Not(x.X()), Not(x.Y()))
	case x.Op.Relates():
		return node(x.Op.Row().Negated, boolType, x.Args...)
	}
	return node(ops.Not, boolType, x)
}

// holds gives a comparison's outcome from the sign of x - y.
func holds(op ops.Op, sign int) bool {
	switch op {
	case ops.Eq:
		return sign == 0
	case ops.Ne:
		return sign != 0
	case ops.Lt:
		return sign < 0
	case ops.Le:
		return sign <= 0
	case ops.Gt:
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

func compare(op ops.Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	switch {
	case op == ops.Outside:
		return Not(compare(ops.Inside, x, y))
	case op == ops.Inside && (x.IsNegative() || x.Equal(y)):
		return False
	case op == ops.Inside && x.IsConst():
		return compare(ops.Gt, y, x)
	case op == ops.Inside:
		return node(op, boolType, x, y)
	case x.Equal(y) && equalsItself(x.Type):
		return Truth(holds(op, 0))
	case x.IsConst() && y.IsConst():
		return Truth(holds(op, order(k, x.Value, y.Value)))
	case x.IsConst():
		return compare(op.Row().Mirrored, y, x)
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

func compareWithConst(op ops.Op, x *Expr, value int64) *Expr {
	k := x.Type.Kind
	if k == types.Bool && (op == ops.Eq) == (value != 0) {
		return x
	} else if k == types.Bool {
		return Not(x)
	} else if !k.IsMachine() {
		return nil
	}
	if base, offset := SplitOffset(x); base != x && (op == ops.Eq || op == ops.Ne) {
		return compare(op, base, Const(k, value-offset))
	}
	least, most := k.Limits()
	if x.Op == ops.Len {
		least = 0
	}
	low, high := order(k, least, value), order(k, most, value)
	switch {
	case low == high, holds(op, low) == holds(op, high) && holds(op, low) == holds(op, 0):
		return Truth(holds(op, low))
	case low == 0 && op == ops.Le:
		return compare(ops.Eq, x, Const(k, value))
	}
	return nil
}

// Operands lists the operands of a chain of op.
func Operands(op ops.Op, e *Expr) []*Expr {
	if e.Op != op {
		return []*Expr{e}
	}
	return append(Operands(op, e.X()), Operands(op, e.Y())...)
}

// logical builds && or ||. It drops repeats and settles "x != 1 || x != 2",
// both of which go vet refuses, and "x < y || x >= y".
func logical(op ops.Op, x, y *Expr) *Expr {
	decisive, clashing := Truth(op == ops.OrElse), ops.Eq
	if op == ops.OrElse {
		clashing = ops.Ne
	}
	switch {
	case x.Equal(decisive) || y.Equal(decisive):
		return decisive
	case x.Op == ops.Const:
		return y
	case y.Op == ops.Const:
		return x
	case y.Op == op:
		return logical(op, logical(op, x, y.X()), y.Y())
	}
	for _, earlier := range Operands(op, x) {
		if earlier.Equal(y) {
			return x
		}
		if y.Op.Relates() && earlier.Op == y.Op.Row().Negated && earlier.Equal(Not(y)) {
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
		return compare(ops.Gt, sizes[0], Const(types.Int, runtime.MaxCells))
	}
	var known []int
	for _, size := range sizes {
		if !size.IsConst() {
			return Use(helper.TooManyCells, boolType, sizes...)
		}
		known = append(known, runtime.Clamp(max(size.Value, 0)))
	}
	return Truth(runtime.TooManyCells(known...))
}
