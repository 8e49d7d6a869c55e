package bundle

import (
	"bytes"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
)

const doubling = "procedure double(int x, int y) y += 2 * x\nprocedure main() int x = 2147483647 int y call double(x, y)"

type sample struct {
	name, text string
	mode       check.IntMode
	library    string // its directory, if there is one
	prints     string // if there is a command
	lacking    string
}

var samples = []sample{
	{name: "int32", text: doubling, mode: check.Int32, library: "procedures", prints: "x = 2147483647\ny = -2\n"},
	{name: "exact", text: "procedure main() int x x += 2**70", mode: "big", prints: "x = 1180591620717411303424\n"},
	{name: "classic", text: "n\nprocedure bump\n n += 2\nprocedure main\n call bump", library: "procedures", prints: "n = 2\n"},
	{name: "included", text: "#include <heap>\nprocedure add(trail t, stack h, int x) call heap_push(t, h, x)", library: "."},
	{name: "foreign", text: "type Error\nstruct Log { Error last }\nprocedure note(trail t, map<Error, int> seen, Log l, Error e) l.last := e seen[e] := 1", library: "."},
	{name: "foreign in main", text: "type Day\nprocedure day(Day a, Day b) a <=> b\nprocedure main() Day a Day b int n call day(a, b) n += 1", library: "procedures", prints: "a = {}\nb = {}\nn = 1\n"},
	{
		name: "unreached", text: "procedure main() int x x += 1\nprocedure draft() y += 1", prints: "x = 1\n",
		lacking: "no package to import: line 2: y is not declared",
	},
}

func TestModulesWorkAsTheyAre(t *testing.T) {
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			module, err := Make(source.File{Name: "sample.ja", Bytes: []byte(s.text)}, s.mode)
			if err != nil {
				t.Fatal(err)
			}
			if (module.Lacking == "") != (s.lacking == "") || !strings.Contains(module.Lacking, s.lacking) {
				t.Errorf("it lacks %q, want %q", module.Lacking, s.lacking)
			}
			dir := t.TempDir()
			unpack(t, module.Files, dir)
			goCommand(t, dir, "vet", "./...")
			if s.prints != "" {
				if got := goCommand(t, dir, "run", "."); got != s.prints {
					t.Errorf("it prints %q, want %q", got, s.prints)
				}
			}
			if s.library != "" {
				requireUpToDate(t, filepath.Join(dir, s.library), filepath.Join(dir, "sample.ja"), s.mode)
			}
		})
	}
}

// The examples share one go.mod, so that one run of vet sees them all. The sizes of int take turns.
func TestThePlaygroundsExamplesPassVet(t *testing.T) {
	t.Parallel()
	examples, err := source.Read([]string{"../../../playground/examples"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	dir, modes := t.TempDir(), []check.IntMode{"", "big", "32"}
	for i, example := range examples {
		module, err := Make(source.File{Name: "sample.ja", Bytes: example.Bytes}, modes[i%len(modes)])
		if err != nil || module.Lacking != "" {
			t.Fatalf("%s has no whole module: %v", example.Name, err)
		}
		goMod := slices.IndexFunc(module.Files, func(file gocode.File) bool { return file.Name == "go.mod" })
		unpack(t, module.Files[goMod:goMod+1], dir)
		unpack(t, slices.Delete(module.Files, goMod, goMod+1), filepath.Join(dir, gocode.Stem(example.Name)))
	}
	goCommand(t, dir, "vet", "./...")
}

// unpack writes files out, and holds their Go to gofmt.
func unpack(t *testing.T, files []gocode.File, dir string) {
	for _, file := range files {
		path := filepath.Join(dir, file.Name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, file.Content, 0o666); err != nil {
			t.Fatal(err)
		}
		if filepath.Ext(path) != ".go" {
			continue
		}
		if tidy, err := format.Source(file.Content); err != nil || !bytes.Equal(tidy, file.Content) {
			t.Errorf("gofmt changes %s (%v)", file.Name, err)
		}
	}
}

func goCommand(t *testing.T, dir string, args ...string) string {
	command := exec.Command("go", args...)
	command.Dir, command.Env = dir, append(os.Environ(), "GOWORK=off", "GOPROXY=off")
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("go %v: %v\n%s", args, err, output)
	}
	return string(output)
}

// requireUpToDate asks what the package's go:generate line would change.
func requireUpToDate(t *testing.T, dir, janus string, mode check.IntMode) {
	files, err := source.Read([]string{janus}, nil)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := gen.Prepare(gen.Request{
		Dir: dir, Int: mode, Options: gocode.Options{Standalone: true},
		Load: func(options check.Options) (*check.Program, error) {
			program, list := load.Program(files, options)
			return program, list.Err()
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	if stale := plan.Stale(); len(stale) > 0 {
		t.Errorf("gen would change %v", stale)
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "neither a main nor a procedure",
		"private procedure p() skip": "neither a main nor a procedure",
		"procedure p(":               "line 1: ",
		"procedure main() y += 1":    "line 1: y is not declared",
		"procedure p() skip\nprocedure q() y += 1":               "line 2: y is not declared",
		"procedure p(int x)\ncall external f(x)":                 "line 2: external f: it stands for Go that you write",
		"external func int f(int)\nprocedure p(int x) x += f(1)": "line 1: external func f: it stands for Go that you write",
	} {
		if _, err := Make(source.File{Name: "sample.ja", Bytes: []byte(text)}, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}
