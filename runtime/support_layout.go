package runtime

import (
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// Layout lists the fields of a record as Janus knows them. The Go struct may have more.
// For generated code.
type Layout []struct {
	Janus, Go string
	Stack     bool
	Of        Layout // if the field holds records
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

// addressOf returns the address of v or, if it has none, of a copy.
func addressOf(v reflect.Value) unsafe.Pointer {
	if !v.CanAddr() {
		held := reflect.New(v.Type()).Elem()
		held.Set(v)
		v = held
	}
	return v.Addr().UnsafePointer()
}
