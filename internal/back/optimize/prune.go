package optimize

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// prune removes what cannot run or does nothing, and joins neighbours where folded can.
//
//	fail if false; x = x; x <=> x   →   nothing
//	fail if true; rest              →   fail if true
//	for { a; break if true }        →   a
func prune(block []ir.Stmt) []ir.Stmt {
	kept := make([]ir.Stmt, 0, len(block))
	for _, s := range block {
		kept = appendPruned(kept, s)
		if ir.BlockEnds(kept) {
			break
		}
	}
	return kept
}

// appendPruned appends what remains of s.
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
	case *ir.If:
		return appendIf(kept, s)
	case *ir.Loop:
		s.Body = prune(s.Body)
		if ir.BlockEnds(s.Body) {
			if once := breaksAsBranches(s.Body); !ir.Breaks(once) {
				return append(kept, prune(once)...)
			}
		}
	case *ir.Do, *ir.Call: // these have effects
	default:
		panic(unknown(s))
	}
	return appendFolded(kept, s)
}

// breaksAsBranches rewrites the body of a loop that never goes round, so that it needs no loop.
//
//	a; break if c; b   →   a; if !c { b }
func breaksAsBranches(body []ir.Stmt) []ir.Stmt {
	for i, s := range body {
		if leave, ok := s.(*ir.Break); ok {
			return append(body[:i:i], &ir.If{Origin: leave.Origin, Cond: ir.Not(leave.Cond), Then: breaksAsBranches(body[i+1:])})
		}
	}
	return body
}

// appendFolded appends s, or joins it to the last statement.
func appendFolded(kept []ir.Stmt, s ir.Stmt) []ir.Stmt {
	if n := len(kept); n > 0 {
		if both := folded(kept[n-1], s); both != nil {
			return append(kept[:n-1], both)
		}
	}
	return append(kept, s)
}

// appendIf appends what remains of an if.
//
//	if true { a } else { b }   →   a
//	if c {} else { b }         →   if !c { b }
//	if c { fail if d }         →   fail if c && d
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
		return appendPruned(kept, &ir.Check{Origin: check.Origin, Cond: ir.Binary(ops.AndAlso, s.Cond, check.Cond), Fail: check.Fail})
	}
	return appendFolded(kept, s)
}
