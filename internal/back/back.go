// Package back is the back end: it takes one direction of a checked procedure to
// the code that is written out. It knows nothing of files.
package back

import (
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/front/check"
)

// Compile lowers a procedure, applies the passes, and adds the undo code for the
// failures that remain.
func Compile(program *lower.Program, proc *check.Proc, inverse bool, passes []optimize.Pass) *ir.Func {
	lowering := program.Lower(proc, inverse)
	optimize.Run(lowering.Func, passes)
	optimize.Seal(lowering.Func)
	lowering.AddUndo(optimize.TidyUndo)
	optimize.Tidy(lowering.Func)
	return lowering.Func
}
