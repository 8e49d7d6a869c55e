package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

var (
	intType  = types.Of(types.Int)
	boolType = types.Of(types.Bool)
	textType = types.Of(types.Text)
	nilType  = types.StackOf(untyped) // until it meets a type that has a nil
	untyped  = types.Of(types.Untyped)
	invalid  = types.Of(types.Invalid) // it raises no more errors
)

// describe names a type for a message.
func describe(t types.Type) string {
	switch name := t.String(); {
	case t == boolType:
		return "a condition"
	case t.IsArray():
		return "an array (" + name + ")"
	case strings.ContainsAny(name[:1], "aeioAEIO") || t.Bare() == t && t.IsFloat():
		return "an " + name
	default:
		return "a " + name
	}
}

// expect checks that e has the type want, which an untyped e then takes.
func (p *procChecker) expect(e ast.Expr, want types.Type) { p.fit(e, p.infer(e), want) }

// fit is expect for an expression that has been found to have the type got.
func (p *procChecker) fit(e ast.Expr, got, want types.Type) {
	want = want.Bare()
	if want.IsInteger() {
		got = p.asNumber(e, got)
	}
	switch {
	case got == want || got == invalid || want == invalid:
	case got == untyped && want.IsInteger(), got == nilType && takesNil(want):
		p.settle(e, want)
	case isOpen(got) && want.IsFloat():
		p.settleFloat(e, want)
	case (got.IsInteger() || isFloating(got)) && (want.IsInteger() || want.IsFloat()):
		p.errorf(ast.RangeOf(e), "%s is %s, but %s is needed; convert it with (%s)", format.Quote(e), describe(got), describe(want), want)
	case got.IsInteger() && want == boolType:
		p.errorf(ast.RangeOf(e), "%s is an integer, not a condition; compare it, as in %s != 0", format.Quote(e), quoteOperand(e))
	case got == boolType && want.IsInteger():
		p.conditionAsNumber(e)
	default:
		p.errorf(ast.RangeOf(e), "%s is %s, but %s is needed", format.Quote(e), describe(got), describe(want))
	}
}

// takesNil reports whether nil can stand for the zero of t.
func takesNil(t types.Type) bool {
	return t.Kind == types.Stack || t.Kind == types.Map || t.Kind == types.Ref || t.Kind == types.Foreign
}

func quoteOperand(e ast.Expr) string {
	switch e.(type) {
	case *ast.Binary, *ast.Conditional:
		return "(" + format.Quote(e) + ")"
	default: // it binds tighter than any operator
		return format.Quote(e)
	}
}

func (p *procChecker) conditionAsNumber(e ast.Expr) {
	p.errorf(ast.RangeOf(e), "%s is a condition, not an integer; in parentheses it counts as 0 or 1", format.Quote(e))
}

// asNumber lets a condition in parentheses count as an untyped 0 or 1.
func (p *procChecker) asNumber(e ast.Expr, t types.Type) types.Type {
	if _, ok := e.(*ast.Paren); ok && t == boolType {
		p.types[e] = untyped
		return untyped
	}
	return t
}

// integer checks that e, of type t, is an integer, and returns its type.
func (p *procChecker) integer(e ast.Expr, t types.Type) types.Type {
	switch t = p.asNumber(e, t); {
	case t.IsInteger() || t == invalid:
		return t
	case t == boolType:
		p.conditionAsNumber(e)
	case t.Kind == types.Param:
		p.errorf(ast.RangeOf(e), "%s is %s, and a type parameter has no arithmetic", format.Quote(e), describe(t))
	default:
		p.errorf(ast.RangeOf(e), "%s is %s, but an integer is needed", format.Quote(e), describe(t))
	}
	return invalid
}

// anyInteger checks an index, a size or a count, which may be of any integer type.
func (p *procChecker) anyInteger(e ast.Expr) {
	p.integer(e, p.infer(e))
	p.settle(e, intType)
}

// standalone checks an expression that meets no other, and returns its type.
func (p *procChecker) standalone(e ast.Expr) types.Type {
	p.settleOpen(e, p.infer(e))
	p.settle(e, intType)
	p.settle(e, types.StackOf(intType))
	return p.types[e]
}

// settle gives the type t to the parts of e that have none yet: to numbers, or if
// t is no integer, to nil.
func (p *procChecker) settle(e ast.Expr, t types.Type) {
	open := untyped
	if takesNil(t) {
		open = nilType
	}
	ast.WalkExpr(e, func(e ast.Expr) bool {
		if p.types[e] != open {
			return false
		}
		if cast, ok := e.(*ast.Cast); ok && t.Kind == types.I8 {
			p.errorf(ast.RangeOf(cast), "%s is a char, which an i8 cannot hold; convert one of them", format.Quote(cast))
		}
		p.types[e] = t
		return true
	})
}

func (p *procChecker) infer(e ast.Expr) types.Type {
	t := p.inferNode(e).Bare()
	p.types[e] = t
	return t
}

