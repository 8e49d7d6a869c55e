package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// sweeper walks a body backwards, knowing which variables are still to be read.
type sweeper struct {
	f       *ir.Func
	changed bool
}

// removeDeadStores drops the assignments that nothing reads, and with them the
// variables that Go would call unused.
//
//	x := a; x = b; use(x)   →   var x; x = b; use(x)
//	t <=> y                 →   y = t        if nothing reads t afterwards
//
// That is safe because expressions have no effects. A variable is live where something may
// still read its value: a later statement, a failure, or the function's return.
func removeDeadStores(f *ir.Func, body []ir.Stmt) (_ []ir.Stmt, changed bool) {
	w := &sweeper{f: f}
	body = w.block(body, resultSet(f), nil, newVarSet(f))
	return body, w.changed
}

// block turns live from the variables needed after the block into those needed
// before it. afterLoop is what a break needs. assigned gathers the variables
// that are still written, and so must keep their declarations.
func (w *sweeper) block(block []ir.Stmt, live, afterLoop, assigned varSet) []ir.Stmt {
	var reversed []ir.Stmt
	for _, s := range slices.Backward(block) {
		s = w.stmt(s, live, afterLoop, assigned)
		if s != nil {
			reads(s, live.add)
			reversed = append(reversed, s)
		}
	}
	slices.Reverse(reversed)
	return reversed
}

// nested is block for one with a scope of its own, whose declarations hide
// variables outside it.
func (w *sweeper) nested(block []ir.Stmt, live, afterLoop, assigned varSet) []ir.Stmt {
	hidden, innerAssigned := newVarSet(w.f), newVarSet(w.f)
	for _, s := range block {
		if v := declared(s); v != nil && live.has(v) {
			hidden.add(v)
			live.remove(v)
		}
	}
	block = w.block(block, live, afterLoop, innerAssigned)
	live.addAll(hidden)
	assigned.addAll(innerAssigned)
	return block
}

// isDead reports whether place, which may be nil, is a variable that nothing will read.
func isDead(place *ir.Expr, live varSet) bool {
	return place != nil && place.Op == ops.Ref && !place.Var.Captured && !live.has(place.Var)
}

// stmt returns what remains of s, or nil.
func (w *sweeper) stmt(s ir.Stmt, live, afterLoop, assigned varSet) ir.Stmt {
	// keep returns nil for a place that nobody reads. Otherwise it notes that s overwrites it.
	keep := func(place *ir.Expr) *ir.Expr {
		if isDead(place, live) {
			w.changed = true
			return nil
		}
		if place != nil && place.Op == ops.Ref {
			live.remove(place.Var)
			assigned.add(place.Var)
		}
		return place
	}
	if ir.Ends(s) {
		clear(live)
	}
	switch s := s.(type) {
	case *ir.Assign:
		if s.Declare {
			return w.declaration(s, live, assigned)
		}
		if keep(s.Target) == nil {
			return nil
		}
		s.Value.EachVar(live.add)
	case *ir.Swap:
		for _, pair := range [][2]*ir.Expr{{s.A, s.B}, {s.B, s.A}} {
			if s.A.Type.IsScalar() && isDead(pair[0], live) {
				w.changed = true
				return w.stmt(&ir.Assign{Origin: s.Origin, Target: pair[1], Value: pair[0]}, live, afterLoop, assigned)
			}
		}
	case *ir.Do:
		s.Into = keep(s.Into)
	case *ir.Call:
		for _, store := range s.Stores { // these come after the results, and may read them
			store.Value.EachVar(live.add)
		}
		for i, result := range s.Results {
			s.Results[i] = keep(result)
		}
	case *ir.Break:
		live.addAll(afterLoop)
	case *ir.If:
		otherwise := slices.Clone(live)
		s.Then, s.Else = w.nested(s.Then, live, afterLoop, assigned), w.nested(s.Else, otherwise, afterLoop, assigned)
		live.addAll(otherwise)
	case *ir.Loop:
		// What any round reads is live at the end of the round before it.
		after := slices.Clone(live)
		live.addAll(freeVars(w.f, s.Body, reads))
		s.Body = w.nested(s.Body, live, after, assigned)
	case *ir.Check: // it writes nothing
	default:
		panic(unknown(s))
	}
	return s
}

// declaration returns what remains of a declaration, or nil. If only its first value is dead,
// it stays for the assignments that follow.
func (w *sweeper) declaration(s *ir.Assign, live, assigned varSet) ir.Stmt {
	v, dead := s.Target.Var, isDead(s.Target, live)
	needed := !dead || assigned.has(v)
	live.remove(v)
	assigned.remove(v)
	switch {
	case !needed:
		w.changed = true
		return nil
	case dead && s.Value != nil:
		s.Value, w.changed = nil, true
	}
	return s
}
