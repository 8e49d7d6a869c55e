package evaluate

import (
	"cmp"
	"strconv"

	"github.com/janus2go/janus2go/internal/dev/notation"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/runtime"
)

// This file reads and writes values as package notation has them.

func (m *Machine) parse(node notation.Node, t types.Type) Value {
	switch t.Kind {
	case types.Func:
		return m.anyFunc(t.Result())
	case types.Ref:
		return m.parseRef(node, t)
	case types.Map:
		entries := table{}
		for _, pair := range node.Items {
			entries.put(m.parse(pair.Items[0], t.Key()), m.parse(pair.Items[1], t.Elem()))
		}
		return mapOf(entries)
	case types.Array, types.Stack, types.Record:
	default:
		return scalar(node, t)
	}
	var items []Value
	for i, item := range node.Items {
		items = append(items, m.parse(item, m.partType(t, i)))
	}
	for i, item := range items {
		if item.entries != nil && len(*item.entries) == 0 { // only a parameter may not be nil
			items[i].entries = nil
		}
	}
	if t.Kind == types.Stack {
		return stackFromTop(items)
	}
	return array(items)
}

func (m *Machine) parseRef(node notation.Node, t types.Type) Value {
	if node.ID == 0 {
		return pointerTo(nil)
	}
	if !node.Known {
		record := new(Value)
		m.heap.Add(record)
		*record = m.parse(node, types.RecordOf(t.Pointee()))
	}
	return pointerTo(m.heap.At(node.ID))
}

func scalar(node notation.Node, t types.Type) Value {
	switch t.Kind {
	case types.Bool:
		return truth(node.Word == "true")
	case types.Big:
		return exact(runtime.BigLiteral(node.Word))
	case types.F64, types.F32:
		return float(t.Kind, node.Float(floatBits(t.Kind)))
	case types.Text:
		return textValue(node.Text())
	case types.Foreign:
		if node.Word == "null" {
			return zero(t, nil)
		}
		return textValue(node.Word)
	default:
		return number(wrap(t.Kind, runtime.BigLiteral(node.Word).Int64())) // wrap refuses all but machine integers
	}
}

func (m *Machine) anyFunc(result types.Type) Value {
	return Value{set: true, apply: func(args []Value, of []types.Type) Value {
		texts := make([]string, len(args))
		for i, arg := range args {
			texts[i] = m.format(arg, of[i])
		}
		return scalar(notation.Read(m.Apply(texts)), result)
	}}
}

func (m *Machine) spell(v Value, t types.Type) string {
	switch t.Kind {
	case types.Func:
		return "null"
	case types.Trail:
		return m.spellTrail(*v.trail)
	case types.Array, types.Stack:
		items := v.listed()
		return notation.List(len(items), func(i int) string { return m.spell(items[i], t.Elem()) })
	case types.Record:
		return notation.Record(len(v.items), func(i int) (name, value string) {
			return t.Record().Fields[i].Name, m.spell(v.items[i], m.partType(t, i))
		})
	case types.Map:
		entries := m.sorted(v, t)
		return notation.List(len(entries), func(i int) string {
			return notation.Pair(m.spell(entries[i].key, t.Key()), m.spell(entries[i].value, t.Elem()))
		})
	case types.Ref:
		if v.pointer == nil {
			return "null"
		}
		return m.heap.Ref(v.pointer, func() string { return m.spell(*v.pointer, types.RecordOf(t.Pointee())) })
	case types.Text:
		return notation.Text(v.text)
	case types.Foreign:
		return cmp.Or(v.text, "null")
	case types.F64, types.F32:
		return notation.Float(v.float, floatBits(t.Kind))
	case types.Bool:
		return strconv.FormatBool(v.n != 0)
	case types.Big:
		return v.big.String()
	case types.U64:
		return strconv.FormatUint(uint64(v.n), 10)
	case types.Int, types.I8, types.I16, types.I32, types.I64, types.U8, types.U16, types.U32:
		return strconv.FormatInt(v.n, 10)
	case types.Invalid, types.Untyped, types.Fraction, types.Tape, types.Param:
	}
	panic("cannot print a value of type " + t.String())
}
