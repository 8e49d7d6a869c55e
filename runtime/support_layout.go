package runtime

import (
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// Layout lists the fields of a record as Janus knows them. The Go struct may have more.
// A map or a foreign type has rows without names, which the functions below make. An array, a stack
// or a ref has the layout of what it holds, and any other type has nil. For generated code.
type Layout []struct {
	Janus, Go string
	Stack     bool // in Go a StackOf or a slice
	Of        Layout
}

// foreignType is a Go type that Janus does not look into. A Layout has no field for it, and may not
// get one, so its layout is a slice of its own first field.
type foreignType struct {
	row [1]struct {
		Janus, Go string
		Stack     bool
		Of        Layout
	}
	of    reflect.Type
	equal func(a, b unsafe.Pointer) bool // nil if values cannot be compared
}

func (l Layout) isForeign() bool { return len(l) == 1 && l[0].Janus == "" }

func (l Layout) foreign() *foreignType { return (*foreignType)(unsafe.Pointer(&l[0])) }

// isMap reports whether l has a map's two rows: that of its values, and then that of its keys.
func (l Layout) isMap() bool { return len(l) == 2 && l[0].Janus == "" }

// isRow reports whether t is an array or the items of a stack, and not a cell that has this layout.
func (l Layout) isRow(t reflect.Type) bool {
	return (t.Kind() == reflect.Slice || t.Kind() == reflect.Array) && !(l.isForeign() && l.foreign().of == t)
}

// isRecord reports whether a cell of type t is a record, and not, say, a ref to one.
func (l Layout) isRecord(t reflect.Type) bool {
	return l != nil && t.Kind() == reflect.Struct && !l.isForeign()
}

var (
	plainMap  = make(Layout, 2)
	knownMaps sync.Map // of MapLayout's results, since generated code calls it at each use
)

// MapLayout returns the layout of a map. stacks says that its values are stacks. For generated code.
func MapLayout(keys, values Layout, stacks bool) Layout {
	if keys == nil && values == nil && !stacks {
		return plainMap
	}
	type arguments struct {
		keys, values unsafe.Pointer
		stacks       bool
	}
	given := arguments{unsafe.Pointer(unsafe.SliceData(keys)), unsafe.Pointer(unsafe.SliceData(values)), stacks}
	known, ok := knownMaps.Load(given)
	if !ok {
		known, _ = knownMaps.LoadOrStore(given, Layout{{Stack: stacks, Of: values}, {Of: keys}})
	}
	return known.(Layout)
}

// ForeignLayout returns the layout of a foreign type. equal is never given a nil. If there is
// no such func, a value equals only what is identical to it. For generated code.
func ForeignLayout[T any](equal func(a, b T) bool) Layout {
	foreign := &foreignType{of: reflect.TypeFor[T]()}
	if equal != nil {
		foreign.equal = func(a, b unsafe.Pointer) bool { return equal(*(*T)(a), *(*T)(b)) }
	}
	return foreign.row[:]
}

// ComparableLayout is ForeignLayout for a type that is compared by ==. Where that would panic,
// the values must be identical. For generated code.
func ComparableLayout[T comparable]() Layout {
	return ForeignLayout(func(a, b T) bool {
		if Incomparable(a, b) {
			return Identical(a, b)
		}
		return a == b
	})
}

// recordFields divides a struct into what a layout lists and all the rest.
type recordFields struct {
	listed   []goField // in the order of the layout
	unlisted []goField
}

// goField is a field of a struct, or of one embedded in it. Its Index and Offset count
// from the outer struct.
type goField struct{ reflect.StructField }

// in returns the address of the field in a record. A nil record stands for a zero one.
func (f goField) in(record unsafe.Pointer) unsafe.Pointer { return offset(record, f.Offset) }

func offset(p unsafe.Pointer, bytes uintptr) unsafe.Pointer {
	if p == nil {
		return nil
	}
	return unsafe.Add(p, bytes)
}

// knownFields caches the result of fieldsOf for each layoutKey.
var knownFields sync.Map

type layoutKey struct {
	record reflect.Type
	layout unsafe.Pointer
}

func fieldsOf(record reflect.Type, layout Layout) *recordFields {
	key := layoutKey{record, unsafe.Pointer(unsafe.SliceData(layout))}
	if known, ok := knownFields.Load(key); ok {
		return known.(*recordFields)
	}
	fields := new(recordFields)
	for _, listed := range layout {
		fields.listed = append(fields.listed, selectField(record, listed.Go))
	}
	fields.addUnlisted(goField{reflect.StructField{Type: record}})
	knownFields.Store(key, fields)
	return fields
}

// members returns the fields of a struct that is itself a field.
func (f goField) members() []goField {
	members := make([]goField, f.Type.NumField())
	for i := range members {
		member := f.Type.Field(i)
		member.Index, member.Offset = append(slices.Clip(f.Index), i), f.Offset+member.Offset
		members[i] = goField{member}
	}
	return members
}

// selectField finds the field that generated code means by record.name: the least
// deeply embedded one that it can see. reflect's FieldByName would also count what another
// package does not export, such as the field off of an embedded bytes.Buffer.
func selectField(record reflect.Type, name string) (hidden goField) {
	for level := []goField{{reflect.StructField{Type: record}}}; len(level) > 0; level = level[1:] {
		for _, member := range level[0].members() {
			if member.Name == name && (member.IsExported() || member.PkgPath == record.PkgPath()) {
				return member
			}
			// An unnamed struct type has no PkgPath to match, so fall back on the shallowest field.
			if member.Name == name && hidden.Type == nil {
				hidden = member
			}
			if member.Anonymous && member.Type.Kind() == reflect.Struct {
				level = append(level, member)
			}
		}
	}
	return hidden
}

// addUnlisted adds the members of outer that are not listed. It looks into the embedded
// structs that hold a listed field.
func (f *recordFields) addUnlisted(outer goField) {
	for _, member := range outer.members() {
		inside := slices.IndexFunc(f.listed, func(listed goField) bool {
			return len(listed.Index) >= len(member.Index) && slices.Equal(listed.Index[:len(member.Index)], member.Index)
		})
		if inside < 0 {
			f.unlisted = append(f.unlisted, member)
		} else if len(f.listed[inside].Index) > len(member.Index) {
			f.addUnlisted(member)
		}
	}
}

// listedType returns a listed field's type, or for a StackOf the type of the slice inside it.
func listedType(field goField, isStack bool) reflect.Type {
	if isStack && field.Type.Kind() == reflect.Struct {
		return field.Type.Field(0).Type
	}
	return field.Type
}

// valueAt returns the value at p, which reflect may read and set even if it is an unexported field.
func valueAt(t reflect.Type, p unsafe.Pointer) reflect.Value { return reflect.NewAt(t, p).Elem() }

// addressOf returns the address of v or, if it has none, of a copy.
func addressOf(v reflect.Value) unsafe.Pointer {
	if !v.CanAddr() {
		held := reflect.New(v.Type()).Elem()
		held.Set(v)
		v = held
	}
	return v.Addr().UnsafePointer()
}
