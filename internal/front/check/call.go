package check

import (
	"fmt"
	"maps"

	"github.com/janus2go/janus2go/internal/front/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// Call is a call or an uncall. It says the same of both.
type Call struct {
	Name   *ast.Ident
	Callee *Proc // nil for an external
	Args   []Arg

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
}

// Externals checks a call against the hand-written Go pair of that name. It
// returns the parameters: the type of each, and whether the pair writes it.
type Externals func(name string, args []ExternalArg) ([]ExternalParam, error)

// ExternalArg describes an argument of an external call.
type ExternalArg struct {
	Writable bool       // a place that is neither a constant nor a counter
	Cell     types.Type // of its first variable or cast, if it has one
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
	for i, e := range s.Args {
		if !ok {
			p.standalone(e)
			continue
		}
		arg := Arg{Expr: e, Place: p.placeFor(e, params[i].Type), Type: params[i].Type, Written: params[i].Written}
		if arg.Place == nil {
			p.expect(e, arg.Type)
		} else if got := p.infer(e); got != arg.Type && got != invalid && arg.Type != invalid {
			p.errorf(e.Start(), "argument %d of %s must be %s, but %s is %s", i+1, s.Name.Name, describe(arg.Type), format.Quote(e), describe(got))
		}
		if p.TypeOf(e) != arg.Type || arg.Type == invalid {
			arg.Place = nil // already reported
		}
		call.Args = append(call.Args, arg)
	}
	if ok || call.Callee != nil {
		p.Calls = append(p.Calls, call)
	}
}

// placeFor is AsPlace for an expression that is yet to be checked against want.
func (p *procChecker) placeFor(e ast.Expr, want types.Type) *ast.Place {
	place, _ := ast.Unparen(e).(*ast.Place)
	if _, enclosed := e.(*ast.Paren); enclosed && place != nil && want.IsInteger() {
		if v := p.scope[place.Name.Name]; v != nil && v.Type == boolType {
			return nil
		}
	}
	return place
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
		p.errorf(s.Name.Pos, "main cannot be called")
		return nil, false
	case callee == nil && p.branches > 0 && p.byName[p.Root] != nil:
		call.Undefined = true
		p.warnf(s.Name.Pos, "procedure %s is not defined, so this branch fails if it runs%s", name, p.suggest(name, maps.Keys(p.byName)))
		return nil, false
	case callee == nil:
		p.errorf(s.Name.Pos, "procedure %s is not defined%s", name, p.suggest(name, maps.Keys(p.byName)))
		return nil, false
	}
	if call.Callee = callee.Proc; callee.Syntax.BadParams {
		return nil, false
	}
	if len(s.Args) != len(callee.Params) {
		p.errorf(s.Name.Pos, "%s takes %s, but is given %d; it is %.200s",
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
				args[i].Cell = p.scope[place.Name.Name].Type.Cell()
			}
			return args[i].Cell == invalid
		})
	}
	if p.Externals == nil {
		return nil, false
	}
	params, err := p.Externals(s.Name.Name, args)
	if err != nil {
		p.errorf(s.Name.Pos, "external %s: %v", s.Name.Name, err)
	}
	return params, err == nil
}

// checkSharing applies the rules that depend on what the callee writes.
func (p *procChecker) checkSharing(call *Call) {
	type use struct{ whole, writer, writtenArray *Arg }
	uses := map[*Var]use{}
	for i := range call.Args {
		arg := &call.Args[i]
		if arg.Place == nil {
			continue
		}
		v := p.VarOf(arg.Place.Name)
		u := uses[v]
		if len(arg.Place.Indices) == 0 && u.whole == nil {
			u.whole = arg
		}
		if arg.Written {
			p.requireWritable(arg.Place, " by "+call.Name.Name)
			if u.writer = arg; arg.Type.IsArray() {
				u.writtenArray = arg
			}
		}
		uses[v] = u
	}
	for i := range call.Args {
		arg := &call.Args[i]
		if arg.Place == nil {
			continue
		}
		v := p.VarOf(arg.Place.Name)
		isElement := len(arg.Place.Indices) > 0 && !arg.Type.IsArray()
		switch u := uses[v]; {
		case isElement && !arg.Written:
			if u.writtenArray != nil {
				arg.Place = nil
			}
		case u.writer == nil || u.whole == nil || u.whole == arg:
		case isElement:
			element := format.Quote(arg.Place)
			p.errorf(arg.Place.Pos, "%s writes %s and is also given all of %s; %s", call.Name.Name, element, v.Name,
				fmt.Sprintf("move the element out first: local %s t = 0  t <=> %s  call %s(…, t)  t <=> %s  delocal %s t = 0",
					arg.Type, element, call.Name.Name, element, arg.Type))
		case len(arg.Place.Indices) == 0:
			p.errorf(arg.Place.Pos, "%s is passed twice, and %s writes it", v.Name, call.Name.Name)
		default:
			p.errorf(arg.Place.Pos, "%s is passed with its own row %s, and %s writes one of them; pass the row's index instead",
				v.Name, format.Quote(arg.Place), call.Name.Name)
		}
	}
}

// Rivals returns the pairs of arguments that can meet and must not, since the
// callee writes one of them.
func (p *Proc) Rivals(call *Call) (pairs [][2]int) {
	for j, b := range call.Args {
		for i, a := range call.Args[:j] {
			if a.Place == nil || b.Place == nil || !a.Written && !b.Written {
				continue
			}
			if _, can := p.Meet(a.Place, b.Place); can {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	return pairs
}
