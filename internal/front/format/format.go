// Package format prints a syntax tree as Janus in one layout: a clause a line,
// four spaces a level. It keeps comments, parentheses, the spelling of literals,
// single blank lines and the line ends in lists and conditions, so printing what
// it printed changes nothing.
package format

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/parser/ast"
)

const indent = "    "

// Line is one clause, or one comment, with its indentation.
type Line struct {
	Text string
	Stmt ast.Stmt // the statement that the clause belongs to, or nil
	Part Part
}

// Part tells a statement's clauses apart.
type Part int

// The parts of a statement.
const (
	Opening Part = iota
	Middle
	Closing
)

// Lines returns a procedure's clauses, without comments or blank lines.
func Lines(proc *ast.Proc) []Line {
	var p printer
	p.proc(proc)
	return p.lines
}

// Signature returns a procedure's first line.
func Signature(proc *ast.Proc) string {
	if proc.Spelling != "" {
		return proc.Spelling
	}
	text := choose(proc.Private, "private ", "") + "procedure " + proc.Name.Name
	if len(proc.TypeParams) > 0 {
		text += "<" + joined(proc.TypeParams, func(t *ast.TypeParam) string {
			return string(t.Bound) + choose(t.Bound != ast.Unbounded, " ", "") + t.Name.Name
		}) + ">"
	}
	return text + "(" + declList(proc.Params) + ")"
}

// Head returns the first clause of a statement.
func Head(s ast.Stmt) string {
	if spelling := s.Head().Spelling; spelling != "" {
		return spelling
	}
	switch s := s.(type) {
	case *ast.Update:
		return Expr(s.Target) + " " + string(s.Op) + "= " + Expr(s.Value)
	case *ast.Swap:
		return Expr(s.Left) + " <=> " + Expr(s.Right)
	case *ast.If:
		return "if " + Expr(s.Test) + " then"
	case *ast.Assign:
		return Expr(s.Target) + " := " + Expr(s.Value)
	case *ast.When:
		return "if " + Expr(s.Test) + " then"
	case *ast.While:
		return "while " + Expr(s.Test) + " do"
	case *ast.Var:
		return "var " + declList(s.Decls)
	case *ast.Within:
		return "within"
	case *ast.Undo:
		return "undo"
	case *ast.From:
		return "from " + Expr(s.Entry)
	case *ast.Iterate:
		text := "iterate " + Decl(s.Counter) + " = " + Expr(s.First)
		if s.Step != nil {
			text += " by " + Expr(s.Step)
		}
		return text + " to " + Expr(s.Last)
	case *ast.Local:
		return "local " + declList(s.Begin)
	case *ast.Scoped:
		return Decl(s.First)
	case *ast.Call:
		return choose(s.Uncall, "uncall ", "call ") + choose(s.External, "external ", "") + s.Name.Name +
			choose(s.Bare, "", "("+exprList(s.Args)+")")
	case *ast.Move:
		return choose(s.Pop, "pop(", "push(") + Expr(s.Value) + ", " + Expr(s.Stack) + ")"
	case *ast.Insert:
		return choose(s.Remove, "remove(", "insert(") + exprList([]ast.Expr{s.Key, s.Value, s.Map}) + ")"
	case *ast.Delete:
		return "delete(" + exprList([]ast.Expr{s.Key, s.Map}) + ")"
	case *ast.Splice:
		return "splice(" + exprList([]ast.Expr{s.Into, s.At, s.Count, s.With}) + ")"
	case *ast.Transfer:
		if s.Write && s.Target.Implicit { // the classic write keeps its value, so this has no spelling
			return "unread " + Expr(s.Target)
		}
		return choose(s.Write, "write ", "read ") + Expr(s.Target)
	case *ast.Assert:
		return "assert " + Expr(s.Cond)
	case *ast.Fail:
		return "error(" + s.Text.Text + choose(len(s.Args) > 0, ", ", "") + exprList(s.Args) + ")"
	case *ast.Print:
		return choose(s.Formatted, "printf(", "print(") + s.Text.Text + choose(len(s.Args) > 0, ", ", "") + exprList(s.Args) + ")"
	case *ast.Show:
		return "show(" + exprList(s.Args) + ")"
	case *ast.Skip:
		return "skip"
	default:
		panic(fmt.Sprintf("format: unknown statement %T", s))
	}
}

// Tail returns the closing clause of a statement, or "" if it has none.
func Tail(s ast.Stmt) string {
	if parts.Closing(s) == nil {
		return ""
	}
	switch s := s.(type) {
	case *ast.If:
		return "fi " + Expr(s.Assertion)
	case *ast.From:
		return "until " + Expr(s.Exit)
	case *ast.Iterate, *ast.When, *ast.While, *ast.Within, *ast.Undo:
		return "end"
	case *ast.Local:
		return "delocal " + declList(s.End)
	default:
		panic(fmt.Sprintf("format: unknown closing clause of %T", s))
	}
}

