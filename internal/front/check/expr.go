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
	nilType  = types.StackOf(untyped) // until it meets another stack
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
	case strings.ContainsAny(name[:1], "aeioAEIO"):
		return "an " + name
	default:
		return "a " + name
	}
}

// expect checks that e has the type want, which an untyped e then takes.
func (p *procChecker) expect(e ast.Expr, want types.Type) { p.fit(e, p.infer(e), want) }

// fit is expect for an expression that has been found to have the type got.
func (p *procChecker) fit(e ast.Expr, got, want types.Type) {
	if want.IsInteger() {
		got = p.asNumber(e, got)
	}
	switch {
	case got == want || got == invalid || want == invalid:
	case got == untyped && want.IsInteger(), got == nilType && want.Kind == types.Stack:
		p.settle(e, want)
	case got.IsInteger() && want.IsInteger():
		p.errorf(ast.RangeOf(e), "%s is %s, but %s is needed; convert it with (%s)", format.Quote(e), describe(got), describe(want), want)
	case got.IsInteger() && want == boolType:
		p.errorf(ast.RangeOf(e), "%s is an integer, not a condition; compare it, as in %s != 0", format.Quote(e), quoteOperand(e))
	case got == boolType && want.IsInteger():
		p.conditionAsNumber(e)
	default:
		p.errorf(ast.RangeOf(e), "%s is %s, but %s is needed", format.Quote(e), describe(got), describe(want))
	}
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
	p.infer(e)
	p.settle(e, intType)
	p.settle(e, types.StackOf(intType))
	return p.types[e]
}

// settle gives the type t to the parts of e that have none yet: to numbers, or if
// t is a stack, to nil.
func (p *procChecker) settle(e ast.Expr, t types.Type) {
	open := untyped
	if t.Kind == types.Stack {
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
	t := p.inferNode(e)
	p.types[e] = t
	return t
}

func (p *procChecker) inferNode(e ast.Expr) types.Type {
	switch e := e.(type) {
	case *ast.Number:
		return untyped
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
		return p.integer(e.X, p.infer(e.X))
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
		target := types.Named(string(e.Type))
		p.integer(e.X, p.infer(e.X))
		if !target.IsInteger() {
			p.errorf(ast.RangeOf(e), "there is no cast to %s; casts convert between integer types", e.Type)
			return invalid
		}
		p.settle(e.X, target)
		return target
	case *ast.List, *ast.Chars:
		p.errorf(ast.RangeOf(e), "a list in braces, or a string, does not fit here: it has more levels than the variable has dimensions")
		return invalid
	default:
		panic(fmt.Sprintf("check: unknown expression %T", e))
	}
}

// conditional chooses between two integers or two conditions.
func (p *procChecker) conditional(e *ast.Conditional) types.Type {
	p.expect(e.Cond, boolType)
	t, other := p.infer(e.Then), p.infer(e.Else)
	switch {
	case t == invalid || other == invalid:
		return invalid
	case t == boolType && other == boolType:
		return t
	case !t.IsInteger() && t != boolType:
		p.errorf(ast.RangeOf(e.Then), "?: chooses between integers or conditions, but %s is %s", format.Quote(e.Then), describe(t))
		return invalid
	}
	t = p.integer(e.Then, t)
	if t == untyped {
		t = p.integer(e.Else, other)
		p.fit(e.Then, untyped, t)
	} else {
		p.fit(e.Else, other, t)
	}
	return t
}

func (p *procChecker) place(e *ast.Place) types.Type {
	v := p.lookup(e.Name)
	for _, index := range e.Indices {
		p.anyInteger(index)
	}
	if v == nil {
		return invalid
	}
	t := v.Type
	if len(e.Indices)+len(e.Fields) == 0 {
		return t
	}
	owner, whole := v.Name, t
	for _, step := range e.Path() {
		switch {
		case t == invalid:
			return t
		case step.Field == nil && t.IsArray():
			t = t.Elem()
		case step.Field == nil:
			p.errorf(ast.RangeOf(e), "%s has too many indices: %s is %s", format.Quote(e), owner, describe(whole))
			return invalid
		default:
			t = p.field(t, step.Field)
			owner, whole = step.Field.Name, t
		}
	}
	return t
}

func (p *procChecker) field(of types.Type, name *ast.Ident) types.Type {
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
	if of != invalid && of.Kind != types.Stack && (e.Kind != ast.Size || !of.IsArray()) {
		wanted := "a stack"
		if e.Kind == ast.Size {
			wanted = "an array or a stack"
		}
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
