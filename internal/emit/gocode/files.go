package gocode

import (
	"go/ast"
	"io/fs"
	"strings"
)

// IsGoFile reports whether the go command would look at a directory's entry.
func IsGoFile(entry fs.DirEntry) bool {
	name := entry.Name()
	return !entry.IsDir() && strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_'
}

// TopLevelNames returns the names that a file declares in its package.
func TopLevelNames(file *ast.File) (names []*ast.Ident) {
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil {
			names = append(names, f.Name)
		} else if g, ok := decl.(*ast.GenDecl); ok {
			for _, spec := range g.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names = append(names, spec.Name)
				case *ast.ValueSpec:
					names = append(names, spec.Names...)
				}
			}
		}
	}
	return names
}
