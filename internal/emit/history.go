package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// This file writes what "gen --history" adds for an exported procedure: the function DoHit, and
// in the undo file the struct recordedHit, whose methods runtime.History calls.
//
// A procedure that reaches a new must give the same addresses when it is undone and redone. So its
// recordedHit also keeps the records that the last run freed, and passes them to the next on a tape,
// through tapedHit and tapedHitInverse.

// historyNames are the package-level names of those.
type historyNames struct{ doName, arguments, taped string }

func (n historyNames) tapedName(inverse bool) string {
	if inverse {
		return n.taped + gocode.InverseSuffix
	}
	return n.taped
}

// nameHistory comes after all other names, so that --history changes none of them.
func (n *packageNames) nameHistory(procs []*check.Proc) {
	n.history = map[*check.Proc]historyNames{}
	for _, proc := range procs {
		if exported := n.funcs[direction{proc, false}].exported; proc.Exported {
			names := historyNames{
				doName:    numbered("Do"+exported, func(name string) bool { return n.taken[name] || n.siblings[name] }),
				arguments: numbered("recorded"+exported, n.isTaken),
			}
			if proc.Allocates {
				names.taped = numbered("taped"+exported, func(name string) bool { return n.isTaken(name) || n.isTaken(name+gocode.InverseSuffix) })
				n.taken[names.taped], n.taken[names.taped+gocode.InverseSuffix] = true, true
			}
			n.history[proc], n.taken[names.doName], n.taken[names.arguments] = names, true, true
		}
	}
}

// recorder writes a procedure's Do function and the struct of its arguments.
type recorder struct {
	*emitter
	historyNames
	all   []*ir.Var // the procedure's parameters, which are those of its inverse
	trail *ir.Var   // one of them, or nil

	tape, freed string // if the procedure reaches a new: a variable, and the field that lasts between runs
}

// signatureEmitter writes another function with the parameters of f.
func signatureEmitter(w *writer, f *ir.Func, sites *sites) *emitter {
	signature := *f
	signature.Undo, signature.Callees = nil, nil // or their points would be named a second time
	return newEmitter(w, &signature, sites)
}

// addHistory adds the Go that records calls of the function forward.
func (p *piece) addHistory(w *writer, forward, inverse *ir.Func, sites *sites) error {
	names := w.names.history[p.proc]
	var taped []jen.Code
	if p.proc.Allocates {
		for _, f := range []*ir.Func{forward, inverse} {
			e, name := signatureEmitter(w, f, sites), names.tapedName(f.Inverse)
			about := name + " is " + e.own.exported + " for a history, whose tape has the records that new must give."
			taped, p.declared = append(taped, documented(e.wrapper(name, true), about)), append(p.declared, name)
		}
	}
	r := &recorder{emitter: signatureEmitter(w, forward, sites), historyNames: names}
	vars := slices.Concat(forward.Params, forward.Results)
	for _, param := range p.proc.Params {
		v := vars[slices.IndexFunc(vars, func(v *ir.Var) bool { return v.Name == param.Name })]
		r.all = append(r.all, v)
		if v.Type.Kind == types.Trail {
			r.trail = v
		}
	}
	if p.proc.Allocates {
		r.tape, r.freed = r.local.of(forward.Tape), r.local.fresh("freed")
	}
	code, err := w.render(append([]jen.Code{r.doFunction()}, taped...)...)
	if err != nil {
		return err
	}
	if w.Annotate || w.LineDirectives {
		list := w.unmark(code.text)
		if w.LineDirectives { // as for an inverse, coverage colours nothing
			list = withDirectives(list, w.sourceOf(p.proc.File), p.proc, true, p.proc.Syntax.Pos)
		}
		code.text = joinLines(list)
	}
	undo, err := w.render(r.argumentsType(), r.method(true), r.method(false))
	p.code, p.undo, p.declared = append(p.code, code), append(p.undo, undo), append(p.declared, r.doName, r.arguments)
	return err
}

func (r *recorder) withoutTrail(vars []*ir.Var) []*ir.Var {
	return slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v == r.trail })
}

