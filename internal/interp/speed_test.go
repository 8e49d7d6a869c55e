package interp_test

import (
	"testing"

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
