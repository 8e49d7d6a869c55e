package optimize_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/dev/agreement"
	"github.com/janus2go/janus2go/internal/dev/evaluate"
	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// The marks say what a case is for, so that -update cannot bless its loss.
// "//+ text" and "//- text" say that the forward code of the procedure above has,
// or lacks, the text. "//+inverse" and "//-inverse" say so of its inverse.
var mark = regexp.MustCompile(`(?m)^procedure (\w+)|//([+-])(inverse)? (.+)`)

// The cases of the other passes have calls that are meant to stay calls.
func TestPasses(t *testing.T) { testCases(t, "testdata/*.txtar", optimize.Without(optimize.Inlining)) }

func TestPassesWithInlining(t *testing.T) { testCases(t, "testdata/inlined/*.txtar", optimize.Passes) }

// Each case must also do what the interpreter does, on random arguments.
func testCases(t *testing.T, files string, passes []optimize.Pass) {
	golden.Run(t, files, func(t *testing.T, input string) string {
		program, err := load.Text("case.ja", input, check.Options{Externals: randprog.Externals})
		if err != nil {
			t.Fatal(err)
		}
		// The other passes' cases are about the checks that stay, so they show one body.
		passes := slices.DeleteFunc(slices.Clone(passes), func(pass optimize.Pass) bool {
			return pass.Name == optimize.TestBoundsOnce && !strings.Contains(t.Name(), pass.Name)
		})
		machine := evaluate.New(program, passes)
		var all strings.Builder
		var proc *check.Proc
		for _, m := range mark.FindAllStringSubmatch(input, -1) {
			if m[1] != "" {
				proc = program.Proc(m[1])
				all.WriteString(irtext.Func(machine.Func(proc, false)))
			} else if code := irtext.Func(machine.Func(proc, m[3] != "")); strings.Contains(code, m[4]) != (m[2] == "+") {
				t.Errorf("%s does not meet %q:\n%s", proc.Name, m[0], code)
			}
		}
		if testing.Short() { // internal/dev/guards asks first whether the code changed at all
			return all.String()
		}
		trials, err := agreement.Trials(program, 0, 30)
		if err == nil {
			err = agreement.Evaluate(program, passes, trials)
		}
		if err != nil {
			t.Error(err)
		}
		return all.String()
	})
}
