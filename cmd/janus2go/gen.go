package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
	"github.com/janus2go/janus2go/internal/interp/memory"
)

type genCommand struct {
	Paths      []string `arg:"" name:"path" help:"Janus files, or directories of them, that form one program."`
	Output     string   `short:"o" default:"." placeholder:"DIR" help:"Where the Go files go; the default is the current directory."`
	Package    string   `placeholder:"NAME" help:"The package's name, if not that of the Go files or the directory."`
	Standalone bool     `help:"Put the runtime in the package, so that it imports only the standard library. The package then stays standalone."`
	History    bool     `help:"Add DoName for each procedure, which records the call in a runtime.History, to undo and redo it."`
	Check      bool     `help:"Write nothing, and fail if the Go files are out of date."`
	Line       bool     `help:"Write //line directives, so that coverage, profiles and debuggers show the Janus."`
	NoOptimize bool     `help:"Translate statement by statement."`
}

func (g *genCommand) Run(c *console) error {
	if g.Package != "" && !gocode.IsPackageName(g.Package) {
		return usagef("%q cannot be the name of a Go package", g.Package)
	}
	memory.Pace()
	plan, err := gen.Prepare(gen.Request{
		Dir: g.Output, Int: c.intMode,
		Options: gocode.Options{Package: g.Package, Standalone: g.Standalone, NoOptimize: g.NoOptimize, LineDirectives: g.Line, History: g.History},
		Load:    func(options check.Options) (*check.Program, error) { return c.load(options, g.Paths...) },
		Listed:  c.listed,
	})
	if err != nil {
		return err
	}
	if !g.Check {
		return plan.Apply(func(news string) { fmt.Fprintln(os.Stderr, "janus2go:", news) })
	}
	if stale := plan.Stale(); len(stale) > 0 {
		return fmt.Errorf("out of date: %s; run gen without --check", strings.Join(stale, ", "))
	}
	return nil
}

// listed returns the files that load has read for the command line.
func (c *console) listed() []source.File { return c.diagnostics.Files }
