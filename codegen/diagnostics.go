package codegen

import (
	"fmt"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/parser/ast"
)

// Diagnostic is one error in a Janus program.
type Diagnostic struct {
	File    string    // its path in the file system
	Range   ast.Range // never empty
	Message string
}

// Diagnostics are a program's errors, in source order.
type Diagnostics []Diagnostic

// Error gives a line "file:line:col: message" for each.
func (l Diagnostics) Error() string {
	lines := make([]string, len(l))
	for i, d := range l {
		lines[i] = fmt.Sprintf("%s:%d:%d: %s", d.File, d.Range.Start.Line, d.Range.Start.Col, d.Message)
	}
	return strings.Join(lines, "\n")
}

func errorsIn(list diag.List) (errs Diagnostics) {
	list.Sort()
	for _, d := range list {
		if !d.Warning {
			errs = append(errs, Diagnostic{d.File, d.Range(), d.Message})
		}
	}
	return errs
}
