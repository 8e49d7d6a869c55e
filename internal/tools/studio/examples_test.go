package studio

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/interp"
)

const examplesDir = "../../../playground/examples"

// The editor shows this much without scrolling, on a small laptop.
const mostLines, mostColumns = 13, 72

// What each example must end with. The tour's sentences rest on these.
var exampleResults = map[string][]string{
	"01-search.ja":   {"at = 9"},
	"02-updates.ja":  {"x = 12", "y = 2"},
	"03-branches.ja": {"n = 3", "odd = true"},
	"04-loops.ja":    {"a = 8", "b = 13"},
	"05-uncall.ja":   {"word[6] = {106, 97, 110, 117, 115, 0}"},
	"06-garbage.ja":  {"l = 3", "path = <1, 2, 0]"},
	"07-clean.ja":    {"at = 3"},
	"08-records.ja":  {"data = nil", "runs = <{value = 9, length = 2}, {value = 2, length = 1}, {value = 7, length = 3}]"},
	"09-trail.ja":    {"n = 1", "rounds = 8", "t = <8, 2, 4, 8, 16, 5, 10, 3, 6]"},
	"10-floats.ja":   {"degrees = 0.30000000000000004", `report = "Today: cold cold mild"`},
	"11-maps.ja":     {`counts = {"be": 2, "not": 1, "or": 1, "to": 2}`},
	"12-refs.ja":     {"first = &{key = 1, next = &{key = 2, next = &…}}"},
	"13-library.ja":  {"hand[4] = {32, 40, 40, 41}"},
	"14-within.ja":   {"g = 12"},
}

type example struct {
	File, Proc string
	Values     map[string]string
	Answers    []string
}

func TestExamples(t *testing.T) {
	listing, err := os.ReadFile(filepath.Join(examplesDir, "tour.json"))
	if err != nil {
		t.Fatal(err)
	}
	var tour []example
	if err := json.Unmarshal(listing, &tour); err != nil {
		t.Fatal(err)
	}
	var listed []string
	for _, e := range tour {
		listed = append(listed, filepath.Join(examplesDir, e.File))
		t.Run(e.File, func(t *testing.T) { e.run(t, e.checked(t)) })
	}
	if files, _ := filepath.Glob(filepath.Join(examplesDir, "*.ja")); !slices.Equal(files, listed) {
		t.Errorf("the tour lists %v, but the files are %v", listed, files)
	}
}

// checked returns a studio that holds the example, which must be short, formatted and free of warnings.
func (e example) checked(t *testing.T) *Studio {
	bytes, err := os.ReadFile(filepath.Join(examplesDir, e.File))
	if err != nil {
		t.Fatal(err)
	}
	text, s := string(bytes), &Studio{}
	if problems := s.check(text, "", e.Proc).Problems; len(problems) > 0 {
		t.Fatal(problems)
	}
	if tidy, _ := formatted(text); tidy != text {
		t.Errorf("formatted, it is\n%s", tidy)
	}
	for i, line := range slices.Collect(strings.Lines(text)) {
		if i >= mostLines || len(line) > mostColumns {
			t.Errorf("line %d does not fit the editor", i+1)
		}
	}
	if _, err := s.mirror(e.Proc); err != nil {
		t.Fatal(err)
	}
	return s
}

// run calls the example's procedure, and uncalls it on the result.
func (e example) run(t *testing.T, s *Studio) {
	proc, values := s.program.Proc(e.Proc), map[string][]byte{}
	for name, value := range e.Values {
		values[name] = []byte(value)
	}
	machine := interp.New(s.program, interp.Options{Out: t.Output()})
	vars, err := machine.Arguments(proc, values)
	if err != nil {
		t.Fatal(err)
	}
	shown := func() (lines []string) {
		for _, v := range interp.Named(vars) {
			lines = append(lines, v.String())
		}
		return lines
	}
	before := shown()
	if err := machine.Run(t.Context(), proc, false, vars); err != nil {
		t.Fatal(err)
	}
	wanted, after := exampleResults[e.File], shown()
	if len(wanted) == 0 || slices.ContainsFunc(wanted, func(line string) bool { return !slices.Contains(after, line) }) {
		t.Errorf("it ends with %q, want %q", after, wanted)
	}
	for _, name := range e.Answers {
		if !slices.ContainsFunc(vars, func(v interp.Variable) bool { return v.Name == name }) {
			t.Errorf("the answer %s is no parameter", name)
		}
	}
	if err := machine.Run(t.Context(), proc, true, vars); err != nil || !slices.Equal(shown(), before) {
		t.Errorf("the uncall gives %q and %v, want %q", shown(), err, before)
	}
}
