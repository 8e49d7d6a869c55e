package codegen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/gocode"
	"github.com/janus2go/janus2go/internal/ir"
)

// stmts writes statements into the current Go scope.
func (e *emitter) stmts(block []ir.Stmt) (code []jen.Code) {
	for _, s := range block {
		if pos := s.Source().Pos; e.Annotate {
			code = append(code, jen.Comment(fmt.Sprintf("%s%d:%d", gocode.OriginMark, pos.Line, pos.Col)))
		}
		code = append(code, e.stmt(s))
	}
	return code
}

// scoped runs write in a Go scope of its own.
func (e *emitter) scoped(write func()) {
	declared, errDeclared := e.declared, e.errDeclared
	e.declared = map[*ir.Var]bool{}
	write()
	e.declared, e.errDeclared = declared, errDeclared
}

func (e *emitter) block(block []ir.Stmt) (code *jen.Statement) {
	e.scoped(func() { code = jen.Block(e.stmts(block)...) })
	return code
}

func (e *emitter) guarded(cond *ir.Expr, action *jen.Statement) *jen.Statement {
	if cond.Equal(ir.True) {
		return action
	}
	return jen.If(e.expr(cond)).Block(action)
}

func (e *emitter) stmt(s ir.Stmt) *jen.Statement {
	switch s := s.(type) {
	case *ir.Assign:
		return e.assign(s, false)
	case *ir.Swap:
		side := e.expr
		if s.A.Type.Kind == ir.Stack {
			side = func(x *ir.Expr) *jen.Statement { return jen.Op("*").Add(e.expr(x)) }
		}
		return jen.List(side(s.A), side(s.B)).Op("=").List(side(s.B), side(s.A))
	case *ir.Do:
		if s.Into != nil {
			return jen.List(e.expr(s.Into), jen.Id("_")).Op("=").Add(e.expr(s.Call))
		}
		return e.expr(s.Call)
	case *ir.Call:
		return e.call(s)
	case *ir.Check:
		return e.guarded(s.Cond, e.fail(s.Fail, nil))
	case *ir.Break:
		return e.guarded(s.Cond, jen.Break())
	case *ir.If:
		code := jen.If(e.expr(s.Cond)).Add(e.block(s.Then))
		if len(s.Else) == 1 && startsWithIf(s.Else[0]) && !e.Annotate {
			return code.Else().Add(e.stmt(s.Else[0]))
		} else if len(s.Else) > 0 {
			return code.Else().Add(e.block(s.Else))
		}
		return code
	}
	return e.loop(s.(*ir.Loop))
}

func startsWithIf(s ir.Stmt) bool {
	_, isIf := s.(*ir.If)
	_, isCheck := s.(*ir.Check)
	return isIf || isCheck && !ir.Ends(s)
}

func (e *emitter) loop(s *ir.Loop) (code *jen.Statement) {
	e.scoped(func() {
		var header []jen.Code
		if s.While != nil {
			header = []jen.Code{e.expr(s.While)}
		}
		if s.Post != nil {
			init := jen.Empty()
			if s.Init != nil {
				init = e.assign(s.Init, true)
			}
			header = []jen.Code{init, header[0], e.assign(s.Post, true)}
		}
		code = jen.For(header...).Add(e.block(s.Body))
	})
	return code
}

// assign writes "x := e", "x += e" or "x++". A loop's header has no room for "var".
func (e *emitter) assign(s *ir.Assign, inHeader bool) *jen.Statement {
	target, value := e.expr(s.Target), s.Value
	if v := s.Target.Var; s.Declare && !e.declared[v] && (!v.Captured || e.inUndo) {
		e.declared[v] = true
		if value == nil || value.Is(0) && v.Type.Kind != ir.Int && !inHeader {
			return jen.Var().Add(target).Add(e.goType(v.Type))
		}
		return target.Op(":=").Add(e.typed(value))
	}
	if value == nil {
		return jen.Null()
	}
	operator, updates := goOperators[value.Op]
	if !updates || value.Op > ir.OpXor || !value.Type.Kind.IsMachine() || !value.X().Equal(s.Target) {
		return target.Op("=").Add(e.expr(value))
	}
	if (value.Op == ir.OpAdd || value.Op == ir.OpSub) && value.Y().Is(1) {
		return target.Op(operator.text + operator.text)
	}
	return target.Op(operator.text + "=").Add(e.rightOperand(value).code)
}

