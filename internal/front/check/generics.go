package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

func (p *procChecker) typeParams() {
	for _, syntax := range p.Syntax.TypeParams {
		name := syntax.Name
		switch {
		case p.IsMain():
			p.errorf(name.Range(), "main takes no type parameters")
		case p.records[name.Name] != nil:
			p.errorf(name.Range(), "%s is already the name of a struct", name.Name)
		case slices.ContainsFunc(p.TypeParams, func(other *types.TypeParam) bool { return other.Name == name.Name }):
			p.errorf(name.Range(), "type parameter %s is declared twice", name.Name)
		}
		p.TypeParams = append(p.TypeParams, &types.TypeParam{Name: name.Name, Bound: syntax.Bound, Index: len(p.TypeParams)})
	}
}

// requireInferable refuses a type parameter that no call could give a type.
func (p *procChecker) requireInferable() {
	used := make([]bool, len(p.TypeParams))
	for _, v := range p.Params {
		v.Type.Map(func(leaf types.Type) types.Type {
			if leaf.Kind == types.Param {
				used[leaf.Param().Index] = true
			}
			return leaf
		})
	}
	if i := slices.Index(used, false); i >= 0 && !p.failed && !p.Syntax.BadParams {
		p.errorf(p.Syntax.TypeParams[i].Name.Range(), "no parameter has the type %s, so no call could infer it", p.TypeParams[i].Name)
	}
}

// inferTypeArgs finds a callee's type arguments from the types of the arguments.
// The first that has a type decides; literals alone make an int.
func (p *procChecker) inferTypeArgs(s *ast.Call, callee *Proc, given []types.Type) []types.Type {
	args, from := make([]types.Type, len(callee.TypeParams)), make([]ast.Expr, len(callee.TypeParams))
	var match func(want, got types.Type, e ast.Expr)
	match = func(want, got types.Type, e ast.Expr) {
		switch {
		case want.Kind == types.Param:
			if i := want.Param().Index; from[i] == nil || args[i] == untyped {
				args[i], from[i] = got, e
			}
		case want.Kind != got.Kind:
		case want.Kind == types.Array || want.Kind == types.Stack:
			match(want.Elem(), got.Elem(), e)
		case want.Kind == types.Func && len(want.Params()) == len(got.Params()):
			for i, param := range want.Params() {
				match(param, got.Params()[i], e)
			}
		}
	}
	for i, e := range s.Args {
		match(callee.Params[i].Type, given[i], e)
	}
	for i, param := range callee.TypeParams {
		if args[i] == untyped || from[i] == nil { // with no match, the argument is reported
			args[i] = intType
		} else if why := unfit(args[i], param.Bound); why != "" {
			p.errorf(ast.RangeOf(from[i]), "with %s, the %s of %s would be %s, %s", format.Quote(from[i]), param.Name, callee.Name, args[i], why)
		}
	}
	return args
}

// unfit says why t cannot stand for a type parameter, or returns "".
func unfit(t types.Type, bound ast.Bound) string {
	switch {
	case t.IsInteger() || t == invalid:
	case t.Kind == types.Array || t.Kind == types.Stack || t.Kind == types.Func || t.Kind == types.Trail:
		return "but a type parameter stands for an integer, a bool or a record"
	case bound == ast.Ordered && (t.Kind != types.Param || t.Param().Bound != bound):
		return "which is not ordered"
	case bound == ast.Comparable && t.Kind == types.Param && t.Param().Bound == ast.Unbounded:
		return "which is not comparable"
	case bound == ast.Comparable && !t.IsPlain():
		return "which Go's == cannot compare: it holds a slice or a stack, or a Go field of that kind"
	}
	return ""
}

func (p *procChecker) apply(e *ast.Apply) types.Type {
	v := p.scope[e.Name.Name]
	switch {
	case v == nil || v.Type.Kind != types.Func && v.Type != invalid:
		p.errorf(ast.RangeOf(e), "%s(…) is not a value: procedures return nothing, and the only functions are size, top, empty and func parameters", e.Name.Name)
	case v.Type == invalid:
	case len(v.Type.Params()) != len(e.Args):
		p.errorf(e.Name.Range(), "%s takes %s, but is given %d", v.Name, diag.Count(len(v.Type.Params()), "argument"), len(e.Args))
	default:
		p.vars[e.Name] = v
		for i, want := range v.Type.Params() {
			p.expect(e.Args[i], want)
		}
		return v.Type.Result()
	}
	return invalid
}
