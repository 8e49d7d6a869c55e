package runtime

import (
	"reflect"
	"strconv"
	"strings"
)

// Format writes a record, an array of them, or a pointer to a stack of them, as Janus does.
// For generated code.
func Format(value any, layout Layout) string { return format(value, layout, false) }

// Describe is Format for a message. It also names the unlisted fields that are not zero,
// as in "{id = 0; in Go, Tags is not zero}", since they may be why a check failed.
// For generated code.
func Describe(value any, layout Layout) string { return format(value, layout, true) }

func format(value any, layout Layout, unlisted bool) string {
	var text strings.Builder
	v := reflect.ValueOf(value)
	isStack := v.Kind() == reflect.Pointer
	if !isStack { // the records in unexported fields need addresses, and reflect will not copy those
		v = reflect.NewAt(v.Type(), addressOf(v))
	}
	writeValue(&text, v.Elem(), isStack, layout, unlisted)
	return text.String()
}

func writeValue(text *strings.Builder, v reflect.Value, isStack bool, layout Layout, unlisted bool) {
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
		list("<", items.Len(), func(i int) { writeValue(text, items.Index(items.Len()-1-i), false, layout, unlisted) }, "]")
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		list("{", v.Len(), func(i int) { writeValue(text, v.Index(i), false, layout, unlisted) }, "}")
	case layout != nil:
		fields := fieldsOf(v.Type(), layout)
		list("{", len(layout), func(i int) {
			text.WriteString(layout[i].Janus + " = ")
			writeValue(text, v.FieldByIndex(fields.listed[i].Index), layout[i].Stack, layout[i].Of, unlisted)
		}, fields.nonzeroUnlisted(v, unlisted)+"}")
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

// nonzeroUnlisted returns what Describe adds to a record.
func (f *recordFields) nonzeroUnlisted(record reflect.Value, wanted bool) string {
	if !wanted || len(f.unlisted) == 0 {
		return ""
	}
	base := addressOf(record)
	var names []string
	for _, field := range f.unlisted {
		if !identicalAt(field.Type, field.in(base), nil) {
			names = append(names, field.Name)
		}
	}
	switch len(names) {
	case 0:
		return ""
	case 1:
		return "; in Go, " + names[0] + " is not zero"
	}
	return "; in Go, " + strings.Join(names, ", ") + " are not zero"
}
