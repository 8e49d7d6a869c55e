package target

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/check"
)

// writtenScalars returns, for each result but the error, the parameter whose
// new value it is. Types alone leave that open in func(x, k int) (int, error), so
// the evidence is weighed in turn; a guess could give wrong answers silently.
func writtenScalars(name string, forward, inverse function, params []check.ExternalParam, args []check.ExternalArg) ([]int, error) {
	choices := make([][]int, forward.Results().Len()-1)
	for r := range choices {
		for i, param := range params {
			if param.Type.IsScalar() && types.Identical(forward.Params().At(i).Type(), forward.Results().At(r).Type()) {
				choices[r] = append(choices[r], i)
			}
		}
	}
	for _, speaksFor := range []func(result, param int) bool{
		forward.namesResultAfter,
		func(r, i int) bool {
			there, back := forward.operatorOn(r, i), inverse.operatorOn(r, i)
			return there != token.ILLEGAL && back != token.ILLEGAL && there != back ||
				forward.returnsUpdated(r, i) && inverse.returnsUpdated(r, i) ||
				forward.returnsOnFailure(r, i) || inverse.returnsOnFailure(r, i)
		},
		func(_, i int) bool { return args[i].Writable },
	} {
		keepOrder(choices)
		for r, choice := range choices {
			if narrowed := slices.DeleteFunc(slices.Clone(choice), func(i int) bool { return !speaksFor(r, i) }); len(narrowed) > 0 {
				choices[r] = narrowed
			}
		}
	}
	keepOrder(choices)
	if slices.ContainsFunc(choices, func(choice []int) bool { return len(choice) == 0 }) {
		return nil, fmt.Errorf("%s must return the scalar parameters that it writes, in their order and with their types, and then error", name)
	}
	var written []int
	for r, choice := range choices {
		if len(choice) > 1 {
			a, b := forward.Params().At(choice[0]).Name(), forward.Params().At(choice[1]).Name()
			return nil, fmt.Errorf("result %d of %s could be the new %s or the new %s; name it %[3]sNew or %[4]sNew", r+1, name, a, b)
		}
		written = append(written, choice[0])
	}
	return written, nil
}

// keepOrder drops the choices that would put results out of parameter order.
func keepOrder(choices [][]int) {
	for r := 1; r < len(choices); r++ {
		choices[r] = slices.DeleteFunc(choices[r], func(i int) bool { return len(choices[r-1]) == 0 || i <= choices[r-1][0] })
	}
	for r := len(choices) - 2; r >= 0; r-- {
		choices[r] = slices.DeleteFunc(choices[r], func(i int) bool { return len(choices[r+1]) == 0 || i >= slices.Max(choices[r+1]) })
	}
}

func (f function) namesResultAfter(result, param int) bool {
	r, p := f.Results().At(result).Name(), f.Params().At(param).Name()
	return strings.EqualFold(r, p+"New") || strings.EqualFold(r, "new"+p)
}

// inspect visits the nodes of f's own body, without those of its closures.
func (f function) inspect(visit func(ast.Node)) {
	if f.body == nil {
		return
	}
	ast.Inspect(f.body, func(node ast.Node) bool {
		visit(node)
		_, isClosure := node.(*ast.FuncLit)
		return !isClosure
	})
}

// returns lists the results of each of f's return statements that spells them out.
func (f function) returns() (lists [][]ast.Expr) {
	f.inspect(func(node ast.Node) {
		if s, ok := node.(*ast.ReturnStmt); ok && len(s.Results) == f.Results().Len() {
			lists = append(lists, s.Results)
		}
	})
	return lists
}

func (f function) isParam(e ast.Expr, param int) bool {
	ident, ok := ast.Unparen(e).(*ast.Ident)
	return ok && ident.Name == f.Params().At(param).Name()
}

// returnsOnFailure reports whether f has "return param, err": a failed call gives
// its arguments back. Beside a nil error a parameter proves nothing, since a copy
// returns its source.
func (f function) returnsOnFailure(result, param int) bool {
	return slices.ContainsFunc(f.returns(), func(values []ast.Expr) bool {
		return f.isParam(values[result], param) && types.ExprString(values[len(values)-1]) != "nil"
	})
}

// returnsUpdated reports whether f both assigns to param and returns it.
func (f function) returnsUpdated(result, param int) bool {
	var targets []ast.Expr
	f.inspect(func(node ast.Node) {
		switch s := node.(type) {
		case *ast.AssignStmt:
			targets = append(targets, s.Lhs...)
		case *ast.IncDecStmt:
			targets = append(targets, s.X)
		}
	})
	return slices.ContainsFunc(targets, func(e ast.Expr) bool { return f.isParam(e, param) }) &&
		slices.ContainsFunc(f.returns(), func(values []ast.Expr) bool { return f.isParam(values[result], param) })
}

// operatorOn returns op if f returns "param op …". One operator out and another
// back, as in x + k and x - k, show that the left operand is what changes.
func (f function) operatorOn(result, param int) token.Token {
	for _, values := range f.returns() {
		for b, ok := ast.Unparen(values[result]).(*ast.BinaryExpr); ok; b, ok = ast.Unparen(b.X).(*ast.BinaryExpr) {
			if f.isParam(b.X, param) {
				return b.Op
			}
		}
	}
	return token.ILLEGAL
}
