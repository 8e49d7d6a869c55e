// Package parser turns Janus text into a syntax tree.
//
// It works in three layers. A scanner makes tokens, which are cut into clauses:
// pieces such as "if x = 0 then" or "x += 1" that contain no statement. A
// participle grammar parses each clause. The clauses are then nested into
// blocks. One bad clause therefore hides no other error, an unclosed block
// knows where it opened, and time and memory stay linear.
package parser

import (
	"fmt"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/parser/ast"
)

// The limits keep every later recursion over the tree within Go's stack.
const (
	maxNesting      = 500
	maxOperators    = 100_000   // in one clause
	maxClauseTokens = 1_000_000 // participle's own bound on a repetition
	maxDigits       = 20_000
)

// Parse reads one file in UTF-8 or UTF-16, in the dialect with parameters. The error
// has a line for each syntax error. The tree is never nil: it holds what could be read.
func Parse(name string, src []byte) (*ast.File, error) {
	p := &fileParser{reporter: &reporter{file: name, lines: map[int]bool{}}}
	file := &ast.File{Name: name}
	text, err := source.Decode(src)
	if err != nil {
		p.fatal(ast.Pos{Line: 1, Col: 1}.Span(1), "%v", err)
	}
	p.clauses = newSplitter(text, p.reporter)
	p.advance()
	p.file(file)
	if p.stopped {
		file = &ast.File{Name: name}
	}
	p.errors.Sort()
	return file, p.errors.Err()
}

// reporter gathers a file's syntax errors.
type reporter struct {
	file    string
	errors  diag.List
	lines   map[int]bool // that have an error
	stopped bool         // nothing after the last error is worth reading
	deaf    bool         // it takes no errors, and never stops
}

// errorf reports an error, unless its line has one: the second is an echo.
func (r *reporter) errorf(at ast.Range, format string, args ...any) {
	if !r.lines[at.Start.Line] {
		r.add(diag.Diagnostic{Pos: at.Start, End: at.End, Message: fmt.Sprintf(format, args...)})
	}
}

func (r *reporter) add(d diag.Diagnostic) {
	if r.stopped || r.deaf {
		return
	}
	if len(r.errors) == diag.MaxErrors {
		d, r.stopped = diag.Diagnostic{Pos: d.Pos, End: d.End, Message: "too many errors; the rest of the file was not read"}, true
	}
	d.File, r.lines[d.Pos.Line] = r.file, true
	r.errors = append(r.errors, d)
}

// fatal reports an error and ends the parse.
func (r *reporter) fatal(at ast.Range, format string, args ...any) {
	r.add(diag.Diagnostic{Pos: at.Start, End: at.End, Message: fmt.Sprintf(format, args...)})
	r.stopped = !r.deaf
}

func (r *reporter) tooDeep(at ast.Range) {
	r.fatal(at, "this is nested deeper than the limit of %d levels", maxNesting)
}

// otherDialect makes one error the file's only one: the rest would be noise.
func (r *reporter) otherDialect(at ast.Range, message string) {
	if !r.stopped {
		r.errors = nil
		r.fatal(at, "%s", message)
	}
}
