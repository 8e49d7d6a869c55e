package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/tools/trace"
)

type runCommand struct {
	File    string   `arg:"" help:"A Janus program."`
	Args    []string `arg:"" optional:"" name:"proc name=value" help:"The procedure, if not main, and its values as JSON or @FILE."`
	Inverse bool     `help:"Run backwards."`
	JSON    bool     `name:"json" help:"Print the variables as one JSON object, and what the program prints to standard error."`
	Trace   bool     `help:"Show every step."`
	limitFlags
}

func (r *runCommand) Run(c *console) error {
	in, err := c.invoke(r.File, r.Args...)
	if err != nil {
		return err
	}
	options := c.interpreterOptions(in.program, c.out, r.memoryFlag)
	if r.JSON {
		options.Out = c.errOut
	}
	if r.Trace {
		options.Observer = trace.To(options.Out)
	}
	ctx, cancel := r.context(c)
	defer cancel()
	machine := interp.New(in.program, options)
	vars, err := machine.Arguments(in.proc, in.values)
	if err != nil {
		return err
	}
	if err := machine.Run(ctx, in.proc, r.Inverse, vars); err != nil {
		return err
	}
	cancel() // printing the result does not count
	vars = slices.DeleteFunc(interp.Named(vars), func(v interp.Variable) bool { return v.Type.Kind == types.Trail })
	slices.SortFunc(vars, func(a, b interp.Variable) int { return cmp.Compare(a.Name, b.Name) })
	if !r.JSON {
		for _, v := range vars {
			v.ShownPieces().Print(c.out)
			fmt.Fprintln(c.out)
		}
		return nil
	}
	interp.JSONObject(vars).Print(c.out)
	_, err = fmt.Fprintln(c.out)
	return err
}
