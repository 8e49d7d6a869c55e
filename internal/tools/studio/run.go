package studio

import (
	"errors"
	"io"
	"strings"
	"time"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/internal/tools/debug"
	"github.com/janus2go/janus2go/parser/ast"
)

const (
	memoryBudget = 256 << 20
	mostPrinted  = 1_000 // statements
	longestPrint = 2_000
)

type run struct {
	proc    *check.Proc
	values  map[string][]byte
	inverse bool
	input   string
	stepper *interp.Stepper
	numbers map[interp.Address]int // of the records behind refs, as last drawn
	wrapped *failureLine           // the warning, once an int has wrapped around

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

// watched is options for the run that the page shows. As "janus2go run" does, it warns
// of an int that wraps around where nobody has chosen its size.
func (s *Studio) watched(r *run) interp.Options {
	options := r.options(r)
	if s.mode == "" && s.program.Int == check.Int64 {
		options.Wrapped = func(file string, pos ast.Pos) {
			r.wrapped = &failureLine{Text: "an int wraps around at 64 bits; choose “int: exact”, or “int: 64 bits” to accept that"}
			if file == fileName {
				r.wrapped.At = new(spanOf(pos.Span(1)))
			}
		}
	}
	return options
}

var errNoRun = errors.New("no run has started")

// move makes so many steps, or fewer if they take more than millis, so that the page can
// show progress and stop. With millis 0 it has no limit.
func (s *Studio) move(steps, millis int) (state, error) {
	r := s.run
	if r == nil {
		return state{}, errNoRun
	}
	var failure error
	start, from := time.Now(), r.stepper.Steps()
	goesOn := func() bool {
		inTime := millis == 0 || r.stepper.Steps() == from || time.Since(start) < time.Duration(millis)*time.Millisecond
		return failure == nil && inTime
	}
	for ; steps > 0 && goesOn() && !r.stepper.Ended(); steps-- {
		failure = r.stepper.Step()
		if n := r.stepper.Printed(); n > len(r.printed) && n <= mostPrinted {
			r.printed = append(r.printed, strings.TrimSuffix(r.pending.String(), "\n"))
		}
		r.pending.Reset()
	}
	for ; steps < 0 && goesOn() && r.stepper.Steps() > 0; steps++ {
		failure = r.stepper.Back()
	}
	r.printed = r.printed[:min(len(r.printed), r.stepper.Printed())]
	return r.state(failure), nil
}

type call struct {
	Proc      string     `json:"proc"`
	Inverse   bool       `json:"inverse"`
	Depth     int        `json:"depth"`
	Variables []variable `json:"variables"`
}

type state struct {
	Steps     int           `json:"steps"`
	Ended     bool          `json:"ended"`
	Failure   []failureLine `json:"failure,omitempty"`
	Wrapped   *failureLine  `json:"wrapped,omitempty"`
	Next      string        `json:"next"` // the clause, as it runs
	Clause    clause        `json:"clause"`
	Calls     []call        `json:"calls"` // the outermost, and the innermost if that is another
	Records   []record      `json:"records"`
	Output    []string      `json:"output"`
	Unprinted int           `json:"unprinted"`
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
		Output: append([]string{}, r.printed...), Unprinted: r.stepper.Printed() - len(r.printed), Failure: failureOf(failure),
	}
	st.Wrapped = r.wrapped
	st.Calls, st.Records = r.draw()
	return st
}
