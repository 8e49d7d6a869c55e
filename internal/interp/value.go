package interp

import (
	"iter"
	"maps"
	"slices"
	"strconv"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp/memory"
)

// Variable is a named value. Copies of it share the value, which a run changes in place.
type Variable struct {
	Name string

	// Type has the run's types in the place of type parameters.
	Type types.Type

	ref
	machine  *Machine
	implicit bool // see ast.Decl.Implicit
	generic  bool // its values are declared with a type parameter
}

func isGeneric(declared types.Type) bool { return declared.Innermost().Kind == types.Param }

func (m *Machine) variable(name string, t types.Type, r ref) Variable {
	return Variable{Name: name, Type: t, ref: r, machine: m}
}

// declared returns a variable of a frame.
func (m *Machine) declared(f *frame, v *check.Var) Variable {
	return Variable{v.Name, f.varType(v), f.slots[v.Index], m, v.Decl.Implicit, isGeneric(v.Type)}
}

// Named returns the variables that the source names: an implicit record gives way to its fields.
func Named(vars []Variable) (named []Variable) {
	for _, v := range vars {
		if !v.implicit {
			named = append(named, v)
			continue
		}
		for _, field := range v.Type.Record().Fields {
			named = append(named, v.machine.variable(field.Name, field.Type, v.node.field(v.Type, field)))
		}
	}
	return named
}

// Snapshot returns copies of the variables that share nothing with them. The records behind
// their refs are copied too, and remember which they are.
func Snapshot(vars []Variable) []Variable {
	copies := slices.Clone(vars)
	for i := range copies {
		copies[i].ref = copies[i].clone()
	}
	detach(copies, reachable(vars...))
	return copies
}

// Snapshot is the function Snapshot within the machine's budget, for the variables of proc.
func (m *Machine) Snapshot(proc *check.Proc, vars []Variable) ([]Variable, error) {
	copies := slices.Clone(vars)
	for i, v := range vars {
		if !m.admits(v.bytes()) {
			return nil, m.noRoom(proc, proc.Params[i], "a copy of "+v.Name)
		}
		copies[i].ref = v.clone()
	}
	behind := reachable(vars...)
	var size memory.Size
	for _, each := range behind {
		size += boxBytes + entryBytes + ref{node: each.record}.bytes()
	}
	if size > 0 && !m.admits(size) {
		return nil, m.noRoom(proc, proc.Params[0], "a copy of the records behind refs")
	}
	detach(copies, behind)
	return copies, nil
}

// noRoom is the failure to make something for a parameter, outside a run.
func (m *Machine) noRoom(proc *check.Proc, param *check.Var, what string) error {
	f := fault.OutOfMemory(param.Decl.Name.Pos, what, m.Memory)
	return m.newCode(proc, false, nil).errors().Errorf(f.Kind, f.Pos.Line, f.Pos.Col, "%v", f.Format)
}

// Len returns the size of an array, a stack or a map.
func (v Variable) Len() int { return v.node.size() }

// At returns an element or a row of an array, or a value of a stack, whose top is 0.
func (v Variable) At(i int) Variable {
	return v.element(strconv.Itoa(i), v.listed(i))
}

func (v Variable) element(index string, r ref) Variable {
	return Variable{Name: v.Name + "[" + index + "]", Type: v.Type.Elem(), ref: r, machine: v.machine, generic: v.generic}
}

// Entries yields the keys and values of a map, in the order of the keys.
func (v Variable) Entries() iter.Seq2[Variable, Variable] {
	return func(yield func(key, value Variable) bool) {
		for _, e := range v.node.entries.sorted(v.Type.Key()) {
			key := v.machine.variable("", v.Type.Key(), keyValue(e.key))
			if !yield(key, v.element(key.TextPieces().Head(longestText), e.value)) {
				return
			}
		}
	}
}

// Lookup returns the value that a map has for a key, if it has one.
func (v Variable) Lookup(key Variable) (_ Variable, present bool) {
	found, present := v.node.entries[hashOf(asKey(key.ref))]
	return v.element(key.TextPieces().Head(longestText), found.value), present
}

// Address tells the records behind refs apart. It is the same in a snapshot.
type Address struct{ record *node }

// Follow returns the record that a ref points to, under the ref's name, unless that is nil.
func (v Variable) Follow() (record Variable, at Address, ok bool) {
	if v.cell.isZero() {
		return record, at, false
	}
	to := v.cell.large
	return v.machine.variable(v.Name, types.RecordOf(v.Type.Pointee()), ref{node: to.record}), Address{to.address}, true
}

// listed returns the element that is written ith.
func (r ref) listed(i int) ref {
	if r.node.kind == types.Stack {
		i = r.node.size() - 1 - i
	}
	return r.node.at(i)
}

// Field returns a field of a record, by its index in Type.Record().Fields.
func (v Variable) Field(i int) Variable {
	field := v.Type.Record().Fields[i]
	return v.machine.variable(v.Name+"."+field.Name, field.Type, v.node.field(v.Type, field))
}

// Exchange swaps two values of one type, as Go does: the sizes of rows may differ.
func (v Variable) Exchange(other Variable) {
	if v.cell != nil {
		*v.cell, *other.cell = *other.cell, *v.cell
	} else {
		*v.node, *other.node = *other.node, *v.node
	}
}

// Words counts the scalars in v, but not those behind its refs.
func (v Variable) Words() Count {
	if v.cell != nil {
		return Count{All: 1}
	}
	return v.node.count()
}

// ChangedWords counts the words of v that differ from an earlier snapshot. In a
// stack those are all above the part at the bottom that is still the same.
func (v Variable) ChangedWords(before Variable) Count { return v.changed(before.ref) }

// Is reports whether two variables are one value under two names.
func (v Variable) Is(other Variable) bool { return v.ref == other.ref }

// Equal reports whether v, and all that lies behind its refs, has the value of an earlier snapshot.
func (v Variable) Equal(before Variable) bool {
	return v.EqualHere(before) && maps.EqualFunc(reachable(v), reachable(before), func(now, was reached) bool {
		return equalNodes(*now.record, *was.record)
	})
}

// EqualHere is Equal without a look behind the refs, which need only have their addresses.
func (v Variable) EqualHere(before Variable) bool { return v.equal(before.ref) }
