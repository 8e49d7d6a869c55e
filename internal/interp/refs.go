package interp

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// A record behind a ref is a node of its own. Refs can form lists of any length, and cycles,
// so whatever follows them keeps a list of work and does not recurse.

// usesRefs reports whether any value of the program can hold a ref.
func usesRefs(program *check.Program) bool {
	return slices.ContainsFunc(program.Records, func(r *check.Record) bool { return types.RecordOf(r.RecordType).Holds(types.Ref) }) ||
		slices.ContainsFunc(program.Procs, func(p *check.Proc) bool {
			return slices.ContainsFunc(p.Vars, func(v *check.Var) bool { return v.Type.Holds(types.Ref) })
		})
}

// recycler lets a Stepper make the same record again when it takes back the undoing of a
// new, since other refs may still hold that record. Turning round exchanges the two lists.
type recycler struct{ toMake, ended []number }

func (r *recycler) turn() { r.toMake, r.ended = r.ended, r.toMake }

// fresh compiles a new.
func (c *compiler) fresh(e *core.New) evaluator {
	m, record := c.Machine, layout{Type: types.RecordOf(e.Type().Pointee())}
	return func(*frame) (made number) {
		if r := m.recycler; r != nil && len(r.toMake) > 0 {
			made, r.toMake = r.toMake[len(r.toMake)-1], r.toMake[:len(r.toMake)-1]
		} else {
			m.reserve(e.Pos(), boxBytes+m.zeroBytes(record), "a new ", record.Record().Name)
			made = refTo(record.zero().node)
		}
		m.held += made.large.record.count().All
		return made
	}
}

// endFresh compiles the undoing of a new.
func (c *compiler) endFresh(s *core.Local, v *check.Var) {
	m, record := c.Machine, layout{Type: types.RecordOf(v.Type.Pointee())}
	c.emit(func(f *frame) {
		made := f.cells[v.Index]
		if made.isZero() || !record.isZero(ref{node: made.large.record}) {
			m.fail(f, fault.NotNew(s), c.scalarText(v.Type, made))
		}
		if r := m.recycler; r != nil {
			r.ended = append(r.ended, made)
		}
		m.held -= 1 + made.large.record.count().All
	})
}

// eachRef visits the cells in r that hold a ref other than nil. It follows none.
func (r ref) eachRef(visit func(cell *number)) {
	if r.cell != nil {
		if r.cell.isRef() {
			visit(r.cell)
		}
		return
	}
	r.node.each(func(n *node) {
		for i := range n.cells {
			ref{cell: &n.cells[i]}.eachRef(visit)
		}
		for _, e := range n.entries {
			if e.value.cell != nil {
				e.value.eachRef(visit)
			}
		}
	})
}

// reached is a record that lies behind refs.
type reached struct {
	record *node
	refs   int // that point to it
}

// reachable finds all the records behind the variables, by their addresses.
func reachable(vars ...Variable) (found map[*node]reached) {
	var work []ref
	for _, v := range vars {
		if v.machine.usesRefs {
			work = append(work, v.ref)
		}
	}
	for len(work) > 0 {
		next := work[len(work)-1]
		work = work[:len(work)-1]
		next.eachRef(func(cell *number) {
			if found == nil {
				found = map[*node]reached{}
			}
			to := cell.large
			earlier := found[to.address].refs
			found[to.address] = reached{to.record, earlier + 1}
			if earlier == 0 {
				work = append(work, ref{node: to.record})
			}
		})
	}
	return found
}

// detach points the refs in copies of variables to copies of the records behind them.
func detach(copies []Variable, behind map[*node]reached) {
	if len(behind) == 0 {
		return
	}
	refs := make(map[*node]number, len(behind))
	for address, original := range behind {
		refs[address] = boxed(object{record: new(original.record.clone()), address: address})
	}
	redirect := func(cell *number) { *cell = refs[cell.large.address] }
	for _, v := range copies {
		v.eachRef(redirect)
	}
	for _, copied := range refs {
		ref{node: copied.large.record}.eachRef(redirect)
	}
}

// ChangedBehind counts the words behind the refs of vars that differ from a snapshot, or that it
// lacks. It leaves out the records that can be reached from except.
func ChangedBehind(vars, before, except []Variable) (count Count) {
	old, excepted := reachable(before...), reachable(except...)
	for address, now := range reachable(vars...) {
		if _, skip := excepted[address]; skip {
			continue
		}
		if was, known := old[address]; known {
			count.add(now.record.changed(was.record))
		} else {
			words := now.record.count().All
			count.add(Count{words, words})
		}
	}
	return count
}
