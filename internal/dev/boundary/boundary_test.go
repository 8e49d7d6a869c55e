package boundary

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/janus2go/janus2go/internal/base/diag"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/dev/boundary/probe"
	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/gopkg/gen"
)

var (
	firstSeed = flag.Uint64("boundary.seed", 1, "the seed of the first package")
	packages  = flag.Uint64("boundary.packages", 1, "how many packages to make up; each is built twice")
	cases     = flag.Int("boundary.cases", 16, "how many Janus files each package has")
	keep      = flag.String("boundary.keep", "", "a directory in which to leave a copy of each module that fails")
)

type tally struct{ accepted, refused, refusedNames, calls, succeeded, shared int }

func TestNothingIsLostAtTheBoundary(t *testing.T) {
	var total tally
	for n := range *packages {
		seed := *firstSeed + n
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
			r := &round{T: t, module: scratch.New(t), tally: &total}
			defer r.keepIfFailed(seed)
			r.run(seed)
		})
	}
	t.Logf("%+v", total)
	// A net whose cases are refused, or whose calls all fail, would catch nothing.
	if total.accepted < 3*total.refused || total.succeeded < total.calls/5 || total.succeeded > total.calls*4/5 || total.shared < total.calls/10 {
		t.Error("most cases should be accepted, and many calls should succeed, fail and share memory")
	}
}

// A round tests one made-up package.
type round struct {
	*testing.T
	*tally
	module *scratch.Module
}

func (r *round) run(seed uint64) {
	w, odd := newWorld(seed, *cases), seed%2 == 1
	optimised := &variant{*w, "optimised", gocode.Options{Standalone: odd, History: true}}
	literal := &variant{*w, "literal", gocode.Options{Standalone: !odd, History: true, NoOptimize: true}}
	variants := []*variant{optimised, literal}
	for _, v := range variants {
		r.generate(v)
	}
	r.module.Write(".", mainFile(variants))
	r.module.Go(nil, "build", "-gcflags=-dwarf=false", "-ldflags=-s -w", "-o", "probe.exe", ".")
	reports := r.probe()
	for _, v := range variants {
		for _, c := range v.cases {
			for _, procedure := range c.exported {
				r.judge(c, reports[v.subjectName(c, procedure)])
			}
		}
	}
	for _, c := range w.cases {
		for _, procedure := range c.exported {
			r.compare(c, reports[optimised.subjectName(c, procedure)], reports[literal.subjectName(c, procedure)])
		}
	}
	r.module.Go(nil, "vet", "./optimised", "./literal")
}

func (r *round) blame(c *testCase, format string, args ...any) {
	r.Helper()
	r.Errorf("%s\n-- %s.ja --\n%s-- types.go --\n%s", fmt.Sprintf(format, args...), c.name, c.janus, c.goTypes)
}

// generate runs gen until it accepts what is left of v.
func (r *round) generate(v *variant) {
	r.module.Write(filepath.Join(v.dir, "model"), v.modelFile())
	r.module.Write(v.dir, v.typesFile())
	for {
		r.module.Write(v.dir, v.namesFile())
		err := r.gen(v)
		if err == nil {
			break
		}
		list, _ := errors.AsType[diag.List](err)
		if !r.takeOut(v, list) {
			r.Fatalf("%s: gen failed: %v", v.dir, err)
		}
	}
	r.module.Write(v.dir, v.subjectsFile())
	r.accepted += len(v.cases)
}

func (r *round) gen(v *variant) error {
	dir := filepath.Join(r.module.Dir, v.dir)
	var files []source.File
	add := func(name, janus string) {
		files = append(files, source.File{Name: filepath.Join(dir, name+".ja"), Bytes: []byte(janus)})
		r.module.Write(v.dir, gocode.File{Name: name + ".ja", Content: []byte(janus)})
	}
	add("common", commonJanus)
	for _, c := range v.cases {
		add(c.name, c.janus)
	}
	plan, err := gen.Prepare(gen.Request{Dir: dir, Options: v.options, Load: func(options check.Options) (*check.Program, error) {
		program, list := load.Program(files, options)
		return program, list.Err()
	}})
	if err != nil {
		return err
	}
	return plan.Apply(func(news string) { r.Log(news) })
}

