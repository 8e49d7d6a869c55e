package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// effects is what a piece of code may write.
type effects struct {
	vars   []*ir.Var // scalars and stacks that change, and arrays that are declared
	arrays []*ir.Var // flat arrays whose cells change
	cells  bool      // of any array: rows that a Go caller made may share them
	rows   bool      // an array of arrays may get other rows, or a record other slices
}

// isFlat reports whether v is an array of scalars that shares none with another
// such array, since callers are checked for that where one is written.
func isFlat(v *ir.Var) bool {
	return v != nil && v.Type.IsArray() && v.Type.Elem().IsScalar() && !v.View
}

func effectsOf(block ...ir.Stmt) (e effects) {
	type entry struct {
		list *[]*ir.Var
		v    *ir.Var
	}
	var seen map[entry]bool
	add := func(list *[]*ir.Var, v *ir.Var) {
		if len(*list) == 0 {
			*list = []*ir.Var{v}
		} else if (*list)[0] != v && !seen[entry{list, v}] {
			if seen == nil {
				seen = map[entry]bool{}
			}
			*list, seen[entry{list, v}] = append(*list, v), true
		}
	}
	ir.Walk(block, func(s ir.Stmt) {
		_, assigns := s.(*ir.Assign)
		ir.EachWrite(s, func(place *ir.Expr) {
			switch v := place.Root(); {
			case v == nil: // a temporary stack
			case place.Op == ops.Ref && (assigns || v.Type.IsScalar() || v.Type.Kind == types.Stack):
				add(&e.vars, v)
			case isFlat(v):
				add(&e.arrays, v)
			default:
				e.cells, e.rows = true, e.rows || movesRows(s, place)
			}
		})
	})
	return e
}

func movesRows(s ir.Stmt, place *ir.Expr) bool {
	do, _ := s.(*ir.Do)
	return place.Type.Cell().Kind == types.Record || place.Type.Rank() > 1 && reachesGo(s) || do != nil && do.Call.Helper.Resizes
}

// reachesGo reports whether s may run a hand-written function.
func reachesGo(s ir.Stmt) bool {
	call, ok := s.(*ir.Call)
	return ok && (call.Call.Callee == nil || call.Call.Callee.CallsExternal)
}

// changes reports whether x, which may be nil, can have another value afterwards.
func (e effects) changes(x *ir.Expr) bool {
	return e.changesCells(x) || e.rows && x.ReadsRows() || slices.ContainsFunc(e.vars, x.Mentions)
}

func (e effects) changesCells(x *ir.Expr) bool {
	if !x.ReadsCells() || e.cells || len(e.arrays) == 0 {
		return e.cells && x.ReadsCells()
	}
	return slices.ContainsFunc(x.Args, func(arg *ir.Expr) bool {
		return x.LooksInto(arg) && (!isFlat(arg.Var) || slices.Contains(e.arrays, arg.Var)) || e.changesCells(arg)
	})
}
