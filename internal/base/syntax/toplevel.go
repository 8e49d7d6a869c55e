package syntax

import (
	"strings"

	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/parser/ast"
)

func (p *fileParser) file(file *ast.File) {
	for !p.atEnd() {
		switch p.current.keyword() {
		case "procedure":
			if proc := p.procedure(); proc.Name != nil {
				file.Procs = append(file.Procs, proc)
			}
		case "struct":
			if record := p.record(); record.Name != nil {
				file.Records = append(file.Records, record)
			}
		case "type":
			if named := p.typeDecl(); named.Name != nil {
				file.Types = append(file.Types, named)
			}
		case "external":
			if clause, syntax, ok := p.take(); ok {
				file.Funcs = append(file.Funcs, &ast.ExternalFunc{Clause: clause, Decl: p.funcDecl(syntax.Func)})
			}
		case "func":
			if f := p.pureFunc(); f.Name != nil {
				file.PureFuncs = append(file.PureFuncs, f)
			}
		case "#define":
			if define := p.define(); define.Name != nil {
				file.Defines = append(file.Defines, define)
			}
		case "#include":
			file.Includes = append(file.Includes, p.include())
		default:
			p.outsideProcedure()
		}
	}
	file.Below = p.current.Above
}

// atTopLevel reports whether the current clause is one that ends a procedure.
func (p *fileParser) atTopLevel() bool {
	return !p.atEnd() && isTopLevel(p.current.keyword())
}

// isTopLevel reports whether a clause that starts with this keyword is a declaration of the file.
func isTopLevel(keyword string) bool {
	return words.Lookup(keyword).Role == words.TopLevel || keyword == "external" || keyword == "func"
}

// declaredName returns the name after the clause's keyword, which is known even
// if the rest is wrong, or nil.
func (c *rawClause) declaredName() *ast.Ident {
	if tokens := c.withoutPrivate(); len(tokens) > 1 && tokens[1].Type == identToken {
		return ident(tokens[1])
	}
	return nil
}

// signature reads a procedure's first clause.
func (p *fileParser) signature(proc *ast.Proc) {
	proc.Name, proc.Private = p.current.declaredName(), p.current.tokens[0].Value == "private"
	clause, syntax, ok := p.take()
	proc.Clause, proc.BadParams, proc.BadBody = clause, !ok, !ok
	if !ok {
		return
	}
	for _, t := range syntax.Procedure.TypeParams {
		param := &ast.TypeParam{Name: p.ident(t.First)}
		if t.Second.Type == identToken {
			param.Bound, param.Name = ast.Bound(param.Name.Name), p.ident(t.Second)
			if param.Bound != ast.Ordered && param.Bound != ast.Comparable {
				p.errorf(p.span(t.First), "%s is not a bound; a type parameter is T, comparable T or ordered T", clip(string(param.Bound)))
				param.Bound, proc.BadParams, proc.BadBody = ast.Unbounded, true, true
			}
		}
		proc.TypeParams = append(proc.TypeParams, param)
	}
	for _, param := range syntax.Procedure.Params {
		if param.Decl != nil {
			proc.Params = append(proc.Params, p.decl(param.Decl))
			continue
		}
		proc.Params = append(proc.Params, p.funcDecl(param.Func))
	}
}

func (p *fileParser) record() *ast.Record {
	name := p.current.declaredName()
	clause, syntax, ok := p.take()
	record := &ast.Record{Clause: clause, Name: name, BadFields: !ok}
	if ok {
		for i := range syntax.Record.Fields {
			record.Fields = append(record.Fields, p.variable(&syntax.Record.Fields[i]))
		}
	}
	return record
}

func (p *fileParser) define() *ast.Define {
	name := p.current.declaredName()
	if tokens := p.current.tokens; len(tokens) > 2 {
		at := ast.Range{Start: p.current.Pos, End: span(tokens[1]).End}
		if strings.HasPrefix(tokens[2].Value, "(") && position(tokens[2]) == at.End {
			p.otherDialect(at, "janus2go has no macros with parameters; write a procedure, or for a constant put a space before the (")
		} else if tokens[2].Type == typeToken {
			p.otherDialect(at, "janus2go has no macros for types; write "+tokens[2].Value+" itself, or give the procedure a type parameter")
		}
	}
	clause, syntax, _ := p.take()
	return &ast.Define{Clause: clause, Name: name, Value: p.expr(syntax.Define)}
}

// include leaves the path without text after a syntax error.
func (p *fileParser) include() *ast.Include {
	clause, syntax, ok := p.take()
	include := &ast.Include{Clause: clause, Path: &ast.String{Pos: clause.Pos}}
	if ok && !p.lines[clause.Pos.Line] { // a string that is not closed names no file
		path := p.token(syntax.Include.Path)
		if name, ok := LibraryName(path.Value); ok {
			include.Path, include.Library = &ast.String{Pos: position(path), Text: path.Value, Value: name}, true
		} else {
			include.Path = p.str(path)
		}
	}
	return include
}

// LibraryName returns the name in what follows an #include, if that is in angle brackets.
func LibraryName(path string) (name string, ok bool) {
	name, ok = strings.CutPrefix(path, "<")
	return strings.TrimSpace(strings.TrimSuffix(name, ">")), ok
}
