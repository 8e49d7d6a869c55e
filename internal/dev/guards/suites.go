package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	optimiser = "internal/back/optimize"
	agreement = "internal/dev/agreement"
)

// Without a guard a pass may recurse or allocate without end, so both are capped. In a run
// with every guard, watched prints each one that ever has another value than its removal gives.
const switchSource = `package optimize
import ("os"; "runtime"; "runtime/debug"; "strconv"; "sync/atomic"; "time")
var removedGuard, _ = strconv.Atoi(os.Getenv("REMOVED_GUARD"))
var hasDecided [1 << 16]atomic.Bool
func watched(guard int, neutral, value bool) bool {
	if removedGuard == 0 && value != neutral && !hasDecided[guard].Load() {
		hasDecided[guard].Store(true)
		os.Stderr.WriteString("` + decidedMark + ` " + strconv.Itoa(guard) + "\n")
	}
	return value
}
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

const decidedMark = "decided by guard"

var (
	decided    = regexp.MustCompile(decidedMark + ` (\d+)`)
	passedTest = regexp.MustCompile(`(?m)^ *--- PASS: (\S+)`)
)

// suite is one run of some tests.
type suite struct {
	name, dir string
	args      []string

	// reached holds the guards that decide something in the run. Removing another can only
	// matter if evaluating it has an effect, which the suites with triesAll allow for.
	reached  map[int]bool
	triesAll bool
	takes    time.Duration // with every guard in place
}

// chosenSuites returns the suites in the order to try them. Each test is a suite of its own,
// so that a removal costs only the few tests that reach it, and the quickest of those first.
func chosenSuites(work string) ([]*suite, error) {
	// Most removals change the code of some case, which shows without running it.
	code := &suite{name: "code", dir: optimiser, args: []string{"-test.short"}}
	cases := &suite{name: "cases", dir: optimiser, args: []string{"-test.run", "TestPasses"}, triesAll: true}
	if *strict {
		code.args, cases.args = append(code.args, "-update"), append(cases.args, "-update")
	}
	if *quick {
		code.args = append(code.args, "-test.run", *tests)
	}
	suites, err := code.split(work)
	if err != nil || *quick {
		return suites, err
	}
	random := &suite{name: "random", dir: agreement, args: []string{"-test.run", "TestRandomPrograms$", "-rapid.checks=300", "-rapid.shrinktime=0"}}
	eachCase, err := cases.split(work)
	if err != nil {
		return nil, err
	}
	_, err = random.calibrate(work)
	return slices.Concat(suites, eachCase, []*suite{cases, random}), err
}

// split returns a suite for each test of s, or for each subtest where it has some, the quickest first.
func (s *suite) split(work string) ([]*suite, error) {
	said, err := s.calibrate(work, "-test.v")
	if err != nil {
		return nil, err
	}
	var parts []*suite
	for _, passed := range passedTest.FindAllStringSubmatch(said, -1) {
		if name := passed[1]; !strings.Contains(said, "--- PASS: "+name+"/") {
			pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(name), "/", "$/^") + "$"
			parts = append(parts, &suite{name: s.name + " " + name, dir: s.dir, args: append(slices.Clip(s.args), "-test.run", pattern)})
		}
	}
	failures := make([]error, len(parts))
	inParallel(len(parts), func(i int) { _, failures[i] = parts[i].calibrate(work) })
	slices.SortStableFunc(parts, func(a, b *suite) int { return cmp.Compare(a.takes, b.takes) })
	return parts, errors.Join(failures...)
}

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
func (s *suite) run(ctx context.Context, work string, number int, flags ...string) ([]byte, error) {
	command := exec.CommandContext(ctx, binary(work, s.dir), slices.Concat([]string{"-test.failfast"}, s.args, flags)...)
	command.Dir, command.Env = work, append(os.Environ(), fmt.Sprint("REMOVED_GUARD=", number), "GOMAXPROCS=1", "GOGC=400")
	return command.CombinedOutput()
}

// calibrate checks that the suite passes with every guard, notes its time and the guards that it
// reaches, and returns its output.
func (s *suite) calibrate(work string, flags ...string) (string, error) {
	start := time.Now()
	said, err := s.run(context.Background(), work, 0, flags...)
	if err != nil {
		return "", fmt.Errorf("the suite %q fails with every guard in place: %w\n%s", s.name, err, decided.ReplaceAll(said, nil))
	}
	s.takes, s.reached = time.Since(start), map[int]bool{}
	for _, match := range decided.FindAllSubmatch(said, -1) {
		number, _ := strconv.Atoi(string(match[1])) // it is all digits
		s.reached[number] = true
	}
	return string(said), nil
}

// notices says how the suite fails without a guard, or returns "" if it passes.
func (s *suite) notices(work string, g guard) string {
	if !s.reached[g.number] && !s.triesAll {
		return ""
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*s.takes+3*time.Second) // beyond which it has hung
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
