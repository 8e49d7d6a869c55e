package check

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file checks the statements that save on a trail, and finds which trail that is.

var trailType = types.Of(types.Trail)

// mostNestedWithins bounds the withins in one another's first blocks, since each doubles the code.
const mostNestedWithins = 8

// trailScope is what a statement may save on.
type trailScope struct {
	trails []*Var // those that are in scope, innermost last
	nested int    // how many first blocks lie around
	undone bool   // an undo lies between here and the nearest first block
}

// TrailOf returns the trail that a statement saves on, or nil if it saves nothing. For a
// within it is the first block's own.
func (p *Proc) TrailOf(s ast.Stmt) *Var { return p.trailOf[s] }

// saver is a statement that saves, or may have to, with its scope.
type saver struct {
	ast.Stmt
	trailScope
}

// saves ties a statement to the innermost trail. forgets says what it loses, and exact is a
// way to do without a trail, if there is one.
func (p *procChecker) saves(s saver, forgets, exact string) {
	if n := len(s.trails); n > 0 {
		p.trailOf[s.Stmt] = s.trails[n-1]
		s.trails[n-1].takenFrom = s.trails[n-1].takenFrom || s.undone
		return
	}
	remedy := p.howToGetTrail()
	if exact != "" {
		remedy += ", or " + exact
	}
	p.errorf(s.Head().Range(), "%s, so it needs a trail to save that on; %s", forgets, remedy)
}

// useTrail checks a place that names a trail, which only a call's argument can sensibly do.
func (p *procChecker) useTrail(v *Var, name *ast.Ident) {
	v.takenFrom = true
	if !slices.Contains(p.trails, v) {
		p.errorf(name.Range(), "the first block of a within cannot use the outer trail %s; name its own with var trail u, and pass that", v.Name)
	}
}

// declareTrail checks the declaration of a trail, and makes it the innermost.
func (p *procChecker) declareTrail(v *Var) (end func()) {
	v.Written = true
	switch d := v.Decl; {
	case d.Value != nil:
		p.errorf(ast.RangeOf(d.Value), "trail %s cannot be given a value; it starts empty", v.Name)
	case d.Mode == ast.Constant || d.Mode == ast.Out:
		p.errorf(d.Name.Range(), "trail %s cannot be %s", v.Name, d.Mode)
	}
	outer := p.trails
	p.trails = append(slices.Clip(outer), v)
	return func() { p.trails = outer }
}

// trailAndOutParams checks what is special about those two kinds of parameter.
func (p *procChecker) trailAndOutParams() {
	for _, v := range p.Params {
		switch at := v.Decl.Name.Range(); {
		case v.Type == trailType && v != p.trails[0]:
			p.errorf(at, "%s is a second trail; a procedure takes at most one", v.Name)
		case v.Type == trailType && v.Decl.Mode == ast.Ancilla:
			p.errorf(at, "a trail parameter cannot be an ancilla; for one that ends empty, write local trail %s", v.Name)
		case !v.IsOut() || v.Type == trailType:
		case !v.Type.IsScalar() || v.Type.Kind == types.Func:
			p.errorf(at, "an out parameter must be a scalar, but %s is %s", v.Name, describe(v.Type))
		default:
			v.Written = true
			p.requireZero(at, v.Type, "out "+v.Name)
		}
	}
}

// requireCopyable refuses the types that := and var cannot copy in constant time, or at all.
func (p *procChecker) requireCopyable(at ast.Range, t types.Type, what, name string) (ok bool) {
	switch {
	case t.Kind == types.Func || t.Kind == types.Trail:
		p.errorf(at, "%s copies, but %s is %s, which can only be passed on", what, name, describe(t))
	case t.Kind == types.Record && t.Record().Growing != "":
		p.errorf(at, "%s copies, but %s holds %s, which has no fixed size; swap the record with <=>, or set its fields", what, name, t.Record().Growing)
	case !t.IsScalar() && t.Kind != types.Record:
		p.errorf(at, "%s copies, but %s is %s; move it with <=> or insert, or make it a local", what, name, describe(t))
	default:
		return true
	}
	return false
}

func (p *procChecker) assign(s *ast.Assign) {
	t, name := p.infer(s.Target), format.Quote(s.Target)
	if !p.requireCopyable(ast.RangeOf(s.Target), t, ":=", name) {
		t = invalid
	}
	if t.Kind == types.Param {
		p.requireEquality(ast.RangeOf(s.Target), t, "undoing :=")
	}
	if made, isNew := s.Value.(*ast.New); isNew {
		p.newRecord(made, name, t)
	} else {
		p.expectValue(s.Value, t)
	}
	p.write(s.Target)
	if of, key := p.MapOf(s.Target); of != nil { // it may add the key
		p.forbidReads(of, key)
		p.requireZero(s.Range(), t, "adding a key with :=")
	}
	p.forbidReads(s.Target, p.operands(s.Target)...)
	p.saves(saver{s, p.trailScope}, ":= forgets the old "+name, p.asUpdate(s))
}

