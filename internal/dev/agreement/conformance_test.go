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

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/front/types"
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

func readCases(t *testing.T) (cases []txtar.File) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "*.txtar"))
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		cases = append(cases, archive.Files...)
	}
	return cases
}

func TestConformance(t *testing.T) {
	all := newExecutable(t)
	for _, file := range readCases(t) {
		t.Run(file.Name, func(t *testing.T) {
			text, options := string(file.Data), check.Options{Root: check.MainName}
			if mode := intMark.FindStringSubmatch(text); mode != nil {
				options.Int = check.IntMode(mode[1])
			}
			program, err := load.Text("case.ja", text, options)
			if list, rejected := errors.AsType[diag.List](err); rejected {
				expect(t, text, "reject", result{failure: list.Error()})
				return
			}
			verifyAll(program)
			compareMain(t, program)
			name := all.add(t, program)
			t.Parallel() // waits for the build below
			interpreted := runMain(t, program)
			expect(t, text, "fail", interpreted)
			if built := all.run(t, name); interpreted != built {
				t.Errorf("the interpreter gives %q, and the executable %q", interpreted, built)
			}
		})
	}
	all.build()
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
	return result{output: out.String() + finalValues(vars)}
}

// finalValues is what a run prints after main has ended.
func finalValues(vars []interp.Variable) string {
	vars = slices.DeleteFunc(interp.Named(vars), func(v interp.Variable) bool { return v.Type.Kind == types.Trail })
	slices.SortFunc(vars, func(a, b interp.Variable) int { return strings.Compare(a.Name, b.Name) })
	var text strings.Builder
	for _, v := range vars {
		fmt.Fprintln(&text, v)
	}
	return text.String()
}

// executable holds every case as a package, since a link and a standalone runtime
// for each would cost far more than the cases do.
type executable struct {
	module *scratch.Module
	main   gocode.File // the func main that build writes, which is the same for all programs
	names  []string
	path   string // empty until it is built
}

const (
	casePackage = "program"

	// caseBridge lets that func main find the imported runtime, and be called.
	caseBridge = "package " + casePackage + `
import "` + gocode.RuntimePath + `"
var janusRunMain = runtime.RunMain
func Start_() { main() }
`
)

var notInName = regexp.MustCompile(`\W`)

func newExecutable(t *testing.T) *executable {
	program, err := load.Text("case.ja", "procedure main() skip", check.Options{Root: check.MainName})
	if err != nil {
		t.Fatal(err)
	}
	files := generateCase(t, program, true)
	main := slices.IndexFunc(files, func(file gocode.File) bool { return file.Name == "janus_main.go" })
	return &executable{module: scratch.New(t), main: files[main]}
}

func generateCase(t *testing.T, program *check.Program, standalone bool) []gocode.File {
	generated, err := emit.Generate(program, gocode.Options{Package: casePackage, Standalone: standalone, Executable: true})
	if err != nil {
		t.Fatal(err)
	}
	return generated.Files
}

// add returns the name by which to run the program.
func (e *executable) add(t *testing.T, program *check.Program) string {
	name := fmt.Sprintf("%s_%d", notInName.ReplaceAllString(t.Name(), "_"), len(e.names))
	e.module.Write(name, append(generateCase(t, program, false), e.main, gocode.File{Name: "bridge.go", Content: []byte(caseBridge)})...)
	e.names = append(e.names, name)
	return name
}

func (e *executable) build() {
	var imports, starts strings.Builder
	for _, name := range e.names {
		fmt.Fprintf(&imports, "import %s %q\n", name, scratch.Path+"/"+name)
		fmt.Fprintf(&starts, "case %q: %[1]s.Start_()\n", name)
	}
	main := fmt.Appendf(nil, "package main\nimport \"os\"\n%sfunc main() { switch os.Args[1] {\n%s} }\n", &imports, &starts)
	e.module.Write(".", gocode.File{Name: "main.go", Content: main})
	e.module.Go(nil, "build", "-ldflags=-s", "-o", "cases.exe", ".")
	e.path = filepath.Join(e.module.Dir, "cases.exe")
}

func (e *executable) run(t *testing.T, name string) result {
	if e.path == "" {
		t.Fatal("the build failed")
	}
	output, err := exec.Command(e.path, name).Output()
	if exit, failed := errors.AsType[*exec.ExitError](err); failed && exit.ExitCode() == 1 {
		return result{string(output), string(exit.Stderr)}
	} else if err != nil {
		t.Fatal(err)
	}
	return result{output: string(output)}
}
