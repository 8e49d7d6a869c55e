package parts

import (
	"fmt"

	"github.com/janus2go/janus2go/parser/ast"
)

// visitor is shown the fields of a statement by their addresses, so that it can read
// them or, in a copy, replace them.
type visitor interface {
	place(**ast.Place)
	expr(*ast.Expr) // nil if it is optional, or after a syntax error
	exprs(*[]ast.Expr)
	decl(**ast.Decl) // nil after a syntax error
	decls(*[]*ast.Decl)
	declClauses(*[]*ast.DeclClause)
	ended(*[]*ast.Decl) // those of a delocal, which bring nothing into scope
	block(*[]ast.Stmt)
	closing(*ast.Clause)
}

// walk shows v the parts of s, in source order. A test holds it to the fields of each node.
func walk(s ast.Stmt, v visitor) {
	switch s := s.(type) {
	case *ast.Update:
		v.place(&s.Target)
		v.expr(&s.Value)
	case *ast.Swap:
		v.place(&s.Left)
		v.place(&s.Right)
	case *ast.If:
		v.expr(&s.Test)
		v.block(&s.Then)
		v.block(&s.Else)
		v.closing(&s.Close)
		v.expr(&s.Assertion)
	case *ast.From:
		v.expr(&s.Entry)
		v.block(&s.Do)
		v.block(&s.Loop)
		v.closing(&s.Close)
		v.expr(&s.Exit)
	case *ast.Iterate:
		v.decl(&s.Counter)
		v.expr(&s.First)
		v.expr(&s.Step)
		v.expr(&s.Last)
		v.block(&s.Body)
		v.closing(&s.Close)
	case *ast.Local:
		v.decls(&s.Begin)
		v.block(&s.Body)
		v.closing(&s.Close)
		v.ended(&s.End)
	case *ast.Scoped:
		v.decl(&s.First)
		v.declClauses(&s.Rest)
		v.block(&s.Body)
	case *ast.Call:
		v.exprs(&s.Args)
	case *ast.Move:
		v.expr(&s.Value)
		v.place(&s.Stack)
	case *ast.Insert:
		v.expr(&s.Key)
		v.expr(&s.Value)
		v.place(&s.Map)
	case *ast.Delete:
		v.expr(&s.Key)
		v.place(&s.Map)
	case *ast.Splice:
		v.place(&s.Into)
		v.expr(&s.At)
		v.place(&s.Count)
		v.place(&s.With)
	case *ast.Transfer:
		v.place(&s.Target)
	case *ast.Assert:
		v.expr(&s.Cond)
	case *ast.Print:
		v.exprs(&s.Args)
	case *ast.Show:
		v.exprs(&s.Args)
	case *ast.Fail:
		v.exprs(&s.Args)
	case *ast.Assign:
		v.place(&s.Target)
		v.expr(&s.Value)
	case *ast.When:
		v.expr(&s.Test)
		v.block(&s.Then)
		v.block(&s.Else)
		v.closing(&s.Close)
	case *ast.While:
		v.expr(&s.Test)
		v.block(&s.Body)
		v.closing(&s.Close)
	case *ast.Var:
		v.decls(&s.Decls)
		v.block(&s.Body)
	case *ast.Within:
		v.block(&s.Compute)
		v.block(&s.Apply)
		v.closing(&s.Close)
	case *ast.Undo:
		v.block(&s.Body)
		v.closing(&s.Close)
	case *ast.Skip:
	default:
		panic(fmt.Sprintf("parts: unknown statement %T", s))
	}
}

// ignorer is embedded by a visitor that wants only some of the parts.
type ignorer struct{}

func (ignorer) place(**ast.Place)              {}
func (ignorer) expr(*ast.Expr)                 {}
func (ignorer) exprs(*[]ast.Expr)              {}
func (ignorer) decl(**ast.Decl)                {}
func (ignorer) decls(*[]*ast.Decl)             {}
func (ignorer) declClauses(*[]*ast.DeclClause) {}
func (ignorer) ended(*[]*ast.Decl)             {}
func (ignorer) block(*[]ast.Stmt)              {}
func (ignorer) closing(*ast.Clause)            {}
