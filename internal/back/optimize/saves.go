package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
)

// The search for the next save goes only so many statements ahead, which keeps the pass linear.
const farthestSave = 4

// joinSaves has a loop put two numbers on a trail at once, so that it tests for room and
// moves the trail's end once. The second save moves up, past assignments that leave its value alone.
//
//	Save(t, x); x = 0; Save(t, y)   →   SavePair(t, x, y); x = 0
func joinSaves(f *ir.Func) {
	eachBlockInLoops(f.Body, func(block []ir.Stmt) []ir.Stmt {
		for i, s := range block {
			trail, first := savedNumber(s)
			if trail == nil {
				continue
			}
			ahead := block[i+1 : min(len(block), i+1+farthestSave)]
			j := slices.IndexFunc(ahead, func(s ir.Stmt) bool { return !ignoresTrail(s, trail) })
			if j < 0 {
				continue
			}
			if next, second := savedNumber(ahead[j]); trail.Equal(next) && !effectsOf(append(ahead[:j:j], s)...).changes(second) {
				if first.Type != second.Type {
					first, second = ir.Convert(first, types.I64), ir.Convert(second, types.I64)
				}
				block[i], ahead[j] = &ir.Do{Origin: *s.Source(), Call: ir.Use(helper.SavePair, types.Type{}, trail, first, second)}, nil
			}
		}
		return slices.DeleteFunc(block, func(s ir.Stmt) bool { return s == nil })
	})
}

// savedNumber returns the trail that s saves a number or a bool on, and that number. Otherwise it returns nils.
func savedNumber(s ir.Stmt) (trail, number *ir.Expr) {
	do, ok := s.(*ir.Do)
	switch {
	case ok && do.Call.Helper == helper.Save:
		return do.Call.X(), do.Call.Y()
	case ok && do.Call.Helper == helper.SaveBool:
		return do.Call.X(), ir.Use(helper.Bit, types.Of(types.Int), do.Call.Y())
	}
	return nil, nil
}

// ignoresTrail reports whether s is an assignment that does not look at the trail.
func ignoresTrail(s ir.Stmt, trail *ir.Expr) bool {
	_, assigns := s.(*ir.Assign)
	return assigns && !Uses([]ir.Stmt{s}, trail.Var)
}
