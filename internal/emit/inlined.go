package emit

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file writes what is left of an inlined call: a comment, a link in the chain of an error,
// and the callee's undo code. The caller declares all of that under names of its own.

// inlinedEmitters returns an emitter for each inlined callee that has undo code.
func inlinedEmitters(g *generator, f *ir.Func, sites *sites) map[*ir.Func]*emitter {
	emitters := map[*ir.Func]*emitter{}
	for _, callee := range f.Callees {
		if callee.Undo != nil {
			e := newEmitter(&writer{generator: g}, callee, sites)
			e.own.undo, e.own.exported = e.freshGlobal(sites.infix(callee.Proc)+"Undo"), "inlined "+e.own.exported
			emitters[callee] = e
		}
	}
	return emitters
}

// ownerAt returns the function that lies so many inlined calls out from a failure.
func (e *emitter) ownerAt(f *ir.Failure, level int) *ir.Func {
	if level < len(f.Inside) {
		return f.Inside[level].Callee
	}
	return e.f
}

// failMethod writes the method that makes the error of a site that is written in owner.
func (e *emitter) failMethod(owner *ir.Func, s site, word, suffix string) tree {
	s.in = owner.Proc
	method := "Fail"
	if owner.Inverse {
		method = "FailBack"
	}
	return id(e.siteName(s, word)).dot(method + suffix)
}

// takesSteps reports whether a failure's way out through inlined calls is too long for one expression.
func takesSteps(f *ir.Failure) bool {
	return len(f.Inside) > 1 || len(f.Inside) == 1 && f.Inside[0].Point > 0
}

// throughInlined takes an error out through the inlined calls that its failure lies in. It returns
// the statements that go first, each on its line, and then the error: payCall.Fail(failure) after
//
//	failure := pay_debitIndex.FailOn(j, len(a))
//	failure = (&pay_debitUndo{a}).from(pay_debitAtUpdate, i, failure)
func (e *emitter) throughInlined(f *ir.Failure, err tree) (steps *jen.Statement, _ tree) {
	steps, operator := new(jen.Statement), ":="
	held := func(value tree) tree {
		if !takesSteps(f) {
			return value
		}
		if e.failure == "" {
			e.failure = e.local.fresh("failure")
		}
		steps.Add(e.line(id(e.failure).gets(operator, value))).Line()
		operator = "="
		return id(e.failure)
	}
	for i, call := range f.Inside {
		if call.Point > 0 {
			err = e.undoInlined(f, call, held(err))
		}
		err = e.failMethod(e.ownerAt(f, i+1), site{Check: *call.Call, isCall: true}, "call", "").call(held(err))
	}
	return steps, err
}

func (e *emitter) undoInlined(f *ir.Failure, call ir.Inlined, err tree) tree {
	callee, known := e.inlined[call.Callee], slices.Concat(call.Fixed, call.State)
	value := func(v *ir.Var) tree {
		t := v.Type.Instance(call.TypeArgs)
		if i := slices.IndexFunc(known, func(saved ir.Saved) bool { return saved.Var == v }); i >= 0 {
			return e.as(known[i].Value, nameOf(t))
		}
		if t.IsScalar() { // not in scope here, so the undo code sets it before it looks
			return e.as(ir.Zero(t), nameOf(t))
		}
		return id("nil")
	}
	point := callee.point(call.Point)
	if call.OtherPoint > 0 {
		point = e.runtime("Pick").call(e.expr(f.Values[0]), point, callee.point(call.OtherPoint))
	}
	undo := unary("&", id(callee.own.undo).instance(each(call.TypeArgs, e.valueType)...).values(each(callee.held(), value)...))
	return undo.dot(undoMethod).call(slices.Concat([]tree{point}, each(callee.keptOut(), value), each(call.Callee.Undo.Params, value), []tree{err})...)
}

// quoteInlined words the comment above each inlined call, as it runs: "call mix(a[i], k)".
func quoteInlined(f *ir.Func) map[ast.Pos]string {
	quotes := map[ast.Pos]string{}
	for _, call := range f.Inlined {
		var args []string
		for _, arg := range call.Call.Args {
			args = append(args, format.Quote(arg.Expr))
		}
		verb := "call "
		if call.Inverse {
			verb = "uncall "
		}
		quote := verb + call.Call.Name.Name + "(" + strings.Join(args, ", ") + ")"
		if earlier := quotes[call.Pos]; earlier != "" && earlier != quote { // the two halves of a within
			quote = strings.TrimPrefix(quote, verb)
		}
		quotes[call.Pos] = quote
	}
	return quotes
}

// quoter sets the inlined calls of one block apart, each under its comment.
type quoter struct {
	*emitter
	outer   ast.Pos // the inlined call that the whole block lies in, if any
	started bool
}

func (e *emitter) newQuoter() *quoter { return &quoter{emitter: e, outer: e.quoting} }

func (q *quoter) close() { q.quoting = q.outer }

// before returns the lines that go above a statement.
func (q *quoter) before(s ir.Stmt) (code []jen.Code) {
	pos, isFirst := s.Source().Pos, !q.started
	q.started = true
	if q.quotes[pos] == "" {
		pos = ast.Pos{}
	}
	if q.inUndo || q.outer != (ast.Pos{}) || pos == q.quoting {
		return nil
	}
	q.quoting = pos
	if !isFirst {
		code = append(code, jen.Empty())
	}
	if pos != (ast.Pos{}) {
		code = append(code, jen.Comment("// "+plainText(q.quotes[pos])))
	}
	return code
}

// stillCalled drops the pieces of procedures that are no roots, and whose calls have all been inlined.
func stillCalled(pieces []piece, isRoot func(*check.Proc) bool) []piece {
	calls, reached := map[*check.Proc][]*check.Proc{}, map[*check.Proc]bool{}
	var pending []*check.Proc
	for _, p := range pieces {
		calls[p.proc] = p.calls
		if p.isFunc || isRoot(p.proc) {
			pending = append(pending, p.proc)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if proc := pending[0]; !reached[proc] {
			reached[proc], pending = true, append(pending, calls[proc]...)
		}
	}
	return slices.DeleteFunc(pieces, func(p piece) bool { return !reached[p.proc] })
}
