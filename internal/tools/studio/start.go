package studio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"strings"
	"time"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/tools/measure"
)

// The page waits while a run is made to its end in one request.
const (
	mostMeasured = 300_000 // steps
	longestTrial = 2 * time.Second
	longestCall  = 4 * time.Second // before an uncall from its result
)

// direction says which way a run goes, and from where. Any other value is a call.
type direction string

const (
	fromValues direction = "uncall"
	fromResult direction = "undo" // of a call on the values
)

// initialiser is what a variable of main starts as, unless it is given a value.
// It comes from the source, since v.Decl has a string as a list of numbers.
func initialiser(program *check.Program, v *check.Var) string {
	for _, file := range program.Files {
		for _, proc := range file.Procs {
			for _, written := range proc.Vars {
				if decl := written.Decl; decl.Value != nil && decl.Name.Pos == v.Decl.Name.Pos && decl.Name.Name == v.Name {
					return format.Expr(decl.Value)
				}
			}
		}
	}
	return ""
}

func (s *Studio) start(req request) (_ state, err error) {
	last := s.run
	s.run = nil
	r := &run{values: map[string][]byte{}, inverse: req.Direction == fromValues, input: req.Input}
	if r.proc, err = s.proc(req.Proc); err != nil {
		return state{}, err
	}
	for name, value := range req.Values {
		if strings.TrimSpace(value) != "" {
			r.values[name] = []byte(value)
		}
	}
	if req.Direction == fromResult && last != nil && last.startedAs(r) {
		r = last // it may have taken long to get this far
	} else if r.stepper, err = interp.NewStepper(s.program, s.watched(r), r.proc, r.inverse, r.values); err != nil {
		return state{}, err
	}
	if req.Direction == fromResult {
		if err := r.turnAtEnd(); err != nil {
			return state{}, err
		}
	}
	s.run = r
	return r.state(nil), nil
}

func (r *run) startedAs(other *run) bool {
	return r.proc == other.proc && r.inverse == other.inverse && r.input == other.input && maps.EqualFunc(r.values, other.values, bytes.Equal)
}

// turnAtEnd finishes a call, and makes r the uncall that undoes it.
func (r *run) turnAtEnd() (err error) {
	for start := time.Now(); !r.stepper.Ended(); {
		if err := r.stepper.Step(); err != nil {
			return fmt.Errorf("the call fails, so it has no result to undo; if these are final values, uncall \"from these values\"\n%w", err)
		} else if time.Since(start) > longestCall {
			return errors.New("the call is long; untick uncall, run it to its end, and tick uncall again")
		}
	}
	r.inverse, r.printed = true, nil
	r.pending.Reset()
	r.stepper, err = r.stepper.Uncall()
	return err
}

// measure counts a whole forward run, once a trial has shown that it ends soon.
// Its steps are those that the page stops at, which are not quite the measure command's.
func (s *Studio) measure(outputs []string) (measure.Result, error) {
	r := s.run
	if r == nil {
		return measure.Result{}, errNoRun
	} else if r.inverse {
		return measure.Result{}, errors.New("only a call is measured, not an uncall")
	}
	trial, err := interp.NewStepper(s.program, r.options(io.Discard), r.proc, false, r.values)
	for start := time.Now(); err == nil && !trial.Ended(); {
		if err = trial.Step(); trial.Steps() > mostMeasured || time.Since(start) > longestTrial {
			return measure.Result{}, errors.New("the run is too long to measure here")
		}
	}
	if err != nil {
		return measure.Result{}, errors.New("the run is not measured, since it fails")
	}
	result, err := measure.Run(context.Background(), s.program, r.options(io.Discard), measure.Request{Proc: r.proc, Values: r.values, Outputs: outputs})
	result.Steps = trial.Steps()
	return result, err
}
