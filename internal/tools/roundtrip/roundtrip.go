// Package roundtrip runs a procedure in one direction and then the other, and
// shows what happened to its variables.
package roundtrip

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/tools/trace"
)

// Request is a trip to make.
type Request struct {
	Proc    *check.Proc
	Values  map[string][]byte // JSON, by parameter
	Inverse bool              // go backward first
	Trace   bool              // show every step
}

// Run writes the trip to options.Out: what the program prints, the steps if
// they are wanted, and then the variables at each stage that was reached.
func Run(ctx context.Context, program *check.Program, options interp.Options, request Request) error {
	if request.Trace {
		options.Observer = trace.To(options.Out)
	}
	machine := interp.New(program, options)
	vars, err := machine.Arguments(request.Proc, request.Values)
	if err != nil {
		return err
	}
	directions := []string{"forward", "inverse"}
	if request.Inverse {
		slices.Reverse(directions)
	}
	var stages [][]interp.Variable
	for _, direction := range directions {
		var start []interp.Variable
		if start, err = machine.Snapshot(request.Proc, vars); err != nil {
			return err
		}
		stages = append(stages, interp.Named(start))
		if request.Trace {
			fmt.Fprintf(options.Out, "%s:\n", direction)
		}
		if err = machine.Run(ctx, request.Proc, direction == "inverse", vars); err != nil {
			break
		}
	}
	if err == nil {
		stages = append(stages, interp.Named(vars))
	}
	if request.Trace {
		fmt.Fprintln(options.Out)
	}
	writeStages(options.Out, stages)
	if err == nil && !restored(interp.Named(vars), stages[0]) {
		return errors.New("the way back did not restore the variables")
	}
	return err
}

// restored lets a record have another address if all else is the same: the way out may have
// undone its new, and then the way back has made another.
func restored(now, before []interp.Variable) bool {
	return slices.EqualFunc(now, before, interp.Variable.Equal) || interp.JSONObject(now).String() == interp.JSONObject(before).String()
}

var stageNames = []string{"before", "after", "restored"}

// Past this length a value makes a table too wide, so the stages go one below the other.
const longestInColumns = 32

func writeStages(out io.Writer, stages [][]interp.Variable) {
	rows, wide, changed := [][]string{append([]string{""}, stageNames[:len(stages)]...)}, false, false
	marks := make([][]string, len(stages[0])) // by variable and stage
	for i, start := range stages[0] {
		row := []string{start.Name}
		marks[i] = make([]string, len(stages))
		for n, stage := range stages {
			text := stage[i].TextPieces().Head(longestInColumns)
			wide = wide || len(text) > longestInColumns
			if n > 0 && !stage[i].Equal(start) {
				marks[i][n], changed = " *", true
			}
			row = append(row, text+marks[i][n])
		}
		rows = append(rows, row)
	}
	if wide {
		writeStacked(out, stages, marks)
	} else {
		table := tabwriter.NewWriter(out, 0, 0, gap, ' ', 0)
		for _, row := range rows {
			fmt.Fprintln(table, strings.Join(row, "\t"))
		}
		table.Flush()
	}
	if changed {
		fmt.Fprintln(out, "* differs from before")
	}
}

// gap is the space between columns.
const gap = 3

// writeStacked aligns by hand, since a tabwriter would hold every value's text in memory.
func writeStacked(out io.Writer, stages [][]interp.Variable, marks [][]string) {
	nameWidth, stageWidth := 0, 0
	for _, v := range stages[0] {
		nameWidth = max(nameWidth, utf8.RuneCountInString(v.Name))
	}
	for _, name := range stageNames[:len(stages)] {
		stageWidth = max(stageWidth, len(name))
	}
	for i, start := range stages[0] {
		name := start.Name
		for n, stage := range stages {
			fmt.Fprintf(out, "%-*s%-*s", nameWidth+gap, name, stageWidth+gap, stageNames[n])
			stage[i].TextPieces().Print(out)
			fmt.Fprintln(out, marks[i][n])
			name = ""
		}
	}
}
