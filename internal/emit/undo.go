package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
)

// clipForUndo makes the slices that a loop keeps for the undo code cheaper to keep.
func (e *emitter) clipForUndo(undo *ir.Undo, block []ir.Stmt) []jen.Code {
	loops := false
	ir.Walk(block, func(s ir.Stmt) {
		_, isLoop := s.(*ir.Loop)
		loops = loops || isLoop
	})
	arrays := slices.DeleteFunc(slices.Clone(e.f.Params), func(v *ir.Var) bool { return !v.Type.IsArray() || !slices.Contains(undo.Params, v) })
	if !loops || len(arrays) == 0 {
		return nil
	}
	var clipped []jen.Code
	for _, array := range e.refs(arrays) {
		clipped = append(clipped, e.runtime("Clip").Call(array))
	}
	return []jen.Code{jen.List(e.refs(arrays)...).Op("=").List(clipped...).Comment("frees registers for the loops")}
}

// captureForUndo declares the variables of a large procedure up front, and one
// closure that hands them all to the undo code.
func (e *emitter) captureForUndo(undo *ir.Undo) (code []jen.Code) {
	for _, v := range undo.Params {
		if !e.declared[v] {
			code = append(code, jen.Var().Id(e.local.of(v)).Add(e.goType(v.Type)))
		}
	}
	e.undoClosure = e.local.fresh("undo")
	at, err := e.local.of(undo.At), e.err
	return append(code, jen.Id(e.undoClosure).Op(":=").Func().Params(jen.Id(at).Int(), jen.Id(err).Error()).Add(e.resultTypes()).Block(
		jen.Return(jen.Id(e.own.undo).Call(slices.Concat([]jen.Code{jen.Id(at)}, e.refs(undo.Params), []jen.Code{jen.Id(err)})...)),
	))
}

func (e *emitter) undoFunction() jen.Code {
	undo, result := e.f.Undo, e.local.fresh("result")
	e.inUndo, e.errDeclared = true, false
	params := append([]*ir.Var{undo.At}, undo.Params...)
	var results []jen.Code
	for _, v := range e.f.Results {
		results = append(results, jen.Id("_").Add(e.goType(v.Type)))
	}
	guard := jen.Defer().Add(e.runtime("GuardRollback")).Call(jen.Id(e.err), jen.Op("&").Id(result))
	return comment(e.own.undo+" takes a failed "+e.own.exported+" back to its start, and returns "+e.err+".",
		e.local.of(undo.At)+" says how far it had got.").
		Func().Id(e.own.undo).Params(append(e.params(params), jen.Id(e.err).Error())...).
		Params(append(results, jen.Id(result).Error())...).
		Block(append([]jen.Code{guard}, e.body(params, undo.Body)...)...)
}
