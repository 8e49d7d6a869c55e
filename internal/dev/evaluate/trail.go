package evaluate

import (
	"math/big"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file is a trail written anew, as plainly as possible, so that it tests the runtime's.

// trail holds saved values, bottom first.
type trail []saved

// saved is an integer or a bool, which is just a number, or else a record with its type.
type saved struct {
	number *big.Int
	record Value
	t      types.Type
}

func newTrail() Value { return Value{set: true, trail: new(trail)} }

func (t *trail) save(value Value, of types.Type) {
	entry := saved{t: of}
	switch of.Kind {
	case types.Record:
		entry.record = value.copied(of, nil)
	case types.Big:
		entry.number, _ = new(big.Int).SetString(value.big.String(), 10)
	case types.U64:
		entry.number = new(big.Int).SetUint64(uint64(value.n))
	default: // the other integers, and bools
		entry.number = big.NewInt(value.n)
	}
	*t = append(*t, entry)
}

func (t trail) top() saved { return t[len(t)-1] }

func (t trail) canTake(as types.Type) bool {
	if len(t) == 0 {
		return false
	}
	switch n := t.top().number; {
	case n == nil || as.Kind == types.Record:
		return t.top().t == as
	case as.Kind == types.Big:
		return true
	case as.Kind == types.Bool:
		return n.Sign() >= 0 && n.BitLen() <= 1
	case as.Kind.IsUnsigned():
		return n.Sign() >= 0 && n.BitLen() <= int(as.Kind.Bits())
	default:
		return n.IsInt64() && wrap(as.Kind, n.Int64()) == n.Int64()
	}
}

func (t *trail) take(as types.Type) Value {
	if !t.canTake(as) {
		panic("a " + as.String() + " is taken unchecked, but " + t.problem())
	}
	top := t.top()
	*t = (*t)[:len(*t)-1]
	switch as.Kind {
	case types.Record:
		return top.record
	case types.Bool:
		return number(top.number.Int64())
	default: // scalar refuses all but integers
		return scalar(top.number.String(), as)
	}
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

// trailJSON lists the values, top first.
func (m *Machine) trailJSON(t trail) string {
	var texts []string
	for ; len(t) > 0; t = t[:len(t)-1] {
		if top := t.top(); top.number != nil {
			texts = append(texts, top.number.String())
		} else {
			texts = append(texts, m.write(top.record, top.t, true))
		}
	}
	return "[" + strings.Join(texts, ",") + "]"
}

func (u use) save()          { u.args[0].trail.save(u.args[1], u.typeOf(u.call.Y())) }
func (u use) saveRecord()    { u.args[0].trail.save(*u.args[1].pointer, u.typeOf(u.call.Y())) }
func (u use) takeRecord()    { *u.args[1].pointer = u.args[0].trail.take(u.typeOf(u.call.Y())) }
func (u use) canTake() Value { return truth(u.args[1].trail.canTake(u.t)) }
func (u use) take() Value    { return u.args[1].trail.take(u.t) }
