package check

import (
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// wordsPerCost is the largest frame that counts as one call. The limit of
// nested calls then stands for 256 MB. A rollback can double that, and Go's
// stack, which grows by doubling, cannot pass 512 MiB.
const wordsPerCost = 320

// frameCost estimates from above what the generated function keeps on Go's stack.
func (p *Proc) frameCost(mode IntMode) int {
	const header = 3 // a slice, a stack or an exact integer
	wordsOf := func(t types.Type) int {
		if !t.IsScalar() || t.Kind == types.Int && mode == IntBig {
			return header
		}
		return 1
	}
	type slot struct {
		name string
		types.Type
	}
	words, seen := 0, map[slot]bool{}
	for _, v := range p.Vars {
		// Locals of one name and type are one Go variable.
		if s := (slot{v.Name, v.Type}); !seen[s] {
			seen[s] = true
			if words += wordsOf(v.Type); v.Type.Kind == types.Record && !v.Param {
				const largestOnStack = 1 << 14
				words += min(v.Type.Words()*header, largestOnStack)
			}
		}
	}
	// Calls share the room for their arguments and results.
	widest := 0
	for _, call := range p.Calls {
		passed := 0
		for _, arg := range call.Args {
			if passed += wordsOf(arg.Type); arg.Written && arg.Type.IsScalar() {
				passed += wordsOf(arg.Type)
			}
		}
		widest = max(widest, passed)
	}
	// Go keeps a value that is computed twice, as before and after a call.
	computed := 0
	for e, t := range p.types {
		switch e.(type) {
		case *ast.Binary, *ast.Unary, *ast.Cast, *ast.Conditional:
			computed += wordsOf(t)
		}
	}
	words += widest + computed/2
	return max(1, (words+wordsPerCost-1)/wordsPerCost)
}
