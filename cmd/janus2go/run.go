package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/check"
	"github.com/janus2go/janus2go/internal/interp"
)

type runCommand struct {
	File    string   `arg:"" help:"A Janus program."`
	Args    []string `arg:"" optional:"" name:"proc name=value" help:"The procedure, if not main, and its values as JSON or @FILE."`
	Inverse bool     `help:"Run backwards."`
	JSON    bool     `name:"json" help:"Print the variables as one JSON object, and what the program prints to standard error."`
	timeoutFlag
}

func (r *runCommand) Run(c *console) error {
	name, args := check.MainName, r.Args
	if len(args) > 0 && !strings.Contains(args[0], "=") {
		name, args = args[0], args[1:]
	}
	values, err := parseValues(args)
	if err != nil {
		return err
	}
	program, proc, err := c.loadProc(r.File, name, nil)
	if err != nil {
		return err
	}
	options := c.interpreterOptions(c.out)
	if r.JSON {
		options.Out = os.Stderr
	}
	ctx, cancel := r.context(c)
	defer cancel()
	machine := interp.New(program, options)
	vars, err := machine.Arguments(proc, values)
	if err != nil {
		return err
	}
	if err := machine.Run(ctx, proc, r.Inverse, vars); err != nil {
		return err
	}
	cancel() // printing the result does not count
	slices.SortFunc(vars, func(a, b interp.Variable) int { return cmp.Compare(a.Name, b.Name) })
	if !r.JSON {
		for _, v := range vars {
			fmt.Fprintln(c.out, v)
		}
		return nil
	}
	members := make([]string, len(vars))
	for i, v := range vars {
		members[i] = `"` + v.Name + `":` + v.JSON() // no character of a name needs escaping
	}
	_, err = fmt.Fprintf(c.out, "{%s}\n", strings.Join(members, ","))
	return err
}
