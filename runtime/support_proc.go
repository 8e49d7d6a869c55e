package runtime

import (
	"fmt"
	"slices"
	"strings"
)

// Proc is one direction of a procedure. Generated code makes its errors
// through it; the methods stay out of line to keep the callers' loops small. For generated code.
type Proc struct {
	File, Name string
	Inverse    bool
}

func (p *Proc) at(kind Kind, line, col int, message string) *Error {
	return &Error{File: p.File, Line: line, Col: col, Proc: p.Name, Inverse: p.Inverse, Kind: kind, Message: message}
}

// Errorf reports a failure at a position in the procedure. The format's verbs
// are all %v; a long value, such as a whole array, is cut short.
//
//go:noinline
func (p *Proc) Errorf(kind Kind, line, col int, format string, values ...any) error {
	const longest = 120
	for i, value := range values {
		if text := fmt.Sprint(value); len(text) > longest {
			values[i] = strings.ToValidUTF8(text[:longest], "") + "…"
		}
	}
	return p.at(kind, line, col, fmt.Sprintf(format, values...))
}

// Index reports that the element quoted by text does not exist.
//
//go:noinline
func (p *Proc) Index(line, col int, text string, index, size int) error {
	return p.Errorf(KindIndex, line, col, "%s is out of range: the index is %v and the size is %v", text, index, size)
}

// Called adds a call statement to the chain of err, which the callee returned.
//
//go:noinline
func (p *Proc) Called(line, col int, err error) error {
	if e, ok := err.(*Error); ok {
		if len(e.Calls) == innerCalls+outerCalls {
			e.Calls = slices.Delete(e.Calls, innerCalls, innerCalls+1)
			e.Omitted++
		}
		e.Calls = append(e.Calls, Call{p.File, line, col, p.Name, p.Inverse})
	}
	return err
}

// External reports the error of a hand-written function.
//
//go:noinline
func (p *Proc) External(line, col int, function string, cause error) error {
	e := p.at(KindExternal, line, col, fmt.Sprintf("external %s failed: %v", function, cause))
	e.Cause = cause
	return e
}

// RollbackFailed notes in err that undoing the call stopped at cause. For generated code.
func RollbackFailed(err, cause error) error {
	if e, ok := err.(*Error); ok && e.Rollback == nil {
		e.Rollback = cause
	}
	return err
}

// GuardRollback is deferred by undo code, which has no checks of its own
// because it retraces steps that succeeded. Only a broken contract, such as rows
// that share cells, can derail it; that becomes part of the error, not a panic. For generated code.
func GuardRollback(err error, result *error) {
	if r := recover(); r != nil {
		*result = RollbackFailed(err, fmt.Errorf("%v", r))
	}
}
