package target

import (
	"cmp"
	gotypes "go/types"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// This file says which Go type is which Janus type.

var basicTypes = map[gotypes.BasicKind]types.Kind{
	gotypes.Int8: types.I8, gotypes.Int16: types.I16, gotypes.Int32: types.I32, gotypes.Int64: types.I64,
	gotypes.Uint8: types.U8, gotypes.Uint16: types.U16, gotypes.Uint32: types.U32, gotypes.Uint64: types.U64, gotypes.Bool: types.Bool,
	gotypes.Float32: types.F32, gotypes.Float64: types.F64, gotypes.String: types.Text,
}

// basicOf returns the Go type of a machine integer, a float, a bool or text.
func basicOf(kind types.Kind) *gotypes.Basic {
	for basic, k := range basicTypes {
		if k == kind {
			return gotypes.Typ[basic]
		}
	}
	return gotypes.Typ[gotypes.Int]
}

func (l *Link) resolve(t types.Type) types.Type { return cmp.Or(l.mode, check.Int64).Resolve(t) }

// goType returns the package's type for t, which may be a stub, or nil if it has none.
func (l *Link) goType(t *janusType) gotypes.Type {
	if name, ok := l.checked().pkg.Scope().Lookup(t.goName).(*gotypes.TypeName); ok {
		return name.Type()
	}
	return nil
}

// isExactly reports whether t is what generated code uses for a scalar, a record or a map.
// A stack is a plain slice here, as it is in a map.
func (l *Link) isExactly(t gotypes.Type, want types.Type) bool {
	if declared := l.declared(want); declared != nil {
		goType := l.goType(declared)
		return goType != nil && gotypes.Identical(t, goType)
	}
	switch want.Kind {
	case types.Ref:
		pointer, ok := gotypes.Unalias(t).(*gotypes.Pointer)
		return ok && l.isExactly(pointer.Elem(), types.RecordOf(want.Pointee()))
	case types.Map:
		table, ok := gotypes.Unalias(t).(*gotypes.Map)
		return ok && l.isExactly(table.Key(), want.Key()) && l.isExactly(table.Elem(), want.Elem())
	case types.Stack:
		slice, ok := gotypes.Unalias(t).(*gotypes.Slice)
		return ok && l.isExactly(slice.Elem(), want.Elem())
	default:
		if want = l.resolve(want); want.Kind == types.Big {
			return l.runtimeType(t, "BigInt") != nil
		}
		return want.Kind.Row().Go != "" && gotypes.Identical(t, basicOf(want.Kind))
	}
}

// isDefinedAs reports whether t is a named type over the Go type for want. A type
// that the program declares has no such stand-ins: a Cents is only ever a Cents.
func (l *Link) isDefinedAs(t gotypes.Type, want types.Type) bool {
	if l.resolve(want).Kind != types.Big {
		return l.declared(want) == nil && l.isExactly(t.Underlying(), want)
	}
	// BigInt's fields are unexported, so they lead to its package.
	fields, ok := t.Underlying().(*gotypes.Struct)
	if !ok || fields.NumFields() == 0 {
		return false
	}
	_, name := l.inRuntime("BigInt")
	big := fields.Field(0).Pkg().Scope().Lookup(name)
	return big != nil && l.isExactly(big.Type(), want) && gotypes.Identical(fields, big.Type().Underlying())
}

// builtIn returns the type that Janus has for t without any declaration: a number, bool or text.
func (l *Link) builtIn(t gotypes.Type) (types.Type, bool) {
	if l.isExactly(t, types.Of(types.Int)) {
		return types.Of(types.Int), true
	} else if basic, ok := gotypes.Unalias(t).(*gotypes.Basic); ok {
		kind, ok := basicTypes[basic.Kind()]
		return types.Of(kind), ok
	}
	return types.Type{}, false
}

// standingFor returns the program's first declaration that stands for t, or nil.
func (l *Link) standingFor(t gotypes.Type) *janusType {
	for _, declared := range l.types {
		if l.isExactly(t, declared.Type) {
			return declared
		}
	}
	return nil
}

// inRuntime says where the generated code finds a type of package runtime.
func (l *Link) inRuntime(name string) (path, nameThere string) {
	if c := l.checked(); l.standalone {
		return c.pkg.Path(), c.runtimeNames[name]
	}
	return gocode.RuntimePath, name
}

// runtimeType returns t if it is the type of that name in the runtime that the generated code uses.
func (l *Link) runtimeType(t gotypes.Type, name string) *gotypes.Named {
	home, name := l.inRuntime(name)
	if named, ok := gotypes.Unalias(t).(*gotypes.Named); ok && named.Obj().Name() == name && named.Obj().Pkg().Path() == home {
		return named
	}
	return nil
}

// showRuntime writes the name of a runtime type as hand-written code would.
func (l *Link) showRuntime(name string) string {
	_, name = l.inRuntime(name)
	if l.standalone {
		return name
	}
	return "runtime." + name
}

func (l *Link) show(t gotypes.Type) string {
	return gotypes.TypeString(t, func(other *gotypes.Package) string {
		if other == l.checked().pkg {
			return ""
		}
		return other.Name()
	})
}
