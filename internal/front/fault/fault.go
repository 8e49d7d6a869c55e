// Package fault words the failures of a running program. Both engines take
// their messages and positions from here; when a failure happens is for each
// to work out.
package fault

import (
	"strings"

	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
	"github.com/janus2go/janus2go/runtime"
)

// Fault is a message with holes. The engine fills its %v verbs as each
// constructor's comment lists, and adds the values that are Involved.
type Fault struct {
	Kind     runtime.Kind
	Pos      ast.Pos
	Format   string
	Involved []Involved
	User     string // the format of an error statement that has values
	Label    string // a word for the check, for its name in generated code
}

// Check returns the fault as the runtime takes it, less its procedure.
func (f Fault) Check() runtime.Check {
	names := make([]string, len(f.Involved))
	for i, value := range f.Involved {
		names[i] = format.Quote(ast.Unparen(value.Expr.Written()))
	}
	return runtime.Check{Line: f.Pos.Line, Col: f.Pos.Col, Kind: f.Kind, Text: f.Format, Shows: strings.Join(names, "; "), User: f.User}
}

func at(kind runtime.Kind, pos ast.Pos, format string) Fault {
	return Fault{Kind: kind, Pos: pos, Format: format, Label: string(kind)}
}

func (f Fault) labelled(word string) Fault {
	f.Label = word
	return f
}

// Opaque stands in a message for a value whose type is opaque.
const Opaque = "…"

// Escape keeps users' text from acting as a format.
func Escape(text string) string { return strings.ReplaceAll(text, "%", "%%") }

// quote returns an expression as the source has it, for a format.
func quote(e core.Expr) string { return Escape(format.Quote(e.Written())) }

// quoteBare is quote without any parentheses around e. Those around a translation stay,
// since they are quoted as the text that it stands for.
func quoteBare(e core.Expr) string {
	written := e.Written()
	for {
		paren, ok := written.(*ast.Paren)
		if !ok || paren.Spelling != "" {
			return Escape(format.Quote(written))
		}
		written = paren.X
	}
}
