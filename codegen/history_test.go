package codegen_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/janus2go/janus2go/codegen"
)

func TestHistoryOnlyAddsLines(t *testing.T) {
	fsys := fstest.MapFS{"a.ja": {Data: []byte("procedure set(trail t, int a[], int i) a[i] := 1  a[0] := 2\nprocedure do_set(int n) n += 1")}}
	compile := func(history bool) map[string][]byte {
		files, err := codegen.Compile(fsys, []string{"a.ja"}, codegen.Options{Package: "a", History: history})
		if err != nil {
			t.Fatal(err)
		}
		return files
	}
	with := compile(true)
	if code := string(with["a_janus.go"]); !strings.Contains(code, "func DoSet_2(history *runtime.History, a []int, i int) error {") {
		t.Errorf("set has no Do function:\n%s", code)
	}
	for name, text := range compile(false) {
		rest := strings.Split(string(with[name]), "\n")
		for line := range strings.SplitSeq(string(text), "\n") {
			i := slices.Index(rest, line)
			if i < 0 {
				t.Fatalf("%s has lost the line %q", name, line)
			}
			rest = rest[i+1:]
		}
	}
}
