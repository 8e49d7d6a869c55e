package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/parser/ast"
)

// Call is a running call. It is valid until the next step.
type Call struct {
	stepper *Stepper
	frame   *frame
}

// Proc returns the procedure.
func (c Call) Proc() *check.Proc { return c.frame.proc }

// Inverse reports whether it was uncalled.
func (c Call) Inverse() bool { return c.frame.inverse }

// Depth counts the calls that led here.
func (c Call) Depth() int { return c.frame.depth }

// Caller returns the call that made this one, if Depth is not 0.
func (c Call) Caller() Call { return Call{c.stepper, c.frame.caller} }

// AtStart reports whether no statement of the call has run.
func (c Call) AtStart() bool { return c.frame.at == c.frame.chart.start }

// Next returns the statement, in the direction that runs, whose first or closing
// clause comes next. It is nil at the end of the procedure.
func (c Call) Next() (s ast.Stmt, closing bool) { return c.frame.at.stmt, c.frame.at.closing }

// Scope returns the visible variables, in the order of their declarations.
func (c Call) Scope() []*check.Var { return c.frame.at.scope.variables() }

// Variables returns the values of those that the source names.
func (c Call) Variables() []Variable {
	return Named(c.stepper.machine.visible(c.frame, c.frame.at.scope))
}

// The next two take e, an expression of in, whose parameters stand for the visible variables of their names.

// Sees reports whether all the variables of e are visible, and whether the last step may have changed one.
func (c Call) Sees(in *check.Proc, e ast.Expr) (visible, changed bool) {
	visible = c.bind(in, e, func(_, v *check.Var) {
		changed = changed || v.Counter || slices.Contains(c.stepper.changed, c.frame.origin(v))
	})
	return visible, changed
}

// Evaluate computes e, whose variables must be visible. The value is not a copy.
func (c Call) Evaluate(in *check.Proc, e ast.Expr) (value Variable, err error) {
	m, target := c.stepper.machine, &code{proc: in, typeArgs: c.frame.typeArgs, slots: len(in.Vars)}
	f := newFrame(target)
	c.bind(in, e, func(param, v *check.Var) { f.slots[param.Index] = c.frame.slots[v.Index] })
	running, marks, wrapped := m.frame, m.marks, m.Wrapped
	defer func() { m.frame, m.marks, m.Wrapped = running, marks, wrapped }()
	m.frame, m.marks, m.Wrapped = f, nil, nil
	defer m.catch(&err)
	return m.newCompiler(target).variable(e)(f), nil
}

func (c Call) bind(in *check.Proc, e ast.Expr, found func(param, v *check.Var)) (all bool) {
	all = true
	ast.WalkExpr(e, func(e ast.Expr) bool {
		if place, ok := e.(*ast.Place); ok && all {
			param, at := in.VarOf(place.Name), c.frame.at.scope
			for at != nil && at.variable.Name != param.Name {
				at = at.outer
			}
			// Records are declared anew for in, so types are compared by name.
			if all = at != nil && at.variable.Type.String() == param.Type.String(); all {
				found(param, at.variable)
			}
		}
		return all
	})
	return all
}

// origin returns the whole variable, in whichever call declared it, that v is or is a part of.
func (f *frame) origin(v *check.Var) ref {
	if v.Index < len(f.origins) {
		return f.origins[v.Index]
	}
	return f.slots[v.Index]
}
