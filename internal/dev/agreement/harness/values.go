package harness

import (
	"cmp"
	"encoding/json"
	"reflect"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/notation"
	"github.com/janus2go/janus2go/runtime"
)

// This file turns Go's values into package notation's, and back.

// heap numbers the pointers that are refs.
var heap notation.Heap[any]

var bigInt = reflect.TypeFor[runtime.BigInt]()

func isStack(t reflect.Type) bool { return strings.HasPrefix(t.Name(), "StackOf[") }

// decode makes a value of type t. A pointer is a ref.
func decode(node notation.Node, t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		if node.ID > 0 && !node.Known {
			record := reflect.New(t.Elem())
			heap.Add(record.Interface())
			record.Elem().Set(decode(node, t.Elem()))
		}
		if node.ID > 0 {
			v.Set(reflect.ValueOf(heap.At(node.ID)))
		}
	case kind == reflect.Map:
		for _, pair := range node.Items {
			if v.IsNil() {
				v.Set(reflect.MakeMap(t))
			}
			value := pair.Items[1]
			if t.Elem().Kind() == reflect.Slice {
				slices.Reverse(value.Items) // it is a stack
			}
			v.SetMapIndex(decode(pair.Items[0], t.Key()), decode(value, t.Elem()))
		}
	case isStack(t):
		set := v.Addr().MethodByName("Set")
		items := decode(node, set.Type().In(0))
		set.Call([]reflect.Value{reversed(items)})
	case kind == reflect.Slice || kind == reflect.Array:
		if kind == reflect.Slice {
			v.Set(reflect.MakeSlice(t, len(node.Items), len(node.Items)))
		}
		for i, item := range node.Items {
			v.Index(i).Set(decode(item, t.Elem()))
		}
	case kind == reflect.Struct && t != bigInt:
		for i, item := range node.Items {
			v.Field(i).Set(decode(item, t.Field(i).Type))
		}
	case kind == reflect.String:
		v.SetString(node.Text())
	case v.CanFloat():
		v.SetFloat(node.Float(t.Bits()))
	default:
		if err := json.Unmarshal([]byte(node.Word), v.Addr().Interface()); err != nil {
			panic(err)
		}
	}
	return v
}

func reversed(items reflect.Value) reflect.Value {
	turned := reflect.MakeSlice(items.Type(), items.Len(), items.Len())
	for i := range items.Len() {
		turned.Index(items.Len() - 1 - i).Set(items.Index(i))
	}
	return turned
}

func pointerTo(v reflect.Value) reflect.Value {
	pointer := reflect.New(v.Type())
	pointer.Elem().Set(v)
	return pointer
}

func encode(v reflect.Value) string {
	switch t, kind := v.Type(), v.Kind(); {
	case kind == reflect.Func || kind == reflect.Pointer && v.IsNil():
		return "null"
	case kind == reflect.Pointer:
		return heap.Ref(v.Interface(), func() string { return encode(v.Elem()) })
	case kind == reflect.Map:
		keys := slices.SortedFunc(v.Seq(), compareKeys)
		return notation.List(len(keys), func(i int) string {
			value := v.MapIndex(keys[i])
			if value.Kind() == reflect.Slice {
				value = reversed(value)
			}
			return notation.Pair(encode(keys[i]), encode(value))
		})
	case isStack(t):
		return encode(reversed(pointerTo(v).MethodByName("Slice").Call(nil)[0]))
	case kind == reflect.Slice || kind == reflect.Array:
		return notation.List(v.Len(), func(i int) string { return encode(v.Index(i)) })
	case kind == reflect.Struct && t != bigInt:
		return notation.Record(v.NumField(), func(i int) (name, value string) { return t.Field(i).Tag.Get("json"), encode(v.Field(i)) })
	case kind == reflect.String:
		return notation.Text(v.String())
	case v.CanFloat():
		return notation.Float(v.Float(), t.Bits())
	}
	text, err := json.Marshal(v.Interface())
	if err != nil {
		panic(err)
	}
	return string(text)
}

func compareKeys(a, b reflect.Value) (sign int) {
	switch {
	case a.Type() == bigInt:
		return a.Interface().(runtime.BigInt).Cmp(b.Interface().(runtime.BigInt))
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.Kind() == reflect.Bool:
		return runtime.Bit(a.Bool()) - runtime.Bit(b.Bool())
	case a.Kind() == reflect.String:
		return cmp.Compare(a.String(), b.String())
	}
	for i := range a.NumField() {
		sign = cmp.Or(sign, compareKeys(a.Field(i), b.Field(i)))
	}
	return sign
}
