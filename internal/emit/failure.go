package emit

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
)

// fail writes the return statement of a failure, which for a call has its error at hand.
func (e *emitter) fail(f *ir.Failure, call *ir.Call) *jen.Statement {
	err := e.errorFor(f, call)
	switch {
	case f.Form == ir.UndoFailed:
		return jen.Return(append(e.refs(e.f.Results), err)...)
	case f.Point == 0:
		return jen.Return(append(e.exprs(f.Results), err)...)
	case e.undoClosure != "":
		return jen.Return(jen.Id(e.undoClosure).Call(jen.Lit(f.Point), err))
	}
	args := []jen.Code{jen.Lit(f.Point)}
	for _, v := range e.f.Undo.Params {
		switch i := slices.IndexFunc(f.State, func(saved ir.Saved) bool { return saved.Var == v }); {
		case i >= 0:
			args = append(args, e.expr(f.State[i].Value))
		case v.Type.IsScalar(): // not in scope here, so the undo code sets it before it looks
			args = append(args, e.expr(ir.Const(v.Type.Kind, 0)))
		default:
			args = append(args, jen.Nil())
		}
	}
	return jen.Return(jen.Id(e.own.undo).Call(append(args, err)...))
}

func (e *emitter) errorFor(f *ir.Failure, call *ir.Call) *jen.Statement {
	if f.Form == ir.UndoFailed {
		return e.runtime("RollbackFailed").Call(jen.Id(e.err), jen.Id(e.undoErr))
	}
	e.canFail = true
	site, line, col := jen.Id(e.own.site), jen.Lit(f.Pos.Line), jen.Lit(f.Pos.Col)
	text, rest := f.Text, f.Values
	if f.Form == ir.Message {
		text, rest = withConstants(text, rest)
	}
	var values []jen.Code
	for _, value := range rest {
		values = append(values, e.typed(value))
	}
	switch {
	case f.Form == ir.BadIndex:
		return site.Dot("Index").Call(append([]jen.Code{line, col, jen.Lit(f.Text)}, values...)...)
	case f.Form == ir.Message:
		kind := e.runtime("Kind" + strings.ToUpper(string(f.Kind[:1])) + string(f.Kind[1:]))
		return site.Dot("Errorf").Call(append([]jen.Code{kind, line, col, jen.Lit(text)}, values...)...)
	case call.Call.Callee == nil:
		return site.Dot("External").Call(line, col, jen.Lit(call.Call.Name.Name), jen.Id(e.err))
	}
	return site.Dot("Called").Call(line, col, jen.Id(e.err))
}

var verbs = regexp.MustCompile(`%[%v]`)

// withConstants writes the values that are constants into their format.
func withConstants(format string, values []*ir.Expr) (_ string, rest []*ir.Expr) {
	format = verbs.ReplaceAllStringFunc(format, func(verb string) string {
		if verb == "%%" {
			return verb
		}
		value := values[0]
		if values = values[1:]; value.IsConst() && value.Type.Kind.IsMachine() && value.Type.Kind != types.U64 {
			return strconv.FormatInt(value.Value, 10)
		}
		rest = append(rest, value)
		return verb
	})
	return format, rest
}
