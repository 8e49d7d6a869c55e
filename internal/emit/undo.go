package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
)

// A function with undo code puts what does not change into a struct, once. That
// keeps each failure's line short, and those values out of a loop's registers.
// The undo code is a method of the struct.
const undoMethod = "from" // a Janus keyword, so no field has this name

func needsUndo(s ir.Stmt) (needs bool) {
	ir.Walk([]ir.Stmt{s}, func(s ir.Stmt) {
		f := ir.FailureOf(s)
		needs = needs || f != nil && f.Point > 0
	})
	return needs
}

// staysOut reports whether a fixed variable goes to the undo code as an argument, and not in the
// struct. Go's escape analysis does not tell fields apart. If undo code stored a text or a ref from
// the struct in a map or on a trail, all that the struct points to would be allocated in every call.
func (e *emitter) staysOut(v *ir.Var) bool {
	k := v.Type.Kind
	return k == types.Text || k == types.Ref || k == types.Foreign || k == types.Tape && e.f.Proc.Allocates
}

// held lists the fixed variables that the struct holds, and keptOut the others.
func (e *emitter) held() []*ir.Var {
	return slices.DeleteFunc(slices.Clone(e.f.Undo.Fixed), e.staysOut)
}

func (e *emitter) keptOut() []*ir.Var {
	return slices.DeleteFunc(slices.Clone(e.f.Undo.Fixed), func(v *ir.Var) bool { return !e.staysOut(v) })
}

func (e *emitter) captured() []*ir.Var {
	return slices.DeleteFunc(slices.Clone(e.f.Undo.Params), func(v *ir.Var) bool { return !v.Captured })
}

// declareCaptured declares the variables of a large procedure up front, so that
// the struct can point to them.
func (e *emitter) declareCaptured() (code []jen.Code) {
	for _, v := range e.captured() {
		if !e.declared[v] {
			code = append(code, jen.Var().Id(e.local.of(v)).Add(e.goType(v.Type).code))
		}
	}
	return code
}

// prepareUndo writes "undo := &undoPay{balances, amount}".
func (e *emitter) prepareUndo() []jen.Code {
	fields := e.refs(e.held())
	for _, v := range e.refs(e.captured()) {
		fields = append(fields, unary("&", v))
	}
	return []jen.Code{e.line(id(e.undo).gets(":=", unary("&", e.undoType()).values(fields...)))}
}

func (e *emitter) undoType() tree { return id(e.own.undo).instance(each(e.typeParams, id)...) }

func (e *emitter) undoReceiver() tree {
	return nothing().params(declared(e.undo, unary("*", e.undoType())))
}

// namePoints names each place where undo code resumes after its Janus clause.
func (e *emitter) namePoints() {
	at := "At"
	if e.f.Inverse {
		at = "BackAt"
	}
	for _, step := range e.f.Undo.Points {
		e.points = append(e.points, e.freshGlobal(e.sites.infix(e.f.Proc)+at+capitalised(step.Word)))
	}
}

func (e *emitter) isPoint(x *ir.Expr) bool { return e.inUndo && x.Var == e.f.Undo.At }

func (e *emitter) point(n int) tree {
	if n > len(e.points) {
		if e.wholeRounds == "" {
			e.wholeRounds = e.local.fresh("pastAll")
		}
		return id(e.wholeRounds)
	}
	return id(e.points[n-1])
}

// valueLike writes what is assigned to x or compared with it.
func (e *emitter) valueLike(x, value *ir.Expr, name typeName) tree {
	if e.isPoint(x) && value.IsConst() && value.Value > 0 {
		return e.point(int(value.Value))
	}
	return e.as(value, name)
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
		constant := jen.Id(e.points[i])
		if i == 0 {
			constant.Op("=").Iota().Op("+").Lit(1)
		}
		constants = append(constants, constant.Comment("// "+plainText(text)))
	}
	return documented(jen.Const().Defs(constants...), "Where "+e.own.exported+" can fail with something to undo, in the order in which it runs.")
}

func (e *emitter) undoStruct() jen.Code {
	var fields []jen.Code
	for _, v := range slices.Concat(e.held(), e.captured()) {
		typ := e.goType(v.Type)
		if v.Captured {
			typ = unary("*", typ)
		}
		fields = append(fields, declared(e.local.of(v), typ).code)
	}
	decl := jen.Type().Add(id(e.own.undo).instance(e.typeParameters(true)...).code).Struct(fields...)
	return documented(decl, e.own.undo+" takes a failed "+e.own.exported+" back to its start.")
}

// undoFunction writes the method that undoes a failure. After a blank line, its body
// is the inverse function's without the checks, and has the same names.
func (e *emitter) undoFunction() jen.Code {
	undo, result := e.f.Undo, e.local.fresh("result")
	e.inUndo, e.errDeclared = true, false
	params := slices.Concat([]*ir.Var{undo.At}, e.keptOut(), slices.DeleteFunc(slices.Clone(undo.Params), func(v *ir.Var) bool { return v.Captured }))
	var results []tree
	for _, v := range e.f.Results {
		results = append(results, declared("_", e.goType(v.Type)))
	}
	body := append([]jen.Code{jen.Defer().Add(e.runtime("GuardRollback").call(id(e.err), unary("&", id(result))).code)}, e.unpackUndo()...)
	rest := e.body(slices.Concat(e.held(), params, e.captured()), undo.Body)
	if e.wholeRounds != "" {
		body = append(body, jen.Const().Id(e.wholeRounds).Op("=").Id(e.points[len(e.points)-1]).Op("+").Lit(1).
			Comment("the rounds before the one that failed ran to their ends"))
	}
	head := e.undoReceiver().then(id(undoMethod))
	signature := e.signature(head, append(e.params(params), declared(e.err, id("error"))), append(results, declared(result, id("error"))))
	return documented(jen.Func().Add(signature).Block(slices.Concat(body, []jen.Code{jen.Empty()}, rest)...),
		undoMethod+" undoes all that ran before "+e.local.of(undo.At)+", and returns "+e.err+".")
}

// unpackUndo gives the undo code all of the struct's fields.
func (e *emitter) unpackUndo() []jen.Code {
	vars := slices.Concat(e.held(), e.captured())
	code := e.unpack(vars)
	if ir.BlockEnds(e.f.Undo.Body) { // no return is left to read the results
		for _, v := range vars {
			code = append(code, jen.Id("_").Op("=").Id(e.local.of(v)))
		}
	}
	return code
}

// unpack gives fields of the struct their names again, a few to a line: "a, n := undo.a, undo.n".
func (e *emitter) unpack(all []*ir.Var) (code []jen.Code) {
	const mostInLine = 4
	for vars := range slices.Chunk(all, mostInLine) {
		var fields []tree
		for _, v := range vars {
			field := id(e.undo).dot(e.local.of(v))
			if v.Captured {
				field = unary("*", field)
			}
			fields = append(fields, field)
		}
		code = append(code, e.wrap(tabWidth, list(e.refs(vars)...).whole().gets(":=", list(fields...)), 0))
	}
	return code
}
