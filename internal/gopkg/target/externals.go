package target

import (
	"fmt"

	"github.com/janus2go/janus2go/internal/front/types"

	goast "go/ast"

	gotypes "go/types"
	"sync"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/diag"
)

// Externals returns the checker's view of the hand-written functions. It runs
// the go command on first use, so programs without external calls do not wait for it.
func (p *Package) Externals(mode check.IntMode, standalone bool) check.Externals {
	load := sync.OnceValue(func() *checked { return p.typeCheck(standalone) })
	return func(name string, args []check.ExternalArg) ([]check.ExternalParam, error) {
		return signatures{load(), mode, standalone}.pair(gocode.Exported(name), args)
	}
}

func missing(function, packageName string) error {
	return fmt.Errorf("package %s has no hand-written function %s", packageName, function)
}

// signatures translates a package's Go signatures to Janus.
type signatures struct {
	*checked
	mode       check.IntMode
	standalone bool
}

type function struct {
	*gotypes.Signature
	body *goast.BlockStmt
}

func (s signatures) function(name string) (function, error) {
	for _, file := range s.files {
		for _, decl := range file.Decls {
			if f, ok := decl.(*goast.FuncDecl); ok && f.Recv == nil && f.Name.Name == name && s.defs[f.Name] != nil {
				signature := s.defs[f.Name].Type().(*gotypes.Signature)
				if isInvalid(signature.Params()) || isInvalid(signature.Results()) {
					return function{}, s.whyInvalid(f)
				}
				return function{signature, f.Body}, nil
			}
		}
	}
	if s.pkg.Scope().Lookup(name) != nil {
		return function{}, fmt.Errorf("%s must be declared with func, not as a variable, a constant or a type", name)
	}
	if s.syntaxErr != nil {
		return function{}, s.unreadable(s.syntaxErr)
	}
	return function{}, missing(name, s.pkg.Name())
}

func (s signatures) show(t gotypes.Type) string {
	return gotypes.TypeString(t, func(other *gotypes.Package) string {
		if other == s.pkg {
			return ""
		}
		return other.Name()
	})
}

func (s signatures) pair(name string, args []check.ExternalArg) ([]check.ExternalParam, error) {
	forward, err := s.function(name)
	if err != nil {
		return nil, err
	}
	inverse, err := s.function(name + gocode.InverseSuffix)
	if err != nil {
		return nil, err
	}
	switch results := forward.Results(); {
	case forward.Variadic() || forward.TypeParams() != nil:
		return nil, fmt.Errorf("%s must be neither generic nor variadic", name)
	case results.Len() == 0 || !gotypes.Identical(results.At(results.Len()-1).Type(), gotypes.Universe.Lookup("error").Type()):
		return nil, fmt.Errorf("the last result of %s must be error; it is %s", name, s.show(forward.Signature))
	case forward.Params().Len() != len(args):
		return nil, fmt.Errorf("%s takes %s, but is given %d; it is %s", name, diag.Count(forward.Params().Len(), "argument"), len(args), s.show(forward.Signature))
	}
	params := make([]check.ExternalParam, len(args))
	for i, arg := range args {
		param := forward.Params().At(i)
		t, ok := s.janusType(param.Type(), arg.Cell)
		if !ok {
			return nil, fmt.Errorf("parameter %d of %s has type %s, which matches no Janus type with --int=%s", i+1, name, s.show(param.Type()), s.mode)
		}
		// A signature does not say whether a slice or a stack is written.
		params[i] = check.ExternalParam{Type: t, Written: !t.IsScalar() && arg.Writable}
	}
	if !gotypes.Identical(forward.Signature, inverse.Signature) {
		return nil, fmt.Errorf("%s and %[1]s%s must have one signature, but are %s and %s", name, gocode.InverseSuffix, s.show(forward.Signature), s.show(inverse.Signature))
	}
	written, err := writtenScalars(name, forward, inverse, params, args)
	for _, i := range written {
		params[i].Written = true
	}
	return params, err
}

var basicTypes = map[gotypes.BasicKind]types.Kind{
	gotypes.Int8: types.I8, gotypes.Int16: types.I16, gotypes.Int32: types.I32, gotypes.Int64: types.I64,
	gotypes.Uint8: types.U8, gotypes.Uint16: types.U16, gotypes.Uint32: types.U32, gotypes.Uint64: types.U64, gotypes.Bool: types.Bool,
}

// janusType needs the argument's base type because, with --int=32, int32 is both int and i32.
func (s signatures) janusType(t gotypes.Type, given types.Type) (types.Type, bool) {
	if s.isInt(t) && (s.mode != check.Int32 || given.Kind != types.I32) {
		return types.Of(types.Int), true
	}
	switch t := gotypes.Unalias(t).(type) {
	case *gotypes.Basic:
		base, ok := basicTypes[t.Kind()]
		return types.Of(base), ok
	case *gotypes.Slice:
		element, ok := s.janusType(t.Elem(), given)
		return types.ArrayOf(element, 1), ok && element.Cell().IsInteger()
	case *gotypes.Pointer:
		stack := s.runtimeType(t.Elem(), "StackOf")
		return types.StackOf(types.Of(types.Int)), stack != nil && s.isInt(stack.TypeArgs().At(0))
	}
	return types.Type{}, false
}

func (s signatures) isInt(t gotypes.Type) bool {
	switch s.mode {
	case check.IntBig:
		return s.runtimeType(t, "BigInt") != nil
	case check.Int32:
		return gotypes.Identical(t, gotypes.Typ[gotypes.Int32])
	}
	return gotypes.Identical(t, gotypes.Typ[gotypes.Int])
}

// runtimeType returns t if it is the type of that name in the runtime that the generated code uses.
func (s signatures) runtimeType(t gotypes.Type, name string) *gotypes.Named {
	home := gocode.RuntimePath
	if s.standalone {
		home = s.pkg.Path()
	}
	if named, ok := gotypes.Unalias(t).(*gotypes.Named); ok && named.Obj().Name() == name && named.Obj().Pkg().Path() == home {
		return named
	}
	return nil
}
