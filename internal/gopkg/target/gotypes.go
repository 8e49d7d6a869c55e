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
}

// basicOf returns the Go type of a machine integer or a bool.
func basicOf(kind types.Kind) *gotypes.Basic {
	for basic, k := range basicTypes {
		if k == kind {
			return gotypes.Typ[basic]
		}
	}
	return gotypes.Typ[gotypes.Int]
}

func (l *Link) resolve(t types.Type) types.Type { return cmp.Or(l.mode, check.Int64).Resolve(t) }

// isExactly reports whether t is what generated code uses for a scalar or a record.
func (l *Link) isExactly(t gotypes.Type, want types.Type) bool {
	want = l.resolve(want)
	switch want.Kind {
	case types.Record:
		declared, ok := l.checked().pkg.Scope().Lookup(l.goNames[want.Record()]).(*gotypes.TypeName)
		return ok && gotypes.Identical(t, declared.Type())
	case types.Big:
		return l.runtimeType(t, "BigInt") != nil
	default: // one of Go's basic types
		return gotypes.Identical(t, basicOf(want.Kind))
	}
}

// isDefinedAs reports whether t is a named type over the Go type of a scalar.
func (l *Link) isDefinedAs(t gotypes.Type, want types.Type) bool {
	if l.resolve(want).Kind != types.Big {
		return want.IsScalar() && l.isExactly(t.Underlying(), want)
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
