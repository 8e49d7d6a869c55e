// Package jobs times generated Go beside the plain, irreversible Go for the same
// job, and prints the ratios as a Markdown table.
//
// The contestants take turns within each round, so a noisy machine slows them
// alike, and each keeps its best round.
package jobs

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// job is one row: a batch of work, done in several ways.
type job struct {
	name  string
	calls int    // in a batch
	reset func() // puts the input in its starting state
	plain func()

	// matches reports whether the state is what plain made of it, and restored
	// whether it is the starting state.
	matches, restored func() bool

	translations
}

// timings are the best times of a job's batch.
type timings struct {
	plain, forward, inverse, unoptimised, noRollback time.Duration
	allocations                                      uint64
}

// Main is the benchmark's func main, once the variants exist.
func Main(v Variants) {
	each := flag.Duration("each", 2*time.Second, "how long to spend on a row")
	only := new(regexp.Regexp)
	flag.TextVar(only, "only", regexp.MustCompile(""), "time only the rows whose names match this regular expression")
	flag.Parse()
	if err := report(os.Stdout, v, only, *each); err != nil {
		log.Fatal(err)
	}
}

const heading = "\n| %s | Plain Go | Forward ÷ plain | Inverse ÷ forward | `--no-optimize` ÷ plain | Forward ÷ no rollback | Allocations |\n" +
	"|---|--:|--:|--:|--:|--:|--:|\n"

type row struct {
	name string
	timings
}

// summarise prints the geometric mean and the worst of the rows' first two ratios.
func summarise(out io.Writer, rows []row) {
	column := func(of func(row) float64) (mean float64, worst string) {
		logSum := 0.0
		for _, r := range rows {
			logSum += math.Log(of(r))
		}
		slowest := slices.MaxFunc(rows, func(a, b row) int { return cmp.Compare(of(a), of(b)) })
		name, _, _ := strings.Cut(slowest.name, ":")
		return math.Exp(logSum / float64(len(rows))), fmt.Sprintf("%.2f, %s", of(slowest), name)
	}
	forwardMean, forwardWorst := column(func(r row) float64 { return float64(r.forward) / float64(r.plain) })
	inverseMean, inverseWorst := column(func(r row) float64 { return float64(r.inverse) / float64(r.forward) })
	fmt.Fprintf(out, "| **Geometric mean** | | %.2f | %.2f | | | |\n", forwardMean, inverseMean)
	fmt.Fprintf(out, "| **Worst** | | %s | %s | | | |\n", forwardWorst, inverseWorst)
}

func report(out io.Writer, v Variants, only *regexp.Regexp, each time.Duration) error {
	table := func(title string, jobs []func(Variants) job) (rows []row, err error) {
		for _, newJob := range jobs {
			j := newJob(v)
			if !only.MatchString(j.name) {
				continue
			}
			t, err := j.time(each)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", j.name, err)
			}
			if len(rows) == 0 {
				fmt.Fprintf(out, heading, title)
			}
			rows = append(rows, row{j.name, t})
			fmt.Fprintf(out, "| %s | %s | %s | %s | %s | %s | %d |\n", j.name, perCall(t.plain, j.calls),
				ratio(t.forward, t.plain), ratio(t.inverse, t.forward), ratio(t.unoptimised, t.plain), ratio(t.forward, t.noRollback), t.allocations/uint64(j.calls))
		}
		return rows, nil
	}
	workloads, err := table("Workload", workloadJobs)
	if err != nil {
		return err
	}
	if len(workloads) == len(workloadJobs) { // -update must not pass off the mean of a few as that of all
		summarise(out, workloads)
	}
	if _, err := table("Search", searchJobs()); err != nil {
		return err
	}
	if _, err := table("Against a log", loggedJobs); err != nil {
		return err
	}
	for _, table := range []duelTable{dataDuels, libraryDuels} {
		if err := table.report(out, only, each); err != nil {
			return err
		}
	}
	return reportHistory(out, only, each)
}

func ratio(a, b time.Duration) string {
	if a == 0 || b == 0 {
		return "–"
	}
	return fmt.Sprintf("%.2f", float64(a)/float64(b))
}

// grouped writes n with commas between its thousands.
func grouped(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

func perCall(batch time.Duration, calls int) string {
	switch ns := float64(batch) / float64(calls); {
	case ns < 1e4:
		return fmt.Sprintf("%.0f ns", ns)
	case ns < 1e7:
		return fmt.Sprintf("%.0f µs", ns/1e3)
	default:
		return fmt.Sprintf("%.0f ms", ns/1e6)
	}
}

var errWrongResult = errors.New("wrong result")

func require(isRight bool) error {
	if !isRight {
		return errWrongResult
	}
	return nil
}

// time runs rounds for about the given time, and at least one. It checks every result.
func (j job) time(budget time.Duration) (t timings, err error) {
	run := func(best *time.Duration, work func() error, right func() bool) {
		if err != nil || work == nil {
			return
		}
		start := time.Now()
		err = work()
		if elapsed := time.Since(start); *best == 0 || elapsed < *best {
			*best = elapsed
		}
		if err == nil && !right() {
			err = errWrongResult
		}
	}
	var unreported time.Duration
	for start := time.Now(); t.plain == 0 || time.Since(start) < budget && err == nil; {
		j.reset()
		run(&t.plain, func() error { j.plain(); return nil }, func() bool { return true })
		j.reset()
		run(&t.forward, j.optimised.forward, j.matches)
		run(&t.inverse, j.optimised.inverse, j.restored)
		run(&t.noRollback, j.noRollback.forward, j.matches)
		run(&unreported, j.noRollback.inverse, j.restored)
		run(&t.unoptimised, j.unoptimised.forward, j.matches)
		run(&unreported, j.unoptimised.inverse, j.restored)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run(&unreported, j.optimised.forward, func() bool { runtime.ReadMemStats(&after); return true })
	t.allocations = after.Mallocs - before.Mallocs
	return t, err
}
