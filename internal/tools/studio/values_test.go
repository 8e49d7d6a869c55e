package studio

import (
	"fmt"
	"strings"
	"testing"
)

// drawnAfter returns the state of main after some moves.
func drawnAfter(t *testing.T, text string, moves ...int) state {
	t.Helper()
	var s Studio
	if a := s.check(text, "", ""); !a.Sound {
		t.Fatal(a.Problems)
	}
	st, err := s.start(request{Proc: "main"})
	for i := 0; i < len(moves) && err == nil; i++ {
		st, err = s.move(moves[i], 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return st
}

func markedIn(st state) string {
	var marked []string
	for _, v := range st.Calls[0].Variables {
		if v.Value.Mark != "" {
			marked = append(marked, v.Name+" "+v.Value.Mark)
		}
	}
	return strings.Join(marked, ", ")
}

func TestScalarsAreMarkedInBothDirections(t *testing.T) {
	const head = "func int twice(int n) = 2 * n procedure main() int x int y = 1 int i int a[2] trail t "
	for _, c := range []struct {
		body        string
		step        int
		ahead, back string
	}{
		{"x += y", 1, "x written, y read", "x written, y read"},
		{"a[i] += 1", 1, "i read", "i read"},
		{"x += twice(y)", 1, "x written, y read", "x written, y read"},
		{"x := x + y", 1, "x written, y read, t written", "x written, y read, t written"},
		{"assert y = 1 || x = 1", 1, "y read", "y read"},
		{"if y = 1 then skip fi x = 0", 1, "y read", "y read"},
		{"if y = 1 then skip fi x = 0", 3, "x read", "x read"},
		{"from x = 0 until y = 1", 1, "x read", "x read"},
		{"from x = 0 until y = 1", 2, "y read", "y read"},
		{"while x < y do x += 1 end", 1, "x read, y read", "x read, y read"},
		{"local int n = y skip delocal int n = 1", 1, "y read, n written", "y read"},
		{"iterate int n = 0 to 1 skip end", 3, "n written", "n written"},
	} {
		ahead, back := markedIn(drawnAfter(t, head+c.body, c.step)), markedIn(drawnAfter(t, head+c.body, c.step, -1))
		if ahead != c.ahead || back != c.back {
			t.Errorf("step %d of %s marks %q, and going back %q; want %q and %q", c.step, c.body, ahead, back, c.ahead, c.back)
		}
	}
}

// sketch gives the kinds in a value, and where its refs lead.
func sketch(v value) string {
	text := v.Kind
	if v.Cycle {
		text += "↺"
	}
	if v.Record > 0 {
		text += fmt.Sprint(v.Record)
	}
	var parts []string
	for _, part := range v.Parts {
		parts = append(parts, sketch(part))
	}
	if parts != nil {
		text += "(" + strings.Join(parts, " ") + ")"
	}
	return text
}

func sketchAll(st state) string {
	var all []string
	for _, v := range st.Calls[0].Variables {
		all = append(all, sketch(v.Value))
	}
	for _, r := range st.Records {
		all = append(all, fmt.Sprintf("#%d×%d %s", r.Number, r.Refs, sketch(r.Value)))
	}
	return strings.Join(all, "; ")
}

func TestEachTypeHasItsForm(t *testing.T) {
	const nodes = "struct N { ref N next } procedure main() trail t ref N p ref N q "
	for _, c := range []struct {
		text  string
		moves []int
		want  string
	}{
		{`procedure main() trail t f32 x text s map<int, f64> m m[1] := 2.0`, nil, "float; text; map; trail"},
		{`procedure main() string s = "a" u8 b[1] char c string two[2] = {"", ""} stack<char> k = {97} skip`, nil,
			"string(char char); array(cell); char; array(string(char) string(char)); stack(char)"},
		{`struct P { char name[1], u8 age } procedure main() P p[1] skip`, nil, "array(record(string(char) cell))"},
		{`struct char { u8 code[1] } procedure main() char c skip`, nil, "record(array(cell))"},
		{nodes + "p := new N q := p", []int{2}, "ref1; ref1; trail(ref ref); #1×2 record(ref)"},
		{nodes + "p := new N p.next := new N p.next.next := p", []int{3}, "ref1; ref; trail(ref ref ref); #1×2 record(ref2); #2×1 record(ref↺1)"},
		{nodes + "q := new N p := new N", []int{1, 1}, "ref2; ref1; trail(ref ref); #2×1 record(ref); #1×1 record(ref)"},
		{nodes + "p := new N p := nil", []int{2}, "ref; ref; trail(ref1 ref); #1×0 record(ref)"},
	} {
		if got := sketchAll(drawnAfter(t, c.text, c.moves...)); got != c.want {
			t.Errorf("%s is drawn as %s, want %s", c.text, got, c.want)
		}
	}
}

func TestALongListIsCutShort(t *testing.T) {
	const text = `struct N { ref N next } procedure main() trail t ref N head
		iterate int i = 1 to 1000 var ref N n = new N n.next := head head := n end`
	records := drawnAfter(t, text, 1e6).Records
	if last := records[len(records)-1].Value.Parts[0]; len(records) > mostDrawn || last.Text != "→ …" {
		t.Errorf("%d records are drawn, and the last leads to %+v", len(records), last)
	}
}

func TestWhatAStepTouchesIsDrawnHoweverFarItLies(t *testing.T) {
	const text = `procedure main() int grid[30][30] map<int, int> m
		iterate int i = 1 to 500 insert(i, 7, m) end
		grid[29][5] += m[450]`
	vars := drawnAfter(t, text, 1e6).Calls[0].Variables
	got := fmt.Sprint(vars[0].Value.Touched, vars[1].Value.Touched)
	row := value{Kind: "array", Field: "29", Omitted: 30, Touched: []value{{Kind: "cell", Text: "7", Field: "5", Mark: "written"}}}
	if want := fmt.Sprint([]value{row}, []value{{Kind: "cell", Text: "7", Field: "450", Mark: "read"}}); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
