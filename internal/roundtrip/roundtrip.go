// Package roundtrip runs a procedure forward and then backward, and shows what
// happened to its variables.
package roundtrip

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/janus2go/janus2go/internal/check"
	"github.com/janus2go/janus2go/internal/interp"
)

// Run writes the trip to options.Out: what the program prints, every step if
// trace is set, and then the variables at each stage that was reached.
func Run(ctx context.Context, program *check.Program, options interp.Options, proc *check.Proc, values map[string][]byte, trace bool) error {
	if trace {
		options.Observer = tracer{options.Out}
	}
	machine := interp.New(program, options)
	vars, err := machine.Arguments(proc, values)
	if err != nil {
		return err
	}
	stages := [][]interp.Variable{interp.Snapshot(vars)}
	for _, direction := range []string{"forward", "inverse"} {
		if trace {
			fmt.Fprintf(options.Out, "%s:\n", direction)
		}
		if err = machine.Run(ctx, proc, direction == "inverse", vars); err != nil {
			break
		}
		stages = append(stages, interp.Snapshot(vars))
	}
	if trace {
		fmt.Fprintln(options.Out)
	}
	writeStages(options.Out, stages)
	if err == nil && !slices.EqualFunc(vars, stages[0], interp.Variable.Equal) {
		return errors.New("the inverse did not restore the variables")
	}
	return err
}

var stageNames = []string{"before", "after", "restored"}

// Past this length a value makes a table too wide, so the stages go one below the other.
const longestInColumns = 32

func writeStages(out io.Writer, stages [][]interp.Variable) {
	rows, wide, changed := [][]string{append([]string{""}, stageNames[:len(stages)]...)}, false, false
	for i, start := range stages[0] {
		row := []string{start.Name}
		for _, stage := range stages {
			text := stage[i].Text()
			wide = wide || len(text) > longestInColumns
			if !stage[i].Equal(start) {
				text, changed = text+" *", true
			}
			row = append(row, text)
		}
		rows = append(rows, row)
	}
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	if wide {
		rows = stacked(rows[1:])
	}
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	table.Flush()
	if changed {
		fmt.Fprintln(out, "* differs from before")
	}
}

func stacked(rows [][]string) (lines [][]string) {
	for _, row := range rows {
		name := row[0]
		for stage, value := range row[1:] {
			lines, name = append(lines, []string{name, stageNames[stage], value}), ""
		}
	}
	return lines
}
