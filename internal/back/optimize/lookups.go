package optimize

import (
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Only the latest lookups are remembered, which keeps the pass linear.
const mostLookups = 8

// shareLookups looks a key up once for all the statements that follow, until one of them may
// change the outcome. The emitter writes the two declarations as "entry, found := m[k]".
//
//	fail if !Has(m, k)            found := Has(m, k)
//	fail if m[k] == nil           entry := m[k]
//	m[k].x += 1              →    fail if !found
//	                              fail if entry == nil
//	                              entry.x += 1
//
// A value that is stored goes through the variable, so "m[k] += 1" becomes "entry += 1; m[k] = entry".
// A record or a stack is held as a copy, which serves in the place of those that lowering makes.
// So the map itself is up to date between statements, and failures read it as they did.
func shareLookups(f *ir.Func) {
	if !slices.ContainsFunc(f.Vars, func(v *ir.Var) bool { return ir.Ref(v).ReadsShared() }) {
		return
	}
	body := separateCopies(f, f.Body, map[*ir.Var]*ir.Expr{})
	sh := &sharer{f: f, lastUse: map[*ir.Var]ir.Stmt{}, tied: map[*ir.Var]bool{}, renamed: map[*ir.Var]*ir.Expr{}, added: map[ir.Stmt]*lookup{}}
	ir.Walk(body, func(s ir.Stmt) {
		ir.EachOperand(s, func(e *ir.Expr, _ ir.Role) { e.EachVar(func(v *ir.Var) { sh.lastUse[v] = s }) })
		if assign, ok := s.(*ir.Assign); ok && assign.Value != nil && assign.Value.IsEntryCopy() {
			sh.tied[assign.Target.Var], sh.tied[assign.Value.Var] = true, true
		}
	})
	body, _ = sh.block(body, nil)
	f.Body = sh.withoutSingleUses(body)
}

// copyDeclared returns v if s is "v := EntryCopy(m, k)", and otherwise nil.
func copyDeclared(s ir.Stmt) *ir.Var {
	if assign, ok := s.(*ir.Assign); ok && assign.Declare && assign.Value != nil && assign.Value.Helper == helper.EntryCopy && !assign.Target.Var.Captured {
		return assign.Target.Var
	}
	return nil
}

// separateCopies gives each copy of an entry a variable of its own. Lowering declares one again
// and again, so a later copy would hide an earlier one. own has the new names that are in scope.
func separateCopies(f *ir.Func, block []ir.Stmt, own map[*ir.Var]*ir.Expr) (separated []ir.Stmt) {
	for _, s := range block {
		if v := copyDeclared(s); v != nil {
			own[v] = ir.Ref(f.NewVar(v.Name, v.Type))
			own[v].Var.View = true
		} else {
			delete(own, declared(s))
		}
		s = ir.MapOperands(s, func(e *ir.Expr, _ ir.Role) *ir.Expr { return substituted(e, own) })
		for _, inner := range ir.Blocks(s) {
			*inner = separateCopies(f, *inner, maps.Clone(own))
		}
		separated = append(separated, s)
	}
	return separated
}

// lookup is the variables that hold the outcome of looking a key up.
type lookup struct {
	m, key       *ir.Expr
	found, entry *ir.Expr // found is nil if entry is a copy that lowering made
	uses         int
}

// isCopy reports whether the entry variable points to a copy of a record or a stack.
func (l *lookup) isCopy() bool { return l.entry.IsPointer() }

// value returns what stands for m[key].
func (l *lookup) value() *ir.Expr {
	if l.isCopy() {
		return ir.Deref(l.entry)
	}
	return l.entry
}

// loaded returns what the entry variable starts as.
func (l *lookup) loaded() *ir.Expr {
	if l.isCopy() {
		return ir.Use(helper.EntryCopy, l.entry.Type, l.m, l.key)
	}
	return ir.Entry(l.m, l.key)
}

// held is a lookup in scope, with what is still true of it.
type held struct {
	*lookup
	foundHolds, valueHolds bool
	lentTo                 *ir.Var // the copy of lowering's that the entry variable is serving as
}

type sharer struct {
	f       *ir.Func
	lastUse map[*ir.Var]ir.Stmt
	tied    map[*ir.Var]bool     // the copies that become one if their keys are equal, which are left alone
	renamed map[*ir.Var]*ir.Expr // lowering's copies that a lookup's variable replaces
	made    []*lookup            // those that the pass declares
	added   map[ir.Stmt]*lookup  // the statements that only load a lookup's variables
}

// position is a block that is being rewritten, as far as some statement.
type position struct {
	*sharer
	origin ir.Origin
	done   []ir.Stmt
	held   []held
}

// block returns the rewritten block, and what is true after it of the lookups held before it.
func (sh *sharer) block(block []ir.Stmt, before []held) ([]ir.Stmt, []held) {
	p := &position{sharer: sh, held: slices.Clone(before)}
	for _, s := range block {
		p.origin = *s.Source()
		p.stmt(s)
	}
	forgetLookups(p.held, declarations(block))
	return p.done, slices.DeleteFunc(p.held, func(h held) bool { return indexOf(before, h.lookup) < 0 })
}

func indexOf(list []held, l *lookup) int {
	return slices.IndexFunc(list, func(h held) bool { return h.lookup == l })
}

// forgetLookups notes what the effects make stale.
func forgetLookups(list []held, e effects) {
	for i := range list {
		h := &list[i]
		h.foundHolds = h.foundHolds && !e.changes(has(h.m, h.key))
		h.valueHolds = h.valueHolds && !e.changes(ir.Entry(h.m, h.key)) && !e.changes(h.value())
	}
}

// find returns the latest lookup of a key that is fit for some purpose, or nil.
func (p *position) find(m, key *ir.Expr, fit func(held) bool) *held {
	for i, h := range slices.Backward(p.held) {
		if h.m.Equal(m) && h.key.Equal(key) && fit(h) {
			return &p.held[i]
		}
	}
	return nil
}

func (p *position) hold(h held) { p.held = remember(p.held, mostLookups, h) }

// load returns the statements that give a lookup's variables their values.
func (p *position) load(l *lookup, declare bool) []ir.Stmt {
	stmts := []ir.Stmt{
		&ir.Assign{Origin: p.origin, Target: l.found, Value: has(l.m, l.key), Declare: declare},
		&ir.Assign{Origin: p.origin, Target: l.entry, Value: l.loaded(), Declare: declare},
	}
	for _, s := range stmts {
		p.added[s] = l
	}
	return stmts
}

// lookUp declares the variables of a new lookup.
func (p *position) lookUp(m, key *ir.Expr) *held {
	l := &lookup{m: m, key: key, found: ir.Ref(p.f.NewVar("found", types.Of(types.Bool))), entry: ir.Ref(p.f.NewVar("entry", m.Type.Elem()))}
	l.entry.Var.View = l.isCopy()
	p.made, p.done = append(p.made, l), append(p.done, p.load(l, true)...)
	p.hold(held{lookup: l, foundHolds: true, valueHolds: true})
	return &p.held[len(p.held)-1]
}

// reading says how an expression is used.
type reading struct {
	sure    bool // the statement evaluates it at once, so its keys may be looked up before the statement
	byValue bool // it leads to a scalar that is read, so a copy of a record will do
}

// expr returns e with variables in the place of its lookups.
func (p *position) expr(e *ir.Expr, r reading) *ir.Expr {
	if !e.ReadsShared() {
		return e
	}
	if e.Op.Is(ops.Logical) {
		return ir.Binary(e.Op, p.expr(e.X(), r), p.expr(e.Y(), reading{byValue: true}))
	}
	r.byValue = r.byValue || e.Type.IsScalar()
	e = p.inside(e, r)
	asks := e.Helper == helper.Has
	if !asks && (e.Op != ops.Entry || !r.byValue && e.Type.Kind != types.Map) {
		return e
	}
	h := p.find(e.X(), e.Y(), func(h held) bool { return asks && h.foundHolds || !asks && h.valueHolds })
	if h == nil && r.sure && !e.X().Type.Elem().IsBulky() {
		h = p.lookUp(e.X(), e.Y())
	} else if h == nil {
		return e
	}
	h.uses++
	if asks {
		return h.found
	}
	return h.value()
}

// inside is expr for the operands of e alone, as e is a place that is written or a call with effects.
func (p *position) inside(e *ir.Expr, r reading) *ir.Expr {
	return e.Map(func(arg *ir.Expr) *ir.Expr { return p.expr(arg, r) })
}

// substituted returns e with values in the place of some variables.
func substituted(e *ir.Expr, values map[*ir.Var]*ir.Expr) *ir.Expr {
	if value := values[e.Var]; value != nil {
		return substituted(value, values)
	}
	return e.Map(func(arg *ir.Expr) *ir.Expr { return substituted(arg, values) })
}

func (p *position) stmt(original ir.Stmt) {
	s := p.operands(original)
	switch s := s.(type) {
	case *ir.Assign:
		if v := copyDeclared(s); v != nil && !p.tied[v] {
			p.copyEntry(s)
			return
		} else if s.Target.Op == ops.Entry {
			p.store(s, original)
			return
		}
	case *ir.Swap:
		if p.swap(s, s.A, s.B) || p.swap(s, s.B, s.A) {
			return
		}
	case *ir.If:
		p.branch(s)
		p.done = append(p.done, s)
		return
	case *ir.Loop:
		forgetLookups(p.held, effectsOf(s))
		s.Body, _ = p.block(s.Body, p.held)
	case *ir.Do, *ir.Call, *ir.Check, *ir.Break:
	default:
		panic(unknown(s))
	}
	p.emit(s)
}

func (p *position) emit(s ir.Stmt) {
	p.done = append(p.done, s)
	if len(p.held) > 0 {
		forgetLookups(p.held, effectsOf(s))
	}
}

// operands returns a copy of s that reads lookups from their variables.
func (p *position) operands(s ir.Stmt) ir.Stmt {
	var own effects // Go may find a result's place after the call
	switch s.(type) {
	case *ir.Do, *ir.Call:
		own = effectsOf(s)
	default:
	}
	return ir.MapOperands(s, func(e *ir.Expr, role ir.Role) *ir.Expr {
		e = substituted(e, p.renamed)
		switch {
		case role == ir.Reported || role == ir.Hint || role == ir.Written && e.IsPart() && own.moves(e):
			return e
		case role != ir.Read || e.Helper != nil && e.Helper.HasEffects():
			return p.inside(e, reading{sure: true})
		}
		return p.expr(e, reading{sure: true})
	})
}

// copyEntry rewrites "v := EntryCopy(m, k)". A copy that is up to date, and free, takes the place of v.
func (p *position) copyEntry(s *ir.Assign) {
	v, m, key := s.Target.Var, s.Value.X(), s.Value.Y()
	if h := p.find(m, key, func(h held) bool { return h.valueHolds && h.lentTo == nil }); h != nil {
		h.uses++
		h.lentTo, p.renamed[v] = v, h.entry
		return
	}
	p.emit(s)
	p.hold(held{lookup: &lookup{m: m, key: key, entry: s.Target}, valueHolds: true, lentTo: v})
}

// store rewrites "m[k] = value", after which the variable that holds m[k] is up to date again.
func (p *position) store(s *ir.Assign, original ir.Stmt) {
	m, key := s.Target.X(), s.Target.Y()
	h := p.find(m, key, func(h held) bool { return !h.isCopy() || h.value().Equal(s.Value) })
	if h == nil || effectsOf(s).moves(s.Target) {
		p.emit(s)
		return
	}
	if !h.isCopy() {
		p.emit(&ir.Assign{Origin: s.Origin, Target: h.entry, Value: s.Value})
	} else if p.lastUse[h.lentTo] == original {
		h.lentTo = nil
	}
	p.storeFrom(h)
}

// storeFrom stores a lookup's variable in its map.
func (p *position) storeFrom(h *held) {
	p.emit(&ir.Assign{Origin: p.origin, Target: ir.Entry(h.m, h.key), Value: h.value()})
	h.valueHolds = true
}

// swap rewrites "m[k] <=> x" to "entry <=> x; m[k] = entry", and reports whether it could.
func (p *position) swap(s *ir.Swap, entry, other *ir.Expr) bool {
	if entry.Op != ops.Entry || other.Op != ops.Ref || !other.Type.IsScalar() || effectsOf(s).moves(entry) {
		return false
	}
	h := p.find(entry.X(), entry.Y(), func(h held) bool { return h.valueHolds })
	if h == nil {
		return false
	}
	h.uses++
	p.emit(&ir.Swap{Origin: s.Origin, A: h.entry, B: other})
	p.storeFrom(h)
	return true
}

// branch rewrites the blocks of an if. Where only one of them makes a lookup stale, as one that
// adds the key does, it ends by looking the key up again, so that the other need not.
func (p *position) branch(s *ir.If) {
	blocks := ir.Blocks(s)
	var after [2][]held
	for i, block := range blocks {
		*block, after[i] = p.block(*block, p.held)
	}
	for _, h := range p.held {
		for i, block := range blocks {
			at := indexOf(after[i], h.lookup)
			if at >= 0 && !after[i][at].isFresh() && stateOf(h.lookup, after[1-i]).isFresh() && h.canReloadAfter(*block) {
				load := p.load(h.lookup, false)
				*block = append(*block, load...)
				forgetLookups(after[i], effectsOf(load...))
				after[i][at].foundHolds, after[i][at].valueHolds = true, true
			}
		}
	}
	for i, h := range p.held {
		then, otherwise := stateOf(h.lookup, after[0]), stateOf(h.lookup, after[1])
		p.held[i].foundHolds, p.held[i].valueHolds = then.foundHolds && otherwise.foundHolds, then.valueHolds && otherwise.valueHolds
	}
}

// stateOf returns what a list says of a lookup, which is nothing if it has been crowded out.
func stateOf(l *lookup, list []held) held {
	if i := indexOf(list, l); i >= 0 {
		return list[i]
	}
	return held{lookup: l}
}

func (h held) isFresh() bool { return h.foundHolds && h.valueHolds }

// canReloadAfter reports whether the key is still there to be looked up at the end of a block. A
// copy is not loaded again, since Go might then keep it on the heap.
func (l *lookup) canReloadAfter(block []ir.Stmt) bool {
	changed := effectsOf(block...)
	return !l.isCopy() && !ir.BlockEnds(block) && !changed.moves(l.m) && !changed.changes(l.key)
}

// withoutSingleUses puts back the lookups that nothing shares.
//
//	entry := m[k]; entry += 1; m[k] = entry   →   m[k] += 1
func (sh *sharer) withoutSingleUses(body []ir.Stmt) []ir.Stmt {
	back := map[*ir.Var]*ir.Expr{}
	for _, l := range sh.made {
		if l.uses == 1 {
			back[l.found.Var], back[l.entry.Var] = has(l.m, l.key), ir.Entry(l.m, l.key)
			if l.isCopy() {
				back[l.entry.Var] = ir.Addr(back[l.entry.Var])
			}
		}
	}
	body = eachBlock(body, func(block []ir.Stmt) []ir.Stmt {
		return slices.DeleteFunc(block, func(s ir.Stmt) bool { return sh.added[s] != nil && sh.added[s].uses == 1 })
	})
	return prune(ir.MapBlock(body, func(e *ir.Expr, _ ir.Role) *ir.Expr { return substituted(e, back) }))
}
