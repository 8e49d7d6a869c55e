package interp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/interp"
)

// Each "//$ PROC NAME=JSON…" of a case is a run, which must be the same in every mode.
func TestRuns(t *testing.T) {
	golden.Run(t, "testdata/*.txtar", func(t *testing.T, text string) string {
		want := runAll(t, text, check.Int64)
		for _, mode := range []check.IntMode{check.Int32, check.IntBig} {
			if got := runAll(t, text, mode); got != want {
				t.Errorf("with --int=%s:\n%s", mode, got)
			}
		}
		return want
	})
}

func runAll(t *testing.T, text string, mode check.IntMode) string {
	program, err := load.Text("case.ja", text, check.Options{Int: mode})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	compare := func(args []string) string { return fmt.Sprint(strings.Compare(args[0], args[1])) }
	machine := interp.New(program, interp.Options{Out: &out, Func: compare})
	for line := range strings.Lines(text) {
		if command, ok := strings.CutPrefix(line, "//$ "); ok {
			fmt.Fprint(&out, "$ ", command)
			words, values := strings.Fields(command), map[string][]byte{}
			for _, word := range words[1:] {
				name, value, _ := strings.Cut(word, "=")
				values[name] = []byte(value)
			}
			run(t, &out, machine, program.Proc(words[0]), values)
		}
	}
	return out.String()
}

// run writes the variables, after a failure too, and checks that a success can be undone.
func run(t *testing.T, out *strings.Builder, machine *interp.Machine, proc *check.Proc, values map[string][]byte) {
	vars, err := machine.Arguments(proc, values)
	before := interp.Snapshot(vars)
	if err == nil {
		err = machine.Run(t.Context(), proc, false, vars)
	}
	for _, v := range vars {
		fmt.Fprintf(out, "%s  %s\n", v, v.JSON())
	}
	if err != nil {
		fmt.Fprintln(out, "error:", err)
		return
	}
	if err := machine.Run(t.Context(), proc, true, vars); err != nil {
		t.Error(err)
	}
	for i, v := range vars {
		if !v.Equal(before[i]) {
			t.Errorf("%s comes back as %s", before[i], v)
		}
	}
}

func TestParts(t *testing.T) {
	program, err := load.Text("case.ja", "struct R { int n, stack s, bool b } procedure main() R a[1] = {{1, {2, 3}, true}}", check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	vars, err := interp.New(program, interp.Options{}).Arguments(program.Proc(check.MainName), nil)
	if err != nil {
		t.Fatal(err)
	}
	r := vars[0].At(0)
	if got, want := fmt.Sprint(r.Field(1).Len(), r.Field(1).At(0), r.Field(2)), "2 a[0].s[0] = 2 a[0].b = true"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
