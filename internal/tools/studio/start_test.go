package studio

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// runToEnd starts a run and finishes it. It gives the variables at its two ends, and its last state.
func runToEnd(t *testing.T, s *Studio, req request) (first, last string, end state) {
	t.Helper()
	variables := func(st state) string { return encode(st.Calls[0].Variables, nil) + encode(st.Records, nil) }
	start, err := s.start(req)
	if err != nil {
		t.Fatal(err)
	}
	for end = start; !end.Ended; {
		before := end.Steps
		if end, err = s.move(1000, 0); err != nil || !end.Ended && end.Steps == before {
			t.Fatal(encode(end, err))
		}
	}
	return variables(start), strings.NewReplacer(`,"mark":"read"`, "", `,"mark":"written"`, "").Replace(variables(end)), end
}

func TestUncallUndoesEachExample(t *testing.T) {
	const folder = "../../../playground/examples"
	var examples []struct {
		File, Proc string
		Values     map[string]string
	}
	listed, _ := os.ReadFile(filepath.Join(folder, "tour.json"))
	if err := json.Unmarshal(listed, &examples); err != nil {
		t.Fatal(err)
	}
	for _, example := range examples {
		t.Run(example.File, func(t *testing.T) {
			text, _ := os.ReadFile(filepath.Join(folder, example.File))
			var s Studio
			s.Answer(`{"kind":"check","text":` + quoted(string(text)) + `}`)
			req := request{Proc: example.Proc, Values: example.Values}
			start, result, _ := runToEnd(t, &s, req)
			req.Direction = fromResult
			for _, how := range []string{"after the call", "on its own"} {
				if first, last, _ := runToEnd(t, &s, req); first != result || last != start {
					t.Errorf("%s, the uncall goes from\n%s to\n%s, but the call from\n%s to\n%s", how, first, last, start, result)
				}
			}
		})
	}
}

func quoted(text string) string {
	encoded, _ := json.Marshal(text)
	return string(encoded)
}

func TestUncallReadsWhatTheCallWrote(t *testing.T) {
	var s Studio
	s.Answer(`{"kind":"check","text":"procedure p(int x, int y) write x write y read x read y"}`)
	_, last, end := runToEnd(t, &s, request{Proc: "p", Values: map[string]string{"x": "1", "y": "2"}, Input: "3 4", Direction: fromResult})
	if x, y := strings.Index(last, `"1"`), strings.Index(last, `"2"`); x < 0 || y < x || strings.Join(end.Output, " ") != "4 3" {
		t.Errorf("it ends with %s, and has written %q", last, end.Output)
	}
}

func TestStartsAndMeasures(t *testing.T) {
	var s Studio
	for _, step := range [][2]string{
		{`{"kind":"check","text":"procedure main() int k = 2+3 skip"}`, `"out":false,"initial":"2 + 3"`},
		{`{"kind":"check","text":"procedure main() string s = \"hi\" skip"}`, `"initial":"\"hi\""`},
		{`{"kind":"check","text":"procedure p(int x, out int y) y += x assert x > 0"}`, `"out":true`},
		{`{"kind":"start","proc":"p","direction":"undo"}`, `the call fails, so it has no result to undo`},
		{`{"kind":"start","proc":"p","direction":"uncall","values":{"x":"2","y":"2"}}`, `"inverse":true`},
		{`{"kind":"measure"}`, `only a call is measured`},
		{`{"kind":"start","proc":"p","values":{"x":"2"}}`, `"inverse":false`},
		{`{"kind":"measure"}`, `"garbage":0`},
		{`{"kind":"start","proc":"p","direction":"undo","values":{"x":"7"}}`, `"text":"7"`},
	} {
		if got := s.Answer(step[0]); !strings.Contains(got, step[1]) {
			t.Errorf("%s gives %s, which lacks %s", step[0], got, step[1])
		}
	}
}
