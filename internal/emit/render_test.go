package emit

import (
	"go/format"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Procedures are formatted one by one, and line directives are added afterwards. A whole file must still suit gofmt.
func TestRandomProgramsAreAsGofmtLeavesThem(t *testing.T) {
	t.Parallel()
	for seed := range 100 {
		random := randprog.Programs("p", check.Int64, check.IntBig, check.Int32).Example(seed)
		program, err := load.Text("case.ja", random.Text, check.Options{Int: random.Int, Externals: randprog.Externals})
		if err != nil {
			t.Fatal(err)
		}
		generated, err := Generate(program, gocode.Options{Package: "p", NoOptimize: seed%3 == 0, LineDirectives: seed%5 == 0})
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range generated.Files {
			if formatted, err := format.Source(file.Content); err != nil {
				t.Fatalf("seed %d: %v in\n%s", seed, err, file.Content)
			} else if diff := udiff.Unified(file.Name, "gofmt", string(file.Content), string(formatted)); diff != "" {
				t.Fatalf("seed %d:\n%s", seed, diff)
			}
		}
	}
}

func TestGo(t *testing.T) {
	golden.Run(t, "testdata/*.txtar", func(t *testing.T, input string) string {
		var all strings.Builder
		for _, file := range generate(t, "case.ja", input).Files {
			all.Write(file.Content)
		}
		return all.String()
	})
}

func TestSearchesFitTheLine(t *testing.T) {
	paths, _ := filepath.Glob("../../generated/search/*_janus.go")
	if len(paths) == 0 {
		t.Fatal("no generated searches")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(string(text), "\n") {
			if len(strings.ReplaceAll(line, "\t", "    ")) > lineWidth && !strings.HasPrefix(line, "//") {
				t.Errorf("%s: too long: %s", path, line)
			}
		}
	}
}

// Marks pass through gofmt as comments, and must leave no trace in the layout.
func TestAnnotatingChangesNoText(t *testing.T) {
	t.Parallel()
	for seed := range 40 {
		// Annotate also writes the private procedures that nothing calls.
		text := strings.ReplaceAll(randprog.Programs("p", check.Int64).Example(seed).Text, "private ", "")
		plain, annotated := generate(t, "p.ja", text), generateWith(t, "p.ja", text, gocode.Options{Package: "p", Annotate: true})
		for i, file := range plain.Files {
			if diff := udiff.Unified(file.Name, "annotated", string(file.Content), string(annotated.Files[i].Content)); diff != "" {
				t.Fatalf("seed %d:\n%s", seed, diff)
			}
		}
	}
}

func TestWhatHasNoCaseIsAnInternalError(t *testing.T) {
	e := &emitter{writer: &writer{generator: &generator{program: &check.Program{}}}, inUndo: true}
	one := ir.Const(types.Int, 1)
	for want, write := range map[string]func(){
		"the operation */":         func() { e.expr(&ir.Expr{Op: ops.FracMul, Args: []*ir.Expr{one, one}}) },
		"the type number":          func() { e.goType(types.Of(types.Untyped)) },
		"making a bool":            func() { e.expr(&ir.Expr{Op: ops.Make, Type: types.Of(types.Bool)}) },
		"a constant of type text":  func() { e.expr(&ir.Expr{Op: ops.Const, Type: types.Of(types.Text)}) },
		"the statement *ir.Origin": func() { e.stmt(&ir.Origin{}, 0) },
	} {
		t.Run(want, func(t *testing.T) {
			defer func() {
				if got := recover(); got != unknown(want) {
					t.Errorf("panicked with %v", got)
				}
			}()
			write()
		})
	}
}
