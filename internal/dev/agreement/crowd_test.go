package agreement

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/front/check"
)

// A call with many arguments that may overlap checks them in a list. It must
// blame the pair that comparing every two would find first.
func TestCrowdedCalls(t *testing.T) {
	const cells, rows = 60, 3
	isRow := func(i int) bool { return i%21 == 10 }
	isWritten := func(i int) bool { return !isRow(i) && i%4 != 0 }
	var params, args, updates []string
	for i := range cells + rows {
		switch {
		case isRow(i):
			params, args = append(params, fmt.Sprintf("int v%d[]", i)), append(args, fmt.Sprintf("m[at[%d]]", i))
		case !isWritten(i):
			params, args = append(params, fmt.Sprintf("int v%d", i)), append(args, fmt.Sprintf("m[at[%d]][1]", i))
		default:
			params, args = append(params, fmt.Sprintf("int v%d", i)), append(args, fmt.Sprintf("m[at[%d]][0]", i))
			updates = append(updates, fmt.Sprintf("v%d += %[1]d", i))
		}
	}
	program := mustLoad(t, fmt.Sprintf("private procedure q(%s)\n%s\nprocedure p(int m[][], int at[])\nm[0][0] += 1\ncall q(%s)\ncall q(%[3]s)",
		strings.Join(params, ", "), strings.Join(updates, "\n"), strings.Join(args, ", ")), check.Int64)
	proc := program.Proc("p")
	if proc.Calls[0].Crowd() == nil {
		t.Fatal("the call is not crowded")
	}
	firstOverlap := func(at []int) string {
		for j := range at {
			for i := range j {
				if at[i] != at[j] {
					continue
				} else if isWritten(i) && isWritten(j) {
					return fmt.Sprintf("%s and %s overlap at m[%d][0],", args[i], args[j], at[i])
				} else if isRow(i) && isWritten(j) || isWritten(i) && isRow(j) {
					return fmt.Sprintf("%s and %s overlap at m[%d],", args[i], args[j], at[i])
				}
			}
		}
		return ""
	}
	random, judge := rand.New(rand.NewPCG(1, 2)), newJudge(program)
	matrix := "[" + strings.Repeat("[0,0],", len(args)-1) + "[0,0]]"
	var trials []Trial
	for round := range 200 {
		at := random.Perm(len(args))
		for range round % 4 {
			at[random.IntN(len(at))] = at[random.IntN(len(at))]
		}
		indices, _ := json.Marshal(at)
		trial, _ := judge.try(proc, round%8 >= 4, []string{matrix, string(indices)})
		if want := firstOverlap(at); (want == "") != (trial.Want.Error == "") || !strings.Contains(trial.Want.Error, want) {
			t.Errorf("at %v: got %q, want %q", at, trial.Want.Error, want)
		}
		trials = append(trials, trial)
	}
	for _, passes := range [][]optimize.Pass{nil, optimize.Passes} {
		if err := Evaluate(program, passes, trials); err != nil {
			t.Error(err)
		}
	}
	compareWithGo(t, program, trials)
}
