package measure

import (
	"testing"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/interp"
)

const programs = `
procedure nothing(int a[], int out)
procedure holds_locals(int a[], int out)
    local int t, int u[3]  skip  delocal int t, int u[3]
procedure leaves_garbage(int a[], int out, int g, stack s)
    g += 1  a[0] += 1  push(7, s)  push(8, s)
procedure moves_its_input(stack s, stack out)
    local int x  pop(x, s)  push(x, out)  delocal int x
procedure sweeps(int a[], int out)
    iterate int i = 0 to size(a) - 1  out += a[i]  end
procedure prints(int a[], int out)
    iterate int i = 0 to size(a) - 1  show(a)  end
procedure only_counts(int a[], int out)
    iterate int i = 0 to size(a) - 1  out += i  end
procedure sweeps_for_each_cell(int a[], int out)
    iterate int i = 0 to size(a) - 1  call sweeps(a, out)  end
procedure recurses(int a[], int out, int i)
    if i < size(a) then  out += a[i]  call recurses(a, out, i + 1)  fi i < size(a)
procedure there_and_back(int a[], int out)
    call recurses(a, out, 0)  uncall recurses(a, out, 0)
`

// The expected values follow from the definitions in docs/measure.md.
func TestDefinitions(t *testing.T) {
	program, err := load.Text("p.ja", programs, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]Result{
		"nothing":              {Memory: 1},
		"holds_locals":         {Memory: 5, Steps: 3},
		"leaves_garbage":       {Memory: 5, Garbage: 4, Steps: 4},
		"moves_its_input":      {Memory: 2, Steps: 4},
		"sweeps":               {Memory: 2, Traversals: 1, Steps: 6},
		"prints":               {Memory: 2, Traversals: 1, Steps: 6},
		"only_counts":          {Memory: 2, Steps: 6},
		"sweeps_for_each_cell": {Memory: 4, Traversals: 3, Steps: 24},
		"recurses":             {Memory: 7, Traversals: 1, Steps: 14},
		"there_and_back":       {Memory: 9, Traversals: 2, Steps: 30},
	} {
		proc := program.Proc(name)
		request := Request{Proc: proc, Values: map[string][]byte{proc.Params[0].Name: []byte("[1,2,3]")}, Outputs: []string{"out"}}
		if got, err := Run(t.Context(), program, interp.Options{}, request); got != want || err != nil {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, want)
		}
	}
}
