package studio

import (
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/front/check"
)

func TestItAcceptsWhatRunAccepts(t *testing.T) {
	const draft = "procedure draft() y += 1\nprocedure main() int x x += 1"
	for _, c := range []struct {
		text, chosen string
		sound        bool
		warning      string
	}{
		{draft, "", true, "which main never reaches"},
		{draft, "gone", true, "which main never reaches"},
		{draft, "draft", false, ""},
		{"procedure first() skip\nprocedure draft() y += 1", "", true, "which first never reaches"},
		{"procedure main() int x if x = 1 then call absent(x) fi x = 1", "", true, "fails if it runs"},
		{"procedure main() int x call absent(x)", "", false, ""},
		{"procedure main() int x call external log(x)", "", true, ""},
		{"external func int f(int)\nprocedure main() int x x += f(1)", "", true, ""},
		{"type Day\nprocedure main() Day d skip", "", true, ""},
		{"procedure draft() x +=\nprocedure main() skip", "", false, ""},
	} {
		var s Studio
		a := s.check(c.text, "", c.chosen)
		warns := slices.ContainsFunc(a.Problems, func(p problem) bool { return p.Warning && strings.Contains(p.Message, c.warning) })
		if a.Sound != c.sound || warns != (c.warning != "") {
			t.Errorf("%q from %q gives %+v", c.text, c.chosen, a)
		}
		for _, proc := range a.Procs {
			if m, err := s.mirror(proc.Name); err != nil || len(m.Janus.Forward) == 0 || strings.Contains(m.NoGo, "internal") {
				t.Errorf("%s of %q is shown as %+v, %v", proc.Name, c.text, m, err)
			}
		}
	}
}

func TestWrappingIsAWarningUnlessTheSizeIsChosen(t *testing.T) {
	for mode, warns := range map[check.IntMode]bool{"": true, "64": false, "big": false} {
		var s Studio
		s.check("procedure main() int x = 2**62\nx += 2**62", mode, "")
		before, startErr := s.start(request{Proc: "main"})
		after, moveErr := s.move(1, 0)
		if startErr != nil || moveErr != nil || before.Wrapped != nil || (after.Wrapped != nil) != warns || warns && after.Wrapped.At.Line != 2 {
			t.Errorf("with int %q it gives %+v, %v and then %+v, %v", mode, before.Wrapped, startErr, after.Wrapped, moveErr)
		}
	}
}

func TestEveryProcedureHasItsGo(t *testing.T) {
	var s Studio
	s.check(`#include <heap>
private procedure bump(int x) x += 1
private procedure idle(int x) x -= 7
procedure twice(int x)
    call bump(x)
    assert x > 3
    assert x > 2
    skip
procedure add(trail t, stack h, int x) call heap_push(t, h, x)
procedure main() int n call twice(n)`, "", "")
	for _, c := range []struct {
		proc, code, merged string
		unexported         bool
	}{
		{"heap_push", "func ", "", true},
		{"bump", "x++", "", true},
		{"idle", "x -= 7", "", true},
		{"twice", "// call bump(x)", "assert x > 2", false},
		{"main", "func ", "", false},
	} {
		m, err := s.mirror(c.proc)
		var merged []string
		for _, l := range m.Janus.Forward {
			if l.Merged {
				merged = append(merged, strings.TrimSpace(l.Text))
			}
		}
		shown := slices.ContainsFunc(m.Go.Forward, func(l line) bool { return strings.Contains(l.Text, c.code) })
		if err != nil || !shown || strings.Join(merged, "\n") != c.merged || strings.Contains(m.About, "not exported") != c.unexported {
			t.Errorf("%s is shown as %+v, %v", c.proc, m, err)
		}
	}
}
