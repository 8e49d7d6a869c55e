package emit

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
)

// emitter writes one direction of a procedure.
type emitter struct {
	writer
	f     *ir.Func
	own   funcNames
	local *localNames

	err, undoErr string // names of the error variables
	undoClosure  string // of the closure that captures the variables, if there is one
	declared     map[*ir.Var]bool
	declaringPop *ir.Do
	errDeclared  bool
	inUndo       bool
	canFail      bool
}

func (g *generator) piece(f *ir.Func) (piece, error) {
	e := &emitter{writer: writer{generator: g}, f: f, own: g.names.funcs[direction{f.Proc, f.Inverse}], local: newLocalNames(g.names, f)}
	e.err, e.undoErr = e.local.fresh("err"), e.local.fresh("cause")
	p := piece{proc: f.Proc, inverse: f.Inverse, declared: slices.Compact([]string{e.own.exported, e.own.body})}
	var codeErr, undoErr error
	p.code, codeErr = e.render(e.functions()...)
	if f.Undo != nil {
		p.undo, undoErr = e.render(e.undoFunction())
		p.declared = append(p.declared, e.own.undo)
	}
	if e.canFail {
		p.site, p.declared = e.own.site, append(p.declared, e.own.site)
	}
	return p, cmp.Or(codeErr, undoErr)
}

// functions returns the exported function and, if Janus callers need another
// way in, the one that it wraps.
func (e *emitter) functions() []jen.Code {
	f := e.f
	if f.Proc.IsMain() {
		return []jen.Code{e.function(e.own.body, nil, e.body(nil, f.Body))}
	}
	if e.own.body == e.own.exported {
		return []jen.Code{e.doc().Add(e.function(e.own.exported, f.Params, e.body(f.Params, slices.Concat(f.Entry, f.Body))))}
	}
	params, args := slices.Clone(f.Params), e.refs(f.Params)
	about := e.own.body + " is " + e.own.exported + " as Janus code calls it."
	if f.Depth != nil {
		params, args = append(params, f.Depth), append(args, jen.Lit(0))
		about += " " + e.local.of(f.Depth) + " counts the calls that are running."
	}
	if f.Quiet != nil {
		params, args = append(params, f.Quiet), append(args, jen.False())
		about += " It prints nothing if " + e.local.of(f.Quiet) + " is set."
	}
	wrapper := append(e.stmts(f.Entry), jen.Return(jen.Id(e.own.body).Call(args...)))
	return []jen.Code{
		e.doc().Add(e.function(e.own.exported, f.Params, wrapper)),
		comment(about).Add(e.function(e.own.body, params, e.body(params, f.Body))),
	}
}

func (e *emitter) function(name string, params []*ir.Var, body []jen.Code) *jen.Statement {
	return jen.Func().Id(name).Params(e.params(params)...).Add(e.resultTypes()).Block(body...)
}

// params groups neighbours of one type: "k, u int".
func (e *emitter) params(vars []*ir.Var) (params []jen.Code) {
	for i, v := range vars {
		param := jen.Id(e.local.of(v))
		if i == len(vars)-1 || vars[i+1].Type != v.Type {
			param.Add(e.goType(v.Type))
		}
		params = append(params, param)
	}
	return params
}

func (e *emitter) refs(vars []*ir.Var) (refs []jen.Code) {
	for _, v := range vars {
		refs = append(refs, jen.Id(e.local.of(v)))
	}
	return refs
}

func (e *emitter) resultTypes() *jen.Statement {
	var results []jen.Code
	for _, v := range e.f.Results {
		results = append(results, e.goType(v.Type))
	}
	return jen.Params(append(results, jen.Error())...)
}

func (e *emitter) body(params []*ir.Var, block []ir.Stmt) (body []jen.Code) {
	e.declared = map[*ir.Var]bool{}
	for _, v := range params {
		e.declared[v] = true
	}
	if undo := e.f.Undo; undo != nil && !e.inUndo && slices.ContainsFunc(undo.Params, func(v *ir.Var) bool { return v.Captured }) {
		body = e.captureForUndo(undo)
	} else if undo != nil && !e.inUndo {
		body = e.clipForUndo(undo, block)
	}
	body = append(body, e.stmts(block)...)
	if ir.BlockEnds(block) {
		return body
	}
	outcome := jen.Nil()
	if e.inUndo {
		outcome = jen.Id(e.err)
	}
	return append(body, jen.Return(append(e.refs(e.f.Results), outcome)...))
}
