package optimize

import (
	"math"
	"testing"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/front/types"
)

// These tests ask the prover what random questions seldom do. Where it must not answer, the
// name of the row gives the values that would make the answer wrong.

// slate makes variables, each newer than the last.
type slate struct{ ir.Func }

func (s *slate) variable(name string, kind types.Kind) *ir.Expr {
	return ir.Ref(s.NewVar(name, types.Of(kind)))
}

func (s *slate) three(kind types.Kind) (x, y, z *ir.Expr) {
	return s.variable("x", kind), s.variable("y", kind), s.variable("z", kind)
}

// withConstant is "x op n".
func withConstant(op ops.Op, x *ir.Expr, n int64) *ir.Expr {
	return ir.Binary(op, x, ir.Const(x.Type.Kind, n))
}

func fromTo(x *ir.Expr, lo, hi int64) *ir.Expr {
	return ir.Binary(ops.AndAlso, withConstant(ops.Ge, x, lo), withConstant(ops.Le, x, hi))
}

func knowingAll(conds ...*ir.Expr) *knowledge {
	k := new(knowledge)
	for _, cond := range conds {
		k.assume(cond)
	}
	return k
}

func TestProverDecides(t *testing.T) {
	var s slate
	x, y, z := s.three(types.Int)
	a, b, c := s.three(types.Big)
	f, g, _ := s.three(types.F64)
	small, word := s.variable("small", types.U8), s.variable("word", types.U32)
	op, by, boolean := ir.Binary, withConstant, types.Of(types.Bool)
	natural := func(e *ir.Expr) *ir.Expr { return by(ops.Ge, e, 0) }
	power := func(count *ir.Expr) *ir.Expr { return op(ops.Shl, number(1), count) }
	overflows := ir.Use(helper.MulOverflows, boolean, x, y)
	scaledWord := by(ops.Sub, by(ops.Mul, word, 1<<30), 1)
	floatCopy := new(knowledge)
	floatCopy.assign(g, f)

	for _, row := range []struct {
		name       string
		k          *knowledge
		cond, want *ir.Expr // want is nil if the condition must stay as it is
	}{
		{"a maximum", knowingAll(), op(ops.Ge, ir.Use(helper.Max, x.Type, x, y), x), ir.True},
		{"a constant beyond the signed range", knowingAll(by(ops.Le, small, 100)), by(ops.Ge, op(ops.Sub, ir.Const(types.U8, 200), small), 100), ir.True},
		{"the next power", knowingAll(fromTo(x, 0, 10)), op(ops.Gt, power(ir.Offset(x, 1)), power(x)), ir.True},
		{"a quotient that rounds down", knowingAll(fromTo(x, -99, 99)), op(ops.Le, by(ops.Mul, by(ops.Div, x, 3), 3), x), ir.True},
		{"what a quotient leaves", knowingAll(fromTo(x, 0, 99)), op(ops.Le, x, ir.Offset(by(ops.Mul, by(ops.Quo, x, 3), 3), 2)), ir.True},
		{"a sum that has not wrapped", knowingAll(by(ops.Gt, ir.Offset(x, 1), 5)), by(ops.Gt, x, 4), ir.True},
		{"a conversion that has not wrapped", knowingAll(by(ops.Gt, ir.Convert(small, types.I8), 5)), by(ops.Gt, small, 5), ir.True},
		{"a sum that may wrap, between bounds", knowingAll(op(ops.Le, op(ops.Add, x, y), z), op(ops.Ge, op(ops.Add, x, y), z)), op(ops.Eq, op(ops.Add, x, y), z), ir.True},
		{"known constants", knowingAll(by(ops.Eq, x, 2), by(ops.Eq, y, 1)), by(ops.Gt, op(ops.Or, x, y), 2), ir.True},
		{"a truth older than a constant", knowingAll(op(ops.Lt, a, b), by(ops.Eq, a, 5)), op(ops.Lt, a, b), ir.True},
		{"a copy of an exact integer", knowingAll(op(ops.Eq, a, b)), op(ops.Ne, op(ops.Mul, a, c), op(ops.Mul, b, c)), ir.False},
		{"a copy of a float", floatCopy, ir.Use(helper.SameFloat, boolean, ir.Unary(ops.Neg, g), ir.Unary(ops.Neg, f)), ir.True},
		{"a small product", knowingAll(fromTo(x, -9, 9), fromTo(y, -9, 9)), overflows, ir.False},
		{"the two remainders of natural numbers", knowingAll(natural(x), natural(y)), op(ops.Eq, op(ops.Rem, x, y), op(ops.Mod, x, y)), ir.True},

		{"x = 9, y = MaxInt64", knowingAll(fromTo(x, 0, 9), natural(y)), overflows, nil},
		{"x = 1, y = -2, divided", knowingAll(natural(x)), op(ops.Eq, op(ops.Quo, x, y), op(ops.Div, x, y)), nil},
		{"x = 1, y = -2, left over", knowingAll(natural(x)), op(ops.Eq, op(ops.Rem, x, y), op(ops.Mod, x, y)), nil},
		{"x = -1, y = 2, left over", knowingAll(natural(y)), op(ops.Eq, op(ops.Rem, x, y), op(ops.Mod, x, y)), nil},
		{"x = 1 << 25", knowingAll(by(ops.Ge, x, 1<<25)), by(ops.Gt, by(ops.Div, x, 1<<30+1), 0), nil},
		{"x = 3, y = 3", knowingAll(fromTo(x, 0, 3), fromTo(y, 0, 3)), by(ops.Le, op(ops.Pow, x, y), 3), nil},
		{"word = 0 or 1, negated", knowingAll(), by(ops.Le, by(ops.Mul, word, math.MaxUint32), 5), nil},
		{"word = 0 or 1, scaled", knowingAll(by(ops.Ge, scaledWord, 1)), by(ops.Gt, scaledWord, 1<<31), nil},
		{"smaller with a value, but no more settled", knowingAll(op(ops.Eq, z, op(ops.Add, x, y))), by(ops.Eq, op(ops.Sub, z, x), 7), nil},
	} {
		want := row.want
		if want == nil {
			want = row.cond
		}
		if got := row.k.decide(row.cond); !got.Equal(want) {
			t.Errorf("%s: %s became %s, not %s", row.name, irtext.Expr(row.cond), irtext.Expr(got), irtext.Expr(want))
		}
	}
}

