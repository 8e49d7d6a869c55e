package check

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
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
	Type    types.Type // of the parameter; a stack may be passed for an array
	Written bool       // by the callee
	ByValue bool       // in Go: the parameter is a scalar, or of a type parameter

	// Follows says that Place is a ref, and that the record behind it is passed.
	Follows bool

	path  place.Path // of what is passed
	inMap bool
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

func (p *procChecker) suggestProcedure(name string) string {
	return cmp.Or(hinted(p.ProcedureHint, name), p.suggest(name, maps.Keys(p.byName)))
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
			if !isList(e) {
				p.standalone(e)
			}
		}
		return
	}
	given := make([]types.Type, len(s.Args))
	for i, e := range s.Args {
		if params[i].Type.Kind != types.Func || !p.refuseProcedure(e) {
			if !isList(e) { // which takes the type of its parameter
				given[i] = p.infer(e)
			}
		}
	}
	if call.Callee != nil {
		call.TypeArgs = p.inferTypeArgs(s, call.Callee, given)
	}
	for i, e := range s.Args {
		arg := Arg{Expr: e, Type: params[i].Type.Instance(call.TypeArgs), Written: params[i].Written, ByValue: params[i].Type.IsScalar()}
		_, enclosed := e.(*ast.Paren)
		arg.Place = p.AsPlace(e)
		fits := true
		if isList(e) {
			p.listArgument(e, arg.Type)
		} else if arg.Place == nil || enclosed && given[i] == boolType && arg.Type.IsInteger() {
			p.fit(e, given[i], arg.Type)
			arg.Place, fits = nil, p.TypeOf(e) == arg.Type.Bare()
		} else if fits, arg.Follows = passes(given[i], arg); !fits && given[i] != invalid && arg.Type.Leaf() != invalid {
			p.errorf(ast.RangeOf(e), "argument %d of %s must be %s, but %s is %s%s",
				i+1, s.Name.Name, describe(arg.Type), format.Quote(e), describe(given[i]), p.hiddenHint(arg.Type))
		}
		if !fits || arg.Type == invalid {
			arg.Place = nil // already reported
		} else if arg.Place == nil && (arg.Type.Kind == types.Record && !isList(e) || arg.Type.Kind == types.Map && given[i] != nilType) {
			p.errorf(ast.RangeOf(e), "argument %d of %s must be a variable, a field or an element, since it is a %s", i+1, s.Name.Name, cmp.Or(arg.Type.Kind.Row().Janus, "record"))
		}
		if arg.Follows {
			arg.path = behind(arg.Type.Record())
			p.reached = append(p.reached, arg.path)
		} else if arg.Place != nil {
			route, _ := p.Route(arg.Place) // it has a type, so its names are declared
			arg.path, arg.inMap = route.Path, route.InMap
		}
		if call.Callee == nil {
			p.noteHandedOut(arg.Type)
		} else {
			callee := p.byName[s.Name.Name]
			callee.reached = append(callee.reached, handedToFunc(params[i].Type, arg.Type)...)
		}
		call.Args = append(call.Args, arg)
	}
}

// hiddenHint explains the prime that a library's record gets where the program uses its name.
func (c *checker) hiddenHint(t types.Type) string {
	if t.Kind != types.Record {
		return ""
	}
	record := c.records[t.Record().Name]
	if name := strings.TrimRight(record.Name, "'"); name != record.Name && source.InLibrary(record.File) {
		return "; your own " + name + " hides the one of " + record.File + ", so rename or remove yours"
	}
	return ""
}

// refuseProcedure reports whether e, which is given for a func, names a procedure.
func (p *procChecker) refuseProcedure(e ast.Expr) bool {
	place, ok := e.(*ast.Place)
	if !ok || p.byName[place.Name.Name] == nil || p.scope[place.Name.Name] != nil || p.topFuncs[place.Name.Name] != nil {
		return false
	}
	p.errorf(place.Name.Range(), "%s is a procedure, but a func is needed; write one as in func int %[1]s(int a, int b) = a - b", place.Name.Name)
	return true
}

