// Package diag collects errors and warnings with their positions, and prints
// them with the source line and a caret.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/parser/ast"
)

// MaxErrors is where a reader gives up on a file that is probably not Janus.
const MaxErrors = 1000

// Diagnostic is one error or warning.
type Diagnostic struct {
	File    string
	Pos     ast.Pos
	End     ast.Pos // exclusive; left out where only the start is known
	Message string
	Warning bool
	Note    *Diagnostic // a second place to look, such as where a block opened
}

// At returns an error about a range of a file. An empty range becomes one column.
func At(file string, at ast.Range, format string, args ...any) Diagnostic {
	d := Diagnostic{File: file, Pos: at.Start, End: at.End, Message: fmt.Sprintf(format, args...)}
	d.End = d.Range().End
	return d
}

// WithNote returns d with a second place to look.
func (d Diagnostic) WithNote(note Diagnostic) Diagnostic {
	d.Note = &note
	return d
}

// Range returns the text that d is about: at least one column.
func (d Diagnostic) Range() ast.Range {
	if !d.Pos.Before(d.End) {
		return d.Pos.Span(1)
	}
	return ast.Range{Start: d.Pos, End: d.End}
}

// String gives "file:line:col: message".
func (d Diagnostic) String() string {
	return fmt.Sprintf("%s:%d:%d: %s%s", d.File, d.Pos.Line, d.Pos.Col, d.label(), d.Message)
}

func (d Diagnostic) label() string {
	if d.Warning {
		return "warning: "
	}
	return ""
}

// List is a run's diagnostics. It is an error when it holds one.
type List []Diagnostic

// Error gives one line for each diagnostic.
func (l List) Error() string {
	lines := make([]string, len(l))
	for i, d := range l {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// Err returns the list if it holds more than warnings, or else nil.
func (l List) Err() error {
	if slices.ContainsFunc(l, func(d Diagnostic) bool { return !d.Warning }) {
		return l
	}
	return nil
}

// Sort puts the list in source order.
func (l List) Sort() {
	slices.SortStableFunc(l, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Col, b.Pos.Col))
	})
}

// Count writes a number with its noun: "1 argument", "2 arguments".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// OutsideLibrary moves an error in a library's code to its note in the program, for
// those who can mark only the program's text. It leaves any other as it is.
func (d Diagnostic) OutsideLibrary() Diagnostic {
	if !source.InLibrary(d.File) || d.Note == nil {
		return d
	}
	return At(d.Note.File, d.Note.Range(), "%s:%d: %s", d.File, d.Pos.Line, d.Message)
}
