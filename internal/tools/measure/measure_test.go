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

const linked = `
struct Node { int key, ref Node next }
procedure fills(map<int, int> m, map<int, int> out)
    insert(7, 1, m)  insert(7, 1, out)  insert(8, 1, out)
procedure looks_up(map<int, int> m, int out)
    iterate int i = 1 to 2  out += m[i]  end
procedure replaces(map<int, int> m, int out, trail t)
    m[1] := 5  delete(2, m)
procedure walks(ref Node p, int out)
    if p != nil then  out += p.key  call walks(p.next, out)  fi p != nil
procedure marks(ref Node p, int out, trail t, ref Node q)
    q := p  p.next.key += 1
procedure makes(ref Node p, ref Node out, trail t)
    out := new Node  p.next := new Node
`

func TestMapsAndRefs(t *testing.T) {
	program, err := load.Text("p.ja", linked, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	inputs := map[string][]byte{"m": []byte(`{"1":1,"2":2}`), "p": []byte(`{"next":{}}`)}
	for name, want := range map[string]Result{
		"fills":    {Memory: 3, Garbage: 2, Steps: 3},
		"looks_up": {Memory: 2, Traversals: 1, Steps: 4},
		"replaces": {Memory: 5, Garbage: 5, Steps: 2}, // m[1], and two old values with their marks of presence
		"walks":    {Memory: 3, Traversals: 1, Steps: 10},
		"marks":    {Memory: 4, Garbage: 3, Steps: 2}, // q, its old value, and one key
		"makes":    {Memory: 8, Garbage: 5, Steps: 2}, // two old refs, p.next, and the record that is no answer
	} {
		proc := program.Proc(name)
		input := proc.Params[0].Name
		request := Request{Proc: proc, Values: map[string][]byte{input: inputs[input]}, Outputs: []string{"out"}}
		if got, err := Run(t.Context(), program, interp.Options{}, request); got != want || err != nil {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, want)
		}
	}
}
