package fault

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

const (
	mostInvolved    = 4  // and as many cells again
	largestInvolved = 12 // nodes
	mostVisited     = 64 // nodes; keeps the search constant in a huge expression
)

// Involved is a small expression whose value a message shows.
type Involved struct {
	Expr core.Expr
	// MayLack marks a cell behind && or ||, which is left out if it does not exist.
	// Its indices, and all of any other Expr, cannot fail when the fault happens.
	MayLack bool
}

// involving adds the first values that e reads, as in "(x = 1, a[i] = 2)".
func (f Fault) involving(e core.Expr) Fault {
	c := collector{whole: e}
	c.collect(e, true)
	f.Involved = c.found
	return f
}

type collector struct {
	whole                  core.Expr
	found                  []Involved
	names                  []string
	visited, cells, others int
}

// collect looks through e. evaluated says that e is sure to have been evaluated, and so cannot fail.
func (c *collector) collect(e core.Expr, evaluated bool) {
	c.visited++
	if c.visited > mostVisited {
		return
	}
	// The message already says whether the whole condition is true.
	if (e != c.whole || e.Type().Kind != types.Bool) && worthShowing(e, evaluated) {
		c.add(e, evaluated)
	}
	for i, operand := range core.Operands(e) {
		c.collect(operand, evaluated && (i == 0 || !isLazy(e)))
	}
}

func (c *collector) add(e core.Expr, evaluated bool) {
	place, isPlace := e.(*core.Place)
	indexed, shown := isPlace && len(place.Indices) > 0, &c.others
	if indexed {
		shown = &c.cells
	}
	if name := quoteBare(e); *shown < mostInvolved && !slices.Contains(c.names, name) {
		*shown++
		c.names, c.found = append(c.names, name), append(c.found, Involved{e, indexed && !evaluated})
	}
}

// isLazy reports whether e may leave the operands after its first unevaluated.
func isLazy(e core.Expr) bool {
	_, chooses := e.(*core.Choice)
	binary, isBinary := e.(*core.Binary)
	return chooses || isBinary && binary.Op.Is(ops.Logical)
}

// worthShowing picks the scalars that the source has a short name for: places, and size, top and empty of them.
func worthShowing(e core.Expr, evaluated bool) bool {
	if !e.Type().IsScalar() || e.Type().IsOpaque() || e.Type().Kind == types.Ref || !isSimple(e) {
		return false
	}
	if place, ok := e.(*core.Place); ok {
		return evaluated || isCell(place) && !slices.ContainsFunc(place.Indices, canFail)
	}
	_, isQuery := ast.Unparen(e.Written()).(*ast.Query)
	_, isCounted := e.(*core.Convert) // "(empty(s))" as a number, whose operand is shown
	return isQuery && !isCounted && (evaluated || !canFail(e))
}

// isCell reports whether a variable leads to a place by fields and the indices of arrays alone.
func isCell(place *core.Place) bool {
	t := place.Var.Type
	for _, step := range place.Steps {
		switch {
		case place.Via != nil || step.IsIndex() && !t.IsArray():
			return false
		case step.IsIndex():
			t = t.Elem()
		default:
			t = step.Field.Type
		}
	}
	// Go prints a cell that may be missing as it is, which suits only these.
	return len(place.Indices) == 0 || !t.Holds(types.Text, types.Ref, types.Foreign) && t == t.Bare()
}

func isSimple(e core.Expr) bool {
	nodes := 0
	return !core.Contains(e, func(e core.Expr) bool {
		nodes++
		return nodes > largestInvolved || isLazy(e)
	})
}

// canFail holds for any size of int. It counts a func too, since one from Go may panic.
func canFail(e core.Expr) bool {
	return core.Contains(e, func(e core.Expr) bool {
		_, applies := e.(*core.Apply)
		return applies || riskOf(e, check.Int32, nil) != "" || riskOf(e, check.IntBig, nil) != ""
	})
}
