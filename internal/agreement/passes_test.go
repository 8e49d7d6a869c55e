package agreement

import (
	"regexp"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/codegen"
	"github.com/janus2go/janus2go/internal/gocode"
)

// In passes.txtar, "//+ text" and "//- text" say that the forward Go of the
// procedure above has, or lacks, the text. "//+inverse" and "//-inverse" say so of its inverse.
var goMark = regexp.MustCompile(`(?m)^procedure (\w+)|//([+-])(inverse)? (.+)`)

func TestOptimiserPasses(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	for _, file := range readCases(t, "passes") {
		text.Write(file.Data)
	}
	program := mustLoad(t, text.String())
	generated, err := codegen.Generate(program, gocode.Options{Package: "p", Annotate: true})
	if err != nil {
		t.Fatal(err)
	}
	code := map[string]string{}
	for _, f := range generated.Functions {
		_, code[f.Proc+map[bool]string{true: "inverse"}[f.Inverse]], _ = strings.Cut(f.Text, "\nfunc ")
	}
	var proc string
	for _, mark := range goMark.FindAllStringSubmatch(text.String(), -1) {
		if mark[1] != "" {
			proc = mark[1]
		} else if function := code[proc+mark[3]]; function == "" || strings.Contains(function, mark[4]) != (mark[2] == "+") {
			t.Errorf("%s does not meet %q:\n%s", proc, mark[0], function)
		}
	}
	compareWithGo(t, program, randomTrials(t, program, 60))
}
