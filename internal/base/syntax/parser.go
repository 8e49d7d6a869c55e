package syntax

import (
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

// Parse reads one file in UTF-8 or UTF-16. The tree is never nil: after an error it
// holds what could be read.
func Parse(name string, src []byte) (*ast.File, diag.List) {
	r := settle(name, src)
	return r.file, r.errors
}

// ParseAmong is Parse for a file of a program whose declarations are known, so that it need not guess which
// words they hide. hidden has the records and types for which [CanHide] holds, and the constants for which [ValueCanHide] does.
func ParseAmong(name string, src []byte, hidden []string) (*ast.File, diag.List) {
	r := parse(src, &fileParser{reporter: newReporter(name)}, hidden)
	return r.file, r.errors
}

// ParseRenaming is ParseAmong, with another name in the place of each that starts at one
// of the positions. The errors are those that the file has without that.
func ParseRenaming(name string, src []byte, hidden []string, names map[ast.Pos]string) *ast.File {
	return parse(src, &fileParser{reporter: newReporter(name), renamed: names}, hidden).file
}

// Expression reads one expression that stands alone, such as one typed at the debugger.
// It is read as the condition of an assert, so the errors' positions mean nothing.
func Expression(text string) (ast.Expr, diag.List) {
	r := parse([]byte("procedure p() assert "+text), &fileParser{reporter: newReporter(""), alone: true}, nil)
	file, list := r.file, r.errors
	if len(list) > 0 {
		return nil, list
	}
	if len(file.Procs) != 1 || len(file.Procs[0].Body) != 1 {
		return nil, diag.List{{Message: text + " is more than one expression"}}
	}
	return file.Procs[0].Body[0].(*ast.Assert).Cond, nil
}

// reading is the outcome of one parse.
type reading struct {
	file   *ast.File
	errors diag.List
	hiding
}

func parse(src []byte, p *fileParser, hidden []string) reading {
	file := &ast.File{Name: p.reporter.file}
	text, err := source.Decode(src)
	if err != nil {
		p.fatal(ast.Pos{Line: 1, Col: 1}.Span(1), "%v", err)
	}
	p.clauses = newSplitter(text, p.reporter, hidden)
	p.clauses.renamed = p.renamed
	p.advance()
	p.file(file)
	if len(file.Includes) > 0 && len(p.errors) > 0 && p.errors[0].Message == globalsDialect {
		p.errors[0].Message += "; a classic file cannot have an #include"
	}
	if p.stopped {
		file = &ast.File{Name: file.Name}
	}
	p.errors.Sort()
	return reading{file, p.errors, p.clauses.hiding}
}

// reporter gathers a file's syntax errors.
type reporter struct {
	file    string
	errors  diag.List
	lines   map[int]bool // that have an error
	stopped bool         // nothing after the last error is worth reading
	deaf    bool         // it takes no errors, and never stops
}

func newReporter(file string) *reporter { return &reporter{file: file, lines: map[int]bool{}} }

// errorf reports an error, unless its line has one: the second is an echo.
func (r *reporter) errorf(at ast.Range, format string, args ...any) {
	if !r.lines[at.Start.Line] {
		r.add(diag.At(r.file, at, format, args...))
	}
}

func (r *reporter) add(d diag.Diagnostic) {
	if r.stopped || r.deaf {
		return
	}
	if len(r.errors) == diag.MaxErrors {
		d, r.stopped = diag.At(r.file, d.Range(), "too many errors; the rest of the file was not read"), true
	}
	r.lines[d.Pos.Line] = true
	r.errors = append(r.errors, d)
}

// fatal reports an error and ends the parse.
func (r *reporter) fatal(at ast.Range, format string, args ...any) {
	r.add(diag.At(r.file, at, format, args...))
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
