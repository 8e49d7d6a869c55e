package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/internal/front/rewrite"
	"github.com/janus2go/janus2go/parser/ast"
)

// "(f64) - x" is a subtraction to the parser, which cannot know whether f64 is a variable. This
// file makes it a cast of -x where it is none.

func (s *shapes) withCasts(proc *ast.Proc) *ast.Proc {
	found := false
	look := func(list []ast.Expr) {
		for _, e := range list {
			ast.WalkExpr(e, func(e ast.Expr) bool {
				found = found || s.castType(e) != ""
				return !found
			})
		}
	}
	for _, d := range s.all {
		look(parts.DeclExprs(d))
	}
	ast.WalkStmts(proc.Body, func(stmt ast.Stmt) { look(parts.Exprs(stmt)) })
	if !found {
		return proc
	}
	return rewrite.Rules{Expr: s.asCast}.Proc(proc)
}

// castType returns the type in "(f64)", or "" if e is anything else.
func (s *shapes) castType(e ast.Expr) ast.BaseType {
	paren, ok := e.(*ast.Paren)
	if !ok {
		return ""
	}
	word, ok := paren.X.(*ast.Place)
	if !ok || len(word.Indices)+len(word.Fields) > 0 || !builtInType(word.Name.Name).IsFloat() || s.byName[word.Name.Name] != nil {
		return ""
	}
	return ast.BaseType(word.Name.Name)
}

// asCast regroups "a * (f64) - b / c" as "a * ((f64) -b) / c".
func (s *shapes) asCast(e ast.Expr) ast.Expr {
	minus, ok := e.(*ast.Binary)
	if !ok || minus.Op != ast.Sub {
		return e
	}
	last := lastOperand(&minus.X)
	to := s.castType(*last)
	if to == "" {
		return e
	}
	first, after := minus.Y, []*ast.Binary{}
	for next, more := first.(*ast.Binary); more; next, more = first.(*ast.Binary) {
		first, after = next.X, append(after, next)
	}
	*last = &ast.Cast{Pos: (*last).Start(), Type: to, X: &ast.Unary{Pos: minus.OpPos, Op: ast.Sub, X: first}}
	for _, next := range slices.Backward(after) {
		left := &minus.X
		for looser, ok := (*left).(*ast.Binary); ok && looser.Op.Level() > next.Op.Level(); looser, ok = (*left).(*ast.Binary) {
			left = &looser.Y
		}
		next.Pos, next.X, *left = (*left).Start(), *left, next
	}
	return minus.X
}

// lastOperand returns where an expression keeps the operand that it ends with.
func lastOperand(slot *ast.Expr) *ast.Expr {
	switch e := (*slot).(type) {
	case *ast.Binary:
		return lastOperand(&e.Y)
	case *ast.Unary:
		return lastOperand(&e.X)
	case *ast.Cast:
		return lastOperand(&e.X)
	default: // it is one itself
		return slot
	}
}
