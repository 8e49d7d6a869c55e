package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/janus2go/janus2go/internal/dev/scratch"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"janus2go": main}) }

func TestScripts(t *testing.T) {
	goEnvironment, module := scratch.Environment(t), scratch.New(t)
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(append(env.Vars, goEnvironment...), "CHECKOUT="+scratch.Checkout(t))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits STATUS COMMAND... runs a command that must end with that status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				err := ts.Exec(args[1], args[2:]...)
				if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
					ts.Fatalf("want exit status %s, got %v", args[0], err)
				}
				if said := ts.ReadFile("stderr"); strings.Contains(said, "goroutine ") || strings.Contains(said, "internal error") {
					ts.Fatalf("the command crashed")
				}
			},
			// module makes the current directory a module that can import the runtime.
			"module": func(ts *testscript.TestScript, _ bool, _ []string) {
				for _, name := range []string{"go.mod", "go.sum"} {
					ts.Check(os.WriteFile(ts.MkAbs(name), []byte(ts.ReadFile(filepath.Join(module.Dir, name))), 0o666))
				}
			},
		},
	})
}
