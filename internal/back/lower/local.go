package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

func (l *Lowering) local(s *core.Local, r *record) {
	if branch := forgottenBranch(s); branch != nil {
		lower := func(block []core.Stmt) []ir.Stmt { return l.capture(func() { l.stmts(block) }) }
		l.emit(&ir.If{Cond: l.expr(s.Begin[0].Value), Then: lower(branch.Then), Else: lower(branch.Else)})
		return
	}
	for _, d := range s.Begin {
		if d.Trail != nil {
			l.requireSaved(s, d.Trail, l.varOf(d.Var).Type.Bare())
		}
		if d.Trail != nil || isNew(d) {
			l.noteWrites(s)
		}
		l.begin(d)
		l.enterScope(l.varOf(d.Var))
	}
	l.inner(s.Body, r)
	for _, d := range slices.Backward(s.End) {
		if d.Trail != nil {
			l.save(d.Trail, whole(l.varOf(d.Var)))
		} else if isNew(d) {
			l.free(s, whole(l.varOf(d.Var)))
		} else if !l.unchecked && !s.Forgotten {
			l.end(s, d)
		}
		l.scope = l.scope[:len(l.scope)-1]
		l.advance()
	}
}

func (l *Lowering) begin(d *core.Binding) {
	l.initialise(d, func(value *ir.Expr) { l.declare(l.varOf(d.Var), value) })
}

// initialise gives a variable, through set, the value that d describes.
func (l *Lowering) initialise(d *core.Binding, set func(value *ir.Expr)) {
	v := l.varOf(d.Var)
	if d.Trail != nil {
		set(empty(v.Type))
		l.take(d.Trail, whole(v))
		return
	}
	if isNew(d) {
		set(ir.Zero(v.Type))
		l.allocate(ir.Ref(v))
		return
	}
	list, isList := d.Value.(*core.List)
	if _, isZero := d.Value.(*core.Zero); v.Type.Kind == types.Record && (isList || isZero) {
		set(ir.Invoke(ops.Make, v.Type))
		l.fill(whole(v), list)
		return
	}
	if !v.Type.IsArray() {
		l.start(v, l.value(d.Value, true), set)
		return
	}
	_, sizes := l.sizes(d)
	values := l.value(d.Value, true)
	if v.Type.Rank() == 1 && sizes[0].Is(int64(len(values.Args))) {
		set(values)
		return
	}
	set(ir.Invoke(ops.Make, v.Type, sizes...))
	if array := ir.Ref(v); v.Type.Rank() > 1 && mayBeSlice(v.Type.Cell()) {
		l.copyRows(array, values)
	} else if len(values.Args) > 0 {
		fill := ir.Use(helper.Copy, types.Type{}, array, values)
		if v.Type.Rank() > 1 {
			fill = ir.Use(helper.FillRows, types.Type{}, array, values)
		}
		l.emit(&ir.Do{Call: fill})
	}
}

// copyRows copies each innermost row of a list to the start of the same row of an array.
func (l *Lowering) copyRows(array, list *ir.Expr) {
	if array.Type.Rank() == 1 {
		l.emit(&ir.Do{Call: ir.Use(helper.Copy, types.Type{}, array, list)})
		return
	}
	for i, row := range list.Args {
		l.copyRows(ir.Index(array, ir.Const(types.Int, int64(i))), row)
	}
}

// empty is what a variable is set to before a value is moved into it.
func empty(t types.Type) *ir.Expr {
	if t.Kind == types.Record {
		return ir.Invoke(ops.Make, t)
	}
	return zero(t)
}

// start gives a variable a value through set. A record gets memory of its own first.
func (l *Lowering) start(v *ir.Var, value *ir.Expr, set func(value *ir.Expr)) {
	if v.Type.Kind != types.Record {
		set(value)
		return
	}
	set(ir.Invoke(ops.Make, v.Type))
	l.assign(whole(v), value)
}

