package target

import (
	"go/ast"
	"path"
	"regexp"
	"slices"

	"golang.org/x/tools/go/packages"
)

// This file finds the names that imports bring in: that of "math/rand/v2" is rand.

var majorVersion = regexp.MustCompile(`[/.]v\d+$`)

// importName returns the name that an import gives, or else the one that its path suggests.
func importName(spec *ast.ImportSpec) string {
	if spec.Name != nil {
		return spec.Name.Name
	}
	return path.Base(majorVersion.ReplaceAllString(importPath(spec), ""))
}

// qualifier returns the x of x.Name, or "".
func qualifier(selector *ast.SelectorExpr) string {
	if x, ok := selector.X.(*ast.Ident); ok {
		return x.Name
	}
	return ""
}

// importNames returns the name of each hand-written import. The go command is slow, so
// it is asked only where a file does not bear out what the path suggests.
func (p *Package) importNames() map[*ast.ImportSpec]string {
	names := map[*ast.ImportSpec]string{}
	var doubtful []*ast.ImportSpec
	var paths []string
	for _, file := range p.handWritten {
		uses, qualifies := map[string]int{}, map[string]int{}
		for node := range ast.Preorder(file.File) {
			if ident, ok := node.(*ast.Ident); ok && ident != file.Name {
				uses[ident.Name]++
			} else if selector, ok := node.(*ast.SelectorExpr); ok {
				qualifies[qualifier(selector)]++
			}
		}
		for _, spec := range file.Imports {
			name := importName(spec)
			names[spec] = name
			if spec.Name == nil && (uses[name] == 0 || uses[name] != qualifies[name]) {
				doubtful, paths = append(doubtful, spec), append(paths, importPath(spec))
			}
		}
	}
	if paths = withoutPatterns(paths); len(paths) == 0 {
		return names
	}
	loaded, _ := packages.Load(p.loadConfig(packages.NeedName), paths...) // what Go cannot find keeps its likely name
	for _, spec := range doubtful {
		if i := slices.IndexFunc(loaded, func(pkg *packages.Package) bool { return pkg.PkgPath == importPath(spec) && pkg.Name != "" }); i >= 0 {
			names[spec] = loaded[i].Name
		}
	}
	return names
}
