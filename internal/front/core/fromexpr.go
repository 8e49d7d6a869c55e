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
		if n.typ.IsFloat() {
			return &Float{node: n, Value: check.Rounded(e, n.typ.Kind)}
		}
		return &Const{n, e.Value, e.Text}
	case *ast.Float:
		return &Float{n, check.Rounded(e, n.typ.Kind), e.Text}
	case *ast.Chars:
		return &Text{n, e.Text.Value, e.Text.Text}
	case *ast.New:
		return &New{n}
	case *ast.Boolean:
		return &Const{node: n, Value: truth(e.Value)}
	case *ast.Nil:
		return &Zero{n}
	case *ast.Place:
		if f := t.FuncOf(e.Name); f != nil {
			return &Func{n, f}
		}
		route, _ := t.Route(e)
		if route.Byte != nil {
			return &Byte{n, t.place(route.Text), t.expr(route.Byte)}
		}
		return t.along(route, t.VarOf(e.Name), n)
	case *ast.Query:
		return t.query(e, n)
	case *ast.Cast:
		return &Convert{n, t.expr(e.X)}
	case *ast.Unary:
		// The least int is a minus before a number that does not fit, and is no overflow.
		if literal, ok := e.X.(*ast.Number); ok && e.Op == ast.Sub && !n.typ.IsFloat() {
			return &Const{node: n, Value: new(big.Int).Neg(literal.Value)}
		}
		return &Unary{n, ops.Unary(e.Op), t.expr(e.X)}
	case *ast.Binary:
		return &Binary{n, ops.Binary(e.Op), t.expr(e.X), t.expr(e.Y)}
	case *ast.Conditional:
		return &Choice{n, t.expr(e.Cond), t.expr(e.Then), t.expr(e.Else)}
	case *ast.Apply:
		return t.apply(e, n)
	case *ast.List:
		return t.value(e, n.typ)
	default:
		panic(Unknown(e))
	}
}

// followRefs puts the record in the place of each ref that is given for one, to a func parameter or else to f.
func followRefs(args []Expr, param *check.Var, f *check.Func) []Expr {
	var takes []types.Type
	if param != nil {
		takes = param.Type.Params()
	} else {
		takes = f.Type.Params()
	}
	for i, arg := range args {
		if arg.Type().Kind == types.Ref && takes[i].Kind == types.Record {
			args[i] = followed(arg.(*Place))
		}
	}
	return args
}

func (t translator) apply(e *ast.Apply, n node) Expr {
	args := t.exprs(e.Args)
	if v, f := t.VarOf(e.Name), t.FuncOf(e.Name); v != nil || f != nil {
		return &Apply{n, v, f, followRefs(args, v, f)}
	}
	if of, ok := args[0].(*Place); ok && of.typ.Kind == types.Map {
		of.OnlySize = true
		return &Has{n, of, args[1]}
	}
	return &Math{n, check.Math(e.Name.Name), args}
}

func truth(b bool) *big.Int {
	if b {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func (t translator) query(e *ast.Query, n node) Expr {
	of := t.place(e.Of)
	of.OnlySize = e.Kind != ast.Top && of.typ.IsContainer()
	switch e.Kind {
	case ast.Size:
		return &Size{n, of}
	case ast.Empty:
		return &Binary{n, ops.Eq, of, &Zero{node{of.typ, e}}}
	case ast.Top:
		return &Top{n, of}
	default:
		panic("no case for " + e.Kind)
	}
}

func (t translator) place(e *ast.Place) *Place {
	route, _ := t.Route(e)
	return t.along(route, t.VarOf(e.Name), node{route.End.Bare(), e})
}

// along makes the place that a route from v describes.
func (t translator) along(route check.Route, v *check.Var, n node) *Place {
	p := &Place{node: n, Path: route.Path, Var: v, Indices: t.exprs(route.Indices)}
	if route.Via != nil {
		p.Via = t.place(route.Via)
	}
	return p
}

// followed returns the whole record behind a ref.
func followed(ref *Place) *Place {
	record := ref.typ.Pointee()
	whole := place.Path{Root: place.NoRoot, Behind: record, End: types.RecordOf(record)}
	return &Place{node: node{whole.End, ref.written}, Path: whole, Var: ref.Var, Via: ref}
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
		if v.Type.Kind == types.Stack && b.Value.Type().Kind != types.Stack {
			b.Value = &Stacked{node{v.Type, d.Value}, b.Value}
		}
	case v.Type.IsArray():
		b.Value = &List{node: node{v.Type, name}}
	default:
		b.Value = &Zero{node{v.Type.Bare(), name}}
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