func TestProverTellsAStepThatMayWrap(t *testing.T) {
	x, y, _ := new(slate).three(types.Int)
	k, sum := knowingAll(withConstant(ops.Gt, y, 0)), ir.Binary(ops.Add, x, y)
	if !k.differ(sum, x) || !k.differ(x, sum) {
		t.Error("x + y is not known to differ from x, though y > 0")
	}
}

func TestProverRewrites(t *testing.T) {
	var s slate
	i, x, y := s.three(types.Int)
	small, float, flag := s.variable("small", types.U8), s.variable("float", types.F64), s.variable("flag", types.Bool)
	op, by := ir.Binary, withConstant
	sum, longSum := op(ops.Add, x, y), op(ops.Add, x, op(ops.Sub, by(ops.Shl, y, 1), y))
	power, powerOfQuotient := op(ops.Shl, number(1), i), op(ops.Shl, number(1), op(ops.Quo, number(9), i))
	// x + y is the power, and no variable has a value that could stand for it.
	summingTo := func(power *ir.Expr, conds ...*ir.Expr) *knowledge {
		k := knowingAll(conds...)
		k.equate(sum, power)
		return k
	}
	base := func(e *ir.Expr, conds ...*ir.Expr) *ir.Expr {
		e, _ = knowingAll(conds...).split(e)
		return e
	}
	bothAs := func(e, value *ir.Expr) *ir.Expr { return mapTotal(e, func(*ir.Expr) *ir.Expr { return value }) }
	notZero := ir.Use(helper.Bit, x.Type, by(ops.Ne, x, 0))
	named, flagged := new(knowledge), new(knowledge)
	named.equations = []equation{{y, ir.Offset(i, 1)}, {x, i}, {s.variable("z", types.Int), ir.Offset(i, 2)}}
	flagged.bind(flag, op(ops.Lt, x, y))
	flagged.bind(flag, ir.True)

	for _, row := range []struct {
		name      string
		got, want *ir.Expr
	}{
		{"a sum that is a power", summingTo(power, by(ops.Ge, i, 0)).shrink(longSum), power},
		{"a sum as short as the power", summingTo(power, by(ops.Ge, i, 0)).shrink(sum), sum},
		{"a shift by i = -1 would panic", summingTo(power).shrink(longSum), longSum},
		{"a division by i = 0 would panic", summingTo(powerOfQuotient, by(ops.Ge, i, 0)).shrink(longSum), longSum},
		{"x - 1 has wrapped", base(ir.Offset(x, -1), op(ops.Gt, ir.Offset(x, -1), x)), ir.Offset(x, -1)},
		{"x + 1 has wrapped", base(ir.Offset(x, 1), op(ops.Lt, ir.Offset(x, 1), x)), ir.Offset(x, 1)},
		{"an exit at -1", knowingAll(by(ops.Ge, x, -1)).orderedExit(by(ops.Eq, x, -1)), by(ops.Lt, x, 0)},
		{"an exit at -2", knowingAll(by(ops.Ge, x, -2)).orderedExit(by(ops.Eq, x, -2)), by(ops.Le, x, -2)},
		{"Go's 0 / 0 in a fact", bothAs(op(ops.Quo, x, y), x), notZero},
		{"Janus's 0 / 0 in a fact", bothAs(op(ops.Div, x, y), x), notZero},
		{"a constant over itself", bothAs(op(ops.Div, x, y), number(3)), number(1)},
		{"a float over itself may be NaN", bothAs(op(ops.Div, float, ir.Unary(ops.Neg, float)), float), op(ops.Div, float, float)},
		{"no solution mentions its atom", solve(linearOf(op(ops.Add, x, by(ops.Shr, x, 1))), x), nil},
		{"the shortest other name", named.otherName(i), x},
		{"the constant among a flag's values", flagged.withValues(flag), ir.True},
		{"a float is no whole number", new(knowledge).whole(ir.Convert(float, types.Int)).terms[0].of.atom(), ir.Convert(float, types.Int)},
	} {
		if !row.got.Equal(row.want) {
			t.Errorf("%s: got %s, want %s", row.name, irtext.Expr(row.got), irtext.Expr(row.want))
		}
	}
	if f := linearOf(by(ops.Mul, by(ops.Mul, small, 16), 16)); !f.isZero() {
		t.Errorf("256 times a u8 has the form %v", f)
	}
}

