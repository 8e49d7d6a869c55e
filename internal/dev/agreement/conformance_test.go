package agreement

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/diag"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/gobuild"
	"github.com/janus2go/janus2go/internal/interp"
)

// A case is a program whose comments say what must happen:
//
//	//> text            a line of output, in order
//	//! reject          this line is a compile error
//	//! fail            this line fails at run time
//	//! reject-or-fail  either will do
//	//@ --int=MODE      the flag to use
var (
	outputMark = regexp.MustCompile(`//> ?(.*)`)
	errorMark  = regexp.MustCompile(`//! (\S+)`)
	intMark    = regexp.MustCompile(`//@ --int[= ](\S+)`)
)

func readCases(t *testing.T, name string) []txtar.File {
	t.Helper()
	archive, err := txtar.ParseFile(filepath.Join("testdata", name+".txtar"))
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

func TestConformance(t *testing.T) {
	for _, file := range slices.Concat(readCases(t, "programs"), readCases(t, "errors"), readCases(t, "faults"), readCases(t, "more")) {
		t.Run(file.Name, func(t *testing.T) {
			t.Parallel()
			text, options := string(file.Data), check.Options{Root: check.MainName}
			if mode := intMark.FindStringSubmatch(text); mode != nil {
				options.Int = check.IntMode(mode[1])
			}
			program, err := load.Text("case.ja", text, options)
			if list, rejected := errors.AsType[diag.List](err); rejected {
				expect(t, text, "reject", result{failure: list.Error()})
				return
			}
			interpreted, built := runMain(t, program), buildAndRun(t, program)
			if interpreted != built {
				t.Errorf("the interpreter gives %q, and the executable %q", interpreted, built)
			}
			expect(t, text, "fail", interpreted)
		})
	}
}

type result struct{ output, failure string }

// expect compares a result with a case's marks. stage is where a failure came from.
func expect(t *testing.T, text, stage string, got result) {
	t.Helper()
	if errorMark.MatchString(text) {
		for i, line := range strings.Split(text, "\n") {
			mark := errorMark.FindStringSubmatch(line)
			if mark != nil && (!strings.Contains(mark[1], stage) || !strings.Contains("\n"+got.failure, fmt.Sprintf("\ncase.ja:%d:", i+1))) {
				t.Errorf("line %d should %s; got %q at the stage %s", i+1, mark[1], got, stage)
			}
		}
		return
	}
	var want result
	for _, mark := range outputMark.FindAllStringSubmatch(text, -1) {
		want.output += mark[1] + "\n"
	}
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func runMain(t *testing.T, program *check.Program) result {
	var out strings.Builder
	machine, main := interp.New(program, interp.Options{Out: &out}), program.Proc(check.MainName)
	vars, err := machine.Arguments(main, nil)
	if err == nil {
		err = machine.Run(t.Context(), main, false, vars)
	}
	if err != nil {
		return result{out.String(), err.Error() + "\n"}
	}
	slices.SortFunc(vars, func(a, b interp.Variable) int { return strings.Compare(a.Name, b.Name) })
	for _, v := range vars {
		fmt.Fprintln(&out, v)
	}
	return result{output: out.String()}
}

func buildAndRun(t *testing.T, program *check.Program) result {
	generated, err := emit.Generate(program, gocode.Options{Package: "main", Standalone: true, Executable: true})
	if err != nil {
		t.Fatal(err)
	}
	binary := filepath.Join(t.TempDir(), "case.exe")
	if err := gobuild.Build(generated.Files, binary); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command(binary).Output()
	if exit, failed := errors.AsType[*exec.ExitError](err); failed && exit.ExitCode() == 1 {
		return result{string(output), string(exit.Stderr)}
	} else if err != nil {
		t.Fatal(err)
	}
	return result{output: string(output)}
}
