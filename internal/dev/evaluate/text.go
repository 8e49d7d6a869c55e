package evaluate

import (
	"strconv"
	"strings"

	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// parse reads the compact JSON at the start of text. A record has all its fields, in order.
func (m *Machine) parse(text string, t types.Type) (v Value, rest string) {
	if t.Kind == types.Trail {
		if text == "[]" {
			m.trail = newTrail()
		}
		return m.trail, ""
	}
	if t.IsScalar() {
		end := strings.IndexAny(text+",", ",]}")
		if t.Kind == types.Func {
			return Value{set: true, apply: m.anyFunc(t.Result())}, text[end:]
		}
		return scalar(text[:end], t), text[end:]
	}
	var items []Value
	for rest = text[1:]; rest[0] != ']' && rest[0] != '}'; rest = strings.TrimPrefix(rest, ",") {
		if t.Kind == types.Record {
			_, rest, _ = strings.Cut(rest, ":")
		}
		v, rest = m.parse(rest, m.partType(t, len(items)))
		items = append(items, v)
	}
	if t.Kind == types.Stack {
		return stackFromTop(items), rest[1:]
	}
	return array(items), rest[1:]
}

func scalar(word string, t types.Type) Value {
	switch t.Kind {
	case types.Bool:
		return truth(word == "true")
	case types.Big:
		return exact(runtime.BigLiteral(word))
	default:
		return number(wrap(t.Kind, runtime.BigLiteral(word).Int64())) // wrap refuses all but machine integers
	}
}

func (m *Machine) anyFunc(result types.Type) func([]Value, []types.Type) Value {
	return func(args []Value, of []types.Type) Value {
		texts := make([]string, len(args))
		for i, arg := range args {
			texts[i] = m.write(arg, of[i], false)
		}
		return scalar(m.Apply(texts), result)
	}
}

func (m *Machine) partType(t types.Type, i int) types.Type {
	if t.Kind == types.Record {
		return m.lowerer.Int.Resolve(t.Record().Fields[i].Type)
	}
	return t.Elem()
}

// write gives v as a program prints it, or as JSON.
func (m *Machine) write(v Value, t types.Type, json bool) string {
	switch t.Kind {
	case types.Array, types.Stack, types.Record:
	case types.Func:
		return "null"
	case types.Trail:
		return m.trailJSON(*v.trail)
	case types.Text:
		return v.text
	case types.Bool:
		return strconv.FormatBool(v.n != 0)
	case types.Big:
		return v.big.String()
	case types.U64:
		return strconv.FormatUint(uint64(v.n), 10)
	case types.Int, types.I8, types.I16, types.I32, types.I64, types.U8, types.U16, types.U32:
		return strconv.FormatInt(v.n, 10)
	case types.Invalid, types.Untyped, types.Tape, types.Param:
		panic("cannot print a value of type " + t.String())
	}
	items := v.items
	if v.stack != nil {
		items = reversed(*v.stack)
	}
	texts := make([]string, len(items))
	for i, item := range items {
		if texts[i] = m.write(item, m.partType(t, i), json); t.Kind == types.Record && json {
			texts[i] = `"` + t.Record().Fields[i].Name + `":` + texts[i]
		} else if t.Kind == types.Record {
			texts[i] = t.Record().Fields[i].Name + " = " + texts[i]
		}
	}
	switch {
	case json && t.Kind == types.Record:
		return "{" + strings.Join(texts, ",") + "}"
	case json:
		return "[" + strings.Join(texts, ",") + "]"
	case v.stack == nil:
		return "{" + strings.Join(texts, ", ") + "}"
	case len(texts) == 0:
		return "nil"
	}
	return "<" + strings.Join(texts, ", ") + "]"
}
