package main

import "github.com/janus2go/janus2go/internal/tools/roundtrip"

type roundtripCommand struct {
	File    string   `arg:"" help:"A Janus program."`
	Proc    string   `arg:"" help:"The procedure."`
	Values  []string `arg:"" optional:"" name:"name=value" help:"Its values, as JSON or @FILE."`
	Trace   bool     `help:"Show every step, out and back."`
	Inverse bool     `help:"Run backward first, then forward."`
	limitFlags
}

func (r *roundtripCommand) Run(c *console) error {
	values, err := parseValues(r.Values)
	if err != nil {
		return err
	}
	program, proc, err := c.loadProc(r.File, r.Proc, nil)
	if err != nil {
		return err
	}
	ctx, cancel := r.context(c)
	defer cancel()
	request := roundtrip.Request{Proc: proc, Values: values, Inverse: r.Inverse, Trace: r.Trace}
	return roundtrip.Run(ctx, program, c.interpreterOptions(c.out, r.limitFlags), request)
}
