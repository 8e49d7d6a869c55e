package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file is what propagateFacts knows about the keys of maps.

func has(m, key *ir.Expr) *ir.Expr { return ir.Use(helper.Has, types.Of(types.Bool), m, key) }

// keyTest returns the Has that cond is or negates, or nil.
func keyTest(cond *ir.Expr) *ir.Expr {
	if cond.Op == ops.Not {
		cond = cond.X()
	}
	if cond.Helper != helper.Has {
		return nil
	}
	return cond
}

// keyTestIn returns what cond says about a key, if it is a variable that holds the outcome of a
// test for one, or the negation of one. Otherwise it returns nil.
func (k *knowledge) keyTestIn(cond *ir.Expr) *ir.Expr {
	for _, b := range k.values {
		if keyTest(b.value) == nil {
			continue
		} else if cond.Equal(b.variable) {
			return b.value
		} else if cond.Equal(ir.Not(b.variable)) {
			return ir.Not(b.value)
		}
	}
	return nil
}

// keyFactsAfter returns what holds of keys after a call of a helper. An Insert leaves its key in
// the map and takes none out of any, and a Delete is the other way round.
func (k *knowledge) keyFactsAfter(call *ir.Expr, changed effects) (facts []*ir.Expr) {
	if call.Helper != helper.Insert && call.Helper != helper.Delete {
		return nil
	}
	own := has(call.X(), call.Y())
	if call.Helper == helper.Delete {
		own = ir.Not(own)
	}
	for _, fact := range append(slices.Clone(k.truths), own) {
		test := keyTest(fact)
		// A key that Go may fill with a NaN is not found again.
		if test != nil && fact.Op == own.Op && !test.Y().Type.Holds(types.Foreign) && !changed.moves(test.X()) && !changed.changes(test.Y()) {
			facts = append(facts, fact)
		}
	}
	return facts
}

// makesNilMap reports whether s only puts an empty map in the place of a nil one.
func makesNilMap(s *ir.If) bool {
	if s.Cond.Helper != helper.IsNilMap || len(s.Then) != 1 || len(s.Else) != 0 {
		return false
	}
	assign, ok := s.Then[0].(*ir.Assign)
	return ok && assign.Target.Equal(s.Cond.X()) && assign.Value.Op == ops.Make
}

// forgetButKeys is forget for a statement that makesNilMap, which leaves every map its keys.
func (k *knowledge) forgetButKeys(s *ir.If) {
	tests := slices.DeleteFunc(slices.Clone(k.truths), func(fact *ir.Expr) bool { return keyTest(fact) == nil })
	k.forget(effectsOf(s))
	for _, fact := range tests {
		if k.lookUp(fact) == fact {
			k.assume(fact)
		}
	}
}
