package emit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/types"
)

// fail writes the return statement of a failure, which for a call has its error at hand.
func (e *emitter) fail(f *ir.Failure, call *ir.Call) string {
	switch {
	case f.Form == ir.UndoFailed:
		return e.returns(e.refs(e.f.Results), e.runtime("RollbackFailed").call(atom(e.err), atom(e.undoErr)))
	case f.Point == 0:
		return e.returns(e.exprs(f.Results), e.errorFor(f, call))
	}
	args := []*term{e.point(f.Point)}
	if f.OtherPoint > 0 {
		args[0] = e.runtime("Pick").call(e.expr(f.Values[0]), args[0], e.point(f.OtherPoint))
	}
	for _, v := range e.f.Undo.Params {
		switch i := slices.IndexFunc(f.State, func(saved ir.Saved) bool { return saved.Var == v }); {
		case v.Captured:
		case i >= 0:
			args = append(args, e.expr(f.State[i].Value))
		case v.Type.IsScalar(): // not in scope here, so the undo code sets it before it looks
			args = append(args, e.expr(ir.Zero(v.Type)))
		default:
			args = append(args, atom("nil"))
		}
	}
	return e.returns(nil, atom(e.undo).dot(undoMethod).call(append(args, e.errorFor(f, call))...))
}

func (e *emitter) returns(results []*term, last *term) string {
	start := "return "
	if len(results) > 0 {
		start += join(1, results...) + ", "
	}
	return e.line(start, last)
}

func (e *emitter) errorFor(f *ir.Failure, call *ir.Call) *term {
	s, values, method := site{Check: *f.Check, isCall: call != nil}, []*term{atom(e.err)}, "Fail"
	if call == nil {
		rest := f.Values
		if s.Otherwise == "" {
			s.Text, rest = withConstants(s.Text, rest)
		}
		values = e.allTyped(rest)
	} else if call.Call.Callee == nil {
		s.external = call.Call.Name.Name
	}
	if e.f.Inverse {
		method = "FailBack"
	}
	return atom(e.sites.name(s, f.Label)).dot(method).call(values...)
}

// withConstants writes the values that are constants into their format.
func withConstants(format string, values []*ir.Expr) (_ string, rest []*ir.Expr) {
	if !slices.ContainsFunc(values, (*ir.Expr).IsConst) {
		return format, values
	}
	var text strings.Builder
	for {
		before, after, found := strings.Cut(format, "%")
		if text.WriteString(before); !found {
			return text.String(), append(rest, values...)
		}
		verb := "%" + after[:1]
		if format = after[1:]; verb == "%v" {
			value := values[0]
			if values = values[1:]; value.IsConst() && value.Type.Kind.IsMachine() && value.Type.Kind != types.U64 {
				verb = strconv.FormatInt(value.Value, 10)
			} else {
				rest = append(rest, value)
			}
		}
		text.WriteString(verb)
	}
}
