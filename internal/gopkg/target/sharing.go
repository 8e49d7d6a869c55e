package target

import (
	gotypes "go/types"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// The checker and the optimiser tell from Janus's types what a ref can point to, and take a foreign
// value to be constant. This file finds the Go types for which that would be untrue.

// noteInnerRecords notes the records that lie in an unlisted field of Go type t. A ref may point
// to one, and then a swap of the whole changes what it points to.
func (b *binding) noteInnerRecords(t gotypes.Type) {
	record := b.janus.record
	for _, other := range b.types {
		if other.record == nil || !b.holds(t, other) {
			continue
		}
		if record.Inner == nil {
			record.Inner = map[*types.RecordType]bool{}
		}
		walkTypes([]types.Type{other.Type}, false, func(inner types.Type) {
			if inner.Kind == types.Record {
				record.Inner[inner.Record()] = true
			}
		})
	}
}

// holds reports whether a value of t is, or has in it, the Go struct of a record.
func (l *Link) holds(t gotypes.Type, record *janusType) bool {
	_, part := findPart(t, func(part gotypes.Type) bool { return l.isExactly(part, record.Type) })
	return part != nil
}

// hiddenSharing reports the ways to reach one piece of memory that Janus would not know of.
func (l *Link) hiddenSharing(program *check.Program) (list diag.List) {
	if len(l.Structs)+len(l.Types) == 0 {
		return nil
	}
	var used, written []types.Type
	for _, t := range l.types {
		used = append(used, t.Type)
	}
	for _, proc := range program.Procs {
		for _, v := range proc.Vars {
			used = append(used, v.Type)
			if v.Written && v.Param && !proc.IsMain() {
				written = append(written, v.Type)
			}
		}
		for _, path := range proc.WritesBehind {
			written = append(written, types.RecordOf(path.Behind))
		}
	}
	walkTypes(used, true, func(t types.Type) {
		if t.Kind == types.Ref {
			list = append(list, l.otherWaysTo(l.declared(types.RecordOf(t.Pointee())))...)
		}
	})
	var changed []types.Type
	walkTypes(written, false, func(t types.Type) {
		if t.Kind == types.Record || t.Kind == types.Map {
			changed = append(changed, t)
		}
	})
	for _, t := range l.types {
		if t.Kind == types.Foreign {
			list = append(list, l.changesUnder(t, changed)...)
		}
	}
	return list
}

// otherWaysTo reports the declarations that reach the memory behind a ref to pointee under another name.
func (l *Link) otherWaysTo(pointee *janusType) (list diag.List) {
	name := pointee.name.Name
	for _, other := range l.types {
		if other == pointee || !other.inPackage {
			continue
		}
		var d diag.Diagnostic
		goType := l.goType(other)
		switch field := l.promotedFrom(pointee, other); {
		case other.record != nil && l.isExactly(goType, pointee.Type):
			d = other.errorf("%s and %s are one Go type, so a ref %s could point to either, unseen by the checks for overlap; use one struct for both", pointee.title(), other.title(), name)
		case other.Kind == types.Foreign && l.holds(goType, pointee):
			d = other.errorf("a ref %s could point into a value of %s, which Janus takes as a whole; declare %s as a struct", name, other.title(), other.name.Name)
		case field != "":
			d = other.errorf("field %s of %s lies in an embedded %s, to which a ref %[3]s could point, unseen by the checks for overlap; list the embedded struct as a field instead", field, other.title(), name)
		default:
			continue
		}
		list = append(list, d.WithNote(pointee.errorf("%s is defined here", pointee.title())))
	}
	return list
}

// promotedFrom returns a listed field of outer that lies in an embedded struct of inner's Go type, or "".
func (l *Link) promotedFrom(inner, outer *janusType) string {
	for _, m := range membersOf(l.goType(outer), nil, nil) {
		if !m.Embedded() || !l.isExactly(m.Type(), inner.Type) {
			continue
		}
		if i := slices.IndexFunc(outer.listed, func(f listedField) bool { return m.holds(f.member) }); i >= 0 {
			return outer.listed[i].janus
		}
	}
	return ""
}

// changesUnder reports a foreign type whose Equal or Cmp can look at one of the changed records and
// maps. Two values that were equal might then differ, though Janus has written neither.
func (l *Link) changesUnder(foreign *janusType, changed []types.Type) diag.List {
	goType := l.goType(foreign)
	method, _ := methodOf(goType)
	if method == "" {
		return nil
	}
	behind := reachedFrom(goType)
	for _, t := range changed {
		sees := t.Kind == types.Map && l.isExactly(goType.Underlying(), t)
		if t.Kind == types.Record {
			sees = slices.ContainsFunc(behind, func(part gotypes.Type) bool { return l.isExactly(part, t) }) || l.canHoldPointerTo(goType, l.declared(t))
		}
		if sees {
			instead := "a struct"
			if _, isPointer := goType.Underlying().(*gotypes.Pointer); isPointer || gotypes.IsInterface(goType) {
				instead = "a ref"
			} else if t.Kind == types.Map {
				instead = "a map"
			}
			return diag.List{foreign.errorf("%s is compared by its method %s, which can look into a %s, and this program changes those; use %s in place of %s",
				foreign.title(), method, t, instead, foreign.name.Name)}
		}
	}
	return nil
}

func (l *Link) canHoldPointerTo(t gotypes.Type, record *janusType) bool {
	methods, ok := t.Underlying().(*gotypes.Interface)
	return ok && record.inPackage && gotypes.Implements(gotypes.NewPointer(l.goType(record)), methods)
}

// reachedFrom returns the types of all that lies behind the pointers, slices and maps in a value of t.
func reachedFrom(t gotypes.Type) (behind []gotypes.Type) {
	const deepest = 200 // a generic type may hold ever new instances of itself
	type way struct {
		to     gotypes.Type
		shared bool
	}
	seen := map[way]bool{}
	var visit func(t gotypes.Type, shared bool, depth int)
	visit = func(t gotypes.Type, shared bool, depth int) {
		if seen[way{t, shared}] || depth > deepest {
			return
		}
		seen[way{t, shared}] = true
		if shared {
			behind = append(behind, t)
		}
		switch shape := t.Underlying().(type) {
		case *gotypes.Struct:
			for field := range shape.Fields() {
				visit(field.Type(), shared, depth+1)
			}
		case *gotypes.Array:
			visit(shape.Elem(), shared, depth+1)
		case *gotypes.Map:
			visit(shape.Key(), true, depth+1)
			visit(shape.Elem(), true, depth+1)
		case interface{ Elem() gotypes.Type }:
			visit(shape.Elem(), true, depth+1)
		}
	}
	visit(t, false, 0)
	return behind
}
