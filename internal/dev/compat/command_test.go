package compat

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/janus2go/janus2go/internal/dev/scratch"
)

func TestTodaysCommand(t *testing.T) {
	bin := t.TempDir()
	build := exec.Command("go", "build", "-o", bin, "./cmd/janus2go")
	build.Dir = scratch.Checkout(t)
	if said, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	t.Run("generates the same names", func(t *testing.T) { compareGenerated(t, filepath.Join(bin, "janus2go")) })
	t.Run("takes the same flags", func(t *testing.T) {
		testscript.Run(t, testscript.Params{Files: []string{"testdata/72b5a76/commands.txtar"}, Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", bin+string(filepath.ListSeparator)+env.Getenv("PATH"))
			return nil
		}})
	})
}

// compareGenerated runs gen over a copy of the released output, as a user who upgrades does.
// The packages must still compile beside their hand-written files, and export the same.
func compareGenerated(t *testing.T, janus2go string) {
	module := scratch.New(t)
	must(t, os.CopyFS(module.Dir, os.DirFS("testdata")))
	released := loadTypes(t, module.Dir, "./...")

	gen := func(release string, args ...string) {
		command := exec.Command(janus2go, append([]string{"gen"}, args...)...)
		command.Dir = filepath.Join(module.Dir, release)
		if said, err := command.CombinedOutput(); err != nil {
			t.Fatalf("gen %s: %v\n%s", args, err, said)
		}
	}
	for _, mode := range []string{"64", "32", "big"} {
		gen("2d9d56b", "sample.ja", "--int", mode, "-o", "int"+mode)
		gen("72b5a76", "records.ja", "classic.janus", "--int", mode, "-o", "int"+mode)
	}
	gen("72b5a76", "ledger.ja", "-o", "bound")
	gen("72b5a76", "ledger.ja", "-o", "standalone", "--standalone")

	for i, pkg := range loadTypes(t, module.Dir, "./...") {
		before, after := exports(released[i]), exports(pkg)
		for _, line := range before {
			if !slices.Contains(after, line) {
				t.Errorf("%s has lost %s", pkg.Path(), line)
			}
		}
		if strings.HasSuffix(pkg.Path(), "/standalone") {
			continue // it holds the runtime, which may grow
		}
		for _, line := range after {
			if !slices.Contains(before, line) {
				t.Errorf("%s has gained %s, which a user's own name could collide with", pkg.Path(), line)
			}
		}
	}
}
