package fault

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/format"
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
	Expr ast.Expr

	// MayLack marks a cell behind && or ||, which is left out if it does not exist.
	// Its indices, and all of any other Expr, cannot fail when the fault happens.
	MayLack bool
}

// involving adds the first values that e reads, as in "(x = 1, a[i] = 2)".
func (w Wording) involving(f Fault, e ast.Expr) Fault {
	var names []string
	room := map[bool]int{true: mostInvolved, false: mostInvolved}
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
			if c, ok := e.(*ast.Conditional); ok {
				collect(c.Cond, evaluated)
				collect(c.Then, false)
				collect(c.Else, false)
				return false
			}
			// The message already says whether the whole condition is true.
			if e == whole && w.Proc.TypeOf(e).Kind == types.Bool || !w.worthShowing(e, evaluated) {
				return true
			}
			place, _ := e.(*ast.Place)
			isCell := place != nil && len(place.Indices) > 0
			if name := format.Quote(e); room[isCell] > 0 && !slices.Contains(names, name) {
				room[isCell]--
				names, f.Involved = append(names, name), append(f.Involved, Involved{e, isCell && !evaluated})
			}
			return true
		})
	}
	collect(e, true)
	return f
}

func (w Wording) worthShowing(e ast.Expr, evaluated bool) bool {
	if t := w.Proc.TypeOf(e); !t.IsScalar() || t.IsOpaque() {
		return false
	}
	switch e := e.(type) {
	case *ast.Place:
		return isSimple(e) && (evaluated || !slices.ContainsFunc(e.Indices, canFail))
	case *ast.Query:
		return isSimple(e) && (evaluated || !canFail(e))
	}
	return false
}

func isSimple(e ast.Expr) bool {
	nodes := 0
	ast.WalkExpr(e, func(e ast.Expr) bool {
		_, chooses := e.(*ast.Conditional)
		if b, ok := e.(*ast.Binary); chooses || ok && b.Op.ShortCircuits() {
			nodes += largestInvolved
		}
		nodes++
		return nodes <= largestInvolved
	})
	return nodes <= largestInvolved
}

func canFail(e ast.Expr) (can bool) {
	ast.WalkExpr(e, func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.Place:
			can = can || len(e.Indices) > 0
		case *ast.Apply:
			can = true
		case *ast.Query:
			can = can || e.Kind == ast.Top
		case *ast.Binary:
			// No type wraps so small a number to 0 or below.
			n, isNumber := e.Y.(*ast.Number)
			harmless := isNumber && n.Value.Sign() > 0 && n.Value.BitLen() < 8 && e.Op != ast.Pow
			can = can || !harmless && slices.Contains([]ast.Op{ast.Div, ast.Mod, ast.Pow, ast.Shl, ast.Shr, ast.ShrZero}, e.Op)
		}
		return !can
	})
	return can
}
