package standalone

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// join parses the runtime's files, and more declarations, as one.
func join(fset *token.FileSet, sources fs.FS, more string) (*ast.File, error) {
	names, err := fs.Glob(sources, "runtime/*.go")
	if err != nil {
		return nil, err
	}
	var imports, bodies []string
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		source, err := fs.ReadFile(sources, name)
		if err != nil {
			return nil, err
		}
		// In a file set of its own, a position is the offset plus one.
		head, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err != nil {
			return nil, err
		}
		for _, spec := range head.Imports {
			imports = append(imports, string(source[spec.Pos()-1:spec.End()-1]))
		}
		bodies = append(bodies, string(source[head.End()-1:]))
	}
	slices.Sort(imports)
	text := fmt.Sprintf("package runtime\n\nimport (\n%s\n)\n%s", strings.Join(slices.Compact(imports), "\n"), strings.Join(bodies, "")+more)
	return parser.ParseFile(fset, "", text, parser.ParseComments|parser.SkipObjectResolution)
}

func importName(spec *ast.ImportSpec) string {
	if spec.Name != nil {
		return spec.Name.Name
	}
	return path.Base(strings.TrimSuffix(strings.Trim(spec.Path.Value, `"`), "/v2"))
}

// Source returns the file, from its package clause on. It may be called once.
func (r *Runtime) Source(packageName string) ([]byte, error) {
	// A local name changes with the package-level one that it hides, which keeps the meaning.
	members := r.members()
	for node := range ast.Preorder(r.file) {
		if ident, ok := node.(*ast.Ident); ok && !members[ident] {
			ident.Name = cmp.Or(r.Names[ident.Name], r.aliases[ident.Name], ident.Name)
		}
	}
	for _, spec := range r.file.Imports {
		if alias, ok := r.aliases[importName(spec)]; ok {
			spec.Name = &ast.Ident{NamePos: spec.Pos(), Name: alias}
		}
	}
	r.file.Name.Name = packageName
	var source bytes.Buffer
	if err := format.Node(&source, r.fset, r.file); err != nil {
		return nil, err
	}
	return format.Source(source.Bytes()) // longer names move the alignment
}
