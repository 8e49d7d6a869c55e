package studio

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/tools/debug"
	"github.com/janus2go/janus2go/internal/tools/measure"
)

const (
	memoryBudget = 256 << 20
	mostMeasured = 300_000         // steps
	longestTrial = 2 * time.Second // since the page waits for it
	mostPrinted  = 1_000           // statements
	longestPrint = 2_000
)

type run struct {
	proc    *check.Proc
	values  map[string][]byte
	inverse bool
	input   string
	stepper *interp.Stepper

	printed []string // by statement, so that going back can take it away
	pending strings.Builder
}

func (r *run) Write(text []byte) (int, error) {
	r.pending.Write(text[:min(len(text), max(0, longestPrint-r.pending.Len()))])
	return len(text), nil
}

func (r *run) options(out io.Writer) interp.Options {
	return interp.Options{Out: out, In: interp.NewInput(strings.NewReader(r.input)), Memory: memoryBudget}
}

func (s *Studio) start(req request) (_ state, err error) {
	s.run = nil
	r := &run{values: map[string][]byte{}, inverse: req.Inverse, input: req.Input}
	if r.proc, err = s.proc(req.Proc); err != nil {
		return state{}, err
	}
	for name, value := range req.Values {
		if strings.TrimSpace(value) != "" {
			r.values[name] = []byte(value)
		}
	}
	if r.stepper, err = interp.NewStepper(s.program, r.options(r), r.proc, r.inverse, r.values); err != nil {
		return state{}, err
	}
	s.run = r
	return r.state(nil), nil
}

var errNoRun = errors.New("no run has started")

func (s *Studio) move(steps int) (state, error) {
	r := s.run
	if r == nil {
		return state{}, errNoRun
	}
	var failure error
	for ; steps > 0 && failure == nil && !r.stepper.Ended(); steps-- {
		failure = r.stepper.Step()
		if n := r.stepper.Printed(); n > len(r.printed) && n <= mostPrinted {
			r.printed = append(r.printed, strings.TrimSuffix(r.pending.String(), "\n"))
		}
		r.pending.Reset()
	}
	for ; steps < 0 && failure == nil && r.stepper.Steps() > 0; steps++ {
		failure = r.stepper.Back()
	}
	r.printed = r.printed[:min(len(r.printed), r.stepper.Printed())]
	return r.state(failure), nil
}

// measure counts a whole forward run, once a trial has shown that it ends soon.
func (s *Studio) measure(outputs []string) (measure.Result, error) {
	r := s.run
	if r == nil {
		return measure.Result{}, errNoRun
	} else if r.inverse {
		return measure.Result{}, errors.New("the measures are those of a forward run")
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
	return measure.Run(context.Background(), s.program, r.options(io.Discard), measure.Request{Proc: r.proc, Values: r.values, Outputs: outputs})
}

type call struct {
	Proc      string     `json:"proc"`
	Inverse   bool       `json:"inverse"`
	Depth     int        `json:"depth"`
	Variables []variable `json:"variables"`
}

type state struct {
	Steps     int      `json:"steps"`
	Ended     bool     `json:"ended"`
	Failure   string   `json:"failure"`
	Next      string   `json:"next"` // the clause, as it runs
	Clause    clause   `json:"clause"`
	Calls     []call   `json:"calls"` // the outermost, and the innermost if that is another
	Output    []string `json:"output"`
	Unprinted int      `json:"unprinted"`
}

func (r *run) state(failure error) state {
	inner := r.stepper.Call()
	next, at := debug.Clause(inner)
	// The page has no text of a library, so it marks the call that led there.
	for own := inner; own.Proc().InLibrary() && own.Depth() > 0; {
		own = own.Caller()
		_, at = debug.Clause(own)
	}
	st := state{
		Steps: r.stepper.Steps(), Ended: r.stepper.Ended(), Next: next, Clause: clause{clauseKey(at.Start), spanOf(at)},
		Output: append([]string{}, r.printed...), Unprinted: r.stepper.Printed() - len(r.printed),
	}
	if failure != nil {
		st.Failure = strings.ReplaceAll(failure.Error(), fileName+":", "line ")
	}
	outer, _ := r.stepper.CallAt(0)
	if st.Calls = []call{r.draw(outer, nil)}; inner != outer {
		st.Calls = append(st.Calls, r.draw(inner, outer.Variables()))
	}
	return st
}
