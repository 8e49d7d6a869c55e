package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

func (l *Lowering) local(begin []*ast.Decl, body []ast.Stmt, end []*ast.Decl, closing ast.Pos, r *record) {
	for _, d := range begin {
		l.begin(d)
		l.enterScope(l.named(d.Name))
	}
	l.inner(body, r, closing)
	for _, d := range slices.Backward(end) {
		if !l.unchecked {
			l.end(d)
		}
		l.scope = l.scope[:len(l.scope)-1]
		l.advance()
	}
}

func (l *Lowering) begin(d *ast.Decl) {
	l.initialise(d, func(value *ir.Expr) { l.declare(l.named(d.Name), value) })
}

// initialise gives a variable, through set, the value that d describes.
func (l *Lowering) initialise(d *ast.Decl, set func(value *ir.Expr)) {
	v := l.named(d.Name)
	if !v.Type.IsArray() {
		set(copyOf(l.valueOf(d)))
		return
	}
	_, sizes := l.sizes(d)
	values := l.list(d.Value, v.Type)
	if v.Type.Rank() == 1 && sizes[0].Is(int64(len(values.Args))) {
		set(values)
		return
	}
	set(ir.Invoke(ir.OpMake, "", v.Type, sizes...))
	if array := ir.Ref(v); len(values.Args) > 0 {
		fill := ir.Invoke(ir.OpBuiltin, "copy", types.Type{}, array, values)
		if v.Type.Rank() > 1 {
			fill = ir.Invoke(ir.OpRuntime, "FillRows", types.Type{}, array, values)
		}
		l.emit(&ir.Do{Call: fill, Writes: []*ir.Expr{array}})
	}
}

func (l *Lowering) end(d *ast.Decl) {
	got := ir.Ref(l.named(d.Name))
	describe := func() fault.Fault { return l.words.EndValue(d) }
	switch {
	case got.Type.IsScalar():
		want := l.repeatable("want", l.valueOf(d))
		l.failIf(differs(got, want), describe, got, want)
	case !got.Type.IsArray():
		l.failIf(differs(got, l.valueOf(d)), describe, got)
	default:
		declared, _ := l.sizes(d)
		for dim, size := range declared {
			l.checkSize(d, dim, size)
		}
		l.failIf(differs(got, l.list(d.Value, got.Type)), describe, got)
	}
}

// valueOf lowers the value of a scalar or a stack.
func (l *Lowering) valueOf(d *ast.Decl) *ir.Expr {
	t := l.named(d.Name).Type
	switch list, isList := d.Value.(*ast.List); {
	case isList && len(list.Items) > 0:
		return ir.Invoke(ir.OpRuntime, "NewStack", t, l.list(list, types.ArrayOf(t.Elem(), 1)).Args...)
	case !isList && d.Value != nil:
		return l.expr(d.Value)
	case t.Kind == types.Stack:
		return ir.Invoke(ir.OpMake, "", t)
	}
	return ir.Const(t.Kind, 0)
}

// list lowers an array's initialiser, which may be nil.
func (l *Lowering) list(e ast.Expr, t types.Type) *ir.Expr {
	if !t.IsArray() {
		return l.expr(e)
	}
	var items []*ir.Expr
	if list, ok := e.(*ast.List); ok {
		for _, item := range list.Items {
			items = append(items, l.list(item, t.Elem()))
		}
	}
	return ir.Invoke(ir.OpList, "", t, items...)
}

// sizes checks an array's sizes, and returns them as declared and as ints.
func (l *Lowering) sizes(d *ast.Decl) (declared, ints []*ir.Expr) {
	for dim, extent := range check.Extents(d) {
		size := ir.Const(types.Int, int64(extent))
		if d.Dims[dim] != nil {
			size = l.repeatable("size", l.expr(d.Dims[dim]))
		}
		asInt, _ := l.asInt(size)
		l.failIf(isNegative(size), func() fault.Fault { return fault.NegativeSize(d) }, size)
		if given := ir.Const(types.Int, int64(extent)); extent > 0 {
			l.failIf(ir.Binary(ir.OpLt, asInt, given), func() fault.Fault { return fault.LongInitialiser(d) }, given, size)
		}
		declared, ints = append(declared, size), append(ints, asInt)
	}
	l.failIf(ir.TooManyCells(ints), func() fault.Fault { return fault.TooManyCells(d) }, declared...)
	return declared, ints
}

// checkSize checks one dimension of a variable against a declaration.
func (l *Lowering) checkSize(d *ast.Decl, dim int, declared *ir.Expr) {
	array := ir.Ref(l.named(d.Name))
	want, _ := l.asInt(declared)
	got := ir.Len(array)
	if dim > 0 {
		got = ir.Invoke(ir.OpRuntime, "RowSize", intType, array, ir.Const(types.Int, int64(dim)), want)
	}
	l.failIf(differs(got, want), func() fault.Fault { return fault.WrongSize(d, dim) }, got, declared)
}
