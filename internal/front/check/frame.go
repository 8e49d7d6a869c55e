package check

import (
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// WordsPerCost is the largest frame that counts as one call. The limit of
// nested calls then stands for 256 MB. A rollback can double that, and Go's
// stack, which grows by doubling, cannot pass 512 MiB.
const WordsPerCost = 320

// frameCost is what a call of p counts towards the limit of nested calls.
func (p *Proc) frameCost(mode IntMode) int {
	return max(1, (p.FrameWords(mode)+WordsPerCost-1)/WordsPerCost)
}

// FrameWords estimates from above what the generated function keeps on Go's stack. It leaves
// out the values whose size only Go knows, such as a type parameter's; lowering adds those.
func (p *Proc) FrameWords(mode IntMode) int {
	const header = 3 // a slice, a stack or an exact integer
	wordsOf := func(t types.Type) int {
		if !t.IsScalar() || t.Kind == types.Int && mode == IntBig {
			return header
		}
		if t.Kind == types.Text {
			return 2
		}
		return t.Words()
	}
	type slot struct {
		name string
		types.Type
	}
	words, seen := 0, map[slot]bool{}
	addSmallRecord := func(t types.Type) {
		if t.Kind == types.Record && !t.IsBulky() {
			words += t.Words() * header
		}
	}
	for _, v := range p.Vars {
		// Locals of one name and type are one Go variable.
		if s := (slot{v.Name, v.Type}); !seen[s] {
			seen[s] = true
			words += wordsOf(v.Type)
			if !v.Param {
				addSmallRecord(v.Type)
			}
		}
	}
	// Calls share the room for their arguments and results.
	widest := 0
	for _, call := range p.Calls {
		passed := 0
		for _, arg := range call.Args {
			passed += wordsOf(arg.Type)
			if arg.Written && arg.Type.IsScalar() {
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
		default: // the others are only read, or were counted above
			if t.Kind == types.Foreign { // Go copies it to compare it, or to pass it on
				computed += wordsOf(t)
			}
		}
		// The temporaries that swap or move records of one type share their room.
		if s := (slot{"", t}); t.Kind == types.Record && !seen[s] {
			seen[s] = true
			addSmallRecord(t)
		}
	}
	return words + widest + computed/2
}
