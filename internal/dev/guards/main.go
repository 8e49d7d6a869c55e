// Command guards removes each guard of the optimiser in turn, and reports those
// that no test misses.
//
// A guard is an operand of && or ||, or the whole condition of an if. All are
// made switchable in one build, so a removal costs only the tests' running time.
//
// Usage, from the root of the checkout: go run ./internal/dev/guards [FILE...]
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const optimiser = "internal/back/optimize"

// suites are tried in order, the quickest first.
var suites = []struct{ dir, run string }{
	{optimiser, "TestPasses"},
	{"internal/dev/agreement", "TestRandomPrograms$"},
	{optimiser, "."},
}

const switchSource = `package optimize
import ("os"; "strconv")
var removedGuard, _ = strconv.Atoi(os.Getenv("REMOVED_GUARD"))
`

func main() {
	work, err := os.MkdirTemp("", "guards-")
	if err == nil {
		err = hunt(work, os.Args[1:])
		os.RemoveAll(work)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func hunt(work string, only []string) error {
	guards, err := build(work, only)
	if err != nil {
		return err
	} else if isMissed(work, 0) {
		return fmt.Errorf("the tests fail with every guard in place")
	}
	harmless, err := readHarmless()
	if err != nil {
		return err
	}
	known, unknown := 0, 0
	for i, g := range guards {
		if slices.Contains(harmless, g.name) {
			known++
		} else if !isMissed(work, i+1) {
			unknown++
			fmt.Printf("%s\t(line %d)\n", g.name, g.line)
		}
	}
	fmt.Printf("%d guards: %d missed by a test, %d listed as harmless, %d unnoticed\n", len(guards), len(guards)-known-unknown, known, unknown)
	if unknown > 0 {
		return fmt.Errorf("write a case for each guard above, or give the reason why none can fail in %s", harmlessFile)
	}
	return nil
}

// build compiles the suites with switches in the optimiser's files, or in those named.
func build(work string, only []string) (guards []guard, err error) {
	paths, _ := filepath.Glob(filepath.Join(optimiser, "*.go"))
	sources := map[string][]byte{filepath.Join(optimiser, "switch.go"): []byte(switchSource)}
	for _, path := range paths {
		if !strings.HasSuffix(path, "_test.go") && (len(only) == 0 || slices.Contains(only, filepath.Base(path))) {
			if sources[path], guards, err = addSwitches(path, guards); err != nil {
				return nil, err
			}
		}
	}
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for path, source := range sources {
		overlay.Replace[path] = filepath.Join(work, filepath.Base(path))
		if err := os.WriteFile(overlay.Replace[path], source, 0o666); err != nil {
			return nil, err
		}
	}
	text, _ := json.Marshal(overlay) // strings always marshal
	overlayPath := filepath.Join(work, "overlay.json")
	if err := os.WriteFile(overlayPath, text, 0o666); err != nil {
		return nil, err
	}
	for _, suite := range suites {
		command := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlayPath, "-o", binary(work, suite.dir), "./"+suite.dir)
		if said, err := command.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("%w\n%s", err, said)
		}
	}
	return guards, nil
}

func binary(work, dir string) string { return filepath.Join(work, filepath.Base(dir)+".test") }

// isMissed reports whether a test fails, or hangs, without the guard of that number.
func isMissed(work string, number int) bool {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	for _, suite := range suites {
		command := exec.CommandContext(ctx, binary(work, suite.dir), "-test.failfast", "-test.run", suite.run, "-rapid.shrinktime=0")
		command.Dir, command.Env = suite.dir, append(os.Environ(), fmt.Sprint("REMOVED_GUARD=", number))
		if command.Run() != nil {
			return true
		}
	}
	return false
}

const harmlessFile = optimiser + "/testdata/harmless.txt"

// readHarmless returns the guards on which no result depends. A line that starts
// with # gives the reason for those below it.
func readHarmless() (names []string, err error) {
	file, err := os.Open(harmlessFile)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		names = append(names, lines.Text())
	}
	return names, lines.Err()
}
