package interp_test

import (
	"testing"
	"time"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/interp"
)

// The loop's own tests are not counted as statements.
func BenchmarkSimpleStatements(b *testing.B) {
	const rounds, statements = 100_000, 5
	program, err := load.Text("speed.ja", `procedure main()
		int x  int y = 1  int i  int a[8]
		from i = 0 loop
			x += (y & 255) + 3  y ^= i  a[i & 7] += x  x <=> y  i += 1
		until i = 100000`, check.Options{})
	if err != nil {
		b.Fatal(err)
	}
	machine, main := interp.New(program, interp.Options{}), program.Proc(check.MainName)
	for b.Loop() {
		vars, err := machine.Arguments(main, map[string][]byte{})
		if err == nil {
			err = machine.Run(b.Context(), main, false, vars)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.N)*rounds*statements/b.Elapsed().Seconds()/1e6, "Mstatements/s")
}

const endless = `procedure count(int x, int a[])  x += 1  a[x & 1] ^= x
	procedure main()  int x  int a[2]
		from x = 0 loop  local int t = x  call count(x, a)  delocal int t = x - 1  until false`

func steppingEndlessly(t testing.TB) *interp.Stepper {
	program, err := load.Text("endless.ja", endless, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	stepper, err := interp.NewStepper(program, interp.Options{}, program.Proc(check.MainName), false, nil)
	if err != nil {
		t.Fatal(err)
	}
	return stepper
}

func repeat(t testing.TB, n int, step func() error) {
	for range n {
		if err := step(); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSteppingKeepsNoHistory(t *testing.T) {
	s := steppingEndlessly(t)
	allocations := testing.AllocsPerRun(2, func() {
		repeat(t, 20_000, s.Step)
		repeat(t, 10_000, s.Back)
	})
	if allocations > 0 || s.Steps() != 30_000 {
		t.Errorf("%v allocations, and at step %d", allocations, s.Steps())
	}
}

func BenchmarkStepping(b *testing.B) {
	const steps = 100_000
	s := steppingEndlessly(b)
	var ahead, back time.Duration
	for b.Loop() {
		start := time.Now()
		repeat(b, steps, s.Step)
		turn := time.Now()
		repeat(b, steps, s.Back)
		ahead, back = ahead+turn.Sub(start), back+time.Since(turn)
	}
	b.ReportMetric(float64(ahead)/float64(b.N)/steps, "ns/step")
	b.ReportMetric(float64(back)/float64(ahead), "back/ahead")
}
