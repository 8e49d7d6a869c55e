package target

import (
	"fmt"
	gotypes "go/types"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/types"
)

// This file works out which aliases the package lacks. With only "type Bank = model.Bank", the
// program's Account and Cents would be generated, and so differ from those that model.Bank holds.

// guesses holds, for types that the package does not have, the Go types that stand in their places.
type guesses struct {
	*Link
	meant map[*janusType]gotypes.Type
}

// newGuesses starts from the fields of the structs that the package does have.
func (l *Link) newGuesses() guesses {
	g := guesses{l, map[*janusType]gotypes.Type{}}
	for _, t := range l.types {
		if t.record != nil && t.inPackage && l.goType(t) != nil {
			g.matchFields(l.goType(t), t.Record())
		}
	}
	return g
}

// missingAliases says which aliases to add so that t fits the package's structs, or returns "".
func (l *Link) missingAliases(t types.Type) string { return l.newGuesses().aliases(t) }

func (g guesses) matchFields(t gotypes.Type, r *types.RecordType) {
	members := membersOf(t, nil, nil)
	for _, field := range r.Fields {
		if i := slices.IndexFunc(members, func(m member) bool { return m.isCalled(field.Name) }); i >= 0 {
			g.match(members[i].Type(), field.Type)
		}
	}
}

// match walks a Go type and a Janus type side by side.
func (g guesses) match(t gotypes.Type, want types.Type) {
	if declared := g.declared(want); declared != nil {
		if !declared.inPackage && g.meant[declared] == nil && g.couldStandFor(t, declared) {
			g.meant[declared] = t
			if declared.record != nil {
				g.matchFields(t, want.Record())
			}
		}
		return
	}
	if stack := g.runtimeType(t, "StackOf"); stack != nil {
		t = gotypes.NewSlice(stack.TypeArgs().At(0))
	}
	switch shape := t.Underlying().(type) {
	case *gotypes.Pointer:
		if want.Kind == types.Ref {
			g.match(shape.Elem(), types.RecordOf(want.Pointee()))
		}
	case *gotypes.Map:
		if want.Kind == types.Map {
			g.match(shape.Key(), want.Key())
			g.match(shape.Elem(), want.Elem())
		}
	case *gotypes.Slice, *gotypes.Array:
		if want.Kind == types.Stack || want.IsArray() {
			g.match(shape.(interface{ Elem() gotypes.Type }).Elem(), want.Elem())
		}
	}
}

func (g guesses) couldStandFor(t gotypes.Type, declared *janusType) bool {
	if g.standingFor(t) != nil || isInvalid(t) {
		return false
	}
	named, isNamed := gotypes.Unalias(t).(*gotypes.Named)
	if isNamed && !named.Obj().Exported() && named.Obj().Pkg() != nil && named.Obj().Pkg() != g.checked().pkg {
		return false // no alias can name it
	}
	switch declared.Kind {
	case types.Foreign:
		return true
	case types.Record:
		_, isStruct := t.Underlying().(*gotypes.Struct)
		return isStruct
	default:
		return isNamed && g.isExactly(t.Underlying(), declared.Bare())
	}
}

// aliases words the guesses for the given types and for all that those lead to, or returns "".
func (g guesses) aliases(roots ...types.Type) string {
	var lines []string
	walkTypes(roots, true, func(t types.Type) {
		if declared := g.declared(t); g.meant[declared] != nil {
			lines = append(lines, aliasLine(declared.goName, g.show(g.meant[declared])))
		}
	})
	if lines == nil {
		return ""
	}
	return fmt.Sprintf("add %s to package %s", inWords(lines), g.pkg.Name)
}

func aliasLine(name, goType string) string { return "type " + name + " = " + goType }

// inWords quotes lines of code, and joins them as in a sentence.
func inWords(lines []string) string {
	last := `"` + lines[len(lines)-1] + `"`
	if len(lines) == 1 {
		return last
	}
	return `"` + strings.Join(lines[:len(lines)-1], `", "`) + `" and ` + last
}

// walkTypes visits the roots and each type in them once, and with throughRefs also those behind refs.
func walkTypes(roots []types.Type, throughRefs bool, visit func(types.Type)) {
	seen := map[types.Type]bool{}
	var walk func(t types.Type)
	walk = func(t types.Type) {
		if seen[t] {
			return
		}
		seen[t] = true
		visit(t)
		switch {
		case t.Kind == types.Record:
			for _, field := range t.Record().Fields {
				walk(field.Type)
			}
		case t.Kind == types.Ref && throughRefs:
			walk(types.RecordOf(t.Pointee()))
		case t.Kind == types.Map:
			walk(t.Key())
			walk(t.Elem())
		case t.IsContainer():
			walk(t.Elem())
		}
	}
	for _, t := range roots {
		walk(t)
	}
}
