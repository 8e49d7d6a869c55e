package lower

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
)

// fieldWrites says which fields of a record parameter a call may write into. Two records may
// share a table, so long as nothing writes that table; check.Var.Written is too coarse to tell.
type fieldWrites struct {
	known   map[fieldWrite]bool
	pending []fieldWrite
}

// fieldWrite is one fact: through variable, or without one anywhere in proc, a field is written into.
type fieldWrite struct {
	proc     *check.Proc
	variable *check.Var
	field    *types.Field
}

// These stand in a fieldWrite in the place of a field.
var (
	anyField    = new(types.Field) // hand-written Go is given the record
	wholeRecord = new(types.Field) // a record is moved, so its slices may be written under another name
)

func (w *fieldWrites) has(proc *check.Proc, param *check.Var, field *types.Field) bool {
	if w.known[fieldWrite{proc, param, wholeRecord}] {
		param = nil
	}
	return w.known[fieldWrite{proc, param, field}] || w.known[fieldWrite{proc, param, anyField}]
}

func (w *fieldWrites) add(fact fieldWrite) {
	if !w.known[fact] {
		w.known[fact], w.pending = true, append(w.pending, fact)
	}
}

func findFieldWrites(program *check.Program) *fieldWrites {
	w := &fieldWrites{known: map[fieldWrite]bool{}}
	if !slices.ContainsFunc(program.Records, func(r *check.Record) bool { return !r.Plain }) {
		return w
	}
	// What holds of a callee, or of its parameter, holds of the caller, or of its argument.
	passesTo := map[fieldWrite][]fieldWrite{}
	for _, proc := range program.Procs {
		core.Walk(core.Of(proc).Body(false), func(s core.Stmt) { w.statement(proc, s) })
		for _, call := range proc.Calls {
			for i, arg := range call.Args {
				if call.Callee != nil && arg.Place != nil && !arg.Follows && arg.Type.Leaf().Kind == types.Record {
					param := fieldWrite{proc: call.Callee, variable: call.Callee.Params[i]}
					passesTo[param] = append(passesTo[param], fieldWrite{proc: proc, variable: proc.VarOf(arg.Place.Name)})
				}
			}
			callee := fieldWrite{proc: call.Callee}
			passesTo[callee] = append(passesTo[callee], fieldWrite{proc: proc})
		}
	}
	for ; len(w.pending) > 0; w.pending = w.pending[1:] {
		fact := w.pending[0]
		w.add(fieldWrite{fact.proc, nil, fact.field})
		for _, caller := range passesTo[fieldWrite{proc: fact.proc, variable: fact.variable}] {
			w.add(fieldWrite{caller.proc, caller.variable, fact.field})
		}
	}
	return w
}

// statement adds what s itself writes.
func (w *fieldWrites) statement(proc *check.Proc, s core.Stmt) {
	for _, place := range core.Targets(s) {
		if place.Via != nil {
			continue
		}
		v := place.Var
		for _, step := range place.Steps {
			if step.Field != nil && !step.Field.Type.IsScalar() {
				w.add(fieldWrite{proc, v, step.Field})
			}
		}
		call, isCall := s.(*core.Call)
		switch {
		case place.Type().Leaf().Kind != types.Record:
		case isCall && call.Callee == nil:
			w.add(fieldWrite{proc, v, anyField})
		case !isCall || len(call.TypeArgs) > 0: // a generic callee can only move it
			w.add(fieldWrite{proc, v, wholeRecord})
		}
	}
}
