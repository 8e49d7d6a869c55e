package emit

import (
	"os/exec"
	"regexp"
	"testing"

	"github.com/janus2go/janus2go/internal/dev/scratch"
	"github.com/janus2go/janus2go/internal/emit/gocode"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// Each procedure gives Go a way to a fused multiply-add.
const temptsFusion = `
type Meters f64
external func f64 square(f64)
struct Body { f64 x, f64 v, f32 mass }

procedure direct(trail t, f64 x, f64 a, f64 b)  x := x + a * b
procedure subtracted(trail t, f32 x, f32 a, f32 b)  x := a * b - x  x := x - a * b
procedure negated(trail t, f64 x, f64 a, f64 b)  x := x + -(a * b)
procedure halved(trail t, f64 x, f64 a)  x := x + a / 2
procedure doubled(trail t, f64 x, f64 a, f64 b)  x := a * b * 2
procedure later(trail t, f64 x, f64 a, f64 b)  a := a * b  x := x + a
procedure kept(f64 a, f64 b, bool r)  local f64 p = a * b  r ^= p + a > 0  delocal f64 p = a * b
procedure named(trail t, Meters x, Meters a, f64 b)  x := x + a * a + b * b + a * b
procedure fields(trail t, Body b, f64 dt)  b.v := b.v * dt  b.x := b.x + b.v
procedure entries(trail t, map<int, f64> m, f64 a)  m[0] := m[0] + a * a
procedure chosen(trail t, f64 x, f64 a, f64 b)  x := x + min(a * b, abs(a * a))
procedure by_go(trail t, f64 x, f64 a)  x := x + square(a)
private procedure positive(f64 a, f64 b, bool r)  r ^= a + b > 0
procedure inlined(f64 a, f64 b, bool r)  call positive(a * b, a, r)
`

var fusedInstruction = regexp.MustCompile(`(?m)^.*\tFN?M(ADD|SUB)[SD]\t.*$`)

// fusedIn compiles a package for arm64, where Go fuses all that it may.
func fusedIn(t *testing.T, module *scratch.Module, dir string) []string {
	t.Helper()
	command := exec.Command("go", "build", "-gcflags=-S", "./"+dir)
	command.Dir, command.Env = module.Dir, append(command.Environ(), "GOWORK=off", "GOARCH=arm64", "CGO_ENABLED=0")
	assembly, err := command.CombinedOutput()
	if err != nil || !regexp.MustCompile(`\tF(MUL|MADD)D\t`).Match(assembly) {
		t.Fatalf("no float code in %s: %v\n%.4000s", dir, err, assembly)
	}
	return fusedInstruction.FindAllString(string(assembly), -1)
}

func TestFloatsAreNeverFused(t *testing.T) {
	t.Parallel()
	program, err := load.Text("p.ja", temptsFusion, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	module := scratch.New(t)
	square := gocode.File{Name: "square.go", Content: []byte("package p\n\nfunc Square(a float64) float64 { return a * a }\n")}
	for dir, noOptimize := range map[string]bool{"optimised": false, "plain": true} {
		generated, err := Generate(program, gocode.Options{Package: "p", NoOptimize: noOptimize, Funcs: map[string]string{"square": "Square"}})
		if err != nil {
			t.Fatal(err)
		}
		module.Write(dir, append(generated.Files, square)...)
		for _, instruction := range fusedIn(t, module, dir) {
			t.Errorf("%s: %s", dir, instruction)
		}
	}

	const unguarded = `package p

func Direct(x, a, b float64) float64 { return x + a*b }
func Later(x, a, b float32) float32  { a *= b; return x - a }
func ByGo(x, a float64) float64      { return x + Square(a) }
`
	module.Write("unguarded", square, gocode.File{Name: "p.go", Content: []byte(unguarded)})
	if found := fusedIn(t, module, "unguarded"); len(found) != 3 {
		t.Errorf("the test finds %d of the 3 fused instructions in Go without conversions: %q", len(found), found)
	}
}
