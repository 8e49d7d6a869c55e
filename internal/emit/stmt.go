package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/types"
)

// stmts writes statements into the current Go scope.
func (e *emitter) stmts(block []ir.Stmt) (code []jen.Code) {
	errDefined := false // by a ":=" in this block
	for i, s := range block {
		if !e.errDeclared && assignsErr(s) {
			if e.errDeclared = true; !errDefined {
				code = append(code, jen.Var().Id(e.errName()).Error())
			}
		}
		errDefined = errDefined || definesErr(s)
		if i+1 == len(block) || !e.declaresByPop(s, block[i+1]) {
			code = append(append(code, e.originMark(s)...), e.stmt(s))
		}
	}
	return code
}

// originMark returns the comment that goes above s, if there is to be one.
func (e *emitter) originMark(s ir.Stmt) []jen.Code {
	if pos := s.Source().Pos; e.Annotate {
		return []jen.Code{jen.Comment(fmt.Sprintf("%s%d:%d", gocode.OriginMark, pos.Line, pos.Col))}
	}
	return nil
}

// declaresByPop reports whether s only declares the variable that next pops
// into, and if so leaves the declaration to next.
func (e *emitter) declaresByPop(s, next ir.Stmt) bool {
	declaration, declares := s.(*ir.Assign)
	pop, pops := next.(*ir.Do)
	if !declares || !pops || !e.isNew(declaration) || !declaration.Target.Equal(pop.Into) {
		return false
	}
	e.declared[pop.Into.Var], e.declaringPop = true, pop
	return true
}

// isNew reports whether s brings its variable into the current Go scope.
func (e *emitter) isNew(s *ir.Assign) bool {
	return s.Declare && !e.declared[s.Target.Var] && (!s.Target.Var.Captured || e.inUndo)
}

// scoped runs write in a Go scope of its own.
func (e *emitter) scoped(write func()) {
	declared := e.declared
	e.declared = map[*ir.Var]bool{}
	write()
	e.declared = declared
}

func (e *emitter) block(block []ir.Stmt, last ...jen.Code) (code *jen.Statement) {
	e.scoped(func() { code = jen.Block(append(e.stmts(block), last...)...) })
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
		if s.A.Type.Kind == types.Stack {
			side = func(x *ir.Expr) *jen.Statement { return jen.Op("*").Add(e.expr(x)) }
		}
		return jen.List(side(s.A), side(s.B)).Op("=").List(side(s.B), side(s.A))
	case *ir.Do:
		if s == e.declaringPop {
			return jen.List(e.expr(s.Into), jen.Id("_")).Op(":=").Add(e.expr(s.Call))
		} else if s.Into != nil {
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
		code := jen.If(e.expr(s.Cond))
		if chains(s.Else) && !chainTests(s.Else, s.Cond) {
			return code.Add(e.block(s.Then, e.originMark(s.Else[0])...)).Else().Add(e.stmt(s.Else[0]))
		} else if len(s.Else) > 0 {
			return code.Add(e.block(s.Then)).Else().Add(e.block(s.Else))
		}
		return code.Add(e.block(s.Then))
	}
	return e.loop(s.(*ir.Loop))
}

// chains reports whether an else branch can be written as "else if".
func chains(branch []ir.Stmt) bool {
	if len(branch) != 1 {
		return false
	}
	_, isIf := branch[0].(*ir.If)
	_, isCheck := branch[0].(*ir.Check)
	return isIf || isCheck && !ir.Ends(branch[0])
}

// chainTests reports whether an "else if" chain tests cond, since staticcheck
// objects to a chain that repeats a condition.
func chainTests(branch []ir.Stmt, cond *ir.Expr) bool {
	if !chains(branch) {
		return false
	}
	if s, isIf := branch[0].(*ir.If); isIf {
		return s.Cond.Equal(cond) || chainTests(s.Else, cond)
	}
	return branch[0].(*ir.Check).Cond.Equal(cond)
}

func (e *emitter) loop(s *ir.Loop) (code *jen.Statement) {
	e.scoped(func() {
		if s.Ranges {
			code = jen.For(e.rangeClause(s)).Add(e.block(s.Body))
			return
		}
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

func (e *emitter) rangeClause(s *ir.Loop) *jen.Statement {
	over := s.While.Y()
	if over.Op == ir.OpLen && over.X().Type.IsArray() {
		over = over.X()
	}
	if !optimize.Uses(s.Body, s.Init.Target.Var) {
		return jen.Range().Add(e.expr(over))
	}
	return e.expr(s.Init.Target).Op(":=").Range().Add(e.expr(over))
}

// assign writes "x := e", "x += e" or "x++". A loop's header has no room for "var".
func (e *emitter) assign(s *ir.Assign, inHeader bool) *jen.Statement {
	target, value := e.expr(s.Target), s.Value
	if v := s.Target.Var; e.isNew(s) {
		e.declared[v] = true
		if value == nil || value.Is(0) && v.Type.Kind != types.Int && !inHeader {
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
