package interp

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/janus2go/janus2go/internal/front/types"
)

// Values are written as encoding/json writes the same Go data, but for a stack, whose top is
// first. These have forms of their own, which decode.go reads back:
//
//	NaN and the infinities      "NaN", "+Inf", "-Inf"
//	a text that is not UTF-8    the list of its bytes
//	keys that are no strings    [[key, value], …]
//	a record with several refs  {"$id": 1, …} once, and {"$ref": 1} elsewhere

const idKey, refKey = "$id", "$ref"

// JSON writes v's value as JSON.
func (v Variable) JSON() string {
	return Pieces(func(yield func(string) bool) {
		w := newJSONNotation(yield, v)
		w.write(v, w.begin)
	}).String()
}

// JSONObject writes the variables as one object, in which they may share records.
func JSONObject(vars []Variable) Pieces {
	return func(yield func(string) bool) {
		w := newJSONNotation(yield, vars...)
		w.put("{")
		for i, v := range vars {
			w.put(jsonLabel(i, v.Name))
			w.write(v, w.begin)
		}
		w.put("}")
	}
}

type jsonNotation struct {
	writer
	behind map[*node]reached
	ids    map[Address]string // of the shared records that have been written
}

func newJSONNotation(yield func(string) bool, vars ...Variable) *jsonNotation {
	return &jsonNotation{writer{yield: yield}, reachable(vars...), map[Address]string{}}
}

func (w *jsonNotation) begin(v Variable) {
	switch v.Type.Kind {
	case types.Bool:
		w.put(strconv.FormatBool(!v.cell.isZero()))
	case types.Func:
		w.put("null")
	case types.F64, types.F32:
		w.put(floatJSON(v))
	case types.Text:
		w.text(v.cell.text())
	case types.Foreign:
		w.put(foreignJSON(*v.cell))
	case types.Ref:
		w.follow(v)
	case types.Record:
		w.enterRecord(v, "{", jsonLabel)
	case types.Map:
		w.enterMap(v)
	case types.Array, types.Stack, types.Trail:
		w.enterList(v, "[", ",", "]")
	default:
		requireInteger(v.Type)
		w.put(v.cell.String())
	}
}

// jsonLabel relies on no character of a name needing an escape.
func jsonLabel(i int, name string) string { return unlessFirst(i, ",") + `"` + name + `":` }

func foreignJSON(n number) string { return cmp.Or(n.text(), "null") }

func floatJSON(v Variable) string {
	x := v.cell.float()
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return `"` + floatText(*v.cell, 64) + `"`
	}
	text := marshal(x)
	if v.Type.Kind == types.F32 {
		text = marshal(float32(x))
	}
	if v.generic && !strings.ContainsAny(text, ".e") { // read back, it would make the type parameter an integer
		text += ".0"
	}
	return text
}

// marshal is json.Marshal without its escapes for HTML. A float must be finite.
func marshal[T string | float32 | float64](value T) string {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value)
	return strings.TrimSuffix(out.String(), "\n")
}

func (w *jsonNotation) text(text string) {
	if utf8.ValidString(text) {
		w.putQuoted(text, marshal)
		return
	}
	w.put("[")
	for i := 0; i < len(text) && !w.stopped; i++ {
		w.put(unlessFirst(i, ",") + strconv.Itoa(int(text[i])))
	}
	w.put("]")
}

func (w *jsonNotation) follow(v Variable) {
	switch record, address, ok := v.Follow(); {
	case !ok:
		w.put("null")
	case w.behind[address.record].refs == 1:
		w.enterRecord(record, "{", jsonLabel)
	case w.ids[address] != "":
		w.put("{" + jsonLabel(0, refKey) + w.ids[address] + "}")
	default:
		w.ids[address] = strconv.Itoa(len(w.ids) + 1)
		w.enterRecord(record, "{"+jsonLabel(0, idKey)+w.ids[address], func(i int, name string) string { return jsonLabel(i+1, name) })
	}
}

func (w *jsonNotation) enterMap(v Variable) {
	keys := v.Type.Key()
	for _, e := range v.node.entries {
		if !isName(keys, e.key) {
			w.enterPairs(v, "[[", ",", "],[", "]]")
			return
		}
	}
	sorted := v.node.entries.sorted(keys)
	w.enter("{", "}", len(sorted), func(i int) (string, Variable) {
		return unlessFirst(i, ",") + nameJSON(keys, sorted[i].key) + ":", v.with(v.Type.Elem(), sorted[i].value)
	})
}

// isName reports whether a key can be that of a JSON object.
func isName(t types.Type, key number) bool {
	return t.Kind != types.Record &&
		(t.Kind != types.Text || utf8.ValidString(key.text())) &&
		(t.Kind != types.Foreign || strings.HasPrefix(key.text(), `"`))
}

func nameJSON(t types.Type, key number) string {
	switch t.Kind {
	case types.Text:
		return marshal(key.text())
	case types.Foreign:
		return key.text()
	case types.Bool:
		return marshal(strconv.FormatBool(!key.isZero()))
	default:
		return marshal(key.String())
	}
}
