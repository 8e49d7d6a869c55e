package load

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/diag"
	"github.com/janus2go/janus2go/internal/front/source"
)

var mark = regexp.MustCompile(`// (want (.+)|note)$`)

func readCases(t testing.TB, path string) []txtar.File {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

func diagnose(text []byte) diag.List {
	_, list := Program([]source.File{{Name: "case.ja", Bytes: text}}, check.Options{})
	return list
}

func TestDiagnostics(t *testing.T) {
	for _, file := range readCases(t, "testdata/diagnostics.txtar") {
		t.Run(file.Name, func(t *testing.T) {
			list := diagnose(file.Data)
			unexpected := slices.Clone(list)
			for i, line := range strings.Split(string(file.Data), "\n") {
				switch want := mark.FindStringSubmatch(line); {
				case want == nil:
				case want[1] == "note":
					if !slices.ContainsFunc(list, func(d diag.Diagnostic) bool { return d.Note != nil && d.Note.Pos.Line == i+1 }) {
						t.Errorf("nothing points to line %d", i+1)
					}
				default:
					at := slices.IndexFunc(unexpected, func(d diag.Diagnostic) bool {
						return d.Pos.Line == i+1 && strings.Contains(d.String()[len(d.File):], want[2])
					})
					if at < 0 {
						t.Errorf("line %d lacks %q", i+1, want[2])
						continue
					}
					unexpected = slices.Delete(unexpected, at, at+1)
				}
			}
			if len(unexpected) > 0 {
				t.Errorf("unexpected:\n%v", unexpected)
			}
		})
	}
}
