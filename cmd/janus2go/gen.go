package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/janus2go/janus2go/codegen"
	"github.com/janus2go/janus2go/internal/check"
	"github.com/janus2go/janus2go/internal/gocode"
	"github.com/janus2go/janus2go/internal/output"
	"github.com/janus2go/janus2go/internal/target"
)

type genCommand struct {
	Paths      []string `arg:"" name:"path" help:"Janus files, or directories of them, that form one program."`
	Output     string   `short:"o" default:"." placeholder:"DIR" help:"Where the Go files go; the default is the current directory."`
	Package    string   `placeholder:"NAME" help:"The package's name, if not that of the Go files or the directory."`
	Standalone bool     `help:"Put the runtime in the package, so that it imports only the standard library."`
	Check      bool     `help:"Write nothing, and fail if the Go files are out of date."`
	NoOptimize bool     `help:"Translate statement by statement."`
}

func (g *genCommand) Run(c *console) error {
	if g.Package != "" && !target.IsPackageName(g.Package) {
		return usagef("%q cannot be the name of a Go package", g.Package)
	}
	collectLessOften()
	destination, err := target.Open(g.Output, g.Package)
	if err != nil {
		return err
	}
	program, err := c.load(check.Options{Externals: destination.Externals(c.intMode, g.Standalone)}, g.Paths...)
	if err != nil {
		return err
	}
	generated, err := codegen.Generate(program, gocode.Options{Package: destination.Name, Standalone: g.Standalone, NoOptimize: g.NoOptimize})
	if err != nil {
		return err
	}
	if err := destination.Collisions(generated).Err(); err != nil {
		return err
	}
	plan, err := output.NewPlan(g.Output, generated.Files)
	if err != nil {
		return err
	}
	if stale := plan.Stale(); g.Check && len(stale) > 0 {
		return fmt.Errorf("out of date: %s; run gen without --check", strings.Join(stale, ", "))
	} else if g.Check {
		return nil
	}
	if err := plan.Apply(); err != nil {
		return err
	}
	if dropped := plan.Dropped(); len(dropped) > 0 {
		fmt.Fprintf(os.Stderr, "janus2go: removed %s, made from Janus that this gen does not list; one gen makes a whole package\n", strings.Join(dropped, ", "))
	}
	return nil
}

// collectLessOften trades memory for about a quarter of gen's time, up to a
// gigabyte, unless the user has tuned the garbage collector.
func collectLessOften() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(500)
		debug.SetMemoryLimit(1 << 30)
	}
}
