package target

import (
	"fmt"
	gotypes "go/types"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file says what to write in Janus for a Go type, when what is written does not match.

// hint explains why a field is not of the Go type t, and says what to write.
func (b *binding) hint(t gotypes.Type, field *types.Field) (hint string) {
	if _, isStruct := t.Underlying().(*gotypes.Struct); !isStruct && b.show(t) != b.show(t.Underlying()) {
		hint = " (" + b.show(t.Underlying()) + ")"
	}
	if array, ok := t.Underlying().(*gotypes.Array); ok && array.Len() == 0 && field.Type.IsArray() {
		return hint + "; a Go array needs at least one element"
	} else if aliases := b.missingAliases(field.Type); aliases != "" {
		return hint + "; " + aliases
	} else if field.Type.Leaf().Kind == types.Int && b.mode != "" && b.mode != check.Int64 {
		hint += "; int follows --int=" + string(b.mode)
	}
	a := &advice{Link: b.Link, spareName: gocode.Exported(field.Name)}
	hint += fmt.Sprintf("; write %q", a.field(t, field))
	if a.needsLines() {
		hint += ", and " + a.lines()
	}
	return hint
}

// advice collects the declarations that a Go type needs before Janus can name it.
type advice struct {
	*Link
	spareName   string // for a type that has none in Go
	janus, inGo []string
}

// advise returns what a parameter of type t needs.
func (l *Link) advise(t gotypes.Type, spareName string) *advice {
	a := &advice{Link: l, spareName: spareName}
	for slice, ok := gotypes.Unalias(t).(*gotypes.Slice); ok; slice, ok = gotypes.Unalias(t).(*gotypes.Slice) {
		t = slice.Elem()
	}
	a.value(t)
	return a
}

func (a *advice) needsLines() bool { return len(a.janus) > 0 }

func (a *advice) lines() string {
	text := "add " + inWords(a.janus) + " to the Janus"
	if len(a.inGo) > 0 {
		text += fmt.Sprintf(" and %s to package %s", inWords(a.inGo), a.pkg.Name)
	}
	return text
}

// field returns the declaration of a field of Go type t. A slice stays a stack if the field is one.
func (a *advice) field(t gotypes.Type, field *types.Field) string {
	if stack := a.runtimeType(t, "StackOf"); stack != nil {
		return "stack<" + a.value(stack.TypeArgs().At(0)) + "> " + field.Name
	} else if slice, ok := t.Underlying().(*gotypes.Slice); ok && field.Type.Kind == types.Stack {
		return "stack<" + a.value(slice.Elem()) + "> " + field.Name
	}
	const deepest = 8 // a slice may be of its own type
	var dims []string
	for len(dims) < deepest && !a.isOwnValue(t) {
		if slice, ok := t.Underlying().(*gotypes.Slice); ok {
			t, dims = slice.Elem(), append(dims, "[]")
		} else if array, ok := t.Underlying().(*gotypes.Array); ok && array.Len() > 0 {
			t, dims = array.Elem(), append(dims, fmt.Sprintf("[%d]", array.Len()))
		} else {
			break
		}
	}
	// A field may have a named type that Janus knows nothing of.
	_, isBuiltIn := a.builtIn(t.Underlying())
	_, isMap := t.Underlying().(*gotypes.Map)
	if (isBuiltIn || isMap) && !a.isOwnValue(t) {
		t = t.Underlying()
	}
	return a.value(t) + " " + field.Name + strings.Join(dims, "")
}

// isOwnValue reports whether t is better taken whole than by its shape.
func (a *advice) isOwnValue(t gotypes.Type) bool {
	_, isNamed := gotypes.Unalias(t).(*gotypes.Named)
	method, _ := methodOf(t)
	return isNamed && (method != "" || a.standingFor(t) != nil)
}

// value returns the Janus type that is exactly t: a scalar, a record or a map.
func (a *advice) value(t gotypes.Type) string {
	if builtIn, ok := a.builtIn(t); ok {
		return builtIn.String()
	} else if declared := a.standingFor(t); declared != nil {
		return declared.name.Name
	}
	switch shape := gotypes.Unalias(t).(type) {
	case *gotypes.Pointer:
		declared := a.standingFor(shape.Elem())
		if method, _ := methodOf(t); declared != nil && declared.record != nil || declared == nil && method == "" && a.makesRecord(shape.Elem()) {
			return "ref " + a.value(shape.Elem())
		}
	case *gotypes.Map:
		if whyNoKey(shape.Key()) != "" || a.isRecordPointer(shape.Key()) {
			break
		} else if slice, ok := gotypes.Unalias(shape.Elem()).(*gotypes.Slice); ok {
			return "map<" + a.value(shape.Key()) + ", stack<" + a.value(slice.Elem()) + ">>"
		}
		return "map<" + a.value(shape.Key()) + ", " + a.value(shape.Elem()) + ">"
	}
	return a.declare(t)
}

func (a *advice) isRecordPointer(t gotypes.Type) bool {
	pointer, ok := gotypes.Unalias(t).(*gotypes.Pointer)
	return ok && a.makesRecord(pointer.Elem())
}

// makesRecord reports whether t is a struct with fields for Janus to list.
func (a *advice) makesRecord(t gotypes.Type) bool {
	method, _ := methodOf(t)
	_, isStruct := t.Underlying().(*gotypes.Struct)
	return isStruct && method == "" && slices.ContainsFunc(membersOf(t, nil, nil), func(m member) bool { return m.Exported() || m.Pkg() == a.checked().pkg })
}

// declare adds the lines that give t a name in Janus, and returns that name.
func (a *advice) declare(t gotypes.Type) string {
	name, needsAlias := a.spareName, true
	if named, ok := t.(interface {
		Obj() *gotypes.TypeName
		TypeArgs() *gotypes.TypeList
	}); ok && named.TypeArgs().Len() == 0 && named.Obj().Pkg() != nil {
		name, needsAlias = named.Obj().Name(), named.Obj().Pkg() != a.checked().pkg
	}
	if needsAlias {
		alias := aliasLine(name, a.show(t))
		for !slices.Contains(a.inGo, alias) && a.isTaken(name) {
			name = "Go" + name
			alias = aliasLine(name, a.show(t))
		}
		a.inGo = addOnce(a.inGo, alias)
	}
	if a.makesRecord(t) {
		a.janus = addOnce(a.janus, "struct "+name+" { … }")
	} else {
		a.janus = addOnce(a.janus, a.typeLine(name, t))
	}
	return name
}

func (a *advice) isTaken(name string) bool {
	return a.checked().pkg.Scope().Lookup(name) != nil || slices.ContainsFunc(a.inGo, func(line string) bool { return strings.HasPrefix(line, aliasLine(name, "")) })
}

func addOnce(lines []string, line string) []string {
	if slices.Contains(lines, line) {
		return lines
	}
	return append(lines, line)
}

// typeLine returns the type line that fits the Go type t.
func (l *Link) typeLine(name string, t gotypes.Type) string {
	if base, ok := l.builtIn(t.Underlying()); ok {
		return "type " + name + " " + base.String()
	}
	return "type " + name
}
