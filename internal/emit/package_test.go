package emit_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
)

// The archive has a Janus program, then the package's Go, and then its tests.
func TestNamedTypesInAUsersPackage(t *testing.T) {
	t.Parallel()
	archive, err := txtar.ParseFile("testdata/packages/mixed.txtar")
	if err != nil {
		t.Fatal(err)
	}
	module, janus := scratch.New(t), archive.Files[0]
	for dir, options := range map[string]gocode.Options{
		"optimised":  {},
		"plain":      {NoOptimize: true},
		"standalone": {Standalone: true, History: true, LineDirectives: true},
	} {
		module.Write(dir, gocode.File{Name: janus.Name, Content: janus.Data})
		for _, file := range archive.Files[1:] {
			if !options.Standalone || !strings.HasSuffix(file.Name, "_test.go") { // the tests import the runtime
				module.Write(dir, gocode.File{Name: file.Name, Content: file.Data})
			}
		}
		dir = filepath.Join(module.Dir, dir)
		plan, err := gen.Prepare(gen.Request{Dir: dir, Options: options, Load: func(options check.Options) (*check.Program, error) {
			return load.Text(filepath.Join(dir, janus.Name), string(janus.Data), options)
		}})
		if err == nil {
			err = plan.Apply(func(string) {})
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	module.Go(nil, "vet", "./...")
	module.Go(nil, "test", "./optimised", "./plain")
}
