// Package mirror shows the two directions of a procedure together, as Go or as
// Janus. A clause keeps its source position when it is inverted and when it is
// compiled, so lines with one position undo each other.
package mirror

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
	"github.com/janus2go/janus2go/parser/ast"
)

// Pair is both directions of a procedure.
type Pair struct {
	name             string
	forward, inverse []line
}

type line struct {
	text   string
	clause ast.Pos // zero if the line starts no statement
	minor  bool    // only builds an error, so it may be cut short
}

// Name returns the procedure's.
func (p Pair) Name() string { return p.name }

// Janus returns a procedure beside its inverse.
func Janus(proc *ast.Proc) Pair {
	return Pair{proc.Name.Name, janusLines(proc), janusLines(invert.Proc(proc))}
}

func janusLines(proc *ast.Proc) (lines []line) {
	for _, l := range format.Lines(proc) {
		lines = append(lines, line{text: l.Text, clause: clauseOf(l)})
	}
	return lines
}

func clauseOf(l format.Line) ast.Pos {
	_, undoes := l.Stmt.(*ast.Undo) // only one side has it
	switch {
	case l.Stmt == nil || l.Part == format.Middle || undoes:
		return ast.Pos{}
	case l.Part == format.Opening:
		return l.Stmt.Head().Pos
	case format.Tail(l.Stmt) == "end": // it stays where it is
		return ast.Pos{}
	}
	return format.LastClause(l.Stmt).Pos
}

// Go returns the two functions of a procedure in an annotated package.
func Go(pkg *gocode.Package, proc string) Pair {
	pair := Pair{name: proc}
	for _, f := range pkg.Functions {
		if f.Proc == proc && f.Inverse {
			pair.inverse = goLines(f.Lines)
		} else if f.Proc == proc {
			pair.forward = goLines(f.Lines)
		}
	}
	return pair
}

func goLines(code []gocode.Line) (lines []line) {
	for i, l := range code {
		if l.IsComment() && i+1 < len(code) {
			l.Clause = code[i+1].Clause // it quotes an inlined call
		}
		if l.Depth == 0 {
			l.Clause = ast.Pos{} // a signature undoes nothing
		}
		if l.Depth > 0 || !l.IsComment() {
			text := strings.Repeat("    ", l.Depth) + strings.ReplaceAll(l.Text, "\t", "    ")
			lines = append(lines, line{text, l.Clause, l.Depth > 1 && strings.HasPrefix(l.Text, "return ")})
		}
	}
	return lines
}

// Line is a line of one direction, and the clause that it belongs to, if any.
type Line struct {
	Text   string
	Clause ast.Pos
}

// Lines returns both directions. A line that continues a statement has that statement's clause.
func (p Pair) Lines() (forward, inverse []Line) { return continued(p.forward), continued(p.inverse) }

func continued(lines []line) (all []Line) {
	indent := func(text string) int { return len(text) - len(strings.TrimLeft(text, " ")) }
	var open []line
	for _, l := range lines {
		closes := strings.HasPrefix(strings.TrimLeft(l.text, " "), "}")
		for n := len(open) - 1; n >= 0 && indent(open[n].text) >= indent(l.text) && !(closes && indent(open[n].text) == indent(l.text)); n-- {
			open = open[:n]
		}
		if l.clause == (ast.Pos{}) && len(open) > 0 {
			l.clause = open[len(open)-1].clause
		} else {
			open = append(open, l)
		}
		all = append(all, Line{l.text, l.clause})
	}
	return all
}

// Unified returns the difference from forward to inverse, with every line as context.
// It is empty if the two are the same.
func (p Pair) Unified() (string, error) {
	join := func(lines []line) string {
		var text strings.Builder
		for _, l := range lines {
			text.WriteString(l.text + "\n")
		}
		return text.String()
	}
	from, to := p.name+" (forward)", p.name+" (inverse)"
	forward, inverse := join(p.forward), join(p.inverse)
	return udiff.ToUnified(from, to, forward, udiff.Lines(forward, inverse), len(p.forward)+len(p.inverse))
}
