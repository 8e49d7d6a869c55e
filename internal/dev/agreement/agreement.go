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
	"github.com/janus2go/janus2go/internal/dev/notation"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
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

	Continues bool // its trail and its refs are those that the trial before it has left
}

func (t Trial) String() string {
	return fmt.Sprintf("%s %s(%s)", map[bool]string{false: "call", true: "uncall"}[t.Inverse], t.Proc.Name, strings.Join(t.Args, ", "))
}

// judge is the interpreter, with a limit on each run.
type judge struct {
	*interp.Machine
	program *check.Program
	printed strings.Builder
	steps   int
	trail   interp.Variable // as the last run with one has left it

	left []interp.Variable // by the last run
	heap notation.Heap[interp.Address]
}

func (j *judge) trailText() string { return j.spell(j.trail) }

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
	j := &judge{program: program}
	j.Machine = interp.New(program, interp.Options{Out: &j.printed, Observer: j, External: randprog.RunExternal[interp.Variable], Func: randprog.Apply})
	return j
}

// limited starts a run afresh, and reports whether it has ended within the limit.
func (j *judge) limited(run func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (tooLong{}) {
			panic(r)
		}
	}()
	j.printed.Reset()
	j.steps, j.In = 0, interp.NewInput(strings.NewReader(harness.Input))
	run()
	return true
}

// try makes a trial; ok is false if the run is too long.
func (j *judge) try(proc *check.Proc, inverse bool, args []string) (_ Trial, ok bool) {
	return j.run(Trial{Proc: proc, Inverse: inverse, Args: args})
}

// run fills in what a trial must do.
func (j *judge) run(t Trial) (_ Trial, ok bool) {
	before := j.arguments(t)
	vars := interp.Snapshot(before) // the interpreter does not roll back
	var err error
	if !j.limited(func() { err = j.Run(context.Background(), t.Proc, t.Inverse, vars) }) {
		return Trial{}, false
	}
	t.Want, t.Steps, j.left = harness.Outcome{Printed: j.printed.String()}, j.steps, vars
	if err != nil {
		t.Want.Error, t.Want.Values, j.left = err.Error(), t.Args, before // in Go, a failed call changes nothing
	} else {
		t.Want.Values = j.spellAll(vars)
	}
	if at := trailIndex(t.Proc); at >= 0 {
		j.trail = j.left[at]
	}
	return t, true
}

func (j *judge) arguments(t Trial) []interp.Variable {
	values := valuesOf(t.Proc, t.Args)
	for _, param := range t.Proc.Params {
		if t.Continues && isKept(param) {
			delete(values, param.Name)
		}
	}
	vars, err := j.Arguments(t.Proc, values)
	if err != nil {
		panic(err)
	}
	for i, param := range t.Proc.Params {
		switch {
		case t.Continues && isKept(param):
			vars[i] = j.left[i]
		case param.Type.Kind != types.Trail:
		case t.Args[i] == harness.EmptyTrail:
			j.trail = vars[i]
		default:
			vars[i] = j.trail
		}
	}
	if !t.Continues && hasRefs(j.program, t.Proc) {
		j.heap = notation.Heap[interp.Address]{}
		j.spellAll(vars) // which numbers the records as Args does
	}
	return vars
}

