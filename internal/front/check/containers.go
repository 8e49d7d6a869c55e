package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file checks what adds to stacks and maps, or takes from them.

// hasWord is the built-in function that asks a map for a key.
const hasWord = "has"

// container checks that a place is a stack or a map, and returns its type, or invalid.
func (p *procChecker) container(e *ast.Place, kind types.Kind) types.Type {
	t := p.infer(e)
	if t.Kind != kind && t != invalid {
		p.errorf(ast.RangeOf(e), "%s is %s, but a %s is needed", format.Quote(e), describe(t), kind.Row().Janus)
		return invalid
	}
	return t
}

// key checks a key of a map of type t, which may be invalid.
func (p *procChecker) key(e ast.Expr, t types.Type) {
	if t == invalid {
		p.standalone(e)
	} else {
		p.expect(e, t.Key())
	}
}

func (p *procChecker) has(e *ast.Apply) types.Type {
	if len(e.Args) != 2 {
		p.errorf(e.Name.Range(), "has takes a map and a key, but is given %s", diag.Count(len(e.Args), "argument"))
		return invalid
	}
	of, isPlace := e.Args[0].(*ast.Place)
	if !isPlace {
		p.errorf(ast.RangeOf(e.Args[0]), "has takes a map first, as in has(m, k)")
		return invalid
	}
	p.key(e.Args[1], p.container(of, types.Map))
	return boolType
}

func (p *procChecker) move(s *ast.Move) {
	p.moved(s, s.Value, s.Stack, p.container(s.Stack, types.Stack), "push or pop")
}

func (p *procChecker) insert(s *ast.Insert) {
	t := p.container(s.Map, types.Map)
	p.key(s.Key, t)
	p.moved(s, s.Value, s.Map, t, "insert or remove")
	p.forbidReads(s.Map, s.Key)
	if place := p.AsPlace(s.Value); place != nil {
		p.forbidReads(place, s.Key)
	}
}

// moved checks a value that goes into a container of type t, or comes out of it.
func (p *procChecker) moved(s ast.Stmt, value ast.Expr, container *ast.Place, t types.Type, what string) {
	elem := invalid
	if t != invalid {
		elem = t.Elem()
	}
	p.expectValue(value, elem)
	p.write(container)
	if place := p.AsPlace(value); place != nil {
		p.write(place)
		p.requireZero(s.Head().Range(), elem, what)
		p.forbidReads(place, p.operands(place, container)...)
	} else {
		p.requireEquality(s.Head().Range(), elem, what+" of a value")
	}
	if elem != invalid {
		p.forbidReads(container, value)
	}
}

func (p *procChecker) delete(s *ast.Delete) {
	t := p.container(s.Map, types.Map)
	p.key(s.Key, t)
	p.write(s.Map)
	p.forbidReads(s.Map, s.Key)
	if t != invalid {
		p.requireZero(s.Range(), t.Elem(), "delete")
	}
	p.saves(saver{s, p.trailScope}, "delete forgets the entry", "move its value out with remove")
}

func (p *procChecker) splice(s *ast.Splice) {
	into, with := p.container(s.Into, types.Stack), p.container(s.With, types.Stack)
	if into != with && into != invalid && with != invalid {
		p.errorf(ast.RangeOf(s.With), "splice needs two stacks of one type, but %s is %s and %s is %s",
			format.Quote(s.Into), describe(into), format.Quote(s.With), describe(with))
	}
	p.anyInteger(s.At)
	p.integer(s.Count, p.infer(s.Count))
	targets := []*ast.Place{s.Into, s.Count, s.With}
	for i, target := range targets {
		p.write(target)
		reads := append(p.operands(targets...), s.At)
		for _, later := range targets[i+1:] {
			reads = append(reads, later)
		}
		p.forbidReads(target, reads...)
	}
}

// MapOf returns the map and the key of a place such as m[k], or nil if its last step is no key.
func (p *Proc) MapOf(e *ast.Place) (_ *ast.Place, key ast.Expr) {
	v, steps := p.VarOf(e.Name), len(e.Indices)+len(e.Fields)
	if v == nil || steps == 0 || !v.Type.Holds(types.Map, types.Ref) {
		return nil, nil
	}
	before := prefix(e, steps-1)
	if route, ok := p.Route(before); !ok || route.End.Kind != types.Map || len(before.Indices) == len(e.Indices) {
		return nil, nil
	}
	return before, e.Indices[len(e.Indices)-1]
}

// checkRecordKeys refuses a call that could change a record which is a key in one of its
// arguments. An integer would be held for the time of the call.
func (p *procChecker) checkRecordKeys(call *Call) {
	isRecord := func(e ast.Expr) bool { return p.TypeOf(e).Kind == types.Record }
	for _, arg := range call.Args {
		if arg.Place == nil || !slices.ContainsFunc(arg.Place.Indices, isRecord) {
			continue
		}
		for _, key := range arg.Place.Indices {
			if isRecord(key) && p.firstDisturbed(call.mayWrite(), key) != nil {
				p.errorf(ast.RangeOf(key), "%s may change the key %s of its own argument; copy the key to a local first", call.Name.Name, format.Quote(key))
			}
		}
	}
}
