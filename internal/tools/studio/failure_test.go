package studio

import (
	"encoding/json"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// begun has checked a program, and gives the last answer: that to starting its main.
func begun(text string) (*Studio, string) {
	quoted, _ := json.Marshal(text)
	s := &Studio{}
	if checked := s.Answer(`{"kind":"check","int":"big","text":` + string(quoted) + `}`); s.program == nil {
		return s, checked
	}
	return s, s.Answer(`{"kind":"start","proc":"main"}`)
}

func TestFailuresHavePlacesAndThePagesWords(t *testing.T) {
	for _, c := range []struct{ program, want string }{
		{"procedure p() assert false\nprocedure main()\n uncall p()",
			`is false"},{"at":{"line":3,"col":2,"endLine":3,"endCol":2},"text":"called from main (forward)"}]`},
		{"procedure p(int n) n += 1 assert n < 30 call p(n)\nprocedure main() int n call p(n)", `{"text":"... 20 more calls"}`},
		{"#include <heap>\nprocedure main() trail t stack h int x call heap_pop(t, h, x)", `"failure":[{"text":"\u003cheap\u003e:`},
		{`procedure main() error("with --int=big\n\tplayground.ja:9:9: x")`, `"text":"main (forward): with --int=big\n\tplayground.ja:9:9: x"}]`},
		{"procedure main()\n int a[200000000]", `"failure":[{"at":{"line":2,`},
		{"procedure main()\n int a[200000000]", `256MiB, which is all that a run has in the playground`},
		{"procedure main() int x x <<<= 1", `with \"int: exact\" an int has no width`},
	} {
		s, got := begun(c.program)
		if s.run != nil {
			got = s.Answer(`{"kind":"move","steps":999}`)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s gives %s, which lacks %s", c.program, got, c.want)
		}
	}
}

func TestAMoveEndsWhenItsTimeIsUp(t *testing.T) {
	s, _ := begun("procedure main() int x from x = 0 loop x += 1 until false")
	s.Answer(`{"kind":"move","steps":1000000000000,"millis":1}`)
	if s.run.stepper.Steps() == 0 {
		t.Error("the move made no step")
	}
}

// A new message that names a flag or a command fails here until pageWording has words for it.
func TestNoMessageNamesTheCommandLine(t *testing.T) {
	commandLine := regexp.MustCompile(`--[a-z]|janus2go (gen|run|build)`)
	found := 0
	inspect := func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		text, err := os.ReadFile(path)
		var tokens scanner.Scanner
		tokens.Init(token.NewFileSet().AddFile(path, -1, len(text)), text, nil, 0)
		for _, kind, literal := tokens.Scan(); kind != token.EOF; _, kind, literal = tokens.Scan() {
			if kind != token.STRING || !commandLine.MatchString(literal) {
				continue
			}
			found++
			if commandLine.MatchString(pageWording.Replace(literal)) {
				t.Errorf("%s: the page would show %s", path, literal)
			}
		}
		return err
	}
	for _, folder := range []string{"../../base", "../../front", "../../interp", "../measure", "../../../runtime"} {
		if err := filepath.WalkDir(folder, inspect); err != nil {
			t.Fatal(err)
		}
	}
	if found == 0 {
		t.Error("no message was found")
	}
}
