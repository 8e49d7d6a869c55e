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
// not undone. Both turn on what a block can write, by variable and field, through calls too.

// Forgets reports whether a within needs no undoing. Its first block then writes only its own
// variables, has no input, output or external call, and reads nothing that the second block writes.
func (p *Proc) Forgets(s *ast.Within) bool { return p.forgets[s] }

// withinScope is a within whose first block declares the variables from first up to end.
type withinScope struct {
	*ast.Within
	first, end int
}

func (c *checker) settleTrails() {
	if !slices.ContainsFunc(c.procs, func(p *procChecker) bool { return len(p.whens)+len(p.withins) > 0 }) {
		return
	}
	c.findWrittenParts()
	for _, p := range c.procs {
		for _, s := range p.whens {
			when := s.Stmt.(*ast.When)
			if read := p.firstDisturbed(p.writtenIn(when.Then, when.Else), when.Test); read != nil {
				p.saves(s, "this if can change "+format.Quote(read)+" and forget which way it went", "close it with fi and an assertion")
			}
		}
		for _, s := range p.withins {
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

// writtenPaths is a set of places by the numbers of their variables.
type writtenPaths map[int][]place.Path

func (p *Proc) writtenIn(blocks ...[]ast.Stmt) writtenPaths {
	written := writtenPaths{}
	for _, block := range blocks {
		ast.WalkStmts(block, func(s ast.Stmt) {
			p.eachWrite(s, func(path place.Path, param *Var) {
				if param == nil {
					written.add(path)
					return
				}
				for _, part := range param.writtenParts {
					written.add(extended(path, part))
				}
			})
		})
	}
	return written
}

func (w writtenPaths) add(path place.Path) { w[path.Root], _ = withPath(w[path.Root], path) }

// withPath adds a path of one variable to a list that lacks it. A long list gives way to the
// whole variable, which keeps the analysis linear, and at worst saves more than it must.
func withPath(list []place.Path, path place.Path) (_ []place.Path, added bool) {
	const longest = 256
	if len(list) > longest || slices.ContainsFunc(list, func(other place.Path) bool { return slices.Equal(other.Steps, path.Steps) }) {
		return list, false
	}
	if len(list) == longest {
		path.Steps = nil
	}
	return append(list, path), true
}

// extended returns the place of an argument that a callee's part of its parameter stands for.
func extended(arg, part place.Path) place.Path {
	return place.Path{Root: arg.Root, Steps: slices.Concat(arg.Steps, part.Steps)}
}

// eachWrite visits what s itself writes. For the argument of a procedure it also gives the
// parameter, of which only some parts may be written.
func (p *Proc) eachWrite(s ast.Stmt, visit func(path place.Path, param *Var)) {
	call, isCall := s.(*ast.Call)
	if !isCall || p.CallOf(call).Callee == nil {
		for _, target := range p.Targets(s) {
			if path, ok := p.pathOf(target); ok {
				visit(path, nil)
			}
		}
		return
	}
	for i, arg := range p.CallOf(call).Args {
		if arg.Place == nil || !arg.Written {
			continue
		}
		if path, ok := p.pathOf(arg.Place); ok {
			visit(path, p.CallOf(call).Callee.Params[i])
		}
	}
}

// findWrittenParts gives each parameter the parts of it that a call may write. Each part
// travels from a parameter to each argument passed for it, once.
func (c *checker) findWrittenParts() {
	type argument struct {
		variable *Var
		path     place.Path
	}
	passedFor := map[*Var][]argument{}
	var pending []argument
	note := func(v *Var, path place.Path) {
		if parts, added := withPath(v.writtenParts, path); added && v.Param {
			v.writtenParts, pending = parts, append(pending, argument{v, parts[len(parts)-1]})
		}
	}
	for _, p := range c.procs {
		if p.Syntax.BadBody {
			continue
		}
		ast.WalkStmts(p.Syntax.Body, func(s ast.Stmt) {
			p.eachWrite(s, func(path place.Path, param *Var) {
				if v := p.Vars[path.Root]; param == nil {
					note(v, path)
				} else {
					passedFor[param] = append(passedFor[param], argument{v, path})
				}
			})
		})
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, arg := range passedFor[pending[0].variable] {
			note(arg.variable, extended(arg.path, pending[0].path))
		}
	}
}

// firstDisturbed returns the first place in e that one of the writes can change, or nil.
func (p *Proc) firstDisturbed(written writtenPaths, e ast.Expr) *ast.Place {
	meet := place.Meet
	if p.CallsExternal {
		meet = place.MeetReshaped
	}
	return p.firstRead(e, func(read *ast.Place, onlySize bool) bool {
		path, ok := p.pathOf(read)
		path.OnlySize = onlySize
		return ok && slices.ContainsFunc(written[path.Root], func(target place.Path) bool {
			_, can := meet(target, path)
			return can
		})
	})
}
