// Package optimize improves a lowered function with a short list of passes.
//
// No pass may change a result, or whether and where an error occurs. Nor may it
// change what a variable holds at a failure that remains, since undo code starts
// from those values; a pass that moves a check rewrites the failure to match.
package optimize

import "github.com/janus2go/janus2go/internal/ir"

// passes run in this order.
var passes = []func(*ir.Func){
	dropCountingAssertions,
	cancelUncalls,
	propagateFacts,
	checkBeforeUpdate,
	unrollScans,
	selectOverBranch,
	hoistRows,
}

// Run optimises a function's body.
func Run(f *ir.Func) {
	f.Body = prune(f.Body)
	for _, pass := range passes {
		pass(f)
	}
}

// Prune removes the code that constants have made dead. Go and go vet need
// this and Tidy, so they run even without optimisation.
func Prune(f *ir.Func) { f.Body = prune(f.Body) }

// Tidy removes a body's dead stores and gives its loops their headers. It must
// come last. It returns the variables that the body uses without declaring.
func Tidy(f *ir.Func, body *[]ir.Stmt) []*ir.Var {
	for changed := true; changed; {
		*body, changed = removeDeadStores(f, prune(*body))
	}
	free := freeVars(f, *body, mentions)
	for _, v := range f.Results {
		free.add(v)
	}
	*body = shapeLoops(f, *body)
	return free.list(f)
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
