package emit

import (
	"strconv"
	"strings"
	"unicode/utf8"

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
			value := format.Expr(c.Value)
			if number, ok := c.Value.(*ast.Number); ok && !isHex(number.Text) {
				value = number.Value.String()
			}
			code = append(code, about(name, "is the constant", c.Syntax.Name, &c.Syntax.Clause).Const().Id(name).Op("=").Id(value))
			names = append(names, gocode.Name{Go: name, File: c.File, Pos: c.Syntax.Name.Pos, What: "constant"})
		}
	}
	for _, r := range w.program.Records {
		if _, bound := w.Structs[r.Name]; !bound && w.hostOf(r.File) == file {
			code = append(code, w.structType(r))
			names = append(names, gocode.Name{Go: w.names.structs[r.RecordType].Name, File: r.File, Pos: r.Syntax.Name.Pos, What: "struct"})
		}
	}
	return code, names
}

func isHex(literal string) bool { return strings.HasPrefix(strings.ToLower(literal), "0x") }

func (w *writer) structType(r *check.Record) jen.Code {
	goStruct := w.names.structs[r.RecordType]
	var rows [][]string
	keys := jsonKeys(r)
	for i, field := range r.Fields {
		t, levels := w.program.Int.Resolve(field.Type), ""
		for _, size := range field.Fixed {
			if size == types.AnySize {
				levels += "[]"
			} else {
				levels += "[" + strconv.Itoa(size) + "]"
			}
		}
		cell := w.valueType(t.Cell())
		if t.IsArray() {
			cell = w.elemType(t.Cell())
		}
		rows = append(rows, []string{goStruct.Fields[i].Name, levels + cell, "`json:\"" + keys[i] + "\"`"})
	}
	return about(goStruct.Name, "is the record", r.Syntax.Name, &r.Syntax.Clause).Type().Id(goStruct.Name).Add(structOf(rows))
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

// structOf aligns the columns of a struct's fields.
func structOf(rows [][]string) *jen.Statement {
	if len(rows) == 0 {
		return jen.Id("struct{}")
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	fields := make([]jen.Code, len(rows))
	for r, row := range rows {
		line := ""
		for i, cell := range row {
			line += cell + strings.Repeat(" ", widths[i]+1-utf8.RuneCountInString(cell))
		}
		fields[r] = jen.Id(line)
	}
	return jen.Id("struct").Block(fields...)
}

// layout names the variable that says how a record is printed.
func (w *writer) layout(r *types.RecordType) *term {
	if _, known := w.printed.LoadOrStore(r, true); !known {
		for _, field := range r.Fields {
			if leaf := field.Type.Leaf(); leaf.Kind == types.Record {
				w.layout(leaf.Record())
			}
		}
	}
	return atom(w.names.layouts[r])
}

// layouts declares those that are used, of the records that belong in a file.
func (w *writer) layouts(file string) (code []jen.Code, names []gocode.Name) {
	for _, r := range w.program.Records {
		if _, used := w.printed.Load(r.RecordType); !used || w.hostOf(r.File) != file {
			continue
		}
		var fields []jen.Code
		for i, field := range r.Fields {
			line := "{Janus: " + strconv.Quote(field.Name) + ", Go: " + strconv.Quote(w.names.structs[r.RecordType].Fields[i].Name)
			if field.Type.Kind == types.Stack {
				line += ", Stack: true"
			}
			if leaf := field.Type.Leaf(); leaf.Kind == types.Record {
				line += ", Of: " + w.names.layouts[leaf.Record()]
			}
			fields = append(fields, jen.Id(line+"},").Line())
		}
		name := w.names.layouts[r.RecordType]
		code = append(code, comment(name+" is how Janus prints the record "+r.Name+".").
			Var().Id(name).Op("=").Id(w.runtime("Layout").text+"{").Line().Add(fields...).Op("}"))
		names = append(names, gocode.Name{Go: name, File: r.File, Pos: r.Syntax.Name.Pos, What: "struct"})
	}
	return code, names
}
