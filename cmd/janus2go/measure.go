package main

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/tools/measure"
)

type measureCommand struct {
	File   string   `arg:"" help:"A Janus program."`
	Proc   string   `arg:"" help:"The procedure."`
	Values []string `arg:"" optional:"" name:"name=value" help:"Its values, as JSON or @FILE."`
	Output []string `placeholder:"NAME" help:"The parameters that hold the answer, besides any out parameters."`
	JSON   bool     `name:"json" help:"Print one JSON object."`
	limitFlags
}

func (m *measureCommand) Run(c *console) error {
	in, err := c.invoke(m.File, append([]string{m.Proc}, m.Values...)...)
	if err != nil {
		return err
	}
	if len(m.Output) == 0 && !slices.ContainsFunc(in.proc.Params, (*check.Var).IsOut) {
		return usagef("%s has no out parameter, so name those that hold the answer with --output=NAME,...", in.proc.Name)
	}
	ctx, cancel := m.context(c)
	defer cancel()
	cost, err := measure.Run(ctx, in.program, c.interpreterOptions(in.program, c.errOut, m.memoryFlag), measure.Request{Proc: in.proc, Values: in.values, Outputs: m.Output})
	if err != nil {
		return err
	}
	if m.JSON {
		return json.NewEncoder(c.out).Encode(cost)
	}
	_, err = fmt.Fprintf(c.out, "steps        %d\nmemory (M)   %d\ngarbage (G)  %d\ntraversals   %d\n", cost.Steps, cost.Memory, cost.Garbage, cost.Traversals)
	return err
}
