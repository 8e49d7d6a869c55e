package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/lower"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// emitter writes one direction of a procedure.
type emitter struct {
	*writer
	f     *ir.Func
	own   funcNames
	local *localNames
	sites *sites

	err, undoErr string // names of the error variables
	declared     map[*ir.Var]bool
	declaringPop *ir.Do
	errDeclared  bool
	refusal      error

	undo        string   // name of the struct that undoes a failure
	points      []string // of ir.Undo.Points
	wholeRounds string   // of the point past all others, once it is used
	undoWanted  bool     // the struct is yet to be made
	inUndo      bool
}

func newEmitter(w *writer, f *ir.Func, sites *sites) *emitter {
	e := &emitter{writer: w, f: f, own: w.names.funcs[direction{f.Proc, f.Inverse}], local: newLocalNames(w.names, f), sites: sites}
	w.typeParams, e.refusal = nil, lower.Oversized(f.Proc)
	for _, param := range f.Proc.TypeParams {
		w.typeParams = append(w.typeParams, e.local.fresh(strings.ReplaceAll(param.Name, "'", "Prime")))
	}
	e.err, e.undoErr = e.local.fresh("err"), e.local.fresh("cause")
	if f.Undo != nil {
		e.undo = e.local.fresh("undo")
		e.namePoints()
	}
	return e
}

// functions returns the exported function and, if Janus callers need another
// way in, the one that it wraps.
func (e *emitter) functions() []jen.Code {
	f := e.f
	if f.Proc.IsMain() {
		return []jen.Code{e.function(e.own.body, nil, e.body(nil, f.Body))}
	}
	params, args := slices.Concat(f.Params, f.Hidden()), e.refs(f.Params)
	if e.own.body == e.own.exported {
		return []jen.Code{e.doc().Add(e.function(e.own.exported, params, e.body(params, slices.Concat(f.Entry, f.Body))))}
	}
	about := []string{e.own.body + " is " + e.own.exported + " as Janus code calls it."}
	if f.Depth != nil {
		args = append(args, atom("0"))
		about = append(about, e.local.of(f.Depth)+" counts the calls that are running.")
	}
	if f.Quiet != nil {
		args = append(args, atom("false"))
		about = append(about, "It prints nothing if "+e.local.of(f.Quiet)+" is set.")
	}
	if f.Tape != nil {
		args = append(args, e.expr(ir.Invoke(ops.Make, f.Tape.Type)))
	}
	for _, order := range f.Orders {
		if order != nil {
			args = append(args, e.order(order.Type.Params()[0]))
		}
	}
	e.depth, e.declared = 1, map[*ir.Var]bool{}
	wrapper := append(e.stmts(f.Entry), jen.Id(e.returns(nil, atom(e.own.body).call(args...))))
	e.depth--
	return []jen.Code{
		e.doc().Add(e.function(e.own.exported, f.Params, wrapper)),
		comment(about...).Add(e.function(e.own.body, params, e.body(params, f.Body))),
	}
}

func (e *emitter) function(name string, params []*ir.Var, body []jen.Code) *jen.Statement {
	var results []string
	for _, v := range e.f.Results {
		results = append(results, e.goType(v.Type))
	}
	return e.signature(e.mark(e.f.Proc.Syntax.Pos), name+e.typeParameters(name == e.own.body), e.params(params), append(results, "error")).Block(body...)
}

func (e *emitter) signature(mark, name string, params, results []string) *jen.Statement {
	for i := 1; i < len(params); i++ {
		params[i-1] += ","
	}
	end := strings.Join(results, ", ")
	if end != "error" {
		end = "(" + end + ")"
	}
	return jen.Func().Id(mark + e.fill(len("func "), enclosed(name+"(", params, ") "+end), len(" {")))
}

// params groups neighbours of one type: "k, u int".
func (e *emitter) params(vars []*ir.Var) (params []string) {
	for i, v := range vars {
		param := e.local.of(v)
		if i == len(vars)-1 || vars[i+1].Type != v.Type {
			param += " " + e.goType(v.Type)
		}
		params = append(params, param)
	}
	return params
}

func (e *emitter) refs(vars []*ir.Var) (refs []*term) {
	for _, v := range vars {
		refs = append(refs, atom(e.local.of(v)))
	}
	return refs
}

func (e *emitter) body(params []*ir.Var, block []ir.Stmt) (body []jen.Code) {
	e.depth++
	defer func() { e.depth-- }()
	e.declared = map[*ir.Var]bool{}
	for _, v := range params {
		e.declared[v] = true
	}
	if e.undoWanted = e.f.Undo != nil && !e.inUndo; e.undoWanted {
		body = e.declareCaptured()
	}
	body = append(body, e.stmts(block)...)
	if ir.BlockEnds(block) {
		return body
	}
	outcome := atom("nil")
	if e.inUndo {
		outcome = atom(e.err)
	}
	return append(body, jen.Id(e.returns(e.refs(e.f.Results), outcome)))
}
