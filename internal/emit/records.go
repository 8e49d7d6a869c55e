package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// declarations returns the constants and the generated types that belong in a file.
func (w *writer) declarations(file string) (code []jen.Code, names []gocode.Name) {
	for _, c := range w.program.Constants {
		if name := w.names.constants[c.Syntax.Name.Name]; w.hostOf(c.File) == file && w.declaresConstant(c) {
			decl := jen.Const().Id(name).Op("=").Add(constantValue(c).code)
			code = append(code, about(decl, name, "is the constant", c.Syntax.Name, &c.Syntax.Clause))
			names = append(names, nameFrom(name, c.File, c.Syntax.Name, "constant"))
		}
	}
	for _, named := range w.program.Named {
		d, syntax := named.Type.Declared(), named.Syntax
		if _, bound := w.Types[d.Name]; !bound && named.Type.Kind != types.Foreign && w.hostOf(named.File) == file {
			name, base := w.names.types[d].Name, w.valueType(w.program.Int.Resolve(named.Type).Bare())
			code = append(code, about(jen.Type().Id(name).Add(base.code), name, "is the type", syntax.Name, &syntax.Clause))
			names = append(names, nameFrom(name, named.File, syntax.Name, "type"))
		}
	}
	for _, r := range w.program.Records {
		if _, bound := w.Structs[r.Name]; !bound && w.hostOf(r.File) == file && w.records[r.RecordType] {
			code = append(code, w.structType(r))
			names = append(names, nameFrom(w.names.structs[r.RecordType].Name, r.File, r.Syntax.Name, "struct"))
		}
	}
	return code, names
}

// constantValue writes a constant's value, an integer in hexadecimal if the Janus has it so.
func constantValue(c *check.Constant) tree {
	switch value := c.Value.(type) {
	case *ast.Boolean:
		return boolean(value.Value)
	case *ast.Float:
		return signed(value.Value)
	case *ast.Chars:
		return quoted(value.Text.Value)
	case *ast.Number:
		if isHex(value.Text) {
			return literal(format.Expr(value))
		}
		return literal(value.Value.String())
	default:
		panic(unknown(fmt.Sprintf("the constant %T", value)))
	}
}

// missingGo reports the foreign types and the external funcs that the package does not have.
func (g *generator) missingGo() (list diag.List) {
	for _, named := range g.program.Named {
		name := named.Syntax.Name
		if _, bound := g.Types[name.Name]; !bound && named.Type.Kind == types.Foreign {
			list = append(list, diag.At(named.File, name.Range(), "type %s has no base type, so it stands for the Go type %s, %s",
				name.Name, gocode.Exported(name.Name), g.whyMissing()))
		}
	}
	for _, external := range g.program.Externals {
		if name := external.Ident; g.Funcs[name.Name] == "" {
			list = append(list, diag.At(external.File, name.Range(), "external func %s stands for the Go function %s, %s",
				name.Name, gocode.Exported(name.Name), g.whyMissing()))
		}
	}
	list.Sort()
	return list
}

func (g *generator) whyMissing() string {
	if g.Executable {
		return "and build has no Go package to find it in; use gen, and call the procedures from Go"
	}
	return "which package " + g.Package + " does not declare; write it there, and run janus2go gen"
}

func isHex(literal string) bool { return strings.HasPrefix(strings.ToLower(literal), "0x") }

func (w *writer) structType(r *check.Record) jen.Code {
	goStruct, keys := w.names.structs[r.RecordType], jsonKeys(r)
	var fields []jen.Code
	for i, field := range r.Fields {
		code := jen.Id(goStruct.Fields[i].Name)
		for _, size := range field.Fixed {
			if size == types.AnySize {
				code.Index()
			} else {
				code.Index(jen.Lit(size))
			}
		}
		t, write := w.program.Int.Resolve(field.Type), w.valueType
		if t.IsArray() {
			write = w.elemType
		}
		fields = append(fields, code.Add(write(t.Cell()).code).Tag(map[string]string{"json": keys[i]}))
	}
	return about(jen.Type().Id(goStruct.Name).Struct(fields...), goStruct.Name, "is the record", r.Syntax.Name, &r.Syntax.Clause)
}

// jsonKeys returns a different key for each field. A tag cannot hold a prime or a combining
// mark, so x' is x_prime, or x_prime_2 beside a field x_prime.
func jsonKeys(r *check.Record) (keys []string) {
	used := map[string]bool{}
	for _, field := range r.Fields {
		used[field.Name] = true
	}
	for _, field := range r.Fields {
		key := gocode.WithoutMarks(strings.ReplaceAll(field.Name, "'", "_prime"))
		if key != field.Name {
			key = numbered(key, func(key string) bool { return used[key] })
		}
		keys, used[key] = append(keys, key), true
	}
	return keys
}
