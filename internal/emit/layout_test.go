package emit

import (
	"go/format"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// Nothing runs gofmt on generated code, so this holds the layout to it.
func TestRandomProgramsAreAsGofmtLeavesThem(t *testing.T) {
	t.Parallel()
	for seed := range 300 {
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
