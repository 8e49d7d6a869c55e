package core

import (
	"strings"

	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
	"github.com/janus2go/janus2go/parser/ast"
)

// Origin ties a statement to what the user wrote.
type Origin struct {
	Syntax ast.Stmt
	Undone bool // the statement runs Syntax backwards
	// Symmetric says that its clauses read the same in both directions, as a within's do.
	Symmetric bool

	// A shorthand becomes several statements, which must still look like one. A debugger does
	// not stop before or after a Joined statement, and nobody is told of a Quiet one's steps.
	Joined, Quiet bool

	Phase Phase
}

// Phase marks the first block of a within that needs no undoing: it writes only its own
// variables, and the second block leaves alone all that it reads. An engine may then leave
// out the Uncomputing statements, and need not take back the Computing ones after a failure.
type Phase int8

// The phases. Each is the other's negative.
const (
	Computing   Phase = 1
	Uncomputing Phase = -1
)

func (o Origin) joined() Origin {
	o.Joined = true
	return o
}

func (o Origin) quiet() Origin {
	o.Quiet = true
	return o
}

// Source returns o.
func (o *Origin) Source() *Origin { return o }

func (o Origin) reversed() Origin {
	o.Undone, o.Phase = !o.Undone && !o.Symmetric, -o.Phase
	return o
}

// Opening is the clause that the statement starts with, in the direction that runs.
func (o *Origin) Opening() Clause { return Clause{o, false} }

// Closing is the clause that follows the statement's blocks, in the direction that runs.
// A while ends at its condition.
func (o *Origin) Closing() Clause { return Clause{o, !o.IsWhile()} }

// IsWhile reports whether the statement is a part of a while.
func (o *Origin) IsWhile() bool {
	_, isWhile := o.Syntax.(*ast.While)
	return isWhile
}

// Pos is where the source has the Opening. That of an undone if is at its fi.
func (o *Origin) Pos() ast.Pos { return o.Opening().Range().Start }

// Clause is a piece of the user's program that runs as one step, such as "x += 1" or "fi x = 0".
type Clause struct {
	*Origin
	closing bool
}

// running returns the syntax of what runs: for an undone "x += 1", that is "x -= 1".
func (c Clause) running() ast.Stmt {
	if c.Undone && !invert.NeedsUndo(c.Syntax) {
		return invert.Clauses(c.Syntax)
	}
	return c.Syntax
}

// IsImplied reports whether the source has no words for the clause, as at the end of an ancilla's scope.
func (c Clause) IsImplied() bool { return c.closing && format.LastClause(c.Syntax) == c.Syntax.Head() }

// OnlyChecks reports whether the clause is implied, and neither saves nor changes anything.
func (c Clause) OnlyChecks() bool {
	_, isScoped := c.Syntax.(*ast.Scoped)
	return c.closing && isScoped
}

// Text returns the clause as it runs.
func (c Clause) Text() string {
	switch {
	case c.IsImplied():
		return "end of " + format.Head(c.running())
	case c.closing:
		return format.Tail(c.running())
	case c.Undone && invert.NeedsUndo(c.Syntax):
		return "undo " + format.Head(c.Syntax)
	}
	return format.Head(c.running())
}

// Range returns where the source has the clause.
func (c Clause) Range() ast.Range {
	if c.closing {
		return format.LastClause(c.running()).Range()
	}
	return c.running().Head().Range()
}

// Word returns a word for the kind of clause, such as "fi" or "update".
func (c Clause) Word() string {
	if _, updates := c.Syntax.(*ast.Update); updates {
		return "update"
	}
	if _, assigns := c.Syntax.(*ast.Assign); assigns {
		return "assign"
	}
	if _, swaps := c.Syntax.(*ast.Swap); swaps {
		return "swap"
	}
	text := c.Text()
	return text[:strings.IndexAny(text+" ", " (")]
}
