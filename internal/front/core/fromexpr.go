package core

import (
	"math/big"

	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// translator turns the syntax of one procedure, with what the checker found, into core.
type translator struct{ *Proc }

// ExprOf translates an expression of a checked procedure.
func ExprOf(checked *check.Proc, e ast.Expr) Expr { return translator{&Proc{Proc: checked}}.expr(e) }

// exprs keeps a nil where the source leaves an expression out.
func (t translator) exprs(list []ast.Expr) []Expr {
	translated := make([]Expr, len(list))
	for i, e := range list {
		if e != nil {
			translated[i] = t.expr(e)
		}
	}
	return translated
}

func (t translator) expr(e ast.Expr) Expr { return t.bare(e, node{t.TypeOf(e), e}) }

// bare translates e, which is n's expression less some of its parentheses.
func (t translator) bare(e ast.Expr, n node) Expr {
	switch e := e.(type) {
	case *ast.Paren:
		if t.TypeOf(e.X) != n.typ {
			return &Convert{n, t.expr(e.X)}
		}
		return t.bare(e.X, n)
	case *ast.Number:
		return &Const{n, e.Value, e.Text}
	case *ast.Boolean:
		return &Const{node: n, Value: truth(e.Value)}
	case *ast.Nil:
		return &Zero{n}
	case *ast.Place:
		return t.placeAt(e, n)
	case *ast.Query:
		return t.query(e, n)
	case *ast.Cast:
		return &Convert{n, t.expr(e.X)}
	case *ast.Unary:
		// The least int is a minus before a number that does not fit, and is no overflow.
		if literal, ok := e.X.(*ast.Number); ok && e.Op == ast.Sub {
			return &Const{node: n, Value: new(big.Int).Neg(literal.Value)}
		}
		return &Unary{n, ops.Unary(e.Op), t.expr(e.X)}
	case *ast.Binary:
		return &Binary{n, ops.Binary(e.Op), t.expr(e.X), t.expr(e.Y)}
	case *ast.Conditional:
		return &Choice{n, t.expr(e.Cond), t.expr(e.Then), t.expr(e.Else)}
	case *ast.Apply:
		return &Apply{node: n, Func: t.VarOf(e.Name), Args: t.exprs(e.Args)}
	default: // a list is a value of its own, and the checker has written a string out as one
		panic(Unknown(e))
	}
}

func truth(b bool) *big.Int {
	if b {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func (t translator) query(e *ast.Query, n node) Expr {
	of := t.place(e.Of)
	switch e.Kind {
	case ast.Size:
		of.OnlySize = of.typ.IsArray()
		return &Size{n, of}
	case ast.Empty:
		return &Binary{n, ops.Eq, of, &Zero{node{of.typ, e}}}
	case ast.Top:
		return &Top{n, of}
	default:
		panic("no case for " + e.Kind)
	}
}

func (t translator) place(e *ast.Place) *Place { return t.placeAt(e, node{t.TypeOf(e), e}) }

func (t translator) placeAt(e *ast.Place, n node) *Place {
	v := t.VarOf(e.Name)
	p := &Place{node: n, Path: place.Path{Root: v.Index}, Var: v, Indices: t.exprs(e.Indices)}
	reached := v.Type
	for _, selector := range e.Path() {
		var step place.Step
		if selector.Field == nil {
			reached = reached.Elem()
		} else {
			step.Field = reached.Record().Field(selector.Field.Name)
			reached = step.Field.Type
		}
		p.Steps = append(p.Steps, step)
	}
	return p
}

// binding writes out what a declaration leaves to be understood: a zero, or an array's size.
func (t translator) binding(d *ast.Decl) *Binding {
	v := t.VarOf(d.Name)
	b := &Binding{Var: v, Syntax: d, Sizes: t.exprs(d.Dims), Extents: check.Extents(d)}
	name := &ast.Place{Pos: d.Name.Pos, Name: d.Name}
	for dim, size := range b.Sizes {
		if size == nil {
			b.Sizes[dim] = &Const{node: node{types.Of(types.I64), name}, Value: big.NewInt(int64(b.Extents[dim]))}
		}
	}
	switch {
	case d.Value != nil:
		b.Value = t.value(d.Value, v.Type)
	case v.Type.IsArray():
		b.Value = &List{node: node{v.Type, name}}
	default:
		b.Value = &Zero{node{v.Type, name}}
	}
	return b
}

// value translates an initialiser, or an item of one, which has the type typ.
func (t translator) value(e ast.Expr, typ types.Type) Expr {
	list, isList := e.(*ast.List)
	if !isList {
		return t.expr(e)
	}
	items := make([]Expr, len(list.Items))
	for i, item := range list.Items {
		if typ.Kind == types.Record {
			items[i] = t.value(item, typ.Record().Fields[i].Type)
		} else {
			items[i] = t.value(item, typ.Elem())
		}
	}
	return &List{node{typ, e}, items}
}
