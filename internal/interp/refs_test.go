package interp_test

import (
	"encoding/json"
	"fmt"
	"math"
	"runtime/debug"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/janus2go/janus2go/internal/front/check"
	"github.com/janus2go/janus2go/internal/front/load"
	"github.com/janus2go/janus2go/internal/interp"
)

func arguments(t rapid.TB, program *check.Program, values map[string][]byte) []interp.Variable {
	t.Helper()
	vars, err := interp.New(program, interp.Options{}).Arguments(program.Proc("p"), values)
	if err != nil {
		t.Fatal(err)
	}
	return vars
}

func mustLoad(t *testing.T, text string) *check.Program {
	t.Helper()
	program, err := load.Text("case.ja", text, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// The stack that is allowed here has no room for a frame for each record.
func TestLongListsNeedNoRecursion(t *testing.T) {
	const length = 12_000
	program := mustLoad(t, "struct Node { ref Node next } procedure p(ref Node head) skip")
	list := strings.Repeat(`{"next":`, length) + "null" + strings.Repeat("}", length)
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))

	vars := arguments(t, program, map[string][]byte{"head": []byte(list)})
	copies := interp.Snapshot(vars)
	if copies[0].JSON() != list || !vars[0].Equal(copies[0]) {
		t.Error("a copy differs from what was read")
	}
	if got := interp.ChangedBehind(vars, nil, nil).All; got != length {
		t.Errorf("%d words", got)
	}
	if want := strings.Repeat("&{next = ", 10_000) + "&…" + strings.Repeat("}", 10_000); vars[0].Text() != want {
		t.Errorf("the list prints as %.40s…, in %d bytes", vars[0].Text(), len(vars[0].Text()))
	}
}

// What encoding/json writes for Go's data must come out as the same data, and print as Go prints it.
func TestJSONIsGos(t *testing.T) {
	type record struct {
		Wide    float64           `json:"wide"`
		Narrow  float32           `json:"narrow"`
		Name    string            `json:"name"`
		Numbers map[int64]string  `json:"numbers"`
		Names   map[string]uint64 `json:"names"`
	}
	program := mustLoad(t, `struct R { f64 wide, f32 narrow, text name, map<i64, text> numbers, map<text, u64> names }
		procedure p(ref R r) skip`)
	rapid.Check(t, func(t *rapid.T) {
		given := record{
			rapid.Float64Range(-math.MaxFloat64, math.MaxFloat64).Draw(t, "wide"),
			rapid.Float32Range(-math.MaxFloat32, math.MaxFloat32).Draw(t, "narrow"),
			strings.Repeat(rapid.String().Draw(t, "name"), 50),
			rapid.MapOf(rapid.Int64(), rapid.String()).Draw(t, "numbers"),
			rapid.MapOf(rapid.String(), rapid.Uint64()).Draw(t, "names"),
		}
		text, _ := json.Marshal(given)
		v := arguments(t, program, map[string][]byte{"r": text})[0]
		var back record
		err := json.Unmarshal([]byte(v.JSON()), &back)
		if again, _ := json.Marshal(back); err != nil || string(again) != string(text) {
			t.Fatalf("%s comes out as %s: %v", text, v.JSON(), err)
		}
		if want := fmt.Sprintf("&{wide = %v, narrow = %v, name = %q, ", given.Wide, given.Narrow, given.Name); !strings.HasPrefix(v.Text(), want) {
			t.Fatalf("got %s, want %s…", v.Text(), want)
		}
	})
}

// Any graph, written and read back, is written the same again, and has as many records.
func TestSharedRecordsComeBack(t *testing.T) {
	program := mustLoad(t, "struct Node { int key, ref Node left, ref Node right } procedure p(ref Node all[], ref Node root) skip")
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 8).Draw(t, "size")
		someRef := func() string {
			if id := rapid.IntRange(-1, size-1).Draw(t, "id"); id >= 0 {
				return fmt.Sprintf(`{"$ref":%d}`, id)
			}
			return "null"
		}
		nodes := make([]string, size)
		for i := range nodes {
			nodes[i] = fmt.Sprintf(`{"$id":%d,"key":%[1]d,"left":%s,"right":%s}`, i, someRef(), someRef())
		}
		written := interp.JSONObject(arguments(t, program, map[string][]byte{"all": []byte("[" + strings.Join(nodes, ",") + "]"), "root": []byte(someRef())})).String()
		var parts struct{ All, Root json.RawMessage }
		if err := json.Unmarshal([]byte(written), &parts); err != nil {
			t.Fatal(err)
		}
		vars := arguments(t, program, map[string][]byte{"all": parts.All, "root": parts.Root})
		if again, words := interp.JSONObject(vars).String(), interp.ChangedBehind(vars, nil, nil).All; again != written || words != 3*size {
			t.Fatalf("%s comes back as %s, with %d words", written, again, words)
		}
	})
}
