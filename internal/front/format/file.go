package format

import (
	"cmp"
	"slices"

	"github.com/janus2go/janus2go/parser/ast"
)

// declaration is a procedure, a record, a type, a func, a #define or an #include.
type declaration interface{ Head() *ast.Clause }

// File returns the text of a file. A blank line sets off each procedure; other
// declarations stay together if they were.
func File(file *ast.File) []byte {
	p := printer{comments: true}
	p.globals(file.Globals)
	for _, d := range declarations(file) {
		switch d := d.(type) {
		case *ast.Include:
			path := d.Path.Text
			if d.Library {
				path = "<" + d.Path.Value + ">"
			}
			p.clause(&d.Clause, Line{Text: "#include " + path})
		case *ast.Define:
			p.clause(&d.Clause, Line{Text: "#define " + d.Name.Name + " " + Expr(d.Value)})
		case *ast.Record:
			fields := choose(len(d.Fields) > 0, " "+declList(d.Fields)+" ", "")
			p.hanging(&d.Clause, Line{Text: "struct " + d.Name.Name + " {" + fields + "}"}, indent)
		case *ast.TypeDecl:
			p.clause(&d.Clause, Line{Text: TypeDecl(d)})
		case *ast.ExternalFunc:
			p.clause(&d.Clause, Line{Text: "external " + Decl(d.Decl)})
		case *ast.PureFunc:
			p.hanging(&d.Clause, Line{Text: PureFunc(d)}, indent)
		case *ast.Proc:
			p.blank()
			p.proc(d)
			p.blank()
		}
	}
	p.blank()
	p.below(file.Below)
	var text []byte
	for _, line := range p.lines {
		text = append(append(text, line.Text...), '\n')
	}
	return text
}

// TypeDecl returns the declaration of a named type as source text.
func TypeDecl(d *ast.TypeDecl) string {
	if d.Base == nil {
		return "type " + d.Name.Name
	}
	return "type " + d.Name.Name + " " + d.Base.Name
}

// PureFunc returns the declaration of a func as source text.
func PureFunc(f *ast.PureFunc) string {
	return "func " + Type(f.Result) + " " + f.Name.Name + "(" + declList(f.Params) + ") = " + Expr(f.Value)
}

// globals keeps those of one line together.
func (p *printer) globals(list []*ast.DeclClause) {
	for i, global := range list {
		p.clause(&global.Clause, Line{Text: global.Spelling})
		if n := len(p.lines); i > 0 && list[i-1].Pos.Line == global.Pos.Line && len(list[i-1].Beside)+len(global.Above) == 0 {
			p.lines[n-2].Text += " " + p.lines[n-1].Text
			p.lines = p.lines[:n-1]
		}
	}
}

// declarations returns a file's declarations in source order.
func declarations(file *ast.File) []declaration {
	all := slices.Concat(widen(file.Includes), widen(file.Defines), widen(file.Records), widen(file.Types), widen(file.Funcs), widen(file.PureFuncs), widen(file.Procs))
	slices.SortStableFunc(all, func(a, b declaration) int {
		p, q := a.Head().Pos, b.Head().Pos
		return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Col, q.Col))
	})
	return all
}

func widen[T declaration](list []T) []declaration {
	wide := make([]declaration, len(list))
	for i, d := range list {
		wide[i] = d
	}
	return wide
}
