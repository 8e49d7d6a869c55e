package syntax

import "github.com/janus2go/janus2go/parser/ast"

// This file nests the statements of ast's trail.go, other than those that start as an if or an update does.

func (p *fileParser) whileStmt() ast.Stmt {
	clause, head := p.takeStructural()
	s := &ast.While{Clause: clause, Test: p.expr(head.Condition)}
	s.Body = p.inner("while", s.Pos)
	if s.Test != nil || p.at("end") { // after a bad first clause, its form has been given
		s.Close, _ = p.closing("end", "while", s.Pos)
	}
	return s
}

func (p *fileParser) varStmt() ast.Stmt {
	clause, head := p.takeStructural()
	s := &ast.Var{Clause: clause}
	for i := range head.Locals {
		d := p.declWith(&head.Locals[i], p.assigned)
		s.Decls = append(s.Decls, d)
		if d.Mode != ast.Plain {
			p.errorf(d.Name.Range(), "%s cannot be both var and %s", clip(d.Name.Name), d.Mode)
			p.proc.BadBody = true
		}
	}
	s.Body = p.inner("var", s.Pos)
	return s
}

func (p *fileParser) withinStmt() ast.Stmt {
	clause, _ := p.takeStructural()
	s := &ast.Within{Clause: clause}
	s.Compute = p.inner("within", s.Pos)
	if !p.at("apply") {
		p.missing("apply", "within", s.Pos)
		if p.at("end") {
			s.Close, _ = p.takeStructural()
		}
		return s
	}
	s.ApplyClause, _ = p.takeStructural()
	s.Apply = p.inner("within", s.Pos)
	s.Close, _ = p.closing("end", "within", s.Pos)
	return s
}

func (p *fileParser) undoStmt() ast.Stmt {
	clause, _ := p.takeStructural()
	s := &ast.Undo{Clause: clause}
	s.Body = p.inner("undo", s.Pos)
	s.Close, _ = p.closing("end", "undo", s.Pos)
	return s
}
