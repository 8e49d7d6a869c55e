package agreement

import (
	"context"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/base/source"
	"github.com/janus2go/janus2go/internal/dev/agreement/harness"
	"github.com/janus2go/janus2go/internal/dev/evaluate"
	"github.com/janus2go/janus2go/internal/dev/irtext"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/format"
	"github.com/janus2go/janus2go/internal/front/invert"
	"github.com/janus2go/janus2go/internal/front/load"
)

var (
	goSeed     = flag.Int("go.seed", 0, "the first seed of the programs that go through the Go compiler")
	goPrograms = flag.Int("go.programs", 12, "how many programs go through the Go compiler in each mode")
	dataOnly   = flag.Bool("data", false, "draw only programs with floats, text, maps or refs")
)

var (
	modes        = []check.IntMode{check.Int64, check.Int32, check.IntBig}
	mostlyInt64  = []check.IntMode{check.Int64, check.Int64, check.Int32, check.Int64, check.IntBig, check.Int64}
	programs     = randprog.Programs("p", mostlyInt64...)
	dataPrograms = randprog.DataPrograms("p", mostlyInt64...)
	loopPrograms = randprog.LoopPrograms("p", mostlyInt64...)
)

// anyProgram draws fewer programs with the rest of Go's data, since one costs as much as several others.
var anyProgram = rapid.Custom(func(t *rapid.T) randprog.Program {
	if *dataOnly || rapid.IntRange(0, 5).Draw(t, "") == 3 {
		return dataPrograms.Draw(t, "")
	}
	return programs.Draw(t, "")
})

// examples are the programs of the first seeds. Tests share them, since drawing one costs more than running it.
var examples = sync.OnceValue(func() (all []randprog.Program) {
	for seed := range 500 {
		all = append(all, programs.Example(seed))
	}
	return all
})

var dataExamples = sync.OnceValue(func() (all []randprog.Program) {
	for seed := range 200 {
		all = append(all, dataPrograms.Example(seed))
	}
	return all
})

// TestMain makes the suite repeatable; flags on the command line override these.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "600", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func mustLoad(t rapid.TB, text string, mode check.IntMode) *check.Program {
	t.Helper()
	program, err := load.Text("case.ja", text, check.Options{Int: mode, Externals: randprog.Externals})
	if err != nil {
		t.Fatalf("%.2000v\nin\n%s", err, text)
	}
	return program
}

func mustTry(t rapid.TB, program *check.Program, seed uint64, starts int) []Trial {
	t.Helper()
	trials, err := Trials(program, seed, starts)
	if err != nil {
		t.Fatal(err)
	}
	return trials
}

func TestRandomPrograms(t *testing.T) {
	t.Parallel()
	rapid.Check(t, agreeOn(anyProgram))
}

func TestRandomLoops(t *testing.T) {
	t.Parallel()
	rapid.Check(t, agreeOn(loopPrograms))
}

// agreeOn is the property that the interpreter and lowered code, optimised and not, do the same.
func agreeOn(kind *rapid.Generator[randprog.Program]) func(*rapid.T) {
	return func(t *rapid.T) {
		random := kind.Draw(t, "program")
		program := mustLoad(t, random.Text, random.Int)
		trials := mustTry(t, program, random.Seed, 3)
		for _, passes := range [][]optimize.Pass{nil, optimize.Passes} {
			if err := Evaluate(program, passes, trials); err != nil {
				t.Fatal(err)
			}
		}
		if random.Main != "" {
			compareMain(t, mustLoad(t, random.Text+random.Main, random.Int))
		}
	}
}

// compareMain requires that lowered code prints what run does: main's output, and then all its variables but the trail.
func compareMain(t rapid.TB, program *check.Program) {
	main, j := program.Proc(check.MainName), newJudge(program)
	vars, err := j.Arguments(main, nil)
	if err != nil { // a declaration has failed
		return
	}
	if !j.limited(func() { err = j.Run(context.Background(), main, false, vars) }) {
		return
	}
	want := harness.Outcome{Printed: j.printed.String()}
	if err != nil {
		want.Error = err.Error()
	} else {
		want.Printed += finalValues(vars)
	}
	for _, passes := range [][]optimize.Pass{nil, optimize.Passes} {
		if err := Evaluate(program, passes, []Trial{{Proc: main, Want: want, Steps: j.steps}}); err != nil {
			t.Fatal(err)
		}
	}
}