// takeOut judges gen's refusals, removes what they are about, and reports whether there was any.
func (r *round) takeOut(v *variant, list diag.List) bool {
	names, cases := slices.Clone(v.handWritten), slices.Clone(v.cases)
	for _, d := range list {
		name, fair := v.blamedName(d.Message)
		isBlamedName := func(h handWritten) bool { return h.name == name }
		isBlamedCase := func(c *testCase) bool { return c.name+".ja" == filepath.Base(d.File) }
		switch i := slices.IndexFunc(v.cases, isBlamedCase); {
		case d.Warning:
		case name != "":
			if !fair || !slices.ContainsFunc(v.handWritten, isBlamedName) {
				r.Errorf("%s: a wrong refusal: %v", v.dir, d)
			}
			names = slices.DeleteFunc(names, isBlamedName)
		case i >= 0:
			if !v.cases[i].deserves(d.Message) {
				r.blame(v.cases[i], "%s: a wrong refusal: %v", v.dir, d)
			}
			cases = slices.DeleteFunc(cases, isBlamedCase)
		}
	}
	fewerNames, fewerCases := len(v.handWritten)-len(names), len(v.cases)-len(cases)
	r.refusedNames += fewerNames
	r.refused += fewerCases
	v.handWritten, v.cases = names, cases
	return fewerNames+fewerCases > 0
}

// probe runs the program that was built, again after each crash, and returns its reports by name.
func (r *round) probe() map[string]probe.Report {
	reports := map[string]probe.Report{}
	for {
		var stderr bytes.Buffer
		command := exec.Command(filepath.Join(r.module.Dir, "probe.exe"), strconv.Itoa(len(reports)))
		command.Stderr = &stderr
		output, err := command.Output()
		known := len(reports)
		for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
			var name string
			if err := decoder.Decode(&name); err != nil {
				r.Fatal(err)
			}
			var report probe.Report
			if decoder.Decode(&report) != nil {
				report = probe.Report{Name: name, Problem: fmt.Sprintf("the program crashed: %.1500s", &stderr)}
			}
			reports[name] = report
		}
		if err == nil {
			return reports
		} else if len(reports) == known {
			r.Fatalf("the probe did not start: %v\n%s", err, &stderr)
		}
	}
}

func (r *round) judge(c *testCase, report probe.Report) {
	if report.Problem != "" || len(report.Outcomes) == 0 {
		r.blame(c, "%s: %s", report.Name, cmp.Or(report.Problem, "a procedure was not tried"))
	}
	r.calls += len(report.Outcomes)
	r.shared += report.Shared
	for _, outcome := range report.Outcomes {
		if outcome == probe.Succeeded {
			r.succeeded++
		}
	}
}

// compare requires that the optimiser changes neither what a call gives, nor whether and where it fails.
func (r *round) compare(c *testCase, optimised, literal probe.Report) {
	for n := range min(len(optimised.Outcomes), len(literal.Outcomes)) {
		if optimised.Outcomes[n] != literal.Outcomes[n] {
			r.blame(c, "%s: trial %d ends at %s, but without the optimiser at %s", optimised.Name, n, optimised.Outcomes[n], literal.Outcomes[n])
			return
		} else if optimised.Results[n] != literal.Results[n] {
			r.blame(c, "%s: trial %d gives other values without the optimiser", optimised.Name, n)
			return
		}
	}
}

func (r *round) keepIfFailed(seed uint64) {
	if r.Failed() && *keep != "" {
		if err := os.CopyFS(filepath.Join(*keep, fmt.Sprint("seed", seed)), os.DirFS(r.module.Dir)); err != nil {
			r.Error(err)
		}
	}
}
