package target

import (
	gotypes "go/types"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file finds the Go field that a Janus field names.

// member is a field of a struct, or of one that is embedded in it.
type member struct {
	*gotypes.Var
	path     string // as in ".Base.ID"
	index    []int
	indirect bool // behind an embedded pointer
}

func (m member) holds(inner member) bool { return strings.HasPrefix(inner.path, m.path+".") }

// membersOf lists the fields of t, each before those that it promotes. outer is the field that embeds t.
func membersOf(t gotypes.Type, outer *member, around []gotypes.Type) (members []member) {
	const deepest = 32 // a generic type may embed ever new instances of itself
	var base member
	if outer != nil {
		base = *outer
	}
	if pointer, ok := gotypes.Unalias(t).(*gotypes.Pointer); ok && !base.indirect {
		t, base.indirect = pointer.Elem(), true
	}
	fields, ok := t.Underlying().(*gotypes.Struct)
	if !ok || len(around) > deepest || slices.Contains(around, t) {
		return nil
	}
	for i := range fields.NumFields() {
		field := fields.Field(i)
		m := member{field, base.path + "." + field.Name(), append(slices.Clone(base.index), i), base.indirect}
		members = append(members, m)
		if field.Embedded() {
			members = append(members, membersOf(field.Type(), &m, append(around, t))...)
		}
	}
	return members
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// isCalled reports whether a Janus field of that name may stand for m.
func (m member) isCalled(name string) bool {
	return m.Name() != "_" && (fold(m.Name()) == fold(name) || fold(m.Name()) == fold(gocode.Exported(name)))
}

// find returns the one field that name matches and that generated code can select.
func (b *binding) find(at ast.Range, name string, members []member) (member, bool) {
	var matches, beyondReach []member
	for _, m := range members {
		if !m.isCalled(name) {
			continue
		}
		if selected, index, _ := b.selects(m); m.indirect || index == nil || selected != nil && !slices.Equal(index, m.index) {
			beyondReach = append(beyondReach, m)
		} else {
			matches = append(matches, m)
		}
	}
	if exact := slices.DeleteFunc(slices.Clone(matches), func(m member) bool { return m.Name() != name }); len(exact) > 0 {
		matches = exact
	}
	hole := slices.IndexFunc(members, func(m member) bool { return m.Embedded() && isInvalid(m.Type()) })
	switch {
	case len(matches) > 1:
		b.errorf(at, matches[1].Var, "field %s could be the Go field %s or %s", name, b.pathOf(matches[0]), b.pathOf(matches[1]))
	case len(matches) == 1:
		if selected, _, _ := b.selects(matches[0]); selected != nil {
			return matches[0], true
		}
		b.errorf(at, matches[0].Var, "field %s would be %s, but Go finds the selector %s ambiguous", name, b.pathOf(matches[0]), matches[0].Name())
	case len(beyondReach) > 0:
		m, why := beyondReach[0], "another field or a method hides it"
		if m.indirect {
			why = "it lies behind an embedded pointer"
		} else if !m.Exported() && m.Pkg() != b.checked().pkg {
			why = "package " + m.Pkg().Name() + " does not export it"
		}
		b.errorf(at, m.Var, "field %s would be %s, but %s", name, b.pathOf(m), why)
	case hole >= 0:
		b.unreadable(at, members[hole].Var)
	default:
		b.errorf(at, b.object, "the Go struct %s has no field for %s; %s", b.object.Name(), name, listOf(members))
	}
	return member{}, false
}

// selects says what Go takes m's name to mean. An index without an object means that it is ambiguous.
func (b *binding) selects(m member) (gotypes.Object, []int, bool) {
	return gotypes.LookupFieldOrMethod(b.object.Type(), true, b.checked().pkg, m.Name())
}

func listOf(members []member) string {
	const mostListed = 12
	var names []string
	for _, m := range members {
		if !m.indirect && m.Name() != "_" {
			names = append(names, m.Name())
		}
	}
	switch {
	case len(names) == 0:
		return "it has none"
	case len(names) > mostListed:
		return "it has " + strings.Join(names[:mostListed], ", ") + " and more"
	}
	return "it has " + strings.Join(names, ", ")
}
