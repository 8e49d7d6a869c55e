package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// emitter writes one direction of a procedure.
type emitter struct {
	*writer
	f     *ir.Func
	own   funcNames
	local *localNames
	sites *sites

	entryFailures map[*ir.Failure]bool // those of f.Entry

	inlined map[*ir.Func]*emitter // for the undo code of each inlined callee that has any
	failure string                // name of the variable that takes an error out of inlined calls, once it is used
	quotes  map[ast.Pos]string    // the inlined calls
	quoting ast.Pos               // the one that is being written

	callees []*check.Proc // of the calls that have been written

	refusal error // why the procedure cannot be written in Go, if it cannot

	depth        int              // of the block being written, in tabs
	declared     map[*ir.Var]bool // in the current Go scope
	declaringPop *ir.Do           // the pop that declares its variable, as in "x, _ := s.Pop()"
	err, undoErr string           // names of the error variables
	errDeclared  bool
	ok           string           // name of the variable in "if _, ok := m[k]; ok", once it is used
	copies       map[*ir.Var]bool // see findCopies

	checked string // name of the function for ir.Func.Checked

	undo        string   // name of the variable whose method undoes a failure
	undoEarly   bool     // it is declared before anything fails
	undoWanted  bool     // that variable is yet to be declared
	points      []string // names of ir.Undo.Points
	wholeRounds string   // name of the point past all others, once it is used
	inUndo      bool     // the undo code is being written

	loops    int // how many lie around the statement being written
	outlined outlined
}

func newEmitter(w *writer, f *ir.Func, sites *sites) *emitter {
	inlined := inlinedEmitters(w.generator, f, sites) // first, so that no variable hides their names
	e := &emitter{writer: w, f: f, own: w.names.funcs[direction{f.Proc, f.Inverse}], local: newLocalNames(w.names, f, sites.all), sites: sites}
	e.inlined, e.quotes = inlined, quoteInlined(f)
	w.typeParams = nil
	for _, param := range f.Proc.TypeParams {
		w.typeParams = append(w.typeParams, e.local.fresh(strings.ReplaceAll(param.Name, "'", "Prime")))
	}
	e.err, e.undoErr = e.local.fresh("err"), e.local.fresh("cause")
	e.outlined = outlined{counts: map[string]int{}, values: map[string][]string{}}
	e.entryFailures = map[*ir.Failure]bool{}
	ir.Walk(f.Entry, func(s ir.Stmt) {
		if failure := ir.FailureOf(s); failure != nil {
			e.entryFailures[failure] = true
		}
	})
	if f.Checked != nil {
		e.nameChecked()
	}
	if f.Undo != nil {
		e.undo, e.undoEarly = e.local.fresh("undo"), e.needsUndoEarly()
		e.namePoints()
	}
	return e
}

// functions returns the exported function and, if Janus callers need another
// way in, the one that it wraps.
func (e *emitter) functions() []jen.Code {
	f := e.f
	if f.Proc.IsMain() {
		return []jen.Code{documented(e.function(e.own.body, nil, f.Results, e.body(nil, f.Body)))}
	}
	params := slices.Concat(f.Params, f.Hidden())
	if e.own.body == e.own.exported {
		return []jen.Code{documented(e.function(e.own.exported, params, f.Results, e.body(params, slices.Concat(f.Entry, f.Body))), e.doc()...)}
	}
	about := []string{e.own.body + " is " + e.own.exported + " as Janus code calls it."}
	if f.Depth != nil {
		about = append(about, e.local.of(f.Depth)+" counts the calls that are running.")
	}
	if f.Quiet != nil {
		about = append(about, "It prints nothing if "+e.local.of(f.Quiet)+" is set.")
	}
	return []jen.Code{
		documented(e.wrapper(e.own.exported, false), e.doc()...),
		documented(e.function(e.own.body, params, f.Results, e.body(params, f.Body)), about...),
	}
}

// wrapper writes an exported function that checks its arguments and calls the inner one.
// It supplies the out parameters of that or, backwards, drops their results.
// With takesTape, its caller supplies the tape.
func (e *emitter) wrapper(name string, takesTape bool) jen.Code {
	f, params, results := e.f, e.f.Params, e.exportedResults()
	if !f.Inverse {
		params = e.withoutOuts(params)
	}
	if takesTape {
		params = append(slices.Clip(params), f.Tape)
	}
	e.depth, e.declared = 1, map[*ir.Var]bool{}
	body := e.stmts(f.Entry)
	if call := e.innerCall(takesTape); len(results) == len(f.Results) {
		body = append(body, e.returns(nil, call))
	} else {
		received := each(f.Results, func(v *ir.Var) tree {
			if e.isOut(v) {
				return id("_")
			}
			return e.ref(v)
		})
		body = append(body, e.line(list(append(received, id(e.err))...).whole().gets(":=", call)), e.returns(e.refs(results), id(e.err)))
	}
	e.depth = 0
	return e.function(name, params, results, body)
}

