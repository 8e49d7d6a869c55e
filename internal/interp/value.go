package interp

import (
	"fmt"
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Variable is a named value. Copies of it share the value, which a run changes in place.
type Variable struct {
	Name string

	// Type has the run's types in the place of type parameters. Only one that
	// stands for strings or floats is still of the kind types.Param.
	Type types.Type

	ref
	machine  *Machine // for its tables
	implicit bool     // see ast.Decl.Implicit
}

func (m *Machine) variable(name string, t types.Type, r ref) Variable {
	return Variable{Name: name, Type: t, ref: r, machine: m}
}

// declared returns a variable of a frame.
func (m *Machine) declared(f *frame, v *check.Var) Variable {
	return Variable{v.Name, f.varType(v), f.slots[v.Index], m, v.Decl.Implicit}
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

// Snapshot returns copies of the variables that share nothing with them.
func Snapshot(vars []Variable) []Variable {
	copies := slices.Clone(vars)
	for i := range copies {
		copies[i].ref = copies[i].clone()
	}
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
	return copies, nil
}

// noRoom is the failure to make something for a parameter, outside a run.
func (m *Machine) noRoom(proc *check.Proc, param *check.Var, what string) error {
	f := fault.OutOfMemory(param.Decl.Name.Pos, what, m.Memory)
	return m.newCode(proc, false, nil).errors().Errorf(f.Kind, f.Pos.Line, f.Pos.Col, "%v", f.Format)
}

// Len returns the size of an array or a stack.
func (v Variable) Len() int { return v.node.size() }

// At returns an element or a row of an array, or a value of a stack, whose top is 0.
func (v Variable) At(i int) Variable {
	return v.machine.variable(fmt.Sprintf("%s[%d]", v.Name, i), v.Type.Elem(), v.listed(i))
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

// Words counts the integers and bools in v.
func (v Variable) Words() Count {
	if v.cell != nil {
		return Count{All: 1}
	}
	return v.node.count()
}

// ChangedWords counts the words of v that differ from an earlier snapshot. In a
// stack those are all above the part at the bottom that is still the same.
func (v Variable) ChangedWords(before Variable) Count {
	if v.node != nil {
		return v.node.changed(before.node)
	} else if v.Equal(before) {
		return Count{}
	}
	return Count{All: 1}
}

// Is reports whether two variables are one value under two names.
func (v Variable) Is(other Variable) bool { return v.ref == other.ref }

// Equal reports whether v has the value of an earlier snapshot.
func (v Variable) Equal(before Variable) bool { return v.equal(before.ref) }
