package compat

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/target"
)

func TestSignaturesStay(t *testing.T) {
	for _, mode := range []check.IntMode{"64", "32", "big"} {
		dir := filepath.Join("testdata", "int"+string(mode))
		released, err := target.Open(dir, "")
		must(t, err)
		text, err := os.ReadFile("testdata/sample.ja")
		must(t, err)
		program, err := load.Text("sample.ja", string(text), check.Options{Int: mode, Externals: released.Externals(mode, false)})
		must(t, err)
		generated, err := emit.Generate(program, gocode.Options{Package: released.Name})
		must(t, err)

		var got, want []string
		for _, file := range generated.Files {
			got = append(got, signatures(t, file.Name, file.Content)...)
		}
		old, err := os.ReadFile(filepath.Join(dir, "sample_janus.go"))
		must(t, err)
		if want = signatures(t, "sample_janus.go", old); !slices.Equal(got, want) {
			t.Errorf("--int=%s gives\n%s\nbut gave\n%s", mode, strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
	}
}

// signatures lists the exported functions with their types. A caller cannot tell
// what the parameters and results are named.
func signatures(t *testing.T, name string, source []byte) (list []string) {
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
	must(t, err)
	typesOf := func(fields *ast.FieldList) (text string) {
		for _, field := range fields.List {
			text += strings.Repeat(" "+types.ExprString(field.Type), max(1, len(field.Names)))
		}
		return text
	}
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Name.IsExported() && f.Recv == nil {
			list = append(list, f.Name.Name+typesOf(f.Type.Params)+" ->"+typesOf(f.Type.Results))
		}
	}
	slices.Sort(list)
	return list
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
