package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/ir"
)

// prune removes what cannot run or does nothing, and flattens what is left.
func prune(block []ir.Stmt) []ir.Stmt {
	kept := make([]ir.Stmt, 0, len(block))
	for _, s := range block {
		if kept = appendPruned(kept, s); ir.BlockEnds(kept) {
			break
		}
	}
	return kept
}

func appendPruned(kept []ir.Stmt, s ir.Stmt) []ir.Stmt {
	switch s := s.(type) {
	case *ir.Check:
		if s.Cond.Equal(ir.False) {
			return kept
		}
	case *ir.Break:
		if s.Cond.Equal(ir.False) {
			return kept
		}
	case *ir.Swap:
		if s.A.Equal(s.B) {
			return kept
		}
	case *ir.Assign:
		if !s.Declare && s.Target.Equal(s.Value) {
			return kept
		}
		// "var m int" and then "m = e" is "m := e".
		if n := len(kept); n > 0 && s.Target.Op == ir.OpRef && declared(kept[n-1]) == s.Target.Var && !s.Value.Mentions(s.Target.Var) {
			return append(kept[:n-1], &ir.Assign{Origin: s.Origin, Target: s.Target, Value: s.Value, Declare: true})
		}
	case *ir.If:
		return appendIf(kept, s)
	case *ir.Loop:
		s.Body = prune(s.Body)
		if n := len(s.Body); ir.BlockEnds(s.Body) {
			once := s.Body
			if _, leaves := once[n-1].(*ir.Break); leaves {
				once = once[:n-1]
			}
			if !ir.Breaks(once) {
				return append(kept, once...)
			}
		}
	}
	return append(kept, s)
}

func appendIf(kept []ir.Stmt, s *ir.If) []ir.Stmt {
	switch {
	case s.Cond.Equal(ir.True):
		return append(kept, prune(s.Then)...)
	case s.Cond.Equal(ir.False):
		return append(kept, prune(s.Else)...)
	}
	s.Then, s.Else = prune(s.Then), prune(s.Else)
	if len(s.Then) == 0 {
		s.Cond, s.Then, s.Else = ir.Not(s.Cond), s.Else, nil
	}
	if len(s.Then) == 0 {
		return kept
	}
	if check, ok := s.Then[0].(*ir.Check); ok && len(s.Then) == 1 && len(s.Else) == 0 && s.Cond.Size+check.Cond.Size < largestRewritten {
		return appendPruned(kept, &ir.Check{Origin: check.Origin, Cond: ir.Binary(ir.OpAndAlso, s.Cond, check.Cond), Fail: check.Fail})
	}
	return append(kept, s)
}

// shapeLoops moves a loop's first exit, its last update and the declaration
// before it into the header: "for i := 0; i < n; i++".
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
		stepBack(f, usedLater, s, mentions)
		if isLoop {
			shapeLoop(loop)
			if loop.Init != nil {
				stepBack(f, usedLater, loop.Init, mentions)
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

func shapeLoop(loop *ir.Loop) {
	if loop.Post = lastUpdate(loop); loop.Post != nil {
		loop.Body = loop.Body[:len(loop.Body)-1]
	}
	if exit := firstExit(loop); exit != nil {
		loop.While, loop.Body = ir.Not(exit.Cond), loop.Body[1:]
	}
}

func firstExit(loop *ir.Loop) *ir.Break {
	if len(loop.Body) == 0 {
		return nil
	}
	exit, _ := loop.Body[0].(*ir.Break)
	return exit
}

// lastUpdate returns the statement that ends a loop's body if it steps a
// variable of the first exit, by values from outside the body.
func lastUpdate(loop *ir.Loop) *ir.Assign {
	exit := firstExit(loop)
	if exit == nil {
		return nil
	}
	post, ok := loop.Body[len(loop.Body)-1].(*ir.Assign)
	if !ok || post.Declare || post.Target.Op != ir.OpRef || !exit.Cond.Mentions(post.Target.Var) || !post.Value.Mentions(post.Target.Var) {
		return nil
	}
	if slices.ContainsFunc(loop.Body, func(s ir.Stmt) bool { return declared(s) != nil && post.Value.Mentions(declared(s)) }) {
		return nil
	}
	return post
}
