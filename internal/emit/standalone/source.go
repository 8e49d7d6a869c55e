package standalone

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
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

// members finds the fields, methods and names of other packages, which share
// spellings with package-level names but keep theirs.
func (r *Runtime) members() map[*ast.Ident]bool {
	// Only types tell a field from a map's key, or from an embedded type. The runtime's
	// own are enough, so the imports are left to fail.
	uses := map[*ast.Ident]types.Object{}
	config := types.Config{Error: func(error) {}}
	_, _ = config.Check("runtime", r.fset, []*ast.File{r.file}, &types.Info{Uses: uses})

	members := map[*ast.Ident]bool{}
	declare := func(list *ast.FieldList) {
		for _, field := range list.List {
			for _, name := range field.Names {
				members[name] = true
			}
		}
	}
	for node := range ast.Preorder(r.file) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			v, ok := uses[node.Sel].(*types.Var)
			members[node.Sel] = !ok || !v.Embedded()
		case *ast.KeyValueExpr:
			if key, ok := node.Key.(*ast.Ident); ok {
				v, ok := uses[key].(*types.Var)
				members[key] = uses[key] == nil || ok && v.IsField() && !v.Embedded()
			}
		case *ast.StructType:
			declare(node.Fields)
		case *ast.InterfaceType:
			declare(node.Methods)
		case *ast.FuncDecl:
			members[node.Name] = node.Recv != nil
		}
	}
	return members
}
