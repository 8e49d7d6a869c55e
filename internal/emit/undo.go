package emit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
)

// A function with undo code puts what does not change into a struct, once. That
// keeps each failure's line short, and those values out of a loop's registers.
// The undo code is the struct's one method.
const undoMethod = "from" // a Janus keyword, so no field has this name

func needsUndo(s ir.Stmt) (needs bool) {
	ir.Walk([]ir.Stmt{s}, func(s ir.Stmt) {
		f := ir.FailureOf(s)
		needs = needs || f != nil && f.Point > 0
	})
	return needs
}

func (e *emitter) captured() []*ir.Var {
	return slices.DeleteFunc(slices.Clone(e.f.Undo.Params), func(v *ir.Var) bool { return !v.Captured })
}

// declareCaptured declares the variables of a large procedure up front, so that
// the struct can point to them.
func (e *emitter) declareCaptured() (code []jen.Code) {
	for _, v := range e.captured() {
		if !e.declared[v] {
			code = append(code, jen.Var().Id(e.local.of(v)).Id(e.goType(v.Type)))
		}
	}
	return code
}

func (e *emitter) prepareUndo() []jen.Code {
	e.undoWanted = false
	fields := e.refs(e.f.Undo.Fixed)
	for _, v := range e.refs(e.captured()) {
		fields = append(fields, unary("&", v))
	}
	return []jen.Code{jen.Id(e.line(e.undo+" := ", composite("&"+e.own.undo+bracketed(e.typeParams), fields...)))}
}

// namePoints names each place where undo code resumes after its Janus clause.
func (e *emitter) namePoints() {
	at := "At"
	if e.f.Inverse {
		at = "BackAt"
	}
	for _, step := range e.f.Undo.Points {
		e.points = append(e.points, e.sites.fresh(at+capitalised(step.Word), step.Pos.Line))
	}
}

func (e *emitter) isPoint(x *ir.Expr) bool { return e.inUndo && x.Var == e.f.Undo.At }

func (e *emitter) point(n int) *term {
	if n > len(e.points) {
		if e.wholeRounds == "" {
			e.wholeRounds = e.local.fresh("pastAll")
		}
		return atom(e.wholeRounds)
	}
	return atom(e.points[n-1])
}

// valueFor writes what is assigned to x or compared with it.
func (e *emitter) valueFor(x, value *ir.Expr) *term {
	if e.isPoint(x) && value.IsConst() && value.Value > 0 {
		return e.point(int(value.Value))
	}
	return e.expr(value)
}

func (e *emitter) undoDeclarations() []jen.Code {
	return []jen.Code{e.pointConstants(), e.undoStruct(), e.undoFunction()}
}

func (e *emitter) pointConstants() jen.Code {
	const longestQuote = 80
	var constants []jen.Code
	for i, step := range e.f.Undo.Points {
		text := step.Text
		if len(text) > longestQuote {
			text = strings.ToValidUTF8(text[:longestQuote], "") + "…"
		}
		constant := e.points[i]
		if i == 0 {
			constant += " = iota + 1"
		}
		constants = append(constants, jen.Comment("// line "+strconv.Itoa(step.Pos.Line)+": "+plainText(text)), jen.Id(constant))
	}
	return comment("Where " + e.own.exported + " can fail with something to undo, in the order in which it runs.").Const().Defs(constants...)
}

func (e *emitter) undoStruct() jen.Code {
	var fields [][]string
	for _, v := range slices.Concat(e.f.Undo.Fixed, e.captured()) {
		typ := e.goType(v.Type)
		if v.Captured {
			typ = "*" + typ
		}
		fields = append(fields, []string{e.local.of(v), typ})
	}
	return comment(e.own.undo + " takes a failed " + e.own.exported + " back to its start.").
		Type().Id(e.own.undo + e.typeParameters(true)).Add(structOf(fields))
}

func (e *emitter) undoFunction() jen.Code {
	undo, result := e.f.Undo, e.local.fresh("result")
	e.inUndo, e.errDeclared = true, false
	params := append([]*ir.Var{undo.At}, slices.DeleteFunc(slices.Clone(undo.Params), func(v *ir.Var) bool { return v.Captured })...)
	var results []string
	for _, v := range e.f.Results {
		results = append(results, "_ "+e.goType(v.Type))
	}
	body := []jen.Code{jen.Defer().Id(e.runtime("GuardRollback").call(atom(e.err), atom("&"+result)).String())}
	for _, v := range slices.Concat(undo.Fixed, e.captured()) {
		field := atom(e.undo).dot(e.local.of(v))
		if v.Captured {
			field = unary("*", field)
		}
		body = append(body, jen.Id(e.local.of(v)).Op(":=").Id(field.String()))
		if ir.BlockEnds(undo.Body) { // no return is left to read the results
			body = append(body, jen.Id("_").Op("=").Id(e.local.of(v)))
		}
	}
	rest := e.body(slices.Concat(undo.Fixed, params, e.captured()), undo.Body)
	if e.wholeRounds != "" {
		body = append(body, jen.Const().Id(e.wholeRounds).Op("=").Id(e.points[len(e.points)-1]).Op("+").Lit(1).
			Comment("// the rounds before the one that failed ran to their ends"))
	}
	signature := e.signature("", "("+e.undo+" *"+e.own.undo+bracketed(e.typeParams)+") "+undoMethod, append(e.params(params), e.err+" error"), append(results, result+" error"))
	return comment(undoMethod + " undoes all that ran before " + e.local.of(undo.At) + ", and returns " + e.err + ".").Add(signature).Block(append(body, rest...)...)
}
