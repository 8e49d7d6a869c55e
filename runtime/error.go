// Package runtime is all that janus2go's generated code imports: the error it
// returns, its stacks and exact integers, and the operations on which Janus and
// Go differ. It uses only the standard library.
//
// Programs need [Error], [Stack], [BigInt], [SetInput] and [SetOutput]. The rest is
// exported for generated code, which users commit, so no name here may go or change.
package runtime

import (
	"fmt"
	"slices"
	"strings"
)

// Kind classifies a failure.
type Kind string

// The kinds of failure.
const (
	KindAssertion  Kind = "assertion"  // a condition or value that reversibility needs does not hold
	KindIndex      Kind = "index"      // an index is out of range
	KindArithmetic Kind = "arithmetic" // a zero divisor, a negative count, an inexact *= or /=
	KindOverlap    Kind = "overlap"    // a place that is written is also used another way
	KindStack      Kind = "stack"      // a stack is empty or nil
	KindSize       Kind = "size"       // an array's size is negative or does not match
	KindLimit      Kind = "limit"      // calls nest too deep, or a value is too large
	KindUser       Kind = "user"       // the program ran an error statement
	KindArgument   Kind = "argument"   // a Go caller passed a nil record or func
	KindInput      Kind = "input"      // a read finds no number that fits
	KindExternal   Kind = "external"   // a hand-written Go function failed
)

// MaxDepth is how deep calls may nest.
const MaxDepth = 100_000

// A long chain of calls keeps its two ends.
const (
	innerCalls = 6
	outerCalls = 4
)

// Error is a failed run of a Janus procedure.
type Error struct {
	File      string
	Line, Col int
	Proc      string // the procedure's Janus name
	Inverse   bool   // whether Proc was running backwards
	Kind      Kind
	Message   string // quotes the Janus and the values involved

	Calls   []Call // the calls that led here, innermost first
	Omitted int    // how many calls were dropped from the middle of Calls

	Cause    error // what an external function returned, for KindExternal
	Rollback error // why the data could not be restored; nil when it was
}

// Call is one call or uncall statement on the way to a failure.
type Call struct {
	File      string
	Line, Col int
	Proc      string // the calling procedure
	Inverse   bool
}

// Error gives the position and the message, then one line for each call.
func (e *Error) Error() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s:%d:%d: %s: %s", e.File, e.Line, e.Col, directed(e.Proc, e.Inverse), e.Message)
	for i, call := range e.Calls {
		if i == innerCalls && e.Omitted > 0 {
			fmt.Fprintf(&text, "\n\t... %d more calls", e.Omitted)
		}
		fmt.Fprintf(&text, "\n\t%s:%d:%d: called from %s", call.File, call.Line, call.Col, directed(call.Proc, call.Inverse))
	}
	if e.Rollback != nil {
		fmt.Fprintf(&text, "\n\tthe data could not be restored: %v", e.Rollback)
	}
	return text.String()
}

// Unwrap returns the error of a failed external function, if any.
func (e *Error) Unwrap() error { return e.Cause }

// UserError is the text of an error statement, for errors.Is.
type UserError string

func (u UserError) Error() string { return string(u) }

// Is reports whether target is the UserError of the error statement that failed.
func (e *Error) Is(target error) bool { return e.Kind == KindUser && target == UserError(e.Message) }

func directed(name string, inverse bool) string {
	if inverse {
		return name + " (inverse)"
	}
	return name + " (forward)"
}

// Proc is one direction of a procedure. Generated code makes its errors
// through it; the methods stay out of line to keep the callers' loops small.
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

// RollbackFailed notes in err that undoing the call stopped at cause.
func RollbackFailed(err, cause error) error {
	if e, ok := err.(*Error); ok && e.Rollback == nil {
		e.Rollback = cause
	}
	return err
}

// GuardRollback is deferred by undo code, which has no checks of its own
// because it retraces steps that succeeded. Only a broken contract, such as rows
// that share cells, can derail it; that becomes part of the error, not a panic.
func GuardRollback(err error, result *error) {
	if r := recover(); r != nil {
		*result = RollbackFailed(err, fmt.Errorf("%v", r))
	}
}
