package agreement

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/interp"
)

// The interpreter is held to plain Go, and the lowered code to the interpreter.
func TestRandomClassicPrograms(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(rt *rapid.T) {
		random := randprog.Classics.Draw(rt, "program")
		tree, _ := load.Syntax(source.File{Name: "case.ja", Bytes: []byte(random.Text)})
		for _, text := range []string{random.Text, string(format.File(tree))} {
			program := mustLoad(rt, text, "")
			machine, p := interp.New(program, interp.Options{}), program.Proc("p")
			vars, err := machine.Arguments(p, nil)
			if err == nil {
				err = machine.Run(t.Context(), p, false, vars)
			}
			if got := interp.Named(vars)[0].Text(); (err != nil) != random.Fails || err == nil && got != fmt.Sprint(random.Out) {
				rt.Fatalf("out = %s, %v; want %+v", got, err, random)
			}
		}
		program := mustLoad(rt, random.Text, rapid.SampledFrom(modes).Draw(rt, "mode"))
		for _, passes := range [][]optimize.Pass{nil, optimize.Passes} {
			if err := Evaluate(program, passes, mustTry(rt, program, 1, 2)); err != nil {
				rt.Fatal(err)
			}
		}
	})
}

func TestRandomClassicProgramsInGo(t *testing.T) {
	for _, mode := range modes {
		t.Run("int="+string(mode), func(t *testing.T) {
			t.Parallel()
			var files []source.File
			for seed := range 40 {
				text := strings.NewReplacer("procedure p", fmt.Sprint("procedure p", seed), "call local", fmt.Sprint("call q", seed),
					"procedure local", fmt.Sprint("procedure q", seed)).Replace(randprog.Classics.Example(seed).Text)
				files = append(files, source.File{Name: fmt.Sprintf("seed%d.ja", seed), Bytes: []byte(text)})
			}
			program, list := load.Program(files, check.Options{Int: mode})
			if list.Err() != nil {
				t.Fatalf("%.2000v", list)
			}
			compareWithGo(t, program, mustTry(t, program, 0, 3))
		})
	}
}
