package evaluate

import (
	"cmp"
	"math/big"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/dev/notation"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file is a trail written anew, as plainly as possible, so that it tests the runtime's.

// trail holds saved values, bottom first.
type trail []saved

// saved is an integer or a bool, which is just a number, or else any value with its type.
type saved struct {
	number *big.Int
	other  Value
	t      types.Type
}

func newTrail() Value { return Value{set: true, trail: new(trail)} }

func (t *trail) save(value Value, of types.Type) {
	if of.IsInteger() || of.Kind == types.Bool {
		*t = append(*t, saved{number: integerOf(of.Kind, value)})
	} else {
		*t = append(*t, saved{other: value.copied(of, nil), t: of.Bare()})
	}
}

func (t trail) top() saved { return t[len(t)-1] }

func (t trail) canTake(as types.Type) bool {
	if len(t) == 0 {
		return false
	}
	switch n := t.top().number; {
	case n == nil || !as.IsInteger() && as.Kind != types.Bool:
		return t.top().t == as.Bare()
	case as.Kind == types.Big:
		return true
	case as.Kind == types.Bool:
		return n.Sign() >= 0 && n.BitLen() <= 1
	default:
		return fits(as.Kind, n)
	}
}

func (t *trail) take(as types.Type) Value {
	if !t.canTake(as) {
		panic("a " + as.String() + " is taken unchecked, but " + t.problem())
	}
	top := t.top()
	*t = (*t)[:len(*t)-1]
	switch {
	case top.number == nil:
		return top.other
	case as.Kind == types.Bool:
		return number(top.number.Int64())
	}
	return scalar(notation.Node{Word: top.number.String()}, as)
}

func (t trail) problem() string {
	switch {
	case len(t) == 0:
		return "the trail is empty"
	case t.top().number == nil:
		return "the trail has a value of another type"
	}
	return "the trail has " + t.top().number.String() + ", which does not fit"
}

func (t trail) size() string { return diag.Count(len(t), "value") }

// spellTrail lists the values, top first.
func (m *Machine) spellTrail(t trail) string {
	return notation.List(len(t), func(i int) string {
		item := t[len(t)-1-i]
		if item.number != nil {
			return item.number.String()
		}
		return m.spell(item.other, item.t)
	})
}

// saveRecord and takeRecord are given a pointer to a record, or a stack.
func (u use) saveRecord() {
	u.args[0].trail.save(*cmp.Or(u.args[1].pointer, &u.args[1]), u.typeOf(u.call.Y()))
}
func (u use) takeRecord() {
	location{cell: u.args[1].pointer, stack: u.args[1].stack}.set(u.args[0].trail.take(u.typeOf(u.call.Y())))
}

func (u use) save() {
	for _, value := range u.args[1:] {
		u.args[0].trail.save(value, u.typeOf(u.call.Y()))
	}
}

func (u use) canTake() Value { return truth(u.args[1].trail.canTake(u.t)) }
func (u use) take() Value    { return u.args[1].trail.take(u.t) }
