// Package classic reads the Janus of Lutz and Derby (1982) and of Yokoyama and
// Glück (2007), which has global variables and no parameters.
//
// Parse gives a tree that prints in the file's own spelling. Translate turns such
// trees into those of the other dialect, with the globals as one record, so the
// checker and all that follows it know only one language.
package classic

import (
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

const maxNesting = 500

type reader struct {
	*scanner
	file      string
	ahead     token
	last      ast.Pos // the end of the last token
	endLine   int     // of the last token or comment
	inside    []ast.Comment
	depth     int
	operators int // in the clause
	errors    diag.List
}

// abandon unwinds to the next procedure after an error.
type abandon struct{}

// Parse reads one decoded file. After an error the tree holds what could be read.
func Parse(file, text string) (*ast.File, diag.List) {
	p := &reader{scanner: newScanner(text), file: file}
	p.ahead = p.next()
	tree := &ast.File{Name: file, Classic: true}
	p.attempt(func() {
		for !p.atProcedureOrEnd() {
			tree.Globals = append(tree.Globals, p.global())
		}
	})
	if len(p.errors) > 0 { // the globals after it would all seem to be missing
		return &ast.File{Name: file, Classic: true}, p.errors
	}
	for p.ahead.kind != endOfFile && len(p.errors) < diag.MaxErrors {
		proc := &ast.Proc{BadBody: true}
		if p.attempt(func() { p.procedure(proc) }); proc.Name != nil {
			tree.Procs = append(tree.Procs, proc)
		}
	}
	tree.Below = p.open().Above
	return tree, p.errors
}

func (p *reader) attempt(read func()) {
	defer func() {
		if r := recover(); r != nil && r != (abandon{}) {
			panic(r)
		}
		for p.depth = 0; !p.atProcedureOrEnd(); {
			p.advance()
		}
		p.inside = nil
	}()
	read()
}

func (p *reader) fail(at ast.Range, format string, args ...any) {
	if at.Start == at.End { // the end of the file
		at = p.last.Span(1)
	}
	p.errors = append(p.errors, diag.At(p.file, at, format, args...))
	panic(abandon{})
}

// missing reports what should have come before the token ahead.
func (p *reader) missing(what string) {
	p.refuseStrayCharacter()
	switch t := p.ahead; {
	case strings.HasPrefix(t.text, "/*"):
		p.fail(t.at.Start.Span(len("/*")), "this comment is never closed with */")
	case t.kind == endOfFile:
		p.fail(p.last.Span(1), "%s is missing at the end of the file", what)
	default:
		p.fail(t.at, "%s is missing before %.40q", what, t.text)
	}
}

func (p *reader) atProcedureOrEnd() bool { return p.ahead.kind == endOfFile || p.at("procedure") }

func (p *reader) at(text string) bool { return p.ahead.text == text }

func (p *reader) advance() token {
	t := p.ahead
	p.inside = append(p.inside, t.comments...)
	p.ahead, p.last, p.endLine = p.next(), t.at.End, t.at.End.Line
	return t
}

func (p *reader) accept(text string) bool {
	found := p.at(text)
	if found {
		p.advance()
	}
	return found
}

func (p *reader) expect(text string) {
	if !p.accept(text) {
		p.missing(text)
	}
}

func (p *reader) name() *ast.Ident {
	if p.ahead.kind == keyword && p.ahead.at.Start.Line == p.endLine {
		p.fail(p.ahead.at, "%s is a keyword and cannot be a name", p.ahead.text)
	} else if p.ahead.kind != name {
		p.missing("a name")
	}
	t := p.advance()
	return &ast.Ident{Pos: t.at.Start, Name: t.text}
}

func (p *reader) deeper() {
	p.depth++
	if p.depth > maxNesting {
		p.fail(p.ahead.at, "this is nested deeper than the limit of %d levels", maxNesting)
	}
}

func lastLineOf(c ast.Comment) int { return c.Pos.Line + strings.Count(c.Text, "\n") }

// open starts a clause, with the comments above it.
func (p *reader) open() ast.Clause {
	c := ast.Clause{Pos: p.ahead.at.Start, Above: p.ahead.comments}
	p.ahead.comments, p.operators = nil, 0
	below := c.Pos.Line
	for i := len(c.Above) - 1; i >= 0; i-- {
		c.Above[i].GapBelow, below = below > lastLineOf(c.Above[i])+1, c.Above[i].Pos.Line
	}
	c.Gap = below > p.endLine+1
	return c
}

// close ends a clause. Comments inside it move above it.
func (p *reader) close(c *ast.Clause) {
	c.End, c.Above, p.inside = p.last, append(c.Above, p.inside...), nil
	for after := &p.ahead.comments; len(*after) > 0 && (*after)[0].Pos.Line == p.endLine; *after = (*after)[1:] {
		c.Beside, p.endLine = append(c.Beside, (*after)[0]), lastLineOf((*after)[0])
	}
}

func (p *reader) global() *ast.DeclClause {
	global := &ast.DeclClause{Clause: p.open(), Decl: &ast.Decl{Type: ast.Int, TypePos: p.ahead.at.Start}}
	if p.at(",") || p.at("=") {
		p.fail(p.ahead.at, "globals are separated by white space, and all start at zero; remove this %s", p.ahead.text)
	}
	d := global.Decl
	d.Name = p.name()
	if d.Name.Name == "int" && p.ahead.kind == name {
		d.Name, global.Spelling = p.name(), "int "
	}
	global.Spelling += d.Name.Name
	if p.accept("[") {
		if p.ahead.kind != number {
			p.missing("the array's size, as a number,")
		}
		d.Dims = []ast.Expr{p.number()}
		if !p.accept("]") {
			p.fail(p.ahead.at, "the size of a global is one number, then ]")
		}
		global.Spelling += "[" + format.Expr(d.Dims[0]) + "]"
	}
	p.refuseUpdateOf(d.Name)
	p.close(&global.Clause)
	return global
}

func (p *reader) procedure(proc *ast.Proc) {
	proc.Clause = p.open()
	p.advance()
	proc.Name = p.name()
	proc.Spelling = "procedure " + proc.Name.Name
	p.close(&proc.Clause)
	body := p.block()
	if !p.atProcedureOrEnd() {
		p.fail(p.ahead.at, "this %s has no %s before it", p.ahead.text, openerOf(p.ahead.text))
	}
	proc.Body, proc.BadBody = body, false

	// Indented comments before the next procedure still belong to this one.
	after, n := p.ahead.comments, 0
	for n < len(after) && after[n].Pos.Col > proc.Pos.Col {
		p.endLine = lastLineOf(after[n])
		n++
	}
	proc.Below, p.ahead.comments = after[:n:n], after[n:]
}
