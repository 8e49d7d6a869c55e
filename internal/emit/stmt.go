package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// stmts writes statements into the current Go scope.
func (e *emitter) stmts(block []ir.Stmt) (code []jen.Code) {
	errDefined := false // by a ":=" in this block
	quoter := e.newQuoter()
	defer quoter.close()
	for i := 0; i < len(block); i++ {
		s := block[i]
		if e.undoWanted && needsUndo(s) {
			code, e.undoWanted = append(code, e.prepareUndo()...), false
		}
		code = append(code, quoter.before(s)...)
		if !e.errDeclared && assignsErr(s) {
			e.errDeclared = true
			if !errDefined {
				code = append(code, jen.Var().Id(e.errName()).Error())
			}
		}
		errDefined = errDefined || definesErr(s)
		if i+1 == len(block) {
			code = append(code, e.stmt(s, 0))
		} else if both := e.fusedLookup(s, block[i+1]); both != nil {
			code = append(code, both)
			i++
		} else if !e.declaresByPop(s, block[i+1]) {
			code = append(code, e.stmt(s, 0))
		}
	}
	return code
}

// declaresByPop reports whether s only declares the variable that next pops
// into, and if so leaves the declaration to next: "x := 0; x, _ = s.Pop()" becomes "x, _ := s.Pop()".
func (e *emitter) declaresByPop(s, next ir.Stmt) bool {
	declaration, declares := s.(*ir.Assign)
	pop, pops := next.(*ir.Do)
	if !declares || !pops || !e.isNew(declaration) || !declaration.Target.Equal(pop.Into) || pop.Call.Helper.AndOK && targetName(pop.Into) != targetName(pop.Call) {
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
	declared, errDeclared := e.declared, e.errDeclared
	e.declared = map[*ir.Var]bool{}
	write()
	e.declared, e.errDeclared = declared, errDeclared
}

func (e *emitter) block(block []ir.Stmt) (code *jen.Statement) {
	e.depth++
	e.scoped(func() { code = jen.Block(e.stmts(block)...) })
	e.depth--
	return code
}

// condition writes what stands between a keyword and a brace, after so many columns of other text.
func (e *emitter) condition(before int, cond *ir.Expr) *jen.Statement {
	return e.wrap(before, e.as(cond, e.ownName(cond)), len(" {"))
}

// guarded writes "if cond { action }", or only the action if cond always holds.
func (e *emitter) guarded(before int, cond *ir.Expr, action func() *jen.Statement) *jen.Statement {
	if cond.Equal(ir.True) {
		return action()
	}
	return jen.If(e.ifHeader(before+len("if "), cond)...).Add(e.single(action))
}

// single is a block of one statement.
func (e *emitter) single(action func() *jen.Statement) *jen.Statement {
	e.depth++
	defer func() { e.depth-- }()
	return jen.Block(action())
}

// markOf ties a statement to its clause, after so many columns of other text.
func (e *emitter) markOf(s ir.Stmt, before int) *jen.Statement {
	switch {
	case e.inUndo, e.outlined.writing:
		return new(jen.Statement)
	case before == 0:
		return e.markAbove(s.Source().Pos)
	}
	return e.mark(s.Source().Pos)
}

// stmt writes s, after so many columns of other text.
func (e *emitter) stmt(s ir.Stmt, before int) *jen.Statement {
	mark := e.markOf(s, before)
	switch s := s.(type) {
	case *ir.Assign:
		if s.Value == nil && !e.isNew(s) {
			return jen.Null()
		}
		return mark.Add(e.line(e.assign(s, false)))
	case *ir.Swap:
		return mark.Add(e.swap(s.A, s.B).code)
	case *ir.Do:
		return mark.Add(e.do(s))
	case *ir.Call:
		return e.call(mark, s)
	case *ir.Check:
		return mark.Add(e.guarded(before, s.Cond, func() *jen.Statement { return e.failCheck(s) }))
	case *ir.Break:
		return mark.Add(e.guarded(before, s.Cond, jen.Break))
	case *ir.If:
		code := mark.If(e.ifHeader(before+len("if "), s.Cond)...).Add(e.branch(s.Then))
		if chains(s.Else) && !chainTests(s.Else, s.Cond) {
			return code.Else().Add(e.stmt(s.Else[0], len("} else ")))
		} else if len(s.Else) > 0 {
			return code.Else().Add(e.block(s.Else))
		}
		return code
	case *ir.Loop:
		e.loops++
		e.scoped(func() { mark.For(e.loopHeader(s)...).Add(e.block(s.Body)) })
		e.loops--
		return mark
	default:
		panic(unknown(fmt.Sprintf("the statement %T", s)))
	}
}

// do writes a call of a helper, and the assignment of its result if that is kept.
func (e *emitter) do(s *ir.Do) *jen.Statement {
	operator := "="
	if s == e.declaringPop {
		operator = ":="
	}
	switch {
	case s.Into == nil:
		return e.line(e.use(s.Call))
	case !s.Call.Helper.AndOK:
		return e.line(e.target(s.Into).gets(operator, e.valueFor(s.Into, s.Call)))
	case targetName(s.Into) == targetName(s.Call):
		return e.line(list(e.target(s.Into), id("_")).whole().gets(operator, e.use(s.Call)))
	}
	popped := e.local.fresh("popped")
	return e.line(list(id(popped), id("_")).whole().gets(":=", e.use(s.Call))).Line().Add(e.keep(s.Into, popped))
}

// keep assigns a Go variable to a place whose type has another name.
func (e *emitter) keep(place *ir.Expr, variable string) *jen.Statement {
	if name := e.goField(place).Spelling; name != "" {
		return e.line(e.stored(place).gets("=", id(name).call(id(variable))))
	}
	return e.line(e.target(place).gets("=", e.called(place.Type, targetName(place)).call(id(variable))))
}

// swap writes "a, b = b, a".
func (e *emitter) swap(a, b *ir.Expr) tree {
	if a.Type.Kind == types.Stack {
		a, b = ir.Deref(a), ir.Deref(b)
	}
	if name := e.goField(a).Spelling; name != "" && name == e.goField(b).Spelling {
		return list(e.stored(a), e.stored(b)).gets("=", list(e.stored(b), e.stored(a)))
	}
	value := func(place, from *ir.Expr) tree {
		if e.isNamed(from) && targetName(from) == targetName(place) {
			return e.target(from)
		}
		return e.valueFor(place, from)
	}
	return list(e.target(a), e.target(b)).gets("=", list(value(a, b), value(b, a)))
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

// loopHeader writes the clauses that follow "for".
func (e *emitter) loopHeader(s *ir.Loop) []jen.Code {
	switch {
	case s.Ranges:
		return []jen.Code{e.rangeClause(s)}
	case s.Post != nil:
		init := jen.Empty()
		if s.Init != nil {
			init = e.assign(s.Init, true).code
		}
		return []jen.Code{init, e.as(s.While, e.ownName(s.While)).code, e.assign(s.Post, true).code}
	case s.While != nil:
		return []jen.Code{e.condition(len("for "), s.While)}
	}
	return nil
}

// rangeClause writes "i := range a" for a loop up to len(a), and "range n" if nothing reads the counter.
func (e *emitter) rangeClause(s *ir.Loop) jen.Code {
	over, name := s.While.Y(), targetName(s.Init.Target)
	clause := jen.Range()
	switch {
	case name != nil: // the counter takes the type of what it ranges over
		clause.Add(e.typedAs(over, name).code)
	case over.Op == ops.Len && over.X().Type.IsArray():
		clause.Add(e.stored(over.X()).code)
	default:
		clause.Add(e.expr(over).code)
	}
	if !optimize.Uses(s.Body, s.Init.Target.Var) {
		return clause
	}
	return e.ref(s.Init.Target.Var).code.Op(":=").Add(clause)
}

// assign writes an assignment in its shortest form: "x = x + e" becomes "x += e", and "x += 1" becomes "x++".
func (e *emitter) assign(s *ir.Assign, inHeader bool) tree {
	switch {
	case e.isNew(s):
		return e.declare(s, inHeader)
	case e.copies[s.Target.Var]:
		return e.ref(s.Target.Var).gets("=", e.stored(e.lookup(s)))
	}
	target, value, conversion := e.target(s.Target), s.Value, ""
	if name := e.goField(s.Target).Spelling; name != "" && e.isNamed(s.Target) {
		// A named type that the package declares allows "r.N += Cents(e)".
		target, conversion = e.stored(s.Target), name
	}
	converted := func(x *ir.Expr) tree {
		if conversion == "" {
			return e.valueFor(s.Target, x)
		}
		t := e.as(x, e.ownName(x))
		if (x.IsConst() || x.Op == ops.Float) && t.untyped && t.level == primaryLevel || x.Op == ops.Text {
			return t
		}
		return id(conversion).call(t)
	}
	operator := value.Op.Row().Go
	switch {
	case operator == "" || !value.Op.Computes() || value.Type.Kind == types.Big || mayFuse(value) || !value.X().Equal(s.Target):
		return target.gets("=", converted(value))
	case (value.Op == ops.Add || value.Op == ops.Sub) && value.Y().Is(1):
		return primary(target.code.Op(operator+operator), target.width+len("++"))
	case isShift(value):
		return target.gets(operator+"=", e.rightOperand(value, nil))
	}
	return target.gets(operator+"=", converted(value.Y()))
}

// declare writes "x := e", or "var x T" for a zero that would need its type spelt out.
// A loop's header has no room for "var".
func (e *emitter) declare(s *ir.Assign, inHeader bool) tree {
	v := s.Target.Var
	e.declared[v] = true
	switch {
	case e.copies[v]:
		return e.ref(v).gets(":=", e.stored(e.lookup(s)))
	case s.Value == nil || !inHeader && isZero(s.Value) && v.Type != types.Of(types.Int):
		return primary(jen.Var(), len("var ")).then(declared(e.local.of(v), e.goType(v.Type)))
	}
	return e.ref(v).gets(":=", e.typedAs(s.Value, nameOf(v.Type)))
}

// isZero reports whether x is what a Go variable of its type starts as.
func isZero(x *ir.Expr) bool {
	return x.Is(0) || x.IsNil() || x.Op == ops.Float && x.Value == 0 || x.Op == ops.Text && x.Name == "" ||
		x.Op == ops.Make && (x.Type.Kind == types.Param || x.Type.Kind == types.Foreign)
}
