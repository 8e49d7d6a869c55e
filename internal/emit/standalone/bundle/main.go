// Command bundle joins the files of a package into one.
//
// Usage: bundle DIR OUTPUT
package main

import (
	"fmt"
	"go/parser"
	"go/token"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: bundle DIR OUTPUT")
	}
	if err := bundle(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func bundle(dir, output string) error {
	paths, err := filepath.Glob(filepath.Join(dir, "*.go"))
	if err != nil {
		return err
	}
	var name string
	var imports, bodies []string
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		source, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, source, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imports = append(imports, "\t"+spec.Path.Value+"\n")
		}
		name, bodies = file.Name.Name, append(bodies, string(source[file.End():]))
	}
	slices.Sort(imports)
	text := fmt.Sprintf("package %s\n\nimport (\n%s)\n%s", name, strings.Join(slices.Compact(imports), ""), strings.Join(bodies, ""))
	return os.WriteFile(output, []byte(text), 0o666)
}
