package core

import (
	"math/big"
	"slices"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file translates the statements that save on a trail. All but := are shorthands for
// a Local, one of whose ends is the trail.

func (t translator) variable(v *check.Var, written ast.Expr) *Place {
	return &Place{node: node{v.Type.Bare(), written}, Path: place.Path{Root: v.Index, End: v.Type}, Var: v}
}

// named stands for a variable where the source does not name it.
func named(name string, pos ast.Pos) ast.Expr {
	return &ast.Place{Pos: pos, Name: &ast.Ident{Pos: pos, Name: name}}
}

// trailOf returns the trail that s saves on, or nil if it saves nothing.
func (t translator) trailOf(s ast.Stmt) *Place {
	trail := t.TrailOf(s)
	if trail == nil {
		return nil
	}
	return t.variable(trail, named(trail.Name, s.Head().Pos))
}

// hidden makes a variable that the source does not have.
func (t translator) hidden(name string, typ types.Type, s ast.Stmt) *Place {
	written := named(name, s.Head().Pos)
	decl := &ast.Decl{Name: written.(*ast.Place).Name}
	v := &check.Var{Name: name, Type: typ, Decl: decl, Index: len(t.Vars), Written: true, Hidden: true}
	t.Vars = append(t.Vars, v)
	return t.variable(v, written)
}

// saving returns the Local that starts as begin says, and saves its last value on a trail.
func saving(o Origin, begin *Binding, trail *Place, body ...Stmt) *Local {
	end := &Binding{Var: begin.Var, Syntax: begin.Syntax, Trail: trail}
	return &Local{Origin: o, Begin: []*Binding{begin}, End: []*Binding{end}, Body: body}
}

// when translates
//
//	if c then A else B end
//
// into
//
//	local bool taken = c
//	    if taken then A else B fi taken
//	save taken
//
// or, if neither block can change c, into "if c then A else B fi c".
func (t translator) when(s *ast.When, o Origin) Stmt {
	test, trail := t.expr(s.Test), t.trailOf(s)
	if trail == nil {
		return &If{o, test, test, t.block(s.Then), t.block(s.Else)}
	}
	taken := t.hidden("taken", types.Of(types.Bool), s)
	branch := &If{o.joined(), taken, taken, t.block(s.Then), t.block(s.Else)}
	return saving(o.quiet(), &Binding{Var: taken.Var, Syntax: taken.Var.Decl, Value: test}, trail, branch)
}

// while translates
//
//	while c do A end
//
// into
//
//	local i64 rounds = 0
//	    from rounds <= 0 loop A  rounds += 1 until !c
//	save rounds
//
// With <= rather than =, a negative number from the wrong trail ends the inverse loop at once.
func (t translator) while(s *ast.While, o Origin) Stmt {
	rounds, test, body := t.hidden("rounds", types.Of(types.I64), s), t.expr(s.Test), t.block(s.Body)
	if len(body) == 0 {
		body = append(body, &Skip{o}) // so that a round is a step
	}
	condition := node{test.Type(), s.Test}
	loop := &Loop{
		Origin: o.joined(),
		Entry:  &Binary{condition, ops.Le, rounds, &Zero{rounds.node}},
		Again:  append(body, &Update{o.joined().quiet(), rounds, ops.Add, &Const{node: rounds.node, Value: big.NewInt(1)}}),
		Exit:   &Unary{condition, ops.Not, test},
	}
	return saving(o.quiet(), &Binding{Var: rounds.Var, Syntax: rounds.Var.Decl, Value: &Zero{rounds.node}}, t.trailOf(s), loop)
}

// vars translates
//
//	var int x = a, int y = b  A
//
// into
//
//	local int x = a
//	    local int y = b  A  save y
//	save x
//
// Each variable has a Local of its own, so that a Local takes at most one value off a trail.
func (t translator) vars(s *ast.Var, o Origin) []Stmt {
	body := t.block(s.Body)
	decls := slices.DeleteFunc(slices.Clone(s.Decls), t.namesTrail)
	for i, d := range slices.Backward(decls) {
		nested := o
		nested.Joined, nested.Quiet = i > 0, i < len(decls)-1
		body = []Stmt{saving(nested, t.binding(d), t.trailOf(s), body...)}
	}
	return body
}

// namesTrail reports whether d is the "trail u" of a var, which only names its within's trail.
func (t translator) namesTrail(d *ast.Decl) bool { return t.VarOf(d.Name).Type.Kind == types.Trail }

// within translates
//
//	within A  var int x = e  B apply C end
//
// into
//
//	local trail u
//	    A
//	    local int x = e
//	        B  C  undo B end
//	    delocal int x = e
//	    undo A end
//	delocal trail u
func (t translator) within(s *ast.Within, o Origin) Stmt {
	trail := t.trailOf(s)
	empty := []*Binding{{Var: trail.Var, Syntax: trail.Var.Decl, Value: &Zero{trail.node}}}
	o.Symmetric = true
	return &Local{Origin: o, Begin: empty, End: empty, Body: t.around(s, s.Compute), Forgotten: t.Forgets(s)}
}

// around returns the rest of a within's first block, then its second block, then that rest undone.
func (t translator) around(s *ast.Within, compute []ast.Stmt) []Stmt {
	var last *ast.Var
	if n := len(compute) - 1; n >= 0 {
		if v, ok := compute[n].(*ast.Var); ok {
			compute, last = compute[:n], v
		}
	}
	before := t.block(compute)
	if t.Forgets(s) {
		for _, each := range before {
			each.Source().Phase = Computing
		}
	}
	var middle []Stmt
	if last == nil {
		middle = t.block(s.Apply)
	} else {
		middle = t.around(s, last.Body)
		if lasting := t.bindings(slices.DeleteFunc(slices.Clone(last.Decls), t.namesTrail)); len(lasting) > 0 {
			middle = []Stmt{&Local{Origin: Origin{Syntax: last, Symmetric: true}, Begin: lasting, End: lasting, Body: middle, Forgotten: t.Forgets(s)}}
		}
	}
	return slices.Concat(before, middle, Invert(before))
}

// outs returns the checks that the out parameters start as zero.
func (t translator) outs() (checks []Stmt) {
	for _, v := range t.Params {
		if v.IsOut() {
			name := v.Decl.Name
			syntax := &ast.Skip{Clause: ast.Clause{Pos: name.Pos, End: name.Range().End, Spelling: format.Decl(v.Decl)}}
			checks = append(checks, &Cleared{Origin{Syntax: syntax}.joined().quiet(), t.variable(v, named(v.Name, name.Pos))})
		}
	}
	return checks
}
