package runtime

import (
	"reflect"
	"unsafe"
)

// CopyRecord returns a copy of *r that Janus can change on its own. The slices, stacks and maps
// that the layout lists get new cells. All else, such as a ref, is copied as Go's = would, and so
// stays identical. For generated code.
//
//go:noinline
func CopyRecord[R any](r *R, layout Layout) *R {
	clone := new(R)
	*clone = *r
	unshareListed(reflect.ValueOf(clone).Elem(), layout)
	return clone
}

// CopyRecords is CopyRecord for an array of records or maps, of any rank. For generated code.
func CopyRecords[E any](a []E, layout Layout) []E {
	unshareListed(reflect.ValueOf(&a).Elem(), layout)
	return a
}

// CopyMap is CopyRecord for a map. The copy is never nil, so that it can be written.
// For generated code.
func CopyMap[M ~map[K]V, K comparable, V any](m M, layout Layout) M {
	clone := make(M, len(m))
	for key, value := range m {
		clone[key] = value
	}
	unshareValues(reflect.ValueOf(clone), layout)
	return clone
}

func unshareListed(v reflect.Value, layout Layout) {
	if !layout.isRow(v.Type()) {
		unshareCell(v, layout)
		return
	}
	giveNewCells(v)
	for i := 0; i < v.Len() && (layout.isMap() || hasParts(v.Type().Elem())); i++ {
		unshareListed(v.Index(i), layout)
	}
}

func unshareCell(v reflect.Value, layout Layout) {
	switch {
	case layout.isMap() && !v.IsNil():
		clone := reflect.MakeMapWithSize(v.Type(), v.Len())
		for entries := mapAt(v.Type(), addressOf(v)).MapRange(); entries.Next(); {
			clone.SetMapIndex(entries.Key(), entries.Value())
		}
		unshareValues(clone, layout)
		v.Set(clone)
	case layout.isRecord(v.Type()):
		for i, field := range fieldsOf(v.Type(), layout).listed {
			unshareListed(valueAt(listedType(field, layout[i].Stack), field.in(addressOf(v))), layout[i].Of)
		}
	}
}

// unshareValues replaces each value of a map with a copy.
func unshareValues(m reflect.Value, layout Layout) {
	if !layout.isMap() || !layout[0].Stack && layout[0].Of == nil {
		return
	}
	value := reflect.New(m.Type().Elem()).Elem()
	for entries := m.MapRange(); entries.Next(); {
		value.SetIterValue(entries)
		if layout[0].Stack {
			giveNewCells(value)
			for i := range value.Len() {
				unshareCell(value.Index(i), layout[0].Of)
			}
		} else {
			unshareCell(value, layout[0].Of)
		}
		m.SetMapIndex(entries.Key(), value)
	}
}

func giveNewCells(v reflect.Value) {
	if v.Kind() == reflect.Slice && !v.IsNil() {
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
	}
}

// Clone returns a copy of a value that shares no slice with it. It is kept for Go that users
// have committed. gen calls [CopyRecord] instead, which leaves unlisted slices identical.
// For generated code.
func Clone[T any](value T) T {
	unshare(reflect.ValueOf(&value).Elem(), map[sliceOf]reflect.Value{})
	return value
}

type sliceOf struct {
	cells  unsafe.Pointer
	length int
	of     reflect.Type
}

// unshare gives every slice in v new cells. open maps each slice that is still being
// copied to its copy, so that a slice that contains itself does not recurse for ever.
func unshare(v reflect.Value, open map[sliceOf]reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			field := v.Field(i)
			unshare(reflect.NewAt(field.Type(), addressOf(field)).Elem(), open) // it may be unexported
		}
	case reflect.Slice:
		original := sliceOf{v.UnsafePointer(), v.Len(), v.Type()}
		if clone, isOpen := open[original]; isOpen {
			v.Set(clone)
			return
		}
		giveNewCells(v)
		open[original] = v
		defer delete(open, original)
		fallthrough
	case reflect.Array:
		for i := 0; i < v.Len() && hasParts(v.Type().Elem()); i++ {
			unshare(v.Index(i), open)
		}
	}
}
