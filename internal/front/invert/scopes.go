package invert

import "github.com/janus2go/janus2go/parser/ast"

// In text an ancilla or a var lasts to the end of its block. One that inversion puts before
// other statements is enclosed in "if true then … fi true", which it loses on moving back.

// isOpenEnded reports whether s is the scope of an ancilla or a var, in any number of such ifs.
func isOpenEnded(s ast.Stmt) bool {
	for enclosed(s) != nil {
		s = enclosed(s)
	}
	_, isScoped := s.(*ast.Scoped)
	_, isVar := s.(*ast.Var)
	return isScoped || isVar
}

func enclose(s ast.Stmt) ast.Stmt {
	always := &ast.Boolean{Pos: s.Head().Pos, Value: true}
	return &ast.If{Clause: ast.Clause{Gap: s.Head().Gap}, Test: always, Assertion: always, Then: []ast.Stmt{s}}
}

// enclosed returns the one statement of a bare "if true then … fi true", or nil.
func enclosed(s ast.Stmt) ast.Stmt {
	w, ok := s.(*ast.If)
	if !ok || !isTrue(w.Test) || !isTrue(w.Assertion) || len(w.Then) != 1 || w.ElseClause != nil ||
		len(w.Above)+len(w.Beside)+len(w.Close.Above)+len(w.Close.Beside) > 0 {
		return nil
	}
	return w.Then[0]
}

func isTrue(e ast.Expr) bool {
	b, ok := e.(*ast.Boolean)
	return ok && b.Value
}
