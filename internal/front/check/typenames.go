package check

import (
	"cmp"
	"maps"
	"slices"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file gives declarations their types.

type reporter func(at ast.Range, format string, args ...any)

// softTypes are the types whose names a program may take for itself.
var softTypes = map[ast.BaseType]types.Kind{ast.Char: types.U8, ast.Trail: types.Trail, ast.F64: types.F64, ast.F32: types.F32, ast.Text: types.Text}

// builtInType returns the type of a name that the program does not declare, or invalid.
func builtInType(name string) types.Type {
	if t := types.Named(name); t != invalid {
		return t
	}
	return types.Of(softTypes[ast.BaseType(name)])
}

// resolver finds the types that one declaration names.
type resolver struct {
	*checker
	params []*types.TypeParam
	report reporter
	file   string // where the type is written, or "" if every declaration counts
}

func (c *checker) resolveType(d *ast.Decl, report reporter) types.Type {
	return resolver{checker: c, report: report}.typeOf(d)
}

func (p *procChecker) resolver() resolver { return resolver{p.checker, p.TypeParams, p.errorf, p.File} }

func (r resolver) typeOf(d *ast.Decl) types.Type {
	t := r.resolve(d.Written())
	switch {
	case t == invalid:
		return t
	case d.Func:
		return r.signature(d.Name, d.Taken(), t)
	case t == trailType && len(d.Dims) > 0:
		r.report(d.Name.Range(), "%s cannot be an array of trails", d.Name.Name)
		return invalid
	case t.Kind == types.Stack && len(d.Dims) > 0:
		r.report(d.Name.Range(), "%s cannot be an array of stack; put the stack in a record, and make an array of those", d.Name.Name)
		return invalid
	}
	return types.ArrayOf(t, len(d.Dims))
}

// declaredAs returns the program's own type of that name, if it has one.
func (r resolver) declaredAs(name string) (_ types.Type, declares bool) {
	if i := slices.IndexFunc(r.params, func(p *types.TypeParam) bool { return p.Name == name }); i >= 0 {
		return types.ParamOf(r.params[i]), true
	}
	if record := r.records[name]; record != nil && sees(r.file, record.File) {
		return types.RecordOf(record.RecordType), true
	}
	if named := r.named[name]; named != nil && sees(r.file, named.File) {
		return named.Type, true
	}
	return invalid, false
}

func (r resolver) resolve(written *ast.Type) types.Type {
	name, at := written.Name.Name, written.Name.Range()
	own, declares := r.declaredAs(name)
	switch word, parts := ast.BaseType(name), len(written.Of); {
	case declares && parts == 0:
		return own
	case declares:
		r.report(at, "%s is the program's own type, which hides the built-in one; rename it", name)
	case word == ast.Stack && parts == 1:
		if elem := r.element(written.Of[0], "a stack holds"); elem != invalid {
			return types.StackOf(elem)
		}
	case word == ast.Map && parts == 2:
		return r.mapOf(written.Of[0], written.Of[1])
	case word == ast.Ref && parts == 1:
		return r.refTo(written.Of[0])
	case word == ast.Map:
		r.report(at, "a map needs the types of its keys and values, as in map<text, int>")
	case word == ast.Ref:
		r.report(at, "a ref needs the struct that it points to, as in ref Node next")
	case builtInType(name) != invalid:
		return builtInType(name)
	default:
		known := slices.Concat(slices.Collect(maps.Keys(r.records)), slices.Collect(maps.Keys(r.named)), []string{"int", "bool", "stack"})
		r.report(at, "there is no type %s%s", name, cmp.Or(diag.ForeignName(name), hinted(r.TypeHint, name), r.suggest(name, slices.Values(known))))
	}
	return invalid
}

// element resolves what a stack holds or a func takes.
func (r resolver) element(written *ast.Type, of string) types.Type {
	switch t := r.resolve(written); {
	case t.Kind == types.Stack:
		r.report(written.Name.Range(), "%s scalars or records, not stacks; put the stack in a record", of)
	case t == trailType:
		r.report(written.Name.Range(), "%s scalars or records, not trails", of)
	default:
		return t
	}
	return invalid
}

func (r resolver) refTo(written *ast.Type) types.Type {
	t := r.resolve(written)
	if t.Kind == types.Record {
		r.hasRefs = true
		r.onceBound(func() {
			if t.Words() == 0 && !r.records[t.String()].Syntax.BadFields {
				r.report(written.Name.Range(), "a ref cannot point to %s, which has no fields: Go may give all such records one address", t)
			}
		})
		return types.RefTo(t.Record())
	}
	if t != invalid {
		r.report(written.Name.Range(), "a ref points to a struct, not to %s; put that in a struct, or name the Go pointer type in a type line", describe(t))
	}
	return invalid
}

func (r resolver) mapOf(keys, values *ast.Type) types.Type {
	key, value := r.resolve(keys), r.resolve(values)
	if value == trailType {
		r.report(values.Name.Range(), "a map cannot hold trails")
		return invalid
	}
	if key == invalid || value == invalid {
		return invalid
	}
	r.onceBound(func() {
		if why := whyNoKey(key); why != "" {
			r.report(keys.Name.Range(), "%s cannot be a map's key: %s", key, why)
		}
	})
	return types.MapOf(key, value)
}

// onceBound runs a check that needs to know the Go types, as soon as it can.
func (c *checker) onceBound(check func()) {
	if c.bound {
		check()
	} else {
		c.awaitBinding = append(c.awaitBinding, check)
	}
}

// whyNoKey says why Go's == does not tell the values of t apart as Janus does, or returns "".
func whyNoKey(t types.Type) string {
	switch {
	case t.IsFloat():
		return "a float that is NaN equals no key, and 0 equals -0"
	case t.Declared() != nil:
		return t.Declared().NoKey
	case t.IsInteger() || t == boolType || t == textType || t == invalid:
		return ""
	case t.Kind != types.Record:
		return "keys are integers, bools, text, named types, or records of them"
	case t.Record().NoKey != "":
		return t.Record().NoKey
	case !t.IsPlain():
		return "it holds a slice, a stack or a map, or a Go field that == cannot compare"
	}
	for _, field := range t.Record().Fields {
		if why := whyNoKey(field.Type.Cell()); why != "" {
			return "it has the field " + field.Name + ", and " + why
		}
	}
	return ""
}

// signature returns the type of a func that gives result.
func (r resolver) signature(name *ast.Ident, taken []*ast.Type, result types.Type) types.Type {
	var takes []types.Type
	for _, written := range taken {
		t := r.element(written, "a func takes")
		if t.Kind == types.Map {
			r.report(written.Name.Range(), "a func takes scalars or records, not maps")
			t = invalid
		}
		takes = append(takes, t)
	}
	if !result.IsScalar() {
		r.report(name.Range(), "func %s must give a scalar, not %s", name.Name, describe(result))
	} else if !slices.Contains(takes, invalid) {
		return types.FuncOf(result, takes...)
	}
	return invalid
}
