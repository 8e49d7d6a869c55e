package load

import (
	"bytes"
	"errors"
	"io"
	"testing"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/dev/diagtest"
	"github.com/janus2go/janus2go/internal/dev/golden"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
)

// FuzzProgram feeds the parser and the checker. What they accept must also
// format, invert and compile.
func FuzzProgram(f *testing.F) {
	for _, path := range []string{"testdata/*.txtar", "../../../parser/testdata/*.txtar", "../check/testdata/*.txtar", "../format/testdata/*.txtar", "../invert/testdata/*.txtar", "../../dev/agreement/testdata/*.txtar"} {
		for _, file := range golden.Inputs(f, path) {
			f.Add(file.Data)
		}
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		files := []source.File{{Name: "case.ja", Bytes: text}}
		program, list := Program(files, check.Options{Root: check.MainName, Externals: func(string, []check.ExternalArg) ([]check.ExternalParam, error) {
			return nil, errors.ErrUnsupported
		}})
		(&diag.Printer{Out: io.Discard, Files: files}).Print(list)
		diagtest.CheckRanges(t, string(text), list)
		if list.Err() != nil {
			return
		}
		reformat := func(text []byte) []byte {
			tree, list := Syntax(source.File{Name: "printed.ja", Bytes: text})
			if len(list) > 0 {
				t.Fatalf("%v in\n%s", list, text)
			}
			return format.File(tree)
		}
		tree, _ := Syntax(files[0])
		if once := format.File(tree); !bytes.Equal(reformat(once), once) {
			t.Errorf("formatting again changes\n%s\nto\n%s", once, reformat(once))
		}
		reformat(format.File(invert.File(tree)))
		executable := program.Proc(check.MainName) != nil
		needsGo := len(program.Externals)+len(program.Named) > 0 // annotated code assumes what the package lacks
		if _, err := emit.Generate(program, gocode.Options{Package: "main", Executable: executable, Annotate: needsGo}); err != nil {
			t.Error(err)
		}
	})
}
