// Command bench generates the variants that package jobs compares, in a temporary
// module, and runs the comparison there. Its flags are those of jobs.Main, and
// -update, which also writes the rows into the manual. "bench -build DIR" only leaves
// the generated Go and bench.exe in a new directory, to profile or to disassemble.
//
// A new workload is a file in programs/workloads, and a plain function and a job in
// package jobs, listed in workloadJobs. Declare its records in that package too, and give
// them aliases in testdata/types.go. That file is placed beside the generated code, and
// its exported functions are found by name too.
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
	root, err := scratch.Root()
	if err != nil {
		return err
	}
	if len(args) == 2 && args[0] == "-build" {
		if err := os.Mkdir(args[1], 0o777); err != nil {
			return err
		}
		return build(args[1], root)
	}
	dir, err := os.MkdirTemp("", "janus2go-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := build(dir, root); err != nil {
		return err
	}
	flags := slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "-update" })
	var printed strings.Builder
	command := exec.Command(filepath.Join(dir, "bench.exe"), flags...)
	command.Stdout, command.Stderr = io.MultiWriter(os.Stdout, &printed), os.Stderr
	if err := command.Run(); err != nil {
		return err
	}
	if len(flags) == len(args) {
		return nil
	}
	return updatePages(printed.String(), filepath.Join(root, "docs", "performance.md"), filepath.Join(root, "docs", "history.md"))
}

func build(dir, root string) error {
	if err := scratch.Init(dir, root); err != nil {
		return err
	}
	if err := writeProgram(dir, root); err != nil {
		return err
	}
	// Without the alignment, a loop's speed depends on where its function lands.
	command := exec.Command("go", "build", "-ldflags=-funcalign=64", "-o", "bench.exe", ".")
	command.Dir, command.Stdout, command.Stderr = dir, os.Stdout, os.Stderr
	command.Env = append(command.Environ(), "GOWORK=off")
	return command.Run()
}
