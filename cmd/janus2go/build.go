package main

import (
	"errors"

	"github.com/janus2go/janus2go/codegen"
	"github.com/janus2go/janus2go/internal/check"
	"github.com/janus2go/janus2go/internal/gobuild"
	"github.com/janus2go/janus2go/internal/gocode"
)

type buildCommand struct {
	File   string `arg:"" help:"A Janus program with a main procedure."`
	Output string `short:"o" required:"" placeholder:"BINARY" help:"The executable to write."`
}

func (b *buildCommand) Run(c *console) error {
	program, _, err := c.loadProc(b.File, check.MainName, func(string, []check.ExternalArg) ([]check.ExternalParam, error) {
		return nil, errors.New("build has no Go package to find it in; use gen, and call the procedures from Go")
	})
	if err != nil {
		return err
	}
	generated, err := codegen.Generate(program, gocode.Options{Package: "main", Standalone: true, Executable: true})
	if err != nil {
		return err
	}
	return gobuild.Build(generated.Files, b.Output)
}
