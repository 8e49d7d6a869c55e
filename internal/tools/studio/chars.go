package studio

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/types"
	"github.com/janus2go/janus2go/internal/interp"
	"github.com/janus2go/janus2go/parser/ast"
)

// A char has the type u8, so only its declaration tells that it is to be drawn as text.

func declaresChars(d *ast.Decl) bool {
	return d.Type == ast.Char || d.Type == ast.CharArray || d.Elem != nil && d.Elem.Name == string(ast.Char)
}

func isCharVariable(c interp.Call, name string) bool {
	return slices.ContainsFunc(c.Scope(), func(v *check.Var) bool { return v.Name == name && declaresChars(v.Decl) })
}

func isCharField(program *check.Program, field *types.Field) bool {
	return slices.ContainsFunc(program.Records, func(r *check.Record) bool {
		return r.RecordType == field.Owner && declaresChars(r.Syntax.Fields[field.Index])
	})
}
