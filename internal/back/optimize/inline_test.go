package optimize_test

import (
	"testing"

	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/dev/evaluate"
	"github.com/janus2go/janus2go/internal/front/check"
)

// Nothing calls main in a loop, so a copy of its callee would gain nothing.
func TestMainKeepsItsCalls(t *testing.T) {
	const source = `
procedure inc(int x) x += 1
procedure plain(int x) call inc(x)
procedure main() int x call inc(x)`
	program := mustLoad(t, source, check.Int64)
	machine := evaluate.New(program, optimize.Passes)
	for name, want := range map[string]int{"plain": 1, "main": 0} {
		if got := len(machine.Func(program.Proc(name), false).Inlined); got != want {
			t.Errorf("%s inlines %d calls, want %d", name, got, want)
		}
	}
}
