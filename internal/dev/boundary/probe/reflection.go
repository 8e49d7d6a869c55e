package probe

import (
	"math/big"
	"reflect"
	"strings"
	"time"
	"unsafe"
)

// eachField visits the fields of an addressable struct, the unexported ones too.
// A Go program cannot read or write a blank field, so those are left out.
func eachField(v reflect.Value, visit func(name string, unlisted bool, value reflect.Value)) {
	for i := range v.NumField() {
		if field := v.Type().Field(i); field.Name != "_" {
			visit(field.Name, field.Tag.Get("probe") == "unlisted", reflect.NewAt(field.Type, v.Field(i).Addr().UnsafePointer()).Elem())
		}
	}
}

// isStack goes by the name, because each standalone package has a StackOf of its own.
func isStack(t reflect.Type) bool { return strings.HasPrefix(t.Name(), "StackOf[") }

// isTrail reports whether t points to a trail. It too goes by the name.
func isTrail(t reflect.Type) bool { return t.Kind() == reflect.Pointer && t.Elem().Name() == "Trail" }

// isForeign reports whether a listed value of type t is one that Janus takes whole.
func isForeign(t reflect.Type) bool {
	return t == reflect.TypeFor[time.Time]() || t == reflect.TypeFor[*big.Int]() || t.Kind() == reflect.Chan || t.Kind() == reflect.Interface
}

func isFloat(t reflect.Type) bool { return t.Kind() == reflect.Float32 || t.Kind() == reflect.Float64 }

func itemsOf(stack reflect.Value) reflect.Value {
	return stack.Addr().MethodByName("Slice").Call(nil)[0]
}

func setItems(stack, items reflect.Value) {
	stack.Addr().MethodByName("Set").Call([]reflect.Value{items})
}

// memoryOf returns the bytes of an addressable value itself.
func memoryOf(v reflect.Value) []byte {
	return unsafe.Slice((*byte)(v.Addr().UnsafePointer()), v.Type().Size())
}

func isNumber(t reflect.Type) bool { return reflect.Int <= t.Kind() && t.Kind() <= reflect.Complex128 }

func addressable(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	return copied
}
