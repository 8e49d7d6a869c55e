// Package probe calls generated functions on made-up values, and reports what they lose.
// It is linked into the program that package boundary builds. It does not import runtime,
// so a mistake there about what is equal or zero cannot hide itself.
//
// A struct field with the tag `probe:"unlisted"` is one that Janus does not know of.
package probe

import (
	"encoding/json"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
)

// Fuses is how many values of a procedure's last parameter, from 1 up, may make it fail.
const Fuses = 4

const trials = 80

// Subject is a generated function and its inverse.
type Subject struct {
	Name             string
	Seed             uint64
	Params           []string
	Scalars          []string // the parameters that come back as results
	Forward, Inverse any
	Do               any          // the function that records the call in a history, if there is one
	TypeArgument     reflect.Type // of a generic function; its values count as unlisted
}

// Report is what the trials of one subject showed.
type Report struct {
	Name     string
	Outcomes []string // for each trial, Succeeded or where the call failed
	Results  []uint64 // for each trial, a hash of what Janus sees after a successful call
	Shared   int      // how many trials had arguments that share memory
	Problem  string   // the first one, if any
}

// Succeeded is the outcome of a call that returns no error.
const Succeeded = "ok"

var subjects []Subject

// Register adds a subject for Main.
func Register(s Subject) { subjects = append(subjects, s) }

// Main prints each subject's name and then its report, as JSON. The command line says how
// many subjects to skip, so that a run can go on after one that has crashed the program.
func Main() {
	debug.SetMaxStack(32 << 20) // so that endless recursion ends soon
	skipped, err := strconv.Atoi(os.Args[1])
	out := json.NewEncoder(os.Stdout)
	for _, s := range subjects[skipped:] {
		if err == nil {
			err = out.Encode(s.Name)
		}
		if err == nil {
			err = out.Encode(s.Try())
		}
	}
	if err != nil {
		panic(err)
	}
}

// Try runs the subject's trials, in both directions by turns.
func (s Subject) Try() Report {
	report := Report{Name: s.Name}
	for n := range trials {
		t := trial{Subject: s, filler: newFiller(rand.New(rand.NewPCG(s.Seed, uint64(n))), s.TypeArgument)}
		there, back, direction := s.Forward, s.Inverse, "forwards"
		if n%2 == 1 {
			there, back, direction = back, there, "backwards"
		}
		t.makeArguments()
		if t.sharing != "" {
			report.Shared++
		}
		run := t.run
		if n%2 == 1 && slices.ContainsFunc(t.args, func(arg reflect.Value) bool { return isTrail(arg.Type()) }) {
			run = t.runOnFilledTrail
		} else if n%4 == 2 && s.Do != nil {
			run, there, direction = t.runInHistory, s.Do, "in a history"
		}
		outcome, problem := run(reflect.ValueOf(there), reflect.ValueOf(back))
		report.Outcomes, report.Results = append(report.Outcomes, outcome), append(report.Results, t.result)
		if problem != "" && report.Problem == "" {
			report.Problem = fmt.Sprintf("%s\nin trial %d, %s, with fuse %d%s", problem, n, direction, t.args[len(t.args)-1].Int(), t.sharing)
		}
	}
	return report
}

type trial struct {
	Subject
	*filler
	args    []reflect.Value // addressable
	sharing string          // which arguments share memory, if any do
	result  uint64          // see Report.Results

	// older holds the addresses that were in use before a call that made records. Running
	// that call again makes them anew, so then only these addresses must come back.
	older map[uintptr]bool
}

func (t *trial) makeArguments() {
	for param := range reflect.TypeOf(t.Forward).Ins() {
		arg := reflect.New(param).Elem()
		if param.Kind() == reflect.Pointer && !t.isScalar(len(t.args)) {
			t.pointee(arg)
		} else {
			t.listed(arg, t.random, false)
		}
		if param.Kind() == reflect.Map && arg.IsNil() && t.random.IntN(4) > 0 { // a nil one is mostly an error
			arg.Set(reflect.MakeMap(param))
		}
		t.args = append(t.args, arg)
	}
	t.args[len(t.args)-1].SetInt(int64(max(0, t.random.IntN(2*Fuses)+1-Fuses)))
	if t.random.IntN(4) == 0 {
		t.share()
	} else if t.random.IntN(3) == 0 {
		t.aimRefs()
	}
}

func (t *trial) run(there, back reflect.Value) (outcome, problem string) {
	defer recoverAs(&outcome, &problem)
	before, shape := t.snapshot(nil), t.snapshot(t.older)
	if err := t.call(there); err != nil {
		return t.judgeFailure(err, before)
	}
	t.result = t.hash()
	if err := t.call(back); err != nil {
		return Succeeded, fmt.Sprintf("the inverse of a successful call failed: %v", err)
	}
	if change := shape.difference(t.snapshot(t.older)); change != "" {
		return Succeeded, "a call and its inverse changed " + change
	}
	return Succeeded, ""
}

