package interp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/diag"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// ArgumentError is a value from the user that does not fit the procedure.
type ArgumentError struct{ error }

// Param returns the index of proc's parameter of that name.
func Param(proc *check.Proc, name string) (int, error) {
	var names []string
	for i, v := range proc.Params {
		if v.Name == name {
			return i, nil
		}
		names = append(names, v.Name)
	}
	return 0, ArgumentError{fmt.Errorf("%s has no variable %s%s", proc.Name, name, diag.DidYouMean(name, slices.Values(names)))}
}

// Arguments makes the variables for a run of proc from JSON values by name. A
// parameter left out is zero or empty, and a variable of main starts as declared.
func (m *Machine) Arguments(proc *check.Proc, values map[string][]byte) ([]Variable, error) {
	f := newFrame(&code{proc: proc, slots: len(proc.Vars)})
	for _, name := range slices.Sorted(maps.Keys(values)) {
		i, err := Param(proc, name)
		if err != nil {
			return nil, err
		}
		if f.slots[i], err = m.decode(values[name], proc.Params[i].Type); err != nil {
			return nil, ArgumentError{fmt.Errorf("value of %s (%s): %w", name, proc.Params[i].Type, err)}
		}
	}
	// Sizes may name other parameters, so this code runs once everything has a value.
	c := m.newCompiler(f.code)
	for i, v := range proc.Params {
		_, given := values[v.Name]
		if !given {
			f.slots[i] = zero(v.Type)
		}
		var initial func(*frame) ref
		switch sized := v.Type.IsArray() && !slices.Contains(v.Decl.Dims, nil); {
		case !given && (proc.IsMain() || sized):
			initial = c.initial(v.Decl, nil)
		// Values for an inverse run are final ones, which say nothing of a computed size.
		case given && proc.IsMain() && sized && !slices.ContainsFunc(v.Decl.Dims, proc.ReadsVariable):
			initial = c.padded(v)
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
		vars[i] = Variable{v.Name, v.Type, f.slots[i]}
	}
	return vars, nil
}

// padded compiles the value of an array of main that was given a list, which
// stands for its initialiser.
func (c *compiler) padded(v *check.Var) func(*frame) ref {
	sizesOf := c.sizes(v.Decl)
	return func(f *frame) ref {
		_, sizes := sizesOf(f)
		given, whole := f.slots[v.Index].array, c.allocate(v.Decl, sizes)
		given.eachRow(0, func(row *array, depth int) {
			if row.size() > sizes[depth] {
				panic(failure{ArgumentError{fmt.Errorf("value of %s: a list has %d items, but the declared size is %d", v.Name, row.size(), sizes[depth])}})
			}
		})
		fill(&whole, given)
		return ref{array: &whole}
	}
}

func fill(whole, head *array) {
	copy(whole.cells, head.cells)
	for i := range head.rows {
		fill(&whole.rows[i], &head.rows[i])
	}
}

func zero(t types.Type) ref {
	switch {
	case t.IsArray():
		return ref{array: &array{}}
	case t.Kind == types.Stack:
		return ref{stack: &stack{}}
	}
	return ref{cell: new(number)}
}

// valueDecoder reads JSON token by token, so that integers stay exact.
type valueDecoder struct {
	*json.Decoder
	base    types.Type
	width   width
	machine *Machine
}

func (m *Machine) decode(text []byte, t types.Type) (ref, error) {
	if !json.Valid(text) {
		return ref{}, errors.New("this is not JSON; write 7, true or [1,3,7]")
	}
	d := valueDecoder{json.NewDecoder(bytes.NewReader(text)), t.Cell(), widthOf(t.Cell(), m.program.Int), m}
	d.UseNumber()
	switch {
	case t.Kind == types.Stack:
		d.base, d.width = t.Elem(), widthOf(t.Elem(), m.program.Int)
		list, err := d.array(1)
		slices.Reverse(list.cells)
		return ref{stack: &stack{items: list.cells}}, err
	case t.IsArray():
		list, err := d.array(t.Rank())
		return ref{array: &list}, err
	}
	n, err := d.scalar()
	return ref{cell: &n}, err
}

func (d valueDecoder) scalar() (number, error) {
	token, err := d.Token()
	if err != nil {
		return number{}, err
	}
	if d.base.Kind == types.Bool {
		if b, ok := token.(bool); ok {
			return truth(b), nil
		}
		return number{}, fmt.Errorf("expected true or false, found %v", token)
	}
	digits, _ := token.(json.Number)
	n, ok := new(big.Int).SetString(string(digits), 10)
	if !ok {
		return number{}, fmt.Errorf("expected an integer, found %s", d.describe(token))
	}
	if !d.width.holds(fromBig(n)) {
		return number{}, fmt.Errorf("%v is outside the range of %s, %d to %s", n, d.base, d.width.least, d.width.greatest())
	}
	return fromBig(n), nil
}

func (d valueDecoder) describe(token json.Token) string {
	switch token.(type) {
	case nil:
		return "null"
	case string:
		return fmt.Sprintf("the string %q", token)
	}
	return fmt.Sprint(token)
}

func (d valueDecoder) array(rank int) (a array, err error) {
	if token, err := d.Token(); err != nil {
		return a, err
	} else if token != json.Delim('[') {
		return a, fmt.Errorf("expected a list in [ ], found %s", d.describe(token))
	}
	for d.More() && err == nil {
		var fits bool
		if rank == 1 {
			a.cells, fits = withRoom(d.machine, a.cells)
		} else {
			a.rows, fits = withRoom(d.machine, a.rows)
		}
		if !fits {
			err = errors.New(fault.OutOfMemory(ast.Pos{}, "this list", d.machine.Memory).Format)
		} else if rank == 1 {
			a.cells = append(a.cells, number{})
			a.cells[len(a.cells)-1], err = d.scalar()
		} else {
			a.rows = append(a.rows, array{})
			a.rows[len(a.rows)-1], err = d.array(rank - 1)
		}
	}
	if err == nil {
		_, err = d.Token() // the closing bracket
	}
	return a, err
}
