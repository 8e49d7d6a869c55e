// Package rewrite copies a syntax tree with some of its parts replaced, so that a
// front end can take a construct away before the checker sees it.
package rewrite

import (
	"fmt"

	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/parser/ast"
)

// Rules say what becomes of each part, whose own parts are already rewritten.
// They are given copies, which they may change, except that a literal is shared.
// Any may be nil.
type Rules struct {
	Expr  func(ast.Expr) ast.Expr     // for a value, which may be a place
	Place func(*ast.Place) *ast.Place // for every place, before Expr
	Stmt  func(ast.Stmt) ast.Stmt
	Decl  func(*ast.Decl)
}

// Proc returns the rewritten procedure.
func (r Rules) Proc(proc *ast.Proc) *ast.Proc {
	p := new(*proc)
	p.Params, p.Vars, p.Body = parts.Map(p.Params, r.decl), parts.Map(p.Vars, r.declClause), r.block(p.Body)
	return p
}

// decl returns the rewritten declaration. d may be nil.
func (r Rules) decl(d *ast.Decl) *ast.Decl {
	if d == nil {
		return nil
	}
	d = new(*d)
	d.Dims, d.Value = parts.Map(d.Dims, r.expr), r.expr(d.Value)
	if r.Decl != nil {
		r.Decl(d)
	}
	return d
}

func (r Rules) declClause(d *ast.DeclClause) *ast.DeclClause {
	return &ast.DeclClause{Clause: d.Clause, Decl: r.decl(d.Decl)}
}

func (r Rules) block(block []ast.Stmt) []ast.Stmt {
	changes := parts.Changes{Place: r.place, Expr: r.expr, Decl: r.decl, Block: r.block}
	return parts.Map(block, func(s ast.Stmt) ast.Stmt {
		s = parts.Copy(s, changes)
		if r.Stmt != nil {
			return r.Stmt(s)
		}
		return s
	})
}

func (r Rules) place(p *ast.Place) *ast.Place {
	p = new(*p)
	p.Indices = parts.Map(p.Indices, r.expr)
	if r.Place != nil {
		return r.Place(p)
	}
	return p
}

func (r Rules) expr(e ast.Expr) ast.Expr {
	switch old := e.(type) {
	case nil:
		return nil
	case *ast.Place:
		e = r.place(old)
	case *ast.List:
		e = &ast.List{Pos: old.Pos, Items: parts.Map(old.Items, r.expr), End: old.End}
	case *ast.Paren:
		e = &ast.Paren{Pos: old.Pos, X: r.expr(old.X), End: old.End, Spelling: old.Spelling}
	case *ast.Conditional:
		e = &ast.Conditional{Pos: old.Pos, Cond: r.expr(old.Cond), Then: r.expr(old.Then), Else: r.expr(old.Else)}
	case *ast.Unary:
		e = &ast.Unary{Pos: old.Pos, Op: old.Op, X: r.expr(old.X)}
	case *ast.Cast:
		e = &ast.Cast{Pos: old.Pos, Type: old.Type, X: r.expr(old.X), Implicit: old.Implicit}
	case *ast.Binary:
		b := *old
		b.X, b.Y = r.expr(old.X), r.expr(old.Y)
		e = &b
	case *ast.Query:
		e = &ast.Query{Pos: old.Pos, Kind: old.Kind, Of: r.place(old.Of), End: old.End}
	case *ast.Apply:
		e = &ast.Apply{Pos: old.Pos, Name: old.Name, Args: parts.Map(old.Args, r.expr), End: old.End}
	case *ast.Number, *ast.Float, *ast.Boolean, *ast.Nil, *ast.Chars, *ast.New: // they have no parts
	default:
		panic(fmt.Sprintf("rewrite: unknown expression %T", e))
	}
	if r.Expr != nil {
		return r.Expr(e)
	}
	return e
}
