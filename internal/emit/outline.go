package emit

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/back/helper"
	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/base/ops"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file moves failures out of hot code, each into a function of its own.
//
// A failure makes several calls: it boxes its values, words its message and runs the undo code.
// Go saves on the stack what must outlast a call, and if two failures need a variable, it does so
// above both, in every round of their loop. Nothing has to outlast the one call that is left:
//
//	return undo.failIndex(i, j)

// A short function with at most so many failures to undo does without the undo struct until one happens.
const mostLoneFailures = 4

// outlined holds the functions that one direction's failures have moved into.
type outlined struct {
	code    []jen.Code
	imports []string
	counts  map[string]int      // of the methods, by their word
	values  map[string][]string // the names of the parameters that receive values, by their word
}

// needsUndoEarly reports whether the function fills in its undo struct before anything fails. That takes
// a few stores, which matter only in a function that is called more often than it goes round.
func (e *emitter) needsUndoEarly() bool {
	failures, early := 0, len(e.captured()) > 0
	ir.Walk(e.f.Bodies(), func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Loop, *ir.Call:
			early = early || needsUndo(s)
		case *ir.Check:
			if s.Fail.Point > 0 {
				failures++
			}
		default:
		}
	})
	return early || failures > mostLoneFailures
}

// failCheck writes the return statement of a check's failure.
func (e *emitter) failCheck(f *ir.Failure) *jen.Statement {
	isHot := e.loops > 0 && !makesOneCall(f) || f.Point > 0 && !e.undoEarly
	if !isHot || e.inUndo || e.entryFailures[f] || e.f.Undo != nil && len(e.captured()) > 0 {
		return e.fail(f, nil)
	}
	o := &outline{emitter: e, isMethod: f.Point > 0 && e.undoEarly, taken: map[string]int{}}
	if f.Point > 0 {
		o.held = e.held()
	}
	f = o.gather(f)
	args := make([]tree, len(o.params))
	for i, param := range o.params {
		args[i] = e.as(o.args[i], nameOf(param.Type))
	}
	name := o.name(f.Label)
	o.declare(name, f)
	if o.isMethod {
		return e.returns(nil, id(e.undo).dot(name).call(args...))
	}
	return e.returns(nil, id(name).instance(each(e.typeParams, id)...).call(args...))
}

// makesOneCall reports whether f is cheap where it stands.
func makesOneCall(f *ir.Failure) bool {
	return f.Point == 0 && (len(f.Values) < 2 || areInts(f.Values))
}

// outline is one failure on its way into a function.
type outline struct {
	*emitter
	isMethod bool       // of the undo struct
	held     []*ir.Var  // by that struct, if the failure has anything to undo
	unpacked []*ir.Var  // those of them that the method reads
	params   []*ir.Var  // of the function
	args     []*ir.Expr // what it is passed for each
	taken    map[string]int
}

// gather finds the function's parameters, and returns the failure as that function sees it.
func (o *outline) gather(f *ir.Failure) *ir.Failure {
	if f.Point > 0 {
		passed := o.f.Undo.Fixed
		if o.isMethod {
			passed = o.keptOut()
		}
		for _, v := range passed {
			o.pass(v)
		}
	}
	for _, saved := range f.State { // first, so that all of a loop's failures list them alike
		if saved.Value.Op == ops.Ref {
			o.pass(saved.Value.Var)
		}
	}
	f = f.Map(o.receive)
	o.unpacked = slices.DeleteFunc(o.unpacked, func(v *ir.Var) bool { return slices.Contains(o.params, v) })
	return f
}

func (o *outline) pass(v *ir.Var) {
	if !slices.Contains(o.params, v) {
		o.params, o.args = append(o.params, v), append(o.args, ir.Ref(v))
	}
}

