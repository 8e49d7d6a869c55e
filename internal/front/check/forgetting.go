package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file decides what need not be saved: which way an if went, if its condition still
// tells, and all that the first block of a within forgets, if nothing could tell that it was
// not undone.

// Forgets reports whether a within needs no undoing. Its first block then writes only its own
// variables, has no input, output or external call, and reads nothing that the second block writes.
func (p *Proc) Forgets(s *ast.Within) bool { return p.forgets[s] }

// withinScope is a within whose first block declares the variables from first up to end.
type withinScope struct {
	*ast.Within
	first, end int
}

func (c *checker) settleTrails() {
	for _, p := range c.procs {
		for _, s := range p.whens {
			when := s.Stmt.(*ast.When)
			if read := p.firstDisturbed(p.writtenIn(when.Then, when.Else), when.Test); read != nil {
				p.saves(s, "this if can change "+format.Quote(read)+" and forget which way it went", "close it with fi and an assertion")
			}
		}
		for _, s := range p.withins {
			p.forbidNew(s.Within)
			p.forgets[s.Within] = p.needsNoUndoing(s)
			trail := p.trailOf[s.Within]
			trail.WriteOnly = p.forgets[s.Within] && !trail.takenFrom
		}
	}
}

func (p *procChecker) needsNoUndoing(s withinScope) bool {
	isOwn := func(root int) bool { return s.first <= root && root < s.end }
	for root := range p.writtenIn(s.Compute) {
		if !isOwn(root) {
			return false
		}
	}
	applied, unnoticed := p.writtenIn(s.Apply), true
	for root := range applied {
		unnoticed = unnoticed && !isOwn(root)
	}
	ast.WalkStmts(s.Compute, func(stmt ast.Stmt) {
		read := parts.Exprs(stmt)
		for _, d := range parts.Decls(stmt) {
			read = append(read, parts.DeclExprs(d)...)
		}
		if call, ok := stmt.(*ast.Call); ok {
			unnoticed = unnoticed && !slices.ContainsFunc(p.CallOf(call).followed(), func(path place.Path) bool { return applied.Disturbs(path, p.CallsExternal) })
		}
		unnoticed = unnoticed && !p.reachesOutside(stmt) && !slices.ContainsFunc(read, func(e ast.Expr) bool { return p.firstDisturbed(applied, e) != nil })
	})
	return unnoticed
}

// reachesOutside reports whether s itself has input, output or a call of hand-written Go.
func (p *Proc) reachesOutside(s ast.Stmt) bool {
	switch s := s.(type) {
	case *ast.Print, *ast.Show, *ast.Transfer:
		return true
	case *ast.Call:
		callee := p.CallOf(s).Callee
		return callee == nil || callee.Prints || callee.CallsExternal
	default: // the rest work on variables alone
		return false
	}
}
