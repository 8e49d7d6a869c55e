package codegen_test

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/janus2go/janus2go/codegen"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

func TestSameAsGen(t *testing.T) {
	t.Chdir("../programs")
	sources, err := source.Read([]string{"workloads"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range []codegen.Options{{Package: "a"}, {Package: "b", Int: codegen.Int32, NoOptimize: true}, {Package: "c", Int: codegen.IntBig, Standalone: true}} {
		program, list := load.Program(sources, check.Options{Int: check.IntMode(o.Int)})
		if list.Err() != nil {
			t.Fatal(list)
		}
		want, err := emit.Generate(program, gocode.Options{Package: o.Package, Standalone: o.Standalone, NoOptimize: o.NoOptimize})
		if err != nil {
			t.Fatal(err)
		}
		got, err := codegen.Compile(os.DirFS("."), []string{"workloads"}, o)
		if err != nil || len(got) != len(want.Files) {
			t.Fatalf("%+v: %d files, want %d; %v", o, len(got), len(want.Files), err)
		}
		for _, file := range want.Files {
			if !bytes.Equal(got[file.Name], file.Content) {
				t.Errorf("%+v: %s differs", o, file.Name)
			}
		}
	}
}

var programs = fstest.MapFS{
	"a/p.ja":      {Data: []byte("procedure p(int x) x += 1")},
	"b/p.ja":      {Data: []byte("procedure q(int x) call p(x)")},
	"external.ja": {Data: []byte("procedure p(int x) call external f(x)")},
	"syntax.ja":   {Data: []byte("procedure p(int x) x = 1")},
	"foreign.ja":  {Data: []byte("type Stamp\nprocedure p(Stamp x) skip")},
	"func.ja":     {Data: []byte("external func int twice(int)\nprocedure p(int x, int y) x += twice(y)")},
	"empty/x.txt": {},
}

func TestFilesOfOneName(t *testing.T) {
	files, err := codegen.Compile(programs, []string{"a", "b"}, codegen.Options{Package: "p"})
	if err != nil || len(files) != 2 { // nothing can fail, so neither has a file of checks
		t.Errorf("%d files, %v", len(files), err)
	}
}

type panicking struct{}

func (panicking) Open(string) (fs.File, error) { panic("broken") }

func TestErrors(t *testing.T) {
	good := codegen.Options{Package: "p"}
	for _, c := range []struct {
		fsys        fs.FS
		paths       string
		options     codegen.Options
		want        string
		diagnostics bool
	}{
		{programs, "a", codegen.Options{}, `Options.Package is ""`, false},
		{programs, "a", codegen.Options{Package: "func"}, `Options.Package is "func"`, false},
		{programs, "a", codegen.Options{Package: "p", Int: "16"}, `Options.Int is "16"`, false},
		{programs, "", good, "no paths", false},
		{programs, "absent.ja", good, "absent.ja: file does not exist", false},
		{programs, "empty", good, "empty: no *.ja", false},
		{nil, "a", good, "file system is nil", false},
		{panicking{}, "a", good, "broken", false},
		{programs, "external.ja", good, "external.ja:1:34: external f: codegen.Compile has no Go package", true},
		{programs, "foreign.ja", good, "foreign.ja:1:6: type Stamp has no base type, so it stands for the Go type Stamp, which package p does not declare", true},
		{programs, "func.ja", good, "func.ja:1:19: external func twice stands for the Go function Twice, which package p does not declare", true},
		{programs, "./syntax.ja", good, "syntax.ja:1:20: Janus has no assignment", true},
	} {
		files, err := codegen.Compile(c.fsys, strings.Fields(c.paths), c.options)
		if _, found := errors.AsType[codegen.Diagnostics](err); files != nil || err == nil || !strings.Contains(err.Error(), c.want) || found != c.diagnostics {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
