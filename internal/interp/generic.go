package interp

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file finds the type arguments of the procedure that a run starts in.

// typeArgsOf reads them off the variables that Arguments made.
func typeArgsOf(proc *check.Proc, vars []Variable) []types.Type {
	args := make([]types.Type, len(proc.TypeParams))
	var match func(declared, actual types.Type)
	match = func(declared, actual types.Type) {
		switch leaf := declared.Innermost(); leaf.Kind {
		case types.Param:
			args[leaf.Param().Index] = actual.Innermost()
		case types.Func:
			for i, param := range declared.Params() {
				match(param, actual.Params()[i])
			}
		default: // no other leaf holds a type parameter
		}
	}
	for i, v := range vars {
		match(proc.Params[i].Type, v.Type)
	}
	return args
}

// inferTypeArgs takes them from JSON values.
func (m *Machine) inferTypeArgs(proc *check.Proc, values map[string][]byte) (args []types.Type, _ error) {
	for _, param := range proc.TypeParams {
		e := evidence{machine: m, param: param, records: slices.Clone(m.program.Records)}
		for _, v := range proc.Params {
			text, given := values[v.Name]
			if !given || v.Type.Innermost() != types.ParamOf(param) {
				continue
			}
			err := errors.New(`this is not JSON; write 7, true, 2.5, "text" or a list, and keep any quotes from the shell`)
			if isJSON(text) {
				err = e.gather(m.newDecoder(text, nil), v.Type)
			}
			if err != nil {
				return nil, badValue(v, err)
			}
		}
		arg, err := e.conclude()
		if err != nil {
			return nil, ArgumentError{fmt.Errorf("type parameter %s of %s: %w", param, proc.Name, err)}
		}
		args = append(args, arg)
	}
	return args, nil
}

// valueKind is a kind of JSON value that a type parameter can stand for.
type valueKind string

const (
	anInteger valueKind = "an integer"
	aFloat    valueKind = "a float"
	aBool     valueKind = "a bool"
	aString   valueKind = "a string"
	anObject  valueKind = "an object"
)

// evidence is what the values so far say of a type parameter.
type evidence struct {
	machine *Machine
	param   *types.TypeParam
	kind    valueKind
	records []*check.Record // those that every object fits
}

// gather reads a value of the declared type t.
func (e *evidence) gather(d *decoder, t types.Type) error {
	if t.Kind == types.Param {
		var text json.RawMessage
		if err := d.Decode(&text); err != nil {
			return err
		}
		return e.note(text)
	}
	token, err := d.Token()
	switch {
	case err != nil:
		return err
	case t.Kind == types.Map && token == nil:
		return nil
	case t.Kind == types.Map && token != json.Delim('[') && token != json.Delim('{'):
		return notAMap(token)
	case t.Kind != types.Map && token != json.Delim('['):
		return fmt.Errorf("expected a list in [ ], found %s", describe(token))
	}
	for err == nil && d.More() {
		switch {
		case t.Kind != types.Map:
			err = e.gather(d, t.Elem())
		case token == json.Delim('['):
			err = e.gatherPair(d, t.Elem())
		default:
			_, _ = d.Token() // the key
			err = e.gather(d, t.Elem())
		}
	}
	if err == nil {
		_, err = d.Token() // the closing bracket
	}
	return err
}

// gatherPair reads a map's entry in the form [key, value].
func (e *evidence) gatherPair(d *decoder, values types.Type) error {
	var pair []json.RawMessage
	if err := d.Decode(&pair); err != nil || len(pair) != 2 {
		return errNoPair
	}
	return e.gather(e.machine.newDecoder(pair[1], nil), values)
}

func (e *evidence) note(text []byte) error {
	d := e.machine.newDecoder(text, nil)
	token, err := d.Token()
	if err != nil {
		return err
	}
	var kind valueKind
	switch token.(type) {
	case bool:
		kind = aBool
	case string:
		kind = aString
	case json.Number:
		if kind = anInteger; bytes.ContainsAny(text, ".eE") {
			kind = aFloat
		}
	default:
		if kind = anObject; token != json.Delim('{') {
			return fmt.Errorf("%s stands for an integer, a float, a bool, a string or an object, not for %.40s", e.param, text)
		}
	}
	if e.kind != "" && e.kind != kind {
		hint := ""
		if e.kind == anInteger && kind == aFloat || e.kind == aFloat && kind == anInteger {
			hint = "; write every float with a point, as in 2.0"
		}
		return fmt.Errorf("%.40s is %s, but an earlier value of %s is %s%s", text, kind, e.param, e.kind, hint)
	}
	e.kind = kind
	if kind == anObject {
		e.records = slices.DeleteFunc(e.records, func(r *check.Record) bool {
			_, err := e.machine.decodeAs(text, layout{Type: types.RecordOf(r.RecordType)}, nil, labels{})
			return err != nil
		})
	}
	return nil
}

func (e *evidence) conclude() (types.Type, error) {
	if e.param.Bound == ast.Ordered && (e.kind == aBool || e.kind == anObject) {
		return types.Type{}, fmt.Errorf("it is ordered, but is given %s, which has no order", e.kind)
	}
	switch e.kind {
	case aBool:
		return types.Of(types.Bool), nil
	case aString:
		return types.Of(types.Text), nil
	case aFloat:
		return types.Of(types.F64), nil
	case anObject:
		return e.record()
	default: // integers, or no value at all
		return types.Of(types.Int), nil
	}
}

func (e *evidence) record() (types.Type, error) {
	if len(e.records) == 0 {
		return types.Type{}, errors.New("no struct of the program fits all the objects that it is given")
	}
	var names []string
	var found types.Type
	for _, r := range e.records {
		if r.Plain || e.param.Bound != ast.Comparable {
			names, found = append(names, r.Name), types.RecordOf(r.RecordType)
		}
	}
	switch len(names) {
	case 0:
		return found, fmt.Errorf("it is comparable, but its objects fit %s, which holds a stack or an array of any size", e.records[0].Name)
	case 1:
		return found, nil
	}
	return found, fmt.Errorf("its objects fit more than one struct: %.200s", strings.Join(names, ", "))
}
