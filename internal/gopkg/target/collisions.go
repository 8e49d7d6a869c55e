package target

import (
	"fmt"
	goast "go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"sync"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/parser/ast"
)

// HandWritten returns the names that the hand-written files have, on any platform.
func (p *Package) HandWritten() gocode.HandWritten {
	names := gocode.HandWritten{Declared: map[string]bool{}, Imported: map[string]bool{}}
	for _, file := range p.handWritten {
		for _, ident := range gocode.TopLevelNames(file.File) {
			names.Declared[ident.Name] = true
		}
		for _, spec := range file.Imports {
			if path := importPath(spec); p.imported()[spec] != "." {
				names.Imported[p.imported()[spec]] = true
			} else if imported, err := p.loadImports(path).Import(path); err == nil { // Collisions reports the error
				for _, name := range imported.Scope().Names() {
					names.Imported[name] = names.Imported[name] || token.IsExported(name)
				}
			}
		}
	}
	return names
}

// Collisions reports the hand-written names that would keep generated from
// compiling, or change its meaning.
func (p *Package) Collisions(generated *gocode.Package) (list diag.List) {
	names := map[string]gocode.Name{}
	builtins := sync.OnceValue(func() map[string]bool { return builtinsUsed(generated) })
	for _, name := range generated.Names {
		names[name.Go] = name
	}
	for _, file := range p.handWritten {
		for _, ident := range gocode.TopLevelNames(file.File) {
			if name, taken := names[ident.Name]; taken {
				list = append(list, p.collision(name, ident))
			} else if types.Universe.Lookup(ident.Name) != nil && builtins()[ident.Name] {
				list = append(list, p.at(ident, "%s hides Go's own %[1]s, which the generated code uses; rename it", ident.Name))
			}
		}
		for _, spec := range file.Imports {
			if name, taken := names[p.imported()[spec]]; taken && !name.Imported {
				list = append(list, p.collision(name, spec))
			} else if p.imported()[spec] == "." {
				list = append(list, p.dotCollisions(spec, file.builds, generated.Names)...)
			}
		}
	}
	list.Sort()
	return list
}

// dotCollisions reports the names that an import with a dot brings into its file.
func (p *Package) dotCollisions(spec *goast.ImportSpec, builds bool, names []gocode.Name) (list diag.List) {
	path := importPath(spec)
	imported, err := p.loadImports(path).Import(path)
	if err != nil && builds {
		return diag.List{p.at(spec, "%v", err)}
	} else if err != nil {
		return nil // it may exist only on the file's own platform
	}
	for _, name := range names {
		if !token.IsExported(name.Go) || imported.Scope().Lookup(name.Go) == nil {
			continue
		}
		clash := p.at(spec, "this import brings in %s, which the generated code needs; import %s without the dot", name.Go, path)
		if name.File != "" {
			clash = p.collision(name, spec)
			clash.Note = new(p.at(spec, "%s is imported here, from %s", name.Go, path))
		}
		list = append(list, clash)
	}
	return list
}

// at returns an error about a piece of hand-written Go.
func (p *Package) at(node goast.Node, format string, args ...any) diag.Diagnostic {
	start, end := p.fset.PositionFor(node.Pos(), false), p.fset.PositionFor(node.End(), false)
	at := ast.Range{Start: ast.Pos{Line: start.Line, Col: start.Column}, End: ast.Pos{Line: end.Line, Col: end.Column}}
	return diag.At(start.Filename, at, format, args...)
}

func (p *Package) collision(name gocode.Name, handWritten goast.Node) diag.Diagnostic {
	if name.File == "" {
		return p.at(handWritten, "the generated code needs the name %s; rename this one", name.Go)
	}
	return diag.Diagnostic{
		File: name.File, Pos: name.Pos, End: name.End,
		Message: fmt.Sprintf("this %s needs the Go name %s, which package %s already has; rename one of them", name.Noun(), name.Go, p.Name),
		Note:    new(p.at(handWritten, "%s is declared here", name.Go)),
	}
}

// builtinsUsed returns those of Go's own names that the generated code relies on.
func builtinsUsed(generated *gocode.Package) map[string]bool {
	fset := token.NewFileSet()
	var files []*goast.File
	for _, file := range generated.Files {
		tree, _ := parser.ParseFile(fset, file.Name, file.Content, parser.SkipObjectResolution)
		files = append(files, tree)
	}
	// A field or a variable may have such a name too. Scopes tell them apart, even where types are missing.
	info, config := &types.Info{Scopes: map[goast.Node]*types.Scope{}, Defs: map[*goast.Ident]types.Object{}}, types.Config{Error: func(error) {}}
	_, _ = config.Check("generated", fset, files, info)
	used, members := map[string]bool{}, map[goast.Node]bool{}
	for _, file := range files {
		for node := range goast.Preorder(file) {
			switch node := node.(type) {
			case *goast.SelectorExpr:
				members[node.Sel] = true
			case *goast.KeyValueExpr:
				members[node.Key] = true
			case *goast.Ident:
				if _, declares := info.Defs[node]; !declares && !members[node] && !used[node.Name] && types.Universe.Lookup(node.Name) != nil {
					scope, _ := info.Scopes[file].Innermost(node.Pos()).LookupParent(node.Name, node.Pos())
					used[node.Name] = scope == types.Universe
				}
			}
		}
	}
	return used
}
