package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
)

// variant is one translation of the workloads and of some searches.
type variant struct {
	name     string // its field in jobs.Variants
	options  gocode.Options
	searches []string
}

var variants = []variant{
	{"Optimised", gocode.Options{}, []string{"array.ja", "dlist.ja", "binary.ja", "find.ja", "mutable_list.ja"}},
	{"Unoptimised", gocode.Options{NoOptimize: true}, []string{"array.ja", "dlist.ja", "binary.ja", "find.ja"}},
	{"NoRollback", gocode.Options{NoRollback: true}, []string{"binary.ja", "find.ja", "mutable_list.ja"}},
}

const mainFile = `package main

import "github.com/janus2go/janus2go/internal/dev/bench/jobs"
%s
func main() {
	jobs.Main(jobs.Variants{
%s})
}
`

// writeProgram writes the variants, and a main package that hands them to the jobs.
func writeProgram(dir, root string) error {
	var imports, fields strings.Builder
	for _, v := range variants {
		if err := v.write(filepath.Join(dir, v.name), root); err != nil {
			return err
		}
		functions, err := exportedFunctions(filepath.Join(dir, v.name))
		if err != nil {
			return err
		}
		fmt.Fprintf(&imports, "import %s %q\n", v.name, scratch.Path+"/"+v.name)
		fmt.Fprintf(&fields, "%s: jobs.Functions{\n", v.name)
		for _, name := range functions {
			fmt.Fprintf(&fields, "%q: %s.%[1]s,\n", name, v.name)
		}
		fields.WriteString("},\n")
	}
	return os.WriteFile(filepath.Join(dir, "main.go"), fmt.Appendf(nil, mainFile, &imports, &fields), 0o666)
}

func (v variant) write(dir, root string) error {
	handWritten := os.DirFS(filepath.Join(root, "internal", "dev", "bench", "testdata"))
	if err := os.CopyFS(dir, handWritten); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	paths := []string{filepath.Join(root, "programs", "workloads")}
	for _, name := range v.searches {
		paths = append(paths, filepath.Join(root, "programs", "search", name))
	}
	files, err := source.Read(paths, nil)
	if err != nil {
		return err
	}
	v.options.Package = "variant"
	plan, err := gen.Prepare(gen.Request{Dir: dir, Options: v.options, Load: func(options check.Options) (*check.Program, error) {
		program, list := load.Program(files, options)
		return program, list.Err()
	}})
	if err != nil {
		return err
	}
	return plan.Apply(func(news string) { log.Print(news) })
}

// exportedFunctions leaves out the generic ones, which are not values.
func exportedFunctions(dir string) (names []string, err error) {
	paths, err := fs.Glob(os.DirFS(dir), "*.go")
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, path), nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Name.IsExported() && f.Recv == nil && f.Type.TypeParams == nil {
				names = append(names, f.Name.Name)
			}
		}
	}
	return names, err
}