func (t *trial) judgeFailure(err error, before *snapshot) (outcome, problem string) {
	details := reflect.ValueOf(err).Elem()
	outcome = fmt.Sprintf("%v:%v", details.FieldByName("Line"), details.FieldByName("Col"))
	switch change := before.difference(t.snapshot(nil)); {
	case change != "":
		return outcome, fmt.Sprintf("a failed call changed %s\nits error: %v", change, err)
	case !details.FieldByName("Rollback").IsNil():
		return outcome, fmt.Sprintf("the rollback failed: %v", err)
	case t.sharing == "" && strings.Contains(err.Error(), "overlap, and one of them is written"):
		return outcome, fmt.Sprintf("separate arguments are said to overlap: %v", err)
	}
	return outcome, ""
}

// runInHistory records a call, and then undoes and redoes it by turns. Each must give the same
// addresses as before. A history keeps its own copies of scalars, so those arguments stay as they are.
func (t *trial) runInHistory(do, _ reflect.Value) (outcome, problem string) {
	defer recoverAs(&outcome, &problem)
	history := reflect.New(do.Type().In(0).Elem())
	args := slices.DeleteFunc(slices.Clone(t.args), func(arg reflect.Value) bool { return isTrail(arg.Type()) })
	before := t.snapshot(nil)
	if err := errorAmong(do.Call(slices.Insert(args, 0, history))); err != nil {
		return t.judgeFailure(err, before)
	}
	want := map[string]*snapshot{"Undo": before, "Redo": t.snapshot(nil)}
	for _, step := range []string{"Undo", "Redo", "Undo", "Redo"} {
		if err := errorAmong(history.MethodByName(step).Call(nil)); err != nil {
			return Succeeded, fmt.Sprintf("%s failed: %v", step, err)
		}
		if change := want[step].difference(t.snapshot(nil)); change != "" {
			return Succeeded, step + " changed " + change
		}
	}
	return Succeeded, ""
}

// runOnFilledTrail is run for an inverse, which would fail at once on an empty trail. A forward
// call without a fuse fills that first. Undoing it in the end shows whether the trail is intact.
func (t *trial) runOnFilledTrail(inverse, forward reflect.Value) (outcome, problem string) {
	defer recoverAs(&outcome, &problem)
	withoutFuse := func(f reflect.Value) error {
		fuse := t.args[len(t.args)-1]
		defer fuse.SetInt(fuse.Int())
		fuse.SetInt(0)
		return t.call(f)
	}
	before := t.snapshot(nil)
	t.older = before.addresses()
	filled := withoutFuse(forward) == nil
	outcome, problem = t.run(inverse, forward)
	if problem != "" || !filled {
		return outcome, problem
	}
	if err := withoutFuse(inverse); err != nil {
		return outcome, fmt.Sprintf("the call that filled the trail can no longer be undone: %v", err)
	}
	if change := before.difference(t.snapshot(nil)); change != "" {
		return outcome, "undoing the call that filled the trail changed " + change
	}
	return outcome, ""
}

func recoverAs(outcome, problem *string) {
	if cause := recover(); cause != nil {
		*outcome, *problem = "panic", fmt.Sprintf("panic: %v\n%.1000s", cause, debug.Stack())
	}
}

// call calls f, and stores the scalars that it returns in their arguments.
func (t *trial) call(f reflect.Value) error {
	results := f.Call(t.args)
	for i, arg := range t.args {
		if t.isScalar(i) {
			arg.Set(results[0])
			results = results[1:]
		}
	}
	return errorAmong(results)
}

func errorAmong(results []reflect.Value) error {
	err, _ := reflect.TypeAssert[error](results[len(results)-1])
	return err
}

func (t *trial) isScalar(param int) bool { return slices.Contains(t.Scalars, t.Params[param]) }

// hash sums up what Janus sees of the arguments, in a way that is the same in every build.
func (t *trial) hash() uint64 {
	s := t.newSnapshot(map[uintptr]bool{})
	s.alike, s.onlyListed = true, true
	sum := fnv.New64a()
	fmt.Fprint(sum, t.spellOut(s).facts)
	return sum.Sum64()
}

// snapshot spells out the arguments. If older is not nil, other addresses are only told apart.
func (t *trial) snapshot(older map[uintptr]bool) *snapshot { return t.spellOut(t.newSnapshot(older)) }

func (t *trial) newSnapshot(older map[uintptr]bool) *snapshot {
	return &snapshot{typeArgument: t.TypeArgument, alike: t.alike, older: older, seen: map[visit]bool{}, records: map[uintptr]int{}}
}

func (t *trial) spellOut(s *snapshot) *snapshot {
	for i, arg := range t.args {
		s.listed(t.Params[i], arg)
	}
	return s
}
