// Package parts lists and copies what a statement holds, for the passes that do not
// care which kind of statement it is. Only walk.go knows the kinds.
package parts

import (
	"slices"

	"github.com/janus2go/janus2go/parser/ast"
)

// Exprs returns the expressions of s in source order, outside its blocks and declarations.
func Exprs(s ast.Stmt) []ast.Expr {
	var list exprList
	walk(s, &list)
	return list.found
}

type exprList struct {
	ignorer
	found []ast.Expr
}

func (l *exprList) place(p **ast.Place)    { l.found = append(l.found, *p) }
func (l *exprList) exprs(list *[]ast.Expr) { l.found = append(l.found, *list...) }

func (l *exprList) expr(e *ast.Expr) {
	if *e != nil {
		l.found = append(l.found, *e)
	}
}

// Declared returns the variables that s brings into scope.
func Declared(s ast.Stmt) []*ast.Decl {
	var list declList
	walk(s, &list)
	return present(list.begun)
}

// Decls is Declared, and the declarations of a delocal too.
func Decls(s ast.Stmt) []*ast.Decl {
	var list declList
	walk(s, &list)
	return present(append(list.begun, list.finished...))
}

type declList struct {
	ignorer
	begun, finished []*ast.Decl
}

func (l *declList) decl(d **ast.Decl)       { l.begun = append(l.begun, *d) }
func (l *declList) decls(list *[]*ast.Decl) { l.begun = append(l.begun, *list...) }
func (l *declList) ended(list *[]*ast.Decl) { l.finished = *list }

func (l *declList) declClauses(list *[]*ast.DeclClause) {
	for _, c := range *list {
		l.begun = append(l.begun, c.Decl)
	}
}

// Closing returns the clause that closes s, such as the fi of an if, or nil if it has none.
func Closing(s ast.Stmt) *ast.Clause {
	var finder closingFinder
	walk(s, &finder)
	return finder.found
}

type closingFinder struct {
	ignorer
	found *ast.Clause
}

func (f *closingFinder) closing(c *ast.Clause) { f.found = c }

// Params returns a procedure's parameters, and for main its variables.
func Params(proc *ast.Proc) []*ast.Decl {
	decls := slices.Clone(proc.Params)
	for _, v := range proc.Vars {
		decls = append(decls, v.Decl)
	}
	return present(decls)
}

// present drops the declarations that a syntax error left out.
func present(decls []*ast.Decl) []*ast.Decl {
	return slices.DeleteFunc(decls, func(d *ast.Decl) bool { return d == nil })
}

// DeclExprs returns the sizes and the value of a declaration. Some may be nil.
func DeclExprs(d *ast.Decl) []ast.Expr { return append(slices.Clip(d.Dims), d.Value) }
