package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// stmts writes statements into the current Go scope.
func (e *emitter) stmts(block []ir.Stmt) (code []jen.Code) {
	errDefined := false // by a ":=" in this block
	for i, s := range block {
		if e.undoWanted && needsUndo(s) {
			code = append(code, e.prepareUndo()...)
		}
		if !e.errDeclared && assignsErr(s) {
			if e.errDeclared = true; !errDefined {
				code = append(code, jen.Var().Id(e.errName()).Error())
			}
		}
		errDefined = errDefined || definesErr(s)
		if i+1 == len(block) || !e.declaresByPop(s, block[i+1]) {
			code = append(code, e.stmt(s, 0))
		}
	}
	return code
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

func (e *emitter) block(block []ir.Stmt) (code *jen.Statement) {
	e.depth++
	e.scoped(func() { code = braces(e.stmts(block)) })
	e.depth--
	return code
}

// condition writes what stands between a keyword and a brace.
func (e *emitter) condition(mark string, before int, cond *ir.Expr) *jen.Statement {
	return jen.Id(mark + e.fill(before, e.expr(cond).pieces(1), len(" {")))
}

func (e *emitter) guarded(mark string, before int, cond *ir.Expr, action func() string) *jen.Statement {
	if cond.Equal(ir.True) {
		return jen.Id(mark + action())
	}
	return jen.If(e.condition(mark, before+len("if "), cond)).Add(e.single(action))
}

// single is a block of one statement.
func (e *emitter) single(action func() string) *jen.Statement {
	e.depth++
	defer func() { e.depth-- }()
	return jen.Block(jen.Id(action()))
}

// stmt writes s, after so many columns of other text.
func (e *emitter) stmt(s ir.Stmt, before int) *jen.Statement {
	mark := e.mark(s.Source().Pos)
	switch s := s.(type) {
	case *ir.Assign:
		if s.Value == nil && !e.isNew(s) {
			return jen.Null()
		}
		return jen.Id(mark + e.fill(0, e.assign(s, false), 0))
	case *ir.Swap:
		a, b := e.swapped(s.A, s.B), e.swapped(s.B, s.A)
		return jen.Id(mark + join(2, a, b)).Op("=").Id(join(2, b, a))
	case *ir.Do:
		start, found := "", ""
		if s.Call.Helper.AndOK {
			found = ", _"
		}
		if s == e.declaringPop {
			start = e.target(s.Into).String() + found + " := "
		} else if s.Into != nil {
			start = e.target(s.Into).String() + found + " = "
		}
		return jen.Id(mark + e.line(start, e.expr(s.Call)))
	case *ir.Call:
		return e.call(mark, s)
	case *ir.Check:
		return e.guarded(mark, before, s.Cond, func() string { return e.fail(s.Fail, nil) })
	case *ir.Break:
		return e.guarded(mark, before, s.Cond, func() string { return "break" })
	case *ir.If:
		code := jen.If(e.condition(mark, before+len("if "), s.Cond)).Add(e.block(s.Then))
		if chains(s.Else) && !chainTests(s.Else, s.Cond) {
			return code.Else().Add(e.stmt(s.Else[0], len("} else ")))
		} else if len(s.Else) > 0 {
			return code.Else().Add(e.block(s.Else))
		}
		return code
	}
	return e.loop(mark, s.(*ir.Loop))
}

// swapped writes one side of a swap.
func (e *emitter) swapped(x, other *ir.Expr) *term {
	if x.Type.Kind == types.Stack {
		return e.stored(ir.Deref(x))
	} else if name := e.goField(x).Spelling; name != "" && name == e.goField(other).Spelling {
		return e.stored(x)
	}
	return e.target(x)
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

func (e *emitter) loop(mark string, s *ir.Loop) (code *jen.Statement) {
	e.scoped(func() {
		switch {
		case s.Ranges:
			code = jen.For(jen.Id(mark + e.rangeClause(s)))
		case s.Post != nil:
			init := ""
			if s.Init != nil {
				init = strings.Join(e.assign(s.Init, true), " ")
			}
			code = jen.For(jen.Id(mark + init + "; " + e.expr(s.While).String() + "; " + strings.Join(e.assign(s.Post, true), " ")))
		case s.While != nil:
			code = jen.For(e.condition(mark, len("for "), s.While))
		default:
			code = jen.Id(mark + "for")
		}
		code.Add(e.block(s.Body))
	})
	return code
}

func (e *emitter) rangeClause(s *ir.Loop) string {
	over := s.While.Y()
	if over.Op == ops.Len && over.X().Type.IsArray() {
		over = over.X()
	}
	write := e.expr
	if over.Type.IsArray() {
		write = e.stored
	}
	bound := write(over)
	if !optimize.Uses(s.Body, s.Init.Target.Var) {
		return "range " + bound.String()
	}
	return e.expr(s.Init.Target).String() + " := range " + bound.String()
}

// assign writes "x := e", "x += e" or "x++". A loop's header has no room for "var".
func (e *emitter) assign(s *ir.Assign, inHeader bool) []string {
	target, value, conversion := e.target(s.Target), s.Value, ""
	if name := e.goField(s.Target).Spelling; name != "" && e.isNamed(s.Target) {
		target, conversion = e.stored(s.Target), name
	}
	with := func(operator string, value *term) []string {
		if conversion != "" && (!value.untyped || value.form != atomForm) && operator != "<<=" && operator != ">>=" {
			value = atom(conversion).call(value)
		}
		return enclosed(target.String()+" "+operator+" ", value.pieces(1), "")
	}
	if v := s.Target.Var; e.isNew(s) {
		e.declared[v] = true
		if value == nil || value.Op == ops.Make && v.Type.Kind == types.Param && !inHeader || value.Is(0) && v.Type.Kind != types.Int && !inHeader {
			return []string{"var " + target.String() + " " + e.goType(v.Type)}
		}
		return with(":=", e.typed(value))
	}
	operator, updates := goOperators[value.Op]
	if !updates || !value.Op.Computes() || !value.Type.Kind.IsMachine() || !value.X().Equal(s.Target) {
		return with("=", e.valueFor(s.Target, value))
	}
	if (value.Op == ops.Add || value.Op == ops.Sub) && value.Y().Is(1) {
		return []string{join(2, target) + operator.text + operator.text}
	}
	return with(operator.text+"=", e.rightOperand(value))
}
