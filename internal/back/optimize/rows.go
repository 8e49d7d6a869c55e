package optimize

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// A loop has few registers to keep rows in.
const mostHoistedRows = 6

// hoistRows looks a row up once, before the outermost loop in which it stays the
// same. Go cannot: it must assume that writing a cell may move a row.
//
//	for { … m[i][j] … }   →   mRow := Row(m, i); for { … mRow[j] … }
//
// Row gives an empty row if there is no m[i]. So the lookup cannot fail, and the row's
// bounds check stays in the loop, to fail when it did before.
func hoistRows(f *ir.Func) { f.Body = hoistRowsIn(f, f.Body) }

func hoistRowsIn(f *ir.Func, block []ir.Stmt) (rewritten []ir.Stmt) {
	for _, s := range block {
		if loop, ok := s.(*ir.Loop); ok {
			rewritten = insertAbove(loop, rewritten, nameRows(f, loop))
		}
		for _, inner := range ir.Blocks(s) {
			*inner = hoistRowsIn(f, *inner)
		}
		rewritten = append(rewritten, s)
	}
	return rewritten
}

// insertAbove adds declarations to the statements before a loop. They go above that
// of the loop's counter, which belongs in its header.
func insertAbove(loop *ir.Loop, before, declarations []ir.Stmt) []ir.Stmt {
	at := len(before)
	if at > 0 && isCounter(declared(before[at-1]), loop) {
		at--
	}
	return slices.Insert(before, at, declarations...)
}

// isCounter reports whether v, which may be nil, is a scalar that the loop
// changes, and so one that no fixed row depends on.
func isCounter(v *ir.Var, loop *ir.Loop) bool {
	return v != nil && v.Type.IsScalar() && writeCount(loop.Body, v) > 0
}

// nameRows puts variables in the place of a loop's fixed rows, and returns their declarations.
func nameRows(f *ir.Func, loop *ir.Loop) (declarations []ir.Stmt) {
	changed := effectsOf(loop)
	var rows, names []*ir.Expr
	var name func(e *ir.Expr) *ir.Expr
	name = func(e *ir.Expr) *ir.Expr {
		if e.Op != ops.Index || !e.Type.IsArray() || e.X().Op != ops.Ref || !isTotal(e.Y()) || changed.changes(e) {
			return e.Map(name)
		}
		if i := slices.IndexFunc(rows, e.Equal); i >= 0 {
			return names[i]
		} else if len(rows) == mostHoistedRows {
			return e
		}
		variable := ir.Ref(f.NewVar(strings.TrimSuffix(e.Root().Name, "Row")+"Row", e.Type))
		variable.Var.View = true
		rows, names = append(rows, e), append(names, variable)
		declarations = append(declarations, &ir.Assign{
			Origin: loop.Origin, Target: variable, Value: ir.Use(helper.Row, e.Type, e.X(), e.Y()), Declare: true,
		})
		return variable
	}
	loop.Body = ir.MapBlock(loop.Body, func(e *ir.Expr, _ ir.Role) *ir.Expr { return name(e) })
	loop.Body = eachBlock(loop.Body, func(block []ir.Stmt) []ir.Stmt { return nestRowChecks(block, rows, names) })
	return declarations
}

// nestRowChecks moves the check that a hoisted row exists inside the check of its cell, so
// that a round makes one test and not two.
//
//	fail if i outside len(m)             if j outside len(mRow) {
//	fail if j outside len(mRow)     →        fail if i outside len(m)
//	                                         fail if true
//	                                     }
//
// A missing row is empty, so wherever the first check fails, the second does too.
func nestRowChecks(block []ir.Stmt, rows, names []*ir.Expr) (nested []ir.Stmt) {
	for _, s := range block {
		if cell, ok := s.(*ir.Check); ok && len(nested) > 0 && cell.Cond.Op == ops.Outside && isTotal(cell.Cond) {
			row, ok := nested[len(nested)-1].(*ir.Check)
			i := slices.IndexFunc(names, func(name *ir.Expr) bool { return cell.Cond.Y().Equal(ir.Len(name)) })
			if ok && i >= 0 && row.Cond.Equal(ir.Binary(ops.Outside, rows[i].Y(), ir.Len(rows[i].X()))) {
				nested[len(nested)-1] = &ir.If{Origin: cell.Origin, Cond: cell.Cond, Then: lastRound([]ir.Stmt{row, cell})}
				continue
			}
		}
		nested = append(nested, s)
	}
	return nested
}
