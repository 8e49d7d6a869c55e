package place

import (
	"fmt"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/front/types"
)

var fields = map[rune]*types.Field{'x': {Name: "x"}, 'y': {Name: "y"}}

// parse reads a path such as "a*x", for a[…].x, or "#a", for size(a).
func parse(text string) (p Path) {
	text, p.OnlySize = strings.CutPrefix(text, "#")
	p.Root = int(text[0])
	for _, step := range text[1:] {
		p.Steps = append(p.Steps, Step{fields[step]})
	}
	return p
}

func indices(when Meeting, can bool) string { return fmt.Sprint(when.Indices, can) }

func TestMeet(t *testing.T) {
	for _, c := range [][4]string{
		// written, other, Meet, MeetReshaped
		{"a", "b", "0 false", "0 false"},
		{"a", "a*x", "0 true", "0 true"},
		{"a*x", "a*x", "1 true", "1 true"},
		{"a*x", "a*y", "0 false", "0 false"},
		{"a*", "a**", "1 true", "1 true"},
		{"a*x*", "a*x*y", "2 true", "2 true"},
		{"a", "#a", "0 false", "0 false"},
		{"a*", "#a", "0 false", "0 false"},
		{"a", "#a*", "0 false", "0 true"},
		{"a", "#ax", "0 true", "0 true"},
		{"a*", "#a*x", "1 true", "1 true"},
		{"ax*", "#ax", "0 false", "0 false"},
	} {
		written, other := parse(c[0]), parse(c[1])
		if got := [2]string{indices(Meet(written, other)), indices(MeetReshaped(written, other))}; got != [2]string(c[2:]) {
			t.Errorf("%s against %s: got %q, want %q", c[0], c[1], got, c[2:])
		}
	}
}
