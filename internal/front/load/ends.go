package load

import (
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/parser/ast"
)

// A quotation is cut short, so of the expressions that start at one place only
// the innermost few can differ in it from the outermost.
const distinctQuotes = 64

// site is what starts at one position.
type site struct {
	exprs []ast.Expr // from the outermost in
	name  string
	end   ast.Pos // of the name, string or operator, or else of the clause
}

// sites holds the positions in a file that diagnostics point to.
type sites map[ast.Pos]*site

// addEnds completes the checker's diagnostics, which say only where they start.
func addEnds(list diag.List, trees []*ast.File) {
	var open []*diag.Diagnostic
	byFile := map[string]sites{}
	for i := range list {
		for d := &list[i]; d != nil; d = d.Note {
			if byFile[d.File] == nil {
				byFile[d.File] = sites{}
			}
			byFile[d.File][d.Pos], open = &site{}, append(open, d)
		}
	}
	for _, tree := range trees {
		if wanted := byFile[tree.Name]; wanted != nil {
			wanted.file(tree)
		}
	}
	for _, d := range open {
		if d.End == (ast.Pos{}) {
			d.End = byFile[d.File][d.Pos].endFor(d.Message)
		}
		d.End = d.Range().End
	}
}

// endFor picks the largest expression that the message quotes, or else the name
// that it mentions, or else the largest expression.
func (s *site) endFor(message string) ast.Pos {
	if len(s.exprs) == 0 {
		return s.end
	}
	complaint, _, _ := strings.Cut(message, "; ") // advice follows, and quotes other code
	for i, e := range s.exprs {
		if (i == 0 || i >= len(s.exprs)-distinctQuotes) && mentions(complaint, format.Quote(e)) {
			return ast.RangeOf(e).End
		}
	}
	if s.name != "" && mentions(complaint, s.name) {
		return s.end
	}
	return ast.RangeOf(s.exprs[0]).End
}

func mentions(message, code string) bool {
	return slices.ContainsFunc([]string{" ", ",", ":"}, func(after string) bool {
		return strings.Contains(" "+message+" ", " "+code+after)
	})
}

// mark notes a range. A later one with the same start is a part of the earlier, and wins.
func (m sites) mark(r ast.Range, name string) {
	if s := m[r.Start]; s != nil {
		s.end, s.name = r.End, name
	}
}

func (m sites) ident(name *ast.Ident) { m.mark(name.Range(), name.Name) }

func (m sites) exprs(list ...ast.Expr) {
	for _, e := range list {
		ast.WalkExpr(e, func(e ast.Expr) bool {
			if s := m[e.Start()]; s != nil {
				s.exprs = append(s.exprs, e)
			}
			switch e := e.(type) {
			case *ast.Place:
				m.ident(e.Name)
				for _, field := range e.Fields {
					m.ident(field.Name)
				}
			case *ast.Apply:
				m.ident(e.Name)
			case *ast.Binary:
				m.mark(ast.Range{Start: e.OpPos, End: e.OpEnd}, "")
			}
			return true
		})
	}
}

func (m sites) decls(list ...*ast.Decl) {
	for _, d := range list {
		if d != nil { // a syntax error leaves none
			m.ident(d.Name)
			m.ident(typeName(d))
			if d.Elem != nil {
				m.ident(d.Elem)
			}
			for _, taken := range d.Takes {
				m.ident(taken)
			}
			m.exprs(d.Dims...)
			m.exprs(d.Value)
		}
	}
}

func (m sites) file(file *ast.File) {
	for _, include := range file.Includes {
		m.mark(include.Range(), "")
		m.mark(include.Path.Range(), "")
	}
	for _, define := range file.Defines {
		m.mark(define.Range(), "")
		m.ident(define.Name)
		m.exprs(define.Value)
	}
	for _, record := range file.Records {
		m.mark(record.Range(), "")
		m.ident(record.Name)
		m.decls(record.Fields...)
	}
	for _, proc := range file.Procs {
		m.proc(proc)
	}
}

func (m sites) proc(proc *ast.Proc) {
	m.mark(proc.Range(), "")
	m.ident(proc.Name)
	for _, param := range proc.TypeParams {
		m.ident(param.Name)
	}
	m.decls(proc.Params...)
	for _, v := range proc.Vars {
		m.mark(v.Range(), "")
		m.decls(v.Decl)
	}
	ast.WalkStmts(proc.Body, m.stmt)
}

func (m sites) stmt(s ast.Stmt) {
	m.mark(s.Head().Range(), "")
	switch s := s.(type) {
	case *ast.Local:
		m.mark(s.Close.Range(), "")
	case *ast.Call:
		m.ident(s.Name)
	case *ast.Print:
		m.mark(s.Text.Range(), "")
	}
	m.decls(parts.Decls(s)...)
	m.exprs(parts.Exprs(s)...)
}
