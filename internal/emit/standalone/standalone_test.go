package standalone

import (
	"go/ast"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/janus2go/janus2go/internal/base/embedded"
	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit/gocode"
)

func nothing(string) bool { return false }

// testdata/runtime has later names and imports, and uses them in every awkward way.
var awkward = os.DirFS("testdata")

func TestWhatGivesWay(t *testing.T) {
	r := newRuntime(awkward, func(name string) bool { return name == "Stack" }, gocode.HandWritten{
		Declared: map[string]bool{"Error": true, "SetInput": true, "JanusSetInput": true, "KindInput": true, "janus_first": true, "json": true, "fmt": true},
		Imported: map[string]bool{"janusProc": true, "bufio": true},
	})
	for old, want := range map[string]string{
		"Error": "JanusError", "Stack": "JanusStack", "StackFrom": "StackFrom", "SetInput": "JanusJanusSetInput",
		"KindInput": "JanusKindInput", "first": "janusjanus_first", "Proc": "janusjanusProc",
	} {
		if r.Names[old] != want {
			t.Errorf("%s became %s, want %s", old, r.Names[old], want)
		}
	}
	if want := []string{"bufio", "janusjson", "janusfmt"}; !slices.Equal(r.Imports, want) {
		t.Errorf("the imports are %v, want %v", r.Imports, want)
	}
}

// With every name and import moved that can be, the result must still be right Go.
func TestRenamedSourceVets(t *testing.T) {
	module := scratch.New(t)
	module.Write(".", gocode.File{Name: "go.mod", Content: []byte("module renamed\n\ngo " + GoVersion + "\n")})
	for dir, sources := range map[string]fs.FS{"real": embedded.Sources, "awkward": awkward} {
		plain, names := newRuntime(sources, nothing, gocode.HandWritten{}), map[string]bool{}
		for _, name := range plain.Names {
			names[name] = true
		}
		for _, name := range plain.Imports {
			names[name] = true
		}
		hidden := map[string]bool{}
		for name := range substitutes {
			hidden[name] = dir == "real"
		}
		moved := newRuntime(sources, func(name string) bool { return names[name] }, gocode.HandWritten{Declared: hidden})
		for variant, r := range map[string]*Runtime{"plain": plain, "moved": moved} {
			source, err := r.Source(variant)
			if err != nil {
				t.Fatal(err)
			}
			module.Write(filepath.Join(dir, variant), gocode.File{Name: gocode.RuntimeFile, Content: source})
		}
	}
	module.Go(nil, "vet", "./...")
}

// The playground must write the same runtime as gen.
func TestSpellingIsEnoughForTheRuntime(t *testing.T) {
	r := New(nothing, gocode.HandWritten{})
	typed, spelt := r.members(), r.membersBySpelling()
	for node := range ast.Preorder(r.file) {
		ident, ok := node.(*ast.Ident)
		if ok && typed[ident] != spelt[ident] && (r.Names[ident.Name] != "" || slices.Contains(r.Imports, ident.Name)) {
			t.Errorf("only types tell whether %s is a member, at %v of the joined runtime", ident.Name, r.fset.Position(ident.Pos()))
		}
	}
}
