package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file checks the values of declarations.

// declaredType returns d's type, and reports what is wrong with it only once.
func (p *procChecker) declaredType(d *ast.Decl) types.Type {
	t, known := p.declared[d]
	if !known {
		t = p.resolver().typeOf(d)
		p.declared[d] = t
	}
	return t
}

// declValue checks the sizes and the value of a variable that the procedure makes.
func (p *procChecker) declValue(d *ast.Decl) {
	for _, size := range d.Dims {
		if size != nil {
			p.anyInteger(size)
		}
	}
	t := p.declaredType(d)
	switch {
	case t == trailType: // it has no value
		return
	case d.Func:
		p.errorf(d.Name.Range(), "func %s can only be a parameter, which Go code gives a value", d.Name.Name)
		return
	case d.Value == nil && slices.Contains(d.Dims, nil):
		p.errorf(d.Name.Range(), "array %s needs a size or an initialiser", d.Name.Name)
	case d.Value != nil && t.Kind == types.Stack && !isList(d.Value):
		p.stackValue(d.Value, t)
	case d.Value != nil:
		p.initialiser(d.Value, t, nil)
	}
	if isList(d.Value) || d.Value == nil || t.Leaf().Kind != types.Record {
		p.requireZero(d.Name.Range(), t, "the variable "+d.Name.Name)
	}
}

func isList(e ast.Expr) bool {
	_, is := e.(*ast.List)
	return is
}

// expectValue is expect where a record may be written as a list: in a push, an insert, a := and a call.
func (p *procChecker) expectValue(e ast.Expr, want types.Type) {
	switch {
	case !isList(e):
		p.expect(e, want)
	case want.Kind == types.Record:
		p.types[e] = want
		if hasString(e) {
			stringsAsLists(e, want)
		}
		p.initialiser(e, want, nil)
		p.requireZero(ast.RangeOf(e), want, "a list in braces")
	case want == invalid:
		p.failed = true
	default:
		p.errorf(ast.RangeOf(e), "a list in braces stands for a record here, but %s is needed", describe(want))
	}
}

// stackValue checks what a stack starts as: another stack, an array of its items, or for bytes a text.
func (p *procChecker) stackValue(e ast.Expr, t types.Type) {
	switch got := p.infer(e); {
	case got == textType && t.Elem() == types.Of(types.U8), got.IsArray() && got.Elem() == t.Elem():
	case got == textType && t.Elem() != invalid:
		p.errorf(ast.RangeOf(e), "%s is a text, whose bytes can start a stack<u8>, but not %s", format.Quote(e), describe(t))
	default:
		p.fit(e, got, t)
	}
	p.requireComparedStart(e, t)
}

// requireComparedStart sees to it that a variable can be compared with the value that it starts as.
func (p *procChecker) requireComparedStart(e ast.Expr, t types.Type) {
	if (t.Leaf().Kind == types.Record || t.Leaf().Kind == types.Map) && !p.IsMain() {
		p.requireEquality(ast.RangeOf(e), t, "a variable that starts as "+format.Quote(e))
	}
}

// initialiser checks a value, or a list of them. fixed has the sizes, if they are sure.
func (p *procChecker) initialiser(e ast.Expr, t types.Type, fixed []int) {
	list, isList := e.(*ast.List)
	switch {
	case t == invalid:
	case t.Kind == types.Map && isList:
		p.errorf(ast.RangeOf(e), "a map starts empty, or as a copy of another; add its entries with insert")
	case t.IsArray() && !isList:
		p.errorf(ast.RangeOf(e), "%s starts from a list in braces, such as {1, 2}", describe(t))
	case !isList || t.IsScalar():
		p.expect(e, t)
		p.requireComparedStart(e, t)
	case t.IsArray() && t.Elem().IsArray() && wasString(list):
		p.errorf(ast.RangeOf(e), "a string is one row of chars, but %s is needed here; put strings in braces, or declare one as in char text[8]", describe(t))
	case t.IsArray() && t.Elem() != invalid && !t.Elem().IsInteger() && wasString(list):
		p.errorf(ast.RangeOf(e), "a string is a row of chars, but %s is needed here", describe(t))
	case t.Kind == types.Record:
		fields := t.Record().Fields
		if len(list.Items) > len(fields) && !p.records[t.String()].Syntax.BadFields {
			p.errorf(ast.RangeOf(list), "this list has %s, but %s has %s", diag.Count(len(list.Items), "value"), t, diag.Count(len(fields), "field"))
		}
		for i, item := range list.Items[:min(len(list.Items), len(fields))] {
			if _, isList := item.(*ast.List); isList && fields[i].Type.IsScalar() && fields[i].Type != invalid {
				p.errorf(ast.RangeOf(item), "a list in braces does not fit here: field %s is %s", fields[i].Name, describe(fields[i].Type))
			} else {
				p.initialiser(item, fields[i].Type, fields[i].Fixed)
			}
		}
	default:
		if len(fixed) > 0 {
			if fixed[0] != types.AnySize && len(list.Items) > fixed[0] {
				p.errorf(ast.RangeOf(list), "this list has %s, but the field's size is %d", diag.Count(len(list.Items), "value"), fixed[0])
			}
			fixed = fixed[1:]
		}
		for _, item := range list.Items {
			p.initialiser(item, t.Elem(), fixed)
		}
	}
}

// Extents returns, for each dimension of an array, the longest list of its
// initialiser, which may be nil. It is the size of a dimension that names none.
func Extents(d *ast.Decl) []int {
	extents := make([]int, len(d.Dims))
	var measure func(e ast.Expr, dim int)
	measure = func(e ast.Expr, dim int) {
		if list, ok := e.(*ast.List); ok && dim < len(extents) {
			extents[dim] = max(extents[dim], len(list.Items))
			for _, item := range list.Items {
				measure(item, dim+1)
			}
		}
	}
	measure(d.Value, 0)
	return extents
}