func TestRandomProgramsInGo(t *testing.T) {
	for m, mode := range modes {
		t.Run("int="+string(mode), func(t *testing.T) {
			t.Parallel()
			var files []source.File
			for n := range *goPrograms {
				seed := *goSeed + n*len(modes) + m
				kind := randprog.Programs
				if n%4 == 1 || *dataOnly {
					kind = randprog.DataPrograms
				} else if n%4 == 3 {
					kind = randprog.LoopPrograms
				}
				random := kind(fmt.Sprintf("s%dp", seed), mode).Example(seed)
				files = append(files, source.File{Name: fmt.Sprintf("seed%d.ja", seed), Bytes: []byte(random.Text)})
			}
			program, list := load.Program(files, check.Options{Int: mode, Externals: randprog.Externals})
			if list.Err() != nil {
				t.Fatalf("%.2000v", list)
			}
			compareWithGo(t, program, mustTry(t, program, 0, 12))
		})
	}
}

// A net that a pass never meets, or whose runs end at once, would catch nothing.
func TestRandomProgramsReachEverything(t *testing.T) {
	t.Parallel()
	const count = 400
	var all strings.Builder
	var runs, failed, stillborn int
	fired := map[string]int{}
	for _, random := range examples()[:count] {
		all.WriteString(random.Text)
		program := mustLoad(t, random.Text, random.Int)
		for name := range passesThatFire(program) {
			fired[name]++
		}
		for _, trial := range mustTry(t, program, random.Seed, 1) {
			if runs++; trial.Want.Error != "" {
				failed++
				if trial.Steps <= 1 {
					stillborn++
				}
			}
		}
	}
	t.Logf("%d lines a program; passes fire on %v of %d; of %d runs %d fail, %d of them at once",
		strings.Count(all.String(), "\n")/count, fired, count, runs, failed, stillborn)
	const dataCount, loopCount = 60, 200
	firedOnData, firedOnLoops := map[string]int{}, map[string]int{}
	for _, random := range dataExamples()[:dataCount] {
		for name := range passesThatFire(mustLoad(t, random.Text, random.Int)) {
			firedOnData[name]++
		}
	}
	for seed := range loopCount {
		random := loopPrograms.Example(seed)
		for name := range passesThatFire(mustLoad(t, random.Text, random.Int)) {
			firedOnLoops[name]++
		}
	}
	t.Logf("with the rest of Go's data, passes fire on %v of %d, and with one loop on %v of %d", firedOnData, dataCount, firedOnLoops, loopCount)
	for _, pass := range optimize.Passes {
		// Few programs with data have a map of records, and each shape of loop is one of a dozen.
		if fired[pass.Name] < count/10 && firedOnData[pass.Name] < dataCount/20 && firedOnLoops[pass.Name] < loopCount/40 {
			t.Errorf("%s fires on too few programs of any kind", pass.Name)
		}
	}
	if failed < runs/20 || failed > runs/3 || stillborn > runs/10 {
		t.Error("most runs should succeed, and some fail, though not at once")
	}
	for construct := range strings.FieldsSeq(`+= -= ^= *= /= <=> else from loop iterate by local ancilla constant uncall push( pop(
		assert error( skip print( printf( show( size( top( empty( nil ** << >> && || ~ ! bool stack [][][] i8 i16 i32 i64 u8 u16 u32 u64
		flip( trade( fuel stack<u8> .hist[ .grid[ .more[ order( turn( stash( find( f( pf0( pby( ? %s read write`) {
		if !strings.Contains(all.String(), construct) {
			t.Errorf("no program has %s", construct)
		}
	}
}

