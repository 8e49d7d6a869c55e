package check

import (
	"maps"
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
		case p.named[name.Name] != nil:
			p.errorf(name.Range(), "%s is already the name of a type", name.Name)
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
// The first that has a type decides; literals alone make an int or an f64.
func (p *procChecker) inferTypeArgs(s *ast.Call, callee *Proc, given []types.Type) []types.Type {
	args, from := make([]types.Type, len(callee.TypeParams)), make([]ast.Expr, len(callee.TypeParams))
	var match func(want, got types.Type, e ast.Expr)
	match = func(want, got types.Type, e ast.Expr) {
		switch {
		case want.Kind == types.Param:
			if i := want.Param().Index; from[i] == nil || saysMore(got, args[i]) {
				args[i], from[i] = got, e
			}
		case want.IsArray() && got.Kind == types.Stack && got != nilType:
			match(want.Elem(), got.Elem(), e)
		case want.Kind != got.Kind:
		case want.IsContainer():
			match(want.Elem(), got.Elem(), e)
		case want.Kind == types.Func && len(want.Params()) == len(got.Params()):
			for i, param := range want.Params() {
				match(param, got.Params()[i], e)
			}
			match(want.Result(), got.Result(), e)
		}
	}
	for i, e := range s.Args {
		if !isList(e) {
			match(callee.Params[i].Type, given[i], e)
		}
	}
	for i, e := range s.Args {
		if want := callee.Params[i].Type; isList(e) && want.Kind == types.Param && from[want.Param().Index] == nil {
			p.errorf(ast.RangeOf(e), "a list in braces does not say what the %s of %s is, and no other argument does; make it a constant, and pass that", want, callee.Name)
			from[want.Param().Index] = e
		}
	}
	for i, param := range callee.TypeParams {
		if args[i] == untyped || from[i] == nil { // with no match, the argument is reported
			args[i] = intType
		} else if args[i] == fraction {
			args[i] = f64Type
		} else if why := unfit(args[i], param.Bound); why != "" {
			p.errorf(ast.RangeOf(from[i]), "with %s, the %s of %s would be %s, %s%s",
				format.Quote(from[i]), param.Name, callee.Name, args[i], why, libraryAlternative(callee, args[i]))
		}
	}
	return args
}

// alternatives says what to write for a library's procedure that does not take a type.
var alternatives = map[string]string{
	"sort":           "call sort_func, with a func that compares two items",
	"heap_push":      "call heap_push_func, with a func that compares two items",
	"heap_pop":       "call heap_pop_func, with a func that compares two items",
	"heap_push_func": "push the item yourself, and then call heap_admit_func",
	"heap_pop_func":  "call heap_release_func, and then pop the item yourself",
}

func libraryAlternative(callee *Proc, t types.Type) string {
	if advice := alternatives[callee.Name]; advice != "" && callee.InLibrary() && !t.IsContainer() {
		return "; " + advice
	}
	return ""
}

// saysMore reports whether a later argument's type is a better guess than an earlier one's. That
// was a literal's, or a scalar's, which only acts as the named type that a container holds.
func saysMore(later, earlier types.Type) bool {
	return later != earlier && (earlier == untyped || earlier == nilType || earlier == fraction && later != untyped || earlier == later.Bare())
}

// unfit says why t cannot stand for a type parameter, or returns "".
func unfit(t types.Type, bound ast.Bound) string {
	switch {
	case t.IsInteger() || t.IsFloat() || t.Kind == types.Text || t == invalid:
	case t.IsContainer() || t.Kind == types.Func || t.Kind == types.Trail:
		return "but a type parameter stands for a scalar or a record"
	case bound == ast.Ordered && (t.Kind != types.Param || t.Param().Bound != bound):
		return "which is not ordered"
	case bound == ast.Comparable && t.Kind == types.Param && t.Param().Bound == ast.Unbounded:
		return "which is not comparable"
	case bound == ast.Comparable && t.Holds(types.Foreign) && (t.Kind == types.Record || t.Declared().Equality != types.ByOperator):
		return "which a generic procedure would compare by Go's ==, and not by its own rule"
	case bound == ast.Comparable && !t.IsFlat():
		return "which Go's == cannot compare: it holds a slice, a stack or a map, or its Go struct has a slice, a map, a func or an interface"
	}
	return ""
}

// apply types a call of a func parameter, a declared func or a built-in function, in that order.
func (p *procChecker) apply(e *ast.Apply) types.Type {
	name := e.Name.Name
	switch v := p.scope[name]; {
	case v != nil && (v.Type.Kind == types.Func || v.Type == invalid):
		p.vars[e.Name] = v
		return p.applied(e, v.Type)
	case v != nil && (name == hasWord || mathOperands[Math(name)] > 0 || p.topFuncs[name] != nil):
		p.errorf(e.Name.Range(), "the variable %s, on line %d, hides the function of that name", name, v.Decl.Name.Pos.Line)
	case p.topFuncs[name] != nil && sees(p.File, p.topFuncs[name].File):
		p.funcs[e.Name] = p.topFuncs[name]
		return p.applied(e, p.topFuncs[name].Type)
	case name == hasWord:
		return p.has(e)
	case mathOperands[Math(name)] > 0:
		return p.math(e)
	case p.byName[name] != nil && v == nil:
		p.errorf(ast.RangeOf(e), "%s is a procedure, which gives no value; write call %[1]s(…), or declare a func as in func int twice(int x) = 2 * x", name)
	case diag.ForeignName(name) != "":
		p.errorf(ast.RangeOf(e), "there is no function %s%s", name, diag.ForeignName(name))
	default:
		p.errorf(ast.RangeOf(e), "%s(…) is not a value: procedures return nothing, and the functions are "+
			"size, top, empty, has, abs, min, max, sqrt, floor, cmp, mulhi, func parameters and declared funcs%s", name, p.suggestSpelling(name, maps.Keys(p.topFuncs)))
	}
	return invalid
}

// applied checks the arguments of a func of type t.
func (p *procChecker) applied(e *ast.Apply, t types.Type) types.Type {
	if t == invalid {
		p.failed = true
		return t
	}
	if len(t.Params()) != len(e.Args) {
		p.errorf(e.Name.Range(), "%s takes %s, but is given %d", e.Name.Name, diag.Count(len(t.Params()), "argument"), len(e.Args))
		return invalid
	}
	for i, want := range t.Params() {
		got := p.infer(e.Args[i])
		if follows := got.Kind == types.Ref && types.RecordOf(got.Pointee()) == want; follows && p.AsPlace(e.Args[i]) != nil {
			want = got // the func is given the record behind it, as a procedure would be
		}
		p.fit(e.Args[i], got, want)
		p.noteHandedOut(want)
	}
	return t.Result()
}
