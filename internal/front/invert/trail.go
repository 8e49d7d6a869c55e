package invert

import (
	"math/big"
	"slices"

	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

// NeedsUndo reports whether no statement of s's own kind undoes it, so that its inverse is
// written "undo s end". Those are the statements that may save on a trail.
func NeedsUndo(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.Assign, *ast.Delete, *ast.When, *ast.While, *ast.Var:
		return true
	default:
		return false
	}
}

// inUndo returns "undo s end", with the comments that were above s.
func inUndo(s ast.Stmt) ast.Stmt {
	s = copyStmt(s)
	undo := &ast.Undo{Body: []ast.Stmt{s}}
	undo.Above, s.Head().Above = s.Head().Above, nil
	return undo
}

// withoutUndo returns the block of s, or a skip if it is empty. The comments at the
// words undo and end go above it.
func withoutUndo(s *ast.Undo) []ast.Stmt {
	block := copyBlock(s.Body)
	if len(block) == 0 {
		block = []ast.Stmt{&ast.Skip{}}
	}
	first := block[0].Head()
	first.Above = slices.Concat(s.Above, s.Beside, first.Above, s.Close.Above, s.Close.Beside)
	return block
}

// assertOuts makes the out parameters of an inverted procedure plain, and ends
// it by asserting that they are zero.
func assertOuts(p *ast.Proc) {
	p.Params = slices.Clone(p.Params)
	for i, param := range p.Params {
		if param.Mode != ast.Out {
			continue
		}
		p.Params[i] = clone(param)
		p.Params[i].Mode = ast.Plain
		if last := len(p.Body) - 1; last >= 0 && isOpenEnded(p.Body[last]) {
			p.Body[last] = enclose(p.Body[last])
		}
		p.Body = append(p.Body, assertZero(p, param))
	}
}

func assertZero(p *ast.Proc, param *ast.Decl) ast.Stmt {
	place := &ast.Place{Name: param.Name}
	equals := func(zero ast.Expr) ast.Stmt {
		return &ast.Assert{Cond: &ast.Binary{Op: ast.Eq, X: place, Y: zero}}
	}
	isTypeParam := slices.ContainsFunc(p.TypeParams, func(t *ast.TypeParam) bool { return t.Name.Name == string(param.Type) })
	switch {
	case param.Type == ast.Bool:
		return &ast.Assert{Cond: &ast.Unary{Op: ast.Not, X: place}}
	case param.Type == ast.Ref && param.Of != nil:
		return equals(&ast.Nil{})
	case !isTypeParam && (param.Type == ast.Char || slices.Contains(words.Types, string(param.Type))):
		return equals(&ast.Number{Text: "0", Value: new(big.Int)})
	}
	// The type may have no literal for its zero, but a fresh variable holds it.
	zero := &ast.Ident{Name: param.Name.Name + "_zero"}
	for slices.ContainsFunc(p.Params, func(d *ast.Decl) bool { return d.Name.Name == zero.Name }) {
		zero.Name += "_"
	}
	// A delocal checks as an uncall does, where = would take a float's -0 for zero.
	fresh := []*ast.Decl{{Type: param.Type, Of: param.Of, Name: zero}}
	return &ast.Local{Begin: fresh, Body: []ast.Stmt{&ast.Swap{Left: place, Right: &ast.Place{Name: zero}}}, End: fresh}
}
