package interp

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp/memory"
)

func (d *decoder) scalar(token json.Token, spelling []byte, t types.Type) (number, error) {
	switch t.Kind {
	case types.Func:
		if token != nil {
			return number{}, fmt.Errorf("expected null, found %s", describe(token))
		}
		return number{}, nil
	case types.Bool:
		if b, ok := token.(bool); ok {
			return truth(b), nil
		}
		return number{}, fmt.Errorf("expected true or false, found %s", describe(token))
	case types.F64, types.F32:
		return floatOf(token, t)
	case types.Text:
		return d.textOf(token, spelling)
	default:
		requireInteger(t)
	}
	digits, _ := token.(json.Number)
	n, ok := new(big.Int).SetString(string(digits), 10)
	if !ok {
		return number{}, fmt.Errorf("expected an integer, found %s", describe(token))
	}
	value := fromBig(n)
	if w := widthOf(t, d.machine.program.Int); !w.holds(value) {
		return number{}, fmt.Errorf("%v is outside the range of %s, %d to %s", n, t, w.least, w.greatest())
	}
	return value, nil
}

// specialFloats has the names that Go prints, and those of JavaScript and Python.
var specialFloats = map[string]float64{
	"NaN": math.NaN(), "+Inf": math.Inf(1), "Inf": math.Inf(1), "Infinity": math.Inf(1), "-Inf": math.Inf(-1), "-Infinity": math.Inf(-1),
}

func floatOf(token json.Token, t types.Type) (number, error) {
	name, _ := token.(string)
	if x, ok := specialFloats[name]; ok {
		return fromFloat(x, t.Kind.Bits()), nil
	}
	digits, ok := token.(json.Number)
	if !ok {
		return number{}, fmt.Errorf(`expected a number, "NaN", "+Inf" or "-Inf", found %s`, describe(token))
	}
	x, err := strconv.ParseFloat(string(digits), t.Kind.Bits())
	if err != nil {
		return number{}, fmt.Errorf("%.40s is outside the range of %s", digits, t)
	}
	return fromFloat(x, t.Kind.Bits()), nil
}

// escapes matches each escape of a JSON string. Its group is a surrogate without its other half.
var escapes = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.`)

func (d *decoder) textOf(token json.Token, spelling []byte) (number, error) {
	text, ok := token.(string)
	if !ok {
		return number{}, fmt.Errorf("expected a string, found %s", describe(token))
	}
	if strings.ContainsRune(text, utf8.RuneError) { // which encoding/json puts in the place of such a half
		for _, match := range escapes.FindAllSubmatch(spelling, -1) {
			if match[1] != nil {
				return number{}, fmt.Errorf("%s is half of a character; write a text that is not UTF-8 as the list of its bytes", match[1])
			}
		}
	}
	return d.kept(text)
}

// kept makes a text within the budget.
func (d *decoder) kept(text string) (number, error) {
	if !d.machine.admits(boxBytes + memory.Size(len(text))) {
		return number{}, d.noRoom("this value")
	}
	return fromText(text), nil
}

// textOfBytes reads a text as a list, after its opening bracket.
func (d *decoder) textOfBytes(done receiver) error {
	d.list(layout{Type: types.ArrayOf(types.Of(types.U8), 1)}, func(list ref) error {
		text := make([]byte, list.node.size())
		for i, cell := range list.node.cells {
			text[i] = byte(cell.small)
		}
		return done(ref{cell: new(fromText(string(text)))})
	})
	return nil
}

// foreign keeps any JSON, without its white space. null is the zero value.
func (d *decoder) foreign(done receiver) error {
	var raw json.RawMessage
	var compact bytes.Buffer
	if err := d.Decode(&raw); err != nil {
		return err
	} else if err := json.Compact(&compact, raw); err != nil {
		return err
	} else if compact.String() == "null" {
		compact.Reset()
	}
	n, err := d.kept(compact.String())
	if err != nil {
		return err
	}
	return done(ref{cell: &n})
}

// labels has the refs that the values of one run share, by the JSON of their ids.
type labels map[string]labelled

// labelled is a ref that has no record until its idKey has been read.
type labelled struct {
	to      *types.RecordType
	pointer number
}

func (all labels) allDefined() error {
	for _, id := range slices.Sorted(maps.Keys(all)) {
		if all[id].pointer.large.record == nil {
			return fmt.Errorf(`a value has {%q:%.40s}, but no record has %q:%.40[2]s`, refKey, id, idKey)
		}
	}
	return nil
}

var errMoreThanRef = fmt.Errorf("an object with %q can have no other key", refKey)

// ref reads a ref, whose first token is given.
func (d *decoder) ref(token json.Token, to *types.RecordType, done receiver) error {
	var pointer number
	if token == nil {
		return done(ref{cell: &pointer})
	} else if token != json.Delim('{') {
		return fmt.Errorf("expected an object in { } or null, found %s", describe(token))
	}
	readLabel := func(key string, record *node) (err error) {
		if !pointer.isZero() {
			return fmt.Errorf("an object can have only one %q or %q", idKey, refKey)
		}
		pointer, err = d.label(key, to, record)
		return err
	}
	return d.record(layout{Type: types.RecordOf(to)}, readLabel, func(record ref) error {
		if pointer.isZero() {
			pointer = refTo(record.node)
		}
		return done(ref{cell: &pointer})
	})
}

// label reads an id, and returns the ref that it stands for. After an idKey, that points to record.
func (d *decoder) label(key string, to *types.RecordType, record *node) (number, error) {
	token, spelling, err := d.spelt()
	if err != nil {
		return number{}, err
	} else if _, nests := token.(json.Delim); nests {
		return number{}, fmt.Errorf("expected a number or a string after %q, found %s", key, describe(token))
	}
	id := string(spelling)
	l, known := d.labels[id]
	if !known {
		l = labelled{to, refTo(nil)}
		d.labels[id] = l
	}
	switch target := l.pointer.large; {
	case l.to != to:
		return number{}, fmt.Errorf("the id %.40s is used for both %s and %s", id, l.to, to)
	case key == idKey && target.record != nil:
		return number{}, fmt.Errorf("two records have %q:%.40s", idKey, id)
	case key == idKey:
		target.record, target.address = record, record
	}
	return l.pointer, nil
}
