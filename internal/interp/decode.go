package interp

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/fault"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// decoder reads JSON token by token, so that integers stay exact. It keeps its own stack,
// since a list of refs may be of any length. encode.go describes the forms.
type decoder struct {
	*json.Decoder
	text    []byte
	machine *Machine
	decl    *ast.Decl // of the variable or field that is being read, if known
	labels  labels
	open    []*reading
}

// reading is a list or an object whose parts are being read.
type reading struct {
	next   func() error // starts on a part
	finish func() error // follows the closing bracket
	part   string       // names the one that is being read, for an error
}

// receiver takes a value once all of it has been read.
type receiver func(ref) error

func (m *Machine) newDecoder(text []byte, shared labels) *decoder {
	d := &decoder{Decoder: json.NewDecoder(bytes.NewReader(text)), text: text, machine: m, labels: shared}
	d.UseNumber()
	return d
}

// isJSON is json.Valid without a limit on nesting.
func isJSON(text []byte) bool {
	if json.Valid(text) {
		return true
	}
	d := json.NewDecoder(bytes.NewReader(text))
	d.UseNumber()
	for depth := 0; ; {
		switch token, err := d.Token(); {
		case err != nil:
			return false
		case token == json.Delim('[') || token == json.Delim('{'):
			depth++
		case token == json.Delim(']') || token == json.Delim('}'):
			depth--
		}
		if depth == 0 {
			_, err := d.Token()
			return errors.Is(err, io.EOF)
		}
	}
}

// decode reads a value that shares no record with another.
func (m *Machine) decode(text []byte, t types.Type) (ref, error) {
	shared := labels{}
	value, err := m.decodeAs(text, layout{Type: t}, nil, shared)
	if err == nil {
		err = shared.allDefined()
	}
	return value, err
}

func (m *Machine) decodeAs(text []byte, l layout, decl *ast.Decl, shared labels) (value ref, err error) {
	if !utf8.Valid(text) {
		return ref{}, errors.New("this is not UTF-8")
	} else if !isJSON(text) {
		return ref{}, errors.New("this is not JSON; write " + example(l.Type))
	}
	d := m.newDecoder(text, shared)
	d.decl = decl
	err = d.begin(l, func(whole ref) error {
		value = whole
		return nil
	})
	for err == nil && len(d.open) > 0 {
		top := d.open[len(d.open)-1]
		if top.part = ""; d.More() {
			err = top.next()
		} else if _, err = d.Token(); err == nil {
			d.open = d.open[:len(d.open)-1]
			err = top.finish()
		}
	}
	return value, d.located(err)
}

func example(t types.Type) string {
	const quotes = ", and keep its quotes from the shell"
	switch leaf := t.Leaf(); {
	case leaf.Kind == types.Record || leaf.Kind == types.Ref:
		return `a record as {"name":7}` + quotes
	case leaf.Kind == types.Map:
		return `a map as {"key":7}` + quotes
	case leaf.Kind == types.Text || leaf.Kind == types.Foreign:
		return `a text as "hi"` + quotes
	case leaf.IsFloat():
		return "0.5, 2e-9, NaN or [1.5,3]"
	case isBytes(t):
		return `[104,105] or "hi"` + quotes
	}
	return "7, true or [1,3,7]"
}

// located says in which fields and entries an error lies.
func (d *decoder) located(err error) error {
	const mostAtEachEnd = 4
	var parts []string
	for _, r := range d.open {
		if r.part != "" {
			parts = append(parts, r.part)
		}
	}
	if err == nil || parts == nil {
		return err
	}
	if len(parts) > 2*mostAtEachEnd+1 {
		parts = slices.Replace(parts, mostAtEachEnd, len(parts)-mostAtEachEnd, "…")
	}
	return fmt.Errorf("%s: %w", strings.Join(parts, ": "), err)
}

func isBytes(t types.Type) bool { return t == types.ArrayOf(types.Of(types.U8), 1) }

// spelt returns the next token, and the JSON of it.
func (d *decoder) spelt() (_ json.Token, spelling []byte, _ error) {
	start := d.InputOffset()
	token, err := d.Token()
	return token, bytes.TrimLeft(d.text[start:d.InputOffset()], ",: \t\r\n"), err
}

