package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/syntax"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
	"github.com/janus2go/janus2go/internal/front/names"
	"github.com/janus2go/janus2go/internal/front/parts"
	"github.com/janus2go/janus2go/parser/ast"
)

const longestInverse = 20 // lines

// card gathers paragraphs, as Markdown or as plain text.
type card struct {
	markdown   bool
	paragraphs []string
}

// Users' comments stay text.
var markdownEscapes = strings.NewReplacer(`\`, `\\`, "`", "\\`", "*", `\*`, "<", `\<`, "[", `\[`, "#", `\#`, "&", `\&`, " _", ` \_`)

func (c *card) say(text string) {
	if c.markdown {
		text = markdownEscapes.Replace(text)
	}
	if text != "" {
		c.paragraphs = append(c.paragraphs, text)
	}
}

func (c *card) code(language, text string) {
	if fence := "```"; c.markdown {
		for strings.Contains(text, fence) {
			fence += "`"
		}
		text = fence + language + "\n" + text + "\n" + fence
	}
	c.paragraphs = append(c.paragraphs, text)
}

func (s *server) hover(f *file, params documentParams) (*hover, error) {
	c, about := &card{markdown: s.markdown}, ast.Range{}
	tree, mistakes := s.syntax.Syntax(f.File)
	if u, symbol := s.symbolAt(f, *params.Position); symbol != nil {
		about = u.At
		s.describe(c, f, symbol)
	}
	if path, ok := includeAt(f.names, f.pos(*params.Position)); ok {
		if library := s.included(f, path.Text); library != nil && library.names.Library {
			about = path.At
			s.describeLibrary(c, library)
		}
	}
	if stmt, clause := statementAt(tree, f.pos(*params.Position)); stmt != nil && isWhole(stmt, mistakes) {
		about = cmp.Or(about, clause)
		c.say("Inverse:")
		c.code("janus", inverseOf(stmt))
	}
	if len(c.paragraphs) == 0 {
		return nil, nil
	}
	kind := "plaintext"
	if s.markdown {
		kind = "markdown"
	}
	return &hover{markup{kind, strings.Join(c.paragraphs, "\n\n")}, f.span(about)}, nil
}

// statementAt returns the statement whose first or last clause has pos, and that clause.
func statementAt(tree *ast.File, pos ast.Pos) (found ast.Stmt, clause ast.Range) {
	for _, proc := range tree.Procs {
		ast.WalkStmts(proc.Body, func(stmt ast.Stmt) {
			for _, r := range []ast.Range{stmt.Head().Range(), format.LastClause(stmt).Range()} {
				if contains(r, pos) {
					found, clause = stmt, r
				}
			}
		})
	}
	return found, clause
}

// isWhole reports whether no syntax error has taken a part from stmt.
func isWhole(stmt ast.Stmt, errors diag.List) bool {
	whole := true
	ast.WalkStmts([]ast.Stmt{stmt}, func(inner ast.Stmt) {
		first, last := inner.Head().Pos.Line, format.LastClause(inner).End.Line
		scoped := len(ast.Blocks(inner)) > 0 && parts.Closing(inner) == nil // as a var, it has no last clause
		whole = whole && last > 0 && !lacksDecl(inner) && !slices.ContainsFunc(errors, func(d diag.Diagnostic) bool { return first <= d.Pos.Line && (d.Pos.Line <= last || scoped) })
	})
	return whole
}

// lacksDecl reports whether a declaration of s could not be read. Its error may have been dropped as the echo of an earlier one.
func lacksDecl(s ast.Stmt) (lacks bool) {
	parts.Copy(s, parts.Changes{Decl: func(d *ast.Decl) *ast.Decl {
		lacks = lacks || d == nil
		return d
	}})
	return lacks
}

func inverseOf(stmt ast.Stmt) string {
	var lines []string
	for _, line := range format.Lines(invert.Proc(&ast.Proc{Name: &ast.Ident{}, Body: []ast.Stmt{stmt}}))[1:] {
		lines = append(lines, strings.TrimPrefix(line.Text, "    "))
	}
	if len(lines) > longestInverse {
		lines = slices.Replace(lines, longestInverse-2, len(lines)-1, "    …")
	}
	return strings.Join(lines, "\n")
}

func (s *server) describe(c *card, from *file, symbol *names.Symbol) {
	tree, _ := s.syntax.Syntax(s.fileOf(symbol).File)
	text, clause := declaration(tree, symbol)
	c.code("janus", text)
	if clause != nil {
		c.say(commentOf(clause))
	}
	if symbol.Kind == syntax.ProcedureDecl {
		s.describeEffects(c, s.programOf(from), symbol)
	}
}

// declaration returns a symbol's, and the clause if that declares nothing else.
func declaration(tree *ast.File, symbol *names.Symbol) (string, *ast.Clause) {
	var decls []*ast.Decl
	for _, proc := range tree.Procs {
		if proc.Name.Pos == symbol.At.Start && !proc.BadParams {
			return format.Signature(proc), &proc.Clause
		}
		decls = append(decls, parts.Params(proc)...)
		ast.WalkStmts(proc.Body, func(stmt ast.Stmt) { decls = append(decls, parts.Declared(stmt)...) })
	}
	for _, record := range tree.Records {
		decls = append(decls, record.Fields...)
		if record.Name.Pos == symbol.At.Start {
			bare := &ast.Record{Name: record.Name, Fields: record.Fields}
			return strings.TrimSpace(string(format.File(&ast.File{Records: []*ast.Record{bare}}))), &record.Clause
		}
	}
	for _, named := range tree.Types {
		if named.Name.Pos == symbol.At.Start {
			return format.TypeDecl(named), &named.Clause
		}
	}
	for _, f := range tree.Funcs {
		if f.Decl.Name.Pos == symbol.At.Start {
			return "external " + format.Decl(f.Decl), &f.Clause
		}
	}
	for _, f := range tree.PureFuncs {
		if f.Name.Pos == symbol.At.Start && f.Value != nil {
			return format.PureFunc(f), &f.Clause
		}
		decls = append(decls, f.Params...)
	}
	for _, define := range tree.Defines {
		if define.Name.Pos == symbol.At.Start {
			return "#define " + symbol.Name + " " + format.Expr(define.Value), &define.Clause
		}
	}
	for _, global := range tree.Globals {
		if global.Decl.Name.Pos == symbol.At.Start {
			return global.Spelling, &global.Clause
		}
	}
	if i := slices.IndexFunc(decls, func(d *ast.Decl) bool { return d.Name.Pos == symbol.At.Start }); i >= 0 {
		return format.Decl(decls[i]), nil
	}
	return strings.TrimSpace(symbol.Type + " " + symbol.Name), nil
}

// commentOf returns the comments that touch a clause, without their marks.
func commentOf(clause *ast.Clause) string {
	var lines []string
	for _, comment := range slices.Concat(clause.Above, clause.Beside) {
		text := comment.Text
		if strings.HasPrefix(text, "/*") {
			text = strings.TrimSpace(strings.TrimSuffix(text[len("/*"):], "*/"))
		} else {
			text = strings.TrimPrefix(strings.TrimLeft(text, "/;"), " ")
		}
		lines = append(lines, text)
		if comment.GapBelow {
			lines = nil
		}
	}
	return strings.Join(lines, "\n")
}
