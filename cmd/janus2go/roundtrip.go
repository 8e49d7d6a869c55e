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
	in, err := c.invoke(r.File, append([]string{r.Proc}, r.Values...)...)
	if err != nil {
		return err
	}
	ctx, cancel := r.context(c)
	defer cancel()
	request := roundtrip.Request{Proc: in.proc, Values: in.values, Inverse: r.Inverse, Trace: r.Trace}
	return roundtrip.Run(ctx, in.program, c.interpreterOptions(in.program, c.out, r.memoryFlag), request)
}
