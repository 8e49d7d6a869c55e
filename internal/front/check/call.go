package check

import (
	"maps"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/place"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Call is a call or an uncall. It says the same of both.
type Call struct {
	Name     *ast.Ident
	Callee   *Proc // nil for an external
	Args     []Arg
	TypeArgs []types.Type // for the callee's type parameters

	// Undefined says that there is no such procedure, and the call fails if it runs.
	Undefined bool
}

// Arg is an argument. With a Place it is passed by reference. Without one it is
// a temporary, which must end equal to its expression's value before and after.
type Arg struct {
	Expr    ast.Expr
	Place   *ast.Place
	Type    types.Type
	Written bool // by the callee
	ByValue bool // in Go: the parameter is a scalar, or of a type parameter

	path place.Path // of Place
}

// Externals checks a call against the hand-written Go pair of that name. It
// returns the parameters: the type of each, and whether the pair writes it.
type Externals func(name string, args []ExternalArg) ([]ExternalParam, error)

// ExternalArg describes an argument of an external call.
type ExternalArg struct {
	Writable bool       // a place that is neither a constant nor a counter
	Cell     types.Type // below the arrays and stacks of its first place or cast, if it has one
}

// ExternalParam describes a parameter of a hand-written pair.
type ExternalParam struct {
	Type    types.Type
	Written bool
}

func (p *procChecker) call(s *ast.Call) {
	call := &Call{Name: s.Name}
	p.calls[s.Name] = call
	params, ok := p.resolve(s, call)
	if ok || call.Callee != nil {
		p.Calls = append(p.Calls, call)
	}
	if !ok {
		for _, e := range s.Args {
			p.standalone(e)
		}
		return
	}
	given := make([]types.Type, len(s.Args))
	for i, e := range s.Args {
		given[i] = p.infer(e)
	}
	if call.Callee != nil {
		call.TypeArgs = p.inferTypeArgs(s, call.Callee, given)
	}
	for i, e := range s.Args {
		arg := Arg{Expr: e, Type: params[i].Type.Instance(call.TypeArgs), Written: params[i].Written, ByValue: params[i].Type.IsScalar()}
		_, enclosed := e.(*ast.Paren)
		arg.Place = p.AsPlace(e)
		if arg.Place == nil || enclosed && given[i] == boolType && arg.Type.IsInteger() {
			p.fit(e, given[i], arg.Type)
			arg.Place = nil
		} else if given[i] != arg.Type && given[i] != invalid && arg.Type.Leaf() != invalid {
			p.errorf(ast.RangeOf(e), "argument %d of %s must be %s, but %s is %s", i+1, s.Name.Name, describe(arg.Type), format.Quote(e), describe(given[i]))
		}
		if p.TypeOf(e) != arg.Type || arg.Type == invalid {
			arg.Place = nil // already reported
		} else if arg.Place == nil && arg.Type.Kind == types.Record {
			p.errorf(ast.RangeOf(e), "argument %d of %s must be a variable, a field or an element, since it is a record", i+1, s.Name.Name)
		}
		if arg.Place != nil {
			arg.path, _ = p.pathOf(arg.Place) // it has a type, so its names are declared
		}
		call.Args = append(call.Args, arg)
	}
}

// resolve finds the callee's parameters; ok is false if the arguments cannot be
// matched with them.
func (p *procChecker) resolve(s *ast.Call, call *Call) (params []ExternalParam, ok bool) {
	if s.External {
		p.CallsExternal = true
		return p.resolveExternal(s)
	}
	name := s.Name.Name
	callee := p.byName[name]
	switch {
	case name == MainName:
		p.errorf(s.Name.Range(), "main cannot be called")
		return nil, false
	case callee == nil && p.branches > 0 && p.byName[p.Root] != nil:
		call.Undefined = true
		p.warnf(s.Name.Range(), "procedure %s is not defined, so this branch fails if it runs%s", name, p.suggest(name, maps.Keys(p.byName)))
		return nil, false
	case callee == nil:
		p.errorf(s.Name.Range(), "procedure %s is not defined%s", name, p.suggest(name, maps.Keys(p.byName)))
		return nil, false
	}
	call.Callee = callee.Proc
	if callee.Syntax.BadParams {
		return nil, false
	}
	if len(s.Args) != len(callee.Params) {
		p.errorf(s.Name.Range(), "%s takes %s, but is given %d; it is %.200s",
			name, diag.Count(len(callee.Params), "argument"), len(s.Args), format.Signature(callee.Syntax))
		return nil, false
	}
	for _, v := range callee.Params {
		params = append(params, ExternalParam{Type: v.Type})
	}
	return params, true
}

func (p *procChecker) resolveExternal(s *ast.Call) (params []ExternalParam, ok bool) {
	args := make([]ExternalArg, len(s.Args))
	for i, e := range s.Args {
		if place, ok := ast.Unparen(e).(*ast.Place); ok {
			v := p.scope[place.Name.Name]
			args[i].Writable = v == nil || v.Decl.Mode != ast.Constant && !v.Counter
		}
		ast.WalkExpr(e, func(e ast.Expr) bool {
			if cast, ok := e.(*ast.Cast); ok && args[i].Cell == invalid {
				args[i].Cell = types.Named(string(cast.Type))
			} else if place, ok := e.(*ast.Place); ok && args[i].Cell == invalid && p.scope[place.Name.Name] != nil {
				args[i].Cell = leafOf(p.scope[place.Name.Name].Type, place.Fields)
			}
			return args[i].Cell == invalid
		})
	}
	if p.Externals == nil {
		return nil, false
	}
	params, err := p.Externals(s.Name.Name, args)
	if err != nil {
		p.errorf(s.Name.Range(), "external %s: %v", s.Name.Name, err)
	}
	return params, err == nil
}

// leafOf follows fields from t, as far as they exist.
func leafOf(t types.Type, fields []ast.Field) types.Type {
	for _, f := range fields {
		t = t.Leaf()
		if t.Kind == types.Record && t.Record().Field(f.Name.Name) != nil {
			t = t.Record().Field(f.Name.Name).Type
		}
	}
	return t.Leaf()
}

// checkSharing applies the rules that depend on what the callee writes.
func (p *procChecker) checkSharing(call *Call) {
	for i := range call.Args {
		if arg := &call.Args[i]; arg.Place != nil {
			if arg.Written {
				p.requireWritable(arg.Place, " by "+call.Name.Name)
			}
		} else if cast, ok := ast.Unparen(arg.Expr).(*ast.Cast); ok && cast.Implicit && cast.Type == "" && arg.Written {
			p.errorf(ast.RangeOf(cast), "%s is a char, but %s writes %s there", format.Quote(cast), call.Name.Name, describe(arg.Type))
		}
	}
	call.eachWithHolders(func(arg *Arg, holders []*Arg) { p.checkAgainst(call, arg, holders) })
}

// checkAgainst holds an argument against the parts of its variable that may hold it.
func (p *procChecker) checkAgainst(call *Call, arg *Arg, others []*Arg) {
	depth := func(a *Arg) int { return len(a.path.Steps) }
	isElement, name, earlier := depth(arg) > 0 && arg.Type.IsScalar(), call.Name.Name, true
	for _, other := range others {
		earlier = earlier && other != arg
		if other == arg || other.Place == nil || !arg.Written && !other.Written {
			continue
		}
		when, can := place.Meet(arg.path, other.path)
		switch part, whole := arg.Place, other.Place; {
		case !can:
			continue
		case isElement && !arg.Written && !other.Type.IsScalar():
			p.requireEquality(ast.RangeOf(part), arg.Type, "passing "+format.Quote(part)+" beside "+format.Quote(whole))
			arg.Place = nil
		case !when.Always() || depth(other) == depth(arg) && !earlier:
			continue
		case depth(other) == depth(arg):
			p.errorf(ast.RangeOf(part), "%s is passed twice, and %s writes it", format.Quote(part), name)
		case isElement:
			p.errorf(ast.RangeOf(part), "%s writes %s and is also given all of %s; move the element out first: "+
				"local %s t = 0  t <=> %[2]s  call %[1]s(…, t)  t <=> %[2]s  delocal %[4]s t = 0", name, format.Quote(part), format.Quote(whole), arg.Type)
		case arg.Type.IsArray() && len(part.Fields) == len(whole.Fields):
			p.errorf(ast.RangeOf(part), "%s is passed with its own row %s, and %s writes one of them; pass the row's index instead", format.Quote(whole), format.Quote(part), name)
		default:
			p.errorf(ast.RangeOf(part), "%s is passed with its own part %s, and %s writes one of them", format.Quote(whole), format.Quote(part), name)
		}
		return
	}
}

// WritesBehind returns the places behind refs that the callee may write.
func (call *Call) WritesBehind() (paths []place.Path) {
	if call.Callee != nil {
		return call.Callee.WritesBehind
	}
	for _, arg := range call.Args {
		paths = append(paths, Behind(arg.Type)...)
	}
	return paths
}

// Behind returns all that hand-written Go can reach through the refs in a value of type t.
func Behind(t types.Type) (paths []place.Path) {
	for _, r := range t.Reaches() {
		paths = append(paths, place.Path{Root: place.NoRoot, Behind: r, End: types.RecordOf(r)})
	}
	return paths
}
