// Command janus2go compiles Janus, the reversible language, to Go. It also runs,
// checks, formats, inverts and measures Janus programs; see janus2go --help.
//
// This package holds flags, exit codes and printing, and no compiler logic.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/alecthomas/kong"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/interp/memory"
)

const (
	exitFailed      = 1 // a wrong or failed program
	exitUsage       = 2
	exitInterrupted = 130 // what a shell reports for Ctrl-C
)

type commandLine struct {
	Int     *check.IntMode   `enum:"64,32,big" placeholder:"64|32|big" help:"What int is: 64 bits (the default), 32 bits (the default of the classic dialect), or exact."`
	Version kong.VersionFlag `help:"Print the version."`

	Gen       genCommand       `cmd:"" help:"Generate a Go package from Janus files."`
	Build     buildCommand     `cmd:"" help:"Compile a program with a main procedure to an executable."`
	Run       runCommand       `cmd:"" help:"Interpret main, or one procedure, in either direction."`
	Debug     debugCommand     `cmd:"" help:"Step through a run, forwards and backwards."`
	Check     checkCommand     `cmd:"" help:"Report a program's errors."`
	Invert    invertCommand    `cmd:"" help:"Print the program in which every procedure runs backwards."`
	Fmt       fmtCommand       `cmd:"" help:"Format Janus files."`
	Diff      diffCommand      `cmd:"" help:"Show a procedure's forward and inverse code side by side."`
	Roundtrip roundtripCommand `cmd:"" help:"Run a procedure forward and back, and show its variables."`
	Measure   measureCommand   `cmd:"" help:"Count a run's steps, memory, garbage and traversals."`
	Lsp       lspCommand       `cmd:"" help:"Serve an editor, by the Language Server Protocol."`
}

// usageError is a mistake on the command line, not in the program.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() { os.Exit(execute(os.Args[1:])) }

func execute(args []string) (status int) {
	defer func() {
		if r := recover(); r != nil {
			fmt.Fprintf(os.Stderr, "janus2go: internal error: %v\nThis is a bug in janus2go; please report it with the program.\n", r)
			status = exitFailed
		}
	}()
	var line commandLine
	parser := kong.Must(&line, kong.Name("janus2go"), kong.Description("Compile Janus, the reversible language, to Go."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.Vars{"version": version()})
	if len(args) == 0 {
		parser.Stdout, parser.Exit = os.Stderr, func(int) { os.Exit(exitUsage) }
		args = []string{"--help"}
	} else if args[0] == "help" {
		args = append(args[1:], "--help")
	}
	command, err := parser.Parse(flagsFirst(parser.Model, args))
	if err != nil {
		fmt.Fprintf(os.Stderr, "janus2go: %v\nRun janus2go --help for usage.\n", explainUsage(parser.Model, args, err))
		return exitUsage
	}
	c := newConsole(line.Int)
	memory.Watch(c.refuseForMemory)
	defer memory.StopWatching()
	err = command.Run(c)
	if flushErr := c.flush(); err == nil {
		err = flushErr
	}
	if err == nil {
		return 0
	}
	c.report(err)
	if errors.As(err, new(usageError)) || errors.As(err, new(interp.ArgumentError)) {
		return exitUsage
	}
	return c.failureStatus()
}

// version is what Go recorded at the build: a tag, or a commit's date and hash.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "janus2go (devel)"
	}
	return "janus2go " + cmp.Or(info.Main.Version, "(devel)") + " " + info.GoVersion
}
