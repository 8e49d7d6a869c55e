package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	optimiser = "internal/back/optimize"
	agreement = "internal/dev/agreement"
)

// Without a guard a pass may recurse or allocate without end, so both are capped.
const switchSource = `package optimize
import ("os"; "runtime"; "runtime/debug"; "strconv"; "time")
var removedGuard, _ = strconv.Atoi(os.Getenv("REMOVED_GUARD"))
func init() {
	debug.SetMaxStack(32 << 20)
	go func() {
		var memory runtime.MemStats
		for range time.Tick(100 * time.Millisecond) {
			if runtime.ReadMemStats(&memory); memory.HeapAlloc > 1<<30 {
				panic("out of memory")
			}
		}
	}()
}
`

type suite struct {
	name, dir string
	args      []string
	files     []string      // whose guards it tests; nil for all
	limit     time.Duration // beyond which it has hung
}

// chosenSuites returns the suites in the order to try them, the quickest first.
func chosenSuites() []*suite {
	// Most removals change the code of some case, which shows without running it.
	code := &suite{name: "code", dir: optimiser, args: []string{"-test.short", "-test.skip", proverTests}}
	cases := &suite{name: "cases", dir: optimiser, args: []string{"-test.run", "TestPasses"}}
	if *strict {
		code.args, cases.args = append(code.args, "-update"), append(cases.args, "-update")
	}
	if *quick {
		return []*suite{code}
	}
	return []*suite{
		code,
		cases,
		{name: "prover", dir: optimiser, args: []string{"-test.run", proverTests}, files: []string{"knowledge.go", "ranges.go", "simplify.go"}},
		{name: "random", dir: agreement, args: []string{"-test.run", "TestRandomPrograms$", "-rapid.checks=300", "-rapid.shrinktime=0"}},
	}
}

const proverTests = "TestBounds|TestSimplifiedExpressionsKeepTheirValues|TestKnowledgeAfterAssignmentAndJoin"

// switchable returns the guards of the package in dir, and by path its sources with a switch on each.
func switchable(dir string) (guards []guard, sources map[string][]byte, err error) {
	paths, _ := filepath.Glob(filepath.Join(dir, "*.go")) // the pattern is well formed
	sources = map[string][]byte{filepath.Join(dir, "switch.go"): []byte(switchSource)}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		sources[path], guards, err = addSwitches(path, guards)
		if err != nil {
			return nil, nil, err
		}
	}
	return guards, sources, nil
}

// build compiles the suites with switches in the optimiser's files.
func build(work string) ([]guard, error) {
	guards, sources, err := switchable(optimiser)
	if err != nil {
		return nil, err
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
	for _, dir := range []string{optimiser, agreement} {
		command := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlayPath, "-o", binary(work, dir), "./"+dir)
		if said, err := command.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("%w\n%s", err, said)
		}
	}
	return guards, nil
}

func binary(work, dir string) string { return filepath.Join(work, filepath.Base(dir)+".test") }

// run runs the suite without the guard of that number. It does so in work, where
// -update can rewrite only a copy of the cases.
func (s *suite) run(ctx context.Context, work string, number int) ([]byte, error) {
	command := exec.CommandContext(ctx, binary(work, s.dir), append([]string{"-test.failfast"}, s.args...)...)
	command.Dir, command.Env = work, append(os.Environ(), fmt.Sprint("REMOVED_GUARD=", number), "GOMAXPROCS=1", "GOGC=400")
	return command.CombinedOutput()
}

// calibrate checks that the suite passes with every guard, and sets its limit.
func (s *suite) calibrate(work string) error {
	start := time.Now()
	if said, err := s.run(context.Background(), work, 0); err != nil {
		return fmt.Errorf("the %s suite fails with every guard in place: %w\n%s", s.name, err, said)
	}
	s.limit = 5*time.Since(start) + 3*time.Second
	return nil
}

// notices says how the suite fails without a guard, or returns "" if it passes.
func (s *suite) notices(work string, g guard) string {
	if s.files != nil && !slices.Contains(s.files, g.file) {
		return ""
	}
	ctx, cancel := context.WithTimeout(context.Background(), s.limit)
	defer cancel()
	said, err := s.run(ctx, work, g.number)
	if err == nil {
		return ""
	} else if ctx.Err() != nil {
		return s.name + ": hang"
	}
	for _, sign := range [][2]string{{" passes\n", "wrong result"}, {"does not meet", "mark"}, {"panic: ", "crash"}, {"fatal error: ", "crash"}, {" differs;", "other code"}} {
		if strings.Contains(string(said), sign[0]) {
			return s.name + ": " + sign[1]
		}
	}
	return s.name + ": failure"
}
