package lower

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

// With more variables than this, a failure does not list them for the undo
// code, which would grow with their number: it is given pointers to them once.
const mostPassed = 24

// progress tracks how far the function has got at each failure.
type progress struct {
	point     int // grows with every step and every block that is entered
	records   map[ast.Stmt]*record
	step      clause
	steps     map[int]clause // by the point of a failure
	scope     []*ir.Var      // the changing variables that undo code may need
	dirty     bool           // a caller's data, or the tape, may have changed
	capturing bool
	undoing   bool
}

// record holds the points of one statement. A failure at start comes before it
// has done anything, and one at end after it is complete.
type record struct {
	start, end int
	blockEnds  []int
	pins       []pin
}

type pin struct {
	expr     ast.Expr
	variable *ir.Var
}

func (p *progress) advance() int {
	p.point++
	return p.point
}

func (p *progress) enterScope(v *ir.Var) { p.scope = append(p.scope, v) }

func (p *progress) beginRecord(s ast.Stmt) *record {
	r := &record{start: p.point}
	if !p.undoing {
		p.records[s] = r
	}
	return r
}

func (l *Lowering) noteWrites(s ast.Stmt) {
	l.dirty = l.dirty || l.movesTape(s) || slices.ContainsFunc(l.proc.Targets(s), func(place *ast.Place) bool {
		v := l.proc.VarOf(place.Name)
		return v.Param && !v.Type.IsScalar()
	})
}

// noteLoop notes a loop's writes at its start, since they come before its later rounds.
func (l *Lowering) noteLoop(s ast.Stmt) {
	if !l.dirty && l.undoes(l.proc) {
		ast.WalkStmts([]ast.Stmt{s}, l.noteWrites)
	}
}

// failure completes f with the way back to the function's start. While only
// scalars have changed, that is to return their first values.
func (l *Lowering) failure(f ir.Failure) *ir.Failure {
	if !l.dirty || !l.undoes(l.proc) {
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

type clause struct {
	Stmt ast.Stmt
	Ends int
	Pos  ast.Pos
}

func describeStep(step clause) (word, text string) {
	if step.Stmt == nil {
		return "return", "the checks at the end"
	}
	text = format.Head(step.Stmt)
	switch step.Stmt.(type) {
	case *ast.Update:
		return "update", text
	case *ast.Swap:
		return "swap", text
	case *ast.If:
		if step.Ends > 0 {
			word = []string{"then", "else"}[step.Ends-1]
			return word, format.Tail(step.Stmt) + ", after the " + word + " branch"
		}
	case *ast.From, *ast.Local:
		if step.Ends == 2 {
			return "again", text + ", on going round"
		} else if step.Ends == 1 {
			text = format.Tail(step.Stmt)
		}
	default:
		if step.Ends > 0 {
			text = "end of " + text
		}
	}
	return text[:strings.IndexAny(text+" ", " (")], text
}