func (l *Lowering) end(s *core.Local, d *core.Binding) {
	got := whole(l.varOf(d.Var))
	describe := func() fault.Fault { return fault.EndValue(s, d) }
	switch {
	case got.Type.Kind == types.Trail:
		l.failIf(ir.Not(isZero(ir.Use(helper.TrailLen, intType, got))), describe, ir.Use(helper.TrailSize, textType, got))
	case got.Type.IsScalar():
		want := l.repeatable("want", l.value(d.Value, false))
		l.failIf(l.differs(got, want), describe, got, want)
	case !got.Type.IsArray():
		l.failIf(l.differs(got, l.value(d.Value, false)), describe, got)
	default:
		declared, _ := l.sizes(d)
		for dim, size := range declared {
			l.checkSize(d, dim, size)
		}
		l.failIf(l.differs(got, l.value(d.Value, false)), describe, got)
	}
}

// value lowers an initialiser. That of an array is not padded. If it is to be kept, it shares nothing.
func (l *Lowering) value(e core.Expr, kept bool) *ir.Expr {
	list, isList := e.(*core.List)
	_, isZero := e.(*core.Zero)
	t := l.typeOf(e)
	switch {
	case !isList && kept && !isZero:
		return copyOf(l.expr(e))
	case !isList:
		return l.expr(e)
	case t.Kind == types.Record:
		record := ir.Deref(l.hold("record", ir.Invoke(ops.Make, t)))
		l.fill(record, list)
		return record
	}
	var items []*ir.Expr
	for _, item := range list.Items {
		items = append(items, l.value(item, kept))
	}
	switch {
	case t.IsArray():
		return ir.Invoke(ops.List, t, items...)
	case len(items) == 0:
		return ir.Invoke(ops.Make, t)
	}
	return ir.Use(helper.NewStack, t, items...)
}

// fill sets the parts of a zero record, or of an array in one, that a list names.
func (l *Lowering) fill(place *ir.Expr, list *core.List) {
	if list == nil || len(list.Items) == 0 {
		return
	}
	if place.Type.IsArray() && place.FixedSize() == types.AnySize {
		size := ir.Const(types.Int, int64(len(list.Items)))
		l.emit(&ir.Do{Call: ir.Use(helper.Resize, types.Type{}, ir.Addr(place), size)})
	}
	for i, item := range list.Items {
		var part *ir.Expr
		if place.Type.IsArray() {
			part = ir.Index(place, ir.Const(types.Int, int64(i)))
		} else {
			part = l.field(place, place.Type.Record().Fields[i])
		}
		if inner, ok := item.(*core.List); part.Type.Kind == types.Stack {
			l.assign(ir.Deref(part), ir.Deref(l.value(item, true)))
		} else if ok {
			l.fill(part, inner)
		} else {
			l.assign(part, l.value(item, true))
		}
	}
}

// sizes checks an array's sizes, and returns them as declared and as ints.
func (l *Lowering) sizes(d *core.Binding) (declared, ints []*ir.Expr) {
	for dim, extent := range d.Extents {
		size := l.repeatable("size", l.expr(d.Sizes[dim]))
		asInt, _ := l.asInt(size)
		l.failIf(isNegative(size), func() fault.Fault { return fault.NegativeSize(d) }, size)
		if given := ir.Const(types.Int, int64(extent)); extent > 0 {
			l.failIf(ir.Binary(ops.Lt, asInt, given), func() fault.Fault { return fault.LongInitialiser(d) }, given, size)
		}
		declared, ints = append(declared, size), append(ints, asInt)
	}
	l.failIf(ir.TooManyCells(ints), func() fault.Fault { return fault.TooManyCells(d) }, declared...)
	return declared, ints
}

// checkSize checks one dimension of a variable against a declaration.
func (l *Lowering) checkSize(d *core.Binding, dim int, declared *ir.Expr) {
	array := ir.Ref(l.varOf(d.Var))
	want, _ := l.asInt(declared)
	got := ir.Len(array)
	if dim > 0 {
		got = ir.Use(helper.RowSize, intType, array, ir.Const(types.Int, int64(dim)), want)
	}
	l.failIf(l.differs(got, want), func() fault.Fault { return fault.WrongSize(d, dim) }, got, declared)
}