// asUpdate offers the exact update that does what an assignment does: "x += 1" for "x := x + 1".
func (p *procChecker) asUpdate(s *ast.Assign) string {
	name := format.Expr(s.Target)
	if of, _ := p.MapOf(s.Target); of != nil && p.firstRead(s.Value, func(read *ast.Place, _ bool) bool { return format.Expr(read) == name }) == nil {
		return "add a new key with insert, which forgets nothing"
	}
	isTarget := func(e ast.Expr) bool { return format.Expr(ast.Unparen(e)) == name }
	offer := func(op ast.Op, value string) string {
		return fmt.Sprintf("write %s %s= %s, which forgets nothing", format.Quote(s.Target), op, value)
	}
	value := ast.Unparen(s.Value)
	if cast, ok := value.(*ast.Cast); ok && cast.Implicit {
		value = ast.Unparen(cast.X)
	}
	if not, ok := value.(*ast.Unary); ok && not.Op == ast.Not && isTarget(not.X) {
		return offer(ast.Xor, "true")
	}
	e, ok := value.(*ast.Binary)
	if !ok || !p.TypeOf(e).IsInteger() || ops.Binary(e.Op).Row().Undo == ops.None || e.Op == ast.Mul || e.Op == ast.Div { // those two may fail
		return ""
	}
	self, other := e.X, e.Y
	if !isTarget(self) && (e.Op == ast.Add || e.Op == ast.Xor) {
		self, other = other, self
	}
	if !isTarget(self) || p.firstRead(other, func(read *ast.Place, _ bool) bool { return isTarget(read) }) != nil {
		return ""
	}
	return offer(e.Op, format.Quote(other))
}

// when leaves the question of a trail to settleTrails, since it depends on what callees write.
func (p *procChecker) when(s *ast.When) {
	p.expect(s.Test, boolType)
	p.branches++
	p.block(s.Then)
	p.block(s.Else)
	p.branches--
	p.whens = append(p.whens, saver{s, p.trailScope})
}

func (p *procChecker) while(s *ast.While) {
	p.expect(s.Test, boolType)
	p.saves(saver{s, p.trailScope}, "a while forgets how many rounds it ran", "count with iterate, or with from … until")
	p.block(s.Body)
}

func (p *procChecker) varStmt(s *ast.Var) {
	p.saves(saver{s, p.trailScope}, "a var forgets its last value", "write local, and give that value in its delocal")
	end := p.declareVars(s, nil)
	p.block(s.Body)
	end()
}

// declareVars brings the variables of a var into scope. If it is among the outermost of a
// within's first block, it may name that block's trail.
func (p *procChecker) declareVars(s *ast.Var, trail *Var) (end func()) {
	var ends []func()
	for _, d := range s.Decls {
		made, isNew := d.Value.(*ast.New)
		switch t := p.declaredType(d); {
		case t == trailType && trail != nil && trail.Hidden && d.Value == nil:
			trail.Name, trail.Decl, trail.Hidden = d.Name.Name, d, false
			ends = append(ends, p.enterScope(trail))
			continue
		case t == trailType:
			p.errorf(d.Name.Range(), "var trail only names the trail of a within, once, directly in its first block; for a new one write local trail %s", d.Name.Name)
		case isNew:
			p.newRecord(made, d.Name.Name, t)
		case t.Kind == types.Stack:
			p.requireFlatItems(d, t)
			p.declValue(d)
		case p.requireCopyable(d.Name.Range(), t, "var", d.Name.Name):
			p.declValue(d)
		}
		_, end := p.define(d)
		ends = append(ends, end)
	}
	return func() {
		for _, end := range slices.Backward(ends) {
			end()
		}
	}
}

// requireFlatItems refuses a var that is a stack whose items have memory of their own.
func (p *procChecker) requireFlatItems(d *ast.Decl, stack types.Type) {
	growing := ""
	if elem := stack.Elem(); elem.IsContainer() {
		growing = describe(elem)
	} else if elem.Kind == types.Record {
		growing = elem.Record().Growing
	}
	if growing != "" {
		p.errorf(d.Name.Range(), "a var saves only items of a fixed size, but each item of %s holds %s; make it a local", d.Name.Name, growing)
	}
}

func (p *procChecker) undo(s *ast.Undo) {
	was := p.undone
	p.undone = true
	p.block(s.Body)
	p.undone = was
}

func (p *procChecker) within(s *ast.Within) {
	if p.nested == mostNestedWithins {
		p.errorf(s.Range(), "this within is nested in the first blocks of %d others, which is the limit; move it to a procedure", mostNestedWithins)
	}
	name := &ast.Ident{Pos: s.Pos, Name: string(ast.Trail)}
	trail := p.newVar(&ast.Decl{Type: ast.Trail, Name: name}, trailType)
	trail.Hidden, trail.Written, p.trailOf[s] = true, true, trail
	outer := p.trailScope
	p.trailScope = trailScope{trails: []*Var{trail}, nested: outer.nested + 1}

	// The outermost vars last through the second block.
	var ends []func()
	for block := s.Compute; len(block) > 0; {
		last, lasts := block[len(block)-1].(*ast.Var)
		if !lasts {
			p.block(block)
			break
		}
		p.block(block[:len(block)-1])
		ends, block = append(ends, p.declareVars(last, trail)), last.Body
	}
	if !trail.Hidden {
		delete(p.scope, trail.Name)
	}
	p.trailScope = outer
	p.withins = append(p.withins, withinScope{s, trail.Index, len(p.Vars)})
	p.block(s.Apply)
	for _, end := range slices.Backward(ends) {
		end()
	}
}

// missingTrail says where to get a trail, if that seems to be the argument that a call lacks.
func (p *procChecker) missingTrail(s *ast.Call, callee *Proc) string {
	takesTrail := slices.ContainsFunc(callee.Params, func(v *Var) bool { return v.Type == trailType })
	switch {
	case !takesTrail || len(s.Args) != len(callee.Params)-1:
		return ""
	case len(p.trails) == 0:
		return "; " + p.howToGetTrail() + ", and pass it"
	case p.trails[len(p.trails)-1].Hidden:
		return "; name the trail of this within with var trail u, and pass it"
	}
	return "; pass the trail " + p.trails[len(p.trails)-1].Name
}

func (p *Proc) howToGetTrail() string {
	if p.IsMain() {
		return "declare trail t among main's variables"
	}
	return "add the parameter trail t"
}
