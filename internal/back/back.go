// Package back is the back end: it takes one direction of a checked procedure to
// the code that is written out. It knows nothing of files.
package back

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/front/check"
)

// Compile lowers a procedure, applies the passes, and adds the undo code for the
// failures that remain.
func Compile(program *lower.Program, proc *check.Proc, inverse bool, passes []optimize.Pass) *ir.Func {
	return CompileWatched(program, proc, inverse, passes, func(string, *ir.Func) {})
}

// CompileWatched is Compile for tests. It shows the function to watch after each stage.
func CompileWatched(program *lower.Program, proc *check.Proc, inverse bool, passes []optimize.Pass, watch func(stage string, f *ir.Func)) *ir.Func {
	lowering := program.Lower(proc, inverse)
	f := lowering.Func
	callees := lendCallees(program, f)
	watch("lowering", f)

	watched := slices.Clone(passes)
	for i, pass := range passes {
		watched[i].Run = func(f *ir.Func) {
			pass.Run(f)
			watch(pass.Name, f)
		}
	}
	optimize.Run(f, watched)
	optimize.Seal(f)
	lowering.AddUndo(optimize.TidyUndo)
	callees.addUndo(f)
	watch("adding undo code", f)

	optimize.Tidy(f)
	watch("tidying", f)
	return f
}

// CompileFunc lowers a func that is written in Janus. It has no checks and no loops for a pass to improve.
func CompileFunc(program *lower.Program, f *check.Func) *ir.Func {
	lowered := program.LowerFunc(f)
	optimize.Tidy(lowered)
	return lowered
}
