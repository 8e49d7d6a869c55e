package target

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/packages"

	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// This file gives fields such as "fd C.int" their types, which only cgo knows.

// cgoTypePrefix starts cgo's name for a type of C. Hand-written code cannot use it.
const cgoTypePrefix = "_Ctype_"

func importsC(file *ast.File) bool {
	return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return importPath(spec) == "C" })
}

// cgoDeclarations returns the types and constants that cgo writes for the package, or nil if
// there are none. It puts their names in the place of C.x in the package's own types and constants.
func (p *Package) cgoDeclarations(declared map[string]bool) *ast.File {
	users := slices.DeleteFunc(p.built(), func(file goFile) bool { return !importsC(file.File) })
	if len(users) == 0 {
		return nil
	}
	written := p.runCgo()
	if written == nil {
		return nil
	}
	all := Sibling{Output{Syntax: written}, func(string) bool { return true }}.withoutFunctions(p.Name, declared)
	for _, file := range users {
		for _, decl := range file.Decls {
			if group, ok := decl.(*ast.GenDecl); ok && group.Tok != token.VAR {
				astutil.Apply(group, func(c *astutil.Cursor) bool { return renameFromC(c, declared) }, nil)
			}
		}
	}
	return all
}

func renameFromC(c *astutil.Cursor, declared map[string]bool) bool {
	selector, ok := c.Node().(*ast.SelectorExpr)
	if !ok || qualifier(selector) != "C" {
		return true
	}
	for _, prefix := range []string{cgoTypePrefix, "_Ciconst_"} {
		if name := prefix + selector.Sel.Name; declared[name] {
			c.Replace(&ast.Ident{NamePos: selector.Pos(), Name: name})
		}
	}
	return false
}

// runCgo returns the file in which cgo declares what the package uses of C, or nil if cgo fails.
func (p *Package) runCgo() *ast.File {
	loaded, _ := packages.Load(p.loadConfig(packages.NeedFiles|packages.NeedCompiledGoFiles), ".")
	for _, pkg := range loaded {
		for _, path := range pkg.CompiledGoFiles {
			if slices.Contains(pkg.GoFiles, path) {
				continue
			}
			file, err := parser.ParseFile(p.fset, path, nil, parser.SkipObjectResolution)
			if err == nil && slices.ContainsFunc(gocode.TopLevelNames(file), func(name *ast.Ident) bool { return strings.HasPrefix(name.Name, cgoTypePrefix) }) {
				return file
			}
		}
	}
	return nil
}
