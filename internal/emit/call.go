package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

// call writes a call of a procedure, and the test of its error.
//
//	if x, err = step(x, a); err != nil {
//		return x, mainCall.Fail(err)
//	}
func (e *emitter) call(mark *jen.Statement, s *ir.Call) *jen.Statement {
	errName, operator := e.errName(), ":="
	if assignsErr(s) {
		operator = "="
	}
	r := e.receive(s)
	e.refuseLostRows(s)
	invocation := list(append(r.results, id(errName))...).whole().gets(operator, id(e.callee(s)).call(e.passed(s)...))
	failed, leave := binary(id(errName), "!=", id("nil")), e.single(func() *jen.Statement { return e.fail(s.Fail, s) })
	before, after := len("if "), len(";  {")+failed.width
	if len(r.always)+len(r.onSuccess) == 0 && (operator == ":=" || e.fits(invocation, before+after)) {
		return mark.If(e.wrap(before, invocation, after), failed.code).Add(leave)
	}
	for _, declaration := range r.declarations {
		mark.Add(declaration).Line()
	}
	code := mark.Add(e.line(invocation))
	for _, stmt := range slices.Concat(r.always, []jen.Code{jen.If(failed.code).Add(leave)}, r.onSuccess) {
		code.Line().Add(stmt)
	}
	return code
}

// reception is how a call's results reach their places.
type reception struct {
	results      []tree     // what the call assigns to, besides the error
	declarations []jen.Code // before the call
	always       []jen.Code // between the call and the test of its error
	onSuccess    []jen.Code // after that test
}

func (e *emitter) receive(s *ir.Call) (r reception) {
	var received, kept []tree
	returned := slices.DeleteFunc(slices.Clone(s.Call.Args), func(arg check.Arg) bool { return !arg.Written || !arg.ByValue })
	for i, result := range s.Results {
		if result == nil {
			r.results = append(r.results, id("_"))
			continue
		}
		name := nameOf(returned[i].Type)
		if s.Call.Callee != nil && name == targetName(result) {
			r.results = append(r.results, e.target(result))
			continue
		}
		fresh := e.local.fresh(e.rootName(result) + "New")
		r.results = append(r.results, id(fresh))
		if s.Call.Callee != nil {
			r.declarations = append(r.declarations, jen.Var().Add(declared(fresh, e.called(result.Type, name)).code))
			r.always = append(r.always, e.keep(result, fresh))
			continue
		}
		// Hand-written code often returns zeros with an error, so its results count only without one.
		value := id(fresh)
		if name != targetName(result) || result.Type.IsFloat() { // see mayFuse
			value = e.called(result.Type, targetName(result)).call(value)
		}
		received, kept = append(received, value), append(kept, e.target(result))
	}
	for _, store := range s.Stores {
		r.always = append(r.always, e.line(e.stored(store.Entry).gets("=", e.valueFor(store.Entry, store.Value))))
	}
	if len(kept) > 0 {
		r.onSuccess = []jen.Code{list(kept...).gets("=", list(received...)).code}
	}
	return r
}

// rootName names the variable that a place starts at, if it starts at one.
func (e *emitter) rootName(place *ir.Expr) string {
	if root := place.Root(); root != nil {
		return e.local.of(root)
	}
	return "value"
}

// passed writes the arguments of a call.
func (e *emitter) passed(s *ir.Call) []tree {
	write := e.as
	if len(s.Call.TypeArgs) > 0 { // Go infers them from the arguments
		write = e.typedAs
	}
	args := make([]tree, len(s.Args))
	for i, arg := range s.Args {
		var name typeName
		if i < len(s.Call.Args) { // the rest are hidden ones
			name = nameOf(s.Call.Args[i].Type)
		}
		args[i] = write(arg, name)
	}
	return args
}

// callee returns the Go name of the function that s calls.
func (e *emitter) callee(s *ir.Call) string {
	switch {
	case s.Call.Callee != nil:
		e.callees = append(e.callees, s.Call.Callee)
		return e.names.funcs[direction{s.Call.Callee, s.Inverse}].body
	case s.Inverse:
		return gocode.Exported(s.Call.Name.Name) + gocode.InverseSuffix
	}
	return gocode.Exported(s.Call.Name.Name)
}

// refuseLostRows keeps hand-written code from moving the rows of a mere view.
func (e *emitter) refuseLostRows(s *ir.Call) {
	for i, arg := range s.Call.Args {
		if arg.Written && arg.Type.Rank() > 1 && e.needsView(s.Args[i]) && (s.Call.Callee == nil || s.Call.Callee.CallsExternal) {
			e.refusal = diag.List{{
				File: e.f.Proc.File, Pos: arg.Expr.Start(), End: ast.RangeOf(arg.Expr).End,
				Message: "external code may move the rows of " + format.Quote(arg.Expr) + ", so in Go that field must be " + e.spelling(e.goType(s.Args[i].Type)),
			}}
		}
	}
}

// assignsErr reports whether s needs an error variable from outside, for a call whose results
// or stores rule out ":=".
func assignsErr(s ir.Stmt) bool {
	if call, ok := s.(*ir.Call); ok {
		return !definesErr(call) && (keepsResult(call) || len(call.Stores) > 0)
	}
	for _, block := range ir.Blocks(s) {
		for _, inner := range *block {
			if definesErr(inner) { // the rest of the block uses that one
				break
			} else if assignsErr(inner) {
				return true
			}
		}
	}
	return false
}

// definesErr reports whether s is a call that declares the error variable in its block.
func definesErr(s ir.Stmt) bool {
	call, ok := s.(*ir.Call)
	return ok && call.Call.Callee == nil && keepsResult(call)
}

func keepsResult(call *ir.Call) bool {
	return slices.ContainsFunc(call.Results, func(result *ir.Expr) bool { return result != nil })
}

// errName names the variable that receives a call's error.
func (e *emitter) errName() string {
	if e.inUndo {
		return e.undoErr
	}
	return e.err
}
