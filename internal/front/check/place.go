package check

import (
	"fmt"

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

// conflict is [place.Meet] for a place that is written and one that is read. onlySize
// says that the second is an array of which only the size is read.
func (p *Proc) conflict(written, read *ast.Place, onlySize bool) (indices int, can bool) {
	if p.VarOf(written.Name) != p.VarOf(read.Name) { // the usual case needs no paths
		return 0, false
	}
	writtenPath, writtenOK := p.pathOf(written)
	readPath, readOK := p.pathOf(read)
	if !writtenOK || !readOK {
		return 0, false
	}
	readPath.OnlySize = onlySize
	when, can := place.Meet(writtenPath, readPath)
	return when.Indices, can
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
	case *ast.Assign:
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
	case *ast.If, *ast.From, *ast.Iterate, *ast.Local, *ast.Scoped, *ast.Assert, *ast.Skip, *ast.Fail, *ast.Print, *ast.Show,
		*ast.When, *ast.While, *ast.Var, *ast.Within, *ast.Undo:
	default:
		panic(fmt.Sprintf("check: unknown statement %T", s))
	}
	return targets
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
		default: // it reads only through its parts, which the walk visits
		}
		return found == nil
	})
	return found
}
