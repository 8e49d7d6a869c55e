package invert

import "github.com/janus2go/janus2go/parser/ast"

// NeedsUndo reports whether no statement of s's own kind undoes it, so that its inverse is
// written "undo s end". Those are the statements that may save on a trail.
func NeedsUndo(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.Assign, *ast.When, *ast.While, *ast.Var:
		return true
	default:
		return false
	}
}
