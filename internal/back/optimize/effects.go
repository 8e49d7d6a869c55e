package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
)

// effects is what a piece of code may write. A pass asks it whether an expression still has
// its value afterwards. Package place decides that for containers and records, so after
// "a[i].x += 1" it is no for a[j].x and p.x, and yes for a[j].y and len(a).
type effects struct {
	vars   []*ir.Var      // those that are assigned or declared, and stacks and trails that change
	places []place.Access // the containers and records, and the parts of them, that are written
}

// effectsOf returns what the statements, and the blocks inside them, may write.
func effectsOf(block ...ir.Stmt) (e effects) {
	ir.Walk(block, func(s ir.Stmt) {
		ir.EachWrite(s, func(target *ir.Expr) { e.add(s, target) })
		if call, ok := s.(*ir.Call); ok {
			e.addBehindRefs(call)
		}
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
	if target.Op == ops.Ref && target.Type.Kind == types.Stack {
		e.vars = append(e.vars, target.Var)
	}
	if target.Op == ops.Cells { // a stack that is passed for an array keeps its size
		target = ir.Index(target, ir.Const(types.Int, 0))
	}
	written, _ := accessTo(target)
	_, written.Deep = s.(*ir.Call)
	written.Reshapes = reshapes(s, target)
	e.places = append(e.places, written)
}

// addBehindRefs notes what a call writes by following refs, which no argument shows. Where that
// lies in a container, the whole container stands for it.
func (e *effects) addBehindRefs(call *ir.Call) {
	for _, path := range call.Call.WritesBehind() {
		if at := slices.IndexFunc(path.Steps, place.Step.IsIndex); at >= 0 {
			path.Steps, path.End = path.Steps[:at], path.Steps[at-1].Field.Type
		}
		e.places = append(e.places, place.Access{Path: path, Shared: true, Deep: true, Reshapes: reachesGo(call)})
	}
}

// standsForItsValue reports whether the only way to v's value is through v. Such a value
// changes only where v is written.
func standsForItsValue(v *ir.Var) bool { return v.Type.IsScalar() || v.Type.Kind == types.Trail }

// reachesGo reports whether hand-written Go may run during a call.
func reachesGo(call *ir.Call) bool { return call.Call.Callee == nil || call.Call.Callee.CallsExternal }

// reshapes reports whether s may put other slices in target. Janus's own statements never do
// that to an array: swapping two rows exchanges their cells.
func reshapes(s ir.Stmt, target *ir.Expr) bool {
	switch s := s.(type) {
	case *ir.Call:
		return reachesGo(s) && target.Type.Rank() > 1
	case *ir.Do:
		return s.Call.Helper.Resizes
	default: // an assignment or a swap, which replaces whatever is there
		return target.Type.IsArray()
	}
}

// accessTo describes a place for package place. It also returns what the place is a part of:
// a variable, the record behind a ref, or a value such as top(s).
func accessTo(e *ir.Expr) (access place.Access, whole *ir.Expr) {
	access.End = e.Type
	if e.Op == ops.Cells {
		access.End = e.X().Type
	}
	indexed := false // an index lies between the step and the place
	for whole = e; whole.IsPart() && whole.Op != ops.Follow; whole = whole.X() {
		switch whole.Op {
		case ops.Field:
			access.Steps = append(access.Steps, place.Step{Field: whole.Field})
		case ops.Index:
			access.Steps, indexed = append(access.Steps, place.Step{}), true
		case ops.Entry:
			access.Steps = append(access.Steps, place.Step{})
			access.Shared, access.InEntry, access.Maps = true, access.InEntry || !indexed, append(access.Maps, whole.X().Type)
		case ops.Cells:
			access.InStack = true
		case ops.Addr, ops.Deref: // Go passes records and stacks by pointer, but the place is the same
		default:
			panic("optimize: unknown step " + whole.Op.String())
		}
	}
	slices.Reverse(access.Steps)
	access.Root, access.Borrowed = place.NoRoot, true
	if whole.Op == ops.Follow {
		access.Behind, access.Shared = whole.Type.Record(), true
	} else if whole.Op == ops.Ref {
		access.Root, access.Borrowed = whole.Var.ID, whole.Var.View
		access.Shared = access.Shared || whole.IsEntryCopy()
	}
	return access, whole
}

// changes reports whether x, which may be nil, can have another value afterwards. If x is an
// array or a map, the question is whether it is still the same one, whatever values it holds.
func (e effects) changes(x *ir.Expr) bool {
	if slices.ContainsFunc(e.vars, x.Mentions) {
		return true
	}
	return x.ReadsMemory() && len(e.places) > 0 && e.changesMemory(x, x.Type.IsArray() || x.Type.Kind == types.Map)
}

// changesMemory reports whether e writes a part of a container or a record that x reads. With
// onlySize, x is a container of which only the size or the keys count.
func (e effects) changesMemory(x *ir.Expr, onlySize bool) bool {
	if x.Op == ops.Ref && standsForItsValue(x.Var) {
		return false
	}
	if x.Op != ops.Ref && !x.IsPart() {
		measures := x.Op == ops.Len || x.Helper == helper.Has || x.Helper == helper.IsNilMap
		return slices.ContainsFunc(x.Args, func(arg *ir.Expr) bool {
			return e.changesMemory(arg, measures && arg.Type.IsContainer()) || x.LooksBehind() && e.changesBehind(arg.Type)
		})
	}
	read, whole := accessTo(x)
	read.OnlySize = onlySize
	if slices.ContainsFunc(e.places, func(written place.Access) bool { return place.Changes(written, read) }) {
		return true
	}
	// The way to the place reads memory too, as a[b[0]] reads b[0], and p.next.key reads p.next.
	for ; x != whole; x = x.X() {
		if len(x.Args) > 1 && e.changesMemory(x.Y(), false) {
			return true
		}
	}
	if whole.Op == ops.Follow {
		whole = whole.X()
	} else if whole.Op == ops.Ref {
		return false
	}
	return e.changesMemory(whole, false)
}

// changesBehind reports whether e may write what the refs in a value of type t lead to. A type
// parameter or a foreign type may be a ref.
func (e effects) changesBehind(t types.Type) bool {
	if t.Holds(types.Ref) {
		return len(e.places) > 0
	}
	return t.Holds(types.Param, types.Foreign) && slices.ContainsFunc(e.places, place.Access.MayBePointedTo)
}

// moves reports whether the way to a place may lead elsewhere afterwards, or nowhere.
func (e effects) moves(x *ir.Expr) bool {
	for ; x.IsPart(); x = x.X() {
		if x.Op == ops.Follow {
			return e.changes(x.X())
		}
		if len(x.Args) > 1 && (e.changes(x.Y()) || e.changesMemory(x.X(), true)) {
			return true
		}
	}
	return x.Op != ops.Ref || slices.Contains(e.vars, x.Var)
}
