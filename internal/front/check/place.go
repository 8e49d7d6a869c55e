package check

import (
	"slices"

	"github.com/janus2go/janus2go/parser/ast"
)

// A place is a variable and a path of selectors. This file answers what a
// statement writes, what an expression reads, and whether two places can meet.

// Meet reports whether two places can have a cell in common. They then do exactly
// when so many of their first indices are equal; with none, they always do.
func (p *Proc) Meet(a, b *ast.Place) (indices int, can bool) {
	if v := p.VarOf(a.Name); v == nil || v != p.VarOf(b.Name) {
		return 0, false
	}
	for i := range min(len(a.Fields), len(b.Fields)) {
		if a.Fields[i].Name.Name != b.Fields[i].Name.Name {
			return 0, false
		}
	}
	return min(len(a.Indices), len(b.Indices)), true
}

// Conflict is Meet for a place that is written and one that is read. An array's
// size does not depend on its cells, but does on a record that holds the array.
func (p *Proc) Conflict(written, read *ast.Place, onlySize bool) (indices int, can bool) {
	if onlySize && len(read.Fields) <= len(written.Fields) {
		return 0, false
	}
	return p.Meet(written, read)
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
