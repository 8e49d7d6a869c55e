package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/parser/ast"
)

// misnomer is a keyword where only a name can stand.
type misnomer struct {
	word string
	at   ast.Range
}

// namesProcedure reports whether t is a keyword that names a procedure, as in
// "call error(code)". Nothing else can stand there, so any keyword may.
func (s *splitter) namesProcedure(previous, t lexer.Token) bool {
	if !isWord(t) || previous.Type != keywordToken || previous.Pos.Line != t.Pos.Line {
		return false
	}
	switch previous.Value {
	case "procedure":
		return s.peek(0).Value == "(" || s.peek(0).Value == "<"
	case "call", "uncall", "external":
		return s.peek(0).Value == "("
	}
	return false
}

// noteMisnomer returns t, as a name if it is a keyword that stands where only a name can.
func (s *splitter) noteMisnomer(previous, t lexer.Token) lexer.Token {
	if (isWord(previous) || s.typed) && previous.Pos.Line == t.Pos.Line {
		calls := previous.Value == "call" || previous.Value == "uncall"
		ofProcedure := calls && t.Value != "external" || previous.Value == "procedure" || previous.Value == "external"
		switch {
		case isWord(t) && ofProcedure: // its parentheses are missing, which the grammar reports
			t.Type = identToken
		case isWord(t) && s.typed:
			s.misnomers = append(s.misnomers, misnomer{t.Value, span(t)})
			t.Type = identToken
		case isChange(t) && isWord(previous):
			s.misnomers = append(s.misnomers, misnomer{previous.Value, span(previous)})
		}
	}
	return t
}

// reportMisnomers runs at the end of a procedure. Every use of a keyword as a
// name derails the parse, so the errors after the first are dropped as echoes.
func (p *fileParser) reportMisnomers() {
	end, pending := p.current.Pos, p.clauses.misnomers
	var own []misnomer
	for ; len(pending) > 0 && pending[0].at.Start.Before(end); pending = pending[1:] {
		if !pending[0].at.Start.Before(p.proc.Pos) {
			own = append(own, pending[0])
		}
	}
	p.clauses.misnomers = pending
	if len(own) == 0 || p.stopped {
		return
	}
	p.proc.BadBody = true
	p.errors = slices.DeleteFunc(p.errors, func(d diag.Diagnostic) bool {
		return d.Pos.Line >= own[0].at.Start.Line && !d.Pos.Before(p.proc.Pos) && !end.Before(d.Pos)
	})
	var said []string
	for _, m := range own {
		if slices.Contains(said, m.word) {
			continue
		}
		said = append(said, m.word)
		p.add(diag.At(p.reporter.file, m.at, "%s is a keyword and cannot be a name", m.word))
	}
}