// begin reads a scalar, or the opening bracket of any other value.
func (d *decoder) begin(l layout, done receiver) error {
	if l.Kind == types.Foreign {
		return d.foreign(done)
	}
	token, spelling, err := d.spelt()
	text, isString := token.(string)
	switch {
	case err != nil:
		return err
	case l.Kind == types.Ref:
		return d.ref(token, l.Pointee(), done)
	case l.Kind == types.Map:
		return d.entries(token, l, done)
	case l.Kind == types.Text && token == json.Delim('['):
		return d.textOfBytes(done)
	case l.IsScalar():
		n, err := d.scalar(token, spelling, l.Type)
		if err != nil {
			return err
		}
		return done(ref{cell: &n})
	case l.Kind == types.Record && token == json.Delim('{'):
		return d.record(l, nil, done)
	case l.Kind == types.Record:
		return fmt.Errorf("expected an object in { }, found %s", describe(token))
	case token == json.Delim('['):
		d.list(l, done)
		return nil
	case token == nil && len(d.open) > 0 && !l.isFixed(): // Go's nil slice, in a struct or a map
		return done(l.zero())
	case isString && isBytes(l.Type):
		return d.bytesOf(text, l, done)
	}
	return fmt.Errorf("expected a list in [ ], found %s", describe(token))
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

func (d *decoder) noRoom(what string) error {
	return errors.New(fault.OutOfMemory(ast.Pos{}, what, d.machine.Memory).Format)
}

// list reads an array or a stack, after its opening bracket.
func (d *decoder) list(l layout, done receiver) {
	list, elem := &node{kind: l.Kind}, l.elem()
	add := func(item ref) error {
		list.add(item)
		return nil
	}
	d.open = append(d.open, &reading{
		next: func() error {
			if !d.machine.makeRoom(list, elem.IsScalar()) {
				return d.noRoom("this list")
			}
			return d.begin(elem, add)
		},
		finish: func() error {
			if l.Kind == types.Stack {
				list.reverse()
			}
			return d.padded(list, l, done)
		},
	})
}

// bytesOf gives the UTF-8 of a string. Chars end with a 0, as they do in a program.
func (d *decoder) bytesOf(text string, l layout, done receiver) error {
	if d.decl != nil && (d.decl.Type == ast.Char || d.decl.Type == ast.CharArray) {
		text += "\x00"
	}
	list := &node{kind: l.Kind}
	for i := range len(text) {
		if !d.machine.makeRoom(list, true) {
			return d.noRoom("this string")
		}
		list.add(ref{cell: new(small(int64(text[i])))})
	}
	return d.padded(list, l, done)
}

// padded fills an array up with zeros, if its size is fixed.
func (d *decoder) padded(list *node, l layout, done receiver) error {
	switch {
	case l.Kind == types.Stack || !l.isFixed():
		return done(ref{node: list})
	case list.size() > l.length():
		return tooLong(list.size(), l.length())
	case !d.machine.admits(d.machine.zeroBytes(l)):
		return d.noRoom("this list")
	}
	whole := l.zero()
	copy(whole.node.cells, list.cells)
	copy(whole.node.parts, list.parts)
	return done(whole)
}

func tooLong(items, size int) error {
	return fmt.Errorf("a list has %d items, but the declared size is %d", items, size)
}

// record reads an object, after its opening brace. Behind a ref, label reads the value of an idKey or a refKey.
func (d *decoder) record(l layout, label func(key string, record *node) error, done receiver) error {
	if !d.machine.admits(d.machine.zeroBytes(l)) {
		return d.noRoom("this record")
	}
	record, seen := l.zero(), make([]bool, len(l.Record().Fields))
	r := &reading{finish: func() error { return done(record) }}
	r.next = func() error {
		token, err := d.Token()
		if err != nil {
			return err
		}
		key := token.(string)
		if label != nil && (key == idKey || key == refKey) {
			err := label(key, record.node)
			if err == nil && key == refKey && (slices.Contains(seen, true) || d.More()) {
				return errMoreThanRef
			}
			return err
		}
		field, err := fieldNamed(l.Record(), key)
		if err != nil {
			return err
		} else if seen[field.Index] {
			return fmt.Errorf("field %s is given twice", field.Name)
		}
		seen[field.Index], d.decl, r.part = true, d.machine.declOf(l.Record(), field), "field "+field.Name
		return d.begin(layoutOf(field), func(value ref) error {
			record.node.field(l.Type, field).take(value)
			return nil
		})
	}
	d.open = append(d.open, r)
	return nil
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
