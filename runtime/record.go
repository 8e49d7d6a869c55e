package runtime

import (
	"math"
	"reflect"
	"strconv"
	"strings"
	"unsafe"
)

// A record may be a user's struct, with fields that Janus does not list. What
// looks at a whole one therefore reflects, unless Go's == will do.

// Same reports whether two values hold the same in all their fields and slices.
// An empty slice or map is the same as a nil one.
func Same[T any](a, b T) bool { return same(reflect.ValueOf(&a).Elem(), reflect.ValueOf(&b).Elem()) }

func same(a, b reflect.Value) bool {
	all := func(n int, part func(reflect.Value, int) reflect.Value) bool {
		for i := range n {
			if !same(part(a, i), part(b, i)) {
				return false
			}
		}
		return true
	}
	sameBits := func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }
	switch a.Kind() {
	case reflect.Struct:
		return all(a.NumField(), reflect.Value.Field)
	case reflect.Slice, reflect.Array:
		return a.Len() == b.Len() && all(a.Len(), reflect.Value.Index)
	case reflect.Float32, reflect.Float64:
		return sameBits(a.Float(), b.Float())
	case reflect.Complex64, reflect.Complex128:
		return sameBits(real(a.Complex()), real(b.Complex())) && sameBits(imag(a.Complex()), imag(b.Complex()))
	case reflect.Map:
		return a.Len()+b.Len() == 0 || a.UnsafePointer() == b.UnsafePointer()
	case reflect.Func:
		return a.IsNil() && b.IsNil()
	}
	return a.IsZero() && b.IsZero() || a.Comparable() && a.Equal(b)
}

// Clone returns a copy of a value that shares no slice with it.
func Clone[T any](value T) T {
	unshare(reflect.ValueOf(&value).Elem())
	return value
}

func unshare(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			field := v.Field(i)
			unshare(reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()) // it may be unexported
		}
	case reflect.Slice, reflect.Array:
		if v.Kind() == reflect.Slice && !v.IsNil() {
			v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		}
		for i := range v.Len() {
			unshare(v.Index(i))
		}
	}
}

// Resize gives a field n zero cells.
func Resize[S ~[]E, E any](field *S, n int) { *field = make(S, n) }

// View returns the array that field points to as the slices S, with the same
// cells. It serves the fields that hold Go arrays of arrays, or named types.
func View[S, F any](field *F) S {
	return view(reflect.ValueOf(field).Elem(), reflect.TypeFor[S]()).Interface().(S)
}

func view(a reflect.Value, t reflect.Type) reflect.Value {
	if t.Elem().Kind() != reflect.Slice {
		cells := a.Slice(0, a.Len())
		header := unsafe.Slice((*byte)(cells.UnsafePointer()), cells.Len())
		return reflect.NewAt(t, unsafe.Pointer(&header)).Elem()
	}
	rows := reflect.MakeSlice(t, a.Len(), a.Len())
	for i := range a.Len() {
		rows.Index(i).Set(view(a.Index(i), t.Elem()))
	}
	return rows
}

// Elem returns a pointer to a[i] or, if there is none, to a zero.
func Elem[E any](a []E, i int) *E {
	if uint(i) >= uint(len(a)) {
		return new(E)
	}
	return &a[i]
}

// Only returns a value for a message, or nil, which is not shown, unless it exists.
func Only(exists bool, value any) any {
	if !exists {
		return nil
	}
	return value
}

// Layout lists the fields of a record as Janus knows them.
type Layout []struct {
	Janus, Go string
	Stack     bool
	Of        Layout // if the field holds records
}

// Format writes a record, an array of them, or a pointer to a stack of them, as Janus does.
func Format(value any, layout Layout) string {
	var text strings.Builder
	v := reflect.ValueOf(value)
	writeValue(&text, reflect.Indirect(v), v.Kind() == reflect.Pointer, layout)
	return text.String()
}

func writeValue(text *strings.Builder, v reflect.Value, isStack bool, layout Layout) {
	list := func(opening string, n int, item func(i int), closing string) {
		text.WriteString(opening)
		for i := range n {
			if i > 0 {
				text.WriteString(", ")
			}
			item(i)
		}
		text.WriteString(closing)
	}
	switch {
	case isStack && v.Field(0).Len() == 0:
		text.WriteString("nil")
	case isStack:
		items := v.Field(0)
		list("<", items.Len(), func(i int) { writeValue(text, items.Index(items.Len()-1-i), false, layout) }, "]")
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		list("{", v.Len(), func(i int) { writeValue(text, v.Index(i), false, layout) }, "}")
	case layout != nil:
		list("{", len(layout), func(i int) {
			text.WriteString(layout[i].Janus + " = ")
			writeValue(text, v.FieldByName(layout[i].Go), layout[i].Stack, layout[i].Of)
		}, "}")
	case v.Kind() == reflect.Struct:
		text.WriteString(BigInt{v.Field(0).Int(), v.Field(1).String()}.String())
	case v.Kind() == reflect.Bool:
		text.WriteString(strconv.FormatBool(v.Bool()))
	case v.CanInt():
		text.WriteString(strconv.FormatInt(v.Int(), 10))
	default:
		text.WriteString(strconv.FormatUint(v.Uint(), 10))
	}
}
