package emit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
)

// fail writes the return statement of a failure. call is the call that failed, or nil for a check.
//
//	return x, payIndex.FailOn(i, len(a))                         // with nothing to undo
//	return undo.from(payAtUpdate, x, payIndex.FailOn(i, len(a))) // otherwise
func (e *emitter) fail(f *ir.Failure, call *ir.Call) *jen.Statement {
	switch {
	case f.Form == ir.Unproved:
		return e.returns(nil, e.callChecked(f))
	case f.Form == ir.UndoFailed:
		return e.returns(e.refs(e.f.Results), e.runtime("RollbackFailed").call(id(e.err), id(e.undoErr)))
	case e.entryFailures[f]: // nothing has changed yet
		return e.returns(each(e.exportedResults(), e.given), e.errorFor(f, call))
	}
	steps, err := e.throughInlined(f, e.errorFor(f, call))
	return steps.Add(e.leave(f, err))
}

// leave writes the statement that takes the function back to its start, and returns err.
func (e *emitter) leave(f *ir.Failure, err tree) *jen.Statement {
	if f.Point == 0 {
		results := make([]tree, len(f.Results))
		for i, result := range f.Results {
			results[i] = e.as(result, nameOf(e.f.Results[i].Type))
		}
		return e.returns(results, err)
	}
	args := []tree{e.point(f.Point)}
	if f.OtherPoint > 0 {
		args[0] = e.runtime("Pick").call(e.expr(f.Values[0]), args[0], e.point(f.OtherPoint))
	}
	args = append(args, e.refs(e.keptOut())...)
	for _, v := range e.f.Undo.Params {
		switch i := slices.IndexFunc(f.State, func(saved ir.Saved) bool { return saved.Var == v }); {
		case v.Captured:
		case i >= 0:
			args = append(args, e.as(f.State[i].Value, nameOf(v.Type)))
		case v.Type.IsScalar(): // not in scope here, so the undo code sets it before it looks
			args = append(args, e.expr(ir.Zero(v.Type)))
		default:
			args = append(args, id("nil"))
		}
	}
	return e.returns(nil, id(e.undo).dot(undoMethod).call(append(args, err)...))
}

// returns writes a return statement. A long one is broken inside its last value, the error.
func (e *emitter) returns(results []tree, last tree) *jen.Statement {
	before := len("return ")
	var values []jen.Code
	for _, result := range results {
		before, values = before+result.width+len(", "), append(values, result.code)
	}
	return jen.Return(append(values, e.wrap(before, last, 0))...)
}

func (e *emitter) errorFor(f *ir.Failure, call *ir.Call) tree {
	s, values, suffix := site{Check: *f.Check, isCall: call != nil}, []tree{id(e.err)}, ""
	if call == nil {
		rest := f.Values
		if s.Otherwise == "" && s.User == "" {
			s.Text, rest = withConstants(s.Text, rest)
		}
		values = e.allTyped(rest)
		if len(rest) > 0 && areInts(rest) {
			suffix = "On"
		}
	} else if call.Call.Callee == nil {
		s.external = call.Call.Name.Name
	}
	return e.failMethod(e.ownerAt(f, 0), s, f.Label, suffix).call(values...)
}

// areInts reports whether the values can go to Check.FailOn, which takes them without boxes.
func areInts(values []*ir.Expr) bool {
	return !slices.ContainsFunc(values, func(x *ir.Expr) bool { return x.Type.Kind != types.Int })
}

// withConstants writes the values that are constants into their format:
// "index %v, size %v" with i and 8 becomes "index %v, size 8" with i.
func withConstants(format string, values []*ir.Expr) (_ string, rest []*ir.Expr) {
	if !slices.ContainsFunc(values, (*ir.Expr).IsConst) {
		return format, values
	}
	var text strings.Builder
	for {
		before, after, found := strings.Cut(format, "%")
		text.WriteString(before)
		if !found {
			return text.String(), append(rest, values...)
		}
		verb := "%" + after[:1]
		format = after[1:]
		if verb == "%v" {
			value := values[0]
			values = values[1:]
			if value.IsConst() && value.Type.Kind.IsMachine() && value.Type.Kind != types.U64 {
				verb = strconv.FormatInt(value.Value, 10)
			} else {
				rest = append(rest, value)
			}
		}
		text.WriteString(verb)
	}
}
