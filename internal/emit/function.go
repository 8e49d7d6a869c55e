package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
)

// emitter writes one direction of a procedure.
type emitter struct {
	*writer
	f     *ir.Func
	own   funcNames
	local *localNames
	sites *sites

	refusal error // why the procedure cannot be written in Go, if it cannot

	depth        int              // of the block being written, in tabs
	declared     map[*ir.Var]bool // in the current Go scope
	declaringPop *ir.Do           // the pop that declares its variable, as in "x, _ := s.Pop()"
	err, undoErr string           // names of the error variables
	errDeclared  bool

	undo        string   // name of the variable whose method undoes a failure
	undoWanted  bool     // that variable is yet to be declared
	points      []string // names of ir.Undo.Points
	wholeRounds string   // name of the point past all others, once it is used
	inUndo      bool     // the undo code is being written
}

func newEmitter(w *writer, f *ir.Func, sites *sites) *emitter {
	e := &emitter{writer: w, f: f, own: w.names.funcs[direction{f.Proc, f.Inverse}], local: newLocalNames(w.names, f, sites.all), sites: sites}
	w.typeParams = nil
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
		return []jen.Code{documented(e.function(e.own.body, nil, e.body(nil, f.Body)))}
	}
	params, args := slices.Concat(f.Params, f.Hidden()), e.refs(f.Params)
	if e.own.body == e.own.exported {
		return []jen.Code{documented(e.function(e.own.exported, params, e.body(params, slices.Concat(f.Entry, f.Body))), e.doc()...)}
	}
	about := []string{e.own.body + " is " + e.own.exported + " as Janus code calls it."}
	if f.Depth != nil {
		args = append(args, numeral(0))
		about = append(about, e.local.of(f.Depth)+" counts the calls that are running.")
	}
	if f.Quiet != nil {
		args = append(args, boolean(false))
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
	wrapper := append(e.stmts(f.Entry), e.returns(nil, id(e.own.body).call(args...)))
	e.depth--
	return []jen.Code{
		documented(e.function(e.own.exported, f.Params, wrapper), e.doc()...),
		documented(e.function(e.own.body, params, e.body(params, f.Body)), about...),
	}
}

func (e *emitter) function(name string, params []*ir.Var, body []jen.Code) jen.Code {
	var results []tree
	for _, v := range e.f.Results {
		results = append(results, e.goType(v.Type))
	}
	head := id(name).instance(e.typeParameters(name == e.own.body)...)
	return jen.Func().Add(e.mark(e.f.Proc.Syntax.Pos), e.signature(head, e.params(params), append(results, id("error")))).Block(body...)
}

// signature writes what stands between "func" and the body. gofmt drops the parentheses round a lone "error".
func (e *emitter) signature(head tree, params, results []tree) jen.Code {
	t := head.params(params...).then(nothing().params(results...).whole())
	return e.wrap(len("func "), t, len("  {"))
}

// params groups neighbours of one type: "k, u int".
func (e *emitter) params(vars []*ir.Var) (params []tree) {
	for i, v := range vars {
		if i+1 < len(vars) && vars[i+1].Type == v.Type {
			params = append(params, e.ref(v))
		} else {
			params = append(params, declared(e.local.of(v), e.goType(v.Type)))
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
	e.undoWanted = e.f.Undo != nil && !e.inUndo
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
