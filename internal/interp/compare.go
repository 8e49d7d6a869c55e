package interp

import (
	"cmp"
	"math"
	"strings"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
)

// outcomes gives a comparison's result for less, equal and greater.
var outcomes = map[ops.Op][3]bool{
	ops.Eq: {false, true, false}, ops.Ne: {true, false, true}, ops.Lt: {true, false, false},
	ops.Le: {true, true, false}, ops.Gt: {false, false, true}, ops.Ge: {false, true, true},
}

func (c *compiler) comparison(e *core.Binary) evaluator {
	t, outcome := c.typeOf(e.X), outcomes[e.Op]
	if !t.IsScalar() || t.Kind == types.Foreign {
		return c.equality(e, t)
	}
	x, y := c.scalar(e.X), c.scalar(e.Y)
	switch {
	case t.IsFloat():
		ordered := e.X.Type().Obeys(types.TotalOrder) // a type parameter, for which NaNs are equal and come first
		return func(f *frame) number {
			left, right := x(f).float(), y(f).float()
			if !ordered && (math.IsNaN(left) || math.IsNaN(right)) {
				return truth(e.Op == ops.Ne)
			}
			return truth(outcome[cmp.Compare(left, right)+1])
		}
	case t.Kind == types.Text:
		return func(f *frame) number { return truth(outcome[strings.Compare(x(f).text(), y(f).text())+1]) }
	case t.Kind == types.Ref:
		return func(f *frame) number { return truth(x(f).equal(y(f)) == (e.Op == ops.Eq)) }
	}
	return func(f *frame) number { return truth(outcome[x(f).compare(y(f))+1]) }
}

// equality compiles = or != on values of a type without an order.
func (c *compiler) equality(e *core.Binary, t types.Type) evaluator {
	x, y := c.borrowed(e.X), c.borrowed(e.Y)
	if !t.Holds(types.F64, types.F32, types.Foreign) {
		return func(f *frame) number { return truth(x(f).equal(y(f)) == (e.Op == ops.Eq)) }
	}
	return func(f *frame) number {
		var test equalityTest
		equal := test.mayBeEqual(t, x(f), y(f))
		if equal && test.undecided != nil {
			c.fail(f, needsGo(e.Pos(), format.Quote(e.Written())+" compares two values of "+test.undecided.Name+" that differ in their JSON. Their equality"))
		}
		return truth(equal == (e.Op == ops.Eq))
	}
}

// equalityTest is Janus's =, which is IEEE's on floats.
type equalityTest struct {
	undecided *types.Declared // a foreign type with two values that only its Go could compare
}

func (test *equalityTest) mayBeEqual(t types.Type, a, b ref) bool {
	switch {
	case t.IsFloat():
		return a.cell.float() == b.cell.float()
	case t.Kind == types.Foreign:
		if !a.equal(b) {
			test.undecided = t.Declared()
		}
		return true
	case t.IsScalar():
		return a.equal(b)
	case t.Kind == types.Map:
		return a.node.entries.matches(b.node.entries, func(x, y ref) bool { return test.mayBeEqual(t.Elem(), x, y) })
	case t.Kind == types.Record:
		for _, field := range t.Record().Fields {
			if !test.mayBeEqual(field.Type, a.node.field(t, field), b.node.field(t, field)) {
				return false
			}
		}
		return true
	}
	equal := a.node.size() == b.node.size()
	for i := 0; equal && i < a.node.size(); i++ {
		equal = test.mayBeEqual(t.Elem(), a.node.at(i), b.node.at(i))
	}
	return equal
}

// compareKeys gives the order in which a map is written.
func compareKeys(t types.Type, a, b ref) (order int) {
	switch {
	case t.Kind == types.Text || t.Kind == types.Foreign:
		return strings.Compare(a.cell.text(), b.cell.text())
	case t.IsScalar():
		return a.cell.compare(*b.cell)
	case t.Kind == types.Record:
		for _, field := range t.Record().Fields {
			order = cmp.Or(order, compareKeys(field.Type, a.node.field(t, field), b.node.field(t, field)))
		}
		return order
	}
	for i := 0; order == 0 && i < a.node.size(); i++ { // an array of a fixed size
		order = compareKeys(t.Elem(), a.node.at(i), b.node.at(i))
	}
	return order
}
