package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/core"
)

// With more variables than this, a failure does not list them for the undo
// code, which would grow with their number: it is given pointers to them once.
const mostPassed = 24

// progress tracks how far the function has got at each failure.
type progress struct {
	point     int // grows with every step and every block that is entered
	records   map[core.Stmt]*record
	step      step
	steps     map[int]step // by the point of a failure
	scope     []*ir.Var    // the changing variables that undo code may need
	dirty     bool         // a caller's data, or the tape, may have changed
	capturing bool
	undoing   bool
	frozen    int // above 0 within a statement that never needs undoing, which has no points of its own
}

// record holds the points of one statement. A failure at start comes before it
// has done anything, and one at end after it is complete.
type record struct {
	start, end int
	blockEnds  []int
	pins       []pin
	steady     core.Expr // a loop's first value, if undo code can work it out again, which spares the loop a register
	given      *ir.Var   // holds the target of an undone assignment for its check
}

type pin struct {
	expr     core.Expr
	variable *ir.Var
}

func (p *progress) advance() int {
	if p.frozen == 0 {
		p.point++
	}
	return p.point
}

func (p *progress) enterScope(v *ir.Var) { p.scope = append(p.scope, v) }

func (p *progress) beginRecord(s core.Stmt) *record {
	r := &record{start: p.point}
	if !p.undoing {
		p.records[s] = r
	}
	return r
}

func (l *Lowering) noteWrites(s core.Stmt) {
	call, calls := s.(*core.Call)
	l.dirty = l.dirty || l.movesTape(s) || calls && len(call.WritesBehind()) > 0 || slices.ContainsFunc(core.Targets(s), func(place *core.Place) bool {
		v := place.Var
		return place.Via != nil || v.Param && !v.Type.IsScalar()
	})
}

// noteLoop notes a loop's writes at its start, since they come before its later rounds.
func (l *Lowering) noteLoop(s core.Stmt) {
	if !l.dirty && l.undoes(l.proc.Proc) {
		core.Walk([]core.Stmt{s}, l.noteWrites)
	}
}

// failure completes f with the way back to the function's start. While only
// scalars have changed, that is to return their first values.
func (l *Lowering) failure(f ir.Failure) *ir.Failure {
	if !l.dirty || !l.undoes(l.proc.Proc) {
		f.Results = slices.Clone(l.starts)
		return &f
	}
	f.Point, l.steps[l.point] = l.point, l.step
	if !l.capturing {
		for _, v := range l.scope {
			f.State = append(f.State, ir.Saved{Var: v, Value: ir.Ref(v)})
		}
	}
	return &f
}

// step is where a failure happens: in a statement or, without one, in the checks that end the procedure.
type step struct {
	stmt  core.Stmt
	after int // which of the statement's blocks has just ended, from 1; 0 for none
}

// clause returns the clause that is running.
func (s step) clause() core.Clause {
	_, isCount := s.stmt.(*core.Count)
	_, isLoop := s.stmt.(*core.Loop)
	if s.after == 0 || isCount || isLoop && s.after == 2 { // those loops are back at their start
		return s.stmt.Source().Opening()
	}
	return s.stmt.Source().Closing()
}

// describe gives a step a word, for the name of its point in the undo code, and a text for a comment.
func (l *Lowering) describe(s step) ir.Step {
	if s.stmt == nil {
		return ir.Step{Word: "return", Text: "the checks at the end", Pos: l.proc.Syntax.Pos}
	}
	clause := s.clause()
	described := ir.Step{Word: clause.Word(), Text: clause.Text(), Pos: clause.Range().Start}
	_, isIf := s.stmt.(*core.If)
	_, isCount := s.stmt.(*core.Count)
	switch {
	case isIf && s.after > 0:
		described.Word = [...]string{1: "then", 2: "else"}[s.after]
		described.Text += ", after the " + described.Word + " branch"
	case s.after == 2:
		described.Word, described.Text = "again", described.Text+", on going round"
	case isCount && s.after > 0:
		described.Word, described.Text = "end", "end of "+described.Text
	}
	return described
}
