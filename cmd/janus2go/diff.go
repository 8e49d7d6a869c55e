package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/term"

	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
	"github.com/janus2go/janus2go/internal/tools/mirror"
)

type diffCommand struct {
	File    string   `arg:"" help:"A Janus program."`
	Args    []string `arg:"" optional:"" name:"proc" help:"The procedure; all of them if left out."`
	Janus   bool     `help:"Show Janus, not Go."`
	Unified bool     `help:"Print a unified diff, not two columns."`
}

func (d *diffCommand) Run(c *console) error {
	pairs, err := d.pairs(c)
	for i, pair := range pairs {
		var text string
		if !d.Unified {
			text = pair.SideBySide(terminalWidth(), takesColour(os.Stdout))
		} else if text, err = pair.Unified(); err != nil {
			return err
		} else if text == "" {
			// Standard output holds only what patch can read.
			fmt.Fprintf(os.Stderr, "janus2go: %s is its own inverse\n", pair.Name())
		}
		if i > 0 && !d.Unified {
			fmt.Fprintln(c.out)
		}
		fmt.Fprint(c.out, text)
	}
	return err
}

func (d *diffCommand) pairs(c *console) (pairs []mirror.Pair, err error) {
	paths, rest := splitPaths(d.File, d.Args)
	if len(rest) > 1 {
		return nil, usagef("diff shows one procedure or all of them, but %s follows %s", rest[1], rest[0])
	}
	name := strings.Join(rest, "")
	program, structs, err := d.load(c, paths, name)
	if err != nil {
		return nil, err
	}
	procs := slices.DeleteFunc(slices.Clone(program.Procs), (*check.Proc).InLibrary)
	if name != "" {
		if procs = []*check.Proc{program.Proc(name)}; procs[0] == nil {
			return nil, noSuchProc(program.Files, name)
		}
	}
	if d.Janus {
		for _, proc := range procs {
			pairs = append(pairs, mirror.Janus(proc.Syntax))
		}
		return pairs, nil
	}
	generated, err := emit.Generate(program, gocode.Options{Package: "p", Structs: structs, Annotate: true})
	if err != nil {
		return nil, err
	}
	for _, proc := range procs {
		if !proc.IsMain() {
			pairs = append(pairs, mirror.Go(generated, proc.Name))
		}
	}
	if len(pairs) == 0 {
		return nil, usagef("only procedures other than main become Go functions; --janus shows main")
	}
	return pairs, nil
}

func (d *diffCommand) load(c *console, paths []string, name string) (*check.Program, map[string]gocode.Struct, error) {
	load := func(options check.Options) (*check.Program, error) {
		options.Root = name
		return c.load(options, paths...)
	}
	if d.Janus {
		program, err := load(check.Options{})
		return program, nil, err
	}
	return gen.LoadBeside(d.File, gen.Request{Int: c.intMode, Load: load, Listed: c.listed})
}

func terminalWidth() int {
	const withoutTerminal = 120
	if width, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && width > 0 {
		return width
	}
	if width, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && width > 0 {
		return width
	}
	return withoutTerminal
}
