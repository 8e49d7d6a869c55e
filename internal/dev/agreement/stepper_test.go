package agreement

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/janus2go/janus2go/internal/dev/agreement/harness"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/interp"
)

func textOf(clause core.Clause) string {
	if clause.Origin == nil {
		return "the end"
	}
	return fmt.Sprint(clause.Range(), clause.Text())
}

// stateOf writes all that a stepper shows.
func stateOf(s *interp.Stepper) string {
	var text strings.Builder
	fmt.Fprintln(&text, s.Steps(), s.Ended(), s.Printed())
	for call := s.Call(); ; call = call.Caller() {
		clause, _ := call.Next()
		fmt.Fprintf(&text, "%s %v %s %v\n", call.Proc().Name, call.Inverse(), textOf(clause), call.Variables())
		if call.Depth() == 0 {
			return text.String()
		}
	}
}

// A fresh run that only goes ahead must end as the interpreter does. A random walk
// must then meet that run's state at every step, in whichever direction it came.
func TestRandomWalks(t *testing.T) {
	t.Parallel()
	const farthest = 400
	rapid.Check(t, func(t *rapid.T) {
		random := anyProgram.Filter(func(p randprog.Program) bool { return !strings.Contains(p.Text, "external") }).Draw(t, "program")
		program := mustLoad(t, random.Text, random.Int)
		trials := slices.DeleteFunc(mustTry(t, program, random.Seed, 3), func(trial Trial) bool {
			at := trailIndex(trial.Proc)
			return trial.Continues || at >= 0 && trial.Args[at] != harness.EmptyTrail // a stepper starts with an empty one
		})
		if len(trials) == 0 {
			return
		}
		trial := trials[rapid.IntRange(0, len(trials)-1).Draw(t, "trial")]
		var out strings.Builder
		start := func() (*interp.Stepper, error) {
			out.Reset()
			options := interp.Options{Out: &out, In: interp.NewInput(strings.NewReader(harness.Input)), Func: randprog.Apply}
			return interp.NewStepper(program, options, trial.Proc, trial.Inverse, valuesOf(trial.Proc, trial.Args))
		}
		fresh, err := start()
		numbering := newJudge(program)
		if err == nil {
			numbering.spellAll(fresh.Call().Variables())
		}
		var states []string
		for err == nil {
			if fresh.Steps() < farthest {
				states = append(states, stateOf(fresh))
			}
			if fresh.Ended() {
				break
			}
			before := fresh.Steps()
			if err = fresh.Step(); err != nil && before < farthest && fresh.Steps() > before {
				states = append(states, stateOf(fresh)) // a check that follows the statement has failed
			}
		}
		got := harness.Outcome{Printed: out.String(), Values: trial.Args}
		if err != nil {
			got.Error = err.Error()
		} else {
			got.Values = numbering.spellAll(fresh.Call().Variables())
		}
		if fmt.Sprintf("%q", got) != fmt.Sprintf("%q", trial.Want) {
			t.Fatalf("%v steps to %q, but runs to %q", trial, got, trial.Want)
		}
		if fresh == nil {
			return
		}

		walker, _ := start()
		for _, goal := range append(rapid.SliceOfN(rapid.IntRange(0, len(states)), 4, 8).Draw(t, "goals"), len(states), 0) {
			for tries := 0; walker.Steps() != min(goal, farthest-1) && tries < 2; {
				at, printed := walker.Steps(), out.Len()
				if at < goal {
					_ = walker.Step() // a failure must change nothing, however often it is met
				} else if err := walker.Back(); err != nil || out.Len() != printed || walker.Steps() != at-1 {
					t.Fatalf("%v: going back from step %d gives %v and prints %q", trial, at, err, out.String()[printed:])
				}
				if walker.Steps() == at {
					tries++
				}
				if got, want := stateOf(walker), states[walker.Steps()]; got != want {
					t.Fatalf("%v: coming from step %d, the state is\n%swhere a fresh run has\n%s", trial, at, got, want)
				}
			}
		}
	})
}
