package emit

import (
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file writes the lookups in a map as Go programmers do.

// findCopies notes the variables of a function that only ever point to a copy of a map's entry. They
// hold that copy itself: "entry := m[k]", and not "entry := runtime.EntryCopy(m, k)".
func (e *emitter) findCopies(params []*ir.Var, block []ir.Stmt) {
	e.copies = map[*ir.Var]bool{}
	assigned, aliased := map[*ir.Var]int{}, map[*ir.Var]bool{}
	ir.Walk(block, func(s ir.Stmt) {
		assign, ok := s.(*ir.Assign)
		if !ok || assign.Target.Op != ops.Ref {
			return
		}
		v, value := assign.Target.Var, assign.Value
		assigned[v]++
		if assign.Declare && value != nil && value.Helper == helper.EntryCopy {
			e.copies[v] = assigned[v] == 1 || e.copies[v]
			return
		}
		delete(e.copies, v)
		if value != nil && (value.IsPointer() || value.Type.IsArray()) {
			aliased[value.Root()] = true
		}
	})
	// A pointer into one copy would see the next, if that went in the same Go variable.
	maps.DeleteFunc(e.copies, func(v *ir.Var, _ bool) bool {
		return v.Captured || slices.Contains(params, v) || aliased[v] && assigned[v] > 1
	})
}

// isCopy reports whether x is all of such a copy.
func (e *emitter) isCopy(x *ir.Expr) bool { return x.Op == ops.Deref && e.copies[x.X().Var] }

// lookup returns the entry whose value s gives to a variable as it is, or nil.
func (e *emitter) lookup(s *ir.Assign) *ir.Expr {
	switch {
	case s.Target.Op != ops.Ref || s.Value == nil:
		return nil
	case e.copies[s.Target.Var]:
		return ir.Entry(s.Value.X(), s.Value.Y())
	case s.Value.Op == ops.Entry && targetName(s.Target) == targetName(s.Value) && (s.Value.Type.IsScalar() || s.Value.Type.Kind == types.Map):
		return s.Value
	}
	return nil
}

// fusedLookup writes "found := Has(m, k)" and "v := m[k]", in either order, as "v, found := m[k]".
// It returns nil for any other two statements.
func (e *emitter) fusedLookup(first, second ir.Stmt) *jen.Statement {
	get, isAssign := first.(*ir.Assign)
	test, alsoAssign := second.(*ir.Assign)
	if !isAssign || !alsoAssign {
		return nil
	}
	changed := get.Target.Var
	if e.lookup(get) == nil {
		get, test = test, get
	}
	entry := e.lookup(get)
	if entry == nil || test.Target.Op != ops.Ref || targetName(test.Target) != nil || test.Value == nil || test.Value.Helper != helper.Has ||
		!entry.Equal(ir.Entry(test.Value.X(), test.Value.Y())) || entry.Mentions(changed) {
		return nil
	}
	value, found, operator := get.Target.Var, test.Target.Var, "="
	if e.isNew(get) || e.isNew(test) {
		if !e.isNew(get) && !e.declared[value] || !e.isNew(test) && !e.declared[found] {
			return nil // ":=" would hide a variable of an outer block
		}
		operator, e.declared[value], e.declared[found] = ":=", true, true
	}
	return e.markOf(first, 0).Add(e.line(list(e.ref(value), e.ref(found)).whole().gets(operator, e.stored(entry))))
}

// ifHeader writes what stands between "if" and its brace, after so many columns of other
// text. A test for a key becomes "_, ok := m[k]; ok".
func (e *emitter) ifHeader(before int, cond *ir.Expr) []jen.Code {
	has := cond
	if cond.Op == ops.Not {
		has = cond.X()
	}
	if has.Helper != helper.Has {
		return []jen.Code{e.condition(before, cond)}
	}
	if e.ok == "" {
		e.ok = e.local.fresh("ok")
	}
	test := id(e.ok)
	if has != cond {
		test = unary("!", test)
	}
	return []jen.Code{list(id("_"), id(e.ok)).gets(":=", e.stored(ir.Entry(has.X(), has.Y()))).code, test.code}
}
