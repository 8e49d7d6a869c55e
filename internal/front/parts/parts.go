// Package parts lists what a statement or a procedure holds, for the walks that
// do not care which kind of statement it is.
package parts

import (
	"slices"

	"github.com/janus2go/janus2go/parser/ast"
)

// Declared returns the variables that s brings into scope.
func Declared(s ast.Stmt) []*ast.Decl {
	switch s := s.(type) {
	case *ast.Local:
		return s.Begin
	case *ast.Scoped:
		return present(s.Decls())
	case *ast.Iterate:
		return present([]*ast.Decl{s.Counter})
	}
	return nil
}

// Decls is Declared, and the declarations of a delocal too.
func Decls(s ast.Stmt) []*ast.Decl {
	if local, ok := s.(*ast.Local); ok {
		return slices.Concat(local.Begin, local.End)
	}
	return Declared(s)
}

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

// Exprs returns the expressions of s, outside its blocks and declarations. Some may be nil.
func Exprs(s ast.Stmt) []ast.Expr {
	switch s := s.(type) {
	case *ast.Update:
		return []ast.Expr{s.Target, s.Value}
	case *ast.Swap:
		return []ast.Expr{s.Left, s.Right}
	case *ast.If:
		return []ast.Expr{s.Test, s.Assertion}
	case *ast.From:
		return []ast.Expr{s.Entry, s.Exit}
	case *ast.Iterate:
		return []ast.Expr{s.First, s.Step, s.Last}
	case *ast.Call:
		return s.Args
	case *ast.Move:
		return []ast.Expr{s.Value, s.Stack}
	case *ast.Transfer:
		return []ast.Expr{s.Target}
	case *ast.Assert:
		return []ast.Expr{s.Cond}
	case *ast.Print:
		return s.Args
	case *ast.Show:
		return s.Args
	}
	return nil
}

// DeclExprs returns the sizes and the value of a declaration. Some may be nil.
func DeclExprs(d *ast.Decl) []ast.Expr { return append(slices.Clip(d.Dims), d.Value) }
