// Package optimize improves a lowered function with a short list of passes.
//
// No pass may change a result, or whether and where an error occurs. Nor may it
// change what a variable holds at a failure that remains, since undo code starts
// from those values; a pass that moves a check rewrites the failure to match.
//
// Every rewrite rests on answers from two other packages. Whether a write can change what
// an expression reads is for package place to say; see effects. Whether a law such as
// x - x = 0 holds is for the table of kinds to say, through types.Type.Obeys. So a new
// kind of type gets no rewrite until its row claims the laws that the rewrite needs.
//
// The examples in the comments are lowered code, written as Go with three additions.
// "fail if c" is an ir.Check and "break if c" an ir.Break. "i outside n" is true unless
// 0 <= i < n. An arrow leads from the code before a rewrite to the code after it.
//
// Each condition in this package must be needed by some test, or be listed with a reason
// in testdata/harmless.txt. The command internal/dev/guards checks that.
package optimize

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
)

// Pass is one rewriting of a function's body.
type Pass struct {
	Name string
	Run  func(*ir.Func)
}

// Passes run in this order.
var Passes = []Pass{
	{"dropCountingAssertions", dropCountingAssertions},
	{"cancelUncalls", cancelUncalls},
	{Inlining, inlineCalls},
	{TestBoundsOnce, testBoundsOnce},
	{"propagateFacts", propagateFacts},
	{"shareLookups", shareLookups},
	{"dropOverwrittenStores", dropOverwrittenStores},
	{"checkBeforeUpdate", checkBeforeUpdate},
	{"unrollScans", unrollScans},
	{"skipToLogarithms", skipToLogarithms},
	{"selectOverBranch", selectOverBranch},
	{"selectVerdicts", selectVerdicts},
	{"sumInLocals", sumInLocals},
	{"hoistRows", hoistRows},
	{"checkBeforeSwap", checkBeforeSwap},
	{"joinSaves", joinSaves},
	{"openStacks", openStacks},
	{"hoistItems", hoistItems},
}

// Without returns all the passes but one.
func Without(name string) []Pass {
	return slices.DeleteFunc(slices.Clone(Passes), func(pass Pass) bool { return pass.Name == name })
}

// Run applies passes to a function's body. Even with none it removes the code
// that constants have made dead, as Go and go vet need.
func Run(f *ir.Func, passes []Pass) {
	f.Body = prune(f.Body)
	for _, pass := range passes {
		inEachBody(f, pass.Run)
	}
	inEachBody(f, func(f *ir.Func) { f.Body = prune(f.Body) })
	if preconditionOf(f) == nil {
		f.Checked = nil
	}
}

// Seal stops later steps from joining two checks into one. Undo code and dead stores are about
// to be worked out from the failures as they stand, so those must stay as they are.
func Seal(f *ir.Func) {
	ir.Walk(f.Bodies(), func(s ir.Stmt) {
		if failure := ir.FailureOf(s); failure != nil {
			failure.Assertion, failure.Unrefined = nil, nil
		}
	})
}

// Tidy removes a function's dead stores and gives its loops their headers. It
// must come last.
func Tidy(f *ir.Func) {
	if f.Checked != nil {
		tidyChecked(f)
	}
	sweep(f, &f.Body)
	f.Body = shapeLoops(f, f.Body)
}

// TidyUndo is Tidy for undo code, which uses variables that it does not declare.
// It returns those whose values it needs, and declares the others.
func TidyUndo(f *ir.Func, body *[]ir.Stmt) []*ir.Var {
	sweep(f, body)
	used := freeVars(f, *body, mentions)
	used.addAll(resultSet(f))
	needed := used
	if !ir.BlockEnds(*body) { // with no return to read them, Go would call declared results unused
		needed = liveBefore(*body, resultSet(f), nil)
	}
	var declarations []ir.Stmt
	for _, v := range used.list(f) {
		if !needed.has(v) {
			declarations = append(declarations, &ir.Assign{Target: ir.Ref(v), Declare: true})
		}
	}
	*body = shapeLoops(f, append(declarations, *body...))
	return needed.list(f)
}

// sweep removes dead code until none is left. Removing one store can make another dead.
func sweep(f *ir.Func, body *[]ir.Stmt) {
	for changed := true; changed; {
		*body, changed = removeDeadStores(f, prune(*body))
	}
}

// eachBlock replaces every block of a body, inner ones first, by what change makes of it.
func eachBlock(block []ir.Stmt, change func([]ir.Stmt) []ir.Stmt) []ir.Stmt {
	for _, s := range block {
		for _, inner := range ir.Blocks(s) {
			*inner = eachBlock(*inner, change)
		}
	}
	return change(block)
}

// unknown is the panic of a switch that has no case for s.
func unknown(s ir.Stmt) string { return fmt.Sprintf("optimize: unknown statement %T", s) }
