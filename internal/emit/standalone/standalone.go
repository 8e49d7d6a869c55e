// Package standalone rewrites package runtime as one file of another package.
package standalone

//go:generate go run ./bundle ../../../runtime runtime.go.txt

import (
	"bytes"
	_ "embed"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/janus2go/janus2go/internal/emit/gocode"
)

// A file can embed only from its own directory, hence the copy.
//
//go:embed runtime.go.txt
var runtimeSource string

// GoVersion is the oldest Go that compiles the runtime and the generated code.
const GoVersion = "1.22"

// public are the names that hand-written code uses, besides the kinds of error.
var public = []string{"Error", "Kind", "Call", "Stack", "StackOf", "NewStack", "BigInt", "Big", "FromBig", "SetOutput"}

// Runtime is the runtime under the names that it has in one package.
type Runtime struct {
	Names   map[string]string // by the name in package runtime
	Imports []string          // the names of the packages that it imports

	fset *token.FileSet
	file *ast.File
}

// New chooses the names. The public ones stay as they are and the rest start
// with "janus"; one that is taken gets "Janus" or "janus" in front.
func New(taken func(name string) bool) *Runtime {
	r := &Runtime{Names: map[string]string{}, fset: token.NewFileSet()}
	var err error
	if r.file, err = parser.ParseFile(r.fset, "", runtimeSource, parser.ParseComments|parser.SkipObjectResolution); err != nil {
		panic(err) // the embedded text compiles as package runtime
	}
	for _, ident := range gocode.TopLevelNames(r.file) {
		old := ident.Name
		name, prefix := old, "Janus"
		if !slices.Contains(public, old) && !strings.HasPrefix(old, "Kind") {
			if name, prefix = "janus"+old, "janus"; unicode.IsLower(rune(old[0])) {
				name = "janus_" + old
			}
		}
		for taken(name) {
			name = prefix + name
		}
		r.Names[old] = name
	}
	for _, spec := range r.file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		r.Imports = append(r.Imports, path[strings.LastIndex(path, "/")+1:])
	}
	return r
}

// Source returns the file, from its package clause on. It may be called once.
func (r *Runtime) Source(packageName string) ([]byte, error) {
	// Fields and methods share spellings with package-level names, but keep theirs.
	members := map[*ast.Ident]bool{}
	ast.Inspect(r.file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			members[node.Sel] = true
		case *ast.KeyValueExpr:
			if key, ok := node.Key.(*ast.Ident); ok {
				members[key] = true
			}
		case *ast.StructType:
			for _, field := range node.Fields.List {
				for _, name := range field.Names {
					members[name] = true
				}
			}
		case *ast.FuncDecl:
			members[node.Name] = node.Recv != nil
		case *ast.Ident:
			if name, ok := r.Names[node.Name]; ok && !members[node] {
				node.Name = name
			}
		}
		return true
	})
	r.file.Name.Name = packageName
	var source bytes.Buffer
	if err := format.Node(&source, r.fset, r.file); err != nil {
		return nil, err
	}
	return format.Source(source.Bytes()) // longer names move the alignment
}
