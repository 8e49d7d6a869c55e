package parser_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/dev/diagtest"
	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser"
	"github.com/janus2go/janus2go/parser/ast"
)

func TestErrors(t *testing.T) {
	golden.Run(t, "testdata/errors.txtar", func(t *testing.T, text string) string {
		_, err := parser.Parse("case.ja", []byte(text))
		list, _ := errors.AsType[diag.List](err)
		return diagtest.Report(t, text, list)
	})
}

func TestTrees(t *testing.T) {
	golden.Run(t, "testdata/trees.txtar", func(t *testing.T, text string) string {
		file, err := parser.Parse("case.ja", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		p := &printer{text: text}
		for _, proc := range file.Procs {
			p.clause("", &proc.Clause)
			for _, v := range proc.Vars {
				p.clause("  ", &v.Clause, v.Decl.Value)
			}
			p.block("  ", proc.Body)
		}
		return p.String()
	})
}

type printer struct {
	strings.Builder
	text string
}

func (p *printer) block(indent string, block []ast.Stmt) {
	for _, s := range block {
		var opening, closing []ast.Expr
		var middle, last *ast.Clause
		switch s := s.(type) {
		case *ast.Update:
			opening = []ast.Expr{s.Target, s.Value}
		case *ast.Swap:
			opening = []ast.Expr{s.Left, s.Right}
		case *ast.Assert:
			opening = []ast.Expr{s.Cond}
		case *ast.If:
			opening, middle, last, closing = []ast.Expr{s.Test}, s.ElseClause, &s.Close, []ast.Expr{s.Assertion}
		case *ast.From:
			opening, middle, last, closing = []ast.Expr{s.Entry}, s.LoopClause, &s.Close, []ast.Expr{s.Exit}
		case *ast.Iterate:
			opening, last = []ast.Expr{s.First, s.Step, s.Last}, &s.Close
		case *ast.Local:
			last = &s.Close
		default: // only its range is printed
		}
		p.clause(indent, s.Head(), opening...)
		for i, inner := range ast.Blocks(s) {
			if i > 0 {
				p.clause(indent, middle)
			}
			p.block(indent+"  ", inner)
		}
		p.clause(indent, last, closing...)
	}
}

func (p *printer) clause(indent string, c *ast.Clause, exprs ...ast.Expr) {
	if c != nil {
		fmt.Fprintf(p, "%s%s\n", indent, diagtest.Show(p.text, c.Range()))
	}
	for _, e := range exprs {
		ast.WalkExpr(e, func(e ast.Expr) bool {
			fmt.Fprintf(p, "%s  | %s %s\n", indent, diagtest.Show(p.text, ast.RangeOf(e)), grouped(e))
			return true
		})
	}
}

// grouped puts every operation in parentheses.
func grouped(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Binary:
		return fmt.Sprintf("(%s %s %s)", grouped(e.X), e.Op, grouped(e.Y))
	case *ast.Unary:
		return fmt.Sprintf("(%s%s)", e.Op, grouped(e.X))
	case *ast.Cast:
		return fmt.Sprintf("((%s) %s)", e.Type, grouped(e.X))
	case *ast.Paren:
		return grouped(e.X)
	default: // it is no operation
		return format.Expr(e)
	}
}