func (e *emitter) call(s *ir.Call) *jen.Statement {
	name := gocode.Exported(s.Call.Name.Name)
	if s.Call.Callee != nil {
		name = e.names.funcs[direction{s.Call.Callee, s.Inverse}].body
	} else if s.Inverse {
		name += gocode.InverseSuffix
	}
	errName := e.err
	if e.inUndo {
		errName = e.undoErr
	}
	code, define := jen.Null(), ":="
	var results, received []jen.Code
	var kept []*ir.Expr
	for _, result := range s.Results {
		switch {
		case result == nil:
			results = append(results, jen.Id("_"))
		case s.Call.Callee == nil:
			// Hand-written code often returns zeros with an error, so its results count only without one.
			fresh := e.local.fresh(result.Root().Name + "New")
			results, received, kept = append(results, jen.Id(fresh)), append(received, jen.Id(fresh)), append(kept, result)
		default:
			results, define = append(results, e.expr(result)), "="
		}
	}
	if define == "=" && !e.errDeclared {
		code, e.errDeclared = jen.Var().Id(errName).Error().Line(), true
	}
	invocation := jen.List(append(results, jen.Id(errName))...).Op(define).Id(name).Call(e.exprs(s.Args)...)
	failed, leave := jen.Id(errName).Op("!=").Nil(), e.fail(s.Fail, s)
	if len(kept) == 0 {
		return code.If(invocation, failed).Block(leave)
	}
	return invocation.Line().If(failed).Block(leave).Line().List(e.exprs(kept)...).Op("=").List(received...)
}

// fail writes the return statement of a failure, which for a call has its error at hand.
func (e *emitter) fail(f *ir.Failure, call *ir.Call) *jen.Statement {
	err := e.errorFor(f, call)
	switch {
	case f.Form == ir.UndoFailed:
		return jen.Return(append(e.refs(e.f.Results), err)...)
	case f.Point == 0:
		return jen.Return(append(e.exprs(f.Results), err)...)
	case e.undoClosure != "":
		return jen.Return(jen.Id(e.undoClosure).Call(jen.Lit(f.Point), err))
	}
	args := []jen.Code{jen.Lit(f.Point)}
	for _, v := range e.f.Undo.Params {
		switch i := slices.IndexFunc(f.State, func(saved ir.Saved) bool { return saved.Var == v }); {
		case i >= 0:
			args = append(args, e.expr(f.State[i].Value))
		case v.Type.IsScalar(): // not in scope here, so the undo code sets it before it looks
			args = append(args, e.expr(ir.Const(v.Type.Kind, 0)))
		default:
			args = append(args, jen.Nil())
		}
	}
	return jen.Return(jen.Id(e.own.undo).Call(append(args, err)...))
}

func (e *emitter) errorFor(f *ir.Failure, call *ir.Call) *jen.Statement {
	if f.Form == ir.UndoFailed {
		return e.runtime("RollbackFailed").Call(jen.Id(e.err), jen.Id(e.undoErr))
	}
	e.canFail = true
	site, line, col := jen.Id(e.own.site), jen.Lit(f.Pos.Line), jen.Lit(f.Pos.Col)
	var values []jen.Code
	for _, value := range f.Values {
		values = append(values, e.typed(value))
	}
	switch {
	case f.Form == ir.BadIndex:
		return site.Dot("Index").Call(append([]jen.Code{line, col, jen.Lit(f.Text)}, values...)...)
	case f.Form == ir.Message:
		kind := e.runtime("Kind" + strings.ToUpper(string(f.Kind[:1])) + string(f.Kind[1:]))
		return site.Dot("Errorf").Call(append([]jen.Code{kind, line, col, jen.Lit(f.Text)}, values...)...)
	case call.Call.Callee == nil:
		return site.Dot("External").Call(line, col, jen.Lit(call.Call.Name.Name), jen.Id(e.err))
	}
	return site.Dot("Called").Call(line, col, jen.Id(e.err))
}
