package probe

import (
	"fmt"
	"reflect"
	"slices"
)

// A part is memory that an argument reaches in constant time.
type part struct {
	path  string
	value reflect.Value
}

// share makes an argument, or a slice or a map in one, use other memory of the arguments. The generated code
// must notice that if it matters. What lies in the cells of an array is the caller's duty.
func (t *trial) share() {
	type way struct {
		text  string
		apply func()
	}
	var ways []way
	offer := func(user, owner part) func(string, func()) {
		return func(format string, apply func()) {
			ways = append(ways, way{fmt.Sprintf(" and %s = "+format, user.path, owner.path), apply})
		}
	}
	var fields []part
	for i, owner := range t.args {
		if t.isScalar(i) || i == len(t.args)-1 || isTrail(owner.Type()) {
			continue
		}
		parts := t.parts(t.Params[i], reflect.Indirect(owner))
		fields = append(fields, parts[1:]...)
		for _, p := range parts {
			for j, arg := range t.args {
				if j != i && !t.isScalar(j) && j != len(t.args)-1 {
					t.waysToShare(arg, p.value, offer(part{t.Params[j], arg}, p))
				}
			}
		}
	}
	for i, user := range fields {
		for j, owner := range fields {
			if i != j && (user.value.Kind() == reflect.Slice || user.value.Kind() == reflect.Map) && user.value.CanSet() {
				t.waysToShare(user.value, owner.value, offer(user, owner))
			}
		}
	}
	if len(ways) > 0 {
		chosen := pick(t.random, ways...)
		chosen.apply()
		t.sharing = chosen.text
	}
}

// aimRefs points some refs at the records of the arguments: a parameter, an element of
// an array parameter, or a record inside one of those. That is allowed, and must give no wrong answer.
func (t *trial) aimRefs() {
	var records []part
	var collect func(path string, v reflect.Value)
	collect = func(path string, v reflect.Value) {
		switch {
		case v.Kind() == reflect.Array:
			collect(path+"[0]", v.Index(0))
		case v.Kind() == reflect.Struct && !isStack(v.Type()) && !isForeign(v.Type()):
			records = append(records, part{path, v})
			eachField(v, func(name string, unlisted bool, field reflect.Value) {
				if !unlisted {
					collect(path+"."+name, field)
				}
			})
		}
	}
	for i, arg := range t.args {
		if arg.Kind() == reflect.Pointer && !t.isScalar(i) && !isTrail(arg.Type()) {
			collect(t.Params[i], arg.Elem())
		} else if arg.Kind() == reflect.Slice && !t.isScalar(i) && arg.Len() > 0 {
			collect(t.Params[i]+"[0]", arg.Index(0))
		}
	}
	for _, ref := range t.refs {
		fitting := slices.DeleteFunc(slices.Clone(records), func(p part) bool { return p.value.Type() != ref.Type().Elem() })
		if len(fitting) > 0 && t.random.IntN(2) == 0 {
			ref.Set(pick(t.random, fitting...).value.Addr())
			t.sharing = " and refs into the arguments"
		}
	}
}

func (t *trial) parts(path string, v reflect.Value) []part {
	parts := []part{{path, v}}
	if isStack(v.Type()) {
		return append(parts, part{path + ".Slice()", itemsOf(v)})
	}
	if v.Kind() == reflect.Struct && !isForeign(v.Type()) {
		eachField(v, func(name string, unlisted bool, field reflect.Value) {
			if !unlisted {
				parts = append(parts, t.parts(path+"."+name, field)...)
			}
		})
	}
	return parts
}

// waysToShare offers each way in which arg can be made to use v's memory.
func (t *trial) waysToShare(arg, v reflect.Value, offer func(format string, apply func())) {
	if arg.Kind() == reflect.Map && v.Kind() == reflect.Map && v.CanConvert(arg.Type()) {
		offer("%s", func() { arg.Set(v.Convert(arg.Type())) })
	}
	target := arg.Type().Elem()
	if arg.Kind() == reflect.Pointer && v.Type() == target {
		offer("&%s", func() { arg.Set(v.Addr()) })
		if !hidesSlices(target, false) {
			offer("a copy of %s", func() { arg.Elem().Set(v) })
		}
	}
	if v.Kind() != reflect.Slice && v.Kind() != reflect.Array || v.Len() == 0 {
		return
	}
	cells := v.Slice(t.random.IntN(v.Len()), v.Len())
	switch {
	case cells.Type() == arg.Type():
		offer("the end of %s", func() { arg.Set(cells) })
	case arg.Kind() == reflect.Pointer && v.Type().Elem() == target:
		offer("a pointer into %s", func() { arg.Set(cells.Index(0).Addr()) })
	case arg.Kind() == reflect.Pointer && isStack(target) && itemsOf(arg.Elem()).Type() == cells.Type():
		offer("a stack over the end of %s", func() { setItems(arg.Elem(), cells) })
	}
}

// hidesSlices reports whether a copy of a t shares listed memory through the cells of a Go array.
func hidesSlices(t reflect.Type, inArray bool) bool {
	switch t.Kind() {
	case reflect.Slice, reflect.Map:
		return inArray
	case reflect.Array:
		return hidesSlices(t.Elem(), true)
	case reflect.Struct:
		for field := range t.Fields() {
			if field.Tag.Get("probe") == "" && hidesSlices(field.Type, inArray) {
				return true
			}
		}
	}
	return false
}
