package measure

import "github.com/janus2go/janus2go/internal/front/check"

// sweeps counts traversals: the innermost loops and recursions that touch the input.
type sweeps struct {
	open      []span // the first stands for the whole run
	running   map[*check.Proc]int
	recursive map[*check.Proc]bool
}

// span is a loop or a call in progress.
type span struct {
	callee  *check.Proc // nil for a loop
	repeats bool        // a loop, or the outermost call of a recursion
	touched bool
	inside  int // traversals that have ended within it
}

func newSweeps() *sweeps {
	return &sweeps{open: []span{{}}, running: map[*check.Proc]int{}, recursive: map[*check.Proc]bool{}}
}

func (s *sweeps) traversals() int { return s.open[0].inside }

func (s *sweeps) Touch() { s.open[len(s.open)-1].touched = true }

func (s *sweeps) Enter(callee *check.Proc) {
	s.open = append(s.open, span{callee: callee, repeats: callee == nil || s.running[callee] == 0 && s.callsItself(callee)})
	s.running[callee]++
}

func (s *sweeps) Leave() {
	ended, outer := s.open[len(s.open)-1], &s.open[len(s.open)-2]
	s.open = s.open[:len(s.open)-1]
	s.running[ended.callee]--
	if ended.repeats && ended.touched {
		ended.inside = max(ended.inside, 1)
	}
	outer.inside += ended.inside
	outer.touched = outer.touched || ended.touched
}

func (s *sweeps) callsItself(proc *check.Proc) bool {
	recursive, known := s.recursive[proc]
	if !known {
		recursive = proc.Recurses && check.CalledFrom([]*check.Proc{proc})[proc]
		s.recursive[proc] = recursive
	}
	return recursive
}
