package target

import (
	"cmp"
	"fmt"
	"go/token"
	gotypes "go/types"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file keeps generated code from copying what must stay where it is, such as a mutex.

// locker is sync.Locker.
var locker = func() *gotypes.Interface {
	method := func(name string) *gotypes.Func {
		return gotypes.NewFunc(token.NoPos, nil, name, gotypes.NewSignatureType(nil, nil, nil, nil, nil, false))
	}
	return gotypes.NewInterfaceType([]*gotypes.Func{method("Lock"), method("Unlock")}, nil).Complete()
}()

// unmarkedNoCopy must not be copied either, though they have no Lock method to say so.
var unmarkedNoCopy = []string{"strings.Builder", "sync/atomic.Value"}

// noCopyPart finds the part of a value that must not be copied, or returns a nil type. As for
// go vet, that is a struct which is a sync.Locker only through a pointer.
func (l *Link) noCopyPart(t gotypes.Type, seen map[gotypes.Type]bool) (path string, part gotypes.Type) {
	if seen[t] {
		return "", nil
	}
	seen[t] = true
	switch shape := t.Underlying().(type) {
	case *gotypes.Array:
		path, part = l.noCopyPart(shape.Elem(), seen)
		return "[…]" + path, part
	case *gotypes.Struct:
		for field := range shape.Fields() {
			// The workings of another package's type mean nothing to the user, so that type is named.
			path, part = l.noCopyPart(field.Type(), seen)
			if part != nil && (field.Exported() || field.Pkg() == l.checked().pkg) {
				return "." + field.Name() + path, part
			} else if part != nil {
				return "", t
			}
		}
		locks := gotypes.Implements(gotypes.NewPointer(t), locker) && !gotypes.Implements(t, locker)
		if locks || slices.Contains(unmarkedNoCopy, gotypes.Unalias(t).String()) {
			return "", t
		}
	}
	return "", nil
}

// use is a place where a procedure handles values of a type whole.
type use struct {
	pos  ast.Pos
	what string // as in "this swap moves"
	of   types.Type
	deep bool // it also copies what is in the value's slices and stacks
}

// wholeUses lists the uses in proc itself. Updating a field, and passing by pointer, are none.
func wholeUses(checked *check.Proc) (uses []use) {
	add := func(pos ast.Pos, what string, t types.Type, deep bool) {
		if leaf := t.Innermost().Kind; (leaf == types.Record || leaf == types.Param) && (deep || t.Kind != types.Stack) {
			uses = append(uses, use{pos, what, t, deep})
		}
	}
	// lookUp notes the maps on the way to a place. Go copies their keys and values in and out.
	lookUp := func(p *core.Place) {
		reached := p.Var.Type
		if p.Behind != nil {
			reached = types.RecordOf(p.Behind)
		}
		for _, step := range p.Steps {
			if !step.IsIndex() {
				reached = step.Field.Type
				continue
			}
			if reached.Kind == types.Map && !reached.Elem().IsContainer() {
				add(p.Written().Start(), format.Quote(p.Written())+" lies in a map, so using it copies", reached.Elem(), false)
			}
			reached = reached.Elem()
		}
	}
	// read looks at an expression, whose own value is not used if it is only passed or measured.
	var read func(e core.Expr, inPlace, deep bool)
	read = func(e core.Expr, inPlace, deep bool) {
		_, isZero := e.(*core.Zero)
		_, isList := e.(*core.List)
		if !inPlace && !isZero && !isList { // a list copies only its items
			add(e.Written().Start(), format.Quote(e.Written())+" is used whole here, which copies", e.Type(), deep)
		}
		_, measures := ast.Unparen(e.Written()).(*ast.Query)
		if p, ok := e.(*core.Place); ok {
			lookUp(p)
		}
		for _, operand := range core.Operands(e) {
			has, _ := e.(*core.Has)
			read(operand, measures && (has == nil || operand != has.Key), deep)
		}
	}
	for _, v := range checked.Vars {
		if !v.Param || v.Decl.Mode == ast.Ancilla && v.Written {
			add(v.Decl.Name.Pos, "the check of "+v.Name+"'s last value copies", v.Type, false)
		}
	}
	proc := core.Of(checked)
	for _, input := range proc.Inputs {
		read(input.Value, false, true)
	}
	core.Walk(proc.Body(false), func(s core.Stmt) {
		inPlace, deep := true, false
		switch s := s.(type) {
		case *core.Swap:
			add(s.Pos(), "this swap moves", s.Left.Type(), false)
		case *core.Move:
			add(s.Pos(), "push or pop moves", s.Value.Type(), s.Place == nil)
		case *core.Insert:
			add(s.Pos(), "insert or remove copies", s.Key.Type(), false)
			add(s.Pos(), "insert or remove moves", s.Value.Type(), s.Place == nil)
		case *core.Splice:
			add(s.Pos(), "this splice moves", s.Into.Type().Elem(), false)
		case *core.Call:
			for _, arg := range s.Passed {
				if written := arg.Value.Written(); arg.ByValue || arg.Place == nil {
					add(written.Start(), s.Name.Name+" takes "+format.Quote(written)+" by value, which copies", arg.Value.Type(), arg.Place == nil)
				}
			}
		case *core.Local:
			inPlace, deep = false, true
		default: // the rest only read their expressions
			inPlace = false
		}
		for _, e := range core.Exprs(s) {
			read(e, inPlace, deep)
		}
	})
	return uses
}

// copies reports where the Go for a program would move or copy what must not be.
func (l *Link) copies(program *check.Program) (list diag.List) {
	held := noCopyParts{link: l, found: map[partKey]string{}}
	if !slices.ContainsFunc(program.Records, func(r *check.Record) bool { return held.of(types.RecordOf(r.RecordType), false) != "" }) {
		return nil
	}
	exported := slices.DeleteFunc(slices.Clone(program.Procs), func(proc *check.Proc) bool { return !proc.Exported })
	called := check.CalledFrom(exported)
	procs := slices.DeleteFunc(slices.Clone(program.Procs), func(proc *check.Proc) bool { return !proc.Exported && !called[proc] })
	for proc, uses := range usesThroughCalls(procs) {
		reported := map[int]bool{} // by line
		for _, u := range uses {
			if part := held.of(u.of, u.deep); part != "" && !reported[u.pos.Line] {
				reported[u.pos.Line] = true
				list = append(list, diag.Diagnostic{
					File: proc.File, Pos: u.pos,
					Message: fmt.Sprintf("%s %s, which must not be copied; work on the record's fields in place", u.what, part),
				})
			}
		}
	}
	return list
}

// usesThroughCalls adds, to each procedure's own uses, the calls whose callee handles a type argument whole.
func usesThroughCalls(procs []*check.Proc) map[*check.Proc][]use {
	type handling struct {
		param *types.TypeParam
		deep  bool
	}
	type caller struct {
		proc *check.Proc
		call *check.Call
	}
	callers := map[*check.Proc][]caller{}
	for _, proc := range procs {
		for _, call := range proc.Calls {
			callers[call.Callee] = append(callers[call.Callee], caller{proc, call})
		}
	}
	uses, passedOn := map[*check.Proc][]use{}, map[handling]bool{}
	var add func(proc *check.Proc, u use)
	add = func(proc *check.Proc, u use) {
		uses[proc] = append(uses[proc], u)
		if leaf := u.of.Innermost(); leaf.Kind == types.Param && !passedOn[handling{leaf.Param(), u.deep}] {
			passedOn[handling{leaf.Param(), u.deep}] = true
			for _, c := range callers[proc] {
				what := fmt.Sprintf("%s handles its %s whole, so this call copies", proc.Name, leaf)
				add(c.proc, use{c.call.Name.Pos, what, c.call.TypeArgs[leaf.Param().Index], u.deep})
			}
		}
	}
	for _, proc := range procs {
		for _, u := range wholeUses(proc) {
			add(proc, u)
		}
	}
	return uses
}

// noCopyParts remembers what each record holds that must not be copied.
type noCopyParts struct {
	link  *Link
	found map[partKey]string
}

type partKey struct {
	record *types.RecordType
	deep   bool
}

// of describes such a part of t's records, as in "Account.mu, of type sync.Mutex", or returns "".
func (n noCopyParts) of(t types.Type, deep bool) string {
	if t.Innermost().Kind != types.Record {
		return ""
	}
	l, r := n.link, t.Innermost().Record()
	found, known := n.found[partKey{r, deep}]
	if known {
		return found
	}
	n.found[partKey{r, deep}] = "" // in case it leads back to itself
	if goStruct, bound := l.Structs[r.Name]; bound {
		path, part := l.noCopyPart(l.checked().pkg.Scope().Lookup(goStruct.Name).Type(), map[gotypes.Type]bool{})
		if part != nil && path == "" {
			found = "a " + goStruct.Name
		} else if part != nil {
			found = fmt.Sprintf("%s%s, of type %s", goStruct.Name, path, l.show(part))
		}
	}
	for _, field := range r.Fields {
		if deep || field.Type.Kind != types.Stack && field.Type.Cell().Kind != types.Map && !slices.Contains(field.Fixed, types.AnySize) {
			found = cmp.Or(found, n.of(field.Type, deep))
		}
	}
	n.found[partKey{r, deep}] = found
	return found
}
