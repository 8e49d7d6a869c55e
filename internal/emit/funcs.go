package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file writes the funcs that are written in Janus. Each is a plain Go function, as an
// external func or a func argument is: it takes records by value, and returns no error.

// usedFuncs returns those that the procedures need.
func (g *generator) usedFuncs(procs []*check.Proc) []*check.Func {
	used := check.FuncsOf(procs)
	return slices.DeleteFunc(slices.Clone(g.program.Funcs), func(f *check.Func) bool { return !used[f] })
}

func (g *generator) funcPiece(f *check.Func) (piece, error) {
	lowered, name := back.CompileFunc(g.lowerer, f), g.names.topFuncs[f.Name]
	e := &emitter{
		writer: &writer{generator: g}, f: lowered, local: newLocalNames(g.names, lowered, nil),
		declared: map[*ir.Var]bool{}, copies: map[*ir.Var]bool{},
	}
	for _, v := range lowered.Params {
		e.declared[v], e.copies[v] = true, v.Type.Kind == types.Record
	}
	head := id(name).params(e.paramsAs(lowered.Params, e.valueType)...).then(e.valueType(lowered.Results[0].Type))
	decl := jen.Func().Add(e.mark(f.Syntax.Pos), e.wrap(len("func "), head, len(" {"))).Add(e.returningBlock(lowered.Body))
	p := piece{proc: f.In, isFunc: true, declared: []string{name}}
	err := p.addCode(e, about(decl, name, "is the func", f.Ident, &f.Syntax.Clause))
	return p, err
}

func (e *emitter) returningBlock(block []ir.Stmt) (code *jen.Statement) {
	e.depth++
	e.scoped(func() { code = jen.Block(e.returning(block)...) })
	e.depth--
	return code
}

// returning writes a block that ends by assigning the func's result, and returns that instead.
func (e *emitter) returning(block []ir.Stmt) []jen.Code {
	result, last := e.f.Results[0], block[len(block)-1]
	code := e.stmts(slices.DeleteFunc(slices.Clone(block[:len(block)-1]), func(s ir.Stmt) bool {
		declaration, ok := s.(*ir.Assign)
		return ok && declaration.Target.Var == result
	}))
	if branch, ok := last.(*ir.If); ok {
		code = append(code, e.markOf(last, 0).If(e.ifHeader(len("if "), branch.Cond)...).Add(e.returningBlock(branch.Then)))
		return append(code, e.returning(branch.Else)...)
	}
	return append(code, e.markOf(last, 0).Add(e.returns(nil, e.as(last.(*ir.Assign).Value, nameOf(result.Type)))))
}
