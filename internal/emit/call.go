package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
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
	var results, received, kept []tree
	for _, result := range s.Results {
		switch {
		case result == nil:
			results = append(results, id("_"))
		case s.Call.Callee == nil:
			// Hand-written code often returns zeros with an error, so its results count only without one.
			fresh := e.local.fresh(e.local.of(result.Root()) + "New")
			results, received, kept = append(results, id(fresh)), append(received, id(fresh)), append(kept, e.target(result))
		default:
			results, operator = append(results, e.target(result)), "="
		}
	}
	write := e.exprs
	if len(s.Call.TypeArgs) > 0 { // Go infers them from the arguments
		write = e.allTyped
	}
	e.refuseLostRows(s)
	invocation := list(append(results, id(errName))...).whole().gets(operator, id(e.callee(s)).call(write(s.Args)...))
	failed, leave := binary(id(errName), "!=", id("nil")), e.single(func() *jen.Statement { return e.fail(s.Fail, s) })
	before, after := len("if "), len(";  {")+failed.width
	if len(kept) == 0 && (operator == ":=" || e.fits(invocation, before+after)) {
		return mark.If(e.wrap(before, invocation, after), failed.code).Add(leave)
	}
	code := mark.Add(e.line(invocation)).Line().If(failed.code).Add(leave)
	if len(kept) > 0 {
		code.Line().Add(list(kept...).gets("=", list(received...)).code)
	}
	return code
}

// callee returns the Go name of the function that s calls.
func (e *emitter) callee(s *ir.Call) string {
	switch {
	case s.Call.Callee != nil:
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

// assignsErr reports whether s holds a call whose results rule out ":=".
func assignsErr(s ir.Stmt) (assigns bool) {
	ir.Walk([]ir.Stmt{s}, func(s ir.Stmt) {
		if call, ok := s.(*ir.Call); ok && call.Call.Callee != nil {
			assigns = assigns || keepsResult(call)
		}
	})
	return assigns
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
