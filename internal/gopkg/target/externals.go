package target

import (
	"fmt"
	goast "go/ast"
	"go/types"
	"sync"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/diag"
	"github.com/janus2go/janus2go/parser/ast"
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
	*types.Signature
	body *goast.BlockStmt
}

func (s signatures) function(name string) (function, error) {
	for _, file := range s.files {
		for _, decl := range file.Decls {
			if f, ok := decl.(*goast.FuncDecl); ok && f.Recv == nil && f.Name.Name == name && s.defs[f.Name] != nil {
				signature := s.defs[f.Name].Type().(*types.Signature)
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

func (s signatures) show(t types.Type) string {
	return types.TypeString(t, func(other *types.Package) string {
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
	case results.Len() == 0 || !types.Identical(results.At(results.Len()-1).Type(), types.Universe.Lookup("error").Type()):
		return nil, fmt.Errorf("the last result of %s must be error; it is %s", name, s.show(forward.Signature))
	case forward.Params().Len() != len(args):
		return nil, fmt.Errorf("%s takes %s, but is given %d; it is %s", name, diag.Count(forward.Params().Len(), "argument"), len(args), s.show(forward.Signature))
	}
	params := make([]check.ExternalParam, len(args))
	for i, arg := range args {
		param := forward.Params().At(i)
		t, ok := s.janusType(param.Type(), arg.Base)
		if !ok {
			return nil, fmt.Errorf("parameter %d of %s has type %s, which matches no Janus type with --int=%s", i+1, name, s.show(param.Type()), s.mode)
		}
		// A signature does not say whether a slice or a stack is written.
		params[i] = check.ExternalParam{Type: t, Written: !t.IsScalar() && arg.Writable}
	}
	if !types.Identical(forward.Signature, inverse.Signature) {
		return nil, fmt.Errorf("%s and %[1]s%s must have one signature, but are %s and %s", name, gocode.InverseSuffix, s.show(forward.Signature), s.show(inverse.Signature))
	}
	written, err := writtenScalars(name, forward, inverse, params, args)
	for _, i := range written {
		params[i].Written = true
	}
	return params, err
}

var basicTypes = map[types.BasicKind]ast.BaseType{
	types.Int8: ast.I8, types.Int16: ast.I16, types.Int32: ast.I32, types.Int64: ast.I64,
	types.Uint8: ast.U8, types.Uint16: ast.U16, types.Uint32: ast.U32, types.Uint64: ast.U64, types.Bool: ast.Bool,
}

// janusType needs the argument's base type because, with --int=32, int32 is both int and i32.
func (s signatures) janusType(t types.Type, given ast.BaseType) (check.Type, bool) {
	if s.isInt(t) && (s.mode != check.Int32 || given != ast.I32) {
		return check.Type{Base: ast.Int}, true
	}
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		base, ok := basicTypes[t.Kind()]
		return check.Type{Base: base}, ok
	case *types.Slice:
		element, ok := s.janusType(t.Elem(), given)
		return check.Type{Base: element.Base, Rank: element.Rank + 1}, ok && check.Type{Base: element.Base}.IsInteger()
	case *types.Pointer:
		stack := s.runtimeType(t.Elem(), "StackOf")
		return check.Type{Base: ast.Stack}, stack != nil && s.isInt(stack.TypeArgs().At(0))
	}
	return check.Type{}, false
}

func (s signatures) isInt(t types.Type) bool {
	switch s.mode {
	case check.IntBig:
		return s.runtimeType(t, "BigInt") != nil
	case check.Int32:
		return types.Identical(t, types.Typ[types.Int32])
	}
	return types.Identical(t, types.Typ[types.Int])
}

// runtimeType returns t if it is the type of that name in the runtime that the generated code uses.
func (s signatures) runtimeType(t types.Type, name string) *types.Named {
	home := gocode.RuntimePath
	if s.standalone {
		home = s.pkg.Path()
	}
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Name() == name && named.Obj().Pkg().Path() == home {
		return named
	}
	return nil
}