// innerCall passes the parameters on, and gives the hidden ones their first values.
func (e *emitter) innerCall(hasTape bool) tree {
	f, args := e.f, each(e.f.Params, e.given)
	if f.Depth != nil {
		args = append(args, numeral(0))
	}
	if f.Quiet != nil {
		args = append(args, boolean(false))
	}
	if hasTape {
		args = append(args, e.ref(f.Tape))
	} else if f.Tape != nil {
		args = append(args, e.expr(ir.Invoke(ops.Make, f.Tape.Type)))
	}
	for _, order := range f.Orders {
		if order != nil {
			args = append(args, e.order(order.Type.Params()[0]))
		}
	}
	callee := id(e.own.body)
	if !f.Inverse && len(f.Params) < len(f.Proc.Params) { // an out parameter may be the only one of its type
		callee = callee.instance(each(e.typeParams, id)...)
	}
	return callee.call(args...)
}

// given writes what a parameter holds as an exported function starts.
func (e *emitter) given(v *ir.Var) tree {
	if !e.f.Inverse && e.isOut(v) {
		return e.expr(ir.Zero(v.Type))
	}
	return e.ref(v)
}

// isOut reports whether v is an out parameter.
func (e *emitter) isOut(v *ir.Var) bool {
	return slices.ContainsFunc(e.f.Proc.Params, func(param *check.Var) bool { return param.IsOut() && param.Name == v.Name })
}

func (e *emitter) withoutOuts(params []*ir.Var) []*ir.Var {
	return slices.DeleteFunc(slices.Clone(params), e.isOut)
}

// exportedResults lists what a Go caller gets back.
func (e *emitter) exportedResults() []*ir.Var {
	if e.f.Inverse && e.f.Proc.Exported {
		return e.withoutOuts(e.f.Results)
	}
	return e.f.Results
}

func (e *emitter) function(name string, params, results []*ir.Var, body []jen.Code) jen.Code {
	head := id(name).instance(e.typeParameters(name == e.own.body)...)
	return jen.Func().Add(e.mark(e.f.Proc.Syntax.Pos), e.signature(head, e.params(params), e.resultTypes(results))).Block(body...)
}

func (e *emitter) resultTypes(results []*ir.Var) []tree {
	return append(each(results, func(v *ir.Var) tree { return e.goType(v.Type) }), id("error"))
}

// signature writes what stands between "func" and the body. gofmt drops the parentheses round a lone "error".
func (e *emitter) signature(head tree, params, results []tree) jen.Code {
	t := head.params(params...).then(nothing().params(results...).whole())
	return e.wrap(len("func "), t, len("  {"))
}

func (e *emitter) params(vars []*ir.Var) []tree { return e.paramsAs(vars, e.goType) }

// paramsAs groups neighbours of one type: "k, u int".
func (e *emitter) paramsAs(vars []*ir.Var, write func(types.Type) tree) (params []tree) {
	for i, v := range vars {
		if i+1 < len(vars) && vars[i+1].Type == v.Type {
			params = append(params, e.ref(v))
		} else {
			params = append(params, declared(e.local.of(v), write(v.Type)))
		}
	}
	return params
}

func (e *emitter) ref(v *ir.Var) tree { return id(e.local.of(v)) }

func (e *emitter) refs(vars []*ir.Var) []tree { return each(vars, e.ref) }

// body writes a function's statements, and its last return if control can get there.
func (e *emitter) body(params []*ir.Var, block []ir.Stmt) (body []jen.Code) {
	e.depth++
	defer func() { e.depth-- }()
	e.declared = map[*ir.Var]bool{}
	for _, v := range params {
		e.declared[v] = true
	}
	e.findCopies(params, block)
	e.undoWanted = e.undoEarly && !e.inUndo
	if e.undoWanted {
		body = e.declareCaptured()
	}
	body = append(body, e.stmts(block)...)
	if ir.BlockEnds(block) {
		return body
	}
	outcome := id("nil")
	if e.inUndo {
		outcome = id(e.err)
	}
	return append(body, e.returns(e.refs(e.f.Results), outcome))
}
