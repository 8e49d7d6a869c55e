package layout

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/janus2go/janus2go"

var checkout = os.DirFS("../../..")

// A layer is a folder with all that lies below it. "." is the root package alone.
type layer struct {
	uses  []string // the other folders of the module that it may import
	shuns []string // what it must not import from outside the module
}

var (
	front   = []string{"runtime", "internal/base", "parser", "internal/front"}
	goTools = []string{"go", "github.com/dave/jennifer", "golang.org/x/tools", "golang.org/x/mod"}
)

func frontAnd(folders ...string) []string { return slices.Concat(front, folders) }

var layers = map[string]layer{
	".":               {uses: []string{"internal/base/embedded"}},
	"runtime":         {},
	"internal/base":   {uses: []string{"parser/ast"}, shuns: goTools},
	"parser":          {uses: []string{"internal/base"}, shuns: goTools},
	"internal/front":  {uses: frontAnd("."), shuns: goTools},
	"internal/back":   {uses: front, shuns: []string{"os", "io/fs", "path/filepath"}},
	"internal/emit":   {uses: frontAnd("internal/back", ".")},
	"internal/gopkg":  {uses: frontAnd("internal/back", "internal/emit")},
	"internal/interp": {uses: front},
	"internal/tools":  {uses: frontAnd("internal/back", "internal/emit", "internal/interp")},
	"codegen":         {uses: frontAnd("internal/emit")},
	"cmd":             {uses: frontAnd("internal/back", "internal/emit", "internal/gopkg", "internal/interp", "internal/tools", "codegen")},
	"playground":      {uses: []string{"internal/tools"}},
	"generated":       {uses: []string{"runtime"}},
	"examples":        {uses: []string{"runtime", "parser", "codegen", "generated"}},
}

func within(pkg string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") })
}

// objection says why the package in dir may not import a path, if it may not.
func objection(dir, imported string) string {
	if within(dir, "internal/dev") {
		return ""
	}
	for name, layer := range layers {
		if !within(dir, name) {
			continue
		}
		first, _, _ := strings.Cut(imported, "/")
		switch own := path.Clean("." + strings.TrimPrefix(imported, module)); {
		case name == "runtime" && strings.Contains(first, "."):
			return "runtime imports only the standard library"
		case within(imported, module) && !within(own, name) && !within(own, layer.uses...):
			return name + " may use only " + strings.Join(layer.uses, ", ")
		case within(imported, layer.shuns...):
			return name + " must do without " + strings.Join(layer.shuns, ", ")
		}
		return ""
	}
	return "its folder is in no layer"
}

// The files of every platform count; tests may import what they like.
func TestImportsFollowTheFlow(t *testing.T) {
	err := fs.WalkDir(checkout, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		} else if entry.IsDir() && (entry.Name() == "testdata" || entry.Name() == "node_modules" || entry.Name()[0] == '.') {
			return fs.SkipDir
		} else if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		source, err := fs.ReadFile(checkout, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		for _, spec := range file.Imports {
			if why := objection(path.Dir(name), strings.Trim(spec.Path.Value, `"`)); why != "" {
				t.Errorf("%s imports %s, but %s", name, spec.Path.Value, why)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestWrongImportsAreRefused(t *testing.T) {
	for _, wrong := range [][2]string{
		{"runtime", "golang.org/x/term"},
		{"runtime", module + "/parser"},
		{"parser/ast", "go/token"},
		{"parser", module + "/internal/front/check"},
		{"internal/front/check", "github.com/dave/jennifer/jen"},
		{"internal/front/check", module + "/internal/back/ir"},
		{"internal/back/lower", "os"},
		{"internal/back", module + "/internal/emit/gocode"},
		{"internal/back", module},
		{"internal/emit", module + "/internal/gopkg/target"},
		{"internal/interp", module + "/internal/back/ir"},
		{"internal/tools/mirror", module + "/internal/gopkg/gen"},
		{"codegen", module + "/internal/gopkg/gen"},
		{"cmd/janus2go", module + "/internal/dev/scratch"},
		{"internal/stray", "fmt"},
	} {
		if objection(wrong[0], wrong[1]) == "" {
			t.Errorf("%s may import %s", wrong[0], wrong[1])
		}
	}
}

func TestInternalHasFewFolders(t *testing.T) {
	const most = 9
	entries, err := fs.ReadDir(checkout, "internal")
	if err != nil {
		t.Fatal(err)
	}
	if folders := slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return !entry.IsDir() }); len(folders) > most {
		t.Errorf("internal has %d folders; group them into at most %d", len(folders), most)
	}
}
