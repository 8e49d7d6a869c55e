package search_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/janus2go/janus2go/generated/search"
	"github.com/janus2go/janus2go/internal/dev/catalogue"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/runtime"
)

// mustFail checks that a call gives an error with a position, and changes nothing.
func (s subject) mustFail(t *testing.T, direction int, st state, why string) {
	t.Helper()
	before := st.clone()
	failure, ok := errors.AsType[*runtime.Error](s.call(direction, st))
	if !ok || !strings.HasSuffix(failure.File, ".ja") || failure.Line == 0 || failure.Col == 0 || failure.Rollback != nil {
		t.Fatalf("%s: the error is %v", why, failure)
	}
	if !st.equal(before) {
		t.Fatalf("%s: %v left %v, not %v", why, failure, st, before)
	}
}

var evens = []int{0, 2, 4, 6, 8, 10, 12, 14}

func TestAnswerMustStartAtZero(t *testing.T) {
	eachSearch(t, func(t *testing.T, s subject) {
		if slices.ContainsFunc(s.proc.Params, (*check.Var).IsOut) { // Go cannot pass one
			return
		}
		for _, start := range []int{-1, 1, 2, 8} {
			for _, k := range []int{4, 5} {
				st := s.newState(evens, catalogue.InOrder(len(evens)), k)
				st.Scalars[s.Output] = start
				s.mustFail(t, forward, st, "a non-zero answer")
			}
		}
	})
}

func TestInverseRefusesAWrongAnswer(t *testing.T) {
	eachSearch(t, func(t *testing.T, s subject) {
		st := s.newState(evens, catalogue.InOrder(len(evens)), 6)
		if err := s.call(forward, st); err != nil {
			t.Fatal(err)
		}
		st.Scalars[s.Output]++
		s.mustFail(t, inverse, st, "a wrong answer")
	})
}

func TestBadPointerHalfWay(t *testing.T) {
	eachSearch(t, func(t *testing.T, s subject) {
		if !s.takes("next") {
			return
		}
		cells := shuffledCells(rand.New(rand.NewPCG(4, 4)), len(evens))
		for why, link := range map[string]int{"past the end": 99, "negative": -7, "an early end": -1, "to itself": cells[4], "back": cells[2], "to the start": 0} {
			st := s.newState(evens, cells, 99)
			st.Arrays["next"][cells[4]] = link
			s.mustFail(t, forward, st, "a link that is "+why)
		}
		st := s.newState(evens, cells, 99)
		st.Arrays["next"] = nil
		s.mustFail(t, forward, st, "no links")
		if st = s.newState(evens, cells, 99); s.takes("prev") {
			st.Arrays["prev"][cells[4]] = cells[1]
			s.mustFail(t, forward, st, "a wrong prev")
		}
	})
}

func TestMissingSentinel(t *testing.T) {
	for _, keys := range [][]int{nil, evens} {
		_, err := search.Srch1(keys, len(keys), 5, 0)
		if failure, ok := errors.AsType[*runtime.Error](err); !ok || failure.Kind != runtime.KindIndex || failure.Proc != "srch1" || failure.File != "array.ja" {
			t.Errorf("Srch1(%v) gives %v", keys, err)
		}
	}
}

// The race detector makes this a test of shared state in the runtime.
func TestConcurrentCalls(t *testing.T) {
	var callers sync.WaitGroup
	for k := range 16 {
		callers.Go(func() {
			list := search.NewList(evens)
			for range 100 {
				f, err := search.MutableListFlag(list.Head, list.Next, k, 0)
				_, refused := search.Bsrch(evens, k, 1)
				if (f == 1) != slices.Contains(evens, k) || err != nil || refused == nil {
					t.Errorf("key %d gives %d, %v and %v", k, f, err, refused)
				}
			}
		})
	}
	callers.Wait()
}