// listArgument checks a record that is written as a list. It is a temporary, and so is compared after the call.
func (p *procChecker) listArgument(e ast.Expr, param types.Type) {
	p.expectValue(e, param)
	if param.Kind == types.Record {
		p.requireEquality(ast.RangeOf(e), param, "passing a list in braces")
	}
}

// passes reports whether a place of the given type can be passed for arg, and whether a ref is followed for that.
func passes(given types.Type, arg Arg) (fits, follows bool) {
	switch {
	case given.Kind == types.Ref && arg.Type.Kind == types.Record && !arg.ByValue:
		follows = given.Pointee() == arg.Type.Record()
		return follows, follows
	case given.Kind == types.Stack && arg.Type.IsArray():
		return given.Elem() == arg.Type.Elem(), false
	}
	return given == arg.Type.Bare(), false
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
	case callee == nil && p.topFuncs[name] != nil && p.topFuncs[name].Syntax != nil:
		p.errorf(s.Name.Range(), "%s is a func, not a procedure; apply it in an expression, as in x += %[1]s(…)", name)
		return nil, false
	case callee == nil && p.branches > 0 && p.byName[p.Root] != nil:
		call.Undefined = true
		p.warnf(s.Name.Range(), "procedure %s is not defined, so this branch fails if it runs%s", name, p.suggestProcedure(name))
		return nil, false
	case callee == nil:
		p.errorf(s.Name.Range(), "procedure %s is not defined%s", name, p.suggestProcedure(name))
		return nil, false
	}
	call.Callee = callee.Proc
	if callee.Syntax.BadParams {
		return nil, false
	}
	if len(s.Args) != len(callee.Params) {
		p.errorf(s.Name.Range(), "%s takes %s, but is given %d; it is %.200s%s",
			name, diag.Count(len(callee.Params), "argument"), len(s.Args), format.Signature(callee.Syntax), p.missingTrail(s, callee.Proc))
		return nil, false
	}
	for _, v := range callee.Params {
		params = append(params, ExternalParam{Type: v.Type})
	}
	return params, true
}

func (p *procChecker) resolveExternal(s *ast.Call) (params []ExternalParam, ok bool) {
	if i := slices.IndexFunc(s.Args, isList); i >= 0 {
		p.errorf(ast.RangeOf(s.Args[i]), "a list in braces does not tell Go its type; make it a constant, and pass that")
		return nil, false
	}
	args := make([]ExternalArg, len(s.Args))
	for i, e := range s.Args {
		if place, ok := ast.Unparen(e).(*ast.Place); ok {
			v := p.scope[place.Name.Name]
			args[i].Writable = v == nil || v.Type.Kind == types.Ref && len(place.Fields) > 0 || v.Decl.Mode != ast.Constant && !v.Counter
		}
		ast.WalkExpr(e, func(e ast.Expr) bool {
			if cast, ok := e.(*ast.Cast); ok && args[i].Cell == invalid {
				args[i].Cell = builtInType(string(cast.Type))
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
		t = t.Innermost()
		if t.Kind == types.Ref {
			t = types.RecordOf(t.Pointee())
		}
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
			if arg.Written && arg.path.Behind == nil {
				p.requireWritable(arg.Place, " by "+call.Name.Name)
			}
		} else if cast, ok := ast.Unparen(arg.Expr).(*ast.Cast); ok && cast.Implicit && cast.Type == "" && arg.Written {
			p.errorf(ast.RangeOf(cast), "%s is a char, but %s writes %s there", format.Quote(cast), call.Name.Name, describe(arg.Type))
		}
	}
	call.eachWithHolders(func(arg *Arg, holders []*Arg) { p.checkAgainst(call, arg, holders) })
	p.checkRecordKeys(call)
	if p.hasRefs {
		p.checkSecondWays(call)
		p.checkGenericFuncs(call)
		p.passBesideWholes(call)
	}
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