// receive returns what stands for x in the function. A container is best not passed, since its
// capacity would take a register: the function finds it in the struct, or is passed x's value.
func (o *outline) receive(x *ir.Expr) *ir.Expr {
	// Anything but a number might take the struct's fields with it to the heap. See staysOut.
	isHeld := func(v *ir.Var) bool { return slices.Contains(o.held, v) && (!o.isMethod || readsNumber(x)) }
	needsContainer := false
	x.EachVar(func(v *ir.Var) { needsContainer = needsContainer || !v.Type.IsScalar() && !isHeld(v) })
	if needsContainer && x.Type.IsScalar() && isCallFree(x) {
		return o.passValue(x)
	}
	x.EachVar(func(v *ir.Var) {
		if !isHeld(v) {
			o.pass(v)
		} else if !slices.Contains(o.unpacked, v) {
			o.unpacked = append(o.unpacked, v)
		}
	})
	return x
}

// passValue returns a parameter that is passed x.
func (o *outline) passValue(x *ir.Expr) *ir.Expr {
	if i := slices.IndexFunc(o.args, x.Equal); i >= 0 {
		return ir.Ref(o.params[i])
	}
	word := "value"
	if x.Op == ops.Len {
		word = "size"
	}
	if names := o.outlined.values; o.taken[word] == len(names[word]) {
		names[word] = append(names[word], o.local.fresh(word))
	}
	v := o.f.NewVar(word, x.Type)
	o.local.vars = append(o.local.vars, o.outlined.values[word][o.taken[word]])
	o.taken[word]++
	o.params, o.args = append(o.params, v), append(o.args, x)
	return ir.Ref(v)
}

// readsNumber reports whether x only reads a number or a bool, or works one out.
func readsNumber(x *ir.Expr) bool {
	isNumber := func(t types.Type) bool { return t.Kind.IsMachine() || t.IsFloat() || t.Kind == types.Bool }
	if x.Helper == helper.Cell {
		return isNumber(x.X().Type.Elem()) && isCallFree(x.X()) && isCallFree(x.Y())
	}
	return isNumber(x.Type) && isCallFree(x)
}

// isCallFree reports whether x is made of places and operators alone.
func isCallFree(x *ir.Expr) bool {
	return !x.Op.Is(ops.Invocation) && x.Op != ops.Entry && !slices.ContainsFunc(x.Args, func(arg *ir.Expr) bool { return !isCallFree(arg) })
}

// name returns failIndex2 for a method, and payIndexFails2 for a function.
func (o *outline) name(label string) string {
	word := capitalised(label)
	if !o.isMethod && o.f.Inverse {
		return o.freshGlobal("Back" + word + "Fails")
	} else if !o.isMethod {
		return o.freshGlobal(word + "Fails")
	}
	for {
		o.outlined.counts[word]++
		name := "fail" + word
		if count := o.outlined.counts[word]; count > 1 {
			name += strconv.Itoa(count)
		}
		if !slices.ContainsFunc(o.held, func(field *ir.Var) bool { return o.local.of(field) == name }) {
			return name
		}
	}
}

// declare writes the function, for another file than the one that is being written.
func (o *outline) declare(name string, f *ir.Failure) {
	e := o.emitter
	imports, depth, copies := e.imports, e.depth, e.copies
	e.imports, e.depth, e.copies = e.outlined.imports, 0, nil
	head := id(name).instance(e.typeParameters(true)...)
	if o.isMethod {
		head = e.undoReceiver().then(id(name))
	}
	signature := e.signature(head, e.params(o.params), e.resultTypes(e.f.Results))
	e.depth++
	var body []jen.Code
	if o.isMethod {
		body = e.unpack(o.unpacked)
	} else if f.Point > 0 {
		body = e.prepareUndo()
	}
	function := jen.Func().Add(signature).Block(append(body, e.fail(f, nil))...)
	if f.Point == 0 { // or else it makes two calls, which is more than Go inlines
		function = jen.Comment("//go:noinline").Line().Add(function)
	}
	e.outlined.code = append(e.outlined.code, documented(function))
	e.outlined.imports, e.imports, e.depth, e.copies = e.imports, imports, depth, copies
}

// renderOutlined formats the functions that the failures have moved into.
func (e *emitter) renderOutlined() (fragment, error) {
	e.imports = e.outlined.imports
	return e.render(e.outlined.code...)
}