func (p *procChecker) inferNode(e ast.Expr) types.Type {
	switch e := e.(type) {
	case *ast.Number:
		return untyped
	case *ast.Float:
		return fraction
	case *ast.Chars:
		return textType
	case *ast.New:
		p.errorf(ast.RangeOf(e), "new stands only as the whole value of := or of a var")
		return invalid
	case *ast.Boolean:
		return boolType
	case *ast.Nil:
		return nilType
	case *ast.Apply:
		return p.apply(e)
	case *ast.Paren:
		return p.infer(e.X)
	case *ast.Place:
		return p.place(e)
	case *ast.Query:
		return p.query(e)
	case *ast.Binary:
		return p.binary(e)
	case *ast.Unary:
		if e.Op == ast.Not {
			p.expect(e.X, boolType)
			return boolType
		}
		t := p.infer(e.X)
		if isFloating(t) && e.Op == ast.Sub {
			return t
		}
		return p.integer(e.X, t)
	case *ast.Conditional:
		return p.conditional(e)
	case *ast.Cast:
		if e.Implicit {
			p.anyInteger(e.X)
			if e.Type == "" {
				return untyped
			}
			return types.Named(string(e.Type))
		}
		return p.cast(e)
	case *ast.List:
		p.errorf(ast.RangeOf(e), "a list in braces, or a string, does not fit here: it has more levels than the variable has dimensions")
		return invalid
	default:
		panic(fmt.Sprintf("check: unknown expression %T", e))
	}
}

// conditional chooses between two scalars.
func (p *procChecker) conditional(e *ast.Conditional) types.Type {
	p.expect(e.Cond, boolType)
	t, other := p.infer(e.Then), p.infer(e.Else)
	if t == nilType && other.IsScalar() {
		t = other
	}
	switch {
	case t == invalid || other == invalid:
		return invalid
	case t == boolType && other == boolType:
		return t
	case isFloating(t) || isFloating(other):
		return p.joinFloats(e.Then, e.Else, t, other)
	case t == textType || t.Kind == types.Ref || t.Kind == types.Foreign:
		p.fit(e.Then, p.types[e.Then], t)
		p.fit(e.Else, other, t)
		return t
	case !t.IsInteger() && t != boolType:
		p.errorf(ast.RangeOf(e.Then), "?: chooses between scalars of a known type, but %s is %s", format.Quote(e.Then), describe(t))
		return invalid
	}
	return p.joinIntegers(e.Then, e.Else, t, other)
}

// joinIntegers gives two expressions one integer type.
func (p *procChecker) joinIntegers(first, second ast.Expr, x, y types.Type) types.Type {
	t := p.integer(first, x)
	if t == untyped {
		t = p.integer(second, y)
		p.fit(first, untyped, t)
	} else {
		p.fit(second, y, t)
	}
	return t
}

func (p *procChecker) place(e *ast.Place) types.Type {
	steps := len(e.Indices) + len(e.Fields)
	if f := p.topFuncs[e.Name.Name]; f != nil && p.scope[e.Name.Name] == nil && steps == 0 {
		p.funcs[e.Name] = f
		return f.Type
	}
	v, t := p.lookup(e.Name), invalid
	if v != nil {
		t = v.Type
	}
	if steps == 0 {
		return t
	}
	owner, whole := e.Name.Name, t
	for _, step := range e.Path() {
		switch {
		case step.Field != nil && t != invalid:
			t = p.field(t, step.Field)
			owner, whole = step.Field.Name, t
		case step.Field != nil:
		case t == invalid:
			p.standalone(step.Index)
		case t.Kind == types.Map:
			p.key(step.Index, t)
			t = t.Elem()
		case t.IsContainer():
			p.anyInteger(step.Index)
			t = t.Elem()
		case t.Kind == types.Text:
			p.anyInteger(step.Index)
			t = types.Of(types.U8)
		default:
			p.errorf(ast.RangeOf(e), "%s has too many indices: %s is %s", format.Quote(e), owner, describe(whole))
			t = invalid
		}
	}
	if p.hasRefs {
		p.noteFollowed(e)
	}
	return t
}

func (p *procChecker) field(of types.Type, name *ast.Ident) types.Type {
	if of.Kind == types.Ref {
		of = types.RecordOf(of.Pointee())
	}
	if of.Kind != types.Record {
		p.errorf(name.Range(), "%s is not a field: what stands before the dot is %s, not a record", name.Name, describe(of))
		return invalid
	}
	if field := of.Record().Field(name.Name); field != nil {
		return field.Type
	}
	var names []string
	for _, field := range of.Record().Fields {
		names = append(names, field.Name)
	}
	p.failed = true
	if !p.records[of.String()].Syntax.BadFields {
		p.errorf(name.Range(), "%s has no field %s%s", of, name.Name, p.suggestSpelling(name.Name, slices.Values(names)))
	}
	return invalid
}

func (p *procChecker) query(e *ast.Query) types.Type {
	of := p.infer(e.Of)
	fits, wanted := of.Kind == types.Stack, "a stack"
	if e.Kind == ast.Size {
		fits, wanted = of.IsContainer() || of == textType, "an array, a stack, a map or a text"
	} else if e.Kind == ast.Empty {
		fits, wanted = fits || of.Kind == types.Map, "a stack or a map"
	}
	if !fits && of != invalid {
		p.errorf(ast.RangeOf(e.Of), "%s needs %s, but %s is %s", e.Kind, wanted, format.Quote(e.Of), describe(of))
		return invalid
	}
	switch e.Kind {
	case ast.Empty:
		return boolType
	case ast.Top:
		if of == invalid {
			return of
		}
		if of.Elem().Kind == types.Param {
			p.requireEquality(ast.RangeOf(e), of, "top")
		}
		return of.Elem()
	case ast.Size:
		return untyped
	default:
		panic("check: unknown query " + e.Kind)
	}
}
