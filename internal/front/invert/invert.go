// Package invert turns a syntax tree into the tree that undoes it.
//
// The inverse of a block is the inverses of its statements in reverse order. Most keep their
// kind; trail.go has the others. Expressions are shared, with their positions, so errors
// point into the source in both directions.
package invert

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/parser/ast"
)

// Block returns the statements that undo block, fit for printing. It leaves block as it is,
// and shares no statement with it.
func Block(block []ast.Stmt) []ast.Stmt {
	n := len(block)
	inverse := make([]ast.Stmt, 0, n)
	for i, s := range slices.Backward(block) {
		undo := statement(s)
		last := &undo[len(undo)-1]
		switch had, needs := i < n-1 && isOpenEnded(s), i > 0 && isOpenEnded(*last); {
		case needs && !had:
			*last = enclose(*last)
		case had && !needs:
			*last = enclosed(*last)
		}
		// A blank line stays between the same two statements.
		undo[0].Head().Gap = block[(i+1)%n].Head().Gap
		inverse = append(inverse, undo...)
	}
	return inverse
}

// statement returns the statements, at least one, that undo s.
func statement(s ast.Stmt) []ast.Stmt {
	if NeedsUndo(s) {
		return []ast.Stmt{inUndo(s)}
	}
	switch s := s.(type) {
	case *ast.Undo:
		return withoutUndo(s)
	case *ast.Within:
		t := clone(s)
		t.Compute, t.Apply = copyBlock(s.Compute), Block(s.Apply)
		return []ast.Stmt{t}
	default:
		return []ast.Stmt{parts.Copy(Clauses(s), parts.Changes{Block: Block})}
	}
}

func copyBlock(block []ast.Stmt) []ast.Stmt { return parts.Map(block, copyStmt) }
func copyStmt(s ast.Stmt) ast.Stmt          { return parts.Copy(s, parts.Changes{Block: copyBlock}) }

func clone[T any](s *T) *T { return new(*s) }

// Clauses returns a copy of s whose own clauses are inverted, and whose blocks are
// still those of s: "if a then B fi c" becomes "if c then B fi a". Its cost does not
// depend on what the blocks hold. s is no undo, and does not need one; see [NeedsUndo].
func Clauses(s ast.Stmt) ast.Stmt {
	switch s := s.(type) {
	case *ast.Update:
		t := clone(s)
		t.Op = ast.Op(ops.Binary(s.Op).Row().Undo.Row().Janus)
		return t
	case *ast.If:
		t := clone(s)
		t.Test, t.Assertion = s.Assertion, s.Test
		exchange(&t.Clause, &t.Close)
		return t
	case *ast.From:
		t := clone(s)
		t.Entry, t.Exit = s.Exit, s.Entry
		exchange(&t.Clause, &t.Close)
		return t
	case *ast.Iterate:
		t := clone(s)
		t.First, t.Step, t.Last = s.Last, Step(s.Step, s.Pos), s.First
		return t
	case *ast.Local:
		t := clone(s)
		t.Begin, t.End = s.End, s.Begin
		exchange(&t.Clause, &t.Close)
		return t
	case *ast.Call:
		t := clone(s)
		t.Uncall = !s.Uncall
		return t
	case *ast.Move:
		t := clone(s)
		t.Pop = !s.Pop
		return t
	case *ast.Insert:
		t := clone(s)
		t.Remove = !s.Remove
		return t
	case *ast.Transfer:
		t := clone(s)
		t.Write = !s.Write
		return t
	case *ast.Scoped, *ast.Within, *ast.Swap, *ast.Splice, *ast.Assert, *ast.Fail, *ast.Print, *ast.Show, *ast.Skip: // each is its own inverse
		return parts.Copy(s, parts.Changes{})
	default:
		panic(fmt.Sprintf("invert: unknown statement %T", s))
	}
}

// exchange moves the range, and the comments in and beside a condition, along
// with it. Comments above a statement describe all of it, and stay.
func exchange(opening, closing *ast.Clause) {
	opening.Pos, closing.Pos = closing.Pos, opening.Pos
	opening.End, closing.End = closing.End, opening.End
	opening.Beside, closing.Beside = closing.Beside, opening.Beside
	opening.Inside, closing.Inside = closing.Inside, opening.Inside
}

// Step returns the step of the inverse of an iterate at pos. It is -step, written so that
// negating it again gives step's very text: it pairs no step (nil) with -1, x with -x,
// --x with ---x, and a+b with -(a+b).
func Step(step ast.Expr, pos ast.Pos) ast.Expr {
	if step == nil {
		return &ast.Unary{Pos: pos, Op: ast.Sub, X: &ast.Number{Pos: pos, Text: "1", Value: big.NewInt(1)}}
	}
	signs := 0
	for u, ok := step.(*ast.Unary); ok && u.Op == ast.Sub; u, ok = u.X.(*ast.Unary) {
		signs++
	}
	if signs%2 == 0 {
		if needsParens(step) {
			step = &ast.Paren{Pos: step.Start(), X: step, End: ast.RangeOf(step).End}
		}
		return &ast.Unary{Pos: step.Start(), Op: ast.Sub, X: step}
	}
	switch positive := step.(*ast.Unary).X.(type) {
	case *ast.Paren:
		if needsParens(positive) {
			return positive.X
		}
	case *ast.Number:
		if positive.Text == "1" {
			return nil
		}
	default: // negating it added only the sign
	}
	return step.(*ast.Unary).X
}

// needsParens reports whether negating e adds a pair of parentheses. A
// condition already has the pair that makes it a number.
func needsParens(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Binary:
		return !e.Op.Compares() && !e.Op.ShortCircuits()
	case *ast.Conditional:
		return true
	case *ast.Number:
		return e.Text == "1"
	default: // it binds tighter than the sign
		return false
	}
}
