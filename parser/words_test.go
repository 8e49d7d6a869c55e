package parser_test

import (
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/base/source"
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
	names := strings.Fields("type text map ref new has insert remove delete min f64")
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

// At the top of main, only the program's records tell these statements from declarations.
func TestRecordsOfAnotherFileHideWords(t *testing.T) {
	for _, c := range []struct {
		main, records string
		variables     int
	}{
		{"trail t  var P p  var P q", "struct P { int n }", 1},
		{"trail t  var P p  var P q", "struct P { int n } struct var { int n } struct p { int n }", 4},
		{"struct a  P b  struct c  write a.n", "struct P { int n } struct struct { int n }", 3},
		{"ancilla struct a  P b  struct c = {1}", "struct P { int n } struct struct { int n }", 3},
		{"undo end", "", 0},
		{"undo end", "struct undo { int n }", 1},
		{"trail t  within w  apply a  while w.n = 0 do w.n += 1 end", "struct within { int n } struct apply { int n }", 3},
	} {
		program, list := load.Program([]source.File{
			{Name: "main.ja", Bytes: []byte("procedure main() " + c.main)},
			{Name: "records.ja", Bytes: []byte(c.records + " procedure other()")},
		}, check.Options{})
		if err := list.Err(); err != nil {
			t.Errorf("%v: %v", c, err)
		} else if got := len(program.Proc("main").Syntax.Vars); got != c.variables {
			t.Errorf("%v: main has %d variables", c, got)
		}
	}
}

func TestAFileAloneAssumesTheRecordsThatItNeeds(t *testing.T) {
	for _, text := range []string{
		"procedure main()\n    while w\n    undo u\n    undo\n        u.n += w.n\n    end\n",
		"procedure p<out>(out a, out[2] b, out out c)\n",
	} {
		file, err := parser.Parse("case.ja", []byte(text))
		if got := string(format.File(file)); err != nil || got != text {
			t.Errorf("%s\nis read as\n%s%v", text, got, err)
		}
	}
}
