package core

import (
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file translates the statements that make a record or change a map's keys, and save on a trail.

func (t translator) assign(s *ast.Assign, o Origin) Stmt {
	target, trail := t.place(s.Target), t.trailOf(s)
	of, key := t.MapOf(s.Target)
	_, isNew := s.Value.(*ast.New)
	if of == nil && !isNew {
		return &Assign{o, target, t.expr(s.Value), trail}
	}
	// The new value waits in a local, changes places with the old one, and the local is saved:
	//
	//	local ref R value = new R
	//	    value <=> p
	//	save value
	value := t.hidden("value", target.Type(), s)
	var store Stmt = &Swap{o.joined().quiet(), value, target}
	if of != nil {
		// For m[k] the swap becomes
		//
		//	local bool present = has(m, k)
		//	    if present then value <=> m[k] else insert(k, value, m) fi present
		//	save present
		insert := &Insert{Origin: o.joined().quiet(), Key: t.expr(key), Value: value, Place: value, Map: t.place(of)}
		store = t.byPresence(s, o.joined().quiet(), insert, []Stmt{store}, []Stmt{insert})
	}
	return saving(o, &Binding{Var: value.Var, Syntax: value.Var.Decl, Value: t.expr(s.Value)}, trail, store)
}

// delete translates "delete(k, m)" into
//
//	local bool present = has(m, k)
//	    if present then
//	        local V value = zero  remove(k, value, m)  save value
//	    fi present
//	save present
func (t translator) delete(s *ast.Delete, o Origin) Stmt {
	of, inner := t.place(s.Map), o.joined().quiet()
	value := t.hidden("value", of.Type().Elem().Bare(), s)
	remove := &Insert{Origin: inner, Remove: true, Key: t.expr(s.Key), Value: value, Place: value, Map: of}
	taken := saving(inner, &Binding{Var: value.Var, Syntax: value.Var.Decl, Value: &Zero{value.node}}, t.trailOf(s), remove)
	return t.byPresence(s, o, remove, []Stmt{taken}, nil)
}

// byPresence runs one block if the map of an insert has its key, and else the other. It saves which.
func (t translator) byPresence(s ast.Stmt, o Origin, insert *Insert, then, otherwise []Stmt) Stmt {
	present, of := t.hidden("present", types.Of(types.Bool), s), *insert.Map
	of.OnlySize = true
	has := &Has{present.node, &of, insert.Key}
	branch := &If{o.joined().quiet(), present, present, then, otherwise}
	return saving(o, &Binding{Var: present.Var, Syntax: present.Var.Decl, Value: has}, t.trailOf(s), branch)
}
