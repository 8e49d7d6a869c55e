package catalogue

import (
	"context"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/tools/measure"
)

// Series is one measure at sizes that are each ten times the last.
type Series []int

// Growth classifies a series of at least three by its last two steps, over which
// the size grows a hundredfold: a linear measure grows about as much, and a
// logarithmic one by equal amounts.
func (s Series) Growth() string {
	a, b, c := s[len(s)-3], s[len(s)-2], s[len(s)-1]
	switch {
	case slices.Max(s) == 0:
		return "zero"
	case slices.Min(s) == slices.Max(s):
		return "constant"
	case 50*a < c && c < 200*a:
		return "linear"
	case a < b && b < c && c-b <= 2*(b-a):
		return "logarithmic"
	}
	return "irregular"
}

// Cost is what a search measures over a range of sizes.
type Cost struct{ Memory, Garbage, Traversals, Steps Series }

// Measure runs a search on the keys 0, 2, 4 and so on. A hit looks for the key
// three quarters of the way along, and a miss for the odd number after it.
func (s Search) Measure(ctx context.Context, program *check.Program, sizes []int, hit bool) (cost Cost, err error) {
	proc := program.Proc(s.Name)
	for _, n := range sizes {
		keys, k := make([]int, n), 2*(3*n/4)
		for i := range keys {
			keys[i] = 2 * i
		}
		if !hit {
			k++
		}
		input, values := s.NewInput(keys, InOrder(n), k), map[string][]byte{}
		for _, param := range proc.Params {
			if scalar, ok := input.Scalars[param.Name]; ok {
				values[param.Name] = []byte(strconv.Itoa(scalar))
			} else if array, ok := input.Arrays[param.Name]; ok {
				if values[param.Name], err = json.Marshal(array); err != nil {
					return cost, err
				}
			}
		}
		r, err := measure.Run(ctx, program, interp.Options{}, measure.Request{Proc: proc, Values: values, Outputs: []string{s.Output}})
		if err != nil {
			return cost, err
		}
		cost = Cost{append(cost.Memory, r.Memory), append(cost.Garbage, r.Garbage), append(cost.Traversals, r.Traversals), append(cost.Steps, r.Steps)}
	}
	return cost, nil
}
