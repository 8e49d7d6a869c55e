package target

import (
	"fmt"
	gotypes "go/types"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file binds type lines: "type Cents i64", and "type Stamp", which Janus never looks into.

func (l *Link) bindTypeLine(t *janusType) diag.List {
	if !t.inPackage {
		aliases := l.missingAliases(t.Type)
		if aliases == "" {
			aliases = fmt.Sprintf("declare one there, such as \"type %s = time.Time\", or give it a base in Janus, as in \"type %s i64\"", t.goName, t.name.Name)
		}
		return diag.List{t.errorf("%s needs the Go type %s, which package %s does not have; %s", t.title(), t.goName, l.pkg.Name, aliases)}
	}
	b, ok := l.begin(t)
	if !ok {
		return b.findings
	}
	goType := b.object.Type()
	if t.Kind == types.Foreign {
		b.foreign(goType)
	} else if !l.isExactly(goType.Underlying(), t.Bare()) {
		b.errorf(t.name.Range(), b.object, "%s needs a Go type over %s, but %s is %s; write %q",
			t.title(), l.spell(t.Bare(), nil, l.showRuntime), t.goName, l.show(goType.Underlying()), l.typeLine(t.name.Name, goType))
	}
	if len(b.findings) == 0 {
		t.Declared().NoKey = whyNoKey(goType)
		hasMethod := t.Declared().Equality == types.ByEqual || t.Declared().Equality == types.ByCmp
		l.Types[t.name.Name] = gocode.Type{Name: t.goName, ComparesItself: hasMethod && !canBeNil(goType)}
	}
	return b.findings
}

// foreign notes how values of the Go type are compared, unless they cannot even be copied.
func (b *binding) foreign(t gotypes.Type) {
	at, declared := b.janus.name.Range(), b.janus.Declared()
	if constraint, ok := t.Underlying().(*gotypes.Interface); ok && !constraint.IsMethodSet() {
		b.errorf(at, b.object, "%s needs a Go type that has values, but %s is a constraint", b.janus.title(), b.janus.goName)
		return
	} else if examine(t).unknown {
		b.unreadable(at, b.object)
		return
	}
	if path, part := b.noCopyPart(t, map[gotypes.Type]bool{}); part != nil {
		what := "a " + b.show(gotypes.Unalias(t))
		if path != "" {
			what = fmt.Sprintf("%s%s, of type %s", b.janus.goName, path, b.show(part))
		}
		b.errorf(at, b.object, "Janus copies the values of %s, and so %s, which must not be copied; use a pointer to it, or leave its fields out of the Janus", b.janus.title(), what)
		return
	}
	declared.Bytes = min(max(sizes.Sizeof(t), 0), mostCountedBytes)
	declared.Equality = equalityOf(t)
	if declared.Equality != types.ByOperator {
		return
	}
	_, inInterface := findPart(t, gotypes.IsInterface)
	declared.MayPanic = inInterface != nil
	pointer := gotypes.NewPointer(t)
	for _, m := range equalityMethods {
		if m.isOn(pointer, t) || m.isOn(pointer, pointer) {
			b.Warnings = append(b.Warnings, fmt.Sprintf("warning: Janus compares values of %s by ==, since only *%[1]s has the method %s", b.janus.goName, m.name))
		}
	}
}

// equalityMethod is a method that compares its receiver with another value.
type equalityMethod struct {
	name     string
	result   gotypes.BasicKind
	equality types.Equality
}

var equalityMethods = []equalityMethod{{"Equal", gotypes.Bool, types.ByEqual}, {"Cmp", gotypes.Int, types.ByCmp}}

// isOn reports whether the method set of receiver has m, with a parameter of type other.
func (m equalityMethod) isOn(receiver, other gotypes.Type) bool {
	method := gotypes.NewMethodSet(receiver).Lookup(nil, m.name)
	if method == nil {
		return false
	}
	signature, ok := method.Type().(*gotypes.Signature)
	return ok && !signature.Variadic() && signature.Params().Len() == 1 && signature.Results().Len() == 1 &&
		gotypes.Identical(signature.Params().At(0).Type(), other) && gotypes.Identical(signature.Results().At(0).Type(), gotypes.Typ[m.result])
}

// methodOf returns the name of the method that compares values of t, or "".
func methodOf(t gotypes.Type) (name string, equality types.Equality) {
	for _, m := range equalityMethods {
		if m.isOn(t, t) {
			return m.name, m.equality
		}
	}
	return "", types.ByOperator
}

func equalityOf(t gotypes.Type) types.Equality {
	name, equality := methodOf(t)
	if name == "" && !gotypes.Comparable(t) {
		return types.Incomparable
	}
	return equality
}

func canBeNil(t gotypes.Type) bool {
	switch t := t.Underlying().(type) {
	case *gotypes.Struct, *gotypes.Array:
		return false
	case *gotypes.Basic:
		return t.Kind() == gotypes.UnsafePointer
	}
	return true
}

// whyNoKey says why a map cannot be trusted to find a key of type t again, or returns "".
func whyNoKey(t gotypes.Type) string {
	path, part := findPart(t, func(part gotypes.Type) bool { return flawAsKey(part) != "" })
	switch {
	case part == nil:
		return ""
	case path == "":
		return "it " + flawAsKey(part)
	case path[0] == '.':
		return "its Go field " + path[1:] + " " + flawAsKey(part)
	}
	return "its part " + path + " " + flawAsKey(part)
}

// flawAsKey judges t itself, without its fields and elements.
func flawAsKey(t gotypes.Type) string {
	if method, _ := methodOf(t); method != "" {
		return "has the method " + method
	}
	switch t := t.Underlying().(type) {
	case *gotypes.Basic:
		if t.Info()&(gotypes.IsFloat|gotypes.IsComplex) != 0 {
			return "is a " + t.Name()
		}
	case *gotypes.Interface:
		return "is an interface"
	case *gotypes.Slice:
		return "is a slice"
	case *gotypes.Map:
		return "is a map"
	case *gotypes.Signature:
		return "is a func"
	}
	return ""
}

// findPart returns the first thing in a value of t that is wanted: t itself, a field or an element
// of a Go array. Its path is like ".Pos[…]". The type is nil if there is none.
func findPart(t gotypes.Type, wanted func(gotypes.Type) bool) (path string, part gotypes.Type) {
	seen := map[gotypes.Type]bool{}
	var visit func(t gotypes.Type) (string, gotypes.Type)
	visit = func(t gotypes.Type) (string, gotypes.Type) {
		if seen[t] {
			return "", nil
		} else if wanted(t) {
			return "", t
		}
		seen[t] = true
		switch shape := t.Underlying().(type) {
		case *gotypes.Array:
			path, part := visit(shape.Elem())
			return "[…]" + path, part
		case *gotypes.Struct:
			for field := range shape.Fields() {
				if path, part := visit(field.Type()); part != nil {
					return "." + field.Name() + path, part
				}
			}
		}
		return "", nil
	}
	return visit(t)
}
