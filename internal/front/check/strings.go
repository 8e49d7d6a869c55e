package check

import (
	"slices"

	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/parser/ast"
)

// This file says what the brackets of a string mean. In string pet[4] = "dog" they
// count its chars, and in string pets[2] = {"dog", "cat"} they count strings. The
// value decides, or for a parameter its uses. A field's always count strings.

// noteSizedStrings finds the variables of a procedure whose last brackets count chars.
func (s *shapes) noteSizedStrings(proc *ast.Proc) {
	s.sized = map[*ast.Ident]bool{}
	note := func(ends ...*ast.Decl) {
		if s.hasStringBrackets(ends[0]) && !slices.ContainsFunc(ends, func(d *ast.Decl) bool { return fillsCells(d.Value, len(d.Dims)) }) {
			for _, d := range ends {
				s.sized[d.Name] = s.hasStringBrackets(d)
			}
		}
	}
	for _, d := range parts.Params(proc)[len(proc.Params):] {
		note(d)
	}
	ast.WalkStmts(proc.Body, func(stmt ast.Stmt) {
		for i, d := range parts.Declared(stmt) {
			if local, ok := stmt.(*ast.Local); ok && i < len(local.End) {
				note(d, local.End[i])
			} else {
				note(d)
			}
		}
	})
}

func (s *shapes) hasStringBrackets(d *ast.Decl) bool {
	return len(d.Dims) > 0 && s.isBuiltIn(d, ast.CharArray)
}

// fillsCells reports whether a value can put a string in each cell of an array of this rank.
func fillsCells(value ast.Expr, rank int) bool {
	switch value := value.(type) {
	case *ast.Chars:
		return rank == 0
	case *ast.List:
		return rank == 0 || len(value.Items) == 0 || slices.ContainsFunc(value.Items, func(item ast.Expr) bool { return fillsCells(item, rank-1) })
	default: // only a literal is a string
		return false
	}
}

// asCharArray writes "string s" as "char s[]", and a sized "string s[4]" as "char s[4]".
func (s *shapes) asCharArray(d *ast.Decl) {
	if s.isBuiltIn(d, ast.CharArray) && !d.Func {
		d.Type = ast.Char
		if !s.sized[d.Name] {
			d.Dims = append(slices.Clip(d.Dims), nil)
		}
	}
}

// wasString reports whether a list was written as a string, whose bytes all have its position.
func wasString(list *ast.List) bool { return len(list.Items) > 0 && list.Items[0].Start() == list.Pos }
