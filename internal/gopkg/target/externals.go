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
		case l.isUnbound(arg.Cell):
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

// isUnbound reports whether t is made of a declaration that Bind has not seen.
func (l *Link) isUnbound(t types.Type) bool {
	t = t.Innermost()
	return len(l.byType) == 0 && (t.Kind == types.Record || t.Kind == types.Ref || t.Declared() != nil)
}

func refuseGeneric(i int, arg check.ExternalArg) error {
	switch arg.Cell.Innermost().Kind {
	case types.Param:
		return fmt.Errorf("argument %d holds values of the type parameter %s, which an external function cannot take", i+1, arg.Cell.Innermost())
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
		t, ok := s.paramType(param.Type(), arg.Cell)
		if !ok {
			return nil, cmp.Or(refuseGeneric(i, arg), s.unmatched(name, i, param.Type()))
		}
		// A signature does not say whether a slice, a stack, a map or a record is written.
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
	var hint string
	if _, ok := s.paramType(gotypes.NewPointer(t), types.Type{}); ok {
		hint = "; make it *" + s.show(t)
	} else if advice := s.advise(t, "Value"); advice.needsLines() {
		hint = "; " + advice.lines()
	}
	return fmt.Errorf("parameter %d of %s has type %s, which matches no Janus type with --int=%s%s", i+1, function, s.show(t), s.mode, hint)
}

// paramType returns the Janus type of a parameter. given is the argument's leaf.
func (s signatures) paramType(t gotypes.Type, given types.Type) (types.Type, bool) {
	if found, ok := s.asGiven(t, given); ok && found.Kind != types.Record {
		return found, true
	}
	switch t := gotypes.Unalias(t).(type) {
	case *gotypes.Pointer:
		if stack := s.runtimeType(t.Elem(), "StackOf"); stack != nil {
			element, ok := s.valueType(stack.TypeArgs().At(0), given)
			return types.StackOf(element), ok
		} else if record, ok := s.valueType(t.Elem(), given); ok && record.Kind == types.Record {
			return record, true
		}
	case *gotypes.Slice:
		if array, ok := s.arrayType(t, given); ok {
			return array, true
		}
	}
	value, ok := s.valueType(t, given)
	return value, ok && value.Kind != types.Record
}

func (s signatures) arrayType(t *gotypes.Slice, given types.Type) (types.Type, bool) {
	_, isGiven := s.asGiven(t.Elem(), given)
	if row, ok := gotypes.Unalias(t.Elem()).(*gotypes.Slice); ok && !isGiven {
		rows, ok := s.arrayType(row, given)
		return types.ArrayOf(rows, 1), ok
	}
	cell, ok := s.valueType(t.Elem(), given)
	return types.ArrayOf(cell, 1), ok
}

// asGiven looks for t among given and, if that is a map, its values at any depth. Those come first,
// since one Go type may be several in Janus: with --int=32 an int32 is an int and an i32, a pointer
// is a record and a ref, and an alias can give any type a second name.
func (s signatures) asGiven(t gotypes.Type, given types.Type) (types.Type, bool) {
	for ; given.Kind != types.Invalid; given = given.Elem() {
		if given.Kind != types.Stack && s.isExactly(t, given) {
			return given, true
		} else if !given.IsContainer() {
			break
		}
	}
	return types.Type{}, false
}

// valueType returns the Janus type of a scalar, a map or a record.
func (s signatures) valueType(t gotypes.Type, given types.Type) (types.Type, bool) {
	if found, ok := s.asGiven(t, given); ok {
		return found, true
	} else if found, ok := s.builtIn(t); ok {
		return found, true
	}
	switch t := gotypes.Unalias(t).(type) {
	case *gotypes.Pointer:
		if record, ok := s.valueType(t.Elem(), given); ok && record.Kind == types.Record {
			return types.RefTo(record.Record()), true
		}
	case *gotypes.Map:
		key, keyOK := s.valueType(t.Key(), types.Type{})
		value, valueOK := s.valueType(t.Elem(), given)
		if slice, ok := gotypes.Unalias(t.Elem()).(*gotypes.Slice); ok && !valueOK {
			value, valueOK = s.valueType(slice.Elem(), given)
			value = types.StackOf(value)
		}
		if keyOK && valueOK {
			return types.MapOf(key, value), true
		}
	}
	if declared := s.standingFor(t); declared != nil {
		return declared.Type, true
	}
	return types.Type{}, false
}
