package runtime

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unsafe"
)

// Format writes a value as Janus does. A stack is given by pointer. For generated code.
func Format(value any, layout Layout) string { return new(printer).print(value, layout) }

// Describe is Format for a message. It also names the unlisted fields that are not zero,
// as in "{id = 0; in Go, Tags is not zero}", since they may be why a check failed.
// For generated code.
func Describe(value any, layout Layout) string {
	return (&printer{unlisted: true}).print(value, layout)
}

// deepestRef is how many refs in a row are followed.
const deepestRef = 10_000

// printer writes one value.
type printer struct {
	text     strings.Builder
	unlisted bool
	followed map[pointee]bool
	depth    int // in refs
}

// pointee is a record behind a ref. Its first field may be another, at the same address.
type pointee struct {
	at unsafe.Pointer
	of reflect.Type
}

// stackInside returns the items of v, if that is a *StackOf some type.
func stackInside(v reflect.Value) (items reflect.Value, isStack bool) {
	if v.Kind() != reflect.Pointer || v.IsNil() {
		return items, false
	}
	t, model := v.Type().Elem(), reflect.TypeFor[Stack]()
	generic, _, _ := strings.Cut(model.Name(), "[") // --standalone may rename it
	if t.PkgPath() != model.PkgPath() || !strings.HasPrefix(t.Name(), generic+"[") {
		return items, false
	}
	return valueAt(t.Field(0).Type, v.UnsafePointer()), true
}

func (p *printer) print(value any, layout Layout) string {
	v := reflect.ValueOf(value)
	items, isStack := stackInside(v)
	switch {
	case isStack && !(layout.isForeign() && layout.foreign().of == v.Type()):
		p.stack(items, layout)
	case value == nil, layout.isForeign() && !hasCells(v.Type(), layout.foreign().of):
		return fmt.Sprint(value)
	default:
		p.value(v, layout)
	}
	return p.text.String()
}

// hasCells reports whether t is an array of cell, of any rank.
func hasCells(t, cell reflect.Type) bool {
	for outer := map[reflect.Type]bool{}; !outer[t] && (t.Kind() == reflect.Slice || t.Kind() == reflect.Array); t = t.Elem() {
		if t.Elem() == cell {
			return true
		}
		outer[t] = true // a foreign type may be its own element
	}
	return false
}

func (p *printer) list(opening string, n int, item func(i int), closing string) {
	p.text.WriteString(opening)
	for i := range n {
		if i > 0 {
			p.text.WriteString(", ")
		}
		item(i)
	}
	p.text.WriteString(closing)
}

func (p *printer) stack(items reflect.Value, layout Layout) {
	if items.Len() == 0 {
		p.text.WriteString("nil")
		return
	}
	p.list("<", items.Len(), func(i int) { p.value(items.Index(items.Len()-1-i), layout) }, "]")
}

// member writes a field or a map's value, which may be a stack.
func (p *printer) member(v reflect.Value, isStack bool, layout Layout) {
	if isStack {
		p.stack(v, layout)
	} else {
		p.value(v, layout)
	}
}

func (p *printer) value(v reflect.Value, layout Layout) {
	switch {
	case layout.isRow(v.Type()):
		p.list("{", v.Len(), func(i int) { p.value(v.Index(i), layout) }, "}")
	case layout.isForeign():
		fmt.Fprint(&p.text, v.Interface())
	case layout.isMap():
		p.entries(v, layout)
	case layout.isRecord(v.Type()):
		p.record(v.Type(), addressOf(v), layout)
	case layout != nil:
		p.ref(v, layout)
	default:
		p.text.WriteString(formatScalar(v))
	}
}

// formatScalar goes by the kind, since Janus knows nothing of a named type's methods.
func formatScalar(v reflect.Value) string {
	switch {
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case v.Kind() == reflect.String:
		return Quote(v.String())
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.Kind() == reflect.Float32:
		return fmt.Sprint(float32(v.Float()))
	case v.Kind() == reflect.Float64:
		return fmt.Sprint(v.Float())
	}
	return fmt.Sprint(v.Interface()) // a BigInt
}

func (p *printer) record(t reflect.Type, at unsafe.Pointer, layout Layout) {
	fields := fieldsOf(t, layout)
	p.list("{", len(layout), func(i int) {
		field, row := fields.listed[i], &layout[i]
		p.text.WriteString(row.Janus + " = ")
		p.member(valueAt(listedType(field, row.Stack), field.in(at)), row.Stack, row.Of)
	}, fields.nonzeroUnlisted(at, p.unlisted)+"}")
}

// ref follows each ref once, so that neither a cycle nor a shared record is written again.
func (p *printer) ref(v reflect.Value, layout Layout) {
	to := pointee{v.UnsafePointer(), v.Type().Elem()}
	switch {
	case v.IsNil():
		p.text.WriteString("nil")
	case p.followed[to] || p.depth == deepestRef:
		p.text.WriteString("&…")
	default:
		if p.followed == nil {
			p.followed = map[pointee]bool{}
		}
		p.followed[to] = true
		p.depth++
		p.text.WriteByte('&')
		p.record(to.of, to.at, layout)
		p.depth--
	}
}

func (p *printer) entries(m reflect.Value, layout Layout) {
	type pair struct{ key, value reflect.Value }
	var pairs []pair
	for entries := m.MapRange(); entries.Next(); {
		key := entries.Key()
		pairs = append(pairs, pair{valueAt(key.Type(), addressOf(key)), entries.Value()})
	}
	keys := layout[1].Of
	slices.SortFunc(pairs, func(a, b pair) int { return compareKeys(a.key, b.key, keys) })
	p.list("{", len(pairs), func(i int) {
		p.value(pairs[i].key, keys)
		p.text.WriteString(": ")
		p.member(pairs[i].value, layout[0].Stack, layout[0].Of)
	}, "}")
}

// nonzeroUnlisted returns what Describe adds to a record.
func (f *recordFields) nonzeroUnlisted(record unsafe.Pointer, wanted bool) string {
	if !wanted || len(f.unlisted) == 0 {
		return ""
	}
	var names []string
	for _, field := range f.unlisted {
		if !identicalAt(field.Type, field.in(record), nil) {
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
