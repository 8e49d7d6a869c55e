package parser_test

import (
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/words"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/parser"
)

// A word that is added to the language must stay fit for all these uses, in the place of @.
const (
	asVariable = `procedure @(int @[], int x)
    @[0] += x
    x <=> @[1]

procedure main()
    int @ = 1
    int a[2]
    int x
    @ += x
    x += 2 * (@) - 1
    x += (@)
    a[0] -= @
    call @(a, @)
`
	asRecord = `procedure main()
    @ v
    @ @ = {1}
    int x = 2
    v.@ += x
    local @ w = v
        @.@ += w.@
    delocal @ w = v

struct @ { int @ }
`
)

func TestSoftWordsAreNames(t *testing.T) {
	// These are no keywords, but are likely to be added.
	names := strings.Fields("while var within apply undo out trail type text map ref new has insert remove delete min f64")
	for _, name := range append(names, words.Texts(func(w *words.Word) bool { return w.Soft })...) {
		uses := []string{asVariable, asRecord}
		if name == "read" || name == "write" || name == "end" { // no release has let a record have these names
			uses = uses[:1]
		}
		for _, use := range uses {
			text := strings.ReplaceAll(use, "@", name)
			if _, err := load.Text("case.ja", text, check.Options{}); err != nil {
				t.Errorf("%v in\n%s", err, text)
			} else if file, _ := parser.Parse("case.ja", []byte(text)); string(format.File(file)) != text {
				t.Errorf("%s\nis read as\n%s", text, format.File(file))
			}
		}
	}
}