// LastClause returns the clause that closes a statement, or its only one.
func LastClause(s ast.Stmt) *ast.Clause { return cmp.Or(parts.Closing(s), s.Head()) }

func choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func declList(decls []*ast.Decl) string { return joined(decls, Decl) }

func joined[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, ", ")
}

type printer struct {
	lines    []Line
	comments bool
	depth    int
	opened   bool // the last line opened a block, so no blank line may follow
}

func (p *printer) add(line Line) {
	line.Text = strings.Repeat(indent, p.depth) + line.Text
	p.lines, p.opened = append(p.lines, line), false
}

func (p *printer) blank() {
	if n := len(p.lines); p.comments && !p.opened && n > 0 && p.lines[n-1].Text != "" {
		p.lines = append(p.lines, Line{})
	}
}

func (p *printer) above(comments []ast.Comment) {
	if !p.comments {
		return
	}
	for _, c := range comments {
		p.add(Line{Text: c.Text})
		if c.GapBelow {
			p.blank()
		}
	}
}

// below prints comments that nothing follows.
func (p *printer) below(comments []ast.Comment) {
	p.above(comments)
	if n := len(p.lines); n > 0 && p.lines[n-1].Text == "" {
		p.lines = p.lines[:n-1]
	}
}

// clause indents a clause's later lines two levels, to stand apart from a block that follows.
func (p *printer) clause(c *ast.Clause, line Line) { p.hanging(c, line, indent+indent) }

func (p *printer) hanging(c *ast.Clause, line Line, hang string) {
	if line.Part == Opening {
		if c.Gap {
			p.blank()
		}
		p.above(c.Above)
	} else {
		// Comments before "fi" or "else" are the end of the block above.
		p.depth++
		p.below(c.Above)
		p.depth--
	}
	if p.comments {
		line.Text = withBreaks(line.Text, c.Inside, strings.Repeat(indent, p.depth), hang)
		for _, comment := range c.Beside {
			line.Text += " " + comment.Text
		}
	}
	p.add(line)
}

func (p *printer) proc(proc *ast.Proc) {
	p.clause(&proc.Clause, Line{Text: Signature(proc)})
	p.depth, p.opened = 1, true
	for _, v := range proc.Vars {
		if !v.Decl.Implicit {
			p.clause(&v.Clause, Line{Text: Decl(v.Decl)})
		}
	}
	for _, s := range proc.Body {
		p.stmt(s)
	}
	p.below(proc.Below)
	p.depth, p.opened = 0, false
}

func (p *printer) block(block []ast.Stmt) {
	p.depth++
	p.opened = true
	for _, s := range block {
		p.stmt(s)
	}
	p.depth--
}

func (p *printer) stmt(s ast.Stmt) {
	p.clause(s.Head(), Line{Text: Head(s), Stmt: s})
	switch s := s.(type) {
	case *ast.If:
		p.block(s.Then)
		p.part(s, "else", s.ElseClause, s.Else)
	case *ast.When:
		p.block(s.Then)
		p.part(s, "else", s.ElseClause, s.Else)
	case *ast.Within:
		p.block(s.Compute)
		p.part(s, "apply", &s.ApplyClause, s.Apply)
	case *ast.Var:
		for _, inner := range s.Body {
			p.stmt(inner)
		}
	case *ast.From:
		joins := !p.comments || len(s.Beside) == 0
		p.loopPart(s, "do", s.DoClause, s.Do, joins)
		p.loopPart(s, "loop", s.LoopClause, s.Loop, joins && s.DoClause == nil)
	case *ast.Scoped:
		for _, d := range s.Rest {
			p.clause(&d.Clause, Line{Text: Decl(d.Decl), Stmt: s})
		}
		for _, inner := range s.Body {
			p.stmt(inner)
		}
	default: // no word stands between its blocks
		blocks := ast.Blocks(s)
		if len(blocks) > 1 {
			panic(fmt.Sprintf("format: unknown clauses between the blocks of %T", s))
		}
		for _, block := range blocks {
			p.block(block)
		}
	}
	if closing := parts.Closing(s); closing != nil {
		p.clause(closing, Line{Tail(s), s, Closing})
	}
}

// part prints a word that stands between two blocks, if it is there, and the block after it.
func (p *printer) part(s ast.Stmt, keyword string, c *ast.Clause, block []ast.Stmt) {
	if c != nil {
		p.clause(c, Line{keyword, s, Middle})
		p.block(block)
	}
}

// loopPart prints "do" or "loop", on the line of the from where it may join it.
func (p *printer) loopPart(s *ast.From, keyword string, c *ast.Clause, block []ast.Stmt, joins bool) {
	if c == nil {
		return
	}
	p.clause(c, Line{keyword, s, Middle})
	if n := len(p.lines); joins && (!p.comments || len(c.Above) == 0) {
		p.lines[n-2].Text += " " + strings.TrimLeft(p.lines[n-1].Text, " ")
		p.lines = p.lines[:n-1]
	}
	p.block(block)
}
