package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file answers what a statement writes and what an expression reads. Whether
// two places can meet is decided by package place, from their paths.

// Route is a place taken apart at its last ref.
type Route struct {
	place.Path
	Via     *ast.Place // the ref that Path starts behind, or nil
	Indices []ast.Expr // those of Path
	InMap   bool       // Path passes through a map's value

	// If the place ends in an index into a text, the rest describes the text.
	Byte ast.Expr
	Text *ast.Place
}

// Route resolves a place. ok is false if it has an error, which has been reported.
func (p *Proc) Route(e *ast.Place) (route Route, ok bool) {
	v := p.VarOf(e.Name)
	if v == nil {
		return route, false
	}
	route.Path = place.Path{Root: v.Index, End: v.Type}
	if len(e.Indices)+len(e.Fields) == 0 {
		return route, true
	}
	for i, selector := range e.Path() {
		if selector.Field != nil && route.End.Kind == types.Ref {
			route = Route{Path: behind(route.End.Pointee()), Via: prefix(e, i)}
		}
		switch t := route.End; {
		case route.Byte != nil:
			return route, false
		case selector.Field != nil && t.Kind == types.Record && t.Record().Field(selector.Field.Name) != nil:
			field := t.Record().Field(selector.Field.Name)
			route.Steps, route.End = append(route.Steps, place.Step{Field: field}), field.Type
		case selector.Field == nil && t.IsContainer():
			route.Steps, route.Indices = append(route.Steps, place.Step{}), append(route.Indices, selector.Index)
			route.End, route.InMap = t.Elem(), route.InMap || t.Kind == types.Map
		case selector.Field == nil && t.Kind == types.Text:
			route.Byte, route.Text = selector.Index, prefix(e, i)
		default:
			return route, false
		}
	}
	return route, true
}

// prefix returns the place that the first so many steps of e lead to.
func prefix(e *ast.Place, steps int) *ast.Place {
	short, fields := *e, 0
	for fields < len(e.Fields) && e.Fields[fields].After+fields < steps {
		fields++
	}
	short.Indices, short.Fields = e.Indices[:steps-fields], e.Fields[:fields]
	return &short
}

// via returns the last ref that a place follows, or nil.
func (p *Proc) via(e *ast.Place) *ast.Place {
	if v := p.VarOf(e.Name); v == nil || !v.Type.Holds(types.Ref) { // the usual case needs no route
		return nil
	}
	route, _ := p.Route(e)
	return route.Via
}

// operands returns what is read to find the places: their indices, keys and refs.
func (p *Proc) operands(places ...*ast.Place) (list []ast.Expr) {
	for _, e := range places {
		list = append(list, e.Indices...)
		if via := p.via(e); via != nil {
			list = append(list, via)
		}
	}
	return list
}

// surelyMeet reports whether a place that is written and one that is read meet on every run.
// onlySize says that only the size of the second is read.
func (p *Proc) surelyMeet(written, read *ast.Place, onlySize bool) bool {
	if p.VarOf(written.Name) != p.VarOf(read.Name) { // the usual case needs no paths
		return false
	}
	first, firstOK := p.Route(written)
	second, secondOK := p.Route(read)
	second.OnlySize = onlySize
	when, can := place.Meet(first.Path, second.Path)
	if first.Via != nil && second.Via != nil && format.Expr(first.Via) == format.Expr(second.Via) {
		when.ByAddress = false
	}
	return firstOK && secondOK && can && when.Always()
}

// AsPlace returns e if it is a variable or a part of one, or else nil. A bool in
// parentheses that counts as 0 or 1 is no longer a place, and a byte of a text never was.
func (p *Proc) AsPlace(e ast.Expr) *ast.Place {
	place, ok := ast.Unparen(e).(*ast.Place)
	if !ok || p.types[place] != p.types[e] || p.funcs[place.Name] != nil {
		return nil
	}
	if p.types[place].Kind == types.U8 {
		if route, _ := p.Route(place); route.Byte != nil {
			return nil
		}
	}
	return place
}

// Targets returns the places that s itself, not a block inside it, may write.
func (p *Proc) Targets(s ast.Stmt) []*ast.Place {
	var targets []*ast.Place
	switch s := s.(type) {
	case *ast.Update:
		targets = append(targets, s.Target)
	case *ast.Assign:
		of, _ := p.MapOf(s.Target) // it may get another key
		targets = append(targets, cmp.Or(of, s.Target))
	case *ast.Insert:
		targets = append(targets, s.Map)
		if place := p.AsPlace(s.Value); place != nil {
			targets = append(targets, place)
		}
	case *ast.Delete:
		targets = append(targets, s.Map)
	case *ast.Splice:
		targets = append(targets, s.Into, s.Count, s.With)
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
// the size of a container or asks for a key, which does not depend on the values in it.
func (p *Proc) firstRead(e ast.Expr, matters func(read *ast.Place, onlySize bool) bool) (found *ast.Place) {
	var sized *ast.Place
	ast.WalkExpr(e, func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.Query:
			if e.Kind != ast.Top && p.TypeOf(e.Of).IsContainer() {
				sized = e.Of
			}
		case *ast.Apply:
			if p.isBuiltIn(e) && e.Name.Name == hasWord && len(e.Args) > 0 {
				sized, _ = e.Args[0].(*ast.Place)
			}
		case *ast.Place:
			for read := e; read != nil && found == nil; read = p.via(read) {
				if matters(read, read == sized) {
					found = read
				}
			}
		default: // it reads only through its parts, which the walk visits
		}
		return found == nil
	})
	return found
}

func (p *Proc) isBuiltIn(e *ast.Apply) bool { return p.vars[e.Name] == nil && p.funcs[e.Name] == nil }

// firstHandedOut returns the first call of a func in e that is given a ref, behind which
// something matters. Otherwise it returns nil.
func (p *Proc) firstHandedOut(e ast.Expr, matters func(read place.Path) bool) (found ast.Expr) {
	reaches := func(arg ast.Expr) bool { return slices.ContainsFunc(Behind(p.TypeOf(arg)), matters) }
	ast.WalkExpr(e, func(e ast.Expr) bool {
		if apply, ok := e.(*ast.Apply); ok && found == nil && !p.isBuiltIn(apply) && slices.ContainsFunc(apply.Args, reaches) {
			found = apply
		}
		return found == nil
	})
	return found
}
