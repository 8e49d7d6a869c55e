package fault

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

const (
	mostInvolved    = 4
	largestInvolved = 8  // nodes
	mostVisited     = 64 // nodes; keeps the search constant in a huge expression
)

// involving appends "(x = 1, a[i] = 2)" for the first values that e reads.
// What lies behind && or || may not exist, so only variables are taken from there.
func (w Wording) involving(f Fault, e ast.Expr) Fault {
	var labels []string
	visited, whole := 0, ast.Unparen(e)
	var collect func(e ast.Expr, evaluated bool)
	collect = func(e ast.Expr, evaluated bool) {
		ast.WalkExpr(e, func(e ast.Expr) bool {
			if visited++; visited > mostVisited {
				return false
			}
			if b, ok := e.(*ast.Binary); ok && b.Op.ShortCircuits() {
				collect(b.X, evaluated)
				collect(b.Y, false)
				return false
			}
			// The message already says whether the whole condition is true.
			if e == whole && w.Proc.TypeOf(e).Kind == types.Bool {
				return true
			}
			if len(labels) < mostInvolved && w.worthShowing(e, evaluated) {
				if label := quote(e) + " = %v"; !slices.Contains(labels, label) {
					labels, f.Involved = append(labels, label), append(f.Involved, e)
				}
			}
			return true
		})
	}
	collect(e, true)
	if len(labels) > 0 {
		f.Format += " (" + strings.Join(labels, ", ") + ")"
	}
	return f
}

func (w Wording) worthShowing(e ast.Expr, evaluated bool) bool {
	switch e := e.(type) {
	case *ast.Place:
		return w.Proc.TypeOf(e).IsScalar() && (len(e.Indices) == 0 || evaluated && isSimple(e))
	case *ast.Query:
		return e.Kind != ast.Top && len(e.Of.Indices) == 0 || evaluated && isSimple(e)
	}
	return false
}

func isSimple(e ast.Expr) bool {
	nodes := 0
	ast.WalkExpr(e, func(e ast.Expr) bool {
		if b, ok := e.(*ast.Binary); ok && b.Op.ShortCircuits() {
			nodes += largestInvolved
		}
		nodes++
		return nodes <= largestInvolved
	})
	return nodes <= largestInvolved
}
