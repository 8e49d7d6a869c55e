package classic

import "testing"

func TestIs(t *testing.T) {
	for text, want := range map[string]bool{
		"":                                    false,
		"// n\n":                              false,
		"n a[3] int m":                        true,
		"procedure main":                      true,
		"n ; procedure p(\nprocedure p n : n": true,
		"a, b procedure p":                    true,
		"procedure f'(int x) skip":            false,
		"procedure p /* */ <T>(T x) skip":     false,
		"procedure p skip procedure q()":      false,
		"struct P { int x }":                  false,
		"#define N 3":                         false,
		"void main() {}":                      false,
		"x += 1":                              false,
	} {
		if Is(text) != want {
			t.Errorf("Is(%q) is not %v", text, want)
		}
	}
}
