package lower_test

import (
	"testing"

	"github.com/janus2go/janus2go/internal/back"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// The expected output is both directions with every check, and their undo code.
func TestLowering(t *testing.T) {
	golden.Run(t, "testdata/*.txtar", func(t *testing.T, input string) string {
		program, err := load.Text("case.ja", input, check.Options{Externals: randprog.Externals})
		if err != nil {
			t.Fatal(err)
		}
		lowerer, proc := lower.NewProgram(program, true), program.Procs[len(program.Procs)-1]
		return irtext.Func(back.Compile(lowerer, proc, false, nil)) + irtext.Func(back.Compile(lowerer, proc, true, nil))
	})
}
