package syntax

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

// fileParser nests clauses into statements and procedures.
type fileParser struct {
	*reporter
	clauses   *splitter
	current   *rawClause
	taken     []lexer.Token // of the clause before it
	lists     longLists     // that were taken out of that clause
	proc      *ast.Proc
	open      []string // the keywords of the enclosing blocks
	exprDepth int
	alone     bool // it reads an expression for [Expression], so the form of a statement is no help

	shortDelocal bool    // the last delocal named fewer variables than its local
	elseIfAt     ast.Pos // where an else if was last found to lack a fi

	renamed map[ast.Pos]string // see ParseRenaming
}

func (p *fileParser) advance() { p.current = p.clauses.clause() }

func (p *fileParser) atEnd() bool { return len(p.current.tokens) == 0 || p.stopped }

func (p *fileParser) at(keyword string) bool { return !p.atEnd() && p.current.keyword() == keyword }

// take parses the current clause and moves on. After an error the syntax is
// empty and ok is false.
func (p *fileParser) take() (clause ast.Clause, syntax *clauseSyntax, ok bool) {
	c := p.current
	if len(c.tokens) > longestShape {
		syntax, p.taken, p.lists = parseLong(c.tokens)
	}
	var misfit int
	if syntax == nil {
		syntax, misfit = parseClause(c.tokens)
		p.taken, p.lists = c.tokens, longLists{}
	}
	ok = syntax != nil
	if !ok {
		p.explain(c, misfit)
		syntax = &clauseSyntax{}
	}
	p.advance()
	return c.Clause, syntax, ok
}

// takeStructural is take for a clause without which the body cannot be checked.
func (p *fileParser) takeStructural() (ast.Clause, *clauseSyntax) {
	clause, syntax, ok := p.take()
	p.proc.BadBody = p.proc.BadBody || !ok
	return clause, syntax
}

func (p *fileParser) procedure() *ast.Proc {
	proc := &ast.Proc{}
	p.proc = proc
	p.signature(proc)
	for proc.Name != nil && proc.Name.Name == "main" && (p.atType() || p.atScoped()) {
		proc.Vars = append(proc.Vars, p.declClause())
	}
	proc.Body = p.block()
	p.reportMisnomers()

	// Indented comments before the next declaration still belong to this one.
	above := p.current.Above
	n := 0
	for n < len(above) && above[n].Pos.Col > proc.Pos.Col && above[n].Pos.Line <= p.current.Pos.Line {
		n++
	}
	proc.Below, p.current.Above = above[:n:n], above[n:]
	return proc
}

func (p *fileParser) atType() bool   { return !p.atEnd() && startsType(p.current.tokens[0]) }
func (p *fileParser) atScoped() bool { return p.at("ancilla") || p.at("constant") }

func (p *fileParser) declClause() *ast.DeclClause {
	clause, syntax := p.takeStructural()
	d := &ast.DeclClause{Clause: clause}
	if syntax.Decl != nil {
		d.Decl = p.decl(syntax.Decl)
	}
	return d
}

// block reads statements up to a clause that belongs to an enclosing block.
func (p *fileParser) block() []ast.Stmt {
	var block []ast.Stmt
	for !p.atEnd() && !p.atTopLevel() {
		keyword := p.current.keyword()
		if word := words.Lookup(keyword); word.EndsBlock() {
			if slices.ContainsFunc(word.Of, func(opener string) bool { return slices.Contains(p.open, opener) }) {
				break
			}
			hint := ""
			if keyword == "delocal" && p.shortDelocal {
				hint = "; one delocal ends all the variables of its local, in their order"
			}
			p.errorf(p.current.first(), "this %s has no %s before it%s", keyword, oneOf(word.Of), hint)
			p.proc.BadBody = true
			p.advance()
		} else if s := p.statement(keyword); s != nil {
			block = append(block, s)
		}
	}
	return block
}

// oneOf lists words as in "if, while or undo".
func oneOf(list []string) string {
	last := len(list) - 1
	if last == 0 {
		return list[0]
	}
	return strings.Join(list[:last], ", ") + " or " + list[last]
}

// inner reads a block of the statement that keyword opened.
func (p *fileParser) inner(keyword string, opened ast.Pos) []ast.Stmt {
	if len(p.open) == maxNesting {
		p.tooDeep(opened.Span(len(keyword)))
		return nil
	}
	p.open = append(p.open, keyword)
	block := p.block()
	p.open = p.open[:len(p.open)-1]
	return block
}

