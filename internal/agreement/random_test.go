package agreement

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/janus2go/janus2go/internal/check"
	"github.com/janus2go/janus2go/internal/format"
	"github.com/janus2go/janus2go/internal/invert"
	"github.com/janus2go/janus2go/internal/load"
	"github.com/janus2go/janus2go/internal/randprog"
	"github.com/janus2go/janus2go/internal/source"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first seed of the random programs")
	programs  = flag.Uint64("programs", 24, "how many random programs to try with --int=64; the other modes get a quarter")
	keep      = flag.String("keep", "", "a directory in which to keep the random programs")
)

func TestRandomPrograms(t *testing.T) {
	for i, mode := range []check.IntMode{check.Int64, check.Int32, check.IntBig} {
		t.Run("int="+string(mode), func(t *testing.T) {
			t.Parallel()
			count := *programs
			if mode != check.Int64 {
				count /= 4
			}
			var files []source.File
			for n := range count {
				seed := *firstSeed + uint64(i)**programs + n
				files = append(files, source.File{Name: fmt.Sprintf("seed%d.ja", seed), Bytes: []byte(randprog.New(seed, mode == check.IntBig))})
				if *keep != "" {
					if err := os.WriteFile(filepath.Join(*keep, files[n].Name), files[n].Bytes, 0o666); err != nil {
						t.Fatal(err)
					}
				}
			}
			program, list := load.Program(files, check.Options{Int: mode})
			if list.Err() != nil {
				t.Fatalf("%.2000v", list)
			}
			trials := randomTrials(t, program, 12)
			failures := slices.DeleteFunc(slices.Clone(trials), func(tr trial) bool { return tr.want.Error == "" })
			if len(failures) == 0 || len(failures) > len(trials)/3 {
				t.Errorf("%d of %d runs fail; most should succeed, and some fail", len(failures), len(trials))
			}
			compareWithGo(t, program, trials)
		})
	}
}

// randomTrials runs each procedure forward and back again, and backward from anywhere.
func randomTrials(t *testing.T, program *check.Program, each uint64) (trials []trial) {
	for _, proc := range program.Procs {
		for seed := range each {
			backward := seed%6 == 5
			there, ok := interpret(t, program, proc, backward, randprog.Arguments(proc, seed))
			if !ok {
				continue
			}
			if trials = append(trials, there); there.want.Error != "" {
				continue
			}
			back, ok := interpret(t, program, proc, !backward, there.want.Values)
			if !ok {
				continue
			}
			if trials = append(trials, back); back.want.Error != "" || !slices.Equal(back.want.Values, there.args) {
				t.Errorf("%s%v does not come back: %v %s", proc.Name, there.args, back.want.Values, back.want.Error)
			}
		}
	}
	return trials
}

func TestRandomProgramsCoverTheLanguage(t *testing.T) {
	var all strings.Builder
	for seed := range uint64(24) {
		all.WriteString(randprog.New(seed, false))
	}
	for construct := range strings.FieldsSeq(`+= -= ^= *= /= <=> else from loop iterate by local ancilla constant uncall push( pop(
		assert error( skip print( printf( show( size( top( empty( nil ** << >> && || ~ ! bool stack [][] i8 i16 i32 i64 u8 u16 u32 u64`) {
		if !strings.Contains(all.String(), construct) {
			t.Errorf("no program has %s", construct)
		}
	}
}

func TestPrintedInverse(t *testing.T) {
	for seed := range 4 * *programs {
		original := mustLoad(t, randprog.New(*firstSeed+seed, false))
		formatted := string(format.File(original.Files[0]))
		if again := string(format.File(mustLoad(t, formatted).Files[0])); again != formatted {
			t.Fatalf("seed %d: formatting again changes\n%s\nto\n%s", seed, formatted, again)
		}
		inverted := mustLoad(t, string(format.File(invert.File(original.Files[0]))))
		if twice := string(format.File(invert.File(inverted.Files[0]))); twice != formatted {
			t.Fatalf("seed %d: inverting twice changes\n%s\nto\n%s", seed, formatted, twice)
		}
		for _, proc := range original.Procs {
			there, ok := interpret(t, original, proc, false, randprog.Arguments(proc, seed))
			if !ok || there.want.Error != "" {
				continue
			}
			if back, ok := interpret(t, inverted, inverted.Proc(proc.Name), false, there.want.Values); ok &&
				(back.want.Error != "" || !slices.Equal(back.want.Values, there.args)) {
				t.Errorf("the printed inverse of %s gives %v %s, not %v", proc.Name, back.want.Values, back.want.Error, there.args)
			}
		}
	}
}

func mustLoad(t *testing.T, text string) *check.Program {
	t.Helper()
	program, err := load.Text("case.ja", text, check.Options{})
	if err != nil {
		t.Fatalf("%.2000v\nin\n%s", err, text)
	}
	return program
}
