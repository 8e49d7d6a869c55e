// Package rewrite copies a syntax tree with some of its parts replaced, so that a
// front end can take a construct away before the checker sees it.
package rewrite

import "github.com/janus2go/janus2go/parser/ast"

// Rules say what becomes of each part, whose own parts are already rewritten.
// They are given copies, which they may change. Any may be nil.
type Rules struct {
	Expr  func(ast.Expr) ast.Expr     // for a value, which may be a place
	Place func(*ast.Place) *ast.Place // for every place, before Expr
	Stmt  func(ast.Stmt) ast.Stmt
	Decl  func(*ast.Decl) // for every declaration but a loop's counter
}

// Proc returns the rewritten procedure.
func (r Rules) Proc(proc *ast.Proc) *ast.Proc {
	p := new(*proc)
	p.Params, p.Vars, p.Body = each(p.Params, r.decl), each(p.Vars, r.declClause), r.block(p.Body)
	return p
}

func each[T any](list []T, change func(T) T) []T {
	if list == nil {
		return nil
	}
	changed := make([]T, len(list))
	for i, item := range list {
		changed[i] = change(item)
	}
	return changed
}

// decl returns the rewritten declaration. d may be nil.
func (r Rules) decl(d *ast.Decl) *ast.Decl {
	if d == nil {
		return nil
	}
	d = new(*d)
	if d.Dims, d.Value = each(d.Dims, r.expr), r.expr(d.Value); r.Decl != nil {
		r.Decl(d)
	}
	return d
}

func (r Rules) declClause(d *ast.DeclClause) *ast.DeclClause {
	return &ast.DeclClause{Clause: d.Clause, Decl: r.decl(d.Decl)}
}

func (r Rules) block(block []ast.Stmt) []ast.Stmt {
	return each(block, func(s ast.Stmt) ast.Stmt {
		if s = r.stmt(s); r.Stmt != nil {
			return r.Stmt(s)
		}
		return s
	})
}

func (r Rules) stmt(s ast.Stmt) ast.Stmt {
	switch s := s.(type) {
	case *ast.Update:
		t := *s
		t.Target, t.Value = r.place(s.Target), r.expr(s.Value)
		return &t
	case *ast.Swap:
		return &ast.Swap{Clause: s.Clause, Left: r.place(s.Left), Right: r.place(s.Right)}
	case *ast.If:
		t := *s
		t.Test, t.Then, t.Else, t.Assertion = r.expr(s.Test), r.block(s.Then), r.block(s.Else), r.expr(s.Assertion)
		return &t
	case *ast.From:
		t := *s
		t.Entry, t.Do, t.Loop, t.Exit = r.expr(s.Entry), r.block(s.Do), r.block(s.Loop), r.expr(s.Exit)
		return &t
	case *ast.Iterate:
		t := *s
		t.First, t.Step, t.Last, t.Body = r.expr(s.First), r.expr(s.Step), r.expr(s.Last), r.block(s.Body)
		return &t
	case *ast.Local:
		t := *s
		t.Begin, t.Body, t.End = each(s.Begin, r.decl), r.block(s.Body), each(s.End, r.decl)
		return &t
	case *ast.Scoped:
		return &ast.Scoped{Clause: s.Clause, First: r.decl(s.First), Rest: each(s.Rest, r.declClause), Body: r.block(s.Body)}
	case *ast.Call:
		t := *s
		t.Args = each(s.Args, r.expr)
		return &t
	case *ast.Move:
		return &ast.Move{Clause: s.Clause, Pop: s.Pop, Value: r.expr(s.Value), Stack: r.place(s.Stack)}
	case *ast.Transfer:
		return &ast.Transfer{Clause: s.Clause, Write: s.Write, Target: r.place(s.Target)}
	case *ast.Assert:
		return &ast.Assert{Clause: s.Clause, Cond: r.expr(s.Cond)}
	case *ast.Print:
		t := *s
		t.Args = each(s.Args, r.expr)
		return &t
	case *ast.Show:
		return &ast.Show{Clause: s.Clause, Args: each(s.Args, r.expr)}
	}
	return s
}

func (r Rules) place(p *ast.Place) *ast.Place {
	p = new(*p)
	if p.Indices = each(p.Indices, r.expr); r.Place != nil {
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
		e = &ast.List{Pos: old.Pos, Items: each(old.Items, r.expr), End: old.End}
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
		e = &ast.Apply{Pos: old.Pos, Name: old.Name, Args: each(old.Args, r.expr), End: old.End}
	}
	if r.Expr != nil {
		return r.Expr(e)
	}
	return e
}
