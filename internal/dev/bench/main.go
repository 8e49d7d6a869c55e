// Command bench generates the variants that package jobs compares, in a temporary
// module, and runs the comparison there. Its flags are those of jobs.Main, and
// -update, which also writes the rows into the manual.
//
// A new workload is a file in programs/workloads, and a plain function and a job in
// package jobs. If the job needs generated types, which differ from one variant to
// the next, wrap the calls in a file testdata/NAME.go of "package variant". It is
// placed beside the generated code, and its exported functions are found by name too.
package main

import (
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/janus2go/janus2go/internal/dev/scratch"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(args []string) error {
	flags := slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "-update" })
	root, err := scratch.Root()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "janus2go-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := scratch.Init(dir, root); err != nil {
		return err
	}
	if err := writeProgram(dir, root); err != nil {
		return err
	}
	// Without the alignment, a loop's speed depends on where its function lands.
	build := exec.Command("go", "build", "-ldflags=-funcalign=64", "-o", "bench.exe", ".")
	var printed strings.Builder
	for _, command := range []*exec.Cmd{build, exec.Command(filepath.Join(dir, "bench.exe"), flags...)} {
		command.Dir, command.Stdout, command.Stderr = dir, io.MultiWriter(os.Stdout, &printed), os.Stderr
		command.Env = append(command.Environ(), "GOWORK=off")
		if err := command.Run(); err != nil {
			return err
		}
	}
	if len(flags) == len(args) {
		return nil
	}
	return updatePages(printed.String(), filepath.Join(root, "docs", "performance.md"), filepath.Join(root, "docs", "history.md"))
}
