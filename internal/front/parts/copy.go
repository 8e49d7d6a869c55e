package parts

import (
	"reflect"

	"github.com/janus2go/janus2go/parser/ast"
)

// Changes say what a copy has in the place of each part. Where one is nil, the copy
// shares those parts with the original.
type Changes struct {
	Place func(*ast.Place) *ast.Place // for a part that must be a place, such as an update's target
	Expr  func(ast.Expr) ast.Expr     // it may be given nil
	Decl  func(*ast.Decl) *ast.Decl   // it may be given nil
	Block func([]ast.Stmt) []ast.Stmt
}

// Copy returns a new statement like s, with the changes made in source order. It leaves s as it is.
func Copy(s ast.Stmt, changes Changes) ast.Stmt {
	original := reflect.ValueOf(s).Elem()
	fresh := reflect.New(original.Type())
	fresh.Elem().Set(original)
	copied := fresh.Interface().(ast.Stmt)
	walk(copied, &changes)
	return copied
}

// Map returns a new list with each item changed. A nil list stays nil.
func Map[T any](list []T, change func(T) T) []T {
	if list == nil {
		return nil
	}
	changed := make([]T, len(list))
	for i, item := range list {
		changed[i] = change(item)
	}
	return changed
}

func replace[T any](part *T, change func(T) T) {
	if change != nil {
		*part = change(*part)
	}
}

func replaceEach[T any](list *[]T, change func(T) T) {
	if change != nil {
		*list = Map(*list, change)
	}
}

func (c *Changes) place(p **ast.Place)     { replace(p, c.Place) }
func (c *Changes) expr(e *ast.Expr)        { replace(e, c.Expr) }
func (c *Changes) exprs(list *[]ast.Expr)  { replaceEach(list, c.Expr) }
func (c *Changes) decl(d **ast.Decl)       { replace(d, c.Decl) }
func (c *Changes) decls(list *[]*ast.Decl) { replaceEach(list, c.Decl) }
func (c *Changes) ended(list *[]*ast.Decl) { replaceEach(list, c.Decl) }
func (c *Changes) block(b *[]ast.Stmt)     { replace(b, c.Block) }
func (c *Changes) closing(*ast.Clause)     {}

func (c *Changes) declClauses(list *[]*ast.DeclClause) {
	if c.Decl != nil {
		*list = Map(*list, func(d *ast.DeclClause) *ast.DeclClause {
			return &ast.DeclClause{Clause: d.Clause, Decl: c.Decl(d.Decl)}
		})
	}
}
