package runtime

import (
	"fmt"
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
	KindArgument   Kind = "argument"   // a Go caller passed a nil record, func or history
	KindInput      Kind = "input"      // a read finds no number that fits
	KindExternal   Kind = "external"   // a hand-written Go function failed
	KindTrail      Kind = "trail"      // a trail is nil, lacks the value to restore, or does not end empty
	KindKey        Kind = "key"        // a map lacks a key, or has it already
	KindNil        Kind = "nil"        // a nil ref is followed
)

// Of a long chain of calls, an Error keeps this many of the innermost and the outermost.
const (
	innerCalls = 6
	outerCalls = 4
)

// Error is a failed run of a Janus procedure. Every error that a generated function
// returns is an *Error.
type Error struct {
	File      string
	Line, Col int
	Proc      string // the procedure's Janus name
	Inverse   bool   // whether Proc was running backwards
	Kind      Kind
	Message   string // quotes the Janus and the values involved

	// Format and Values are those of error("format", values), if that is what failed.
	Format string
	Values []any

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

// UserError is the text of an error statement. errors.Is(err, UserError("full")) reports
// whether err comes from the Janus error("full"). If the statement has values, the text
// is its format: UserError("%d is too much") finds error("%d is too much", n).
type UserError string

// Error returns the text.
func (u UserError) Error() string { return string(u) }

// Is reports whether target is the UserError of the error statement that failed.
func (e *Error) Is(target error) bool {
	return e.Kind == KindUser && (target == UserError(e.Message) || e.Format != "" && target == UserError(e.Format))
}

func directed(name string, inverse bool) string {
	if inverse {
		return name + " (inverse)"
	}
	return name + " (forward)"
}
