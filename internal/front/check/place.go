package check

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file answers what a statement writes and what an expression reads. Whether
// two places can meet is decided by package place, from their paths.

// pathOf returns e without the values of its indices. ok is false if e has a name
// that is not declared, which has been reported.
func (p *Proc) pathOf(e *ast.Place) (path place.Path, ok bool) {
	v := p.VarOf(e.Name)
	if v == nil {
		return path, false
	}
	path = place.Path{Root: v.Index, Steps: make([]place.Step, len(e.Indices)+len(e.Fields))}
	t := v.Type
	for i, selected := range e.Fields {
		t = t.Leaf()
		if t.Kind != types.Record {
			return path, false
		}
		field := t.Record().Field(selected.Name.Name)
		if field == nil {
			return path, false
		}
		path.Steps[selected.After+i].Field, t = field, field.Type
	}
	return path, true
}

// Meet reports whether two places can have a cell in common. They then do exactly
// when so many of their first indices are equal; with none, they always do.
func (p *Proc) Meet(a, b *ast.Place) (indices int, can bool) { return p.Conflict(a, b, false) }

// Conflict is Meet for a place that is written and one that is read. onlySize says
// that the second is an array of which only the size is read.
func (p *Proc) Conflict(written, read *ast.Place, onlySize bool) (indices int, can bool) {
	if p.VarOf(written.Name) != p.VarOf(read.Name) { // the usual case needs no paths
		return 0, false
	}
	writtenPath, writtenOK := p.pathOf(written)
	readPath, readOK := p.pathOf(read)
	if !writtenOK || !readOK {
		return 0, false
	}
	readPath.OnlySize = onlySize
	return place.Meet(writtenPath, readPath)
}

// AsPlace returns e if it is a variable or a part of one, or else nil. A bool in
// parentheses that counts as 0 or 1 is no longer a place.
func (p *Proc) AsPlace(e ast.Expr) *ast.Place {
	if place, ok := ast.Unparen(e).(*ast.Place); ok && p.types[place] == p.types[e] {
		return place
	}
	return nil
}

// Targets returns the places that s itself, not a block inside it, may write.
func (p *Proc) Targets(s ast.Stmt) []*ast.Place {
	var targets []*ast.Place
	switch s := s.(type) {
	case *ast.Update:
		targets = append(targets, s.Target)
	case *ast.Transfer:
		targets = append(targets, s.Target)
	case *ast.Swap:
		targets = append(targets, s.Left, s.Right)
	case *ast.Move:
		targets = append(targets, s.Stack)
		if place := p.AsPlace(s.Value); place != nil {
			targets = append(targets, place)
		}
	case *ast.Call:
		for _, arg := range p.CallOf(s).Args {
			if arg.Written && arg.Place != nil {
				targets = append(targets, arg.Place)
			}
		}
	case *ast.If, *ast.From, *ast.Iterate, *ast.Local, *ast.Scoped, *ast.Assert, *ast.Skip, *ast.Fail, *ast.Print, *ast.Show:
	default:
		panic(fmt.Sprintf("check: unknown statement %T", s))
	}
	return targets
}

// Writes is a set of places, by variable.
type Writes map[*Var][]*ast.Place

// WrittenBy returns the places that the statements, and the blocks in them, may write.
func (p *Proc) WrittenBy(block ...ast.Stmt) Writes {
	written := Writes{}
	ast.WalkStmts(block, func(s ast.Stmt) {
		for _, place := range p.Targets(s) {
			v := p.VarOf(place.Name)
			written[v] = append(written[v], place)
		}
	})
	return written
}

// Disturbs reports whether writing the places can change e's value.
func (p *Proc) Disturbs(written Writes, e ast.Expr) bool {
	return p.firstRead(e, func(read *ast.Place, onlySize bool) bool {
		return slices.ContainsFunc(written[p.VarOf(read.Name)], func(target *ast.Place) bool {
			// Hand-written code can give an array other rows, of other sizes.
			_, can := p.Conflict(target, read, onlySize && (!p.CallsExternal || len(read.Indices) <= len(target.Indices)))
			return can
		})
	}) != nil
}

// ReadsVariable reports whether e's value depends on more than constants and the sizes of arrays.
func (p *Proc) ReadsVariable(e ast.Expr) bool {
	return p.firstRead(e, func(_ *ast.Place, onlySize bool) bool { return !onlySize }) != nil
}

// firstRead returns the first place in e that matters. onlySize says that e takes
// the size of an array, which does not depend on its cells.
func (p *Proc) firstRead(e ast.Expr, matters func(read *ast.Place, onlySize bool) bool) (found *ast.Place) {
	var sized *ast.Place
	ast.WalkExpr(e, func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.Query:
			if p.TypeOf(e.Of).IsArray() {
				sized = e.Of
			}
		case *ast.Place:
			if found == nil && matters(e, e == sized) {
				found = e
			}
		}
		return found == nil
	})
	return found
}
