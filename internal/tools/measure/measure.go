// Package measure counts what one run of a procedure costs, as written, by
// watching the interpreter. docs/measure.md defines the four measures.
package measure

import (
	"context"
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
)

// Result is the cost of a run. Its JSON keys are those of measure --json.
type Result struct {
	Memory     int `json:"memory"`
	Garbage    int `json:"garbage"`
	Traversals int `json:"traversals"`
	Steps      int `json:"steps"`
}

// Request is a run to measure.
type Request struct {
	Proc    *check.Proc
	Values  map[string][]byte // JSON, by parameter
	Outputs []string          // the parameters that hold the answer, besides any out parameters
}

// outputs returns the indices of the variables that hold the answer.
func (r Request) outputs() (indices []int, err error) {
	for i, v := range r.Proc.Params {
		if v.IsOut() {
			indices = append(indices, i)
		}
	}
	for _, name := range r.Outputs {
		i, err := interp.Param(r.Proc, name)
		if err != nil {
			return nil, err
		}
		indices = append(indices, i)
	}
	return indices, nil
}

// Run measures a run. It sets the options' observer.
func Run(ctx context.Context, program *check.Program, options interp.Options, request Request) (Result, error) {
	outputs, err := request.outputs()
	if err != nil {
		return Result{}, err
	}
	m := &meter{sweeps: newSweeps()}
	options.Observer = m
	machine := interp.New(program, options)
	vars, err := machine.Arguments(request.Proc, request.Values)
	if err != nil {
		return Result{}, err
	}
	before, err := machine.Snapshot(request.Proc, vars)
	if err != nil {
		return Result{}, err
	}
	before = interp.Named(before)
	for i, v := range interp.Named(vars) {
		if !slices.Contains(outputs, i) {
			m.inputWords += v.Words().Stacked
		} else if v.Type.Holds(types.Stack, types.Map) {
			m.outputStacks = append(m.outputStacks, v)
		}
	}
	m.Enter(request.Proc)
	if err := machine.Run(ctx, request.Proc, false, vars); err != nil {
		return Result{}, err
	}
	m.Leave()

	result := Result{Memory: max(m.peak, 1), Traversals: m.traversals(), Steps: m.steps}
	addGarbage := func(changed interp.Count) {
		result.Garbage += changed.All
		result.Memory += changed.All - changed.Stacked // the rest is in the peak already
	}
	var answer []interp.Variable
	for i, v := range interp.Named(vars) {
		if slices.Contains(outputs, i) {
			answer = append(answer, v)
		} else {
			addGarbage(v.ChangedWords(before[i]))
		}
	}
	addGarbage(interp.ChangedBehind(vars, before, answer))
	result.Memory = max(result.Memory, result.Garbage)
	return result, nil
}

// meter is the interpreter's observer.
type meter struct {
	*sweeps
	steps, peak  int
	inputWords   int               // in the stacks and maps that are not outputs, at the start
	outputStacks []interp.Variable // the outputs that are or contain stacks or maps
}

func (m *meter) Step(step interp.Step) {
	held := step.Held - m.inputWords
	if m.steps++; held <= m.peak { // counting records takes time
		return
	}
	for _, output := range m.outputStacks {
		held -= stackedWords(output)
	}
	m.peak = max(m.peak, held)
}

// stackedWords is v.Words().Stacked, without a walk through a stack or a map whose values have one size.
func stackedWords(v interp.Variable) (words int) {
	switch t := v.Type; {
	case !t.Holds(types.Stack, types.Map):
		return 0
	case t.Kind == types.Stack && t.Elem().IsPlain():
		return v.Len() * t.Elem().Words()
	case t.Kind == types.Map && t.Elem().IsPlain():
		return v.Len() * (t.Key().Words() + t.Elem().Words())
	case t.Kind == types.Record:
		for i := range t.Record().Fields {
			words += stackedWords(v.Field(i))
		}
		return words
	}
	return v.Words().Stacked
}
