package interp

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// decoder reads JSON token by token, so that integers stay exact.
type decoder struct {
	*json.Decoder
	machine *Machine
	decl    *ast.Decl // of the variable or field that is being read, if known
}

func (m *Machine) newDecoder(text []byte) decoder {
	d := decoder{json.NewDecoder(bytes.NewReader(text)), m, nil}
	d.UseNumber()
	return d
}

func (m *Machine) decode(text []byte, t types.Type) (ref, error) {
	return m.decodeAs(text, layout{Type: t}, nil)
}

func (m *Machine) decodeAs(text []byte, l layout, decl *ast.Decl) (ref, error) {
	if !utf8.Valid(text) {
		return ref{}, errors.New("this is not UTF-8")
	} else if !json.Valid(text) {
		hint := "7, true or [1,3,7]"
		if l.Leaf().Kind == types.Record {
			hint = `a record as {"name":7}, and keep its quotes from the shell`
		} else if isBytes(l.Type) {
			hint = `[104,105] or "hi", and keep its quotes from the shell`
		}
		return ref{}, errors.New("this is not JSON; write " + hint)
	}
	d := m.newDecoder(text)
	d.decl = decl
	return d.value(l)
}

func isBytes(t types.Type) bool { return t == types.ArrayOf(types.Of(types.U8), 1) }

func (d decoder) value(l layout) (ref, error) {
	token, err := d.Token()
	text, isString := token.(string)
	switch {
	case err != nil:
		return ref{}, err
	case l.IsScalar():
		n, err := d.scalar(token, l.Type)
		return ref{cell: &n}, err
	case l.Kind == types.Record && token == json.Delim('{'):
		return d.record(l)
	case l.Kind == types.Record:
		return ref{}, fmt.Errorf("expected an object in { }, found %s", describe(token))
	case token == json.Delim('['):
		return d.list(l)
	case isString && isBytes(l.Type):
		return d.bytesOf(text, l)
	}
	return ref{}, fmt.Errorf("expected a list in [ ], found %s", describe(token))
}

func (d decoder) scalar(token json.Token, t types.Type) (number, error) {
	switch t.Kind {
	case types.Func:
		if token != nil {
			return number{}, fmt.Errorf("expected null, found %s", describe(token))
		}
		return number{}, nil
	case types.Param:
		return d.machine.tables[t.Param()].number(token)
	case types.Bool:
		if b, ok := token.(bool); ok {
			return truth(b), nil
		}
		return number{}, fmt.Errorf("expected true or false, found %s", describe(token))
	default:
		requireInteger(t)
	}
	digits, _ := token.(json.Number)
	n, ok := new(big.Int).SetString(string(digits), 10)
	if !ok {
		return number{}, fmt.Errorf("expected an integer, found %s", describe(token))
	}
	if w := widthOf(t, d.machine.program.Int); !w.holds(fromBig(n)) {
		return number{}, fmt.Errorf("%v is outside the range of %s, %d to %s", n, t, w.least, w.greatest())
	}
	return fromBig(n), nil
}

func describe(token json.Token) string {
	switch token.(type) {
	case nil:
		return "null"
	case string:
		return fmt.Sprintf("the string %q", token)
	}
	return fmt.Sprint(token)
}

func (d decoder) noRoom(what string) error {
	return errors.New(fault.OutOfMemory(ast.Pos{}, what, d.machine.Memory).Format)
}

// list reads an array or a stack, after its opening bracket.
func (d decoder) list(l layout) (ref, error) {
	list := &node{kind: l.Kind}
	for d.More() {
		if !d.machine.makeRoom(list, l.Elem().IsScalar()) {
			return ref{}, d.noRoom("this list")
		}
		item, err := d.value(l.elem())
		if err != nil {
			return ref{}, err
		}
		list.add(item)
	}
	if l.Kind == types.Stack {
		list.reverse()
	}
	if _, err := d.Token(); err != nil { // the closing bracket
		return ref{}, err
	}
	return d.padded(list, l)
}

// bytesOf gives the UTF-8 of a string. Chars end with a 0, as they do in a program.
func (d decoder) bytesOf(text string, l layout) (ref, error) {
	if d.decl != nil && (d.decl.Type == ast.Char || d.decl.Type == ast.CharArray) {
		text += "\x00"
	}
	list := &node{kind: l.Kind}
	for i := range len(text) {
		if !d.machine.makeRoom(list, true) {
			return ref{}, d.noRoom("this string")
		}
		list.add(ref{cell: new(small(int64(text[i])))})
	}
	return d.padded(list, l)
}

// padded fills an array up with zeros, if its size is fixed.
func (d decoder) padded(list *node, l layout) (ref, error) {
	switch {
	case l.Kind == types.Stack || !l.isFixed():
		return ref{node: list}, nil
	case list.size() > l.length():
		return ref{}, tooLong(list.size(), l.length())
	case !d.machine.admits(d.machine.zeroBytes(l)):
		return ref{}, d.noRoom("this list")
	}
	whole := l.zero()
	copy(whole.node.cells, list.cells)
	copy(whole.node.parts, list.parts)
	return whole, nil
}

func tooLong(items, size int) error {
	return fmt.Errorf("a list has %d items, but the declared size is %d", items, size)
}

// record reads an object, after its opening brace.
func (d decoder) record(l layout) (ref, error) {
	if !d.machine.admits(d.machine.zeroBytes(l)) {
		return ref{}, d.noRoom("this record")
	}
	record, seen := l.zero(), make([]bool, len(l.Record().Fields))
	for d.More() {
		token, err := d.Token()
		if err != nil {
			return ref{}, err
		}
		field, err := fieldNamed(l.Record(), token.(string))
		if err != nil {
			return ref{}, err
		} else if seen[field.Index] {
			return ref{}, fmt.Errorf("field %s is given twice", field.Name)
		}
		seen[field.Index], d.decl = true, d.machine.declOf(l.Record(), field)
		value, err := d.value(layoutOf(field))
		if err != nil {
			return ref{}, fmt.Errorf("field %s: %w", field.Name, err)
		}
		record.node.field(l.Type, field).take(value)
	}
	_, err := d.Token() // the closing brace
	return record, err
}

func (m *Machine) declOf(record *types.RecordType, field *types.Field) *ast.Decl {
	for _, declared := range m.program.Records {
		if declared.RecordType == record {
			return declared.Syntax.Fields[field.Index]
		}
	}
	return nil
}

// fieldNamed matches a key exactly, or else whatever its case and underscores.
func fieldNamed(record *types.RecordType, key string) (found *types.Field, _ error) {
	if exact := record.Field(key); exact != nil {
		return exact, nil
	}
	var names []string
	for _, field := range record.Fields {
		names = append(names, field.Name)
		if !strings.EqualFold(strings.ReplaceAll(field.Name, "_", ""), strings.ReplaceAll(key, "_", "")) {
			continue
		} else if found != nil {
			return nil, fmt.Errorf("%q could be field %s or field %s of %s; spell it exactly", key, found.Name, field.Name, record)
		}
		found = field
	}
	if found == nil {
		return nil, fmt.Errorf("%s has no field %q%s", record, key, diag.DidYouMean(key, slices.Values(names)))
	}
	return found, nil
}