// valuesOf names the arguments, as a user would.
func valuesOf(proc *check.Proc, args []string) map[string][]byte {
	values := map[string][]byte{}
	for i, param := range proc.Params {
		if param.Type.Kind == types.Trail {
			continue
		}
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

// transfers reports whether the file of a procedure reads or writes: its way back does not read what it wrote.
func transfers(program *check.Program, of *check.Proc) (found bool) {
	for _, proc := range program.Procs {
		ast.WalkStmts(proc.Syntax.Body, func(s ast.Stmt) {
			_, isTransfer := s.(*ast.Transfer)
			found = found || isTransfer && proc.File == of.File
		})
	}
	return found
}

// Trials runs each procedure from so many random starts, in either direction, and
// back again. It is an error if a run does not come back.
//
// A procedure's starts share one trail, so the trials must be repeated in their order.
func Trials(program *check.Program, seed uint64, starts int) ([]Trial, error) {
	s := series{judge: newJudge(program), mode: program.Int, seed: seed, starts: starts}
	for _, proc := range program.Procs {
		if len(proc.TypeParams) > 0 { // it is tried through its callers
			continue
		}
		if err := s.all(proc); err != nil {
			return nil, err
		}
	}
	return s.trials, nil
}

// series gathers trials.
type series struct {
	*judge
	mode      check.IntMode
	seed      uint64
	starts    int
	usesInput bool

	trials []Trial
}

func (s *series) all(proc *check.Proc) error {
	s.usesInput = transfers(s.program, proc)
	if !hasRefs(s.program, proc) {
		return s.from(0, proc, harness.EmptyTrail)
	}
	for start := range s.starts {
		if err := s.withRefs(start, proc); err != nil {
			return err
		}
	}
	return nil
}

// from makes the runs from a start on. The later ones lie between its way there and its way
// back, so that they find values on the trail: an inverse takes the wrong ones.
func (s *series) from(start int, proc *check.Proc, trail string) error {
	if start == s.starts {
		return nil
	}
	inverse := start%3 == 2
	args := startingValues(proc, inverse, randprog.Arguments(proc, s.mode, s.seed+uint64(start)), trail)
	return s.thereAndBack(proc, inverse, args, func(now []string) error {
		at := trailIndex(proc)
		if at < 0 {
			return s.from(start+1, proc, trail)
		}
		if start%3 == 1 { // an inverse finds the right trail, but one value changed behind its back
			changed, i := slices.Clone(now), int((s.seed+uint64(start))%uint64(len(now)))
			if i != at {
				changed[i] = randprog.Arguments(proc, s.mode, ^s.seed)[i]
			}
			if err := s.thereAndBack(proc, true, changed, func([]string) error { return nil }); err != nil {
				return err
			}
		}
		return s.from(start+1, proc, s.trailText())
	})
}

// thereAndBack makes a call, then runs between on the values as they are, and then undoes the call.
func (s *series) thereAndBack(proc *check.Proc, inverse bool, args []string, between func(now []string) error) error {
	there, ok := s.try(proc, inverse, args)
	if !ok {
		return between(args)
	}
	s.trials = append(s.trials, there)
	if err := between(there.Want.Values); err != nil || there.Want.Error != "" || s.usesInput {
		return err
	}
	if at := trailIndex(proc); at >= 0 && there.Want.Values[at] != s.trailText() { // a way back has been too long
		return nil
	}
	back, ok := s.try(proc, !inverse, there.Want.Values)
	if !ok {
		return nil
	}
	s.trials = append(s.trials, back)
	if back.Want.Error != "" || !slices.Equal(back.Want.Values, there.Args) {
		return fmt.Errorf("%v does not come back: %q", there, back.Want)
	}
	return nil
}

// trailIndex returns the position of proc's trail parameter, or -1.
func trailIndex(proc *check.Proc) int {
	return slices.IndexFunc(proc.Params, func(v *check.Var) bool { return v.Type.Kind == types.Trail })
}

// startingValues puts the trail among the arguments. Forwards it clears the out parameters, which Go cannot pass.
func startingValues(proc *check.Proc, inverse bool, args []string, trail string) []string {
	args = slices.Clone(args)
	for i, v := range proc.Params {
		switch {
		case v.Type.Kind == types.Trail:
			args[i] = trail
		case v.IsOut() && !inverse && v.Type.Kind == types.Bool:
			args[i] = "false"
		case v.IsOut() && !inverse && v.Type.Kind == types.Text:
			args[i] = `""`
		case v.IsOut() && !inverse:
			args[i] = "0"
		}
	}
	return args
}

// Evaluate runs the trials on the code that the passes make, and returns the first disagreement.
func Evaluate(program *check.Program, passes []optimize.Pass, trials []Trial) error {
	machine := evaluate.New(program, passes)
	machine.DropOuts()
	machine.External, machine.Apply = randprog.RunExternal[*evaluate.Value], randprog.Apply
	for _, trial := range trials {
		var printed strings.Builder
		machine.In, machine.Continues = strings.NewReader(harness.Input), trial.Continues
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
