package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Call is a running call. It is valid until the next step.
type Call struct {
	stepper *Stepper
	frame   *frame
}

// Proc returns the procedure.
func (c Call) Proc() *check.Proc { return c.frame.proc.Proc }

// Inverse reports whether it was uncalled.
func (c Call) Inverse() bool { return c.frame.inverse }

// Depth counts the calls that led here.
func (c Call) Depth() int { return c.frame.depth }

// Caller returns the call that made this one, if Depth is not 0.
func (c Call) Caller() Call { return Call{c.stepper, c.frame.caller} }

// AtStart reports whether no statement of the call has run.
func (c Call) AtStart() bool { return c.frame.at.opens }

// Next returns the clause that comes next. There is none at the end of the procedure.
func (c Call) Next() (clause core.Clause, more bool) {
	at := c.frame.at
	return at.clause, at.clause.Origin != nil
}

// Scope returns the visible variables, in the order of their declarations.
func (c Call) Scope() []*check.Var { return c.frame.at.scope.variables() }

// Variables returns the values of those that the source names.
func (c Call) Variables() []Variable {
	return Named(c.stepper.machine.visible(c.frame, c.frame.at.scope))
}

// Expression is an expression that is no part of the program. In is a procedure that holds it,
// whose parameters stand for the visible variables of their names.
type Expression struct {
	In   *check.Proc
	Expr core.Expr
}

// Sees reports whether all the variables of e are visible, and whether the last step may have changed one.
func (c Call) Sees(e Expression) (visible, changed bool) {
	visible = c.bind(e, func(_, v *check.Var) {
		changed = changed || v.Counter || slices.Contains(c.stepper.changed, c.frame.origin(v)) ||
			c.frame.varType(v).Holds(types.Ref, types.Trail) && slices.Contains(c.stepper.changed, behindRefs)
	})
	return visible, changed
}

// Evaluate computes e, whose variables must be visible. The value is not a copy.
func (c Call) Evaluate(e Expression) (value Variable, err error) {
	m := c.stepper.machine
	target := &code{proc: &core.Proc{Proc: e.In}, typeArgs: c.frame.typeArgs, slots: len(e.In.Vars)}
	f := newFrame(target)
	c.bind(e, func(param, v *check.Var) { f.slots[param.Index] = c.frame.slots[v.Index] })
	running, marks, wrapped := m.frame, m.marks, m.Wrapped
	defer func() { m.frame, m.marks, m.Wrapped = running, marks, wrapped }()
	m.frame, m.marks, m.Wrapped = f, nil, nil
	defer m.catch(&err)
	return m.newCompiler(target).variable(e.Expr)(f), nil
}

// bind pairs each variable of e with the visible one of its name, and reports whether all have one.
func (c Call) bind(e Expression, found func(param, v *check.Var)) bool {
	return !core.Contains(e.Expr, func(e core.Expr) (missing bool) {
		var named *check.Var
		if place, ok := e.(*core.Place); ok {
			named = place.Var
		} else if apply, ok := e.(*core.Apply); ok {
			named = apply.Param
		}
		if named == nil {
			return false
		}
		for at := c.frame.at.scope; at != nil; at = at.outer {
			// Records are declared anew for the expression, so types are compared by name.
			if at.variable.Name == named.Name && at.variable.Type.String() == named.Type.String() {
				found(named, at.variable)
				return false
			}
		}
		return true
	})
}

// behindRefs is the one origin of all that lies behind a ref.
var behindRefs ref

func (f *frame) originOf(place *core.Place) ref {
	if place.Via != nil {
		return behindRefs
	}
	return f.origin(place.Var)
}

// origin returns the whole variable, in whichever call declared it, that v is or is a part of.
func (f *frame) origin(v *check.Var) ref {
	if v.Index < len(f.origins) {
		return f.origins[v.Index]
	}
	return f.slots[v.Index]
}