// runsGoCode reports whether hand-written Go may run during a call, and so use the history or panic.
func (r *recorder) runsGoCode() bool {
	return r.f.Proc.CallsExternal || r.f.Proc.Prints || r.f.Tape != nil ||
		slices.ContainsFunc(r.all, func(v *ir.Var) bool { return v.Type.Kind == types.Func }) ||
		len(r.program.Externals) > 0 || slices.ContainsFunc(r.program.Named, comparesByMethod)
}

func comparesByMethod(named *check.Named) bool {
	equality := named.Type.Declared().Equality
	return equality == types.ByEqual || equality == types.ByCmp
}

// invoke calls one direction's exported function. value writes a parameter other than the trail.
func (r *recorder) invoke(inverse bool, trail tree, value func(*ir.Var) tree) tree {
	callee, params := id(r.names.funcs[direction{r.f.Proc, inverse}].exported), r.all
	var tape []tree
	if r.f.Proc.Allocates {
		callee, tape = id(r.tapedName(inverse)), []tree{id(r.tape)}
	}
	if !inverse {
		params = r.withoutOuts(params)
		if slices.ContainsFunc(r.all, func(v *ir.Var) bool { return r.isOut(v) && v.Type.Kind == types.Param }) {
			callee = callee.instance(each(r.typeParams, id)...) // no argument may be left to infer it from
		}
	}
	return callee.call(append(each(params, func(v *ir.Var) tree {
		if v == r.trail {
			return trail
		}
		return value(v)
	}), tape...)...)
}

// doFunction writes, for example:
//
//	func DoPay(history *runtime.History, cash, sum int) (int, error) {
//		if !runtime.CanRecord(history) {
//			return cash, payHistory.Fail(runtime.HistoryProblem(history))
//		}
//		cash, err := Pay(cash, sum)
//		if err != nil {
//			return cash, err
//		}
//		call := runtime.RecordCall[recordedPay](history)
//		call.cash, call.sum = cash, sum
//		return cash, nil
//	}
func (r *recorder) doFunction() jen.Code {
	proc, history := r.f.Proc, r.local.fresh("history")
	helper := func(name string, more ...tree) tree {
		return r.runtime(name).call(append([]tree{id(history)}, more...)...)
	}
	leave := func(results []tree, err tree) *jen.Statement {
		r.depth++
		defer func() { r.depth-- }()
		return jen.Block(r.returns(results, err))
	}
	r.depth = 1
	at := proc.Syntax.Pos
	refusal := r.siteName(site{Check: runtime.Check{Line: at.Line, Col: at.Col, Kind: runtime.KindArgument, Text: "%v"}, in: r.f.Proc}, "history")
	untouched := each(r.f.Results, r.given)
	body := []jen.Code{jen.If(unary("!", helper("CanRecord")).code).Add(leave(untouched, id(refusal).dot("Fail").call(helper("HistoryProblem"))))}
	if r.runsGoCode() {
		body = append(body, helper("Hold").code, jen.Defer().Add(helper("Release").code))
	}
	if proc.Allocates {
		body = append(body, r.line(id(r.tape).gets(":=", id("new").call(r.runtime("Tape")))))
	}
	trail, failure := nothing(), id(r.err)
	if r.trail != nil {
		trail = helper("TrailOf")
		if !r.runsGoCode() { // or Release sees to it
			failure = helper("Unrecorded", failure)
		}
	}
	call := list(append(r.refs(r.f.Results), id(r.err))...).whole().gets(":=", r.invoke(false, trail, r.ref))
	failed := binary(id(r.err), "!=", id("nil"))
	if len(r.f.Results) == 0 && r.fits(call, len("if ;  {")+failed.width) {
		body = append(body, jen.If(call.code, failed.code).Add(leave(nil, failure)))
	} else {
		body = append(body, r.line(call), jen.If(failed.code).Add(leave(r.refs(r.f.Results), failure)))
	}
	body = append(append(body, r.record(history)...), r.returns(r.refs(r.f.Results), id("nil")))
	r.depth = 0

	params := append([]tree{declared(history, unary("*", r.runtime("History")))}, r.params(r.withoutTrail(r.withoutOuts(r.all)))...)
	head := id(r.doName).instance(r.typeParameters(false)...)
	return documented(jen.Func().Add(r.mark(at), r.signature(head, params, r.resultTypes(r.f.Results))).Block(body...),
		r.doName+" runs ["+r.own.exported+"] and, unless that fails, records the call in "+history+".")
}

