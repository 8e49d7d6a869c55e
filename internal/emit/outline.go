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
	writing bool                // one of them is being written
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
func (e *emitter) failCheck(s *ir.Check) *jen.Statement {
	f := s.Fail
	isHot := e.loops > 0 && !makesOneCall(f) || f.Point > 0 && !e.undoEarly || takesSteps(f)
	if !isHot || !e.canOutline(s) {
		return e.fail(f, nil)
	}
	return e.moveOut([]ir.Stmt{&ir.Check{Cond: ir.True, Fail: f}})
}

// branch writes a block of an if. In a loop, one that only leads up to a failure moves out with it.
func (e *emitter) branch(block []ir.Stmt) *jen.Statement {
	if e.loops == 0 || len(block) < 2 || !ir.BlockEnds(block) || slices.ContainsFunc(block, func(s ir.Stmt) bool { return !e.canOutline(s) }) {
		return e.block(block)
	}
	return e.single(func() *jen.Statement { return e.moveOut(block) })
}

// canOutline reports whether s is a check, or one of the statements that the optimiser puts before a failure.
func (e *emitter) canOutline(s ir.Stmt) bool {
	if e.inUndo || e.outlined.writing || e.f.Undo != nil && len(e.captured()) > 0 {
		return false
	}
	switch s := s.(type) {
	case *ir.Check:
		return !e.entryFailures[s.Fail]
	case *ir.Do:
		return s.Call.Helper == helper.SetItems
	case *ir.Swap:
		return s.A.Type.IsScalar()
	default:
		return false
	}
}

// moveOut gives a block that ends in a failure a function, and writes the statement that calls it.
func (e *emitter) moveOut(block []ir.Stmt) *jen.Statement {
	o := &outline{emitter: e, undoes: slices.ContainsFunc(block, needsUndo), taken: map[string]int{}}
	o.isMethod, o.isAlone = o.undoes && e.undoEarly, len(block) == 1
	last := ir.FailureOf(block[len(block)-1])
	o.passState(last)
	block = ir.MapBlock(block, o.receive)
	o.unpacked = slices.DeleteFunc(o.unpacked, func(v *ir.Var) bool { return slices.Contains(o.params, v) })

	args := make([]tree, len(o.params))
	for i, param := range o.params {
		args[i] = e.as(o.args[i], nameOf(param.Type))
	}
	name := o.name(last.Label)
	o.declare(name, block)
	if o.isMethod {
		return e.returns(nil, id(e.undo).dot(name).call(args...))
	}
	return e.returns(nil, id(name).instance(each(e.typeParams, id)...).call(args...))
}

// makesOneCall reports whether f is cheap where it stands.
func makesOneCall(f *ir.Failure) bool {
	return f.Point == 0 && len(f.Inside) == 0 && (len(f.Values) < 2 || areInts(f.Values))
}

// outline is one failure on its way into a function.
type outline struct {
	*emitter
	undoes   bool           // it has something to undo
	isMethod bool           // of the undo struct
	isAlone  bool           // no statement comes with it
	held     []*ir.Var      // by the undo struct, if it undoes
	unpacked []*ir.Var      // those of them that the method reads
	params   []*ir.Var      // of the function
	args     []*ir.Expr     // what it is passed for each
	taken    map[string]int // how many of outlined.values it has used
}

// passState puts first what the undo code needs, so that all of a loop's failures list that alike.
func (o *outline) passState(f *ir.Failure) {
	if !o.undoes {
		return
	}
	o.held = o.emitter.held()
	for _, v := range o.f.Undo.Fixed {
		if !o.isMethod || o.staysOut(v) {
			o.pass(v)
		}
	}
	for _, saved := range f.State {
		if saved.Value.Op == ops.Ref {
			o.pass(saved.Value.Var)
		}
	}
}

func (o *outline) pass(v *ir.Var) {
	if !slices.Contains(o.params, v) {
		o.params, o.args = append(o.params, v), append(o.args, ir.Ref(v))
	}
}

// receive returns what stands for x in the function. A container is best not passed, since its
// capacity would take a register: the function finds it in the struct, or is passed x's value.
func (o *outline) receive(x *ir.Expr, role ir.Role) *ir.Expr {
	// What a message boxes might take all of the struct's fields to the heap. See staysOut.
	isSafe := !o.isMethod || role != ir.Reported || readsNumber(x) || x.Helper == helper.TrailProblem
	isHeld := func(v *ir.Var) bool { return isSafe && slices.Contains(o.held, v) }
	needsContainer := false
	x.EachVar(func(v *ir.Var) { needsContainer = needsContainer || !v.Type.IsScalar() && !isHeld(v) })
	// The statements before a failure may change a value or guard it, but not the length of a slice in a variable.
	isReady := o.isAlone || x.Op == ops.Len && x.X().Op == ops.Ref && x.X().Type.IsArray()
	if needsContainer && isReady && x.Type.IsScalar() && isCallFree(x) {
		return o.passValue(x)
	}
	if x.Op.Is(ops.Bounds) {
		return x.Map(func(operand *ir.Expr) *ir.Expr { return o.receive(operand, role) })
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
func (o *outline) declare(name string, block []ir.Stmt) {
	e := o.emitter
	imports, depth, copies := e.imports, e.depth, e.copies
	e.imports, e.depth, e.copies = e.outlined.imports, 0, nil
	e.outlined.writing = true
	head := id(name).instance(e.typeParameters(true)...)
	if o.isMethod {
		head = e.undoReceiver().then(id(name))
	}
	signature := e.signature(head, e.params(o.params), e.resultTypes(e.f.Results))
	e.depth++
	var body []jen.Code
	if o.isMethod {
		body = e.unpack(o.unpacked)
	} else if o.undoes {
		body = e.prepareUndo()
	}
	function := jen.Func().Add(signature).Block(append(body, e.stmts(block)...)...)
	if !o.undoes { // or else it makes two calls, which is more than Go inlines
		function = jen.Comment("//go:noinline").Line().Add(function)
	}
	e.outlined.code = append(e.outlined.code, documented(function))
	e.outlined.imports, e.imports, e.depth, e.copies = e.imports, imports, depth, copies
	e.outlined.writing = false
}

// renderOutlined formats the functions that the failures have moved into.
func (e *emitter) renderOutlined() (fragment, error) {
	e.imports = e.outlined.imports
	return e.render(e.outlined.code...)
}
