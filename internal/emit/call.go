package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/emit/gocode"
)

func (e *emitter) call(s *ir.Call) *jen.Statement {
	name := gocode.Exported(s.Call.Name.Name)
	if s.Call.Callee != nil {
		name = e.names.funcs[direction{s.Call.Callee, s.Inverse}].body
	} else if s.Inverse {
		name += gocode.InverseSuffix
	}
	errName, define := e.errName(), ":="
	var results, received []jen.Code
	var kept []*ir.Expr
	for _, result := range s.Results {
		switch {
		case result == nil:
			results = append(results, jen.Id("_"))
		case s.Call.Callee == nil:
			// Hand-written code often returns zeros with an error, so its results count only without one.
			fresh := e.local.fresh(e.local.of(result.Root()) + "New")
			results, received, kept = append(results, jen.Id(fresh)), append(received, jen.Id(fresh)), append(kept, result)
		default:
			results, define = append(results, e.expr(result)), "="
		}
	}
	invocation := jen.List(append(results, jen.Id(errName))...).Op(define).Id(name).Call(e.exprs(s.Args)...)
	failed, leave := jen.Id(errName).Op("!=").Nil(), e.fail(s.Fail, s)
	if len(kept) == 0 {
		return jen.If(invocation, failed).Block(leave)
	}
	return invocation.Line().If(failed).Block(leave).Line().List(e.exprs(kept)...).Op("=").List(received...)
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
