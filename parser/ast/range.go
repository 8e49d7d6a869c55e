package ast

import (
	"strconv"
	"unicode/utf8"
)

// Range is the text from Start up to, but not including, End.
type Range struct{ Start, End Pos }

// Before reports whether p comes before q.
func (p Pos) Before(q Pos) bool { return p.Line < q.Line || p.Line == q.Line && p.Col < q.Col }

// Span returns the range of n characters from p, on its line.
func (p Pos) Span(n int) Range { return Range{p, Pos{p.Line, p.Col + n}} }

func spelt(p Pos, text string) Range { return p.Span(utf8.RuneCountInString(text)) }

// Range returns the text of the name.
func (i *Ident) Range() Range { return spelt(i.Pos, i.Name) }

// Range returns the text of the literal, with its quotes.
func (s *String) Range() Range { return spelt(s.Pos, s.Text) }

// Range returns the text of the clause, without the comments around it or any block after it.
func (c *Clause) Range() Range { return Range{c.Pos, c.End} }

// RangeOf returns the text of an expression. For a type that is not of this
// package, it is empty.
func RangeOf(e Expr) Range {
	start := e.Start()
	switch e := e.(type) {
	case *Number:
		return spelt(start, e.Text)
	case *Float:
		return spelt(start, e.Text)
	case *New:
		return Range{start, e.Record.Range().End}
	case *Boolean:
		if e.End != (Pos{}) {
			return Range{start, e.End}
		}
		return spelt(start, strconv.FormatBool(e.Value))
	case *Nil:
		return spelt(start, "nil")
	case *Place:
		return Range{start, e.End}
	case *List:
		return Range{start, e.End}
	case *Paren:
		return Range{start, e.End}
	case *Query:
		return Range{start, e.End}
	case *Apply:
		return Range{start, e.End}
	case *Chars:
		return Range{start, e.End}
	case *Conditional:
		return Range{start, RangeOf(e.Else).End}
	case *Unary:
		return Range{start, RangeOf(e.X).End}
	case *Cast:
		return Range{start, RangeOf(e.X).End}
	case *Binary:
		return Range{start, RangeOf(e.Y).End}
	}
	return Range{start, start}
}
