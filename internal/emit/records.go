package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/parser/ast"
)

// declarations returns the constants and the generated structs that belong in a file.
func (w *writer) declarations(file string) (code []jen.Code, names []gocode.Name) {
	for _, c := range w.program.Constants {
		if name := w.names.constants[c.Syntax.Name.Name]; w.hostOf(c.File) == file {
			decl := jen.Const().Id(name).Op("=").Add(constantValue(c).code)
			code = append(code, about(decl, name, "is the constant", c.Syntax.Name, &c.Syntax.Clause))
			names = append(names, nameFrom(name, c.File, c.Syntax.Name, "constant"))
		}
	}
	for _, r := range w.program.Records {
		if _, bound := w.Structs[r.Name]; !bound && w.hostOf(r.File) == file {
			code = append(code, w.structType(r))
			names = append(names, nameFrom(w.names.structs[r.RecordType].Name, r.File, r.Syntax.Name, "struct"))
		}
	}
	return code, names
}

// constantValue writes a constant's number, in hexadecimal if the Janus has it so, or its truth value.
func constantValue(c *check.Constant) tree {
	number, isNumber := c.Value.(*ast.Number)
	switch {
	case !isNumber:
		return boolean(c.Value.(*ast.Boolean).Value)
	case isHex(number.Text):
		return literal(format.Expr(number))
	}
	return literal(number.Value.String())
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
