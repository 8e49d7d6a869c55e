package main

import (
	"os"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
	"github.com/janus2go/janus2go/internal/tools/lsp"
)

type lspCommand struct {
	Stdio bool `hidden:"" help:"The only transport; some editors pass it anyway."`
}

func (*lspCommand) Run(c *console) error {
	collectLessOften()
	return lsp.Serve(os.Stdin, os.Stdout, lsp.Options{
		Int: c.intMode, Version: version(),
		Beside: func(path string, mode check.IntMode, load func(check.Options) (*check.Program, error)) (*check.Program, map[string]gocode.Struct, error) {
			return gen.LoadBeside(path, gen.Request{Int: mode, Load: load})
		},
	})
}