// record stores the arguments, a few to a line. Go would build a struct literal on the stack
// and copy it in wider pieces than it wrote, which stalls the processor for as long as the rest takes.
func (r *recorder) record(history string) []jen.Code {
	const mostInLine = 3
	place, vars := r.runtime("RecordCall").instance(r.argumentsInstance()).call(id(history)), r.withoutTrail(r.all)
	if len(vars) == 0 && !r.f.Proc.Allocates {
		return []jen.Code{place.code}
	}
	call := r.local.fresh("call")
	code := []jen.Code{r.line(id(call).gets(":=", place))}
	for vars := range slices.Chunk(vars, mostInLine) {
		fields := each(vars, func(v *ir.Var) tree { return id(call).dot(r.fieldName(v)) })
		code = append(code, r.line(list(fields...).whole().gets("=", list(r.refs(vars)...))))
	}
	if r.f.Proc.Allocates {
		code = append(code, r.keepFreed(call))
	}
	return code
}

func (r *recorder) keepFreed(call string) jen.Code {
	return id(call).dot(r.freed).gets("=", r.runtime("Freed").call(id(r.tape))).code
}

func (r *recorder) argumentsInstance() tree {
	return id(r.arguments).instance(each(r.typeParams, id)...)
}

// fieldName keeps a parameter's name unless a method has it.
func (r *recorder) fieldName(v *ir.Var) string {
	name := r.local.of(v)
	if name != "Undo" && name != "Redo" {
		return name
	}
	return numbered(name, func(name string) bool { return r.local.used[name] })
}

func (r *recorder) argumentsType() jen.Code {
	var fields []jen.Code
	for _, v := range r.withoutTrail(r.all) {
		fields = append(fields, declared(r.fieldName(v), r.goType(v.Type)).code)
	}
	if r.f.Proc.Allocates {
		fields = append(fields, declared(r.freed, r.runtime("Records")).code)
	}
	decl := jen.Type().Add(id(r.arguments).instance(r.typeParameters(false)...).code).Struct(fields...)
	return documented(decl, r.arguments+" is a call of "+r.own.exported+" in a history. It holds the arguments of its next run.")
}

// method writes Undo or Redo. The results of each are arguments of the other, so it keeps them.
func (r *recorder) method(inverse bool) jen.Code {
	unused := func(name string) string {
		for slices.Contains(r.typeParams, name) || r.names.taken[name] || name == r.tape {
			name += "_"
		}
		return name
	}
	receiver, trail, err := unused("call"), unused("trail"), unused("err")
	field := func(v *ir.Var) tree { return id(receiver).dot(r.fieldName(v)) }
	name, results := "Redo", r.f.Results
	if inverse {
		name, results = "Undo", r.withoutOuts(results)
	}
	r.depth = 1
	call, result := r.invoke(inverse, id(trail), field), id("error")
	var body []jen.Code
	if r.f.Proc.Allocates {
		body = append(body, r.line(id(r.tape).gets(":=", r.runtime("TapeOf").call(id(receiver).dot(r.freed)))))
	}
	if len(results) == 0 && !r.f.Proc.Allocates {
		body = append(body, r.returns(nil, call))
	} else {
		result = declared(err, id("error"))
		body = append(body, r.line(list(append(each(results, field), id(err))...).gets("=", call)))
		if r.f.Proc.Allocates {
			body = append(body, jen.If(jen.Id(err).Op("==").Nil()).Block(r.keepFreed(receiver)))
		}
		body = append(body, jen.Return(jen.Id(err)))
	}
	r.depth = 0
	param := unary("*", r.runtime("Trail"))
	if r.trail != nil {
		param = declared(trail, param)
	}
	head := nothing().params(declared(receiver, unary("*", r.argumentsInstance()))).then(id(name))
	return documented(jen.Func().Add(r.signature(head, []tree{param}, []tree{result})).Block(body...))
}
