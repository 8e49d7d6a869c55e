package load

import (
	"strings"
	"testing"
)

func TestLimits(t *testing.T) {
	const start = "procedure p(int x, int a[])\n"
	nested := func(n int, open, middle, closing string) string {
		return strings.Repeat(open, n) + middle + strings.Repeat(closing, n)
	}
	for name, c := range map[string]struct{ body, want string }{
		"source":               {"//" + strings.Repeat("x", 16<<20), "limit of 16 MiB"},
		"parentheses":          {"x += " + nested(1_000_000, "(", "1", ")"), "limit of 500 levels"},
		"indices":              {"x += " + nested(100_000, "a[", "0", "]"), "limit of 500 levels"},
		"prefixes":             {"x += " + nested(100_000, "~", "1", ""), "limit of 500 levels"},
		"casts":                {"x += " + nested(100_000, "(int)", "1", ""), "limit of 500 levels"},
		"blocks":               {nested(100_000, "if true then ", "", "fi true "), "limit of 500 levels"},
		"lists":                {"local int t[] = " + nested(100_000, "{", "", "}"), "limit of 500 levels"},
		"dimensions":           {"local int t" + strings.Repeat("[1]", 10_000) + " delocal int t", "limit of 500"},
		"operators":            {"x += 1" + strings.Repeat("+1", 100_001), "limit of 100000 operators"},
		"digits":               {"x += " + strings.Repeat("9", 1_000_000), "limit of 20000 digits"},
		"errors":               {strings.Repeat("x = 1\n", 100_000), "too many errors"},
		"blocks, within":       {nested(499, "if true then ", "", "fi true "), ""},
		"parentheses, within":  {"x += " + nested(499, "(", "1", ")"), ""},
		"operators, within it": {"x += 1" + strings.Repeat("+1", 20_000), ""},
	} {
		t.Run(name, func(t *testing.T) {
			if list := diagnose([]byte(start + c.body)); (c.want == "") != (len(list) == 0) || !strings.Contains(list.Error(), c.want) {
				t.Errorf("got %.300v, want %q", list, c.want)
			}
		})
	}
}
