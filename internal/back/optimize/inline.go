package optimize

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Inlining names the pass inlineCalls.
const Inlining = "inlineCalls"

// These keep the Go readable, and gen linear. A callee counts with all that it calls.
const (
	mostInlinedStmts = 24   // of Janus, in one callee
	mostInlinedVars  = 16   // in one callee; with many more, its failures would not list them
	mostInlinedNodes = 1000 // of lowered expressions, in one callee
	mostAddedNodes   = 3000 // the same, in all that one function inlines
)

// inlineCalls puts the body of a small procedure in the place of its call, where the call is likely
// to run often: in a loop, or in a procedure so plain that its caller may be the loop.
//
//	a[i] = mix(a[i], k)   →   x := a[i]; x ^= k; x += 1; a[i] = x
//	move(&p[i], dt)       →   p[i].x += p[i].v * dt
//
// Go cannot do that, as the ways to fail make any function too large for it. The caller's facts
// then settle most of the callee's checks. One that remains fails as the call did; see ir.Inlined.
func inlineCalls(f *ir.Func) {
	(&inliner{lower: f.Lower, mode: f.Int, prepared: map[directed]*ir.Func{}}).inlineInto(f)
}

// directed is one direction of a procedure.
type directed struct {
	proc    *check.Proc
	inverse bool
}

// inliner serves one function, and the callees that it inlines.
type inliner struct {
	lower    func(*check.Proc, bool) *ir.Func
	mode     check.IntMode
	prepared map[directed]*ir.Func
}

// host is a function into which calls are being inlined.
type host struct {
	*inliner
	f       *ir.Func
	room    int                     // in nodes
	standIn map[standInKey]*ir.Expr // its variables for those of callees
}

func (in *inliner) inlineInto(f *ir.Func) {
	h := &host{inliner: in, f: f, room: mostAddedNodes, standIn: map[standInKey]*ir.Expr{}}
	isPlain := !f.Proc.IsMain() && !hasLoop(f.Body...)
	f.Body = h.block(f.Body, false, isPlain)
}

// block inlines the calls in loops. In a plain function, it inlines those of callees without loops.
func (h *host) block(block []ir.Stmt, inLoop, isPlain bool) (rewritten []ir.Stmt) {
	for _, s := range block {
		_, isLoop := s.(*ir.Loop)
		for _, inner := range ir.Blocks(s) {
			*inner = h.block(*inner, inLoop || isLoop, isPlain)
		}
		if call, ok := s.(*ir.Call); ok && (inLoop || isPlain) {
			if callee := h.calleeOf(call); callee != nil && (inLoop || !hasLoop(callee.Body...)) {
				h.room -= nodesIn(callee.Body)
				rewritten = append(rewritten, h.splice(call, callee)...)
				continue
			}
		}
		rewritten = append(rewritten, s)
	}
	return rewritten
}

// calleeOf returns the code that may take a call's place, or nil.
func (h *host) calleeOf(call *ir.Call) *ir.Func {
	proc := call.Call.Callee
	if proc == nil || proc.CallsExternal || len(call.Args) > len(call.Call.Args) || stmtsLeft(proc, proc.Syntax.Body, mostInlinedStmts) < 0 {
		return nil
	}
	if slices.ContainsFunc(call.Stores, mustFollowFailure) || !staysPut(call) {
		return nil
	}
	callee := h.prepare(proc, call.Inverse)
	if nodesIn(callee.Body) > min(h.room, mostInlinedNodes) || h.f.Proc.Recurses && slices.ContainsFunc(callee.Vars[len(callee.Params):], isBulky) {
		return nil
	}
	if !fitsTypes(callee, h.typeArgs(call)) {
		return nil
	}
	return callee
}

// mustFollowFailure reports whether a map needs its copy back even after the callee has been undone, since a slice in it may have moved.
func mustFollowFailure(store ir.Store) bool { return !store.Value.Type.IsPlain() }

// isBulky reports whether a variable may take more of a frame than the limit on recursion allows for.
func isBulky(v *ir.Var) bool {
	return !v.Type.IsScalar() || v.Type.Holds(types.Foreign, types.Param)
}

// prepare returns a callee as the passes up to this one leave it.
func (in *inliner) prepare(proc *check.Proc, inverse bool) *ir.Func {
	key := directed{proc, inverse}
	if in.prepared[key] == nil {
		f := in.lower(proc, inverse)
		f.Body = prune(f.Body)
		dropCountingAssertions(f)
		cancelUncalls(f)
		in.inlineInto(f)
		dropStarts(f)
		in.prepared[key] = f
	}
	return in.prepared[key]
}

// dropStarts removes the copies of the first values of a callee's results. Only its failures
// return those, and once it is inlined they return the caller's.
func dropStarts(callee *ir.Func) {
	ir.Walk(callee.Body, func(s ir.Stmt) {
		if failure := ir.FailureOf(s); failure != nil {
			failure.Results = nil
		}
	})
	callee.Body = callee.Body[len(callee.Results):]
}

// stmtsLeft takes the statements of a block of proc, and of all that they call, from a budget. It
// stops as soon as that is negative, so a large callee costs no more to ask about than a small one.
// proc must reach no external call.
func stmtsLeft(proc *check.Proc, block []ast.Stmt, budget int) int {
	if len(proc.Vars) > mostInlinedVars {
		return -1
	}
	for _, s := range block {
		if budget--; budget < 0 {
			break
		}
		if call, ok := s.(*ast.Call); ok {
			callee := proc.CallOf(call).Callee
			budget = stmtsLeft(callee, callee.Syntax.Body, budget)
		}
		for _, inner := range ast.Blocks(s) {
			budget = stmtsLeft(proc, inner, budget)
		}
	}
	return budget
}

// nodesIn measures a block by the expressions that it evaluates when nothing fails.
func nodesIn(block []ir.Stmt) (nodes int) {
	ir.Walk(block, func(s ir.Stmt) {
		ir.EachOperand(s, func(e *ir.Expr, role ir.Role) {
			if role != ir.Reported && role != ir.Hint {
				nodes += e.Size
			}
		})
	})
	return nodes
}