// part reads an optional part such as "else" and its block, of the statement that opener opened.
func (p *fileParser) part(keyword, opener string, opened ast.Pos) (*ast.Clause, []ast.Stmt) {
	if !p.at(keyword) {
		return nil, nil
	}
	clause, _ := p.takeStructural()
	return &clause, p.inner(opener, opened)
}

// closing reads the clause that ends a block, or reports where it is missing.
func (p *fileParser) closing(keyword, opener string, opened ast.Pos) (ast.Clause, *clauseSyntax) {
	if p.at(keyword) {
		return p.takeStructural()
	}
	p.missing(keyword, opener, opened)
	return ast.Clause{}, &clauseSyntax{}
}

// missing reports that a statement lacks the clause that should stand here.
func (p *fileParser) missing(keyword, opener string, opened ast.Pos) {
	before := "the end of the file"
	if !p.atEnd() {
		before = "this " + p.current.keyword()
	}
	missing := diag.At(p.reporter.file, p.current.first(), "%s is missing before %s: the %s on line %d is still open", keyword, before, opener, opened.Line)
	p.add(missing.WithNote(p.opensHere(opener, opened)))
	p.proc.BadBody = true
}

func (p *fileParser) opensHere(opener string, opened ast.Pos) diag.Diagnostic {
	return diag.At(p.reporter.file, opened.Span(len(opener)), "the %s opens here", opener)
}

func (p *fileParser) statement(keyword string) ast.Stmt {
	switch keyword {
	case "if":
		return p.ifStmt()
	case "from":
		return p.fromStmt()
	case "iterate":
		return p.iterateStmt()
	case "local":
		return p.localStmt()
	case "ancilla", "constant":
		return p.scopedStmt()
	case "while":
		return p.whileStmt()
	case "var":
		return p.varStmt()
	case "within":
		return p.withinStmt()
	case "undo":
		return p.undoStmt()
	}
	if p.atType() {
		first := p.current.tokens[0]
		if hint := mistakenType(first); hint != "" {
			p.errorf(span(first), "%s", hint)
		} else {
			p.errorf(span(first), "variables are declared at the start of main; elsewhere write local %s … and end it with delocal, or var %[1]s …", clip(first.Value))
		}
		// The rest of a condition, as in "or x = 1", declares nothing that is now missing.
		p.proc.BadBody = p.proc.BadBody || diag.ForeignOperator(first.Value) == ""
		p.advance()
		return nil
	}
	clause, syntax, ok := p.take()
	if !ok {
		return nil
	}
	return p.simple(keyword, clause, syntax)
}

func (p *fileParser) ifStmt() ast.Stmt {
	clause, head := p.takeStructural()
	s := &ast.If{Clause: clause, Test: p.expr(head.Condition)}
	s.Then = p.inner("if", s.Pos)
	s.ElseClause, s.Else = p.part("else", "if", s.Pos)
	switch {
	case p.at("end"):
		closing, _ := p.takeStructural()
		return &ast.When{Clause: s.Clause, Test: s.Test, Then: s.Then, Else: s.Else, ElseClause: s.ElseClause, Close: closing}
	case p.at("fi"):
		closing, tail := p.takeStructural()
		s.Close, s.Assertion = closing, p.expr(tail.Condition)
	case !p.lacksFiAfterElseIf(s):
		p.missing("fi or end", "if", s.Pos)
	}
	return s
}

// lacksFiAfterElseIf reports, once for a whole chain, an unclosed if whose fi
// went to the if after its else.
func (p *fileParser) lacksFiAfterElseIf(s *ast.If) bool {
	if len(s.Else) == 0 {
		return false
	}
	inner := s.Else[0].Head()
	_, isIf := s.Else[0].(*ast.If)
	_, isWhen := s.Else[0].(*ast.When)
	if !isIf && !isWhen || inner.Pos.Line != s.ElseClause.Pos.Line {
		return false
	}
	if p.elseIfAt != p.current.Pos {
		missing := diag.At(p.reporter.file, inner.Pos.Span(len("if")), "else if opens a second if, and each needs its own fi or end: the if on line %d has none", s.Pos.Line)
		p.add(missing.WithNote(p.opensHere("if", s.Pos)))
	}
	p.elseIfAt, p.proc.BadBody = p.current.Pos, true
	return true
}

func (p *fileParser) fromStmt() ast.Stmt {
	clause, head := p.takeStructural()
	s := &ast.From{Clause: clause, Entry: p.expr(head.Condition)}
	if !words.Lookup(p.current.keyword()).EndsBlock() && !p.atTopLevel() && !p.atEnd() {
		p.errorf(p.current.first(), "do or loop is missing between the from assertion and this statement")
		p.inner("from", s.Pos)
	}
	s.DoClause, s.Do = p.part("do", "from", s.Pos)
	s.LoopClause, s.Loop = p.part("loop", "from", s.Pos)
	clause, tail := p.closing("until", "from", s.Pos)
	s.Close, s.Exit = clause, p.expr(tail.Condition)
	return s
}

