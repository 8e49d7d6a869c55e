package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

func (e *emitter) call(mark string, s *ir.Call) *jen.Statement {
	name := gocode.Exported(s.Call.Name.Name)
	if s.Call.Callee != nil {
		name = e.names.funcs[direction{s.Call.Callee, s.Inverse}].body
	} else if s.Inverse {
		name += gocode.InverseSuffix
	}
	errName, define := e.errName(), " := "
	var results, received, kept []*term
	for _, result := range s.Results {
		switch {
		case result == nil:
			results = append(results, atom("_"))
		case s.Call.Callee == nil:
			// Hand-written code often returns zeros with an error, so its results count only without one.
			fresh := atom(e.local.fresh(e.local.of(result.Root()) + "New"))
			results, received, kept = append(results, fresh), append(received, fresh), append(kept, e.target(result))
		default:
			results, define = append(results, e.target(result)), " = "
		}
	}
	args := e.exprs(s.Args)
	if len(s.Call.TypeArgs) > 0 { // Go infers from them
		args = e.allTyped(s.Args)
	}
	e.refuseLostRows(s)
	invocation := enclosed(join(1, append(results, atom(errName))...)+define, atom(name).call(args...).pieces(1), "")
	failed, leave := errName+" != nil", e.single(func() string { return e.fail(s.Fail, s) })
	if whole := e.fill(len("if "), invocation, len(";  {"+failed)); len(kept) == 0 && (define == " := " || !strings.Contains(whole, "\n")) {
		return jen.If(jen.Id(mark + whole + "; " + failed)).Add(leave)
	}
	code := jen.Id(mark + e.fill(0, invocation, 0)).Line().If(jen.Id(failed)).Add(leave)
	if len(kept) > 0 {
		depth := min(len(kept), 2)
		code.Line().Id(join(depth, kept...)).Op("=").Id(join(depth, received...))
	}
	return code
}

// refuseLostRows keeps hand-written code from moving the rows of a mere view.
func (e *emitter) refuseLostRows(s *ir.Call) {
	for i, arg := range s.Call.Args {
		if arg.Written && arg.Type.Rank() > 1 && e.needsView(s.Args[i]) && (s.Call.Callee == nil || s.Call.Callee.CallsExternal) {
			e.refusal = diag.List{{
				File: e.f.Proc.File, Pos: arg.Expr.Start(), End: ast.RangeOf(arg.Expr).End,
				Message: "external code may move the rows of " + format.Quote(arg.Expr) + ", so in Go that field must be " + e.goType(s.Args[i].Type),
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
