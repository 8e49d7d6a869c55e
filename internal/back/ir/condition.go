package ir

import (
	"cmp"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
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
	case x.Op == ops.Const: // !true => false
		return Truth(x.Value == 0)
	case x.Op == ops.Not: // !!x => x
		return x.X()
	case x.Op.Is(ops.Logical): // !(x && y) => !x || !y
		return logical(x.Op.Row().Negated, Not(x.X()), Not(x.Y()))
	case x.Op.Orders() && !x.X().Type.Obeys(types.TotalOrder):
		// !(x < y) stays: for a NaN, x >= y is false as well.
	case x.Op.Relates(): // !(x < y) => x >= y, and for every type !(x == y) => x != y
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
	case ops.Ge:
		return sign >= 0
	default:
		panic("ir: not a comparison: " + op.String())
	}
}

// order compares two constants of an integer kind, or two bools.
func order(k types.Kind, x, y int64) int {
	if k == types.U64 {
		return cmp.Compare(uint64(x), uint64(y))
	}
	return cmp.Compare(x, y)
}

// compare builds a comparison, or a test of an index against a length.
func compare(op ops.Op, x, y *Expr) *Expr {
	k := x.Type.Kind
	switch {
	case op == ops.Outside:
		return Not(compare(ops.Inside, x, y))
	case op == ops.Inside && (x.IsNegative() || x.Equal(y)): // 0 <= n < n => false
		return False
	case op == ops.Inside && x.IsConst(): // 0 <= 3 < n => n > 3
		return compare(ops.Gt, y, x)
	case op == ops.Inside:
		return node(op, boolType, x, y)
	case x.Equal(y) && (x.Type.Obeys(types.Reflexive) || x.IsPointer()), x.IsNil() && y.IsNil(): // x == x => true, and x < x => false
		return Truth(holds(op, 0))
	case isFollowed(x) && isFollowed(y): // &*p == &*q => p == q
		return compare(op, x.X().X(), y.X().X())
	case x.Op == ops.Float && y.Op == ops.Float:
		return Truth(floatsAre(op, x.AsFloat(), y.AsFloat()))
	case x.Op == ops.Text && y.Op == ops.Text:
		return Truth(holds(op, cmp.Compare(x.Name, y.Name)))
	case x.Op == ops.Float || x.Op == ops.Text || x.IsNil(): // nil == p => p == nil
		return compare(op.Row().Mirrored, y, x)
	case !k.Obeys(types.Ring) && k != types.Bool:
		// The rewrites below read a constant's Value as an integer.
	case x.IsConst() && y.IsConst(): // 2 < 3 => true
		return Truth(holds(op, order(k, x.Value, y.Value)))
	case x.IsConst(): // 3 < y => y > 3
		return compare(op.Row().Mirrored, y, x)
	case y.IsConst():
		if simpler := compareWithConst(op, x, y.Value); simpler != nil {
			return simpler
		}
	}
	return node(op, boolType, x, y)
}

// isFollowed reports whether e is the address of the record behind a ref.
func isFollowed(e *Expr) bool { return e.Op == ops.Addr && e.X().Op == ops.Follow }

// compareWithConst simplifies the comparison of an integer or a bool with a constant, or returns nil.
func compareWithConst(op ops.Op, x *Expr, value int64) *Expr {
	k := x.Type.Kind
	base, offset := SplitOffset(x)
	switch {
	case k == types.Bool && (op == ops.Eq) == (value != 0): // x == true => x
		return x
	case k == types.Bool: // x == false => !x
		return Not(x)
	case !k.Obeys(types.Ring | types.Wrapping):
		return nil
	case base != x && !op.Orders(): // x + 1 == 5 => x == 4; not so for <, as x + 1 may wrap
		return compare(op, base, Const(k, value-offset))
	}
	least, most := k.Limits()
	if x.Op == ops.Len {
		least = 0
	}
	low, high := order(k, least, value), order(k, most, value)
	switch {
	case low == high, holds(op, low) == holds(op, high) && holds(op, low) == holds(op, 0): // len(a) >= 0 => true
		return Truth(holds(op, low))
	case low == 0 && op == ops.Le: // len(a) <= 0 => len(a) == 0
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

// logical builds && or ||. The examples show ||, and each has its mirror image for &&.
func logical(op ops.Op, x, y *Expr) *Expr {
	decisive, clashing := Truth(op == ops.OrElse), ops.Eq
	if op == ops.OrElse {
		clashing = ops.Ne
	}
	switch {
	case x.Equal(decisive) || y.Equal(decisive): // x || true => true
		return decisive
	case x.Op == ops.Const: // false || y => y
		return y
	case y.Op == ops.Const: // x || false => x
		return x
	case y.Op == op: // x || (y || z) => (x || y) || z
		return logical(op, logical(op, x, y.X()), y.Y())
	}
	for _, earlier := range Operands(op, x) {
		// x || x => x, as go vet refuses the first.
		if earlier.Equal(y) {
			return x
		}
		// x < y || x >= y => true, for the types where Not turns one into the other.
		if y.Op.Relates() && earlier.Op == y.Op.Row().Negated && earlier.Equal(Not(y)) {
			return decisive
		}
		// x != 1 || x != 2 => true, as go vet refuses the first.
		if y.Op == clashing && earlier.Op == clashing && y.X().Equal(earlier.X()) && areUnequalConstants(y.Y(), earlier.Y()) {
			return decisive
		}
	}
	return node(op, boolType, x, y)
}

// areUnequalConstants reports whether nothing can equal both of two expressions that are written
// differently. The floats 0 and -0 are equal.
func areUnequalConstants(x, y *Expr) bool {
	if x.Op == ops.Float && y.Op == ops.Float {
		return x.AsFloat() != y.AsFloat()
	}
	return x.Op == ops.Text && y.Op == ops.Text || x.IsConst() && y.IsConst() && x.Type.Obeys(types.Substitutable)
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
