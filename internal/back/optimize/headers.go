package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// shapeLoops moves a loop's first exit, its last update and the declaration before it into
// the header.
//
//	i := 0; for { break if i >= n; …; i += 1 }   →   for i := 0; i < n; i++ { … }
//
// Lowered code has no continue, so the update runs just when it did. The declaration moves
// only if nothing after the loop uses the variable, which is why the walk goes backwards.
func shapeLoops(f *ir.Func, block []ir.Stmt) []ir.Stmt {
	usedLater := newVarSet(f)
	var reversed []ir.Stmt
	for i := len(block) - 1; i >= 0; i-- {
		s := block[i]
		loop, isLoop := s.(*ir.Loop)
		if isLoop && i > 0 && declared(block[i-1]) != nil && !usedLater.has(declared(block[i-1])) {
			if init, post := block[i-1].(*ir.Assign), lastUpdate(loop); post != nil && init.Value != nil && init.Target.Equal(post.Target) {
				loop.Init = init
			}
		}
		stepBack(usedLater, s, mentions)
		if isLoop {
			shapeLoop(loop)
			if loop.Init != nil {
				loop.Ranges = countsFromZero(loop)
				stepBack(usedLater, loop.Init, mentions)
				i--
			}
		}
		for _, inner := range ir.Blocks(s) {
			*inner = shapeLoops(f, *inner)
		}
		reversed = append(reversed, s)
	}
	slices.Reverse(reversed)
	return reversed
}

// shapeLoop moves the exit and the update of one loop into its header.
func shapeLoop(loop *ir.Loop) {
	loop.Post = lastUpdate(loop)
	if loop.Post != nil {
		loop.Body = loop.Body[:len(loop.Body)-1]
	}
	if exit := firstExit(loop); exit != nil {
		loop.Origin, loop.While, loop.Body = exit.Origin, ir.Not(exit.Cond), loop.Body[1:]
	}
}

// firstExit returns the break with which a loop's body starts, or nil.
func firstExit(loop *ir.Loop) *ir.Break {
	if len(loop.Body) == 0 {
		return nil
	}
	exit, _ := loop.Body[0].(*ir.Break)
	return exit
}

// lastUpdate returns the statement that ends a loop's body, if it steps a variable of the
// first exit. It must read no variable that the body declares, as the header cannot see those.
func lastUpdate(loop *ir.Loop) *ir.Assign {
	exit := firstExit(loop)
	if exit == nil {
		return nil
	}
	post, ok := loop.Body[len(loop.Body)-1].(*ir.Assign)
	if !ok || post.Declare || post.Target.Op != ops.Ref || !exit.Cond.Mentions(post.Target.Var) || !post.Value.Mentions(post.Target.Var) {
		return nil
	}
	if slices.ContainsFunc(loop.Body, func(s ir.Stmt) bool { return declared(s) != nil && post.Value.Mentions(declared(s)) }) {
		return nil
	}
	return post
}

// countsFromZero reports whether a loop is "for i := 0; i < n; i++", with nothing
// else changing i or n. Go can then write it as "for i := range n".
func countsFromZero(loop *ir.Loop) bool {
	counter, changed := loop.Init.Target, effectsOf(loop.Body...)
	return counter.Var.Type == types.Of(types.Int) && !counter.Var.Captured && loop.Init.Value.Is(0) && loop.Post.Value.Equal(ir.Offset(counter, 1)) &&
		loop.While.Op == ops.Lt && loop.While.X().Equal(counter) && !loop.While.Y().Mentions(counter.Var) && !changed.changes(loop.While)
}
