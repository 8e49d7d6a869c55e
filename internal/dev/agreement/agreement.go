// Package agreement makes the engines check each other. The interpreter says what
// a call must do; optimised and unoptimised code must agree with it to the letter,
// on values, output and error text, and must roll a failed call back.
//
// Lowered code is evaluated in this process, which is quick. The tests here also
// send a smaller batch through the Go compiler, for the emitter's sake.
package agreement

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/dev/agreement/harness"
	"github.com/janus2go/janus2go/internal/dev/evaluate"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/parser/ast"
)

// A longer run is left out.
const mostSteps = 3_000

// Trial is a call, with what the interpreter made of it.
type Trial struct {
	Proc    *check.Proc
	Inverse bool
	Args    []string
	Want    harness.Outcome
	Steps   int
}

func (t Trial) String() string {
	return fmt.Sprintf("%s %s(%s)", map[bool]string{false: "call", true: "uncall"}[t.Inverse], t.Proc.Name, strings.Join(t.Args, ", "))
}

// judge is the interpreter, with a limit on each run.
type judge struct {
	*interp.Machine
	printed strings.Builder
	steps   int
}

// tooLong is the panic that ends a run at the limit.
type tooLong struct{}

func (*judge) Touch()            {}
func (*judge) Enter(*check.Proc) {}
func (*judge) Leave()            {}

func (j *judge) Step(interp.Step) {
	if j.steps++; j.steps > mostSteps {
		panic(tooLong{})
	}
}

func newJudge(program *check.Program) *judge {
	j := &judge{}
	j.Machine = interp.New(program, interp.Options{Out: &j.printed, Observer: j, External: randprog.RunExternal[interp.Variable], Func: randprog.Apply})
	return j
}

// try makes a trial; ok is false if the run is too long.
func (j *judge) try(proc *check.Proc, inverse bool, args []string) (_ Trial, ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (tooLong{}) {
			panic(r)
		}
	}()
	j.printed.Reset()
	j.steps, j.In = 0, interp.NewInput(strings.NewReader(harness.Input))
	vars, err := j.Arguments(proc, valuesOf(proc, args))
	if err != nil {
		panic(err)
	}
	var want harness.Outcome
	if err := j.Run(context.Background(), proc, inverse, vars); err != nil {
		want.Error, want.Values = err.Error(), args // in Go, a failed call changes nothing
	} else {
		for _, v := range vars {
			want.Values = append(want.Values, v.JSON())
		}
	}
	want.Printed = j.printed.String()
	return Trial{proc, inverse, args, want, j.steps}, true
}

// valuesOf names the arguments, as a user would.
func valuesOf(proc *check.Proc, args []string) map[string][]byte {
	values := map[string][]byte{}
	for i, param := range proc.Params {
		if !param.Decl.Implicit {
			values[param.Name] = []byte(args[i])
			continue
		}
		var fields map[string]json.RawMessage
		if err := json.Unmarshal([]byte(args[i]), &fields); err != nil {
			panic(err)
		}
		for name, value := range fields {
			values[name] = value
		}
	}
	return values
}

// transfers reports whether the program reads or writes: its way back does not read what it wrote.
func transfers(program *check.Program) (found bool) {
	for _, proc := range program.Procs {
		ast.WalkStmts(proc.Syntax.Body, func(s ast.Stmt) {
			_, isTransfer := s.(*ast.Transfer)
			found = found || isTransfer
		})
	}
	return found
}

// Trials runs each procedure from so many random starts, in either direction, and
// back again. It is an error if a run does not come back.
func Trials(program *check.Program, seed uint64, starts int) (trials []Trial, err error) {
	j, usesInput := newJudge(program), transfers(program)
	for _, proc := range program.Procs {
		for i := 0; i < starts && len(proc.TypeParams) == 0; i++ { // those are tried through their callers
			there, ok := j.try(proc, i%3 == 2, randprog.Arguments(proc, program.Int, seed+uint64(i)))
			if !ok {
				continue
			}
			if trials = append(trials, there); there.Want.Error != "" || usesInput {
				continue
			}
			back, ok := j.try(proc, !there.Inverse, there.Want.Values)
			if !ok {
				continue
			}
			if trials = append(trials, back); back.Want.Error != "" || !slices.Equal(back.Want.Values, there.Args) {
				return nil, fmt.Errorf("%v does not come back: %q", there, back.Want)
			}
		}
	}
	return trials, nil
}

// Evaluate runs the trials on the code that the passes make, and returns the first disagreement.
func Evaluate(program *check.Program, passes []optimize.Pass, trials []Trial) error {
	machine := evaluate.New(program, passes)
	machine.External, machine.Apply = randprog.RunExternal[*evaluate.Value], randprog.Apply
	for _, trial := range trials {
		var printed strings.Builder
		machine.In = strings.NewReader(harness.Input)
		values, err := machine.Run(trial.Proc, trial.Inverse, trial.Args, &printed, 10*trial.Steps+100)
		got := harness.Outcome{Values: values, Printed: printed.String()}
		if err != nil {
			got.Error = err.Error()
		}
		if !reflect.DeepEqual(got, trial.Want) {
			return fmt.Errorf("%v with %d passes\n got %q\nwant %q", trial, len(passes), got, trial.Want)
		}
	}
	return nil
}
