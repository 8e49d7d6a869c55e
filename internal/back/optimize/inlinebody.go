package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file rewrites a callee's body in the terms of one call.

// staysPut reports whether each container and record that a call is given can be named by its
// argument throughout, and as cheaply as by a parameter. Looking a key up again is not cheap.
func staysPut(call *ir.Call) bool {
	changed := effectsOf(call)
	for i, arg := range call.Args {
		if call.Call.Args[i].ByValue || arg.Op == ops.Ref {
			continue
		}
		isReplaceable := arg.Type.IsArray() || arg.Type.Kind == types.Map // a parameter would keep the old one
		if inEntry(arg) || changed.moves(arg) || isReplaceable && len(call.Call.WritesBehind()) > 0 {
			return false
		}
	}
	return true
}

func inEntry(place *ir.Expr) bool {
	return place.IsPart() && (place.Op == ops.Entry || inEntry(place.X()))
}

// standInKey names a variable of the host. Calls of one callee take turns with the same ones.
type standInKey struct {
	of     *ir.Var
	suffix string
	types.Type
}

// splicer rewrites a callee's body for one call.
type splicer struct {
	*host
	call      *ir.Call
	callee    *ir.Func
	instances []types.Type // of the callee's type parameters

	values        map[*ir.Var]*ir.Expr // what stands for the callee's variables
	before, after []ir.Stmt
	failure       *ir.Failure           // the call's, reading the first values of what the body changes in place
	assertions    map[ast.Expr]ast.Expr // a copy of each, since passes join checks that have the same one
}

// splice returns the statements that take a call's place.
func (h *host) splice(call *ir.Call, callee *ir.Func) []ir.Stmt {
	h.f.Inlined = append(h.f.Inlined, call)
	for _, source := range append([]*ir.Func{callee}, callee.Callees...) {
		if !slices.Contains(h.f.Callees, source) {
			h.f.Callees = append(h.f.Callees, source)
		}
	}
	s := &splicer{host: h, call: call, callee: callee, instances: h.typeArgs(call), failure: call.Fail}
	s.values, s.assertions = map[*ir.Var]*ir.Expr{}, map[ast.Expr]ast.Expr{}
	for i, param := range callee.Params {
		s.values[param] = s.bind(param, call.Args[i], i)
	}
	body := ir.MapBlock(callee.Body, func(e *ir.Expr, _ ir.Role) *ir.Expr { return s.expr(e) })
	ir.Walk(body, func(stmt ir.Stmt) {
		if failure := ir.FailureOf(stmt); failure != nil {
			s.enclose(failure)
		}
	})
	for _, store := range call.Stores {
		s.after = append(s.after, &ir.Assign{Target: store.Entry, Value: store.Value})
	}
	stmts := slices.Concat(s.before, body, s.after)
	ir.Walk(stmts, func(stmt ir.Stmt) { *stmt.Source() = call.Origin })
	return prune(stmts)
}

// bind returns what stands for the callee's parameter number i. A scalar that is not a variable
// goes in and comes back through a copy, as it does in a call.
func (s *splicer) bind(param *ir.Var, arg *ir.Expr, i int) *ir.Expr {
	passed := s.call.Call.Args[i]
	switch {
	case !passed.ByValue, !passed.Written && (arg.Op == ops.Ref || arg.IsConst()):
		return arg
	case !passed.Written:
		return s.hold(param, "", arg)
	case arg.Op == ops.Ref && listsItsVariables(s.call.Fail):
		first := s.hold(param, "Before", arg)
		s.failure = s.failure.Map(func(e *ir.Expr) *ir.Expr { return e.Replace(arg.Var, first) })
		return arg
	}
	copied := s.hold(param, "", arg)
	s.after = append(s.after, &ir.Assign{Target: arg, Value: copied})
	return copied
}

// listsItsVariables is false if undo code may read them through pointers, where no other value can be put in.
func listsItsVariables(f *ir.Failure) bool { return f.Point == 0 || len(f.State) > 0 }

// hold declares a variable for one of the callee's, ahead of the body.
func (s *splicer) hold(of *ir.Var, suffix string, value *ir.Expr) *ir.Expr {
	v := s.variable(of, suffix)
	s.before = append(s.before, &ir.Assign{Target: v, Value: value, Declare: true})
	return v
}

// variable returns the host's variable for one of the callee's.
func (s *splicer) variable(of *ir.Var, suffix string) *ir.Expr {
	key := standInKey{of, suffix, of.Type.Instance(s.instances)}
	if s.standIn[key] == nil {
		v := s.f.NewVar(of.Name+suffix, key.Type)
		v.View, s.standIn[key] = of.View, ir.Ref(v)
	}
	return s.standIn[key]
}

// expr returns an expression of the callee's in the terms of the host.
func (s *splicer) expr(e *ir.Expr) *ir.Expr {
	if e.Var == nil {
		return s.instance(e)
	}
	if value := s.values[e.Var]; value != nil {
		return value
	}
	return s.variable(e.Var, "")
}

// enclose makes a failure of the callee one of the host.
func (s *splicer) enclose(f *ir.Failure) {
	for i, inner := range f.Inside { // the callee's own type arguments for those that it has inlined
		f.Inside[i].TypeArgs = nil
		for _, t := range inner.TypeArgs {
			f.Inside[i].TypeArgs = append(f.Inside[i].TypeArgs, t.Instance(s.instances))
		}
	}
	level := ir.Inlined{Callee: s.callee, TypeArgs: s.instances, Call: s.call.Fail.Check, Point: f.Point, State: f.State}
	if f.Point > 0 { // those that the undo code does not need are dropped once it is written
		for _, param := range s.callee.Params {
			level.Fixed = append(level.Fixed, ir.Saved{Var: param, Value: s.values[param]})
		}
	}
	f.Inside = append(f.Inside, level)
	f.Point, f.State, f.Results = s.failure.Point, slices.Clone(s.failure.State), s.failure.Results
	if f.Assertion != nil && s.assertions[f.Assertion] == nil {
		s.assertions[f.Assertion] = &ast.Paren{X: f.Assertion}
	}
	f.Assertion = s.assertions[f.Assertion]
}
