package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
)

// effects is what a piece of code may write. A pass asks it whether an expression still has
// its value afterwards. Package place decides that for arrays and records, so after
// "a[i].x += 1" it is no for a[j].x, and yes for a[j].y and len(a).
type effects struct {
	vars   []*ir.Var      // those that are assigned or declared, and stacks and trails that change
	places []place.Access // the parts of arrays and records that are written
}

// effectsOf returns what the statements, and the blocks inside them, may write.
func effectsOf(block ...ir.Stmt) (e effects) {
	ir.Walk(block, func(s ir.Stmt) {
		ir.EachWrite(s, func(target *ir.Expr) { e.add(s, target) })
	})
	e.vars = distinct(e.vars)
	return e
}

// distinct sorts variables and drops the repeats.
func distinct(vars []*ir.Var) []*ir.Var {
	slices.SortFunc(vars, func(a, b *ir.Var) int { return a.ID - b.ID })
	return slices.Compact(vars)
}

// add notes that s writes target.
func (e *effects) add(s ir.Stmt, target *ir.Expr) {
	// "a = …" gives the variable a another array, but "call p(a)" writes the cells of the same one.
	_, assigns := s.(*ir.Assign)
	if target.Op == ops.Ref && (assigns || standsForItsValue(target.Var)) {
		e.vars = append(e.vars, target.Var)
		return
	}
	written, _ := accessTo(target)
	written.Reshapes = reshapes(s, target)
	e.places = append(e.places, written)
}

// standsForItsValue reports whether the only way to v's value is through v. Such a value
// changes only where v is written.
func standsForItsValue(v *ir.Var) bool {
	return v.Type.IsScalar() || v.Type.Kind == types.Stack || v.Type.Kind == types.Trail
}

// reshapes reports whether s may put other slices in target. Janus's own statements never do
// that to an array: swapping two rows exchanges their cells.
func reshapes(s ir.Stmt, target *ir.Expr) bool {
	switch s := s.(type) {
	case *ir.Call:
		reachesGo := s.Call.Callee == nil || s.Call.Callee.CallsExternal
		return reachesGo && target.Type.Rank() > 1
	case *ir.Do:
		return s.Call.Helper.Resizes
	default: // an assignment or a swap, which replaces whatever is there
		return target.Type.IsArray()
	}
}

// accessTo describes a place for package place. It also returns what the place is a part of:
// a variable, or a value such as top(s).
func accessTo(e *ir.Expr) (access place.Access, whole *ir.Expr) {
	access.Type = e.Type
	for whole = e; whole.IsPart(); whole = whole.X() {
		switch whole.Op {
		case ops.Index, ops.Field:
			access.Steps = append(access.Steps, place.Step{Field: whole.Field})
		case ops.Addr, ops.Deref: // Go passes records and stacks by pointer, but the place is the same
		default:
			panic("optimize: unknown step " + whole.Op.String())
		}
	}
	slices.Reverse(access.Steps)
	access.Root, access.Borrowed = place.NoRoot, true
	if whole.Op == ops.Ref {
		access.Root, access.Borrowed = whole.Var.ID, whole.Var.View
	}
	return access, whole
}

// changes reports whether x, which may be nil, can have another value afterwards. If x is
// an array, the question is whether it is still the same array, whatever its cells hold.
func (e effects) changes(x *ir.Expr) bool {
	if slices.ContainsFunc(e.vars, x.Mentions) {
		return true
	}
	readsMemory := x.ReadsMemory()
	return readsMemory && len(e.places) > 0 && e.changesMemory(x, x.Type.IsArray())
}

// changesMemory reports whether e writes a part of an array or a record that x reads. With
// onlySize, x is an array whose cells do not count.
func (e effects) changesMemory(x *ir.Expr, onlySize bool) bool {
	if x.Op == ops.Ref && standsForItsValue(x.Var) {
		return false
	}
	if x.Op != ops.Ref && !x.IsPart() {
		return slices.ContainsFunc(x.Args, func(arg *ir.Expr) bool {
			return e.changesMemory(arg, x.Op == ops.Len && arg.Type.IsArray())
		})
	}
	read, whole := accessTo(x)
	read.OnlySize = onlySize
	if slices.ContainsFunc(e.places, func(written place.Access) bool { return place.Changes(written, read) }) {
		return true
	}
	// The way to the place reads memory too, as a[b[0]] reads b[0].
	for ; x != whole; x = x.X() {
		if x.Op == ops.Index && e.changesMemory(x.Y(), false) {
			return true
		}
	}
	return whole.Op != ops.Ref && e.changesMemory(whole, false)
}