func TestProverSpans(t *testing.T) {
	of := func(lo, hi int64) span { return span{wideOf(lo), wideOf(hi)} }
	for _, row := range []struct {
		op         ops.Op
		x, y, want span
	}{
		{ops.Div, of(-7, 9), of(2, 3), of(-4, 4)},
		{ops.Quo, of(7, 9), of(2, 3), of(2, 4)},
		{ops.Div, of(7, 9), of(0, 3), of(0, 9)},
		{ops.Quo, of(7, 9), of(0, 3), of(0, 9)},
		{ops.Mul, of(0, 0), span{hi: unbounded}, of(0, 0)},
		{ops.Mul, span{hi: unbounded}, of(0, 0), of(0, 0)},
	} {
		if got, ok := combine(row.op, row.x, row.y); !ok || got != row.want {
			t.Errorf("%v %v %v is %v, not %v", row.x, row.op, row.y, got, row.want)
		}
	}
	if got, ok := combine(ops.Mul, of(1, 0), of(1, 2)); ok {
		t.Errorf("an empty span gives %v", got)
	}
}

// A form beyond the limits could overflow in the next step of a proof.
func TestProverRefusesLargeForms(t *testing.T) {
	var s slate
	x, y, z := s.three(types.I64)
	var long whole
	for range mostTerms + 1 {
		long = long.plus(wholeAtom(s.variable("v", types.U8)), 1)
	}
	for name, f := range map[string]whole{
		"many terms":       long,
		"a large constant": {wholeAtom(x).terms, powerOfTwo(constantBits)},
		"a large factor":   wholeAtom(x).plus(wholeAtom(y), largestFactor+1),
	} {
		k := new(knowledge)
		k.addBound(f)
		if len(k.bounds) > 0 || k.most(f, wide{}) != unbounded {
			t.Errorf("a form with %s is used", name)
		}
	}
	if f, ok := (whole{terms: []term{{product{x, y, z}, 1}}}).times(product{x}); ok {
		t.Errorf("a product of four atoms is %v", f)
	}

	// Both atoms have the form largestFactor*x.
	k, scaled := knowingAll(fromTo(x, 0, 1)), withConstant(ops.Mul, x, largestFactor)
	first, second := single(ir.Convert(scaled, types.Int)), single(ir.Convert(scaled, types.U64))
	for name, f := range map[string]linear{
		"a factor of 2**64":      first.scaled(1 << 40),
		"a large sum on the way": first.scaled(2).plus(second, -2),
	} {
		if sum, ok := k.wholeOf(f); ok {
			t.Errorf("a form with %s is read as %v", name, sum)
		}
	}
}

func TestProverJoinsUsefulBounds(t *testing.T) {
	x, y, _ := new(slate).three(types.Int)
	few, ordered, far := withConstant(ops.Le, x, 5), ir.Binary(ops.Le, x, y), withConstant(ops.Le, y, 1<<30)
	for _, row := range []struct {
		name string
		a, b *knowledge
		want int
	}{
		{"one bound on both paths", knowingAll(few), knowingAll(few), 1},
		{"only the type bounds x on one path", knowingAll(few), knowingAll(), 0},
		{"x is far larger on one path", knowingAll(few), knowingAll(ordered, far), 1},
		{"x is far beyond y on one path", knowingAll(ordered), knowingAll(withConstant(ops.Le, x, 1<<30), withConstant(ops.Ge, y, 0)), 0},
	} {
		if got := joinBounds(row.a, row.b); len(got) != row.want {
			t.Errorf("%s: %d bounds are kept, not %d", row.name, len(got), row.want)
		}
	}
}

// Past "fail if l != l + p", l + p is the new l only if it reads the new l.
func TestProverKeepsAnUpdateThatItsCheckReads(t *testing.T) {
	var s slate
	l, p, q := s.three(types.Int)
	update := &ir.Assign{Target: l, Value: ir.Binary(ops.Add, l, q)}
	s.Body = []ir.Stmt{update, &ir.Check{Cond: ir.Binary(ops.Ne, l, ir.Binary(ops.Add, l, p)), Fail: new(ir.Failure)}}
	checkBeforeUpdate(&s.Func)
	if s.Body[0] != update {
		t.Error("the update is lost")
	}
}
