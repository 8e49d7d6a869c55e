package interp

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/core"
	"github.com/janus2go/janus2go/internal/front/types"
)

// ArgumentError is a value from the user that does not fit the procedure.
type ArgumentError struct{ error }

func badValue(v *check.Var, err error) error {
	return ArgumentError{fmt.Errorf("value of %s (%s): %w", v.Name, v.Type, err)}
}

// Param returns the index of proc's parameter of that name, among the [Named] variables.
// The name is the user's, who can neither give a trail a value nor ask for one.
func Param(proc *check.Proc, name string) (int, error) {
	var names []string
	for _, v := range proc.Params {
		if v.Name == name && v.Type.Kind == types.Trail {
			return 0, ArgumentError{fmt.Errorf("%s is a trail, which starts empty and holds no answer; leave it out", name)}
		}
		if !v.Decl.Implicit {
			names = append(names, v.Name)
			continue
		}
		for _, field := range v.Type.Record().Fields {
			names = append(names, field.Name)
		}
	}
	if i := slices.Index(names, name); i >= 0 {
		return i, nil
	}
	return 0, ArgumentError{fmt.Errorf("%s has no variable %s%s", proc.Name, name, diag.DidYouMean(name, slices.Values(names)))}
}

// fieldArguments is Arguments for a procedure whose one parameter is an implicit record.
func (m *Machine) fieldArguments(proc *check.Proc, values map[string][]byte) ([]Variable, error) {
	vars, err := m.Arguments(proc, nil)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		i, err := Param(proc, name)
		if err != nil {
			return nil, err
		}
		field := vars[0].Type.Record().Fields[i]
		value, err := m.decodeAs(values[name], layoutOf(field), nil, labels{})
		if err != nil {
			return nil, badValue(&check.Var{Name: name, Type: field.Type}, err)
		}
		vars[0].Field(i).take(value)
	}
	return vars, nil
}

// Arguments makes the variables for a run of proc from values by name: JSON, with
// integers as in Janus. A parameter left out is zero or empty, and a variable of
// main starts as declared. The values also decide what the type parameters stand for.
func (m *Machine) Arguments(proc *check.Proc, values map[string][]byte) ([]Variable, error) {
	values = maps.Clone(values)
	for name, text := range values {
		values[name] = asJSON(text, slices.ContainsFunc(proc.Params, func(v *check.Var) bool {
			return v.Name == name && v.Type.Holds(types.F64, types.F32, types.Ref)
		}))
	}
	for _, v := range proc.Params {
		if v.Decl.Implicit && len(values) > 0 {
			return m.fieldArguments(proc, values)
		} else if v.Type.Kind == types.Func && m.Func == nil {
			return nil, ArgumentError{fmt.Errorf("%s takes the func %s, and a func can come only from Go; compile the program with janus2go gen and call it from Go", proc.Name, v.Name)}
		}
	}
	typeArgs, err := m.inferTypeArgs(proc, values)
	if err != nil {
		return nil, err
	}
	f, shared := newFrame(m.newCode(proc, false, typeArgs)), labels{}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		i, err := Param(proc, name)
		if err != nil {
			return nil, err
		}
		if f.slots[i], err = m.decodeAs(values[name], layout{Type: f.varType(proc.Params[i])}, proc.Params[i].Decl, shared); err != nil {
			return nil, badValue(proc.Params[i], err)
		}
	}
	if err := shared.allDefined(); err != nil {
		return nil, ArgumentError{err}
	}
	// Sizes may name other parameters, so this code runs once everything has a value.
	c := m.newCompiler(f.code)
	for i, v := range proc.Params {
		_, given := values[v.Name]
		if l := (layout{Type: f.varType(v)}); !given && !proc.IsMain() {
			if l.Kind == types.Record && !m.admits(m.zeroBytes(l)) {
				return nil, m.noRoom(proc, v, "record "+v.Name)
			}
			f.slots[i] = l.zero()
		}
		var initial func(*frame) ref
		input := f.proc.Inputs[i]
		switch sized := v.Type.IsArray() && !slices.Contains(v.Decl.Dims, nil); {
		case !given && (proc.IsMain() || sized):
			initial = c.initial(input, nil)
		// Values for an inverse run are final ones, which say nothing of a computed size.
		case given && proc.IsMain() && sized && !slices.ContainsFunc(input.Sizes, core.ReadsVariable):
			initial = c.padded(input)
		default:
			continue
		}
		c.emit(func(f *frame) { f.slots[v.Index] = initial(f) })
	}
	if err := m.execute(context.Background(), f); err != nil {
		return nil, err
	}
	vars := make([]Variable, len(proc.Params))
	for i, v := range proc.Params {
		vars[i] = m.declared(f, v)
	}
	return vars, nil
}

// padded compiles the value of an array of main that was given a list, which
// stands for its initialiser.
func (c *compiler) padded(b *core.Binding) func(*frame) ref {
	v, sizesOf := b.Var, c.sizes(b)
	return func(f *frame) ref {
		_, sizes := sizesOf(f)
		given, whole := f.slots[v.Index].node, c.allocate(b, sizes)
		given.eachRow(0, func(row *node, depth int) {
			if row.size() > sizes[depth] {
				panic(failure{ArgumentError{fmt.Errorf("value of %s: %w", v.Name, tooLong(row.size(), sizes[depth]))}})
			}
		})
		fill(whole.node, given)
		return whole
	}
}

func fill(whole, head *node) {
	if whole.kind != types.Array {
		*whole = *head
		return
	}
	copy(whole.cells, head.cells)
	for i := range head.parts {
		fill(&whole.parts[i], &head.parts[i])
	}
}
