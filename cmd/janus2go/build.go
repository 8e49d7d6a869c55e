package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/gopkg/gobuild"
)

type buildCommand struct {
	Files  []string `arg:"" name:"file" help:"A Janus program with a main procedure."`
	Output string   `short:"o" required:"" placeholder:"BINARY" help:"The executable to write."`
}

func (b *buildCommand) Validate() error {
	binary, err := os.Stat(b.Output)
	isBinary := func(path string) bool {
		source, _ := os.Stat(path)
		return os.SameFile(binary, source)
	}
	switch {
	case b.Output == "":
		return errors.New("-o must name the executable to write")
	case err == nil && binary.IsDir():
		return fmt.Errorf("-o %s is a directory", b.Output)
	case err == nil && slices.ContainsFunc(b.Files, isBinary):
		return fmt.Errorf("-o %s is the Janus program itself", b.Output)
	}
	return nil
}

func (b *buildCommand) Run(c *console) error {
	program, _, err := c.loadProc(b.Files, check.MainName, func(string, []check.ExternalArg) ([]check.ExternalParam, error) {
		return nil, errors.New("build has no Go package to find it in; use gen, and call the procedures from Go")
	})
	if err != nil {
		return err
	}
	generated, err := emit.Generate(program, gocode.Options{Package: "main", Standalone: true, Executable: true})
	if err != nil {
		return err
	}
	ctx, stop := gobuild.UntilSignal()
	defer stop()
	return gobuild.BuildContext(ctx, generated.Files, b.Output)
}