func passesThatFire(program *check.Program) map[string]bool {
	fired := map[string]bool{}
	watched := slices.Clone(optimize.Passes)
	for i, pass := range optimize.Passes {
		watched[i].Run = func(f *ir.Func) {
			if fired[pass.Name] {
				pass.Run(f)
				return
			}
			optimize.Run(f, nil) // so that tidying alone does not count
			before := irtext.Func(f)
			pass.Run(f)
			if irtext.Func(f) != before {
				fired[pass.Name] = true
			}
		}
	}
	machine := evaluate.New(program, watched)
	for _, proc := range program.Procs {
		machine.Func(proc, false)
		machine.Func(proc, true)
	}
	return fired
}

func TestPrintedInverse(t *testing.T) {
	t.Parallel()
	rewritten := regexp.MustCompile(`\bout (bool|[iu]\w+) |(?m)^\s*undo( [^-+*/^<>]|$)`)
	for seed, random := range slices.Concat(examples()[:100], dataExamples()[:40]) {
		original := mustLoad(t, random.Text, random.Int)
		formatted := string(format.File(original.Files[0]))
		if again := string(format.File(mustLoad(t, formatted, random.Int).Files[0])); again != formatted {
			t.Fatalf("seed %d: formatting again changes\n%s\nto\n%s", seed, formatted, again)
		}
		inverted := mustLoad(t, string(format.File(invert.File(original.Files[0]))), random.Int)
		// An out parameter becomes an assertion, and an undo moves to the statements that need it.
		if twice := string(format.File(invert.File(inverted.Files[0]))); twice != formatted && !rewritten.MatchString(formatted) {
			t.Fatalf("seed %d: inverting twice changes\n%s\nto\n%s", seed, formatted, twice)
		}
		for _, there := range mustTry(t, original, random.Seed, 1) {
			at := trailIndex(there.Proc)
			if there.Want.Error != "" || transfers(original, there.Proc) || at >= 0 && there.Inverse || there.Continues {
				continue
			}
			// Run the other way, the inverse does what the original did, which also fills its trail.
			j, proc := newJudge(inverted), inverted.Proc(there.Proc.Name)
			same, ok := j.try(proc, !there.Inverse, there.Args)
			if !ok {
				continue
			}
			if !slices.Equal(same.Want.Values, there.Want.Values) || same.Want.Printed != there.Want.Printed || same.Want.Error != "" {
				t.Fatalf("seed %d: the printed inverse of %v, run the other way, gives %q", seed, there, same.Want)
			}
			back, ok := j.run(Trial{Proc: proc, Inverse: there.Inverse, Args: there.Want.Values, Continues: true})
			if ok && !back.restores(there) {
				t.Errorf("seed %d: the printed inverse of %v gives %q", seed, there, back.Want)
			}
		}
	}
}

// With one pair of brackets for each array parameter, a program means the same.
func TestInferredRanks(t *testing.T) {
	t.Parallel()
	signature, brackets, shortened := regexp.MustCompile(`procedure .*`), regexp.MustCompile(`(\[\])+`), 0
	for seed, random := range examples()[:300] {
		short := signature.ReplaceAllStringFunc(random.Text, func(line string) string {
			return brackets.ReplaceAllStringFunc(line, func(pairs string) string { return "[]" + strings.Repeat(" ", len(pairs)-2) })
		})
		if short == random.Text || strings.Contains(short, "external") { // Go gives no ranks
			continue
		}
		original, inferred := mustLoad(t, random.Text, random.Int), mustLoad(t, short, random.Int)
		for _, trial := range mustTry(t, original, random.Seed, 1) {
			proc := inferred.Proc(trial.Proc.Name)
			if !slices.EqualFunc(proc.Params, trial.Proc.Params, func(a, b *check.Var) bool { return a.Type.Rank() == b.Type.Rank() }) {
				continue // nothing in the program needs the rank
			}
			if at := trailIndex(proc); at >= 0 && trial.Args[at] != harness.EmptyTrail {
				continue
			}
			if shortened++; trial.Want.Error == "" {
				if got, _ := newJudge(inferred).try(proc, trial.Inverse, trial.Args); !slices.Equal(got.Want.Values, trial.Want.Values) {
					t.Errorf("seed %d: %v gives %q with inferred ranks", seed, trial, got.Want)
				}
			}
		}
	}
	if shortened < 50 {
		t.Errorf("only %d runs had an inferred rank", shortened)
	}
}
