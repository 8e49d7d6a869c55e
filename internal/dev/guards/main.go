// Command guards removes each guard of the optimiser in turn, and fails if no test notices.
// A guard on which nothing depends is excused by a line in testdata/harmless.txt, which
// names the guard or its whole file.
//
// A guard is an operand of && or ||, or the whole condition of an if. All are
// made switchable in one build, so a removal costs only the tests' running time.
//
// Usage, from the root of the checkout: go run ./internal/dev/guards [FLAG...] [FILE...]
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
)

const harmlessFile = optimiser + "/testdata/harmless.txt"

var (
	tryHarmless = flag.Bool("harmless", false, "also try the guards listed as harmless, and report those whose removal a test notices")
	match       = flag.String("match", "", "try only the guards whose names match this `regexp`")
	quick       = flag.Bool("quick", false, "run only the optimiser's short tests, which compare the code of its cases")
	tests       = flag.String("tests", "", "with -quick, run only the tests that match this `pattern`, as go test -run does")
	strict      = flag.Bool("strict", false, "do not count a failure that go test -update would cure")
	verbose     = flag.Bool("v", false, "say how each removal is noticed")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	work, err := os.MkdirTemp("", "guards-")
	if err == nil {
		err = hunt(work, flag.Args())
		os.RemoveAll(work)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func hunt(work string, files []string) error {
	guards, err := build(work)
	if err != nil {
		return err
	}
	harmless, err := readHarmless(harmlessFile)
	if err != nil {
		return err
	}
	problems := staleEntries(harmless, guards)
	guards, err = choose(guards, files)
	if err != nil {
		return err
	}
	if err := os.CopyFS(filepath.Join(work, "testdata"), os.DirFS(filepath.Join(optimiser, "testdata"))); err != nil {
		return err
	}
	suites, err := chosenSuites(work)
	if err != nil {
		return err
	}
	isExcused := func(g guard) bool { return slices.Contains(harmless, g.name) || slices.Contains(harmless, g.file) }
	verdicts := make([]string, len(guards))
	inParallel(len(guards), func(i int) {
		if *tryHarmless || !isExcused(guards[i]) {
			verdicts[i] = firstToNotice(suites, work, guards[i])
		}
	})
	var noticed, listed, unnoticed int
	for i, g := range guards {
		isListed := isExcused(g)
		switch {
		case verdicts[i] != "":
			noticed++
			if *verbose || isListed {
				fmt.Printf("%s\t(line %d) noticed by %s\n", g.name, g.line, verdicts[i])
			}
		case isListed:
			listed++
		default:
			unnoticed++
			fmt.Printf("%s\t(line %d) unnoticed\n", g.name, g.line)
		}
	}
	fmt.Printf("%d guards: %d noticed by a test, %d listed as harmless, %d unnoticed\n", len(guards), noticed, listed, unnoticed)
	if unnoticed > 0 {
		problems = append(problems, fmt.Errorf("write a case for each unnoticed guard, or give the reason why none can fail in %s", harmlessFile))
	}
	return errors.Join(problems...)
}

// firstToNotice says how the first suite to fail without g does so, or returns "" if all pass.
func firstToNotice(suites []*suite, work string, g guard) string {
	for _, s := range suites {
		if how := s.notices(work, g); how != "" {
			return how
		}
	}
	return ""
}

// inParallel calls do with each number below n, on every processor.
func inParallel(n int, do func(int)) {
	workers := runtime.GOMAXPROCS(0)
	if *strict { // the runs rewrite one copy of the cases
		workers = 1
	}
	var running sync.WaitGroup
	slots := make(chan struct{}, workers)
	for i := range n {
		slots <- struct{}{}
		running.Add(1)
		go func() {
			defer running.Done()
			do(i)
			<-slots
		}()
	}
	running.Wait()
}

// choose returns the guards that the command line asks for.
func choose(guards []guard, files []string) ([]guard, error) {
	pattern, err := regexp.Compile(*match)
	if err != nil {
		return nil, err
	}
	for i, file := range files {
		files[i] = filepath.Base(file)
		if !slices.ContainsFunc(guards, func(g guard) bool { return g.file == files[i] }) {
			return nil, fmt.Errorf("the optimiser has no guards in %s", file)
		}
	}
	return slices.DeleteFunc(guards, func(g guard) bool {
		return len(files) > 0 && !slices.Contains(files, g.file) || !pattern.MatchString(g.name)
	}), nil
}

// readHarmless returns the guards on which no result depends. A line that starts
// with # gives the reason for those below it.
func readHarmless(path string) ([]string, error) {
	text, err := os.ReadFile(path)
	lines := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	return slices.DeleteFunc(lines, func(line string) bool { return line[0] == '#' }), err
}

func staleEntries(harmless []string, guards []guard) (problems []error) {
	for _, name := range harmless {
		if !slices.ContainsFunc(guards, func(g guard) bool { return g.name == name || g.file == name }) {
			problems = append(problems, fmt.Errorf("%s names no guard: %s", harmlessFile, name))
		}
	}
	return problems
}
