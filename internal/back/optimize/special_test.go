package optimize_test

import (
	"errors"
	"io"
	"testing"

	"github.com/janus2go/janus2go/internal/back/ir"
	"github.com/janus2go/janus2go/internal/back/optimize"
	"github.com/janus2go/janus2go/internal/dev/agreement"
	"github.com/janus2go/janus2go/internal/dev/evaluate"
	"github.com/janus2go/janus2go/internal/dev/randprog"
	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
)

// These cases need what the archives cannot give: another int, an external with
// a memory, no passes, or a look at what only the emitter asks.

func mustLoad(t *testing.T, text string, mode check.IntMode) *check.Program {
	t.Helper()
	program, err := load.Text("case.ja", text, check.Options{Int: mode, Externals: randprog.Externals})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestExactFactorsDoNotWrap(t *testing.T) {
	program := mustLoad(t, `procedure p(int x, int y) y += 4 * (x * 4611686018427387904) + x / 3`, check.IntBig)
	trials, err := agreement.Trials(program, 0, 10)
	if err == nil {
		err = agreement.Evaluate(program, optimize.Passes, trials)
	}
	if err != nil {
		t.Error(err)
	}
}

func TestUncallStillReachesAnExternal(t *testing.T) {
	program := mustLoad(t, `
procedure asks(int x)
    local int m[1][1]  call external flip(m)  delocal int m[1][1]
    x += 1
procedure p(int x)
    call asks(x)  uncall asks(x)`, check.Int64)
	machine, used := evaluate.New(program, optimize.Passes), false
	errUsed := errors.New("used up")
	machine.External = func(string, []*evaluate.Value) error {
		if used {
			return errUsed
		}
		used = true
		return nil
	}
	if _, err := machine.Run(program.Proc("p"), false, []string{"0"}, io.Discard, 1000); !errors.Is(err, errUsed) {
		t.Errorf("got %v, want the external's second answer", err)
	}
}

// Go refuses a range loop that names an unused counter, or omits a used one.
func TestUses(t *testing.T) {
	for body, want := range map[string]bool{
		"x += y":                              false,
		"x += i  y += x":                      true,
		"iterate int j = 0 to 2  x += j  end": false,
		"x += i  iterate int j = 0 to 2  x += j  end":           true,
		"iterate int j = 0 to i  x += j  end":                   true,
		"iterate int j = i to 5  x += j  end":                   true,
		"from x = 0 do x += 1 until x = y":                      false,
		"assert y = 0  from y = 0 loop y += i + 1 until y >= 9": true,
	} {
		program := mustLoad(t, "procedure p(int x, int y) iterate int i = 0 to 2 "+body+" end", check.Int64)
		f := evaluate.New(program, optimize.Passes).Func(program.Proc("p"), false)
		loop := f.Body[len(f.Body)-1].(*ir.Loop)
		if got := optimize.Uses(loop.Body, loop.Init.Target.Var); got != want {
			t.Errorf("Uses(%s, i) = %v", body, got)
		}
	}
}

// go vet refuses unreachable code, and with no passes only pruning removes it.
func TestNothingFollowsAnError(t *testing.T) {
	program := mustLoad(t, `
procedure p(int x)
    if x > 0 then error("stop")  show(x) fi true`, check.Int64)
	ir.Walk(evaluate.New(program, nil).Func(program.Proc("p"), false).Body, func(s ir.Stmt) {
		if _, prints := s.(*ir.Do); prints {
			t.Error("the show remains")
		}
	})
}
