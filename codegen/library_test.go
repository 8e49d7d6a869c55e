package codegen_test

import (
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/janus2go/janus2go/codegen"
	"github.com/janus2go/janus2go/internal/base/source"
)

func compileText(t *testing.T, text string, options codegen.Options) map[string][]byte {
	t.Helper()
	options.Package = "p"
	files, err := codegen.Compile(fstest.MapFS{"p.ja": {Data: []byte(text)}}, []string{"p.ja"}, options)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestUnusedLibrariesChangeNothing(t *testing.T) {
	const program = "#define n 5\nstruct T { int x }\nprocedure find(T sort[], int i) sort[i].x += n\n"
	var includes string
	for _, name := range source.Libraries() {
		includes += "#include <" + name + ">\n"
	}
	for _, options := range []codegen.Options{{}, {Int: codegen.Int32, History: true}, {Int: codegen.IntBig}} {
		if !reflect.DeepEqual(compileText(t, program+includes, options), compileText(t, program, options)) {
			t.Errorf("%+v: the includes change the Go", options)
		}
	}
}

func TestOnlyWhatIsUsedIsGenerated(t *testing.T) {
	files := compileText(t, "#include <search>\nprocedure look(int a[], int u) call bsrch(a, 1, u)", codegen.Options{})
	var functions []string
	for line := range strings.Lines(string(files["p_janus.go"])) {
		if rest, ok := strings.CutPrefix(line, "func "); ok && !strings.Contains(rest, "Inverse(") {
			functions = append(functions, rest[:strings.Index(rest, "(")])
		}
	}
	if got, want := strings.Join(functions, " "), "Look libLog2ceil libBsrch1 libBsrch"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if !strings.Contains(string(files["p_janus_checks.go"]), `File: "<search/binary>"`) {
		t.Error("the checks do not name the library")
	}
}
