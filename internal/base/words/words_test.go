package words

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestClausesBelongToOpeners(t *testing.T) {
	for _, w := range All {
		if w.EndsBlock() && len(w.Of) == 0 {
			t.Errorf("%s belongs to no statement", w.Text)
		}
		for _, opener := range w.Of {
			if Lookup(opener).Role != Opens {
				t.Errorf("%s belongs to %s, which opens nothing", w.Text, opener)
			}
		}
	}
}

func TestPlaygroundColoursTheTable(t *testing.T) {
	script, err := os.ReadFile("../../../playground/src/highlight.ts")
	if err != nil {
		t.Fatal(err)
	}
	// listed returns the words of `const name = words("a b " + "c")`.
	listed := func(name string) []string {
		list := regexp.MustCompile(`const ` + name + ` = words\(([^)]*)\)`).FindSubmatch(script)
		if list == nil {
			t.Fatalf("highlight.ts has no list %s", name)
		}
		return slices.Sorted(slices.Values(regexp.MustCompile(`\w+`).FindAllString(string(list[1]), -1)))
	}
	for name, wanted := range map[string]func(*Word) bool{
		"janusKeywords":   func(w *Word) bool { return w.Role != Type && w.Role != Literal && w.Text[0] != '#' },
		"classicKeywords": func(w *Word) bool { return w.Classic },
		"literals":        func(w *Word) bool { return w.Role == Literal },
	} {
		if want := slices.Sorted(slices.Values(Texts(wanted))); !slices.Equal(listed(name), want) {
			t.Errorf("%s in highlight.ts must be: %s", name, strings.Join(want, " "))
		}
	}
	for _, w := range All {
		if w.Role == Type && !slices.Contains(listed("typeWords"), w.Text) { // it has Go's types too
			t.Errorf("typeWords in highlight.ts lacks %s", w.Text)
		}
	}
}