func (p *fileParser) iterateStmt() ast.Stmt {
	clause, head := p.takeStructural()
	s := &ast.Iterate{Clause: clause}
	if it := head.Iterate; it != nil {
		s.Counter = &ast.Decl{Type: ast.BaseType(p.token(it.Type).Value), TypePos: p.span(it.Type).Start, Name: p.ident(it.Name)}
		s.First, s.Step, s.Last = p.expr(&it.First), p.expr(it.Step), p.expr(&it.Last)
	}
	s.Body = p.inner("iterate", s.Pos)
	s.Close, _ = p.closing("end", "iterate", s.Pos)
	return s
}

func (p *fileParser) localStmt() ast.Stmt {
	clause, head := p.takeStructural()
	s := &ast.Local{Clause: clause, Begin: p.decls(head.Locals)}
	s.Body = p.inner("local", s.Pos)
	clause, tail := p.closing("delocal", "local", s.Pos)
	s.Close, s.End = clause, p.decls(tail.Locals)
	p.shortDelocal = len(s.End) < len(s.Begin)
	return s
}

func (p *fileParser) scopedStmt() ast.Stmt {
	first := p.declClause()
	s := &ast.Scoped{Clause: first.Clause, First: first.Decl}
	for p.atScoped() {
		s.Rest = append(s.Rest, p.declClause())
	}
	s.Body = p.inner("ancilla", s.Pos)
	return s
}

func (p *fileParser) simple(keyword string, clause ast.Clause, syntax *clauseSyntax) ast.Stmt {
	switch keyword {
	case "call", "uncall":
		call := syntax.Call
		return &ast.Call{Clause: clause, Uncall: keyword == "uncall", External: call.External, Name: p.ident(call.Name), Args: p.initialisers(call.Args)}
	case "push", "pop":
		return &ast.Move{Clause: clause, Pop: keyword == "pop", Value: p.initialiser(&syntax.Move.Value), Stack: p.place(&syntax.Move.Container)}
	case "insert", "remove":
		move := &syntax.Insert.Move
		return &ast.Insert{Clause: clause, Remove: keyword == "remove", Key: p.expr(&syntax.Insert.Key), Value: p.initialiser(&move.Value), Map: p.place(&move.Container)}
	case "delete":
		return &ast.Delete{Clause: clause, Key: p.expr(&syntax.Delete.Key), Map: p.place(&syntax.Delete.Map)}
	case "splice":
		s := syntax.Splice
		return &ast.Splice{Clause: clause, Into: p.place(&s.Into), At: p.expr(&s.At), Count: p.place(&s.Count), With: p.place(&s.With)}
	case "read", "write":
		return &ast.Transfer{Clause: clause, Write: keyword == "write", Target: p.place(syntax.Moved)}
	case "assert":
		return &ast.Assert{Clause: clause, Cond: p.expr(syntax.Condition)}
	case "skip":
		return &ast.Skip{Clause: clause}
	case "show":
		return &ast.Show{Clause: clause, Args: p.exprs(syntax.Shown)}
	case "print", "printf", "error":
		text, args := p.str(p.token(syntax.Text.Text)), p.exprs(syntax.Text.Args)
		if keyword == "print" && len(args) > 0 {
			p.errorf(ast.RangeOf(args[0]), "print takes only a string; printf prints values")
			args = nil
		}
		if keyword == "error" {
			return &ast.Fail{Clause: clause, Text: text, Args: args}
		}
		return &ast.Print{Clause: clause, Formatted: keyword == "printf", Text: text, Args: args}
	case "":
		return p.change(clause, syntax.Change)
	default:
		panic("syntax: no statement is built for " + keyword)
	}
}

func (p *fileParser) change(clause ast.Clause, change *changeSyntax) ast.Stmt {
	if change.Other != nil {
		return &ast.Swap{Clause: clause, Left: p.place(&change.Target), Right: p.place(change.Other)}
	}
	if change.Assigned != nil {
		return &ast.Assign{Clause: clause, Target: p.place(&change.Target), Value: p.assigned(change.Assigned)}
	}
	return &ast.Update{Clause: clause, Target: p.place(&change.Target), Op: ast.Op(strings.TrimSuffix(change.Op, "=")), Value: p.expr(change.Value)}
}
