package target

import (
	"cmp"
	"fmt"
	goast "go/ast"
	gotypes "go/types"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
)

// Externals returns the checker's view of the hand-written functions, for a program without records.
func (p *Package) Externals(mode check.IntMode, standalone bool) check.Externals {
	return p.Link(mode, standalone, nil).External
}

// External is a check.Externals.
func (l *Link) External(name string, args []check.ExternalArg) ([]check.ExternalParam, error) {
	for i, arg := range args {
		switch {
		case arg.Cell.Kind == types.Record && l.goNames[arg.Cell.Record()] == "":
			return make([]check.ExternalParam, len(args)), nil // an error in the declarations has kept it from being bound
		case arg.Writable: // otherwise it may be a size, or what a func gives
			if err := refuseGeneric(i, arg); err != nil {
				return nil, err
			}
		}
	}
	l.functions[gocode.Exported(name)], l.functions[gocode.Exported(name)+gocode.InverseSuffix] = true, true
	return signatures{l, l.checked()}.pair(gocode.Exported(name), args)
}

func refuseGeneric(i int, arg check.ExternalArg) error {
	switch arg.Cell.Kind {
	case types.Param:
		return fmt.Errorf("argument %d holds values of the type parameter %s, which an external function cannot take", i+1, arg.Cell)
	case types.Func:
		return fmt.Errorf("argument %d is a func, which an external function cannot take", i+1)
	default: // the Go signature decides
		return nil
	}
}

func missing(function, packageName string) error {
	return fmt.Errorf("package %s has no hand-written function %s", packageName, function)
}

// signatures translates a package's Go signatures to Janus.
type signatures struct {
	*Link
	code *checked
}

type function struct {
	*gotypes.Signature
	body *goast.BlockStmt
}

func (s signatures) function(name string) (function, error) {
	for _, file := range s.code.files {
		for _, decl := range file.Decls {
			if f, ok := decl.(*goast.FuncDecl); ok && f.Recv == nil && f.Name.Name == name && s.code.defs[f.Name] != nil {
				signature := s.code.defs[f.Name].Type().(*gotypes.Signature)
				if isInvalid(signature.Params()) || isInvalid(signature.Results()) {
					return function{}, s.code.whyInvalid(f.Type, fmt.Errorf("%s uses a type from C", name))
				}
				return function{signature, f.Body}, nil
			}
		}
	}
	if s.code.pkg.Scope().Lookup(name) != nil {
		return function{}, fmt.Errorf("%s must be declared with func, not as a variable, a constant or a type", name)
	}
	if s.code.syntaxErr != nil {
		return function{}, unreadable(s.pkg.Name, s.code.syntaxErr)
	}
	return function{}, missing(name, s.code.pkg.Name())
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
			return nil, cmp.Or(refuseGeneric(i, arg), s.unmatched(name, i, param.Type()))
		}
		// A signature does not say whether a slice, a stack or a record is written.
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

func (s signatures) unmatched(function string, i int, t gotypes.Type) error {
	hint := ""
	if _, ok := s.janusType(gotypes.NewPointer(t), types.Type{}); ok {
		hint = "; make it *" + s.show(t)
	}
	return fmt.Errorf("parameter %d of %s has type %s, which matches no Janus type with --int=%s%s", i+1, function, s.show(t), s.mode, hint)
}

// janusType returns the Janus type of a parameter. given is the argument's leaf.
func (s signatures) janusType(t gotypes.Type, given types.Type) (types.Type, bool) {
	if pointer, ok := gotypes.Unalias(t).(*gotypes.Pointer); ok {
		if stack := s.runtimeType(pointer.Elem(), "StackOf"); stack != nil {
			element, ok := s.leaf(stack.TypeArgs().At(0), given)
			return types.StackOf(element), ok
		}
		record, ok := s.leaf(pointer.Elem(), given)
		return record, ok && record.Kind == types.Record
	}
	rank := 0
	for slice, ok := gotypes.Unalias(t).(*gotypes.Slice); ok; slice, ok = gotypes.Unalias(t).(*gotypes.Slice) {
		t, rank = slice.Elem(), rank+1
	}
	cell, ok := s.leaf(t, given)
	return types.ArrayOf(cell, rank), ok && (rank > 0 || cell.IsScalar())
}

// leaf prefers the given type because, with --int=32, int32 is both int and i32, and
// because aliases can make two records one Go type.
func (s signatures) leaf(t gotypes.Type, given types.Type) (types.Type, bool) {
	if (given.Kind == types.I32 || given.Kind == types.Record) && s.isExactly(t, given) {
		return given, true
	} else if s.isExactly(t, types.Of(types.Int)) {
		return types.Of(types.Int), true
	} else if basic, ok := gotypes.Unalias(t).(*gotypes.Basic); ok {
		kind, ok := basicTypes[basic.Kind()]
		return types.Of(kind), ok
	}
	for _, r := range s.records {
		if record := types.RecordOf(r.RecordType); s.isExactly(t, record) {
			return record, true
		}
	}
	return types.Type{}, false
}
